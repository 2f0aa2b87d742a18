#include <algorithm>

#include "cp/counter.hpp"
#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_min_day_load(Encoding& encoding, const model::Rule& rule) {
  const int reachable = std::min(rule.limit, encoding.instance().width);
  if (rule.limit < 2) return;
  for (int day = 0; day < encoding.instance().days; ++day) {
    const cp::Counter load(encoding.builder(), encoding.busy(rule.subject, day), reachable);
    encoding.charge(rule, load.at_least(1), rule.limit - reachable);
    for (int slots = 2; slots <= reachable; ++slots) {
      encoding.charge(rule, encoding.builder().all_of({load.at_least(1), ~load.at_least(slots)}));
    }
  }
}

}  // namespace aula::encoding
