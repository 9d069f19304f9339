// Asks about a timed model, a formula and a net, verifies each answer, and cancels a long search from another thread.
// The argument is the folder of the examples. The exit code is 0 if all goes as it should.
#include <ergon/ergon.hpp>
#include <iostream>
#include <thread>

namespace api = ergon::api;

bool answer_and_verify(const std::string& path, api::Command command, api::Options options, api::Verdict expected) {
  const api::Model model = api::load(path);
  options.certificate = true;
  const api::Answer answer = api::ask(model, command, options);
  if (answer.verdict() != expected || !answer.certificate()) return false;
  const api::Verification verification = api::verify(model, *answer.certificate());
  std::cout << verification.text;
  return verification.is_valid();
}

bool cancel_a_search() {
  // The counter is tested for zero only after it has risen, so exploring never ends.
  const api::Model machine =
      api::parse("counters a\nstate p initial\nstate z accepting\np -> q : a++\nq -> q : a++\nq -> z : a == 0");
  const api::Context context;
  std::thread impatient([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    context.cancel();
  });
  const api::Answer answer = api::ask(machine, api::Command::reach, api::Options().set("engine", "explore"), context);
  impatient.join();
  std::cout << answer.text();
  return answer.reason().find("interrupted") == 0;
}

int main(int argc, char** argv) {
  const std::string folder = argc > 1 ? argv[1] : "examples";
  try {
    const bool is_well = answer_and_verify(folder + "/car.tck", api::Command::buchi,
                                           api::Options().set("accepting", "W"), api::Verdict::yes) &&
                         answer_and_verify(folder + "/car.ea", api::Command::ltl, api::Options().set("exists", "GF W"),
                                           api::Verdict::yes) &&
                         answer_and_verify(folder + "/mutex.spec", api::Command::cover, {}, api::Verdict::no) &&
                         cancel_a_search();
    return is_well ? 0 : 1;
  } catch (const api::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
