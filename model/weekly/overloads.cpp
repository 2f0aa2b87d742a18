#include "model/weekly/overloads.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "model/weekly/inspect.hpp"
#include "model/weekly/links.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

constexpr std::size_t kMostPoolsCounted = 200;
constexpr std::size_t kMostNamed = 5;

class OverloadFinder {
 public:
  OverloadFinder(const Problem& problem, const Instance& instance)
      : problem_(problem), instance_(instance), links_(instance) {}

  std::vector<Overload> run() {
    for (int course = 0; course < instance_.course_count(); ++course) {
      check_rooms(course);
      check_times(course);
    }
    // A course that cannot be held at all would only be counted again.
    if (!found_.empty()) return found_;
    for (int subject = 0; subject < std::ssize(instance_.subjects); ++subject) {
      if (instance_.subjects[subject].exclusive)
        check_load(subject, instance_.subjects[subject].courses);
    }
    for (const Clique& clique : instance_.cliques) {
      if (!instance_.subjects[clique.subject].exclusive) check_load(clique.subject, clique.courses);
    }
    check_pools();
    return found_;
  }

 private:
  [[nodiscard]] int line_of(int course, int lecture) const {
    const aula::Course& source = problem_.courses[course];
    return lecture == kNone ? source.line : source.lectures[lecture].line;
  }

  void check_rooms(int index) {
    const Course& course = instance_.courses[index];
    for (int lecture = kNone; lecture < std::ssize(course.lectures); ++lecture) {
      const Need& need = course.need(lecture);
      if (need.room_set == kNone || !instance_.room_sets[need.room_set].empty()) continue;
      Overload overload = no_room(course, need);
      overload.line = line_of(index, lecture);
      if (found_.empty() || found_.back().text != overload.text) found_.push_back(overload);
    }
  }

  [[nodiscard]] Overload no_room(const Course& course, const Need& need) const {
    const std::string name = "course " + course.id;
    const std::string kind = need.room_type.empty() ? "room" : need.room_type;
    std::vector<std::string_view> types;
    const Room* largest = nullptr;
    for (int index = 0; index < instance_.room_count(); ++index) {
      const Room& room = instance_.rooms[index];
      types.emplace_back(room.type);
      const bool allowed =
          (need.room_type.empty() || need.room_type == room.type) &&
          (need.pinned_room == kNone || need.pinned_room == index) &&
          (course.listed_rooms.empty() || std::ranges::binary_search(course.listed_rooms, index));
      if (allowed && (largest == nullptr || room.capacity > largest->capacity)) largest = &room;
    }
    const bool is_confined = need.pinned_room != kNone || !course.listed_rooms.empty();
    if (kind == "none") return {name + " takes no room, yet is pinned to one", "drop the pin"};
    if (largest != nullptr) {
      return {name + " has " + counted(course.students, "student") + " and the largest " + kind +
                  (is_confined ? " that it may use" : "") + " seats " +
                  std::to_string(largest->capacity),
              "find " + counted(course.students - largest->capacity, "more seat") +
                  ", or give the course a soft RoomCapacity rule"};
    }
    if (types.empty()) return {name + " needs a room, and there are none", "add a room"};
    if (!need.room_type.empty() && std::ranges::count(types, need.room_type) == 0) {
      return {name + " needs a room of type '" + kind + "', and there is none" +
                  suggestion(kind, types),
              "give a room that type, or change the course's"};
    }
    return {name + " has no room that fits its type, its list of rooms and its pin together",
            "loosen one of the three"};
  }

  void check_times(int index) {
    const Course& course = instance_.courses[index];
    const Week open = open_slots(instance_, {index});
    const auto longest_run = [](DayMask slots) {
      int length = 0;
      for (; slots != 0; slots &= slots >> 1U) ++length;
      return length;
    };
    const int longest = longest_run(*std::ranges::max_element(open, {}, longest_run));
    const auto need = std::ranges::max_element(course.lectures, {}, &Need::length);
    const auto days = std::ranges::count_if(open, [](DayMask day) { return day != 0; });
    const std::string name = "course " + course.id;
    if (need != course.lectures.end() && need->length > longest) {
      found_.push_back(
          {name + " has a lecture of " + counted(need->length, "slot") +
               ", and its teachers and groups are free for at most " + std::to_string(longest) +
               " in a row",
           "shorten the lecture, or free " + counted(need->length - longest, "more slot"),
           line_of(index, static_cast<int>(need - course.lectures.begin()))});
    } else if (course.on_different_days && std::ssize(course.lectures) > days) {
      found_.push_back({name + " needs " + counted(std::ssize(course.lectures), "different day") +
                            " and has " + std::to_string(days) + " available",
                        "free " + counted(std::ssize(course.lectures) - days, "more day") +
                            ", or make DifferentDays soft",
                        line_of(index, kNone)});
    }
  }

