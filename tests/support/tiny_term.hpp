#pragma once

// Tiny random ITC 2019 instances, and their best solution by exhaustion through the evaluator.

#include <optional>

#include "model/term/instance.hpp"

namespace aula::test {

/// `size` 1 is small enough for exhaustion.
std::string random_term_xml(std::uint64_t seed, int size = 1);

/// Six classes that mostly have to keep apart, with little time to do it in.
std::string crowded_term_xml(std::uint64_t seed);

struct TermOptimum {
  model::term::Solution best;
  Cost cost = 0;
  model::term::Solution worst;
};

std::optional<TermOptimum> term_optimum(const TermProblem& instance);

}  // namespace aula::test
