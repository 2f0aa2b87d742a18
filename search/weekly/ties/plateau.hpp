#pragma once

// A valid timetable that changes only into others of exactly its cost. A change lifts lectures,
// puts them at other times, and is then kept or undone.

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "cp/random.hpp"
#include "model/weekly/parts/links.hpp"

namespace aula::search::weekly::ties {

class Plateau {
 public:
  struct Moved {
    int lecture;
    model::Meeting was;
  };

  Plateau(const model::Instance& instance, model::Schedule schedule);

  /// A lifted lecture has no day.
  [[nodiscard]] const model::Schedule& schedule() const { return schedule_; }
  /// The lectures of the change, in the order of their lifting.
  [[nodiscard]] const std::vector<Moved>& moved() const { return moved_; }
  [[nodiscard]] bool has_moved(int lecture) const { return is_moved_[lecture]; }
  [[nodiscard]] const std::vector<int>& lectures_of(int course) const { return of_course_[course]; }
  /// For each rule that relates the lecture to a few others: all of them.
  [[nodiscard]] const std::vector<const std::vector<int>*>& circles_of(int lecture) const {
    return circles_of_course_[schedule_[lecture].course];
  }

  void lift(int lecture);
  /// Gives a lifted lecture a time at which it may start, but no room yet.
  void put(int lecture, int day, int start);
  /// The lectures that may not be where the meeting is, for their people or, if asked, its room.
  const std::vector<int>& in_the_way(const model::Meeting& meeting, bool of_room);

  /// Seats the moved lectures and keeps the change if that is valid at the same cost. Else undoes
  /// it.
  bool settle(cp::Random& random);
  void undo();

  /// The lectures visited since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  [[nodiscard]] std::vector<int>& guests(int room, int day) {
    return guests_[room * instance_.days + day];
  }
  [[nodiscard]] bool takes_room(const model::Meeting& meeting) const;
  [[nodiscard]] bool share_room(const model::Meeting& meeting, int guest) const;
  void enter(int lecture, int room);
  void leave(int lecture);
  bool try_room(int lecture, int room);
  bool seat_elsewhere(int lecture);
  bool seat_by_eviction(int lecture, cp::Random& random);
  bool seat_all(cp::Random& random);
  const model::Schedule& gather(const std::vector<int>& lectures);
  std::optional<Cost> price_change();
  bool rules_offset(Cost change);

  const model::Instance& instance_;
  model::Links links_;
  model::Schedule schedule_;
  std::vector<std::vector<int>> of_course_;
  std::vector<std::vector<int>> of_clique_;
  std::vector<std::vector<int>> of_subject_;  // Empty without a rule.
  std::vector<std::vector<int>> rules_of_course_;
  std::vector<std::vector<const std::vector<int>*>> circles_of_course_;
  std::vector<std::vector<int>> guests_;  // By room and day.
  std::vector<Cost> rule_costs_;
  std::vector<Cost> block_costs_;  // By course.

  std::vector<Moved> moved_;
  std::vector<bool> is_moved_;
  std::vector<int> obstacles_;
  std::vector<int> touched_;
  std::vector<std::pair<Cost*, Cost>> new_costs_;
  model::Schedule gathered_;
  std::int64_t work_ = 0;
};

}  // namespace aula::search::weekly::ties
