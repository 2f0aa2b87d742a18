#include "search/weekly/ties/plateau.hpp"

#include <algorithm>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::search::weekly::ties {
namespace {

using model::kNone;
using model::Meeting;

constexpr int kLargestCircle = 6;
/// Judging a rule takes about as long as visiting so many lectures, beside its own.
constexpr int kRuleWork = 30;
constexpr int kRoomWork = 6;

bool meet(const Meeting& a, const Meeting& b) {
  return a.day == b.day && a.start < b.end() && b.start < a.end();
}

/// As the evaluator charges it, beside the rules.
Cost own_price(const model::Instance& instance, const Meeting& meeting) {
  return model::slot_price(instance, meeting) + model::room_time_price(instance, meeting) +
         model::room_list_price(instance, meeting);
}

}  // namespace

Plateau::Plateau(const model::Instance& instance, model::Schedule schedule)
    : instance_(instance),
      links_(instance),
      schedule_(std::move(schedule)),
      of_course_(instance.courses.size()),
      of_subject_(instance.subjects.size()),
      rules_of_course_(instance.courses.size()),
      circles_of_course_(instance.courses.size()),
      guests_(instance.rooms.size() * instance.days),
      is_moved_(schedule_.size()) {
  for (int at = 0; at < std::ssize(schedule_); ++at) {
    of_course_[schedule_[at].course].push_back(at);
    enter(at, schedule_[at].room);
  }
  const auto lectures_of = [&](const std::vector<int>& courses) {
    std::vector<int> all;
    for (const int course : courses)
      all.insert(all.end(), of_course_[course].begin(), of_course_[course].end());
    return all;
  };
  for (const std::vector<int>& clique : links_.cliques) of_clique_.push_back(lectures_of(clique));
  for (int at = 0; at < std::ssize(instance.rules); ++at) {
    const model::Rule& rule = instance.rules[at];
    const std::vector<int>& courses = instance.subjects[rule.subject].courses;
    std::vector<int>& lectures = of_subject_[rule.subject];
    if (lectures.empty()) lectures = lectures_of(courses);
    rule_costs_.push_back(rule.penalty * model::excess(instance, rule, gather(lectures)));
    const bool is_circle = (rule.form == model::Form::Relation || rule.form == model::Form::Set) &&
                           lectures.size() > 1 && lectures.size() <= kLargestCircle;
    for (const int course : courses) {
      rules_of_course_[course].push_back(at);
      if (is_circle) circles_of_course_[course].push_back(&lectures);
    }
  }
  for (int at = 0; at < instance.course_count(); ++at)
    block_costs_.push_back(*model::block_price(instance.courses[at], gather(of_course_[at])));
}

const model::Schedule& Plateau::gather(const std::vector<int>& lectures) {
  gathered_.clear();
  for (const int lecture : lectures) gathered_.push_back(schedule_[lecture]);
  return gathered_;
}

bool Plateau::takes_room(const Meeting& meeting) const {
  return meeting.room != kNone && !instance_.rooms[meeting.room].is_virtual();
}

bool Plateau::share_room(const Meeting& meeting, int guest) const {
  const Meeting& other = schedule_[guest];
  return meet(meeting, other) &&
         (instance_.courses[meeting.course].weeks & instance_.courses[other.course].weeks) != 0;
}

void Plateau::enter(int lecture, int room) {
  Meeting& meeting = schedule_[lecture];
  meeting.room = room;
  if (takes_room(meeting)) guests(room, meeting.day).push_back(lecture);
}

void Plateau::leave(int lecture) {
  const Meeting& meeting = schedule_[lecture];
  if (meeting.day != kNone && takes_room(meeting))
    std::erase(guests(meeting.room, meeting.day), lecture);
}

void Plateau::lift(int lecture) {
  moved_.push_back({lecture, schedule_[lecture]});
  is_moved_[lecture] = true;
  leave(lecture);
  schedule_[lecture].day = kNone;
}

void Plateau::put(int lecture, int day, int start) {
  schedule_[lecture].day = day;
  schedule_[lecture].start = start;
}

const std::vector<int>& Plateau::in_the_way(const Meeting& meeting, bool of_room) {
  obstacles_.clear();
  const auto note = [&](int other) {
    if (std::ranges::count(obstacles_, other) == 0) obstacles_.push_back(other);
  };
  const bool is_one_a_day = instance_.courses[meeting.course].on_different_days;
  for (const int other : of_course_[meeting.course]) {
    if (is_one_a_day ? schedule_[other].day == meeting.day : meet(meeting, schedule_[other]))
      note(other);
  }
  for (const int clique : links_.cliques_of_course[meeting.course]) {
    work_ += std::ssize(of_clique_[clique]);
    for (const int other : of_clique_[clique]) {
      if (meet(meeting, schedule_[other])) note(other);
    }
  }
  if (!of_room || !takes_room(meeting)) return obstacles_;
  for (const int guest : guests(meeting.room, meeting.day)) {
    if (share_room(meeting, guest)) note(guest);
  }
  return obstacles_;
}

