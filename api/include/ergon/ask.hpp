// Asking about a model, and verifying the answer.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model.hpp"
#include "results.hpp"

#pragma GCC visibility push(default)
namespace ergon::api {

/// A question with the proof of its answer, in the format of docs/certificates.md.
class Certificate {
 public:
  /// Its content is judged by `verify`. `name` is for messages.
  explicit Certificate(std::string text, std::string name = "<certificate>")
      : text_(std::move(text)), name_(std::move(name)) {}
  /// Throws InputError.
  static Certificate from_file(const std::string& path, const Context& context = {});

  const std::string& text() const { return text_; }
  const std::string& name() const { return name_; }

 private:
  std::string text_;
  std::string name_;
};

/// Numbers are spelt when they are first looked at, which may throw Undecided for a very complex irrational one.
class Answer {
 public:
  Verdict verdict() const;
  /// Why the verdict is unknown, or a part of the answer is missing.
  const std::string& reason() const;

  /// Without an initial energy in the question.
  Least least() const;
  /// In its place, where that of a timed model is only enclosed.
  std::optional<Range> least_range() const;
  /// With `least_capacity`.
  std::optional<Threshold> least_capacity() const;
  /// In its place, where that is only enclosed.
  std::optional<Range> least_capacity_range() const;
  /// With `all_states`: each state's name, and what suffices there.
  std::vector<std::pair<std::string, Least>> states() const;
  /// For `bound`, and for a property that is one: a number or "inf". Without `places`, the largest of any place.
  std::optional<Number> bound() const;
  /// For `bound`, `properties` and `all_transitions`, in the file's order. If any part is unknown, so is the verdict,
  /// which otherwise says whether all of them are yes.
  std::vector<Part> parts() const;
  /// With `witness`.
  Witness witness() const;
  /// With `certificate`. If a yes or no has none, `why_no_certificate` says why.
  const std::optional<Certificate>& certificate() const;
  const std::string& why_no_certificate() const;
  /// Those of the model, and those of the question.
  const std::vector<std::string>& warnings() const;

  /// What the command prints, without and with `--json`.
  std::string text() const;
  std::string json() const;
  /// The text as on a terminal: a timed model's witness with more than `most_rows` is folded to fewer, down to about
  /// ten. With 0 there is no witness of any kind.
  std::string text(std::size_t most_rows) const;
  /// The witness as CSV, or an empty text if there is none. Throws InputError for strategies and firing sequences.
  std::string witness_csv() const;
  /// The same for programs: numbers such as `37/3` in place of rounded decimals.
  std::string witness_csv_in_fractions() const;
  /// What `draw` gives, without solving again: the model with this answer in Graphviz's language, or the `plot`
  /// `energy` or `frontier` as SVG. Throws InputError if the answer has nothing of that kind.
  std::string picture(const std::optional<std::string>& plot = {}, const Context& context = {}) const;
  /// The JSON object under the key `stats`.
  std::string statistics() const;

  struct Data;
  explicit Answer(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

 private:
  std::shared_ptr<const Data> data_;
};

/// `command` is `reach`, `buchi`, `ltl`, `game`, `cover` or `bound`. Throws InputError if the question does not fit the
/// model. A limit gives the verdict `unknown`.
Answer ask(const Model& model, Command command, const Options& options = {}, const Context& context = {});

/// The properties of the file `options.properties`, to be answered one at a time, each within limits of its own. The
/// work on one serves the others. It is for one thread at a time.
class Properties {
 public:
  /// Takes the options of `cover`. Throws InputError, or Undecided at a limit.
  Properties(const Model& model, const Options& options, const Context& context = {});

  /// In the file's order.
  std::vector<std::string> ids() const;
  /// About the property at this position. A limit gives `unknown`, and it may be asked again.
  Answer answer(std::size_t position, const Context& context = {});
  /// With `certificate`: one for all that has been decided so far, unless that is nothing.
  std::optional<Certificate> certificate() const;

 private:
  struct Data;
  std::shared_ptr<Data> data_;
};

struct Proved {
  std::string question;           ///< As on a command line, whole, and with control characters escaped.
  Answer answer;                  ///< As far as it is proved.
  bool trusts_reduction = false;  ///< The proof is about an energy automaton that the question was reduced to.
};

struct Rejected {
  std::string reason;
};

struct Verification {
  std::variant<Proved, Rejected> result;
  /// What the command prints, without and with `--json`.
  std::string text;
  std::string json;

  bool is_valid() const { return std::holds_alternative<Proved>(result); }
};

/// Checks a certificate, without solving. If `stated` has any part of a question, it is the whole question, and a
/// certificate about another is rejected; so is one whose verdict is not `stated.expect`. Throws InputError for what is
/// no certificate, and Undecided at a limit. A forged certificate can take any time to check, so set a timeout.
Verification verify(const Model& model, const Certificate& certificate, const Options& stated = {},
                    const Context& context = {});

/// What the engines, Z3 and the checker say together.
struct Crosscheck {
  std::optional<std::string> disagreement;
  bool is_conclusive = false;  ///< For a model, some engine decided the question. Always for random ones.
  /// What the command prints, without and with `--json`.
  std::string text;
  std::string json;
};

/// Puts a question to every engine that applies.
Crosscheck crosscheck(const Model& model, const Options& options = {}, const Context& context = {});
/// The same for `options.random` generated models.
Crosscheck crosscheck(const Options& options, const Context& context = {});

}  // namespace ergon::api
#pragma GCC visibility pop
