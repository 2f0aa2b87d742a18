#pragma once

// A calendar is the week of one set of courses: a teacher's, a track's, or that of any other
// subject of a rule. Subjects with the same courses share one. It counts the set's clashes and, so
// that the commonest soft rules cost a look-up each, it prices those too.

#include <map>

#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/row_cache.hpp"
#include "search/weekly/local/week_weights.hpp"

namespace aula::search::weekly::local {

class Calendars {
 public:
  explicit Calendars(Draft& draft);

  /// Whether the rule says just that no two of its subject's lectures share a day.
  static bool wants_different_days(const model::Instance& instance, const model::Rule& rule);
  /// Whether it limits the slots of the longest day.
  static bool limits_day_length(const model::Rule& rule);

  /// The calendar of these courses, which is made if need be.
  int of(const std::vector<int>& courses);
  /// Returns whether the rule is one that a calendar keeps itself.
  bool adopt(const model::Rule& rule);
  /// To be called once, after all rules have been shared out.
  void add_cliques();
  /// Empties the week.
  void reset();

  [[nodiscard]] DayMask busy(int calendar, int day) const { return use_.at(calendar, day).busy; }
  /// By day.
  [[nodiscard]] const Occupancy::Day* use(int calendar) const { return &use_.at(calendar, 0); }
  [[nodiscard]] const std::vector<int>& courses(int calendar) const {
    return *calendars_[calendar].courses;
  }

  /// Adds the tolls of the lecture's calendars, and the prices of their days.
  void weigh_week(int lecture, WeekWeights& week);
  /// Whether two lectures would clash with each other in these places.
  [[nodiscard]] bool clash(const model::Meeting& a, const model::Meeting& b) const;
  /// The lecture enters the week if Change is 1, and leaves it if -1. Returns the added weight.
  template <int Change>
  double book(int course, const Place& place);

  /// Visits the lectures that this one would clash with there, some more than once, until `visit`
  /// returns false. Returns whether it got to the end.
  template <typename Visit>
  bool for_each_obstacle(int lecture, const Place& place, Visit visit) const;
  void blame(int index, Lottery& lottery) const;
  void raise(int index, Rise rise);

  [[nodiscard]] const std::vector<int>& of_course(int course) const { return of_course_[course]; }
  [[nodiscard]] Account clashes(int calendar) const { return calendars_[calendar].clashes; }

 private:
  struct Calendar {
    /// The slots that a lecture takes up here. Where lectures must fall on different days, each
    /// takes the first slot of its day.
    [[nodiscard]] DayMask taken(DayMask slots) const { return is_daily ? 1 : slots; }

    Account clashes;                   // Soft and free if its courses may overlap.
    const Cost* day_prices = nullptr;  // By busy mask.
    int day_table = 0;                 // The number of those.
    bool is_daily = false;
    const std::vector<int>* courses = nullptr;
    std::vector<const model::Rule*> day_rules;
  };

  int find_or_add(const std::vector<int>& courses, bool is_daily);
  void forbid_clashes(int calendar);
  void add_day_prices(Calendar& calendar);
  [[gnu::noinline]] float fill_day_prices(const Calendar& calendar, DayMask busy, int length,
                                          float* row) const;

  Draft& draft_;
  std::map<std::pair<std::vector<int>, bool>, int> known_;
  std::vector<Calendar> calendars_;
  std::vector<std::vector<int>> of_course_;
  std::map<std::vector<std::pair<model::Demand, Cost>>, std::pair<int, std::vector<Cost>>>
      day_prices_;
  RowCache day_rows_;
  Occupancy use_;
};

template <int Change>
double Calendars::book(int course, const Place& place) {
  const int day = place.start.day;
  double weight = 0;
  Cost price = 0;
  for (const int index : of_course_[course]) {
    const Calendar& calendar = calendars_[index];
    const DayMask before = busy(index, day);
    const DayMask slots = calendar.taken(place.slots);
    const DayMask shared =
        Change > 0 ? use_.add(index, day, slots) : use_.remove(index, day, slots);
    weight += draft_.ledger.book_slots(calendar.clashes, day, shared, Change);
    if (calendar.day_prices != nullptr)
      price += calendar.day_prices[busy(index, day)] - calendar.day_prices[before];
  }
  return weight + draft_.ledger.pay(price);
}

template <typename Visit>
bool Calendars::for_each_obstacle(int lecture, const Place& place, Visit visit) const {
  const Place& own = draft_.places[lecture];
  const int day = place.start.day;
  for (const int index : of_course_[draft_.lectures[lecture].course]) {
    const Calendar& calendar = calendars_[index];
    const Occupancy::Day& use = use_.at(index, day);
    const DayMask alone = own.start.day == day ? calendar.taken(own.slots) & ~use.crowded : 0;
    DayMask shared = use.busy & ~alone & calendar.taken(place.slots);
    if (shared == 0 || !calendar.clashes.is_required()) continue;
    for (auto course = calendar.courses->begin(); shared != 0 && course != calendar.courses->end();
         ++course) {
      for (int other = draft_.first_of[*course]; other < draft_.first_of[*course + 1]; ++other) {
        const Place& rival = draft_.places[other];
        if (rival.start.day != day || (calendar.taken(rival.slots) & shared) == 0 ||
            other == lecture)
          continue;
        if (!visit(other)) return false;
        shared &= ~calendar.taken(rival.slots) | use.crowded;
      }
    }
  }
  return true;
}

}  // namespace aula::search::weekly::local
