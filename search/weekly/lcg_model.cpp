#include "search/weekly/lcg_model.hpp"

#include <algorithm>
#include <set>

#include "encoding/weekly/gecode/seating.hpp"
#include "encoding/weekly/rooms.hpp"
#include "search/portfolio/witness.hpp"

namespace aula::search::weekly {

LcgModel::LcgModel(Job& job, encoding::Focus focus, encoding::Settings settings)
    : job_(job),
      focus_(std::move(focus)),
      encoding_(job.prepare(engine_), job.blueprint, focus_,
                {.symmetry = job.symmetry(),
                 .room_variables = settings.room_variables || job.config.extension != nullptr,
                 .linear_rows = settings.linear_rows}) {
  if (job.config.extension) extension_ = job.config.extension(encoding_);
}

cp::Objective LcgModel::take_objective() {
  cp::Objective objective = encoding_.take_objective();
  taken_.add(objective);
  if (!std::exchange(extension_taken_, true)) objective.add(extension_);
  return objective;
}

void LcgModel::prefer_cheap_times(cp::Random& random) {
  for (const int course : focus_.courses) {
    for (const encoding::LectureVars& lecture : encoding_.lectures_in_focus(course)) {
      const int count = lecture.time.option_count();
      std::vector<Cost> prices;
      for (const cp::Interval option : lecture.time.options()) {
        prices.push_back(model::time_price(job_.instance(), encoding_.meeting_at(lecture, option)));
      }
      const auto cheapest = std::min_element(prices.begin(), prices.end());
      for (int option = 0; option < count; ++option) {
        if (prices[option] > *cheapest) continue;
        engine_.prefer(lecture.time.takes(option));
        engine_.promote(lecture.time.takes(option), (1 + random.real()) / (2.0 * count));
      }
    }
  }
}

void LcgModel::prefer(const model::Schedule& meetings, cp::Random& random) {
  cp::Lits places = encoding_.describe(meetings);
  random.shuffle(places);
  engine_.prefer_together(places);
}

std::optional<model::Schedule> LcgModel::complete(model::Schedule placed) {
  for (const model::Schedule& meetings : focus_.fixed) {
    placed.insert(placed.end(), meetings.begin(), meetings.end());
  }
  if (encoding_.settings().room_variables) return placed;
  const encoding::Seating seating =
      encoding::seat(job_.blueprint, placed, job_.symmetry(), job_.budget.stop_flag());
  seating_work_ += seating.work;
  if (seating.result == encoding::Seating::Result::Seated) return placed;
  if (seating.result == encoding::Seating::Result::Impossible) forbid(seating.clash);
  seating_is_hard_ = seating_is_hard_ || seating.result == encoding::Seating::Result::GaveUp ||
                     ++seating_failures_ > job_.parameters.seating_failures;
  return std::nullopt;
}

void LcgModel::forbid(const model::Schedule& clash) {
  const model::Instance& instance = job_.instance();
  cp::Lits clause;
  std::set<int> rooms;
  model::DayMask common = ~model::DayMask{0};
  for (const model::Meeting& meeting : clash) {
    const int set = instance.courses[meeting.course].need(meeting.index).room_set;
    rooms.insert(instance.room_sets[set].begin(), instance.room_sets[set].end());
    common &= meeting.slots();
    if (!std::binary_search(focus_.courses.begin(), focus_.courses.end(), meeting.course)) continue;
    clause.push_back(~encoding_.lecture_of(meeting).time.takes(encoding_.interval_of(meeting)));
  }
  engine_.add_clause(clause);
  // Too many lectures at once for the union of their rooms: a pool rules that out all week.
  const bool overfull = common != 0 && clash.size() > rooms.size();
  if (overfull && seating_failures_ < job_.parameters.seating_pools &&
      !engine_.audit().has_witness()) {
    encoding::post_pool(encoding_, job_.blueprint.pool_of({rooms.begin(), rooms.end()}));
  }
}

void LcgModel::watch_over(const model::Schedule& meetings, Cost cost) {
  search::watch_over(engine_, encoding_.describe(meetings), taken_, cost);
}

}  // namespace aula::search::weekly
