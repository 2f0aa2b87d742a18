// A course with meeting patterns is one with splits, which a rule holds to a pattern.

#include <algorithm>

#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::model {
namespace {

/// One for each hour at which all the parts are open to the course.
void add_hours_of(const Split& split, const Instance& instance, Course& course) {
  MeetingPattern pattern;
  for (int day = 0; day < instance.days; ++day) {
    if (split.days[day] == '1')
      pattern.parts.emplace_back(day, split.lengths[pattern.parts.size()]);
  }
  const auto is_open = [&](std::pair<int, int> part) {
    return pattern.start + part.second <= instance.width &&
           (course.closed[part.first] & slot_run(pattern.start, part.second)) == 0;
  };
  for (pattern.start = split.start.value_or(0);
       pattern.start <= split.start.value_or(instance.width - 1); ++pattern.start) {
    // With none at all, the rule would have nothing to hold the course to.
    if (course.patterns.empty() || std::ranges::all_of(pattern.parts, is_open))
      course.patterns.push_back(pattern);
  }
}

}  // namespace

void add_patterns(Draft& draft) {
  Instance& instance = draft.instance;
  for (int index = 0; index < std::ssize(draft.problem.courses); ++index) {
    const std::vector<Split>& splits = draft.problem.courses[index].splits;
    if (std::ranges::all_of(splits, &std::string::empty, &Split::days)) continue;
    Course& course = instance.courses[index];
    for (const Split& split : splits) {
      if (split.days.empty()) course.free_splits.push_back(split.lengths);
      if (!split.days.empty()) add_hours_of(split, instance, course);
    }
    sort_unique(course.patterns);
    const Demand demand{Form::Set, false, static_cast<int>(SetRow::Pattern)};
    instance.rules.push_back({demand, true, 0, draft.course_subject(index)});
    if (!course.free_splits.empty()) continue;
    course.closed_starts = instance.all_slots;
    for (const MeetingPattern& pattern : course.patterns) {
      for (const auto& [day, length] : pattern.parts)
        course.closed_starts[day] &= ~slot_run(pattern.start, 1);
    }
  }
}

}  // namespace aula::model
