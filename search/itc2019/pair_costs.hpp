#pragma once

// What two classes cost together by their times: all their links, and the students whom they must
// share, added up in one table. Travel is taken to need no time, so no entry is too high.

#include <vector>

#include "search/itc2019/kind.hpp"

namespace aula::search::itc2019 {

class PairCosts {
 public:
  /// For times that a required link forbids: above any cost, and small enough to add up.
  static constexpr Cost kForbidden = Cost{1} << 55U;

  struct Pair {
    int first;  ///< The smaller.
    int second;
    std::vector<Link> links{};  ///< As the first sees them, with like ones as one.
    Cost conflict = 0;          ///< What students pay if the two overlap.
  };

  explicit PairCosts(const Blueprint& blueprint);

  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }
  /// Times count in the classes' domains.
  [[nodiscard]] Cost at(const Pair& pair, int first_time, int second_time) const;
  /// The least entry, and adds what that took to `work`.
  Cost least(const Pair& pair, Work& work) const;
  /// The least that its links on rooms cost.
  Cost least_for_rooms(const Pair& pair, Work& work) const;

 private:
  const Blueprint& blueprint_;
  std::vector<Pair> pairs_;
};

}  // namespace aula::search::itc2019