bool Plateau::try_room(int lecture, int room) {
  const Meeting& meeting = schedule_[lecture];
  const std::vector<int>& others = guests(room, meeting.day);
  work_ += 2 + std::ssize(others);
  if (std::ranges::any_of(others, [&](int guest) { return share_room(meeting, guest); }) ||
      (instance_.rooms[room].closed[meeting.day] & meeting.slots()) != 0)
    return false;
  enter(lecture, room);
  return true;
}

/// In the smallest free room that is no dearer than its own.
bool Plateau::seat_elsewhere(int lecture) {
  const Meeting& meeting = schedule_[lecture];
  if (!takes_room(meeting)) return false;
  const Cost price = model::room_price(instance_, meeting);
  Meeting there = meeting;
  const int set = instance_.courses[meeting.course].need(meeting.index).room_set;
  return std::ranges::any_of(instance_.room_sets[set], [&](int room) {
    there.room = room;
    work_ += kRoomWork;
    return takes_room(there) && model::room_price(instance_, there) <= price &&
           try_room(lecture, room);
  });
}

/// Those who have one of its rooms then keep their times, and move to other rooms.
bool Plateau::seat_by_eviction(int lecture, cp::Random& random) {
  Meeting there = schedule_[lecture];
  if (!takes_room(there)) return false;
  const int set = instance_.courses[there.course].need(there.index).room_set;
  there.room = random.pick(instance_.room_sets[set]);
  if (!takes_room(there)) return false;
  obstacles_.clear();
  for (const int guest : guests(there.room, there.day)) {
    if (share_room(there, guest)) obstacles_.push_back(guest);
  }
  for (const int guest : obstacles_) {
    if (!is_moved_[guest]) moved_.push_back({guest, schedule_[guest]});
    is_moved_[guest] = true;
    leave(guest);
  }
  return try_room(lecture, there.room) &&
         std::ranges::all_of(obstacles_, [&](int guest) { return seat_elsewhere(guest); });
}

bool Plateau::seat_all(cp::Random& random) {
  touched_.clear();
  for (const Moved& one : moved_) {
    if (one.was.room != kNone && !try_room(one.lecture, one.was.room))
      touched_.push_back(one.lecture);
  }
  return std::ranges::all_of(touched_, [&](int lecture) {
    return seat_elsewhere(lecture) || seat_by_eviction(lecture, random);
  });
}

/// In the prices of times, rooms and blocks; nothing if a course has left its blocks.
std::optional<Cost> Plateau::price_change() {
  Cost change = 0;
  touched_.clear();
  for (const Moved& one : moved_) {
    change += own_price(instance_, schedule_[one.lecture]) - own_price(instance_, one.was);
    if (!instance_.courses[one.was.course].blocks.empty()) touched_.push_back(one.was.course);
  }
  model::sort_unique(touched_);
  for (const int course : touched_) {
    const std::optional<Cost> price =
        model::block_price(instance_.courses[course], gather(of_course_[course]));
    if (!price) return std::nullopt;
    change += *price - block_costs_[course];
    new_costs_.emplace_back(&block_costs_[course], *price);
  }
  return change;
}

/// Whether the required rules hold, and the others save exactly as much.
bool Plateau::rules_offset(Cost change) {
  touched_.clear();
  for (const Moved& one : moved_) {
    const std::vector<int>& rules = rules_of_course_[one.was.course];
    touched_.insert(touched_.end(), rules.begin(), rules.end());
  }
  work_ += 2 * std::ssize(touched_);
  model::sort_unique(touched_);
  for (const int at : touched_) change -= rule_costs_[at];
  for (const int at : touched_) {
    if (change > 0) return false;
    const model::Rule& rule = instance_.rules[at];
    const auto lectures = std::ssize(of_subject_[rule.subject]);
    work_ += kRuleWork + lectures * (rule.form == model::Form::Relation ? lectures : 3);
    const Cost units = model::excess(instance_, rule, gather(of_subject_[rule.subject]));
    if (rule.required && units > 0) return false;
    change += rule.penalty * units;
    new_costs_.emplace_back(&rule_costs_[at], rule.penalty * units);
  }
  return change == 0;
}

bool Plateau::settle(cp::Random& random) {
  new_costs_.clear();
  const std::optional<Cost> change = seat_all(random) ? price_change() : std::nullopt;
  if (!change || !rules_offset(*change)) {
    undo();
    return false;
  }
  for (const auto& [kept, cost] : new_costs_) *kept = cost;
  for (const Moved& one : moved_) is_moved_[one.lecture] = false;
  moved_.clear();
  return true;
}

void Plateau::undo() {
  for (const Moved& one : moved_) {
    leave(one.lecture);
    schedule_[one.lecture] = one.was;
    enter(one.lecture, one.was.room);
    is_moved_[one.lecture] = false;
  }
  moved_.clear();
}

}  // namespace aula::search::weekly::ties
