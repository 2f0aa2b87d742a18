#include <algorithm>

#include "cp/counter.hpp"
#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

Lit directly_before(Encoding& encoding, const LectureVars& first, const LectureVars& second) {
  Lits ways;
  for (int option = 0; option < first.time.option_count(); ++option) {
    const int end = first.time.options()[option].end();
    if (end % encoding.instance().width == 0) continue;
    const Lit follows = encoding.shared_any_of(
        second.time.options_where([&](cp::Interval at) { return at.start == end; }));
    ways.push_back(encoding.builder().all_of({first.time.takes(option), follows}));
  }
  return encoding.builder().any_of(std::move(ways));
}

Lit in_same_room(cp::Builder& builder, const LectureVars& first, const LectureVars& second) {
  Lits ways;
  for (const int room : first.room.values()) {
    ways.push_back(builder.all_of({first.room.equals(room), second.room.equals(room)}));
  }
  return builder.any_of(std::move(ways));
}

/// Whether the symmetry ordering leaves `second` free to follow `first` directly.
bool may_follow(Encoding& encoding, const LectureVars& first, const LectureVars& second) {
  if (first.course != second.course) return true;
  if (&first == &second || encoding.instance().courses[first.course].on_different_days)
    return false;
  const LectureVars* lectures = encoding.lectures(first.course).data();
  for (int at = std::max(&first, &second)->predecessor; at != model::kNone;
       at = lectures[at].predecessor) {
    if (&lectures[at] == std::min(&first, &second)) return second.predecessor == &first - lectures;
  }
  return true;
}

}  // namespace

void post_double_lectures(Encoding& encoding, const model::Rule& rule) {
  cp::Builder& builder = encoding.builder();
  const std::vector<int>& courses = encoding.instance().subjects[rule.subject].courses;
  if (courses.size() == 1 && encoding.instance().courses[courses.front()].on_different_days) return;
  const std::vector<LectureVars*> lectures = encoding.lectures_of(rule.subject);
  const int count = static_cast<int>(lectures.size());
  std::vector<Lits> partners(count);
  for (int first = 0; first < count; ++first) {
    for (int second = 0; second < count; ++second) {
      if (!may_follow(encoding, *lectures[first], *lectures[second])) continue;
      const Lit paired =
          builder.all_of({directly_before(encoding, *lectures[first], *lectures[second]),
                          in_same_room(builder, *lectures[first], *lectures[second])});
      partners[first].push_back(paired);
      partners[second].push_back(paired);
    }
  }
  std::vector<Lits> shared_days(count);
  for (int day = 0; day < encoding.instance().days; ++day) {
    Lits on_day;
    for (LectureVars* lecture : lectures) on_day.push_back(encoding.on_day(*lecture)[day]);
    const Lit several = cp::Counter(builder, on_day, 2).at_least(2);
    for (int at = 0; at < count; ++at)
      shared_days[at].push_back(builder.all_of({on_day[at], several}));
  }
  for (int at = 0; at < count; ++at) {
    encoding.charge(
        rule, builder.all_of({builder.any_of(shared_days[at]), ~builder.any_of(partners[at])}));
  }
}

}  // namespace aula::encoding