  /// The most slots that the subject's required rules let it use; `rules` names those that bind.
  int usable_slots(int subject, const Week& open, std::vector<std::string>& rules) const {
    std::vector<int> loads(open.size());
    std::ranges::transform(open, loads.begin(), [](DayMask day) { return std::popcount(day); });
    std::ranges::sort(loads, std::greater());
    for (const int index : links_.rules_of_subject[subject]) {
      const Rule& rule = instance_.rules[index];
      if (!rule.required) continue;
      const std::vector<int> before = loads;
      for (int day = 0; day < std::ssize(loads); ++day) {
        if (rule.kind == RuleKind::MaxDays && day >= rule.limit) loads[day] = 0;
        if (rule.kind == RuleKind::MaxDayLoad || rule.kind == RuleKind::MaxDayLength) {
          loads[day] = std::min(loads[day], rule.limit);
        }
      }
      if (loads != before) rules.push_back(describe(rule));
    }
    return std::reduce(loads.begin(), loads.end());
  }

  void check_load(int index, const std::vector<int>& courses) {
    Cost needed = 0;
    for (const int course : courses) needed += fewest_slots(instance_.courses[course]);
    std::vector<std::string> rules;
    const int available = usable_slots(index, open_slots(instance_, courses), rules);
    if (needed <= available) return;
    const Subject& subject = instance_.subjects[index];
    const bool teaches = subject.kind == SubjectKind::Teacher;
    const bool attends = subject.kind == SubjectKind::Group;
    // One course says no more than its only teacher or group has.
    if (!teaches && !attends && overloaded_.contains(courses.front())) return;
    overloaded_.insert(courses.begin(), courses.end());
    const int line = attends   ? problem_.groups[index].line
                     : teaches ? problem_.teachers[index - problem_.groups.size()].line
                               : line_of(courses.front(), kNone);
    const Cost over = needed - available;
    found_.push_back({describe(subject) + " has " + counted(needed, "slot") + " to " +
                          (teaches   ? "teach"
                           : attends ? "attend"
                                     : "hold") +
                          " and " + std::to_string(available) + " available" +
                          (rules.empty() ? "" : " under " + joined(rules, " and ")),
                      "take " + counted(over, "slot") + " off " + describe(subject) + ", or free " +
                          std::to_string(over) + " more",
                      line});
  }

  void check_pools() {
    std::map<int, Cost> demands;  // By room set.
    std::vector<int> seated;
    for (int index = 0; index < instance_.course_count(); ++index) {
      const Course& course = instance_.courses[index];
      if (course.part.room_set != kNone) demands[course.part.room_set] += fewest_slots(course);
      for (const Need& need : course.lectures) {
        if (need.room_set != kNone) demands[need.room_set] += need.length;
      }
      if (course.slots > 0) seated.push_back(index);
    }
    std::set<std::vector<int>> pools;
    std::set<int> every_room;
    for (const auto& [set, demand] : demands) {
      if (pools.size() < kMostPoolsCounted) pools.insert(instance_.room_sets[set]);
      every_room.insert(instance_.room_sets[set].begin(), instance_.room_sets[set].end());
    }
    const Week open = open_slots(instance_, seated);
    const std::size_t before = found_.size();
    for (const std::vector<int>& pool : pools) check_pool(pool, demands, open);
    if (found_.size() == before) check_pool({every_room.begin(), every_room.end()}, demands, open);
  }

  void check_pool(const std::vector<int>& rooms, const std::map<int, Cost>& demands,
                  const Week& open) {
    std::vector<bool> inside(instance_.rooms.size());
    std::vector<std::string> names;
    Cost available = 0;
    for (const int room : rooms) {
      inside[room] = true;
      if (names.size() < kMostNamed) names.push_back(instance_.rooms[room].id);
      for (int day = 0; day < instance_.days; ++day) {
        available += std::popcount(open[day] & ~instance_.rooms[room].closed[day]);
      }
    }
    Cost needed = 0;
    for (const auto& [set, demand] : demands) {
      if (std::ranges::all_of(instance_.room_sets[set], [&](int room) { return inside[room]; }))
        needed += demand;
    }
    if (needed <= available) return;
    const std::string more = rooms.size() > names.size()
                                 ? " and " + std::to_string(rooms.size() - names.size()) + " more"
                                 : "";
    found_.push_back({"the lectures that fit only " +
                          std::string(rooms.size() == 1 ? "room " : "rooms ") + joined(names) +
                          more + " need " + counted(needed, "slot") + " there, with " +
                          std::to_string(available) + " available",
                      "open such rooms for " + counted(needed - available, "more slot") +
                          ", or let lectures use others",
                      problem_.rooms[rooms.front()].line});
  }

  const Problem& problem_;
  const Instance& instance_;
  Links links_;
  std::set<int> overloaded_;
  std::vector<Overload> found_;
};

}  // namespace

std::vector<Overload> overloads(const Problem& problem, const Instance& instance) {
  return OverloadFinder(problem, instance).run();
}

}  // namespace aula::model
