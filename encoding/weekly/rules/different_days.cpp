#include <algorithm>

#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_different_days(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  const std::vector<int>& courses = instance.subjects[rule.subject].courses;
  if (courses.size() == 1 && instance.courses[courses.front()].shape != model::Shape::Lectures)
    return;
  const std::vector<LectureVars*> lectures = encoding.lectures_of(rule.subject);
  const int count = static_cast<int>(lectures.size());
  const bool all_are_held = std::ranges::all_of(
      lectures, [](const LectureVars* lecture) { return lecture->time.present() == cp::kTrue; });
  // Counting the days sees at once when there are too few of them.
  if (all_are_held && (!rule.required || count > 3))
    encoding.charge_below(rule, encoding.working_days(rule.subject), count, count);
  if ((all_are_held && !rule.required) || count < 2) return;
  for (int day = 0; day < instance.days; ++day) {
    Lits on_day;
    for (LectureVars* lecture : lectures) on_day.push_back(encoding.on_day(*lecture)[day]);
    encoding.charge_above(rule, on_day, 1, count);
  }
}

}  // namespace aula::encoding
