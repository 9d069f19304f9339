#pragma once

#include "cli/system.hpp"
#include "formats/certificate/certificate.hpp"

namespace ergon::cli {

/// Does what `--certificate` asks for during one job, and nothing without that option.
class Certifier {
 public:
  Certifier(Job& job, std::string command);

  bool is_wanted() const { return job_.options().certificate.has_value(); }
  /// Solves, and keeps a proof for each energy automaton that the question is reduced to.
  Answer solve(const System& system, const Question& question, Property* property);
  void add(Json proof) { proofs_.push(std::move(proof)); }
  /// Writes the file after the answer has been printed with the exit code `code`, and returns the job's exit code.
  ExitCode finish(Verdict verdict, ExitCode code);

 private:
  Answer solve_with_proof(const Automaton& model, const Question& question);

  Job& job_;
  StoredQuestion question_;
  Json proofs_ = Json::array();
  std::optional<std::string> obstacle_;
};

/// Sets the options that a certificate holds. Throws InputError for one that it may not hold.
void restore(const StoredQuestion& question, const std::string& file, Options& options);

}  // namespace ergon::cli
