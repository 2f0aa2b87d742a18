#include "cp/interval_var.hpp"

#include <algorithm>
#include <numeric>

namespace aula::cp {

IntervalVar::IntervalVar(Builder& builder, std::vector<Interval> options, bool is_optional)
    : options_(std::move(options)) {
  std::vector<int> choices(options_.size() + (is_optional ? 1 : 0));
  std::iota(choices.begin(), choices.end(), 0);
  choice_ = IntVar(builder, std::move(choices));
}

Lit IntervalVar::takes(Interval interval) const {
  const auto at = std::lower_bound(options_.begin(), options_.end(), interval);
  if (at == options_.end() || *at != interval) return kFalse;
  return takes(static_cast<int>(at - options_.begin()));
}

Lit IntervalVar::starts_by(int time) const {
  const auto later = std::partition_point(options_.begin(), options_.end(),
                                          [time](Interval option) { return option.start <= time; });
  return choice_.at_most(static_cast<int>(later - options_.begin()) - 1);
}

std::optional<Interval> IntervalVar::value(const Assignment& assignment) const {
  const int option = choice_.value(assignment);
  return option < option_count() ? std::optional(options_[option]) : std::nullopt;
}

}  // namespace aula::cp
