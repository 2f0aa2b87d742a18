#pragma once

// Tiny random ITC 2019 instances, and their best solution by exhaustion through the evaluator.

#include <optional>

#include "model/itc2019/instance.hpp"

namespace aula::test {

/// `size` 1 is small enough for exhaustion.
std::string random_itc2019_xml(std::uint64_t seed, int size = 1);

/// Six classes that mostly have to keep apart, with little time to do it in.
std::string crowded_itc2019_xml(std::uint64_t seed);

struct Itc2019Optimum {
  model::itc2019::Solution best;
  Cost cost = 0;
  model::itc2019::Solution worst;
};

std::optional<Itc2019Optimum> itc2019_optimum(const TermProblem& instance);

}  // namespace aula::test
