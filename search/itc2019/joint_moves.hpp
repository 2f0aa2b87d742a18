#pragma once

// A class moves, and its students follow. Nearly any new time gives some of its students a
// conflict, so a move alone seldom pays. But where a course has several classes to choose from,
// most of those students could swap their conflict away. So these moves take such conflicts
// lightly, try to mend them, and are judged by what is left.

#include "search/itc2019/class_moves.hpp"
#include "search/itc2019/student_moves.hpp"

namespace aula::search::itc2019 {

class JointMoves {
 public:
  JointMoves(State& state, ClassMoves& classes, StudentMoves& students, std::uint64_t seed);

  /// Makes one proposal, and takes it by Metropolis's rule.
  void try_any(double temperature);

 private:
  /// Two seats of one student, whose classes conflict.
  struct Conflict {
    int seat;
    int other_seat;
  };

  void price_in_full();
  void list_conflicts();
  void mend_conflicts(Cost budget);
  [[nodiscard]] bool is_conflict(Conflict conflict) const;

  State& state_;
  ClassMoves& classes_;
  StudentMoves& students_;
  const Sectioning& sectioning_;
  const Instance& instance_;
  cp::Random random_;
  Allowances allowances_;
  State::Probe probe_;
  std::vector<std::pair<int, Spot>> moved_;
  std::vector<Conflict> conflicts_;
};

}  // namespace aula::search::itc2019
