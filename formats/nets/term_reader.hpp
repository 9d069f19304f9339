#pragma once

#include "formats/nets/net_names.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {

/// A constant plus multiples of places.
struct Term {
  Marking factors;
  Rational constant;

  void add(const Term& other, const Rational& factor);
};

/// Reads the names and the sums in a target or an initial marking.
class TermReader {
 public:
  TermReader(const Source& source, const NetFile& file);

  Scanner& scanner() { return scanner_; }
  /// Up to the next space, bracket, comma or semicolon.
  std::string_view peek_word() const;
  bool looks_at_place() const { return !peek_place().empty(); }
  /// Whether the bracket here holds a sum rather than a condition.
  bool looks_at_bracketed_term();

  Place take_place();
  const Transition& take_transition();
  /// Digits are a number, unless `digits_name_places` is set and the net has such a place.
  Term take_term(bool digits_name_places = false);
  /// Where the last term has digits that are also the name of a place, or null.
  const char* numeral() const { return numeral_; }
  /// Takes LoLA's sign for "not equal" after a term. Elsewhere it starts a comment.
  bool accept_hash();

 private:
  std::string_view peek_place() const;
  Term sum(bool digits_name_places);
  Term product(bool digits_name_places);

  Scanner scanner_;
  NetNames names_;
  const char* end_ = nullptr;  ///< Of the last name, number or bracket.
  const char* numeral_ = nullptr;
};

}  // namespace ergon
