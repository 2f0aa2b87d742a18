#pragma once

// A gauge keeps a rule that is judged a day at a time: every measure, and whatever else adds up
// over the days. It remembers each day's value, so a move asks only about the day that it changes.
//
// A soft limit on the worst day needs more care: shortening one of two long days gains nothing, and
// its penalty is often too heavy to pass through. So the search settles on an excess to pay for,
// and treats that as a required limit. It raises it when holding it weighs more than the penalty,
// and lowers it when the next lower one has come to weigh less.

#include "model/weekly/rules/measures.hpp"
#include "search/weekly/local/calendars.hpp"

namespace aula::search::weekly::local {

class Gauges {
 public:
  Gauges(Draft& draft, Calendars& calendars);

  /// Returns whether the rule is one for a gauge.
  bool adopt(const model::Rule& rule);
  /// Empties the week.
  void reset();

  [[nodiscard]] bool binds(int course) const {
    return !of_course_[course].on_times.empty() || !of_course_[course].by_week.empty() ||
           reads_rooms_of(course);
  }
  /// Whether weigh_time() has anything to add to weigh_week().
  [[nodiscard]] bool weighs_singly(int course) const {
    return !of_course_[course].on_times.empty();
  }
  [[nodiscard]] bool reads_rooms_of(int course) const {
    return !of_course_[course].on_rooms.empty();
  }
  /// Adds the rules that read no more than the busy slots.
  void weigh_week(int lecture, WeekWeights& week);
  /// The most that weigh_time() can save.
  [[nodiscard]] double hope(int course) const { return hope(of_course_[course].on_times); }
  [[nodiscard]] double hope_in_week(int course) const { return hope(of_course_[course].by_week); }
  [[nodiscard]] double weigh_time(int lecture, const Place& place, double most) const;
  [[nodiscard]] double weigh_room(int lecture, const Place& place, double most) const;
  /// After the lecture has entered (1) or left (-1) the place, in the draft and the calendars.
  double book(int lecture, const Place& place, int change);

  void blame(int index, Lottery& lottery, cp::Random& random) const;
  void raise(int index, Rise rise);
  /// Adapts the weights of a limit on the worst day, and the excess that is paid for. Appends the
  /// lectures on the days beyond that.
  void strain(int index, Rise rise, std::vector<int>& lectures);
  /// For a soft limit on the worst day, the account that has its weights. Else a soft one.
  [[nodiscard]] Account strain_account(int index) const { return gauges_[index].strain; }
  /// Visits the accounts of the course's rules, with the gauge's number and its excess.
  template <typename Visit>
  void for_each_account(int course, Visit visit) const {
    for (const std::vector<int>* list : {&of_course_[course].by_week, &of_course_[course].on_times,
                                         &of_course_[course].on_rooms}) {
      for (const int index : *list) visit(gauges_[index].account, index, gauges_[index].excess);
    }
  }

 private:
  using Day = model::Day<DayMask>;
  enum class Reads : std::uint8_t { Masks, Buildings, Starts, Meetings };

  struct Gauge {
    DayMask (*marks)(const Day&);
    model::Setting setting;
    Account account;
    Account strain;
    int paid_for;  // The excess of a day that `strain` lets be.
    model::Limit limit;
    int calendar;
    int total;  // Of the shares or, under Fold::Days, the days that have one.
    int excess;
    int stays;  // Its calendar's first entry in stays_.
    Reads reads;
    bool only_grows;
    const model::Rule* rule;
  };
  /// Rules that are alike in this share a gauge.
  struct Likeness {
    model::Demand demand;
    bool required;
    int calendar;
    std::ptrdiff_t alone;
    model::Week closed;
    std::vector<model::Break> breaks;

    friend auto operator<=>(const Likeness&, const Likeness&) = default;
  };
  struct Reading {
    int value = 0;
    int share = 0;
    int kind = 0;  // Days of one kind have the same share for the same busy slots.
  };
  struct DayWeights {
    float operator[](int day) const {
      return adapted == nullptr ? most : std::min(most, adapted[day]);
    }

    const float* adapted;
    float most;
  };
  struct OfCourse {
    std::vector<int> by_week;
    std::vector<int> on_times;  // Those that can fall come first.
    std::vector<int> on_rooms;
    std::vector<int> with_stays;  // One gauge for each calendar that has them.
  };

  [[nodiscard]] Gauge make_gauge(const model::Rule& rule, Reads reads);
  void enlist(int index);
  [[nodiscard]] static bool is_by_week(const Gauge& gauge);
  [[nodiscard]] int kind_of(int index, int day);
  /// Which of its account's weights is that of the day.
  [[nodiscard]] static int place_of(const Gauge& gauge, int day) {
    return gauge.limit.fold == model::Fold::EachDay ? day : 0;
  }
  [[nodiscard]] static int sign_of(const Gauge& gauge) {
    return gauge.limit.fold == model::Fold::Week && gauge.limit.is_minimum ? -1 : 1;
  }
  [[nodiscard]] DayWeights weights_of(const Gauge& gauge) const {
    if (gauge.account.is_required())
      return {draft_.ledger.weights(gauge.account), static_cast<float>(kNever)};
    return {gauge.strain.is_required() ? draft_.ledger.weights(gauge.strain) : nullptr,
            static_cast<float>(gauge.account.penalty)};
  }
  [[nodiscard]] float weight_on(const Gauge& gauge, int day) const {
    return weights_of(gauge)[day];
  }
  [[nodiscard]] static Reading read_mask(const Gauge& gauge, int day, DayMask busy);
  [[gnu::noinline]] float fill_shares(const Gauge& gauge, int day, DayMask busy, int length,
                                      float* row) const;
  [[nodiscard]] int building_of(const Place& place) const {
    return model::building_of(draft_.instance, place.room);
  }
  /// `guest` is a lifted lecture to be counted in at the place, or kNone.
  [[nodiscard]] Reading read(int index, const Place& place, int change, int guest) const;
  [[nodiscard]] int read_buildings(const Gauge& gauge, const Place& place, int guest) const;
  [[nodiscard]] int read_meetings(const Gauge& gauge, const Place& place, int guest) const;
  /// The total and the excess if that day had this share.
  [[nodiscard]] std::pair<int, int> fold(int index, int day, int share) const;
  [[nodiscard]] int fold_by_looking(int index, int day, int share, int total) const;
  [[nodiscard]] double weigh(int index, int lecture, const Place& place) const;
  [[nodiscard]] double hope(const std::vector<int>& gauges) const;
  double book_gauge(int index, const Place& place, int change);
  void book_stay(const Gauge& gauge, const Place& place, int change);

  Draft& draft_;
  Calendars& calendars_;
  int days_;
  std::vector<Gauge> gauges_;
  std::vector<Reading> readings_;  // By gauge and day.
  std::vector<OfCourse> of_course_;
  std::map<Likeness, int> known_;
  std::map<std::tuple<model::Demand, DayMask, DayMask, int>, int> kinds_;
  RowCache shares_;
  std::map<int, int> stays_of_calendar_;
  std::vector<std::vector<Day::Stay>> stays_;  // By calendar that has them, and day.
  mutable std::vector<Day::Stay> trial_stays_;
  mutable model::Schedule gathered_;
};

}  // namespace aula::search::weekly::local
