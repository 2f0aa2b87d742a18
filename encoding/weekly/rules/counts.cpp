// Limits on how many lectures lie in some slots, at one time, or in different rooms.

#include <algorithm>
#include <map>

#include "encoding/weekly/counting.hpp"
#include "encoding/weekly/rules/limits.hpp"
#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_lecture_count(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  std::vector<Lits> days(instance.days);
  // For the week's sum, one literal for each lecture is enough.
  const bool by_week = rule.limit.fold == model::Fold::Week;
  int most = 0;
  for (const int course : instance.subjects[rule.subject].courses) {
    for (const model::Meeting& meeting : encoding.focus().fixed[course]) {
      if (!model::has_slot(window_of(instance, rule)[meeting.day], meeting.start)) continue;
      days[meeting.day].push_back(cp::kTrue);
      ++most;
    }
    if (!encoding.focus().decides(course)) continue;
    for (LectureVars& lecture : encoding.lectures(course)) {
      if (lecture.is_fixed) continue;
      ++most;
      for (int day = 0; day < (by_week ? 1 : instance.days); ++day) {
        const Lits options = lecture.time.options_where([&](cp::Interval at) {
          const model::Meeting meeting = encoding.meeting_at(lecture, at);
          return (by_week || meeting.day == day) &&
                 model::has_slot(window_of(instance, rule)[meeting.day], meeting.start);
        });
        if (options.empty()) continue;
        days[day].push_back(std::ssize(options) == lecture.time.option_count()
                                ? lecture.time.present()
                                : encoding.shared_one_of(options));
      }
    }
  }
  post_overload(encoding, rule, days, Adds::One);
  post_limit_on_days(encoding, rule, days, most);
}

void post_max_at_once(Encoding& encoding, const model::Rule& rule, int allowed) {
  const model::Instance& instance = encoding.instance();
  const model::Subject& subject = instance.subjects[rule.subject];
  if (allowed >= (subject.exclusive ? 1 : std::ssize(subject.courses))) return;
  const std::vector<Lits> slots = encoding.attendance(subject.courses);
  for (int slot = 0; slot < instance.week_slots(); ++slot) {
    if (!model::has_slot(window_of(instance, rule)[slot / instance.width], slot % instance.width))
      continue;
    encoding.charge_above(rule, slots[slot], allowed, static_cast<int>(slots[slot].size()));
  }
}

void post_max_rooms(Encoding& encoding, const model::Rule& rule) {
  const int most_rooms = rule.limit.value;
  const std::vector<LectureVars*> lectures = encoding.lectures_of(rule.subject);
  if (std::ssize(lectures) <= most_rooms) return;
  std::map<int, Lits> held_in;
  for (const LectureVars* lecture : lectures) {
    for (const int room : lecture->room.values()) {
      if (room != model::kNone) held_in[room].push_back(lecture->room.equals(room));
    }
  }
  Lits used;
  for (auto& [room, present] : held_in) used.push_back(encoding.builder().any_of(present));
  encoding.charge_above(rule, used, most_rooms, static_cast<int>(lectures.size()));
}

}  // namespace aula::encoding
