#include "search/weekly/advice/hard_model.hpp"

#include <map>
#include <tuple>

#include "model/weekly/resolve/resolve.hpp"

namespace aula::search::advice {
namespace {

model::Instance without_soft_rules(model::Instance instance) {
  std::erase_if(instance.rules, [](const model::Rule& rule) { return !rule.required; });
  return instance;
}

}  // namespace

HardModel::HardModel(model::Instance instance, bool room_variables, bool optional_lectures,
                     const Deadline* deadline)
    : instance_(without_soft_rules(std::move(instance))),
      blueprint_(instance_),
      focus_(blueprint_),
      encoding_(engine_, blueprint_, focus_,
                {.symmetry = Symmetry::None,
                 .room_variables = room_variables,
                 .optional_lectures = optional_lectures,
                 .gives_up = deadline}) {
  std::map<std::tuple<int, int, int>, cp::Lits> ways;
  for (int index = 0; index < instance_.course_count(); ++index) {
    const model::Course& course = instance_.courses[index];
    if (course.host != model::kNone) continue;
    for (const encoding::LectureVars& lecture : encoding_.lectures_in_focus(index)) {
      const int slots =
          lecture.index == model::kNone ? course.slots : course.lectures[lecture.index].length;
      ways[{course.source, course.source_lecture(lecture.index), slots}].push_back(
          lecture.time.present());
    }
  }
  for (const auto& [unit, present] : ways) {
    const auto [course, index, slots] = unit;
    units_.push_back({course, index, slots, engine_.any_of(present)});
  }
}

HardModel::HardModel(const Problem& problem, bool room_variables, bool optional_lectures)
    : HardModel(model::resolve(problem), room_variables, optional_lectures) {}

cp::Outcome HardModel::solve(const cp::Lits& assumptions, std::int64_t conflicts,
                             const Deadline& deadline) {
  const std::int64_t last = engine_.conflicts() + conflicts;
  const auto slice = [&] { return cp::Effort{kWorkBetweenDeadlines, last - engine_.conflicts()}; };
  cp::Outcome outcome = engine_.solve_or_pause(assumptions, slice());
  while (outcome == cp::Outcome::Unknown && engine_.conflicts() < last && !deadline())
    outcome = engine_.resume(slice());
  if (outcome == cp::Outcome::Unknown) engine_.simplify();
  return outcome;
}

}  // namespace aula::search::advice
