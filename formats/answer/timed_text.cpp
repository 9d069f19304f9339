#include "formats/answer/timed_text.hpp"

#include "core/text/table.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/answer/schedule_steps.hpp"

namespace ergon {
namespace {

/// Row 0 is the start, and each step has one.
std::vector<bool> rows_to_show(const Schedule& witness, std::size_t lowest, std::size_t most_rows) {
  std::vector<bool> shown(1 + witness.prefix.size() + witness.cycle.size());
  const auto show = [&](std::size_t row, std::size_t before, std::size_t after) {
    for (std::size_t i = row - std::min(row, before); i <= row + after && i < shown.size(); ++i) shown[i] = true;
  };
  const std::size_t few = most_rows / 10;
  show(0, 0, few);
  if (!witness.cycle.empty()) show(witness.prefix.size() + 1, few / 4, few);
  show(lowest, 2 * few, few + few / 2);
  show(shown.size() - 1, few, 0);
  // To say that one row is left out takes a row too.
  for (std::size_t i = 1; i + 1 < shown.size(); ++i) shown[i] = shown[i] || (shown[i - 1] && shown[i + 1]);
  return shown;
}

class ScheduleTable {
 public:
  ScheduleTable(const TimedSemantics& semantics, const Schedule& witness, std::size_t most_rows)
      : semantics_(semantics),
        witness_(witness),
        shows_time_(semantics.clock_count() > 1 || semantics.profile() != nullptr),
        keeps_fractions_(!shows_time_ && !semantics.network().has_growth()),
        may_fold_(most_rows != SIZE_MAX) {
    if (witness.prefix.size() + witness.cycle.size() < most_rows) return;
    LowestEnergy lowest(start_of(semantics, witness));
    std::size_t steps = 0;
    replay(semantics, witness, Budget::unlimited(), [&](const TimedStep& /*step*/, const TimedPosition& at) {
      lowest.note(at, ++steps > witness.prefix.size());
    });
    lowest_ = lowest.step;
    shown_ = rows_to_show(witness, lowest.step, most_rows);
  }

  void write(std::ostream& out) {
    table_.add({"", "step", "locations", shows_time_ ? "time" : "clock", "energy"});
    add(nullptr, start_of(semantics_, witness_));
    replay(semantics_, witness_, Budget::unlimited(),
           [&](const TimedStep& step, const TimedPosition& at) { add(&step, at); });
    table_.write(out << '\n', "  ");
    if (witness_.floor) {
      out << "\nThe cycle may lose energy, but a pass that begins with at least " << spell_floor(*witness_.floor)
          << " also ends so.\n";
    }
    if (is_folded_) out << "\nFor all steps, pipe the output, or give -o FILE or --witness-csv FILE.\n";
  }

 private:
  std::string spell_time(const Rational& time) const {
    return keeps_fractions_ ? to_string(time) : spell_briefly(time, "~");
  }

  std::string spell_charge(const TimedPosition& at, const Rational& energy) const {
    return keeps_fractions_ ? to_string(energy) : spell_briefly(energy, ">= ", is_lower_bound(witness_, at, energy));
  }

  std::string spell_floor(const Rational& floor) const {
    return keeps_fractions_ ? to_string(floor) : spell_briefly(floor, "about ");
  }

  std::string spell(const TimedStep& step) {
    constexpr std::size_t longest_repeat = 200;
    std::string text = spell_step(step, [&](const TimedAction& action) {
      const auto* wait = std::get_if<Wait>(&action);
      return wait != nullptr ? "wait " + spell_time(wait->delay)
                             : spell_events(semantics_.network(), std::get<Synchronise>(action));
    });
    if (!may_fold_ || !step.is_repeat() || text.size() <= longest_repeat) return text;
    is_folded_ = true;
    return shortened(text, longest_repeat);
  }

  /// The start has no step.
  void add(const TimedStep* step, const TimedPosition& at) {
    const std::size_t row = rows_++;
    if (!shown_.empty() && !shown_[row]) {
      ++left_out_;
      is_folded_ = true;
      return;
    }
    if (left_out_ > 0) table_.add({"...", count_of(std::exchange(left_out_, 0), "step") + " left out"});
    std::vector<std::string> cells{step == nullptr ? "start" : (step == witness_.cycle.data() ? "for ever" : ""),
                                   step == nullptr ? "" : spell(*step), semantics_.name(at.state),
                                   spell_time(shows_time_ ? at.time : at.clocks.front()), spell_charge(at, at.energy)};
    if (row == lowest_)
      cells.push_back(at.lowest == at.energy ? "<- lowest" : "<- lowest on the way: " + spell_charge(at, at.lowest));
    table_.add(std::move(cells));
  }

  const TimedSemantics& semantics_;
  const Schedule& witness_;
  bool shows_time_;
  bool keeps_fractions_;
  bool may_fold_;
  std::vector<bool> shown_;  ///< By row. Empty if all are.
  std::size_t lowest_ = SIZE_MAX;
  Table table_;
  std::size_t rows_ = 0;
  std::size_t left_out_ = 0;
  bool is_folded_ = false;
};

}  // namespace

void write_witness(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness, std::size_t most_rows) {
  ScheduleTable(semantics, witness, most_rows).write(out);
}

}  // namespace ergon
