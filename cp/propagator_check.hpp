#pragma once

#include <functional>

#include "cp/audit.hpp"
#include "cp/builder.hpp"

namespace aula::cp {

/// Tests a constraint against its definition, so that testing a new one costs one predicate. It is
/// posted over `count` fresh literals and solved, with every reason checked, under their partial
/// assignments: all of them for up to 8 literals, else a seeded sample. Each answer must agree with
/// `holds`, which judges complete assignments. Throws Unsound.
void check_constraint(int count, const std::function<void(Builder&, const Lits&)>& post,
                      const std::function<bool(const Assignment&, const Lits&)>& holds);

}  // namespace aula::cp
