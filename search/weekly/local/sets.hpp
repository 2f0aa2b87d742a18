#pragma once

// The rules that have to see all of a set's lectures at once, and each course's blocks. The
// evaluator's own functions judge them, so any rule can be kept here, if slowly.

#include <memory>

#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/room_tally.hpp"
#include "search/weekly/local/sum_tally.hpp"

namespace aula::search::weekly::local {

class Sets {
 public:
  explicit Sets(Draft& draft);

  void adopt(const model::Rule& rule);
  /// Empties the week.
  void reset();

  [[nodiscard]] bool binds(int course) const {
    return !of_course_[course].on_times.empty() || reads_rooms_of(course);
  }
  [[nodiscard]] bool reads_rooms_of(int course) const {
    return !of_course_[course].on_rooms.empty();
  }
  /// The most that placing a lecture of the course can save on the rules that read times only.
  [[nodiscard]] double hope(int course) const;
  [[nodiscard]] double weigh_time(int lecture, const Place& place) const;
  [[nodiscard]] double weigh_room(int lecture, const Place& place) const;
  /// After the lecture has entered (1) or left (-1) the place.
  double book(int lecture, const Place& place, int change);

  /// Steers the soft rules that count rooms, from now until reset().
  void adapt(const RoomSteering& steering);

  void blame(int set, Lottery& lottery) const;
  /// Visits the accounts of the course's rules, with the set's number and its excess.
  template <typename Visit>
  void for_each_account(int course, Visit visit) const {
    for (const auto* list : {&of_course_[course].on_times, &of_course_[course].on_rooms}) {
      for (const int index : *list) visit(sets_[index].account, index, sets_[index].excess);
    }
  }

 private:
  enum class Judge : std::uint8_t { Evaluator, RoomCount, BlockFit, BlockPrice };

  struct Set {
    Judge judge;
    const model::Rule* rule;
    std::span<const int> courses;
    Account account{};
    RoomTally rooms{0};  // For RoomCount.
    Cost excess = 0;
    std::unique_ptr<SumTally> sums{};  // For a rule that lists its sums.
  };
  struct OfCourse {
    std::vector<int> on_times;
    std::vector<int> on_rooms;
  };

  void add(Set set, bool reads_rooms);
  /// `guest` is a lifted lecture to be counted in at the place, or kNone.
  [[nodiscard]] Cost excess(const Set& set, int guest, const Place& place) const;
  [[nodiscard]] double weigh(const std::vector<int>& sets, int lecture, const Place& place) const;

  Draft& draft_;
  std::vector<int> with_blocks_;
  std::vector<Set> sets_;
  std::vector<OfCourse> of_course_;
  mutable model::Schedule gathered_;
};

}  // namespace aula::search::weekly::local
