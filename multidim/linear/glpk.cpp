#include "multidim/linear/glpk.hpp"

#include <glpk.h>

namespace ergon {
namespace {

bool make_environment() { return glp_config("TLS") != nullptr && glp_init_env() == 0; }

}  // namespace

bool Glpk::is_available() {
  if (!make_environment()) return false;
  glp_free_env();
  return true;
}

std::shared_ptr<Glpk> Glpk::shared() {
  thread_local std::weak_ptr<Glpk> current;
  std::shared_ptr<Glpk> glpk = current.lock();
  if (!glpk || !glpk->is_open()) current = glpk = std::make_shared<Glpk>();
  return glpk;
}

Glpk::Glpk() : is_open_(make_environment()) {
  if (!is_open_) throw GlpkError("GLPK is not available on this thread");
  // An error turns the terminal on again, so it takes a hook to swallow the text.
  glp_term_out(GLP_OFF);
  glp_term_hook([](void* /*unused*/, const char* /*text*/) { return 1; }, nullptr);
  glp_error_hook([](void* self) { std::longjmp(static_cast<Glpk*>(self)->way_out_, 1); }, this);
}

void Glpk::fail() {
  close();
  throw GlpkError("GLPK has failed");
}

void Glpk::close() noexcept {
  if (is_open_) glp_free_env();
  is_open_ = false;
}

}  // namespace ergon
