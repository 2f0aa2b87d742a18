#include "search/weekly/local/lectures.hpp"

#include <algorithm>
#include <numeric>

namespace aula::search::weekly::local {
namespace {

void add_listed(const model::Instance& instance, int course, model::Schedule& meetings) {
  const std::vector<model::Need>& needs = instance.courses[course].lectures;
  for (int index = 0; index < std::ssize(needs); ++index)
    meetings.push_back({course, index, kNone, 0, needs[index].length});
}

/// Where the week cannot hold the course in any way, the parts have no places either.
std::vector<int> draw_range(const model::Instance& instance, const model::Course& course,
                            cp::Random& random) {
  const int longest = std::min(course.max_daily, instance.width);
  const int fewest = (course.slots + longest - 1) / longest;
  const auto open_days = static_cast<int>(std::ranges::count_if(
      course.closed, [&](DayMask closed) { return closed != model::slot_run(0, instance.width); }));
  const int most = std::min(course.slots / course.min_daily, open_days);
  if (fewest > most) return {instance.width + 1};
  std::vector<int> lengths(random.between(fewest, most), course.min_daily);
  for (auto left = course.slots - course.min_daily * std::ssize(lengths); left > 0;) {
    int& length = lengths[random.below(lengths.size())];
    left -= length < longest ? 1 : 0;
    length = std::min(length + 1, longest);
  }
  return lengths;
}

}  // namespace

model::Schedule draw_lectures(const model::Instance& instance, cp::Random& random) {
  model::Schedule meetings;
  for (int index = 0; index < instance.course_count(); ++index) {
    const model::Course& course = instance.courses[index];
    add_listed(instance, index, meetings);
    if (course.shape == model::Shape::Lectures) continue;
    for (const int length : course.shape == model::Shape::Splits
                                ? random.pick(course.splits)
                                : draw_range(instance, course, random)) {
      meetings.push_back({index, kNone, kNone, 0, length});
    }
  }
  return meetings;
}

model::Schedule with_spare_lectures(const model::Instance& instance, model::Schedule schedule) {
  std::vector<bool> is_held(instance.courses.size());
  for (const model::Meeting& meeting : schedule) is_held[meeting.course] = true;
  for (int course = 0; course < instance.course_count(); ++course) {
    if (!is_held[course]) add_listed(instance, course, schedule);
  }
  std::sort(schedule.begin(), schedule.end());
  return schedule;
}

model::Schedule without_spares(model::Schedule meetings) {
  std::erase_if(meetings, [](const model::Meeting& meeting) { return meeting.day == kNone; });
  return meetings;
}

std::vector<int> all_positions(const model::Schedule& meetings) {
  std::vector<int> positions(meetings.size());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

model::Schedule placed_meetings(const Draft& draft) {
  model::Schedule meetings;
  for (int lecture = 0; lecture < draft.size(); ++lecture) {
    if (draft.is_placed(lecture)) meetings.push_back(draft.meeting(lecture));
  }
  return meetings;
}

}  // namespace aula::search::weekly::local
