#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_rule(Encoding& encoding, const model::Rule& rule) {
  using enum model::RuleKind;
  // clang-format off
  switch (rule.kind) {
    case MaxDayLength:      return post_max_day_length(encoding, rule);
    case NoGaps:            return post_no_gaps(encoding, rule);
    case NoIsolated:        return post_no_isolated(encoding, rule);
    case HalfDay:           return post_half_day(encoding, rule);
    case MaxDays:           return post_max_days(encoding, rule);
    case MinDays:           return post_min_days(encoding, rule);
    case DifferentDays:     return post_different_days(encoding, rule);
    case SameStart:         return post_same_start(encoding, rule);
    case SameRoom:          return post_max_rooms(encoding, rule, 1);
    case NoElectiveOverlap: return post_no_elective_overlap(encoding, rule);
    case DoubleLectures:    return post_double_lectures(encoding, rule);
    case NoTravel:          return post_no_travel(encoding, rule);
    case MaxDayLoad:
    case MinDayLoad:
    case Measure:           return post_measure(encoding, rule);
    case MaxLectures:
    case MinLectures:       return post_lecture_count(encoding, rule);
    case MaxAtOnce:         return post_max_at_once(encoding, rule);
    case MaxRooms:          return post_max_rooms(encoding, rule, rule.limit);
    case Grouped:           return post_grouped(encoding, rule);
    case Relation:          // See post_relations.
    case RoomCapacity:      // These three are part of each lecture's places and their prices.
    case StartsWithin:
    case InRooms:           return;
  }
  // clang-format on
}

}  // namespace aula::encoding
