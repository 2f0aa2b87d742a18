#pragma once

// The cheapest times for a few classes, by branch and bound. Each class that has no time yet counts
// with its cheapest beside those that have, and the one with few times left and many pairs goes
// next.

#include <optional>
#include <vector>

#include "search/itc2019/pair_costs.hpp"

namespace aula::search::itc2019 {

class ClusterSearch {
 public:
  struct Answer {
    /// Above the cheapest times and the pairs' least entries. PairCosts::kForbidden if no times
    /// fit.
    Cost extra;
    std::vector<int> times;  ///< For the classes in their order.
  };

  /// `classes` are ascending.
  ClusterSearch(const Blueprint& blueprint, const std::vector<int>& classes);
  /// The pair is of two of them.
  void add(const PairCosts& costs, const PairCosts::Pair& pair, Cost least);

  /// It is known to cost `at_least`. Nothing if it would take more than `most` work in all.
  std::optional<Answer> solve(Cost at_least, Work most);
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Table {
    int other;
    std::vector<Cost> entries;  // By own time, and then the other's.
  };
  struct Member {
    std::vector<Cost> prices;  // Of its times, beside the members that have theirs.
    std::vector<Table> tables{};
    int time = kNone;
  };

  void book(const Member& member, int sign);
  void descend(Cost paid);

  const std::vector<int>& classes_;
  std::vector<Member> members_;
  Answer best_{PairCosts::kForbidden, {}};
  Cost at_least_ = 0;
  Work most_ = 0;
  Work work_ = 0;
};

/// So that all their forbidden entries add up to less than the largest number.
constexpr int kLargestCluster = 64;

}  // namespace aula::search::itc2019
