#include "formats/nets/net_writers.hpp"

#include <sstream>

#include "engines/registry.hpp"
#include "multidim/cover/cover.hpp"
#include "multidim/cover/random_net.hpp"
#include "tests/helpers.hpp"
#include "tests/net_helpers.hpp"

namespace ergon {
namespace {

std::string written(void (*write)(std::ostream&, const NetFile&), const NetFile& file) {
  std::ostringstream text;
  write(text, file);
  return text.str();
}

TEST(NetWriters, ARoundTripKeepsTheAnswer) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    NetFile file;
    file.net = random_net(random, static_cast<NetKind>(seed % 3));
    file.has_target = true;
    for (Place place = 0; place < file.net.place_count; ++place)
      file.places.add(place == 0 ? "init" : "p-" + std::to_string(place));
    const Verdict expected = cover_plainly(file.net);
    ASSERT_EQ(cover_plainly(spec(written(write_spec, file)).net), expected);
    if (!file.net.is_plain()) continue;
    const Automaton model = read_ea(to_ea(as_automaton(file)));
    ASSERT_EQ(solve(Problem(model, Question::of(model, Objective::reach), {1, {}})).verdict, expected);
    if (std::count(file.net.open.begin(), file.net.open.end(), true) > 0) continue;
    file.has_target = false;
    for (NetFile again :
         {read_text(read_pnml, written(write_pnml, file)), read_text(read_lola, written(write_lola, file))}) {
      again.net.targets = file.net.targets;
      ASSERT_EQ(cover_plainly(again.net), expected);
    }
  }
}

TEST(NetWriters, NamesStayDistinct) {
  EXPECT_EQ(plain_names({"a-b", "a_b", "a_b", "1", "TRUE"}),
            (std::vector<std::string>{"a_b_0", "a_b", "a_b_2", "_1", "_TRUE"}));
}

}  // namespace
}  // namespace ergon
