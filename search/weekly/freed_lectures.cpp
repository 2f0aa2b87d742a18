#include "search/weekly/freed_lectures.hpp"

namespace aula::search::weekly {

FreedLectures::FreedLectures(Job& job, encoding::Focus focus, cp::Random& random)
    : job_(job),
      random_(random),
      model_(job, std::move(focus), {.room_variables = job.blueprint.rooms_matter}) {
  model_.add_compactness();
}

void FreedLectures::restrict_times(const std::function<bool(const model::Meeting&)>& is_allowed) {
  const encoding::Encoding& encoding = model_.encoding();
  for (const int course : model_.focus().courses) {
    for (const encoding::LectureVars& lecture : encoding.lectures_in_focus(course)) {
      for (const cp::Interval option : lecture.time.options()) {
        if (!is_allowed(encoding.meeting_at(lecture, option)))
          engine().require(~lecture.time.takes(option));
      }
    }
  }
}

void FreedLectures::begin() {
  if (job_.config.check_reasons) model_.watch_over(model_.focus().freed, old_cost());
  model_.prefer_cheap_times(random_);
}

StepModel::Verdict FreedLectures::accept(Cost limit) {
  model::Schedule placed = model_.placed();
  const Cost cost = model_.focus().cost(job_.instance(), placed);
  if (cost >= limit) return {};
  std::optional<model::Schedule> schedule = model_.complete(std::move(placed));
  if (!schedule) return {.gives_up = model_.seating_is_hard()};
  best = std::move(schedule);
  saving = old_cost() - cost;
  return {.cost = cost};
}

}  // namespace aula::search::weekly
