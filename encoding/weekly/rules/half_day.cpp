#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_half_day(Encoding& encoding, const model::Rule& rule) {
  const int noon = rule.parameter.value;
  if (noon == 0 || noon >= encoding.instance().width) return;
  for (int day = 0; day < encoding.instance().days; ++day) {
    const propagators::DayExtent& extent = encoding.extent(rule.subject, day);
    const Lit morning = extent.begun[noon - 1];
    const Lit afternoon = extent.lasting[noon];
    const Lit both = encoding.builder().all_of({morning, afternoon});
    encoding.charge(rule, both);
    if (cp::LinearModel* rows = encoding.rows()) {
      rows->add_at_most({{morning, 1}, {afternoon, 1}, {extent.begun.back(), -1}, {both, -1}}, 0);
    }
  }
}

}  // namespace aula::encoding
