#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/cover_proof.hpp"
#include "models/result/evidence.hpp"
#include "models/result/findings.hpp"
#include "models/result/rejection.hpp"

// The checker judges evidence against a model, and searches for nothing. A failure throws Rejection.
namespace ergon::checker {

/// Checks every part of the claim. Each table has an entry for each state, and each energy one for each variable.
void check(const Automaton& model, const Question& question, const Proof& proof,
           const Budget& budget = Budget::unlimited());

/// Checks that a target can be covered.
void check(const Net& net, const FiringSequence& witness, const Budget& budget = Budget::unlimited());

/// Checks that none can. The proof's markings are normalized and positive, its lists of
/// places ascend, and its table of pairs is symmetric.
void check(const Net& net, const CoverProof& proof, const Budget& budget = Budget::unlimited());

/// Checks every run and proof that a finding names.
void check(const Net& net, const std::vector<NetQuery>& queries, const Findings& findings,
           const Budget& budget = Budget::unlimited());

/// The question that evidence is about: without an opponent, a Büchi game is a question about runs.
Question as_checked(const Automaton& model, const Question& question);

/// The question on which a no shows that no capacity below `capacity` works, if there is one: where all edges add
/// constants, runs can be rounded down to a grid.
std::optional<Question> just_below(const Automaton& model, Question question, const Rational& capacity);

}  // namespace ergon::checker
