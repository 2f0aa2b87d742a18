#include "encoding/weekly/counting.hpp"

#include <algorithm>

#include "propagators/weekly_load.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::encoding {
namespace {

using model::DayMask;

// With more marks to spare, the count prunes too late to pay for itself.
constexpr Cost kMostSpareMarks = 2;

/// Listed lectures: whether each is held, weighted by its length.
using Demand = std::vector<cp::Term>;

/// Every `step`-th slot of each run of open ones.
DayMask marks_in(DayMask open, int step) {
  DayMask marks = 0;
  for (int slot = 0, run = 0; slot < model::kMaxSlotsPerDay && (open >> slot) != 0; ++slot) {
    run = model::has_slot(open, slot) ? run + 1 : 0;
    if (run > 0 && run % step == 0) marks |= model::slot_run(slot, 1);
  }
  return marks;
}

/// Any other step rounds down more for no gain.
std::vector<int> steps_for(const Demand& demand) {
  std::vector<int> steps{1};
  for (const cp::Term& lecture : demand) steps.push_back(static_cast<int>(lecture.weight));
  sort_unique(steps);
  return steps;
}

Cost marks_wanted(const Demand& demand, int step) {
  Cost marks = 0;
  for (const cp::Term& lecture : demand) marks += lecture.weight / step;
  return marks;
}

/// The marks that the held lectures cover and the idle ones are at most `marks`.
void post_mark_count(Encoding& encoding, const Demand& demand, int step, const Lits& idle,
                     Cost marks) {
  cp::Objective used;
  for (const cp::Term& lecture : demand) used.add(lecture.lit, lecture.weight / step);
  for (const Lit lit : idle) used.add(lit, 1);
  if (used.offset > marks) return encoding.builder().require(cp::kFalse);
  if (used.offset == marks) {
    for (const cp::Term& term : used.terms) encoding.builder().require(~term.lit);
  } else if (!used.terms.empty()) {
    encoding.builder().add_propagator(
        std::make_shared<propagators::WeightedSum>(std::move(used.terms), marks - used.offset));
  }
}

void add_demand(const model::Course& course, const LectureVars& lecture, Demand& demand) {
  if (!lecture.is_fixed && lecture.index != model::kNone)
    demand.push_back({lecture.time.present(), course.lectures[lecture.index].length});
}

/// Whether at least `step` of the literals are true, at least twice as many, and so on.
Lits ladder_of(Encoding& encoding, const Lits& counted, int step, int highest) {
  Lits rungs;
  for (int count = step; count <= highest; count += step) {
    const Lit reached = encoding.at_least(counted, count, highest);
    if (!rungs.empty()) encoding.builder().implies(reached, rungs.back());
    rungs.push_back(reached);
  }
  return rungs;
}

}  // namespace

void post_packing_bounds(Encoding& encoding, const std::vector<int>& courses) {
  const model::Instance& instance = encoding.instance();
  const bool is_step = !encoding.is_whole();
  Demand demand;
  model::Week open(instance.days);
  for (const int course : courses) {
    for (const LectureVars& lecture : encoding.lectures(course))
      add_demand(instance.courses[course], lecture, demand);
    const Lits& covers = encoding.course_covers(course);
    for (int slot = 0; slot < instance.week_slots(); ++slot) {
      if (covers[slot] != cp::kFalse)
        open[slot / instance.width] |= model::slot_run(slot % instance.width, 1);
    }
    for (const model::Meeting& meeting : encoding.focus().fixed[course])
      open[meeting.day] &= ~meeting.slots();
  }
  for (const int step : is_step ? std::vector{1} : steps_for(demand)) {
    Cost marks = 0;
    for (const DayMask day : open) marks += model::count_slots(marks_in(day, step));
    // An LNS step is over too soon for anything but a week without a slot to spare.
    if (marks - marks_wanted(demand, step) > (is_step ? 0 : kMostSpareMarks)) continue;
    const std::vector<Lits> slots = encoding.attendance(courses);
    Lits idle;
    for (int day = 0; day < instance.days; ++day) {
      for (DayMask left = marks_in(open[day], step); left != 0; left &= left - 1)
        idle.push_back(
            ~encoding.shared_one_of(slots[day * instance.width + std::countr_zero(left)]));
    }
    post_mark_count(encoding, demand, step, idle, marks);
  }
}

