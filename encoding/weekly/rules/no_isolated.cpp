#include <algorithm>

#include "encoding/weekly/rules/rules.hpp"
#include "propagators/no_isolated.hpp"

namespace aula::encoding {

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
    if (!decided) propagators::post_no_isolated(encoding.builder(), busy, std::move(isolated));
  }
}

}  // namespace aula::encoding
