#include "formats/games/pg.hpp"

#include <algorithm>
#include <cstring>
#include <unordered_map>

#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

class PgReader {
 public:
  explicit PgReader(const Source& source)
      : source_(source), scanner_(source, {.line_ends = true, .number_lists = true}) {}

  /// The first pass declares the vertices, so that the second can add edges without a lookup by name.
  Automaton read(const Budget& budget) {
    if (scanner_.accept_keyword("parity")) {
      scanner_.take_natural("the number of vertices");
      scanner_.expect(";");
    }
    const char* start = nullptr;
    if (scanner_.accept_keyword("start")) {
      start = scanner_.position();
      number();
      scanner_.expect(";");
    }
    do {
      budget.check();
      read_vertex();
    } while (!scanner_.at_end());

    model_.reserve_edges(static_cast<std::size_t>(std::ranges::count(source_.text(), ',')) + vertices_.size());
    for (StateId state = 0; state < vertices_.size(); ++state) {
      budget.check();
      scanner_.move_to(vertices_[state].successors);
      if (scanner_.peek() == ';' || scanner_.peek() == '"') continue;
      do {
        model_.add_edge(state, successor(), vertices_[state].weight);
      } while (scanner_.accept(","));
    }
    model_.set_initial(model_.state_names().find("0").value_or(0));
    if (start != nullptr) {
      scanner_.move_to(start);
      model_.set_initial(successor());
    }
    return std::move(model_);
  }

 private:
  static constexpr StateId undeclared = UINT32_MAX;

  struct Vertex {
    Update weight;
    const char* successors;
  };

  std::uint64_t number() {
    constexpr int most_digits = 18;
    const char* at = scanner_.position();
    std::uint64_t value = 0;
    for (; is_digit(*at) && at - scanner_.position() < most_digits; ++at)
      value = value * 10 + static_cast<std::uint64_t>(*at - '0');
    if (at == scanner_.position() || is_digit(*at)) scanner_.fail_expecting("the number of a vertex");
    scanner_.move_to(at);
    return value;
  }

  /// A long integer becomes a function of the model. Vertices that repeat it share that, and skip the conversion.
  Update read_weight() {
    constexpr std::ptrdiff_t word_length = 18;
    const char* at = scanner_.position();
    const char* end = at + (*at == '-' ? 1 : 0);
    while (is_digit(*end)) ++end;
    // Only a blank and then the owner show that these digits are the whole number.
    if (end - at <= word_length || *end != ' ' || !is_digit(end[1])) return model_.add_shift(scanner_.take_rational());
    const auto [known, is_new] = long_weights_.try_emplace(std::string_view(at, end));
    if (is_new) {
      known->second = model_.add_shift(scanner_.take_rational());
    } else {
      scanner_.move_to(end);
    }
    return known->second;
  }

  void read_vertex() {
    const char* at = scanner_.position();
    const std::uint64_t id = number();
    const StateId state = model_.add_state(std::to_string(id));
    if (state < vertices_.size()) scanner_.fail(at, "this vertex is defined twice");
    if (id < source_.text().size()) {
      if (state_of_.size() <= id) state_of_.resize(id + 1, undeclared);
      state_of_[id] = state;
    }
    const Update weight = read_weight();
    model_.set_adversary(state, scanner_.take_index("the owner (0 or 1)", 2) == 1);
    vertices_.push_back({weight, scanner_.position()});
    scanner_.move_to(scanner_.position() + std::strcspn(scanner_.position(), ";\"#"));
    if (scanner_.peek() == '"') {
      if (const std::string name = scanner_.take_quoted(); !name.empty()) model_.add_label(state, name);
    }
    scanner_.expect(";", "at the end of a vertex");
  }

  StateId successor() {
    const char* at = scanner_.position();
    const std::uint64_t id = number();
    if (const char next = scanner_.peek(); next != ',' && next != ';' && next != '"')
      scanner_.fail_expecting("',' or ';' after a successor");
    const StateId state =
        id < state_of_.size() ? state_of_[id] : model_.state_names().find(std::to_string(id)).value_or(undeclared);
    if (state == undeclared) scanner_.fail(at, "vertex " + std::to_string(id) + " is not defined");
    return state;
  }

  const Source& source_;
  Scanner scanner_;
  Automaton model_;
  std::vector<Vertex> vertices_;
  std::vector<StateId> state_of_;
  std::unordered_map<std::string_view, Update> long_weights_;
};

}  // namespace

Automaton read_pg(Source& source, const Budget& budget) {
  source.use_plain_symbols();
  return PgReader(source).read(budget);
}

}  // namespace ergon
