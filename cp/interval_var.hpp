#pragma once

#include <optional>
#include <vector>

#include "cp/int_var.hpp"

namespace aula::cp {

struct Interval {
  int start = 0;
  int length = 0;

  [[nodiscard]] int end() const { return start + length; }
  friend auto operator<=>(const Interval&, const Interval&) = default;
};

/// A task that takes one of a list of intervals or, if it is optional, none.
class IntervalVar {
 public:
  IntervalVar() = default;
  /// `options` is strictly ascending.
  IntervalVar(Builder& builder, std::vector<Interval> options, bool is_optional);

  [[nodiscard]] const std::vector<Interval>& options() const { return options_; }
  [[nodiscard]] int option_count() const { return static_cast<int>(options_.size()); }
  [[nodiscard]] Lit takes(int option) const { return choice_.choices()[option]; }
  [[nodiscard]] Lit takes(Interval interval) const;
  /// Exactly one is true: that of each option, then for an optional task its absence.
  [[nodiscard]] const Lits& choices() const { return choice_.choices(); }
  [[nodiscard]] Lit present() const { return choice_.at_most(option_count() - 1); }
  /// Present, with a start at or before `time`.
  [[nodiscard]] Lit starts_by(int time) const;

  /// The literals of the options that satisfy the predicate.
  template <typename Predicate>
  [[nodiscard]] Lits options_where(Predicate wanted) const {
    Lits lits;
    for (int option = 0; option < option_count(); ++option) {
      if (wanted(options_[option])) lits.push_back(takes(option));
    }
    return lits;
  }

  /// Whether it takes an option that satisfies the predicate.
  template <typename Predicate>
  Lit takes_any(Builder& builder, Predicate wanted) const {
    Lits lits = options_where(wanted);
    return lits.size() == options_.size() ? present() : builder.any_of(std::move(lits));
  }

  /// Needs an assignment in which the variable is fixed.
  [[nodiscard]] std::optional<Interval> value(const Assignment& assignment) const;

 private:
  std::vector<Interval> options_;
  IntVar choice_;  // One past the last option stands for "absent".
};

}  // namespace aula::cp
