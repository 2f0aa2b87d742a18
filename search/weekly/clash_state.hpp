#pragma once

// Times without rooms, in which lectures may clash at a price. Dense weeks leave a valid timetable
// few moves, and heavy penalties leave it fewer; both become passable once they cost only a little
// more than the temperature. Each clique, pool, day-length rule and dear wish has its own price,
// which rises while it is being broken and sinks while it is not.

#include <array>
#include <map>

#include "search/weekly/local_rules.hpp"

namespace aula::search::weekly {

class ClashState {
 public:
  /// The weight of a move that is out of the question.
  static constexpr double kNever = 1e30;

  struct Start {
    model::DayMask slots;
    Cost price;
    float light;  ///< The part of the price that always counts in full.
    float heavy;
    std::int16_t day;
    std::int16_t slot;
    std::int16_t within_reach;  ///< How many starts cost no more than a little above this one.
  };

  /// Whether rooms are free of charge and every rule is a function of busy masks.
  static bool suits(const encoding::Blueprint& blueprint);

  /// `step` is the smallest step of cost.
  ClashState(const encoding::Blueprint& blueprint, double step);

  /// Takes a sorted schedule without clashes, and the lectures that are to move. The weights stay.
  void load(const model::Schedule& schedule, std::vector<int> region);
  [[nodiscard]] const std::vector<int>& region() const { return region_; }
  [[nodiscard]] bool may_move(int lecture) const { return lectures_[lecture].may_move; }
  /// Whether load() could be replaced by moving each meeting.
  [[nodiscard]] bool has_lengths_of(const model::Schedule& schedule) const;
  [[nodiscard]] int size() const { return static_cast<int>(lectures_.size()); }
  /// Its room is the one that it was loaded with.
  [[nodiscard]] model::Meeting meeting(int lecture) const;
  /// Whether nothing hard is broken, as far as counting rooms can tell.
  [[nodiscard]] bool is_valid() const { return faults_ == 0; }
  [[nodiscard]] Cost cost() const { return cost_; }

  /// Cheapest first.
  [[nodiscard]] const std::vector<Start>& starts(int lecture) const {
    return lectures_[lecture].kind->starts;
  }
  [[nodiscard]] const Start& start(int lecture) const { return *lectures_[lecture].start; }
  /// Null if the lecture cannot start then.
  [[nodiscard]] const Start* start_at(int lecture, int day, int slot) const;

  /// Takes the lecture out of the week, and returns the weight that it had there.
  double lift(int lecture);
  /// The weight that a lifted lecture would have; anything above `most` may be returned as kNever.
  [[nodiscard]] double weigh(int lecture, const Start& start, double most) const;
  void drop(int lecture, const Start& start);
  /// A lecture that would be in the way of this one there, or kNone.
  [[nodiscard]] int obstacle(int lecture, const Start& start, cp::Random& random) const;
  /// A lecture that has a part in something broken, or kNone if a few looks find none.
  [[nodiscard]] int culprit(cp::Random& random) const;

  /// Moves each weight of the region towards the one at which its rule is broken for this share of
  /// the time.
  void adapt(double broken_share, double least_weight);

 private:
  /// The slots in which more than 0, 1, 2 and 3 lectures are held.
  using Layers = std::array<model::DayMask, 4>;
  /// By the length of a day: in byte k, by how much it exceeds the limit plus k.
  using Overruns = std::array<std::uint64_t, model::kMaxSlotsPerDay + 1>;

  /// A set of courses that must not overlap, with its rules.
  struct Calendar {
    double weight = 0;
    const Overruns* overruns = nullptr;  // Set under a soft MaxDayLength.
    std::uint64_t overrun = 0;           // Summed over the days.
    double overrun_weight = 0;
    double stretch_price = 0;
    int faults = 0;
    bool has_other_rules = false;
    const model::Rule* day_length = nullptr;
    std::vector<model::Rule> other_rules;
    std::vector<int> lectures;
  };
  struct Pool {
    double weight = 0;
    int faults = 0;
    std::vector<int> rooms_left;  // By slot of the week.
    model::Week full;
  };
  /// What lectures of one course, need and length have in common.
  struct Kind {
    std::vector<Start> starts;
    std::vector<std::int16_t> by_slot;
    std::vector<int> pools;
  };
  struct Lecture {
    const Kind* kind;
    const Start* start;
    double heavy_share;
    model::Meeting loaded;
    bool may_move;
  };
  struct Burden {
    Cost price = 0;
    int faults = 0;
  };

  void add_calendars();
  void add_rule(Calendar& calendar, const model::Rule& rule);
  const Kind& kind_of(const model::Meeting& meeting);
  [[nodiscard]] static double overrun_weight(const Calendar& calendar, std::uint64_t overrun);
  [[nodiscard]] Cost stretch_cost(int calendar) const;
  [[nodiscard]] Burden other_burden(int calendar, int day, model::DayMask busy) const;
  double busy_changed(int index, int day, model::DayMask before);

  const encoding::Blueprint& blueprint_;
  const model::Instance& instance_;
  int days_;
  double step_;
  LocalRules rules_;
  std::map<int, Overruns> overruns_;
  std::map<const Places*, Kind> kinds_;
  std::vector<std::vector<int>> calendars_of_course_;
  std::vector<Calendar> calendars_;
  std::vector<Pool> pools_;

  std::vector<Lecture> lectures_;
  std::vector<int> region_;
  std::vector<int> region_calendars_;
  std::vector<Layers> layers_;             // By calendar and day.
  std::vector<model::DayMask> days_used_;  // By course, for those on different days.
  int faults_ = 0;
  Cost cost_ = 0;
};

}  // namespace aula::search::weekly