void post_packing_bounds(Encoding& encoding, const Pool& pool, model::WeekClasses weeks) {
  const model::Instance& instance = encoding.instance();
  if (!encoding.is_whole()) return;
  Demand demand;
  for (const int index : pool.courses) {
    const model::Course& course = instance.courses[index];
    if (!encoding.focus().decides(index) || (course.weeks & weeks) == 0) continue;
    for (const LectureVars& lecture : encoding.lectures(index)) {
      if (pool.confines(course.need(lecture.index))) add_demand(course, lecture, demand);
    }
  }
  for (const int step : steps_for(demand)) {
    const Cost wanted = marks_wanted(demand, step);
    Cost marks = 0;
    for (auto room = pool.rooms.begin(); room != pool.rooms.end() && marks < wanted; ++room) {
      for (int day = 0; day < instance.days; ++day) {
        const DayMask closed = instance.rooms[*room].closed[day] | instance.breaks[day];
        marks += model::count_slots(marks_in(model::slot_run(0, instance.width) & ~closed, step));
      }
    }
    if (marks < wanted) post_mark_count(encoding, demand, step, {}, marks);
  }
}

void post_week_total(Encoding& encoding, int subject) {
  const model::Instance& instance = encoding.instance();
  if (!instance.subjects[subject].exclusive || !encoding.is_whole() ||
      encoding.settings().optional_lectures)
    return;
  int total = 0;
  for (const int index : instance.subjects[subject].courses) {
    const model::Course& course = instance.courses[index];
    if (course.choice != model::kNone || fewest_slots(course) != course.slots) return;
    total += course.slots;
  }
  const int longest = std::min(total, instance.width);
  std::vector<Lits> loads(instance.days);
  std::vector<Lits> rests(instance.days);
  for (int day = 0; day < instance.days; ++day) {
    const Lits busy = encoding.busy(subject, day);
    loads[day] = ladder_of(encoding, busy, 1, longest);
    if (longest > 0) encoding.builder().implies(loads[day].front(), encoding.shared_any_of(busy));
    rests[day] = cp::negated({loads[day].rbegin(), loads[day].rend()});
  }
  // What the days fall short of the longest adds up too.
  propagators::post_weekly_load(encoding.builder(), std::move(loads), total);
  propagators::post_weekly_load(encoding.builder(), std::move(rests),
                                longest * instance.days - total);
}

void post_overload(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                   Adds adds) {
  const model::Instance& instance = encoding.instance();
  const model::Subject& subject = instance.subjects[rule.subject];
  if (rule.limit.is_minimum || rule.limit.fold == model::Fold::Week ||
      rule.window != model::kNone || !encoding.is_whole() ||
      encoding.settings().optional_lectures || (adds == Adds::Length && !subject.exclusive))
    return;
  Demand demand;
  for (const int index : subject.courses) {
    const model::Course& course = instance.courses[index];
    if (course.choice != model::kNone) continue;
    for (const model::Need& need : course.lectures)
      demand.push_back({cp::kTrue, adds == Adds::Length ? need.length : 1});
    // However it is cut, its parts cover so many single slots.
    if (course.lectures.empty() && adds == Adds::Length)
      demand.insert(demand.end(), fewest_slots(course), {cp::kTrue, 1});
  }
  for (const int step : steps_for(demand)) {
    const Cost marks = marks_wanted(demand, step);
    if (marks <= Cost{rule.limit.value / step} * instance.days) continue;
    std::vector<Lits> ladders;
    ladders.reserve(days.size());
    for (const Lits& day : days)
      ladders.push_back(ladder_of(encoding, day, step, static_cast<int>(day.size())));
    propagators::post_weekly_load(encoding.builder(), std::move(ladders), static_cast<int>(marks));
  }
}

}  // namespace aula::encoding
