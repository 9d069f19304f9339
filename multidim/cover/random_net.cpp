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

Net random_processes(Random& random) {
  const Place processes = 2 + random.below(2U);
  const Place states = 3 + random.below(3U);
  const auto state_of = [&](Place process) { return process * states + random.below(states); };
  Net net;
  while (net.place_count < processes * states) net.add_place();
  for (Place place = 0; place < net.place_count; ++place) {
    const Place process = place / states;
    if (place % states == 0) net.initial.push_back({place, random.one_in(6) ? 3 : 1});
    for (int count = random.one_in(3) ? 2 : 1; count > 0; --count) {
      Transition transition{
          {{place, 1}}, {{count == 1 ? process * states + (place + 1) % states : state_of(process), 1}}, {}};
      if (random.one_in(2)) {
        const Place other = random.below(processes);
        const Place from = state_of(other);
        transition.take = add(transition.take, {{from, 1}});
        transition.give = add(transition.give, {{random.one_in(2) ? from : state_of(other), 1}});
      }
      net.transitions.push_back(std::move(transition));
    }
  }
  const Place model = random.below(net.place_count);
  const Place follower = net.add_place();
  net.initial =
      add(net.initial, {{follower, std::max<Rational>(0, count_at(net.initial, model) + random.between(-1, 1))}});
  for (Transition& transition : net.transitions.edit()) {
    for (Marking* arcs : {&transition.take, &transition.give}) *arcs = add(*arcs, {{follower, count_at(*arcs, model)}});
  }
  net.targets.push_back(normalized({{state_of(0), 1}, {state_of(1), 1}}));
  return net;
}

Condition random_condition(Random& random, const Net& net, int depth) {
  if (depth == 0 || random.one_in(4)) {
    Marking weights;
    for (auto left = random.between(1, 3); left > 0; --left)
      weights.push_back({random.below(net.place_count), random.one_in(4) ? 2 : 1});
    return Condition::at_least(normalized(std::move(weights)), random.between(1, 3));
  }
  std::vector<Condition> parts;
  while (parts.size() < 2) parts.push_back(random_condition(random, net, depth - 1));
  return random.one_in(3) ? Condition::any(std::move(parts)) : Condition::all(std::move(parts));
}

}  // namespace ergon
