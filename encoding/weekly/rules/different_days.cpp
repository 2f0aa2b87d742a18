#include "encoding/weekly/rules/rules.hpp"
#include "propagators/no_overlap.hpp"

namespace aula::encoding {

void post_different_days(Encoding& encoding, const model::Rule& rule) {
  const int course = course_of(encoding, rule);
  if (encoding.instance().courses[course].shape != model::Shape::Lectures) return;
  std::vector<LectureVars>& lectures = encoding.lectures(course);
  const int count = static_cast<int>(lectures.size());
  // Counting the days sees at once when there are too few of them.
  if (!rule.required || (count > 3 && !encoding.settings().optional_lectures)) {
    encoding.charge_below(rule, encoding.course_days(course), count, count);
  }
  if (!rule.required || count < 2) return;
  for (int day = 0; day < encoding.instance().days; ++day) {
    Lits on_day;
    for (LectureVars& lecture : lectures) on_day.push_back(encoding.on_day(lecture)[day]);
    if (cp::LinearModel* rows = encoding.rows()) rows->add_at_most(cp::weighted(on_day), 1);
    propagators::post_no_overlap(encoding.builder(), std::move(on_day));
  }
}

}  // namespace aula::encoding
