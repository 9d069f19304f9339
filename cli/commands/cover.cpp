#include "multidim/cover/cover.hpp"

#include "cli/certifier.hpp"
#include "cli/command.hpp"
#include "cli/load_net.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/net_text.hpp"

namespace ergon::cli {
namespace {

ExitCode run_cover(Job& job) {
  const CoverOptions options = cover_options(job.options());
  const NetFile file = load_cover_question(job, job.read_input());
  Certifier certifier(job, "cover");
  CoverAnswer result = solve_cover(file.net, options, job.budget());
  Answer& answer = result.answer;
  if (answer.verdict == Verdict::unknown) return job.print_unknown(answer.reason);
  if (certifier.is_wanted()) certifier.add(result.proof ? to_json(*result.proof) : to_json(answer.witness.value()));
  if (!job.options().witness) answer.witness.reset();
  const ExitCode code = job.print(
      answer, [&](Json& object) { add_answer(object, answer, {}); },
      [&](std::ostream& out) {
        out << (answer.verdict == Verdict::yes ? "Yes: the target can be covered.\n"
                                               : "No: the target cannot be covered.\n");
        if (answer.witness) write_witness(out, file, *answer.witness);
      });
  return certifier.finish(answer.verdict, code);
}

}  // namespace

Command cover_command() {
  return {"cover",
          "NET...",
          "Can a net reach a marking at or above its target?",
          "Reads mist .spec, BFC .tts, PNML and LoLA files. Yes is what other tools call unsafe. Zero tests,\n"
          "inhibitor arcs, exact targets and coloured nets are refused.\n\n"
          "Engines:\n"
          "  auto      reductions, then the pruned and the forward search side by side\n"
          "  backward  the complete backward search alone\n"
          "  pruned    reductions, and the backward search pruned by invariants\n"
          "  forward   reductions, and the forward search with accelerations\n",
          {"target", "initial", "witness", "certificate", "engine", "threads", "expect", "format"},
          {{"examples/mutex.spec", "Two processes are never in the critical section together."},
           {"examples/mutex.spec --initial 'idle>=1,lock=2' --witness", "With two locks they are, and this is how."},
           {"examples/threads.tts --target '1|2,2'", "A target of a thread transition system."}},
          Command::Prints::verdict,
          run_cover};
}

}  // namespace ergon::cli
