#include <algorithm>

#include "model/clock.hpp"
#include "model/weekly/account.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/links.hpp"
#include "model/weekly/resolve.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

class OpeningFinder {
 public:
  OpeningFinder(const Problem& problem, const Timetable& timetable, int lecture)
      : instance_(resolve(problem)),
        links_(instance_),
        others_(to_whole_schedule(instance_, timetable)),
        now_(others_[lecture]),
        course_(instance_.courses[now_.course]),
        need_(course_.need(now_.index < std::ssize(course_.lectures) ? now_.index : kNone)),
        lecture_(timetable[lecture]) {
    others_.erase(others_.begin() + lecture);
    held_ = by_course(instance_, others_);
  }

  std::vector<Opening> run() {
    std::vector<Opening> found;
    std::vector<std::string> unheard;
    const Cost cost_now = price(now_, unheard);
    Meeting there = now_;
    for (there.day = 0; there.day < instance_.days; ++there.day) {
      for (there.start = 0; there.end() <= instance_.width; ++there.start) {
        Opening& opening = found.emplace_back(Opening{lecture_});
        add_obstacles_in_time(there, opening);
        opening.time.day = there.day;
        opening.time.start = there.start;
        opening.time.room.clear();
        if (opening.obstacles.empty()) try_rooms(there, cost_now, opening);
      }
    }
    return found;
  }

 private:
  static bool overlap(const Meeting& a, const Meeting& b) {
    return a.day == b.day && (a.slots() & b.slots()) != 0;
  }

  static void note(std::vector<std::string>& obstacles, const std::string& obstacle) {
    if (std::ranges::count(obstacles, obstacle) == 0) obstacles.push_back(obstacle);
  }

  void add_obstacles_in_time(const Meeting& there, Opening& opening) const {
    std::vector<std::string>& obstacles = opening.obstacles;
    if ((need_.day != kNone && need_.day != there.day) ||
        (need_.start != kNone && need_.start != there.start)) {
      note(obstacles, "it is pinned");
    }
    for (const int index : course_.closures) {
      const Closure& closure = instance_.closures[index];
      if ((closure.slots[there.day] & there.slots()) != 0)
        note(obstacles, closure.owner + " is unavailable");
    }
    for (const Meeting& sibling : held_[there.course]) {
      if (overlap(sibling, there)) note(obstacles, "the course already meets then");
      if (sibling.day == there.day && course_.shape != Shape::Lectures)
        note(obstacles, "the course already meets that day");
    }
    for (const Clique& clique : instance_.cliques) {
      if (!std::ranges::binary_search(clique.courses, there.course)) continue;
      for (const Meeting& other : meetings_of(clique.courses, held_)) {
        if (other.course == there.course || !overlap(other, there)) continue;
        note(obstacles, describe(instance_.subjects[clique.subject]) + " has " +
                            instance_.courses[other.course].id);
        note(opening.rivals, instance_.courses[other.course].id);
      }
    }
  }

  /// All the cost that depends on this meeting. Adds the rules that it would break to `broken`.
  Cost price(const Meeting& there, std::vector<std::string>& broken) const {
    const auto with_it = [&](const std::vector<int>& courses) {
      Schedule meetings = meetings_of(courses, held_);
      meetings.push_back(there);
      return meetings;
    };
    const std::optional<Cost> block = block_price(course_, with_it({there.course}));
    if (!block) note(broken, "the course would leave its block");
    Cost cost = block.value_or(0) + time_price(instance_, there) + room_price(instance_, there);
    for (const int index : links_.subjects_of_course[there.course]) {
      const Subject& subject = instance_.subjects[index];
      for (const int number : links_.rules_of_subject[index]) {
        const Rule& rule = instance_.rules[number];
        if (rule.kind == RuleKind::RoomCapacity) continue;
        const Cost units = excess(instance_, rule, with_it(subject.courses));
        if (rule.required && units > 0)
          note(broken, describe(subject) + " would break " + describe(rule));
        cost += rule.penalty * units;
      }
    }
    return cost;
  }

  void try_rooms(Meeting there, Cost cost_now, Opening& opening) const {
    std::vector<bool> taken(instance_.rooms.size());
    for (const Meeting& other : others_) {
      if (other.room != kNone && overlap(other, there)) taken[other.room] = true;
    }
    for (const int room :
         need_.room_set == kNone ? std::vector{kNone} : instance_.room_sets[need_.room_set]) {
      if (room != kNone &&
          (taken[room] || (instance_.rooms[room].closed[there.day] & there.slots()) != 0))
        continue;
      there.room = room;
      std::vector<std::string> broken;
      const Cost cost = price(there, broken);
      if (broken.empty())
        opening.offers.push_back({room == kNone ? "" : instance_.rooms[room].id, cost - cost_now});
      for (const std::string& rule : broken) note(opening.obstacles, rule);
    }
    if (opening.obstacles.empty()) note(opening.obstacles, "no suitable room is free");
  }

  Instance instance_;
  Links links_;
  Schedule others_;
  Meeting now_;
  const Course& course_;
  const Need& need_;
  Placement lecture_;
  std::vector<Schedule> held_;
};

}  // namespace

std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture) {
  return OpeningFinder(problem, timetable, lecture).run();
}

}  // namespace aula::model
