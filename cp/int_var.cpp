#include "cp/int_var.hpp"

#include <algorithm>

namespace aula::cp {

IntVar::IntVar(Builder& builder, std::vector<int> values) : values_(std::move(values)) {
  if (values_.empty()) builder.require(kFalse);
  Lit below = kFalse;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const Lit up_to = i + 1 < values_.size() ? builder.new_bool() : kTrue;
    builder.implies(below, up_to);
    at_most_.push_back(up_to);
    equals_.push_back(builder.all_of({up_to, ~below}));
    below = up_to;
  }
}

Lit IntVar::equals(int value) const {
  const auto at = std::lower_bound(values_.begin(), values_.end(), value);
  return at != values_.end() && *at == value ? equals_[at - values_.begin()] : kFalse;
}

Lit IntVar::at_most(int value) const {
  const auto above = std::upper_bound(values_.begin(), values_.end(), value);
  return above == values_.begin() ? kFalse : at_most_[above - values_.begin() - 1];
}

int IntVar::value(const Assignment& assignment) const {
  const auto first = std::partition_point(at_most_.begin(), at_most_.end(),
                                          [&](Lit lit) { return !assignment.is_true(lit); });
  return values_[first - at_most_.begin()];
}

}  // namespace aula::cp
