#include "checker/boxes.hpp"

#include "models/automaton/transform.hpp"
#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

/// Narrows `within` to the part from which an edge leads into `goal`. No energy is above a capacity.
void narrow(const Automaton& model, const Question& question, bool discrete, EdgeId edge, const Box& goal,
            Box& within) {
  for (std::size_t variable = 0; variable < goal.size(); ++variable) {
    Threshold u = model.preimage(model.update(edge, variable), std::max(goal[variable], Threshold::always()));
    const std::optional<Rational>& capacity = question.capacity_of(variable);
    if (capacity && !(goal[variable].contains(*capacity) && u.contains(*capacity))) u = {};
    if (discrete && !u.is_never()) u = Threshold::at_least(least_integer(u));
    within[variable] = std::max(within[variable], u);
  }
}

/// The boxes of one state, by their first threshold. With two variables only those are kept whose second threshold is
/// lower than all before, so the last that begins early enough is the only one to ask.
class SortedBoxes {
 public:
  explicit SortedBoxes(const std::vector<Box>& boxes) {
    std::vector<const Box*> all;
    for (const Box& box : boxes) all.push_back(&box);
    std::ranges::sort(all, {}, first_of);
    for (const Box* box : all) {
      if (box->size() != 2 || sorted_.empty() || box->back() < sorted_.back()->back()) sorted_.push_back(box);
    }
  }

  bool hold(const Box& box) const {
    if (std::ranges::any_of(box, &Threshold::is_never)) return true;
    for (auto outer = std::ranges::upper_bound(sorted_, box.front(), {}, first_of); outer != sorted_.begin();) {
      if (std::ranges::equal(**--outer, box, std::less_equal{})) return true;
      if (box.size() == 2) break;
    }
    return false;
  }

 private:
  static const Threshold& first_of(const Box* box) { return box->front(); }

  std::vector<const Box*> sorted_;
};

}  // namespace

bool is_inside(const Box& box, const std::vector<Box>& boxes) {
  return std::ranges::any_of(box, &Threshold::is_never) || std::ranges::any_of(boxes, [&](const Box& outer) {
           return std::ranges::equal(outer, box, std::less_equal{});
         });
}

Box box_from(const Energy& corner) {
  Box box;
  for (const Rational& x : corner) box.push_back(Threshold::at_least(x));
  return box;
}

void check_boxes(const Automaton& model, const ModelClass& model_class, const Question& question,
                 const std::vector<std::vector<Box>>& boxes, const Budget& budget) {
  const bool is_game = question.objective == Objective::game;
  if ((is_game ? !model_class.monotone : question.objective != Objective::reach) || model_class.polynomial)
    reject("boxes-apply", "boxes are evidence only about reaching a goal, in a monotone model without polynomials");
  const Box everything(model.dimension(), Threshold::always());
  const Adjacency<EdgeId> edges = edges_by_state(model);
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (question.accepting[state] && !is_inside(everything, boxes[state]))
      reject("boxes-goal", "the boxes leave out energies of the accepting state " + model.name(state));
    const SortedBoxes own(boxes[state]);
    // The parts of `candidates` from which the edge leads into its target's boxes, and which no box of this state
    // holds. These are the energies that might enter the boxes from outside.
    const auto intruders = [&](EdgeId edge, const std::vector<Box>& candidates) {
      std::vector<Box> found;
      Box box;
      for (const Box& candidate : candidates) {
        for (const Box& goal : boxes[model.edge(edge).target]) {
          budget.check();
          box = candidate;
          narrow(model, question, model_class.is_discrete(), edge, goal, box);
          if (!own.hold(box) && !is_inside(box, found)) found.push_back(box);
        }
      }
      return found;
    };
    if (is_game && model.adversary()[state]) {
      // B enters the boxes only where all his edges do, so each edge narrows down what the others have left.
      std::vector<Box> forced{everything};
      for (const EdgeId edge : edges[state]) forced = intruders(edge, forced);
      if (!forced.empty() && !edges[state].empty())
        reject("boxes-adversary", "player B cannot stay outside the boxes in " + model.name(state));
      continue;
    }
    for (const EdgeId edge : edges[state]) {
      if (!intruders(edge, {everything}).empty())
        reject("boxes-inductive", "edge " + std::to_string(edge) + " leads from outside the boxes into them");
    }
  }
}

}  // namespace ergon::checker
