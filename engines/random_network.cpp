#include "engines/random_network.hpp"

#include <sstream>
#include <vector>

namespace ergon {
namespace {

char random_clock(Random& random, const NetworkShape& shape) { return "xyz"[random.below(shape.clocks)]; }

void write_guard(std::ostream& out, Random& random, const NetworkShape& shape) {
  const char clock = random_clock(random, shape);
  const char other = random_clock(random, shape);
  const bool is_difference = clock != other && random.one_in(3);
  out << ":provided:" << clock;
  if (is_difference) out << '-' << other;
  out << (shape.strict ? random.pick<std::string>({"<", ">", "=="})
                       : random.pick<std::string>({"<=", ">=", ">=", "=="}));
  out << random.between(is_difference ? -1 : 0, is_difference ? 2 : 3);
}

void write_process(std::ostream& out, Random& random, const NetworkShape& shape, char process, std::int64_t count) {
  const std::int64_t bias = random.between(-3, 3);
  out << "\nprocess:" << process;
  for (std::int64_t i = 0; i < count; ++i) {
    out << "\nlocation:" << process << ':' << process << i << "{rate:" << bias + random.between(-3, 3)
        << (i == 0 ? ":initial:" : "");
    if (shape.growth && random.one_in(2)) out << ":growth:" << random.between(-3, 2) << "/8";
    if (i == count - 1 && process == 'P') out << ":accepting:";
    if (random.one_in(10)) out << (random.one_in(2) ? ":urgent:" : ":committed:");
    if (!random.one_in(3)) {
      out << ":invariant:" << random_clock(random, shape) << '<' << (shape.strict && random.one_in(3) ? "" : "=")
          << random.between(1, 3);
    }
    out << '}';
  }
  for (std::int64_t i = 0, edges = count + random.between(0, 3); i < edges; ++i) {
    out << "\nedge:" << process << ':' << process << i % count << ':' << process
        << (i < count ? (i + 1) % count : random.below(count));
    out << (random.one_in(3) ? ":b" : ":a") << "{weight:" << (shape.weights ? random.between(-4, 3) : 0);
    if (random.one_in(2)) write_guard(out, random, shape);
    const char* lead = ":do:";
    for (int clock = 0; clock < shape.clocks; ++clock) {
      if (random.one_in(3)) out << std::exchange(lead, ";") << "xyz"[clock] << '=' << (random.one_in(8) ? 1 : 0);
    }
    out << '}';
  }
}

void write_twins(std::ostream& out, Random& random, const NetworkShape& shape) {
  const std::int64_t rate = random.between(-3, 1);
  const std::int64_t weight = shape.weights ? random.between(-2, 1) : 0;
  const std::int64_t pause = random.between(1, 3);
  out << "\nclock:2:own";
  for (const char number : {'0', '1'}) {
    const std::string name = std::string("T") + number;
    const std::string clock = std::string("own[") + number + "]";
    out << "\nprocess:" << name << "\nlocation:" << name << ":off{initial::invariant:" << clock << "<=" << pause
        << "}\nlocation:" << name << ":on{rate:" << rate << ":invariant:" << clock << "<=1}\nedge:" << name
        << ":off:on:a{provided:" << clock << ">=1:do:" << clock << "=0:weight:" << weight << "}\nedge:" << name
        << ":on:off:a{provided:" << clock << "==1:do:" << clock << "=0}";
  }
}

}  // namespace

std::string random_network(Random& random, const NetworkShape& shape) {
  std::ostringstream out;
  out << "system:random\nevent:a\nevent:b";
  for (int clock = 0; clock < shape.clocks; ++clock)
    out << "\nclock:1:"
        << "xyz"[clock];
  const bool two = !shape.twins && random.one_in(4);
  write_process(out, random, shape, 'P', two || shape.twins ? 2 : random.between(2, 5));
  if (two) write_process(out, random, shape, 'Q', 2);
  if (shape.twins) write_twins(out, random, shape);
  return out.str() + (two && random.one_in(2) ? "\nsync:P@b:Q@b\n" : "\n");
}

std::string random_profile(Random& random) {
  std::ostringstream out;
  out << "time,rate\n";
  for (std::int64_t halves = 0, rows = random.between(2, 4); rows > 0; --rows, halves += random.between(1, 2))
    out << halves / 2 << (halves % 2 == 1 ? ".5," : ",") << random.between(-2, 4) << '\n';
  return out.str();
}

}  // namespace ergon
