#include "search/weekly/advice/hard_model.hpp"

#include "model/weekly/resolve.hpp"

namespace aula::search::advice {

HardModel::HardModel(const Problem& problem, bool room_variables, bool optional_lectures)
    : instance_(model::resolve(problem)),
      blueprint_(instance_),
      focus_(blueprint_),
      encoding_(engine_, blueprint_, focus_,
                {.symmetry = Symmetry::None,
                 .room_variables = room_variables,
                 .optional_lectures = optional_lectures}) {
  for (int index = 0; index < instance_.course_count(); ++index) {
    const model::Course& course = instance_.courses[index];
    cp::Lits parts;
    for (const encoding::LectureVars& lecture : encoding_.lectures_in_focus(index)) {
      if (lecture.index == model::kNone) {
        parts.push_back(lecture.time.present());
      } else {
        units_.push_back(
            {index, lecture.index, course.lectures[lecture.index].length, lecture.time.present()});
      }
    }
    if (!parts.empty())
      units_.push_back({index, model::kNone, course.slots, engine_.any_of(parts)});
  }
}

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
