#include "checker/check.hpp"
#include "encodings/timed/reduction.hpp"
#include "engines/certify/certify.hpp"
#include "engines/timed/solve.hpp"

namespace ergon {
namespace {

/// The claims about an underestimate, an overestimate and a finer underestimate, as far as they are needed, in turn.
class ClockGraphChecker {
 public:
  ClockGraphChecker(const TimedQuestion& asked, bool seeks_capacity, const CertificateReader& certificate)
      : asked_(asked),
        seeks_capacity_(seeks_capacity),
        capped_(asked.question.capacity || seeks_capacity),
        oracle_(certificate, seeks_capacity, asked.budget) {}

  Answer answer() {
    Answer below = underestimate(Precision::corners);
    if (exact_ || settles(below)) return below;
    const Answer above = overestimate();
    if (above.verdict != Verdict::yes || agree(below, above)) return above.verdict == Verdict::yes ? below : above;
    below = underestimate(Precision::inner);
    if (settles(below) || agree(below, above)) return below;
    if (below.verdict != Verdict::yes) return Answer::unknown("the estimates from both sides differ");
    const bool about_capacity = below.least_capacity != above.least_capacity;
    const auto bound_of = [&](const Answer& answer) {
      const auto* bound = about_capacity ? answer.least_capacity.find<Threshold>() : answer.least.find<Threshold>();
      return bound != nullptr ? std::optional(bound->bound() + asked_.question.reserve.value_or(0)) : std::nullopt;
    };
    const std::optional<Rational> high = bound_of(below);
    below.reason = std::string("the least ") + (about_capacity ? "capacity" : "energy") +
                   " is only known to lie from " + to_string(bound_of(above).value_or(0)) +
                   (high ? " to " + to_string(*high) : " upwards");
    below.least.reset();
    if (about_capacity) below.least_capacity.reset();
    return below;
  }

 private:
  bool settles(const Answer& below) const {
    return below.verdict == Verdict::yes && asked_.question.energy && !seeks_capacity_;
  }

  static bool agree(const Answer& below, const Answer& above) {
    return below.verdict == above.verdict && below.least == above.least && below.least_capacity == above.least_capacity;
  }

  /// Every yes of this kind is a real run.
  Answer underestimate(Precision precision) {
    const TimedReduction reduction(asked_, precision, capped_);
    exact_ = reduction.is_exact();
    Question question = reduction.question();
    question.witness = capped_ && reduction.graph().has_inner_weights();
    const auto subject = precision == Precision::corners ? checker::Subject::corners : checker::Subject::inner;
    return only_asked(reduction.lift(oracle_.answer(subject, reduction.model(), question)), asked_.question);
  }

  /// Every no of this kind is a real one.
  Answer overestimate() {
    const TimedReduction reduction(asked_, Precision::optimistic, capped_);
    if (!reduction.is_complete()) return Answer::unknown("there are too many ways to share a delay among locations");
    if (!capped_ || !reduction.graph().has_inner_weights())
      return only_asked(oracle_.answer(checker::Subject::optimistic, reduction.model(), reduction.question()),
                        asked_.question);
    // Shared delays know nothing of a capacity, so it is dropped.
    const Question& given = asked_.question;
    Answer answer = supply_missing_proof(reduction);
    const std::optional<Rational> start = given.energy ? given.capped(given.energy->front()) : given.capacity;
    if (start && !answer.least.get<Threshold>().contains(*start)) {
      answer.verdict = Verdict::no;
      answer.least = Threshold::never();
    }
    if (seeks_capacity_) answer.least_capacity = answer.least.get<Threshold>();
    return only_asked(std::move(answer), given);
  }

  /// Version 1 has no room for this proof. It is made as for a new certificate, and checked like any other.
  Answer supply_missing_proof(const TimedReduction& reduction) const {
    Question question = reduction.question();
    question.energy.reset();
    question.capacity.reset();
    const Problem problem(reduction.model(), question, {}, asked_.budget);
    const checker::Proof proof = certify(problem, solve(problem));
    checker::check(reduction.model(), question, proof, asked_.budget);
    return proof.claim;
  }

  const TimedQuestion& asked_;
  bool seeks_capacity_;
  bool capped_;
  CheckingOracle oracle_;
  bool exact_ = false;
};

}  // namespace

Answer check_clock_graphs(const TimedQuestion& asked, bool seeks_capacity, const CertificateReader& certificate) {
  if (!asked.has_clock_graph())
    checker::reject("estimate", "version 1 has evidence only for one clock, constant rates and dense time");
  return ClockGraphChecker(asked, seeks_capacity, certificate).answer();
}

}  // namespace ergon
