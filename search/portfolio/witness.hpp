#pragma once

#include "cp/engine.hpp"

namespace aula::search {

/// Debugging: has the engine verify from now on that nothing excludes the solution that `facts`
/// describe, on which `objective` comes to at most `cost`. Throws cp::Unsound if something does
/// already. The objective's literals are the only ones that may be true needlessly.
void watch_over(cp::Engine& engine, cp::Lits facts, const cp::Objective& objective,
                cp::Weight cost);

}  // namespace aula::search
