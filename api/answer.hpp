#pragma once

#include "api/include/ergon/ask.hpp"
#include "api/query.hpp"

namespace ergon {

struct api::Answer::Data {
  api::Model model;  ///< The task refers to it.
  Task task;
  Outcome outcome;
  std::vector<std::string> warnings;
  double seconds = 0;
  double reading_seconds = 0;
  std::optional<api::Certificate> certificate{};
  std::string why_no_certificate{};
  std::optional<std::string> property{};  ///< The id, if this is about one of a file. The outcome has only its reply.
};

// An answer in words and as JSON. Solving and verifying both print with these.

/// What the answer says, on one line.
std::string sentence_of(const Task& task, const Answer& answer);

/// The sentence, and the tables that follow it.
std::string text_of(const api::Answer::Data& data, std::size_t most_rows = SIZE_MAX);

/// The question by which the answer's run of an automaton is replayed: with its battery, and whatever it accepts.
Question question_of_run(const Task& task, const Answer& answer);

/// All keys but `model`, `warnings` and `stats`.
void add_keys(Json& object, const api::Answer::Data& data);

/// Of what the outcome has decided, if anything. It takes the proofs away.
std::optional<api::Certificate> certificate_of(const StoredQuestion& question, Outcome& outcome);

Method method_of(const api::Options& options);

/// Solves a task as the options say.
Outcome solve_as_asked(Call& call, const Task& task, const api::Options& options);

}  // namespace ergon
