#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_rule(Encoding& encoding, const model::Rule& rule) {
  using enum model::RuleKind;
  // clang-format off
  switch (rule.kind) {
    case MaxDayLength:      return post_max_day_length(encoding, rule);
    case MaxDayLoad:        return post_max_day_load(encoding, rule);
    case MinDayLoad:        return post_min_day_load(encoding, rule);
    case NoGaps:            return post_no_gaps(encoding, rule);
    case NoIsolated:        return post_no_isolated(encoding, rule);
    case HalfDay:           return post_half_day(encoding, rule);
    case MaxDays:           return post_max_days(encoding, rule);
    case MinDays:           return post_min_days(encoding, rule);
    case DifferentDays:     return post_different_days(encoding, rule);
    case SameStart:         return post_same_start(encoding, rule);
    case SameRoom:          return post_same_room(encoding, rule);
    case RoomCapacity:      return;  // Part of each lecture's suitable rooms and their prices.
    case NoElectiveOverlap: return post_no_elective_overlap(encoding, rule);
    case DoubleLectures:    return post_double_lectures(encoding, rule);
    case NoTravel:          return post_no_travel(encoding, rule);
    default:                return;
  }
  // clang-format on
}

}  // namespace aula::encoding
