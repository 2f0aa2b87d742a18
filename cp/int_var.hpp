#pragma once

#include <vector>

#include "cp/builder.hpp"

namespace aula::cp {

/// An integer whose domain may have holes, with a literal for each `= v` and `<= v`.
class IntVar {
 public:
  IntVar() = default;
  /// `values` is strictly ascending. An empty domain makes the model infeasible.
  IntVar(Builder& builder, std::vector<int> values);

  [[nodiscard]] const std::vector<int>& values() const { return values_; }
  /// The `= v` literals, in the order of values().
  [[nodiscard]] const Lits& choices() const { return equals_; }
  [[nodiscard]] Lit equals(int value) const;
  [[nodiscard]] Lit at_most(int value) const;
  [[nodiscard]] Lit at_least(int value) const { return ~at_most(value - 1); }
  /// Needs an assignment in which the variable is fixed.
  [[nodiscard]] int value(const Assignment& assignment) const;

 private:
  std::vector<int> values_;
  Lits equals_;
  Lits at_most_;
};

}  // namespace aula::cp
