#include "api/call.hpp"

namespace ergon {

void rethrow_for_caller(const std::string& model) {
  try {
    throw;
  } catch (const api::Error&) {
    throw;
  } catch (const InputError& error) {
    throw api::InputError(error.what(), {error.origin().file, error.origin().line, error.origin().column});
  } catch (const Misfit& error) {
    throw api::InputError(Origin{model}.describe("error: " + error.cause()), {model});
  } catch (const InvalidFunction& error) {
    throw api::InputError(InputError(error.cause()).what());
  } catch (const Undecided& reason) {
    throw api::Undecided(reason.what());
  } catch (const std::bad_alloc&) {
    throw api::Undecided("out of memory");
  } catch (const std::exception& fault) {
    throw api::Undecided(std::string("internal error, please report it: ") + fault.what());
  }
}

void Call::pass_on(const std::string& warning) {
  if (std::ranges::find(warnings_, warning) != warnings_.end()) return;
  warnings_.push_back(warning);
  if (const auto& on_warning = context_.data().settings.on_warning) on_warning(warning);
}

void Call::pass_on_warnings(const Source& source) {
  for (const std::string& warning : source.warnings()) pass_on(warning);
}

Json json_about(const std::string& model, const std::vector<std::string>& warnings) {
  Json object = Json::object();
  if (!model.empty()) object.set("model", model);
  if (!warnings.empty()) object.set("warnings", warnings);
  return object;
}

}  // namespace ergon
