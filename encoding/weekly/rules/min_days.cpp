#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_min_days(Encoding& encoding, const model::Rule& rule) {
  int count = 0;
  for (const int course : encoding.instance().subjects[rule.subject].courses) {
    count += static_cast<int>(encoding.lectures(course).size());
  }
  encoding.charge_below(rule, encoding.working_days(rule.subject), rule.limit, count);
}

}  // namespace aula::encoding
