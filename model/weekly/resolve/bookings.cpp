// A booking binds only the courses that have a week in common with it. For a teacher or a group it
// is a closure of those, and for a room a sum of their slots there, which must be 0.

#include <algorithm>

#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

class BookingMaker {
 public:
  explicit BookingMaker(Draft& draft) : draft_(draft), instance_(draft.instance) {
    for (int at = 0; at < instance_.course_count(); ++at) held_.push_back(weeks_held(draft, at));
  }

  void run() {
    std::map<std::pair<int, std::string>, std::vector<Span>> of_people;
    std::map<std::pair<int, std::string>, std::vector<Span>> of_rooms;
    for (const Booking& booking : draft_.problem.bookings) {
      if (!booking.group.empty())
        of_people[{draft_.groups.at(booking.group), booking.weeks}].push_back(booking.span);
      if (!booking.teacher.empty())
        of_people[{draft_.teacher_subject(draft_.teachers.at(booking.teacher)), booking.weeks}]
            .push_back(booking.span);
      if (!booking.room.empty())
        of_rooms[{draft_.rooms.at(booking.room), booking.weeks}].push_back(booking.span);
    }
    for (const auto& [key, spans] : of_people) book_people(key.first, key.second, spans);
    for (const auto& [key, spans] : of_rooms) book_room(key.first, key.second, spans);
    for (auto& [course, slots] : booked_slots_) forbid(course, std::move(slots));
  }

 private:
  void book_people(int subject, const std::string& weeks, const std::vector<Span>& spans) {
    Closure closure{describe(instance_.subjects[subject]), draft_.union_of(spans)};
    for (const Span& span : spans) closure.lines.push_back(span.line);
    sort_unique(closure.lines);
    const WeekSet taken = *parse_weeks(weeks);
    for (const int index : instance_.subjects[subject].courses) {
      if ((held_[index] & taken) == 0) continue;
      Course& course = instance_.courses[index];
      course.closures.push_back(static_cast<int>(instance_.closures.size()));
      unite(course.closed, closure.slots);
      for (const int companion : course.companions)
        instance_.courses[companion].closed = course.closed;
    }
    instance_.closures.push_back(std::move(closure));
  }

  [[nodiscard]] bool may_use(const Course& course, int room) const {
    const auto suits = [&](const Need& need) {
      return need.room_set != kNone &&
             std::ranges::count(instance_.room_sets[need.room_set], room) > 0;
    };
    return suits(course.part) || std::ranges::any_of(course.lectures, suits);
  }

  void book_room(int room, const std::string& weeks, const std::vector<Span>& spans) {
    const WeekSet taken = *parse_weeks(weeks);
    const int window = draft_.window(draft_.union_of(spans));
    for (int at = 0; at < instance_.course_count(); ++at) {
      if ((held_[at] & taken) == 0 || !may_use(instance_.courses[at], room)) continue;
      booked_slots_[at].weights.push_back({at, Weight::Of::EachSlot, 1, window, room});
      draft_.limit("terms of bookings", ++terms_, 4 * kMaxExpansion);
    }
  }

  void forbid(int course, Sum slots) {
    Demand none{Form::Sum, true, static_cast<int>(SumRow::Places)};
    none.sums = static_cast<int>(instance_.sums.size());
    instance_.sums.push_back({std::move(slots)});
    const int subject = draft_.add_subject(
        {{.courses = {course}}, SubjectKind::Course, instance_.courses[course].id, true});
    instance_.rules.push_back({none, true, 0, subject});
  }

  Draft& draft_;
  Instance& instance_;
  std::vector<WeekSet> held_;        // By course.
  std::map<int, Sum> booked_slots_;  // Likewise.
  Cost terms_ = 0;
};

}  // namespace

WeekSet weeks_held(const Draft& draft, int index) {
  const Course& own = draft.instance.courses[index];
  const WeekSet within_term = draft.traits[own.host == kNone ? index : own.host].weeks;
  if (draft.problem.calendar.weeks) return within_term;
  const aula::Course& source = draft.problem.courses[own.source];
  const WeekSet chosen = (within_term & kOddWeeks) != 0 ? kOddWeeks : ~kOddWeeks;
  if (own.lectures.empty()) return parse_weeks(source.weeks).value_or(chosen);
  WeekSet weeks = 0;
  for (int at = 0; at < std::ssize(own.lectures); ++at) {
    const std::string& stated = source.lectures[own.source_lecture(at)].weeks;
    weeks |= parse_weeks(stated.empty() ? source.weeks : stated).value_or(chosen);
  }
  return weeks;
}

void add_bookings(Draft& draft) {
  if (!draft.problem.bookings.empty()) BookingMaker(draft).run();
}

}  // namespace aula::model
