#pragma once

#include <array>
#include <map>
#include <memory>

#include "core/text/json.hpp"
#include "formats/text/source.hpp"
#include "models/result/cover_proof.hpp"
#include "models/result/evidence.hpp"
#include "models/result/findings.hpp"
#include "models/result/timed_evidence.hpp"

// The JSON format of certificates, as docs/certificates.md describes it.
namespace ergon {

constexpr std::string_view certificate_format = "ergon-certificate";
/// A certificate has the lowest version that can hold it. Version 2 adds the brackets of timed models, and version 3
/// the findings and further proofs about nets.
constexpr std::uint64_t certificate_version = 3;

/// A command and its options, each with the texts that were given for it. A flag has none.
struct StoredQuestion {
  std::string command;
  std::map<std::string, std::vector<std::string>> options;
};

/// In the order of Estimate::Kind.
inline constexpr std::array<std::string_view, 4> estimate_names{"uncapped", "optimistic", "grid", "regions"};

/// In the order of Observer.
inline constexpr std::array<std::string_view, 3> observer_names{"none", "sums", "stages"};

/// The value of a proof's key `about`.
std::string to_string(checker::Subject subject);

Json to_json(const checker::Proof& proof, checker::Subject subject, const NameTable& states);

Json to_json(const Bracket& bracket);

/// The evidence of a certificate.
struct Proofs {
  /// One for each energy automaton that the question was reduced to, or the one for a net.
  std::vector<Json> list{};
  std::optional<std::vector<Json>> brackets{};  ///< In version 2.
  bool needs_version_3 = false;
};

Proofs proofs_of(const CoverProof& proof);
Proofs proofs_of(const Findings& findings);

std::string certificate_text(const StoredQuestion& question, Verdict verdict, const Proofs& proofs);

/// What is no certificate throws InputError. What does not fit the model throws checker::Rejection.
class CertificateReader {
 public:
  explicit CertificateReader(const Source& source);
  ~CertificateReader();

  StoredQuestion question() const;
  Verdict verdict() const;

  /// The proof that says that it is about `subject`. If the proofs do not say, the one at `position` is.
  checker::Proof proof(checker::Subject subject, std::size_t position, const Automaton& model) const;
  /// Nothing except in version 2.
  std::optional<std::vector<Bracket>> brackets() const;
  FiringSequence firing_sequence() const;
  CoverProof cover_proof() const;
  Findings findings() const;

 private:
  struct Document;

  std::unique_ptr<Document> document_;
};

}  // namespace ergon
