// libFuzzer's entry point for each reader that we wrote, and for the checker. ERGON_FUZZ names the target.
#include <cstdlib>
#include <map>

#include "formats/ea/ea.hpp"
#include "formats/ea/expression.hpp"
#include "formats/games/pg.hpp"
#include "formats/nets/questionnaire.hpp"
#include "formats/tables/profile_reader.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/temporal/ltl.hpp"
#include "formats/timed/tchecker.hpp"
#include "models/result/rejection.hpp"
#include "tests/fuzz/certificates.hpp"

namespace ergon {
namespace {

void read_marking(Source& source) {
  Source text("net", "vars idle lock critical rules idle >= 1 -> lock' = lock + 1; init idle >= 1");
  NetFile file = read_spec(text);
  source.text().starts_with('=') ? read_initial(source, file) : static_cast<void>(read_target(source, file));
}

void read_property_file(Source& source) {
  Source text("net", "PLACE idle, tool, busy; MARKING idle: 2; TRANSITION team_up CONSUME busy: 2; PRODUCE idle;");
  read_properties(source, read_lola(text));
}

const std::map<std::string, void (*)(Source&)>& targets() {
  static const std::map<std::string, void (*)(Source&)> all{
      {"ea", [](Source& source) { read_ea(source); }},
      {"cm", [](Source& source) { read_cm(source); }},
      {"expression", [](Source& source) { evaluate_expression(source); }},
      {"pg", [](Source& source) { read_pg(source); }},
      {"spec", [](Source& source) { read_spec(source); }},
      {"tts", [](Source& source) { read_tts(source); }},
      {"pnml", [](Source& source) { read_pnml(source); }},
      {"lola", [](Source& source) { read_lola(source); }},
      {"marking", read_marking},
      {"xml", read_property_file},
      {"tck", [](Source& source) { read_tchecker(source); }},
      {"hoa", [](Source& source) { read_hoa(source); }},
      {"ltl",
       [](Source& source) {
         Formulas formulas;
         read_ltl(source, formulas, {"a", "b", "Go"});
       }},
      {"csv", [](Source& source) { read_profile(source, {.time_unit = 60}); }},
      {"json", check_certificate}};
  return all;
}

}  // namespace
}  // namespace ergon

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("ERGON_FUZZ");
  try {
    ergon::Source source("input", std::string(data, data + size));
    ergon::targets().at(name != nullptr ? name : "ea")(source);
  } catch (const ergon::InputError&) {
    // These three are the orderly refusals.
  } catch (const ergon::Undecided&) {
  } catch (const ergon::checker::Rejection&) {
  }
  return 0;
}
