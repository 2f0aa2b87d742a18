#include "encoding/rules/rules.hpp"

namespace aula::encoding {

void post_same_room(Encoding& encoding, const model::Rule& rule) {
  const std::vector<Event>& events = encoding.events(course_of(encoding, rule));
  if (events.size() < 2) return;
  std::map<int, Lits> held_in;
  for (const Event& event : events) {
    for (const int room : event.room.values()) {
      if (room != model::kNone) held_in[room].push_back(event.room.equals(room));
    }
  }
  Lits used;
  for (auto& [room, lectures] : held_in) used.push_back(encoding.builder().any_of(lectures));
  encoding.charge_above(rule, used, 1, static_cast<int>(events.size()));
}

}  // namespace aula::encoding
