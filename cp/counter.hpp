#pragma once

#include "cp/builder.hpp"

namespace aula::cp {

/// How many of some literals are true, in unary: a totalizer, exact in both directions. Its inner
/// literals ("at least 2 of this half") give conflict analysis something general to learn about.
class Counter {
 public:
  /// Counts of more than `ceiling` cannot be asked for.
  Counter(Builder& builder, const Lits& inputs, int ceiling);

  [[nodiscard]] Lit at_least(int count) const;
  [[nodiscard]] Lit at_most(int count) const { return ~at_least(count + 1); }

 private:
  int certain_ = 0;
  Lits outputs_;  // outputs_[k]: more than k of the open inputs are true.
};

/// Requires from `low` to `high` of the literals to be true, if `condition` is.
void require_count(Builder& builder, const Lits& lits, int low, int high, Lit condition = kTrue);

}  // namespace aula::cp
