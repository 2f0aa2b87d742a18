#include "encoding/rules/rules.hpp"
#include "propagators/no_overlap.hpp"

namespace aula::encoding {

void post_different_days(Encoding& encoding, const model::Rule& rule) {
  const int course = course_of(encoding, rule);
  if (encoding.instance().courses[course].shape != model::Shape::Lectures) return;
  std::vector<Event>& events = encoding.events(course);
  const int lectures = static_cast<int>(events.size());
  // Counting the days sees at once when there are too few of them.
  if (!rule.required || (lectures > 3 && !encoding.settings().optional_lectures)) {
    encoding.charge_below(rule, encoding.course_days(course), lectures, lectures);
  }
  if (!rule.required || lectures < 2) return;
  for (int day = 0; day < encoding.instance().days; ++day) {
    Lits on_day;
    for (Event& event : events) on_day.push_back(encoding.on_day(event)[day]);
    if (cp::LinearModel* rows = encoding.rows()) rows->add_at_most(cp::weighted(on_day), 1);
    propagators::post_no_overlap(encoding.builder(), std::move(on_day));
  }
}

}  // namespace aula::encoding
