#pragma once

#include <gecode/int.hh>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula {

/// The whole timetable model inside a Gecode space of your own. Keep it as a member and update it
/// like a variable. No symmetry is broken, so any constraint on these variables is sound.
class GecodeTimetable {
 public:
  /// Which lecture the variables at one position describe. A course with splits or a daily range
  /// has one position for each day, without an index. A lecture has one for each of its choices of
  /// teacher and weeks, all but one absent, and a further one for each further room.
  struct Lecture {
    std::string course;
    std::optional<int> index;
  };

  /// For the space's copy constructor, which then calls update().
  GecodeTimetable() = default;
  /// Throws Error for a faulty problem, or one whose costs could exceed Gecode's integers.
  GecodeTimetable(Gecode::Space& home, const Problem& problem);
  void update(Gecode::Space& home, GecodeTimetable& other);

  [[nodiscard]] const std::vector<Lecture>& lectures() const;
  // By position in lectures(). An absent lecture has length 0 and -1 for the rest.
  [[nodiscard]] const Gecode::IntVarArray& days() const { return days_; }
  [[nodiscard]] const Gecode::IntVarArray& starts() const { return starts_; }
  [[nodiscard]] const Gecode::IntVarArray& lengths() const { return lengths_; }
  /// Positions in Problem::rooms; -1 for no room.
  [[nodiscard]] const Gecode::IntVarArray& rooms() const { return rooms_; }
  [[nodiscard]] const Gecode::IntVar& cost() const { return cost_; }

  /// Posts a branching that decides all of the model, cheap times and rooms first.
  void branch(Gecode::Space& home) const;
  /// Once all variables are assigned.
  [[nodiscard]] Timetable timetable() const;

 private:
  struct Shared;

  std::shared_ptr<const Shared> shared_;
  Gecode::IntVarArray days_;
  Gecode::IntVarArray starts_;
  Gecode::IntVarArray lengths_;
  Gecode::IntVarArray rooms_;
  Gecode::IntVar cost_;
  Gecode::IntVarArray decisions_;
  Gecode::BoolVarArray literals_;
};

}  // namespace aula
