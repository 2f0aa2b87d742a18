#include "search/weekly/selection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::search::weekly {

using model::Meeting;

constexpr std::ptrdiff_t kMostOversize = 3;

void Selection::look_at(const model::Schedule& schedule) {
  schedule_ = &schedule;
  meetings_of_course_.assign(instance_.courses.size(), {});
  blame_.clear();
  // Square roots, because much of a large cost is often unavoidable.
  const auto weight = [](Cost cost) { return std::sqrt(static_cast<double>(cost)); };
  for (const Meeting& meeting : schedule) {
    meetings_of_course_[meeting.course].push_back(static_cast<int>(blame_.size()));
    blame_.push_back(
        weight(model::time_price(instance_, meeting) + model::room_price(instance_, meeting)));
  }
  const std::vector<model::Schedule> held = model::by_course(instance_, schedule);
  for (const model::Rule* stated : blueprint_.rules) {
    const model::Rule& rule = *stated;
    if (rule.required) continue;
    const std::vector<int>& courses = instance_.subjects[rule.subject].courses;
    const model::Schedule meetings = model::meetings_of(courses, held);
    const double blame = weight(rule.penalty * model::excess(instance_, rule, meetings));
    for (const int course : courses) {
      for (const int meeting : meetings_of_course_[course]) {
        blame_[meeting] += blame / static_cast<double>(meetings.size());
      }
    }
  }
  std::partial_sum(blame_.begin(), blame_.end(), blame_.begin());
}

int Selection::costly_meeting() {
  if (blame_.back() == 0 || random_.chance(parameters_.lns_blind_seed))
    return random_.below(blame_.size());
  const double ticket = random_.real() * blame_.back();
  return static_cast<int>(std::upper_bound(blame_.begin(), blame_.end() - 1, ticket) -
                          blame_.begin());
}

std::vector<bool> Selection::choose(Selector selector, int size) {
  const int count = static_cast<int>(schedule_->size());
  free_.assign(count, size >= count);
  if (size >= count) return free_;
  size_ = size;
  chosen_.clear();
  days_ = ~model::DayMask{0};
  const int seed = costly_meeting();
  if (selector == SubjectsOnDays) {
    days_ = model::slot_run((*schedule_)[seed].day, 1);
    const int wanted = std::min(random_.between(2, parameters_.lns_most_days), instance_.days);
    while (std::popcount(days_) < wanted)
      days_ |= model::slot_run(random_.below(instance_.days), 1);
  }
  take(seed);
  // A step may add nothing, and a small component may have no more to give.
  for (int steps = 0; !full() && steps < 20 * size; ++steps) {
    if (selector == Subjects || selector == SubjectsOnDays) grow_by_subjects();
    if (selector == Courses) grow_by_courses();
    if (selector == Obstacles) grow_by_obstacles();
    if (selector == Hours) grow_by_hours();
    if (selector == Rooms) grow_by_rooms();
    if (steps % (4 * size) == 4 * size - 1) take(costly_meeting());
  }
  return free_;
}

void Selection::take(int meeting) {
  if (free_[meeting] || !model::has_slot(days_, (*schedule_)[meeting].day)) return;
  free_[meeting] = true;
  chosen_.push_back(meeting);
  // Freed alone it could not move, or not change its alternative. That is worth a larger step.
  const auto take_along = [&](const std::vector<int>& courses) {
    for (const int course : courses) {
      if (std::ssize(chosen_) < kMostOversize * size_) take_course(course);
    }
  };
  const int index = (*schedule_)[meeting].course;
  for (const int subject : blueprint_.ties_of_course[index])
    take_along(instance_.subjects[subject].courses);
  const model::Course& course = instance_.courses[index];
  if (course.choice != model::kNone && random_.chance(0.5))
    take_along(instance_.choices[course.choice].alternatives[course.alternative]);
}

void Selection::take_course(int course) {
  for (const int meeting : meetings_of_course_[course]) take(meeting);
}

/// The courses of a group, teacher or list of a chosen meeting, the earliest chosen being
/// likeliest.
const std::vector<int>* Selection::related_courses() {
  const int chosen = chosen_[random_.below(random_.below(chosen_.size()) + 1)];
  const int course = (*schedule_)[chosen].course;
  // A few lists would hardly ever be drawn among a hundred groups.
  const std::vector<int>& lists = blueprint_.lists_of_course[course];
  const std::vector<int>& subjects =
      !lists.empty() && random_.chance(0.3) ? lists : blueprint_.links.subjects_of_course[course];
  return &instance_.subjects[random_.pick(subjects)].courses;
}

void Selection::grow_by_subjects() {
  std::vector<int> courses = *related_courses();
  random_.shuffle(courses);
  for (const int course : courses) {
    if (!full()) take_course(course);
  }
}

void Selection::grow_by_courses() {
  take_course(random_.pick(*related_courses()));
}

void Selection::grow_by_obstacles() {
  const Meeting& now = (*schedule_)[chosen_[random_.below(random_.below(chosen_.size()) + 1)]];
  Meeting there = now;
  there.day = random_.below(instance_.days);
  there.start = random_.below(instance_.width - now.length + 1);
  if ((instance_.courses[now.course].closed[there.day] & there.slots()) != 0) return;
  if (model::time_price(instance_, there) > model::time_price(instance_, now) &&
      random_.chance(parameters_.lns_skip_dearer)) {
    return;
  }
  for (const int subject : blueprint_.links.subjects_of_course[now.course]) {
    for (const int course : instance_.subjects[subject].courses) {
      for (const int other : meetings_of_course_[course]) {
        const Meeting& rival = (*schedule_)[other];
        if (rival.day != there.day) continue;
        if (course == now.course || (rival.slots() & there.slots()) != 0) take(other);
      }
    }
  }
}

void Selection::grow_by_hours() {
  const Meeting& anchor = (*schedule_)[chosen_.size() == 1 ? chosen_.front() : costly_meeting()];
  const model::DayMask hours = anchor.slots() | anchor.slots()
                                                    << static_cast<unsigned>(random_.below(2));
  for (int other = 0; other < std::ssize(*schedule_) && !full(); ++other) {
    const Meeting& meeting = (*schedule_)[other];
    if (meeting.day == anchor.day && (meeting.slots() & hours) != 0) take(other);
  }
}

void Selection::grow_by_rooms() {
  const int course = (*schedule_)[random_.pick(chosen_)].course;
  take_course(course);
  const int anchor = random_.chance(parameters_.lns_own_room)
                         ? random_.pick(meetings_of_course_[course])
                         : random_.below(schedule_->size());
  for (const Meeting& meeting : *schedule_) {
    if (meeting.room == (*schedule_)[anchor].room && !full()) take_course(meeting.course);
  }
}

}  // namespace aula::search::weekly
