#include "engines/net_engines.hpp"

namespace ergon {

const std::vector<NetEngine>& net_engines() {
  static const std::vector<NetEngine> all{
      {"portfolio", "the pruned, the forward and the searches for runs, side by side", {}},
      {"both", "reductions, then the pruned and the forward search side by side",
       CoverOptions{}.only_complete_searches()},
      {"backward", "the complete backward search alone", CoverOptions::backward_only()},
      {"pruned", "reductions, and the backward search pruned by invariants",
       CoverOptions{.forward = false}.only_complete_searches()},
      {"forward", "reductions, and the forward search with accelerations",
       CoverOptions{.backward = false}.only_complete_searches()}};
  return all;
}

CoverOptions cover_options(std::string_view engine, const Settings& settings) {
  const NetEngine* chosen = engine_called(engine, net_engines());
  CoverOptions options = (chosen != nullptr ? *chosen : net_engines().front()).techniques;
  if (options.threads > 1) options.threads = settings.threads;
  return options;
}

}  // namespace ergon
