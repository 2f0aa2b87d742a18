#pragma once

// A calendar is the week of one set of courses: a teacher's, a track's, or that of any other
// subject of a rule. Subjects with the same courses share one. It counts the set's clashes and, so
// that the commonest soft rules cost a look-up each, it prices those too.

#include <array>
#include <map>

#include "search/weekly/local/draft.hpp"
#include "search/weekly/local/occupancy.hpp"

namespace aula::search::weekly::local {

class Calendars {
 public:
  explicit Calendars(Draft& draft) : draft_(draft), of_course_(draft.instance.courses.size()) {}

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
  [[nodiscard]] const std::vector<int>& courses(int calendar) const {
    return *calendars_[calendar].courses;
  }

  /// Returns kNever as soon as the weight is sure to be above `most`.
  [[nodiscard]] double weigh(int course, const Place& place, double most) const;
  /// The lecture enters the week if Change is 1, and leaves it if -1. Returns the added weight.
  template <int Change>
  double book(int course, const Place& place);

  /// Visits the lectures that this one would clash with there, some more than once, until `visit`
  /// returns false. Returns whether it got to the end.
  template <typename Visit>
  bool for_each_obstacle(int lecture, const Place& place, Visit visit) const;
  void blame(int index, Lottery& lottery) const;
  /// Appends the lectures on the days that pay for their length.
  void list_on_long_days(const std::vector<int>& calendars, std::vector<int>& lectures) const;
  void set_overrun_weights(double weight);
  /// Has `nudge` adapt the weight, whether it is being paid, and its ceiling.
  template <typename Nudge>
  void adapt_day_lengths(const std::vector<int>& calendars, Nudge nudge);

  [[nodiscard]] const std::vector<int>& of_course(int course) const { return of_course_[course]; }
  [[nodiscard]] Account clashes(int calendar) const { return calendars_[calendar].clashes; }

 private:
  /// By the length of a day: in byte k, by how much it exceeds the limit plus k.
  using Overruns = std::array<std::uint64_t, model::kMaxSlotsPerDay + 1>;

  struct Calendar {
    /// The slots that a lecture takes up here. Where lectures must fall on different days, each
    /// takes the first slot of its day.
    [[nodiscard]] DayMask taken(DayMask slots) const { return is_daily ? 1 : slots; }

    Account clashes;                     // Soft and free if its courses may overlap.
    const Cost* day_prices = nullptr;    // By busy mask.
    const Overruns* overruns = nullptr;  // Set under a soft limit on the longest day.
    bool is_daily = false;
    std::uint64_t overrun = 0;  // Summed over the days.
    double overrun_weight = 0;
    double stretch_price = 0;
    const model::Rule* day_length = nullptr;
    const std::vector<int>* courses = nullptr;
    std::vector<const model::Rule*> day_rules;
  };

  int find_or_add(const std::vector<int>& courses, bool is_daily);
  void forbid_clashes(int calendar);
  bool adopt_day_length(const model::Rule& rule);
  void add_day_prices(Calendar& calendar);
  [[nodiscard]] static double overrun_weight(const Calendar& calendar, std::uint64_t overrun);
  double stretch(int index, int day, DayMask before);

  Draft& draft_;
  std::map<std::pair<std::vector<int>, bool>, int> known_;
  std::vector<Calendar> calendars_;
  std::vector<std::vector<int>> of_course_;  // Those with day prices first.
  std::map<int, Overruns> overruns_;
  std::map<std::vector<std::pair<model::Demand, Cost>>, std::vector<Cost>> day_prices_;
  Occupancy use_;
};

/// The longest day alone is paid for, so shortening one of two long days would gain nothing.
/// Instead: the best choice of an excess to pay for, plus a weight on all beyond it.
inline double Calendars::overrun_weight(const Calendar& calendar, std::uint64_t overrun) {
  double least = kNever;
  for (double paid = 0; paid < least; paid += calendar.stretch_price, overrun >>= 8U) {
    least = std::min(least, paid + calendar.overrun_weight * static_cast<int>(overrun & 0xFFU));
  }
  return least;
}

inline double Calendars::weigh(int course, const Place& place, double most) const {
  double weight = 0;
  for (const int index : of_course_[course]) {
    const Calendar& calendar = calendars_[index];
    const DayMask before = busy(index, place.start.day);
    const DayMask after = before | place.slots;
    if (calendar.day_prices != nullptr) {
      weight += static_cast<double>(calendar.day_prices[after] - calendar.day_prices[before]);
    } else if (weight > most) {
      return kNever;  // Only day prices can lower it.
    }
    if (const DayMask shared = before & calendar.taken(place.slots); shared != 0) {
      if (calendar.is_daily && draft_.scope.has_prices) return kNever;
      weight += draft_.ledger.weigh(calendar.clashes, model::count_slots(shared));
    }
    if (calendar.overruns == nullptr) continue;
    const std::uint64_t change = (*calendar.overruns)[model::day_length(after)] -
                                 (*calendar.overruns)[model::day_length(before)];
    if (change == 0) continue;
    weight += overrun_weight(calendar, calendar.overrun + change) -
              overrun_weight(calendar, calendar.overrun);
  }
  return weight;
}

template <int Change>
double Calendars::book(int course, const Place& place) {
  const int day = place.start.day;
  double weight = 0;
  Cost price = 0;
  for (const int index : of_course_[course]) {
    const Calendar& calendar = calendars_[index];
    const DayMask before = busy(index, day);
    const DayMask slots = calendar.taken(place.slots);
    const int shared = Change > 0 ? use_.add(index, day, slots) : use_.remove(index, day, slots);
    weight += draft_.ledger.book(calendar.clashes, Change * shared);
    const DayMask after = busy(index, day);
    if (calendar.day_prices != nullptr)
      price += calendar.day_prices[after] - calendar.day_prices[before];
    if (calendar.overruns != nullptr && (*calendar.overruns)[model::day_length(after)] !=
                                            (*calendar.overruns)[model::day_length(before)]) {
      weight += stretch(index, day, before);
    }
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

template <typename Nudge>
void Calendars::adapt_day_lengths(const std::vector<int>& calendars, Nudge nudge) {
  for (const int index : calendars) {
    Calendar& calendar = calendars_[index];
    if (calendar.overruns != nullptr)
      nudge(calendar.overrun_weight, calendar.overrun != 0, calendar.stretch_price);
  }
}

}  // namespace aula::search::weekly::local
