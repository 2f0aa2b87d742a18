#include "encoding/rules/rules.hpp"

namespace aula::encoding {

void post_min_days(Encoding& encoding, const model::Rule& rule) {
  int events = 0;
  for (const int course : encoding.instance().subjects[rule.subject].courses) {
    events += static_cast<int>(encoding.events(course).size());
  }
  encoding.charge_below(rule, encoding.working_days(rule.subject), rule.limit, events);
}

}  // namespace aula::encoding
