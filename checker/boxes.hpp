#pragma once

#include "core/budget.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/question.hpp"
#include "models/result/evidence.hpp"

namespace ergon::checker {

/// Whether `box` lies inside one of `boxes`.
bool is_inside(const Box& box, const std::vector<Box>& boxes);

/// The energies at or above a point.
Box box_from(const Energy& corner);

/// Checks that no energy outside the boxes of its state reaches the goal, in any dimension. Throws Rejection.
void check_boxes(const Automaton& model, const ModelClass& model_class, const Question& question,
                 const std::vector<std::vector<Box>>& boxes, const Budget& budget);

}  // namespace ergon::checker
