#pragma once

#include "engines/task.hpp"
#include "multidim/cover/survey.hpp"

namespace ergon {

/// Answers the questionnaire of a task, item by item or all at once. The work on one item serves the others.
class Inquiry {
 public:
  Inquiry(NetTask task, const Method& method);

  /// A stop of the budget gives `unknown`, and the inquiry can go on with another.
  Reply reply(std::size_t item, const Budget& budget);
  void settle_all(const Budget& budget);
  /// What is known so far about all items.
  Outcome outcome() const;
  Statistics statistics() const { return survey_.statistics(); }

 private:
  NetTask task_;
  bool with_proofs_;
  Survey survey_;
  std::optional<std::string> stop_reason_;  ///< Of the last call.
};

/// The replies that a certificate proves. The others are unknown.
Outcome check_questionnaire(const NetTask& task, const CertificateReader& certificate, const Budget& budget);

}  // namespace ergon
