#pragma once

// A move evicts the classes that it must not overlap, and those look for new places. It may also
// evict classes that would merely cost much, which swaps two classes of one cohort, or moves a
// whole series that should keep one time and room.

#include "search/itc2019/state.hpp"
#include "search/local/annealing.hpp"

namespace aula::search::itc2019 {

/// Random moves of classes that keep a complete State valid. Students stay with their classes.
class ClassMoves {
 public:
  ClassMoves(State& state, std::uint64_t seed);

  /// From now on moves start from these classes; without any, from all that can move.
  void confine(std::vector<int> region);
  /// Makes one proposal, and takes it by Metropolis's rule.
  void try_any(double temperature);
  /// Looks for a move of the class that costs at most `allowance` more, and leaves it tentative.
  bool propose(int index, Cost allowance);
  [[nodiscard]] const std::vector<int>& movable() const { return movable_; }

 private:
  static constexpr std::size_t kMostInSeries = 20;

  struct Evicted {
    int index;
    Spot spot;
    Cost price;
  };
  struct Candidate {
    Spot spot;
    Cost rank = State::kBarred;
  };

  [[nodiscard]] const Domain& domain(int index) const { return state_.blueprint().domains[index]; }
  [[nodiscard]] Cost set_costs(int index) const;
  Cost free_room(Spot& spot, Cost most);
  bool relocate(int index, Cost allowance);
  bool displace(int index, Cost allowance);
  bool take(int index, Spot spot);
  Spot new_home(const Evicted& evicted, Cost most, bool may_evict);
  void try_time(int index, int time, Cost most, bool may_evict, Candidate& free, Candidate& taken);

  State& state_;
  const Parameters& parameters_;
  cp::Random random_;
  Allowances allowances_;
  std::vector<int> movable_;
  State::Probe probe_;
  std::vector<Evicted> evicted_;
  int vacated_pattern_ = 0;
};

}  // namespace aula::search::itc2019
