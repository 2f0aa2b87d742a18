#include "propagators/no_gaps.hpp"
#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_no_gaps(Encoding& encoding, const model::Rule& rule) {
  for (int day = 0; day < encoding.instance().days; ++day) {
    const Lits busy = encoding.busy(rule.subject, day);
    const propagators::DayExtent& extent = encoding.extent(rule.subject, day);
    Lits gap(busy.size(), cp::kFalse);
    for (std::size_t slot = 1; !rule.required && slot + 1 < busy.size(); ++slot) {
      const bool impossible = busy[slot] == cp::kTrue || extent.begun[slot - 1] == cp::kFalse ||
                              extent.lasting[slot + 1] == cp::kFalse;
      if (impossible) continue;
      gap[slot] = encoding.builder().new_bool();
      encoding.charge(rule, gap[slot]);
    }
    for (std::size_t slot = 0; encoding.rows() != nullptr && slot < busy.size(); ++slot) {
      encoding.rows()->add_at_most({{extent.begun[slot], 1},
                                    {extent.lasting[slot], 1},
                                    {extent.begun.back(), -1},
                                    {busy[slot], -1},
                                    {gap[slot], -1}},
                                   0);
    }
    propagators::post_no_gaps(encoding.builder(), busy, extent, std::move(gap));
  }
}

}  // namespace aula::encoding
