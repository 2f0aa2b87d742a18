#pragma once

// The lectures and their present places, which every part of the state reads.

#include <span>
#include <vector>

#include "cp/random.hpp"
#include "model/weekly/rules/rules.hpp"
#include "search/weekly/local/ledger.hpp"
#include "search/weekly/local/starts.hpp"

namespace aula::search::weekly::local {

/// Which parts of the problem a state looks after.
struct Scope {
  bool has_prices = true;     ///< Else only the required rules count.
  bool counts_rooms = false;  ///< Else each lecture has a room of its own.
  double step = 1;            ///< The step of cost that the search works at.
};

struct Draft {
  struct Lecture {
    const Starts* starts;
    int course;
    int index;
    int length;

    friend bool operator==(const Lecture&, const Lecture&) = default;
  };

  Draft(const encoding::Blueprint& source, Scope own_scope)
      : blueprint(source),
        instance(source.instance),
        scope(own_scope),
        grid(instance),
        ledger(grid, 2 * scope.step) {}

  [[nodiscard]] int size() const { return static_cast<int>(lectures.size()); }
  [[nodiscard]] bool is_placed(int lecture) const { return places[lecture].slots != 0; }
  [[nodiscard]] Place place(int lecture, Start start, int room = kNone) const {
    return {model::slot_run(start.slot, lectures[lecture].length), start, room};
  }
  [[nodiscard]] Place place(const model::Meeting& meeting, int lecture) const {
    return place(lecture,
                 {static_cast<std::int16_t>(meeting.day), static_cast<std::int16_t>(meeting.start)},
                 meeting.room);
  }
  [[nodiscard]] model::Meeting meeting(int lecture, const Place& place) const {
    const Lecture& own = lectures[lecture];
    return {own.course, own.index, place.start.day, place.start.slot, own.length, place.room};
  }
  [[nodiscard]] model::Meeting meeting(int lecture) const {
    return meeting(lecture, places[lecture]);
  }

  /// Whether this state keeps the rule. With counted rooms, only soft rules may read them.
  [[nodiscard]] bool keeps(const model::Rule& rule) const {
    return !has(rule, model::kFolded) && (rule.required || scope.has_prices) &&
           !(scope.counts_rooms && rule.reads_rooms);
  }

  /// Visits the lectures of the courses that are in the week.
  template <typename Visit>
  void for_each_placed(std::span<const int> courses, Visit visit) const {
    for (const int course : courses) {
      for (int lecture = first_of[course]; lecture < first_of[course + 1]; ++lecture) {
        if (is_placed(lecture)) visit(lecture);
      }
    }
  }

  const encoding::Blueprint& blueprint;
  const model::Instance& instance;
  Scope scope;
  Grid grid;
  Ledger ledger;
  std::vector<Lecture> lectures;  ///< Course by course.
  std::vector<int> first_of;      ///< By course, and one more.
  std::vector<Place> places;
};

/// Keeps one of the lectures that it is shown, each with the same chance.
class Lottery {
 public:
  explicit Lottery(cp::Random& random) : random_(random) {}

  void enter(int lecture) {
    if (++entries_ == 1 || random_.below(entries_) == 0) winner_ = lecture;
  }
  /// kNone if there was no entry.
  [[nodiscard]] int winner() const { return winner_; }

 private:
  cp::Random& random_;
  int entries_ = 0;
  int winner_ = kNone;
};

}  // namespace aula::search::weekly::local
