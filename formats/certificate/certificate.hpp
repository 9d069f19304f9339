#pragma once

#include <array>
#include <map>
#include <memory>

#include "core/text/json.hpp"
#include "formats/text/source.hpp"
#include "models/result/cover_proof.hpp"
#include "models/result/evidence.hpp"
#include "models/result/timed_evidence.hpp"

// The JSON format of certificates, as docs/certificates.md describes it.
namespace ergon {

constexpr std::string_view certificate_format = "ergon-certificate";
/// Version 2 only adds the brackets of timed models, so every other certificate is written as version 1.
constexpr std::uint64_t certificate_version = 2;

/// A command and its options, each with the texts that were given for it. A flag has none.
struct StoredQuestion {
  std::string command;
  std::map<std::string, std::vector<std::string>> options;
};

/// In the order of Estimate::Kind.
inline constexpr std::array<std::string_view, 4> estimate_names{"uncapped", "optimistic", "grid", "regions"};

/// The value of a proof's key `about`.
std::string to_string(checker::Subject subject);

Json to_json(const checker::Proof& proof, checker::Subject subject, const NameTable& states);
Json to_json(const CoverProof& proof);

Json to_json(const Bracket& bracket);

/// The evidence of a certificate.
struct Proofs {
  /// One for each energy automaton that the question was reduced to, or the one for a net.
  std::vector<Json> list{};
  std::optional<std::vector<Json>> brackets{};  ///< In version 2.
};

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
  /// Nothing in version 1.
  std::optional<std::vector<Bracket>> brackets() const;
  FiringSequence firing_sequence() const;
  CoverProof cover_proof(const Net& net) const;

 private:
  struct Document;

  std::unique_ptr<Document> document_;
};

}  // namespace ergon
