#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_same_room(Encoding& encoding, const model::Rule& rule) {
  const std::vector<LectureVars>& lectures = encoding.lectures(course_of(encoding, rule));
  if (lectures.size() < 2) return;
  std::map<int, Lits> held_in;
  for (const LectureVars& lecture : lectures) {
    for (const int room : lecture.room.values()) {
      if (room != model::kNone) held_in[room].push_back(lecture.room.equals(room));
    }
  }
  Lits used;
  for (auto& [room, present] : held_in) used.push_back(encoding.builder().any_of(present));
  encoding.charge_above(rule, used, 1, static_cast<int>(lectures.size()));
}

}  // namespace aula::encoding
