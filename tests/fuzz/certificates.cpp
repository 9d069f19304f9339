#include "tests/fuzz/certificates.hpp"

#include <cstdlib>

#include "checker/check.hpp"
#include "formats/certificate/certificate.hpp"
#include "formats/ea/ea.hpp"
#include "formats/nets/net_file.hpp"

namespace ergon {
namespace {

struct Truth {
  const Automaton& model;
  Question question;
  Verdict verdict;
  Frontier least;
};

/// The certificate's own question chooses the model, so that the seeds are valid.
Truth truth_for(const StoredQuestion& stored) {
  static const Automaton car =
      read_ea("state W initial accepting\nW -> R : -12\nR -> W : 2x + 12 if x < 2 | x + 14\nR -> R : inf");
  static const Automaton counters =
      read_ea("energy x y\nstate a initial\nstate b accepting\na -> a : (-1, +1)\na -> b : (0, -2)");
  static const std::string players = "state a initial\nstate b adversary\nstate z accepting\n";
  static const Automaton survival = read_ea(players + "a -> b : -2\nb -> a : 3\nb -> z : -1\nz -> z\na -> a : -1");
  static const Automaton game =
      read_ea("energy x y\n" + players + "a -> b : (-1, 0)\nb -> z : (0, -1)\nb -> a : (-1, 0)\na -> z : (-3, 0)");

  if (stored.command == "reach")
    return {counters, Question::of(counters, Objective::reach), Verdict::yes, {{0, 2}, {1, 1}, {2, 0}}};
  if (stored.command != "game") {
    Truth truth{car, Question::of(car, Objective::buchi), Verdict::yes, {{12}}};
    if (stored.options.contains("capacity")) truth.question.capacity = 20;
    return truth;
  }
  const auto energy = stored.options.find("energy");
  if (energy == stored.options.end())
    return {survival, Question::of(survival, Objective::survive), Verdict::yes, {{3}}};
  const bool wins = energy->second == std::vector<std::string>{"3,0"};
  Truth truth{game, Question::of(game, Objective::game), verdict_of(wins), {{3, 0}}};
  truth.question.energy = wins ? Energy{3, 0} : Energy{2, 1};
  return truth;
}

bool is_true(Answer claim, const Truth& truth) {
  if (auto* frontier = claim.least.find<Frontier>()) std::ranges::sort(*frontier);
  return (claim.verdict == Verdict::unknown || claim.verdict == truth.verdict) &&
         (!claim.least || claim.least == Least(Threshold::at_least(truth.least.front().front())) ||
          claim.least == Least(truth.least));
}

/// The bounds of `w` and of `c + l` in the net below.
void check_findings(const Net& net, const Findings& findings) {
  checker::check(net, {MostTokens{{{1, 1}}}, MostTokens{{{2, 1}, {3, 1}}}}, findings);
  const Finding& sum = findings.of_queries[1];
  if (findings.of_queries[0].proof || sum.is_unbounded || (sum.seen && sum.most > 1) || (sum.proof && sum.most < 1))
    std::abort();
}

/// The net of examples/mutex.spec, whose target cannot be covered.
void check_cover(const CertificateReader& certificate) {
  static const NetFile mutex = [] {
    Source text(
        "net",
        "vars i w c l rules i >= 1 -> i' = i - 1, w' = w + 1; w >= 1, l >= 1 -> w' = w - 1, l' = l - 1, c' = c + 1;"
        "c >= 1 -> c' = c - 1, l' = l + 1, i' = i + 1; init i >= 1, w = 0, c = 0, l = 1 target c >= 2");
    return read_spec(text);
  }();
  if (certificate.question().command == "bound") return check_findings(mutex.net, certificate.findings());
  if (certificate.verdict() == Verdict::no) return checker::check(mutex.net, certificate.cover_proof());
  checker::check(mutex.net, certificate.firing_sequence());
  std::abort();
}

}  // namespace

void check_certificate(Source& source) {
  const CertificateReader certificate(source);
  const StoredQuestion stored = certificate.question();
  if (stored.command == "cover" || stored.command == "bound") return check_cover(certificate);
  const Truth truth = truth_for(stored);
  const checker::Proof proof = certificate.proof(checker::Subject::model, 0, truth.model);
  checker::check(truth.model, truth.question, proof);
  if (!is_true(proof.claim, truth)) std::abort();
}

}  // namespace ergon
