// A soft MinDaysApart(1) on more lectures than they have days. Some pairs must share a day, and
// clauses over pairs take exponentially long to see how many.
//
// With c lectures on a day, that day pays for c (c - 1) / 2 pairs. Let q be the lectures for each
// day, rounded down. Added over the days, that is what the most even spread pays, plus
// (c - q) (c - q - 1) / 2 for each day, which is nothing for c = q and c = q + 1.

#include <algorithm>

#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/rules/relations.hpp"

namespace aula::encoding {

bool post_as_spread(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  if (rule.required || !is(rule, model::RelationRow::MinDaysApart) || rule.parameter.value != 1 ||
      !encoding.is_whole() || !model::relates_all_once(instance, instance.subjects[rule.subject]))
    return false;
  std::vector<Lits> days(instance.days);
  const std::vector<LectureVars*> lectures = encoding.lectures_of(rule.subject);
  for (LectureVars* lecture : lectures) {
    if (lecture->time.present() != cp::kTrue) return false;
    for (int day = 0; day < instance.days; ++day) {
      if (const Lit lit = encoding.on_day(*lecture)[day]; lit != cp::kFalse)
        days[day].push_back(lit);
    }
  }
  std::erase_if(days, [](const Lits& day) { return day.empty(); });
  if (days.empty() || lectures.size() <= days.size()) return false;
  const int even = static_cast<int>(lectures.size() / days.size());
  const Cost left_over = std::ssize(lectures) % std::ssize(days);
  encoding.charge(rule, cp::kTrue, std::ssize(days) * even * (even - 1) / 2 + left_over * even);
  for (const Lits& day : days) {
    const int most = static_cast<int>(day.size());
    for (int count = 1; count <= even; ++count)
      encoding.charge(rule, ~encoding.at_least(day, count, most), even + 1 - count);
    for (int count = even + 2; count <= most; ++count)
      encoding.charge(rule, encoding.at_least(day, count, most), count - even - 1);
  }
  return true;
}

}  // namespace aula::encoding
