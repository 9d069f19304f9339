// Boost.Graph's Bellman–Ford on an integer model: the greatest gain on the way from the initial state to each other,
// or that some cycle gains. That is as much of an energy question as it can answer, since it knows no lower bound on
// the energy. Prints its seconds, without reading.

#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <chrono>
#include <iostream>
#include <limits>
#include <vector>

#include "formats/ea/ea.hpp"

namespace {

struct Cost {
  std::int64_t value = 0;
};

void run(const std::string& path) {
  ergon::Source source = ergon::Source::from_file(path);
  const ergon::Automaton model = ergon::read_ea(source);
  if (!model.functions().empty()) throw ergon::InputError("not an integer model");

  const auto start = std::chrono::steady_clock::now();
  std::vector<std::pair<ergon::StateId, ergon::StateId>> ends;
  std::vector<Cost> costs;
  for (ergon::EdgeId id = 0; id < model.edge_count(); ++id) {
    ends.emplace_back(model.edge(id).source, model.edge(id).target);
    costs.push_back({-model.update(id).amount()});
  }
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Cost, boost::no_property,
                                                   ergon::StateId, ergon::EdgeId>;
  const Graph graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), costs.begin(), model.state_count());
  std::vector<std::int64_t> distance(model.state_count(), std::numeric_limits<std::int64_t>::max());
  distance[model.initial()] = 0;
  const bool settled = boost::bellman_ford_shortest_paths(
      graph, model.state_count(), boost::weight_map(boost::get(&Cost::value, graph)).distance_map(distance.data()));
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << (settled ? " settled\n" : " gaining cycle\n");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run(argc == 2 ? argv[1] : "-");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
