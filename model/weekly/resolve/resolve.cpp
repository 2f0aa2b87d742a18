#include "model/weekly/resolve/resolve.hpp"

#include <algorithm>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/resolve/joint_classes.hpp"

namespace aula::model {
namespace {

void add_slot_prices(Draft& draft) {
  std::vector<Course>& courses = draft.instance.courses;
  const std::vector<SlotPrices> slots = draft.slot_prices.sums(draft.instance, courses.size());
  const std::vector<SlotPrices> starts = draft.start_prices.sums(draft.instance, courses.size());
  for (std::size_t at = 0; at < courses.size(); ++at) {
    courses[at].slot_price = slots[at];
    courses[at].start_price = starts[at];
  }
}

/// A further code stands for its class's lectures, though no rule judges them under it.
void add_codes(Draft& draft, const Problem& problem) {
  for (int at = 0; at < std::ssize(problem.courses); ++at) {
    const aula::Course& code = problem.courses[at];
    if (code.held_with.empty()) continue;
    const int first = draft.courses.at(code.held_with);
    for (const int piece : draft.pieces[first])
      draft.instance.courses[piece].codes.push_back(code.id);
    std::vector<Subject>& subjects = draft.instance.subjects;
    static_cast<Party&>(subjects[draft.course_subject(at)]) = subjects[draft.course_subject(first)];
  }
}

void refuse_too_much(const Draft& draft) {
  const Instance& instance = draft.instance;
  const double dearest_room = dearest_room_slot(instance);
  double worst = 0;
  for (const Course& course : instance.courses) worst += dearest_places(course, dearest_room);
  for (const Rule& rule : instance.rules) {
    // A required sum has to be added up too.
    const Cost price = std::max<Cost>(rule.penalty, rule.sums == kNone ? 0 : 1);
    if (price > 0) worst += most_excess(instance, rule) * static_cast<double>(price);
  }
  Cost all_pairs = 0;
  for (std::size_t at = 0; at < draft.statements.size(); ++at) {
    if (!draft.types[at].type->is_relation()) continue;
    for (const int part : draft.statements[at].parts) {
      const Cost lectures = most_lectures(instance, part);
      all_pairs += lectures * (lectures - 1) / 2;
    }
  }
  draft.limit("pairs of lectures in relations", all_pairs, kMaxRelatedPairs);
  if (worst < static_cast<double>(kMaxTotalCost)) return;
  throw error_at(draft.problem, draft.problem.line,
                 "the penalties could add up to more than 2^53; scale them down");
}

}  // namespace

Instance resolve(const Problem& problem) {
  if (problem.term)
    throw Error(problem.file, 0, "this needs a weekly problem, not an ITC 2019 one");
  check(problem);
  const std::optional<Problem> joint = with_joint_classes(problem);
  Draft draft(joint ? *joint : problem);
  add_rooms(draft);
  add_courses(draft);
  add_subjects(draft);
  add_further_rooms(draft);
  add_patterns(draft);
  add_rules(draft);
  add_room_sets(draft);
  add_real_rooms(draft);
  add_bookings(draft);
  add_slot_prices(draft);
  add_cost_limits(draft);
  refuse_too_much(draft);
  add_codes(draft, problem);
  draft.instance.statements =
      std::make_shared<const std::vector<Statement>>(std::move(draft.statements));
  return std::move(draft.instance);
}

}  // namespace aula::model
