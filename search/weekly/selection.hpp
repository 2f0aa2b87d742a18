#pragma once

#include "cp/random.hpp"
#include "encoding/weekly/blueprint.hpp"
#include "search/parameters.hpp"

namespace aula::search::weekly {

/// Chooses the meetings that an LNS step frees. Each choice grows outwards from a meeting that has
/// a part in the cost, since only its surroundings can make room for it.
class Selection {
 public:
  enum Selector {
    Subjects,        ///< All the meetings of related groups and teachers.
    SubjectsOnDays,  ///< The same, but on two or three days only, and so more of them.
    Courses,         ///< A walk from course to conflicting course.
    Obstacles,       ///< Whatever holds the places that the chosen meetings could go to.
    Hours,           ///< All the meetings at a few times of the week.
    Rooms,           ///< All the meetings in a few rooms, with the rest of their courses.
    SelectorCount,
  };

  Selection(const encoding::Blueprint& blueprint, const Parameters& parameters, cp::Random& random)
      : blueprint_(blueprint),
        instance_(blueprint.instance),
        parameters_(parameters),
        random_(random) {}

  /// To be called when the schedule has changed; it must outlive the calls to choose().
  void look_at(const model::Schedule& schedule);
  /// One flag for each meeting, about `size` of them set.
  std::vector<bool> choose(Selector selector, int size);

 private:
  [[nodiscard]] bool full() const { return std::ssize(chosen_) >= size_; }
  void take(int meeting);
  void take_course(int course);
  int costly_meeting();
  const std::vector<int>* related_courses();
  void grow_by_subjects();
  void grow_by_courses();
  void grow_by_obstacles();
  void grow_by_hours();
  void grow_by_rooms();

  const encoding::Blueprint& blueprint_;
  const model::Instance& instance_;
  const Parameters& parameters_;
  cp::Random& random_;
  const model::Schedule* schedule_ = nullptr;
  std::vector<std::vector<int>> meetings_of_course_;
  std::vector<double> blame_;  // Running totals over the meetings.

  int size_ = 0;
  model::DayMask days_ = 0;
  std::vector<bool> free_;
  std::vector<int> chosen_;
};

}  // namespace aula::search::weekly
