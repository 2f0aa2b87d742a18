#include "encoding/weekly/rules/rules.hpp"

#include <algorithm>

#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sets.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::encoding {
namespace {

void post_set_rule(Encoding& encoding, const model::Rule& rule) {
  using enum model::SetRow;
  // clang-format off
  switch (static_cast<model::SetRow>(rule.row)) {
    case DifferentDays:     return post_different_days(encoding, rule);
    case SameStart:         return post_same_start(encoding, rule);
    case Rooms:             return post_max_rooms(encoding, rule);
    case NoElectiveOverlap: return post_no_elective_overlap(encoding, rule);
    case DoubleLectures:    return post_double_lectures(encoding, rule);
    case NoTravel:          return post_no_travel(encoding, rule);
    case AtOnce:            return post_max_at_once(encoding, rule, rule.limit.value);
    case Grouped:           return post_grouped(encoding, rule);
    case Pattern:           return post_pattern(encoding, rule);
    case OpenSection:       return post_open_section(encoding, rule);
    case BestSection:       return post_best_section(encoding, rule);
  }
  // clang-format on
}

/// Posts a measure that one of the tuned encodings states exactly; false if there is none.
bool post_tuned_measure(Encoding& encoding, const model::Rule& rule) {
  namespace measures = model::measures;
  using model::Fold;
  using model::is_measure;
  const model::Limit& limit = rule.limit;
  const model::Subject& subject = encoding.instance().subjects[rule.subject];
  if (rule.window != model::kNone || limit.period != 0 || !subject.breaks.empty()) return false;
  const bool adds_up_marks = !limit.is_minimum && limit.value == 0 &&
                             (limit.fold == Fold::EachDay || limit.fold == Fold::Week);
  const bool is_open = std::ranges::count(subject.closed, 0U) == std::ssize(subject.closed);
  if (is_measure<measures::Span>(rule) && !limit.is_minimum &&
      (limit.fold == Fold::WorstDay || (limit.fold == Fold::EachDay && rule.required))) {
    post_max_day_length(encoding, rule);
  } else if (is_measure<measures::Load>(rule) && !limit.is_minimum && limit.fold == Fold::Days &&
             limit.value == 0) {
    post_max_days(encoding, rule);
  } else if (is_measure<measures::Attendance>(rule) && limit.is_minimum &&
             limit.fold == model::Fold::Week) {
    post_min_days(encoding, rule);
  } else if (is_measure<measures::BothHalves>(rule) && adds_up_marks) {
    post_half_day(encoding, rule);
  } else if (is_measure<measures::Isolated>(rule) && adds_up_marks) {
    post_no_isolated(encoding, rule);
  } else if ((is_measure<measures::Idle>(rule) || (is_measure<measures::Gaps>(rule) && is_open)) &&
             adds_up_marks) {
    post_no_gaps(encoding, rule);
  } else {
    return false;
  }
  return true;
}

}  // namespace

void post_rules(Encoding& encoding, const std::vector<const model::Rule*>& rules) {
  std::vector<const model::Rule*> relations;
  for (const model::Rule* rule : rules) {
    encoding.heed_stop();
    if (rule->form == model::Form::Relation) {
      relations.push_back(rule);
      continue;
    }
    if (rule->form == model::Form::Set) {
      post_set_rule(encoding, *rule);
    } else if (is(*rule, model::SumRow::Lectures)) {
      post_lecture_count(encoding, *rule);
    } else if (rule->form == model::Form::Sum) {
      post_sum(encoding, *rule);
    } else if (!post_tuned_measure(encoding, *rule)) {
      post_measure(encoding, *rule);
    }
    encoding.attribute_costs(encoding.instance().subjects[rule->subject].courses);
  }
  post_relations(encoding, relations);
}

}  // namespace aula::encoding
