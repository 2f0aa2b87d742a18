#include "encoding/rules/rules.hpp"

namespace aula::encoding {

void post_same_start(Encoding& encoding, const model::Rule& rule) {
  const int width = encoding.instance().width;
  const std::vector<Event>& events = encoding.events(course_of(encoding, rule));
  if (events.size() < 2) return;
  std::vector<Lits> starting_at(width);
  for (const Event& event : events) {
    for (int option = 0; option < event.time.option_count(); ++option) {
      starting_at[event.time.options()[option].start % width].push_back(event.time.takes(option));
    }
  }
  Lits used;
  for (Lits& options : starting_at) used.push_back(encoding.builder().any_of(std::move(options)));
  encoding.charge_above(rule, used, 1, static_cast<int>(events.size()));
}

}  // namespace aula::encoding
