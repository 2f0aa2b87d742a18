#include <algorithm>
#include <set>

#include "library/itc2019/advice.hpp"
#include "library/solvers.hpp"
#include "library/stages.hpp"
#include "model/itc2019/evaluate.hpp"
#include "model/itc2019/variants.hpp"
#include "search/itc2019/advice/fewest_moves.hpp"

namespace aula::library {
namespace {

namespace term = model::itc2019;

/// Leaves its class the newcomer's time, and its room if it has one. False if it has no such place.
bool confine_newcomer(TermProblem& instance, const Placement& place) {
  const auto own = std::ranges::find(instance.classes, place.course, &term::Class::id);
  if (own == instance.classes.end()) return false;
  std::erase_if(own->times, [&](const term::Class::TimeOption& option) {
    return option.time.start != place.start ||
           term::mask_text(option.time.days, instance.days) != place.days ||
           term::mask_text(option.time.weeks, instance.weeks) != place.weeks;
  });
  std::erase_if(own->rooms, [&](const term::Class::RoomOption& option) {
    return !place.room.empty() &&
           (option.room == model::kNone || instance.rooms[option.room].id != place.room);
  });
  return !own->times.empty() && !own->rooms.empty();
}

/// Any valid way to put the students into classes that have these places.
Result sectioned(TermProblem instance, const std::vector<term::Choice>& choices, Options options) {
  for (std::size_t index = 0; index < choices.size(); ++index)
    term::confine(instance.classes[index], choices[index]);
  options.on_improvement = nullptr;
  return solve_itc2019(term::without_costs(std::move(instance)), options);
}

/// How many of the instance's classes the old timetable lists.
int count_known(const TermProblem& instance, const Timetable& old) {
  std::set<std::string_view> listed;
  for (const Placement& place : old) listed.insert(place.course);
  return static_cast<int>(std::ranges::count_if(
      instance.classes, [&](const term::Class& own) { return listed.contains(own.id); }));
}

}  // namespace

Problem with_instance(Problem problem, TermProblem instance) {
  problem.term = std::make_shared<const TermProblem>(std::move(instance));
  return problem;
}

Repaired repair_itc2019(const Problem& problem, const RepairTask& task, Options options) {
  const Stages stages(options);
  TermProblem instance = term::with_pins(*problem.term, task.old, task.pins);
  Repaired found{.result = {.status = Status::Infeasible}, .has_bound = false};
  for (const Placement& place : task.newcomers) {
    if (!confine_newcomer(instance, place)) return found;
  }
  found.pinned = with_instance(problem, instance);
  Timetable listed = task.old;
  listed.insert(listed.end(), task.newcomers.begin(), task.newcomers.end());
  std::vector<Violation> lost;
  term::Solution solution = term::to_solution(instance, listed, lost);
  const std::vector<term::Choice> old = term::to_solution(instance, task.old, lost).choices;
  const auto fewest = search::itc2019::fewest_moves(instance, old, stages.deadline());
  found.dropped = static_cast<int>(task.old.size()) - count_known(instance, task.old);
  const auto placed = std::ranges::count_if(old, [](auto was) { return was.time != model::kNone; });
  found.least_lost = fewest.bound + static_cast<int>(std::ssize(task.old) - placed);
  found.seconds = stages.now();
  if (!fewest.choices) {
    if (!fewest.is_infeasible) found.result.status = Status::Unknown;
    return found;
  }
  solution.choices = *fewest.choices;
  options.start = term::to_timetable(instance, solution);
  if (!term::evaluate(instance, solution).valid) {  // The students' requests have changed.
    options.start.reset();
    found.result = sectioned(instance, solution.choices, stages.remaining(options));
    if (!found.result.cost) return found;
    options.start = found.result.timetable;
  }
  for (std::size_t index = 0; index < old.size(); ++index) {
    if (solution.choices[index] == old[index]) term::confine(instance.classes[index], old[index]);
  }
  found.result =
      stages.run(options, [&](const Options& own) { return solve_itc2019(instance, own); });
  if (!found.result.cost)
    adopt(found.result, *options.start, term::evaluate(instance, *options.start));
  return found;
}

}  // namespace aula::library
