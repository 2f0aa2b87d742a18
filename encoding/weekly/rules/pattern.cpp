// Each part of a course with meeting patterns belongs to a pattern that is held in full.

#include <algorithm>
#include <map>

#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

/// Whether the course's parts are those of one of its free splits.
Lit is_split_freely(Encoding& encoding, int index) {
  const model::Course& course = encoding.instance().courses[index];
  if (course.free_splits.empty()) return cp::kFalse;
  std::map<int, Lits> days_by_length;
  for (const LectureVars& lecture : encoding.lectures(index)) {
    std::map<int, Lits> options;
    for (const cp::Interval option : lecture.time.options())
      options[option.length].push_back(lecture.time.takes(option));
    for (const auto& [length, own] : options)
      days_by_length[length].push_back(encoding.shared_one_of(own));
  }
  Lits ways;
  for (const std::vector<int>& split : course.free_splits) {
    for (const int length : split) days_by_length.try_emplace(length);
    Lits counts;
    for (const auto& [length, days] : days_by_length) {
      const auto count = static_cast<int>(std::ranges::count(split, length));
      counts.push_back(encoding.at_least(days, count, count + 1));
      counts.push_back(~encoding.at_least(days, count + 1, count + 1));
    }
    ways.push_back(encoding.shared_all_of(std::move(counts)));
  }
  return encoding.shared_any_of(std::move(ways));
}

}  // namespace

void post_pattern(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  const int index = instance.subjects[rule.subject].courses.front();
  if (!encoding.focus().decides(index)) return;
  // A course that chooses its parts has a lecture for each day.
  const std::vector<LectureVars>& days = encoding.lectures(index);
  const Lit is_free = is_split_freely(encoding, index);
  std::map<std::pair<int, int>, Lits> patterns_with;
  for (const model::MeetingPattern& pattern : instance.courses[index].patterns) {
    Lits asked;
    for (const LectureVars& day : days) asked.push_back(~day.time.present());
    for (const auto& [day, length] : pattern.parts)
      asked[day] = days[day].time.takes(cp::Interval{day * instance.width + pattern.start, length});
    const Lit is_held = encoding.shared_all_of(std::move(asked));
    for (const auto& [day, length] : pattern.parts)
      patterns_with[{day * instance.width + pattern.start, length}].push_back(is_held);
  }
  for (const LectureVars& day : days) {
    for (const cp::Interval option : day.time.options()) {
      Lits reasons = patterns_with[{option.start, option.length}];
      if (cp::LinearModel* rows = encoding.rows(); rows != nullptr && is_free == cp::kFalse)
        rows->add_equal(cp::weighted(reasons, 1, {{day.time.takes(option), -1}}), 0);
      reasons.insert(reasons.end(), {is_free, ~day.time.takes(option)});
      encoding.builder().add_clause(reasons);
    }
  }
}

}  // namespace aula::encoding
