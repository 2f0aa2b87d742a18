#include "encoding/weekly/lit_mask.hpp"
#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/rules/measures/idle.hpp"

namespace aula::encoding {

/// Lectures form one chain unless they take two days, leave a gap that is no break, or overlap.
void post_grouped(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  const model::Subject& subject = instance.subjects[rule.subject];
  Lits faults;
  const auto allow_one = [&](const Lits& lits) {
    if (rule.required) return encoding.charge_above(rule, lits, 1, static_cast<int>(lits.size()));
    faults.push_back(encoding.at_least(lits, 2, 2));
  };
  allow_one(encoding.working_days(rule.subject));
  if (!subject.exclusive) {
    for (const Lits& slot : encoding.attendance(subject.courses)) allow_one(slot);
  }
  for (int day = 0; day < instance.days; ++day) {
    const LitMask gaps = model::measures::Idle::slots(LitMask(encoding.busy(rule.subject, day))) &
                         ~instance.breaks[day];
    if (rule.required) {
      gaps.forbid(encoding);
    } else {
      faults.push_back(encoding.shared_any_of(gaps.marked(encoding)));
    }
  }
  encoding.charge(rule, encoding.shared_any_of(std::move(faults)));
}

}  // namespace aula::encoding
