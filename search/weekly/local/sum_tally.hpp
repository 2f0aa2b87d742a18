#pragma once

// The totals of a rule's sums. A move asks only the terms that read the moved lecture's course.

#include <unordered_map>

#include "search/weekly/local/draft.hpp"

namespace aula::search::weekly::local {

class SumTally {
 public:
  SumTally(const Draft& draft, const model::Rule& rule);

  /// For an empty week.
  void clear();
  /// `guest` is a lifted lecture to be counted in at the place, or kNone.
  [[nodiscard]] Cost excess_with(int guest, const Place& place) const;
  /// After the lecture has entered (1) or left (-1) the place.
  void book(int lecture, const Place& place, int change);

 private:
  /// A rule, a course's block, or the weights of one course's lectures.
  struct Term {
    int sum;
    const model::Rule* rule = nullptr;
    int block = kNone;
    std::span<const model::Weight> weights{};
    Cost value = 0;
  };

  /// By how much the term grows as the lecture enters or leaves. A guest is not in the draft yet.
  [[nodiscard]] Cost growth(const Term& term, const model::Meeting& meeting, int change,
                            bool is_guest) const;

  const Draft& draft_;
  model::Limit limit_;
  std::vector<Term> terms_;
  std::unordered_map<int, std::vector<int>> terms_of_course_;
  std::vector<Cost> totals_;
  mutable std::vector<Cost> trial_totals_;
  mutable model::Schedule gathered_;
};

}  // namespace aula::search::weekly::local
