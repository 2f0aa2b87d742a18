#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_max_day_load(Encoding& encoding, const model::Rule& rule) {
  for (int day = 0; day < encoding.instance().days; ++day) {
    encoding.charge_above(rule, encoding.busy(rule.subject, day), rule.limit,
                          encoding.instance().width);
  }
}

}  // namespace aula::encoding
