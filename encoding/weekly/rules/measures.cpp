// Any measure of a day, by running its one definition on masks of literals.

#include <algorithm>
#include <map>

#include "encoding/weekly/counting.hpp"
#include "encoding/weekly/lit_mask.hpp"
#include "encoding/weekly/rules/limits.hpp"
#include "encoding/weekly/rules/rules.hpp"
#include "model/weekly/rules/measures.hpp"

namespace aula::encoding {
namespace {

using model::DayMask;
using Stay = model::Day<LitMask>::Stay;

/// Who may be in one building: the fixed slots by day, and the lectures with their "is inside".
struct Visits {
  model::Week fixed;
  model::Week possible;
  std::vector<std::pair<LectureVars*, Lit>> lectures;
};

std::map<int, Visits> visits_by_building(Encoding& encoding, int subject) {
  const model::Instance& instance = encoding.instance();
  std::map<int, Visits> visits;
  const auto to = [&](int building) -> Visits& {
    Visits& own = visits[building];
    own.fixed.resize(instance.days);
    own.possible.resize(instance.days);
    return own;
  };
  for (const int course : instance.subjects[subject].courses) {
    for (const model::Meeting& meeting : encoding.focus().fixed[course]) {
      if (meeting.room == model::kNone || instance.rooms[meeting.room].building == model::kNone)
        continue;
      to(instance.rooms[meeting.room].building).fixed[meeting.day] |= meeting.slots();
    }
    if (!encoding.focus().decides(course)) continue;
    for (LectureVars& lecture : encoding.lectures(course)) {
      if (lecture.is_fixed) continue;
      for (const auto& [building, inside] : encoding.buildings(lecture)) {
        Visits& own = to(building);
        own.lectures.emplace_back(&lecture, inside);
        for (const cp::Interval option : lecture.time.options()) {
          const model::Meeting meeting = encoding.meeting_at(lecture, option);
          own.possible[meeting.day] |= meeting.slots();
        }
      }
    }
  }
  return visits;
}

std::vector<Stay> stays_on(Encoding& encoding, const std::map<int, Visits>& visits, int day) {
  std::vector<Stay> stays;
  for (const auto& [building, own] : visits) {
    if ((own.fixed[day] | own.possible[day]) == 0) continue;
    const auto is_inside = [&encoding, &lectures = own.lectures, day](int slot) {
      Lits ways;
      for (const auto& [lecture, inside] : lectures) {
        const Lit covers = encoding.covers(*lecture)[day * encoding.instance().width + slot];
        ways.push_back(encoding.shared_all_of({covers, inside}));
      }
      return encoding.shared_any_of(std::move(ways));
    };
    stays.push_back({building, LitMask(own.fixed[day], own.possible[day], is_inside)});
  }
  return stays;
}

/// Whether the limit holds wherever the marks fall.
bool cannot_bind(const model::Limit& limit, const std::vector<LitMask>& marks) {
  if (limit.is_minimum) return false;
  int sum = 0;
  int days_over = 0;
  for (const LitMask& day : marks) {
    sum += model::count_slots(day.possible());
    days_over += model::count_slots(day.possible()) > limit.value ? 1 : 0;
  }
  if (limit.fold == model::Fold::Week) return sum <= limit.value;
  return days_over <= (limit.fold == model::Fold::Days ? limit.days_allowed : 0);
}

/// Whether a limit on the daily load may be impossible to keep for the sheer number of slots.
bool needs_week_total(const model::Instance& instance, const model::Limit& limit, int slots) {
  if (limit.fold == model::Fold::Week) return false;
  // With a minimum of 2, most totals divide into days in many ways.
  return limit.is_minimum ? limit.value > 2 : slots > limit.value * (instance.days - 1);
}

}  // namespace

void post_measure(Encoding& encoding, const model::Rule& rule) {
  const model::Instance& instance = encoding.instance();
  const model::Subject& subject = instance.subjects[rule.subject];
  const model::Measure<LitMask>& measure = model::kMeasures<LitMask>[rule.row];
  int most = instance.week_slots();
  if (model::is_measure<model::measures::Load>(rule) && rule.limit.period == 0) {
    most = 0;
    for (const int course : subject.courses) most += instance.courses[course].slots;
    if (!rule.limit.is_minimum && most <= rule.limit.value) return;
    if (rule.window == model::kNone && needs_week_total(instance, rule.limit, most))
      post_week_total(encoding, rule.subject);
  }
  const std::map<int, Visits> visits =
      rule.reads_rooms ? visits_by_building(encoding, rule.subject) : std::map<int, Visits>();
  const model::Setting setting = model::setting_of(instance, rule);
  std::vector<LitMask> marks;
  for (int day = 0; day < instance.days; ++day) {
    const std::vector<Stay> stays = stays_on(encoding, visits, day);
    const model::Day<LitMask> view{LitMask(encoding.busy(rule.subject, day)), day, setting, stays};
    marks.push_back(measure.marks(view) & window_of(instance, rule)[day]);
  }
  if (rule.limit.period != 0) return post_limit_on_minutes(encoding, rule, marks);
  if (cannot_bind(rule.limit, marks)) return;
  if (allows_nothing(rule)) {
    for (const LitMask& day : marks) day.forbid(encoding);
    return;
  }
  std::vector<Lits> counted;
  counted.reserve(marks.size());
  for (const LitMask& day : marks) counted.push_back(day.marked(encoding));
  if (model::is_measure<model::measures::Load>(rule) ||
      model::is_measure<model::measures::Span>(rule))
    post_overload(encoding, rule, counted, Adds::Length);
  post_limit_on_days(encoding, rule, counted, most);
}

}  // namespace aula::encoding
