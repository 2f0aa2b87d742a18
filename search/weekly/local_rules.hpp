#pragma once

// An instance's rules, arranged so that local search can price a move in a few table look-ups.

#include <array>
#include <map>
#include <vector>

#include "encoding/weekly/blueprint.hpp"
#include "model/weekly/rules.hpp"

namespace aula::search::weekly {

/// What breaking a required rule costs: more than any timetable, yet safe to add up a few times.
constexpr Cost kForbidden = Cost{1} << 55U;

inline Cost price_of(const model::Rule& rule, Cost excess) {
  return rule.required ? (excess > 0 ? kForbidden : 0) : rule.penalty * excess;
}

/// The rules on one set of courses that never overlap, as functions of its busy masks.
struct MaskRules {
  struct WeekRule {
    model::Rule rule;
    decltype(model::RuleDefinition::week_excess) excess;
  };

  [[nodiscard]] Cost day_price(model::DayMask busy) const {
    return day_table != nullptr ? day_table[busy] : compute_day_price(busy);
  }
  [[nodiscard]] Cost compute_day_price(model::DayMask busy) const;
  [[nodiscard]] Cost week_price(std::span<const model::DayMask> busy, int lecture_count) const {
    Cost price = 0;
    for (const WeekRule& entry : week_rules) {
      price += price_of(entry.rule, entry.excess(busy, entry.rule.limit, lecture_count));
      if (price >= kForbidden) break;
    }
    return price;
  }

  const Cost* day_table = nullptr;  ///< By mask, when days are short enough.
  std::vector<model::Rule> day_rules;
  std::vector<WeekRule> week_rules;
};

/// Where lectures of one course, need and length may go, and at what price.
struct Places {
  struct Start {
    int day;
    int slot;
  };

  std::vector<Start> starts;
  std::vector<Cost> time_price;  ///< By slot of the week; kForbidden where it cannot start.
  std::vector<int> rooms;        ///< Cheapest first, then smallest first.
  std::vector<Cost> room_price;  ///< By room, less what depends on time; kForbidden if unsuitable.
};

class LocalRules {
 public:
  struct CourseRules {
    std::vector<int> calendars;  ///< Indices into calendars().
    std::vector<int> others;     ///< Rules that have to be evaluated from the meetings.
    Cost per_extra_room = 0;
    bool room_price_depends_on_time = false;
    bool has_blocks = false;
  };

  explicit LocalRules(const encoding::Blueprint& blueprint);
  LocalRules(const LocalRules&) = delete;
  LocalRules& operator=(const LocalRules&) = delete;

  [[nodiscard]] const std::vector<MaskRules>& calendars() const { return calendars_; }
  [[nodiscard]] const CourseRules& of_course(int course) const { return courses_[course]; }
  const Places& places(const model::Meeting& meeting);

  /// Sets of courses are bit sets of this many words.
  [[nodiscard]] int words() const { return words_; }
  /// The courses that may not overlap this one, itself included.
  [[nodiscard]] const std::uint64_t* conflicts(int course) const {
    return &conflicts_[static_cast<std::size_t>(course) * words_];
  }
  [[nodiscard]] bool in_conflict(int a, int b) const {
    return model::has_slot(conflicts(a)[b / 64], b % 64);
  }

 private:
  void add_rule(int index, std::map<std::vector<int>, int>& calendar_of_courses);
  void add_mask_rule(const model::Rule& rule, std::map<std::vector<int>, int>& calendar_of_courses);
  void add_day_tables();

  const model::Instance& instance_;
  int words_;
  std::vector<std::uint64_t> conflicts_;
  std::vector<MaskRules> calendars_;
  std::vector<CourseRules> courses_;
  std::map<std::vector<Cost>, std::vector<Cost>> day_tables_;
  std::map<std::array<int, 5>, Places> places_;
};

}  // namespace aula::search::weekly
