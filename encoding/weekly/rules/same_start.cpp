#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_same_start(Encoding& encoding, const model::Rule& rule) {
  const int width = encoding.instance().width;
  const std::vector<LectureVars*> lectures = encoding.lectures_of(rule.subject);
  if (lectures.size() < 2) return;
  std::vector<Lits> starting_at(width);
  for (const LectureVars* lecture : lectures) {
    for (int option = 0; option < lecture->time.option_count(); ++option) {
      starting_at[lecture->time.options()[option].start % width].push_back(
          lecture->time.takes(option));
    }
  }
  Lits used;
  for (Lits& options : starting_at) used.push_back(encoding.builder().any_of(std::move(options)));
  encoding.charge_above(rule, used, 1, static_cast<int>(lectures.size()));
}

}  // namespace aula::encoding
