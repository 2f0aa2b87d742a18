#pragma once

#include <array>

#include "cp/random.hpp"
#include "search/weekly/local_rules.hpp"

namespace aula::search::weekly {

/// Some meetings and their new places, all on at most two days.
struct Move {
  static constexpr int kMostChanges = 16;
  static constexpr int kAnyRoom = -2;

  struct Change {
    int meeting;
    int day;
    int start;
    int room;
  };

  void add(Change change) { changes[size++] = change; }
  [[nodiscard]] std::span<Change> all() { return {changes.data(), changes.data() + size}; }
  [[nodiscard]] bool includes(int meeting) const {
    for (int at = 0; at < size; ++at) {
      if (changes[at].meeting == meeting) return true;
    }
    return false;
  }

  std::array<Change, kMostChanges> changes;  // Too hot to clear.
  int size = 0;
  int first_day = 0;
  int second_day = 0;
  bool changes_times = true;
};

/// A valid schedule that stays valid, with bit masks that price a move without making it.
class LocalState {
 public:
  explicit LocalState(const encoding::Blueprint& blueprint);

  void load(model::Schedule schedule, Cost cost);
  [[nodiscard]] const model::Schedule& schedule() const { return meetings_; }
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] const Places& places(int meeting) const { return *places_[meeting]; }
  /// The positions of a course's meetings, from the first to one past the last.
  [[nodiscard]] std::pair<int, int> meetings_of(int course) const {
    return {first_of_course_[course], first_of_course_[course + 1]};
  }
  /// The meeting in the room at that time, or kNone.
  [[nodiscard]] int occupant(int room, int day, int slot) const {
    return occupant_[(day * width_ + slot) * room_count_ + room];
  }
  [[nodiscard]] Cost time_price(int meeting, int day, int start) const {
    return start < 0 || start >= width_ ? kForbidden
                                        : places_[meeting]->time_price[day * width_ + start];
  }

  /// Visits the meetings that the changed one may not overlap, and would, until `visit` says no.
  template <typename Visit>
  [[nodiscard]] bool for_each_obstacle(const Move::Change& change, Visit visit) const {
    const model::Meeting& meeting = meetings_[change.meeting];
    const std::uint64_t* const conflicts = rules_.conflicts(meeting.course);
    const int words = rules_.words();
    for (int slot = change.start; slot < change.start + meeting.length; ++slot) {
      const int first_word = (change.day * width_ + slot) * words;
      for (int word = 0; word < words; ++word) {
        for (std::uint64_t hits = present_[first_word + word] & conflicts[word]; hits != 0;
             hits &= hits - 1) {
          int other = first_of_course_[word * 64 + std::countr_zero(hits)];
          while (meetings_[other].day != change.day ||
                 !model::has_slot(meetings_[other].slots(), slot)) {
            ++other;
          }
          if (!visit(other)) return false;
        }
      }
    }
    return true;
  }

  /// Makes the move if the result is valid and costs at most `allowance` more. The move must hold
  /// every obstacle of its changes, and only starts that are not forbidden.
  bool attempt(Move& move, Cost allowance);

 private:
  struct Calendar {
    std::uint32_t stamp = 0;
    int lecture_count = 0;
    std::array<model::DayMask, 2> toggled{};
    Cost week_price = 0;
    Cost new_week_price = 0;
  };

  bool collides(Move& move) const;
  Cost price_calendars(Move& move);
  [[nodiscard]] Cost hoped_saving(Move& move) const;
  [[nodiscard]] Cost room_price(int at, const model::Meeting& meeting) const;
  [[nodiscard]] int best_free_room(int at, const model::Meeting& meeting, int old_room) const;
  Cost enter_room(int at);
  Cost leave_room(int at);
  bool reseat(Move& move, Cost& delta, int& seated);
  Cost price_other_rules(Move& move);
  [[nodiscard]] Cost other_rule_price(int rule);
  [[nodiscard]] Cost block_price(int course) const;
  void mark(int at, const model::Meeting& meeting, bool present);
  void commit(Move& move);

  const model::Instance& instance_;
  bool rooms_matter_;
  int days_;
  int width_;
  int room_count_;
  LocalRules rules_;

  model::Schedule meetings_;
  Cost cost_ = 0;
  std::vector<const Places*> places_;
  std::vector<int> first_of_course_;
  std::vector<std::uint64_t> present_;     // By slot, the set of courses that meet.
  std::vector<int> occupant_;              // By slot and room.
  std::vector<model::DayMask> room_busy_;  // By day and room, closed slots included.
  std::vector<int> room_uses_;             // By course and room.
  std::vector<int> rooms_used_;            // By course.
  std::vector<Calendar> calendars_;
  std::vector<model::DayMask> busy_;  // By calendar and day.
  std::vector<Cost> rule_price_;      // By rule, for those evaluated from the meetings.
  std::vector<Cost> block_price_;     // By course.

  // Scratch for the move in hand.
  std::uint32_t stamp_ = 0;
  std::vector<int> touched_;
  std::array<model::Meeting, Move::kMostChanges> before_;
  std::vector<std::pair<Cost*, Cost>> repriced_;
  model::Schedule gathered_;
};

}  // namespace aula::search::weekly
