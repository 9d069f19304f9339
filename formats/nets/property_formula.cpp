#include "formats/nets/property_formula.hpp"

#include <functional>
#include <span>

#include "core/text/spelling.hpp"
#include "formats/nets/enabling.hpp"

namespace ergon {
namespace {

[[noreturn]] void give_up_on(xml::Node node) {
  const std::string name = xml::local_name(node.name());
  if (xml::is_one_of(name, {"exists-path", "all-paths", "finally", "globally", "next", "until", "possibility",
                            "impossibility", "invariant"})) {
    throw Unsupported("it is a formula of CTL or LTL, and not just EF or AG of a condition");
  }
  throw Unsupported(quote(node.name()) + " is not understood there");
}

void check_depth(std::size_t depth) {
  if (depth > max_nesting) throw Unsupported("it is nested more than " + std::to_string(max_nesting) + " deep");
}

/// No element of a formula has any, so one might change the meaning.
void check_attributes(xml::Node node) {
  if (const pugi::xml_attribute other = node.find_attribute(std::not_fn(xml::is_reserved)))
    throw Unsupported("the attribute " + quote(other.name()) + " of " + quote(node.name()) + " is not understood");
}

std::string name_in(xml::Node member) {
  check_attributes(member);
  if (const xml::Node inner = xml::first_element(member)) give_up_on(inner);
  return xml::own_text(member);
}

}  // namespace

void PropertyFormulas::add(std::string id, xml::Node formula, Questionnaire& to) {
  parts_ = 0;
  try {
    auto [asked, is_negated] = query(formula);
    to.add(std::move(id), std::move(asked), is_negated);
  } catch (const Unsupported& obstacle) {
    check_names(formula);
    to.items.push_back({std::move(id), std::nullopt, false, obstacle.what()});
  }
}

/// A wrong name is an error even in a formula that gets no answer: the file is then about another net.
void PropertyFormulas::check_names(xml::Node formula) {
  formula.find_node([&](xml::Node node) {
    const std::string name = xml::local_name(node.name());
    if (xml::first_element(node) || node.first_attribute()) return false;
    if (name == "place") names_.place(xml::own_text(node), xml::position(source_, node));
    if (name == "transition") names_.transition(xml::own_text(node), xml::position(source_, node));
    return false;
  });
}

/// An equivalence has each operand twice, so a short text can stand for a very large condition.
void PropertyFormulas::count_parts(std::size_t count) {
  constexpr std::size_t most = 2'000'000;
  budget_.check();
  parts_ += count;
  if (parts_ > most) throw Unsupported("it has more than " + std::to_string(most) + " parts once it is spelt out");
}

std::vector<xml::Node> PropertyFormulas::operands(xml::Node node, std::size_t least, std::size_t most) const {
  check_attributes(node);
  if (const std::string text = xml::own_text(node); !text.empty())
    xml::fail(source_, node, quote(node.name()) + " takes elements only, but has the text " + quote(text));
  std::vector<xml::Node> found;
  std::copy_if(node.begin(), node.end(), std::back_inserter(found),
               [](xml::Node each) { return each.type() == pugi::node_element; });
  if (found.size() < least || found.size() > most) {
    xml::fail(source_, node,
              quote(node.name()) + " takes " + (least == most ? "" : "at least ") + count_of(least, "element") +
                  ", but has " + std::to_string(found.size()));
  }
  return found;
}

std::vector<xml::Node> PropertyFormulas::members(xml::Node list, std::string_view kind) const {
  std::vector<xml::Node> found = operands(list, 1);
  for (const xml::Node member : found) {
    if (xml::local_name(member.name()) != kind) give_up_on(member);
  }
  return found;
}

/// With whether the formula says that the query's answer is no.
std::pair<NetQuery, bool> PropertyFormulas::query(xml::Node formula) {
  xml::Node node = operand(formula);
  if (xml::local_name(node.name()) == "place-bound") return {MostTokens{sum_of_places(node)}, false};
  bool is_negated = false;
  for (; xml::local_name(node.name()) == "negation"; node = operand(node)) is_negated = !is_negated;
  const std::string name = xml::local_name(node.name());
  const bool is_invariant = name == "all-paths" || name == "invariant";
  if (name == "exists-path" || name == "all-paths") {
    const xml::Node path = operand(node);
    if (xml::local_name(path.name()) != (is_invariant ? "globally" : "finally")) give_up_on(node);
    node = path;
  } else if (!xml::is_one_of(name, {"possibility", "impossibility", "invariant"})) {
    condition(node, 0);  // It may have a better reason.
    throw Unsupported("it has neither EF nor AG around its condition");
  }
  Condition inner = condition(operand(node), 0);
  return {CanReach{is_invariant ? negation(inner) : std::move(inner)},
          is_negated != (is_invariant || name == "impossibility")};
}

Condition PropertyFormulas::condition(xml::Node node, std::size_t depth) {
  check_depth(depth);
  count_parts(1);
  const std::string name = xml::local_name(node.name());
  if (name == "is-fireable") return some_enabled(node);
  if (xml::is_one_of(name, {"integer-le", "integer-lt", "integer-ge", "integer-gt", "integer-eq", "integer-ne"}))
    return comparison(node, name, depth);
  if (!xml::is_one_of(name, {"true", "false", "deadlock"})) return connective(node, name, depth);
  operands(node, 0, 0);
  if (name != "deadlock") return name == "true" ? Condition::all({}) : Condition::any({});
  count_parts(file_.net.transitions.size());
  std::vector<Condition> parts;
  for (const Transition& transition : file_.net.transitions) parts.push_back(negation(enabling(transition)));
  return Condition::all(std::move(parts));
}

Condition PropertyFormulas::connective(xml::Node node, const std::string& name, std::size_t depth) {
  if (name == "negation") return negation(condition(operand(node), depth + 1));
  const bool is_list = name == "conjunction" || name == "disjunction";
  if (!is_list && !xml::is_one_of(name, {"implication", "equivalence", "exclusive-disjunction"})) give_up_on(node);
  const std::size_t parts_before = parts_;
  std::vector<Condition> parts;
  for (const xml::Node each : operands(node, is_list ? 1 : 2)) parts.push_back(condition(each, depth + 1));
  if (is_list) return name == "conjunction" ? Condition::all(std::move(parts)) : Condition::any(std::move(parts));
  if (parts.size() > 2) throw Unsupported(quote(name) + " is understood only with two operands");
  if (name == "implication") return Condition::any({negation(parts[0]), parts[1]});
  count_parts(parts_ - parts_before);
  if (name == "exclusive-disjunction") parts[1] = negation(parts[1]);
  return Condition::any({Condition::all(parts), negation(Condition::any(parts))});
}

Condition PropertyFormulas::comparison(xml::Node node, const std::string& name, std::size_t depth) {
  const std::vector<xml::Node> sides = operands(node, 2, 2);
  Term difference = term(sides[0], depth + 1);
  difference.add(term(sides[1], depth + 1), -1);
  const auto at_least = [&](int least) { return Condition::at_least(difference.factors, least - difference.constant); };
  if (name == "integer-ge") return at_least(0);
  if (name == "integer-gt") return at_least(1);
  if (name == "integer-lt") return negation(at_least(0));
  if (name == "integer-le") return negation(at_least(1));
  const Condition equal = Condition::all({at_least(0), negation(at_least(1))});
  return name == "integer-eq" ? equal : negation(equal);
}

Condition PropertyFormulas::some_enabled(xml::Node list) {
  std::vector<Condition> parts;
  for (const xml::Node member : members(list, "transition")) {
    const Transition& transition = names_.transition(name_in(member), xml::position(source_, member));
    count_parts(1 + transition.take.size());
    parts.push_back(enabling(transition));
  }
  return Condition::any(std::move(parts));
}

Term PropertyFormulas::term(xml::Node node, std::size_t depth) {
  check_depth(depth);
  count_parts(1);
  const std::string name = xml::local_name(node.name());
  if (name == "tokens-count") return {sum_of_places(node), 0};
  if (name == "integer-constant") {
    const std::string text = name_in(node);
    const std::string_view digits = std::string_view(text).substr(text.find_first_of("+-") == 0 ? 1 : 0);
    if (digits.size() > max_digits) xml::fail(source_, node, too_many_digits());
    if (digits.empty() || !std::ranges::all_of(digits, is_digit))
      xml::fail(source_, node, "expected a whole number, found " + quote(text));
    return {{}, Rational::parse(digits).value() * (text.front() == '-' ? -1 : 1)};
  }
  if (!xml::is_one_of(name, {"integer-sum", "integer-difference", "integer-product"})) give_up_on(node);
  const bool is_difference = name == "integer-difference";
  const std::vector<xml::Node> parts = operands(node, is_difference ? 2 : 1);
  if (is_difference && parts.size() > 2) throw Unsupported(quote(name) + " is understood only with two operands");
  Term result = term(parts.front(), depth + 1);
  for (const xml::Node part : std::span(parts).subspan(1)) {
    Term next = term(part, depth + 1);
    if (name != "integer-product") {
      result.add(next, is_difference ? -1 : 1);
      continue;
    }
    if (!next.factors.empty()) std::swap(result, next);
    if (!next.factors.empty()) throw Unsupported("it multiplies numbers of tokens with each other");
    result = {ergon::add({}, result.factors, next.constant), result.constant * next.constant};
  }
  return result;
}

Marking PropertyFormulas::sum_of_places(xml::Node list) {
  Marking weights;
  for (const xml::Node member : members(list, "place"))
    weights.push_back({names_.place(name_in(member), xml::position(source_, member)), 1});
  count_parts(weights.size());
  weights = normalized(std::move(weights));
  for (const auto& [place, count] : weights) {
    if (count > 1) throw Unsupported(quote(file_.places[place]) + " is listed twice, and might count once or twice");
  }
  return weights;
}

}  // namespace ergon
