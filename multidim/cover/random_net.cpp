#include "multidim/cover/random_net.hpp"

#include <algorithm>

namespace ergon {

Net random_net(Random& random, NetKind kind) {
  const Place control = kind == NetKind::states || kind == NetKind::threads ? 1 + random.below(3U) : 0;
  const Place counters = 2 + random.below(4U);
  const auto counter = [&] { return control + random.below(counters); };
  const auto marking = [&](std::int64_t fewest, std::int64_t most) {
    Marking tokens;
    for (std::int64_t count = random.between(fewest, most); count > 0; --count)
      tokens.push_back({counter(), random.one_in(5) ? 2 : 1});
    if (control > 0) tokens.push_back({random.below(control), 1});
    return normalized(std::move(tokens));
  };

  Net net;
  while (net.place_count < control + counters)
    net.add_place(net.place_count >= control && random.one_in(kind == NetKind::threads ? 4 : 8));
  net.initial = marking(1, 3);
  for (std::int64_t count = random.between(2, 8); count > 0; --count) {
    Transition transition{marking(random.one_in(12) ? 0 : 1, 2), marking(random.one_in(6) ? 0 : 1, 2), {}};
    for (Place from = control; kind >= NetKind::transfers && from < net.place_count; ++from) {
      if (!random.one_in(6)) continue;
      Transfer transfer{from, {{{counter(), 1}}}};
      const Place other = counter();
      if (kind == NetKind::threads) {
        if (other != transfer.choices[0][0].place && random.one_in(2)) transfer.choices.push_back({{other, 1}});
      } else if (random.one_in(3)) {
        transfer.choices.front() = marking(0, 2);
      } else if (random.one_in(5)) {
        transition.give = add(transition.give, transfer.choices.front(), -1);
      }
      transition.transfers.push_back(std::move(transfer));
    }
    net.transitions.push_back(std::move(transition));
  }
  for (std::int64_t count = random.between(1, 2); count > 0; --count) net.targets.push_back(marking(2, 4));
  if (random.one_in(3)) net.claimed_invariants.push_back(marking(2, 5));
  return net;
}

}  // namespace ergon
