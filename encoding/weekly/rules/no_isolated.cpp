#include <algorithm>

#include "encoding/weekly/rules/rules.hpp"
#include "propagators/no_isolated.hpp"

namespace aula::encoding {
namespace {

/// Implied: one slot of a course needs another on its day. With these clauses, a proof can go by
/// days without trying each slot of them.
void post_company(Encoding& encoding, int subject, int day, const Lits& isolated) {
  constexpr std::size_t kMostCourses = 12;  // A fuller week seldom has a day of one slot.
  const std::vector<int>& courses = encoding.instance().subjects[subject].courses;
  if (courses.size() > kMostCourses) return;
  const Lit any_isolated = encoding.shared_any_of(isolated);
  for (const int course : courses) {
    Lits clause{any_isolated,
                encoding.at_least(encoding.on_day(encoding.course_covers(course), day), 2, 2)};
    for (const int other : courses) {
      const Lit meets = encoding.course_days(other)[day];
      clause.push_back(other == course ? ~meets : meets);
    }
    encoding.builder().add_clause(clause);
  }
}

}  // namespace

void post_no_isolated(Encoding& encoding, const model::Rule& rule) {
  for (int day = 0; day < encoding.instance().days; ++day) {
    const Lits busy = encoding.busy(rule.subject, day);
    const bool decided = std::ranges::all_of(busy, [](Lit lit) { return lit.is_constant(); });
    Lits isolated(busy.size(), cp::kFalse);
    for (std::size_t slot = 0; slot < busy.size(); ++slot) {
      const bool impossible = busy[slot] == cp::kFalse ||
                              (slot > 0 && busy[slot - 1] == cp::kTrue) ||
                              (slot + 1 < busy.size() && busy[slot + 1] == cp::kTrue);
      if (impossible || (rule.required && !decided)) continue;
      isolated[slot] = decided ? cp::kTrue : encoding.builder().new_bool();
      encoding.charge(rule, isolated[slot]);
      if (cp::LinearModel* rows = encoding.rows()) {
        rows->add_at_most({{busy[slot], 1},
                           {isolated[slot], -1},
                           {slot > 0 ? busy[slot - 1] : cp::kFalse, -1},
                           {slot + 1 < busy.size() ? busy[slot + 1] : cp::kFalse, -1}},
                          0);
      }
    }
    if (decided) continue;
    if (encoding.is_whole()) post_company(encoding, rule.subject, day, isolated);
    propagators::post_no_isolated(encoding.builder(), busy, std::move(isolated));
  }
}

}  // namespace aula::encoding
