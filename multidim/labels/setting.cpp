#include "multidim/labels/setting.hpp"

#include <numeric>
#include <tuple>

#include "multidim/labels/needs.hpp"

namespace ergon::labels {

std::optional<EdgeId> falling_edges(const Automaton& model, std::size_t variable) {
  EdgeId count = 0;
  for (EdgeId edge = 0; edge < model.edge_count(); ++edge) {
    const Update update = model.update(edge, variable);
    const std::optional<Rational> cost = update.is_shift() ? Rational(-update.amount()) : least_cost(model, update);
    if (!cost || cost->sign() < 0) return std::nullopt;
    if (cost->sign() > 0) ++count;
  }
  return count;
}

Setting::Setting(const Automaton& about, const Question& asked, const Budget& limits)
    : model(about),
      question(asked),
      budget(limits),
      model_class(classify(about)),
      variables(about.dimension()),
      outgoing(about.state_count(),
               [&](auto add) {
                 for (EdgeId id = 0; id < about.edge_count(); ++id)
                   add(about.edge(id).source, Arc{about.edge(id).target, id});
               }),
      incoming(about.state_count(), [&](auto add) {
        for (EdgeId id = 0; id < about.edge_count(); ++id) add(about.edge(id).target, Arc{about.edge(id).source, id});
      }) {
  // The best to order by falls on most edges and is asked for, since then the first solution may be the last.
  std::vector<std::tuple<bool, bool, bool, EdgeId>> merits;
  for (std::size_t i = 0; i < model.dimension(); ++i) {
    const std::optional<EdgeId> count = falling_edges(model, i);
    merits.emplace_back(count.has_value(), count > model.edge_count() / 2, !is_given(i), count.value_or(0));
  }
  const auto best = std::ranges::max_element(merits);
  if (!std::get<0>(*best)) throw Unsupported("every variable may rise");
  std::iota(variables.begin(), variables.end(), 0);
  std::swap(variables.front(), variables[static_cast<std::size_t>(best - merits.begin())]);
}

}  // namespace ergon::labels
