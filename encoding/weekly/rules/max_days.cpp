#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_max_days(Encoding& encoding, const model::Rule& rule) {
  const int days = encoding.instance().days;
  if (rule.limit.days_allowed >= days) return;
  encoding.charge_above(rule, encoding.working_days(rule.subject), rule.limit.days_allowed, days);
}

}  // namespace aula::encoding
