#include "model/weekly/resolve/resolve.hpp"

#include <algorithm>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/resolve/draft.hpp"

namespace aula::model {
namespace {

double as_real(Cost value) {
  return static_cast<double>(value);
}

void add_slot_prices(Draft& draft) {
  std::vector<Course>& courses = draft.instance.courses;
  const std::vector<SlotPrices> slots = draft.slot_prices.sums(draft.instance, courses.size());
  const std::vector<SlotPrices> starts = draft.start_prices.sums(draft.instance, courses.size());
  for (std::size_t at = 0; at < courses.size(); ++at) {
    courses[at].slot_price = slots[at];
    courses[at].start_price = starts[at];
  }
}

/// Generously, what the lectures of the worst timetable could pay on their own.
double dearest_lectures(const Instance& instance) {
  Cost dearest_room = 0;
  for (const Room& room : instance.rooms)
    dearest_room = std::max(dearest_room, room.slot_price.largest());
  double worst = 0;
  for (const Course& course : instance.courses) {
    double slot = as_real(course.slot_price.largest() + course.room_price.largest() + dearest_room);
    for (const RoomTimePrice& price : course.room_time_prices) slot += as_real(price.penalty);
    slot += as_real(course.price_per_unseated) * course.students;
    worst += slot * course.slots;
    for (const PricedBlock& block : course.blocks) worst += as_real(block.penalty);
  }
  return worst;
}

void refuse_too_much(const Draft& draft) {
  const Instance& instance = draft.instance;
  std::vector<Cost> slots;
  std::vector<Cost> lectures;
  for (const Subject& subject : instance.subjects) {
    slots.push_back(0);
    lectures.push_back(0);
    for (const int index : subject.courses) {
      const Course& course = instance.courses[index];
      slots.back() += course.slots;
      lectures.back() += course.shape == Shape::Lectures ? std::ssize(course.lectures)
                                                         : std::min(course.slots, instance.days);
    }
  }
  double worst = dearest_lectures(instance);
  Cost all_pairs = 0;
  for (const Rule& rule : instance.rules) {
    double units =
        as_real(instance.week_slots() + Cost{rule.limit} * instance.days + slots[rule.subject]);
    if (rule.kind == RuleKind::Relation) {
      const Cost pairs = lectures[rule.subject] * (lectures[rule.subject] - 1) / 2;
      all_pairs += pairs;
      units = 2 * as_real(pairs) * (rule.limit + kMaxSlotsPerDay);
    }
    worst += units * as_real(rule.penalty);
  }
  draft.limit("pairs of lectures in relations", all_pairs, kMaxRelatedPairs);
  if (worst < as_real(kMaxTotalCost)) return;
  throw error_at(draft.problem, draft.problem.line,
                 "the penalties could add up to more than 2^53; scale them down");
}

}  // namespace

Instance resolve(const Problem& problem) {
  if (problem.term)
    throw Error(problem.file, 0, "this needs a weekly problem, not an ITC 2019 one");
  check(problem);
  Draft draft(problem);
  add_rooms(draft);
  add_courses(draft);
  add_subjects(draft);
  add_further_rooms(draft);
  add_rules(draft);
  add_room_sets(draft);
  add_real_rooms(draft);
  add_slot_prices(draft);
  refuse_too_much(draft);
  return std::move(draft.instance);
}

}  // namespace aula::model
