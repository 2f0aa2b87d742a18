#include "model/weekly/diagnosis/overloads.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>
#include <set>

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "model/weekly/account/inspect.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

constexpr std::size_t kMostCoursesNamed = 200;

/// Whether it is required, and caps the busy slots of whole days.
bool caps_load(const Rule& rule) {
  return rule.required && rule.window == kNone && !rule.limit.is_minimum &&
         (is_measure<measures::Load>(rule) || is_measure<measures::Span>(rule));
}

/// The most slots that a limit on load or span leaves.
int slots_allowed(const Instance& instance, const Limit& limit) {
  return limit.period == 0 ? limit.value : limit.value / instance.bells->shortest;
}

class OverloadFinder {
 public:
  OverloadFinder(const Problem& problem, const Instance& instance)
      : problem_(problem), instance_(instance), caps_(instance.subjects.size()) {
    for (const Rule& rule : instance.rules) {
      if (caps_load(rule)) caps_[rule.subject].push_back(&rule);
    }
  }

  std::vector<Overload> run() {
    for (int course = 0; course < instance_.course_count(); ++course) {
      if (instance_.courses[course].host != kNone || found_.size() >= kMostCoursesNamed) continue;
      if (has_no_way_round(course)) check_rooms(course);
      if (instance_.courses[course].choice == kNone) check_times(course);
    }
    // A course that cannot be held at all would only be counted again.
    if (!found_.empty()) return found_;
    for (int index = 0; index < std::ssize(instance_.subjects); ++index) {
      const Subject& subject = instance_.subjects[index];
      const bool is_stated = !subject.is_part && subject.kind <= SubjectKind::Course;
      if (subject.exclusive && (is_stated || !caps_[index].empty()))
        check_load(index, subject.courses, 0);
    }
    for (const Clique& clique : instance_.cliques) {
      if (!instance_.subjects[clique.subject].exclusive)
        check_load(clique.subject, clique.courses, clique.week);
    }
    // Whatever overloads a group or teacher may well overload their rooms too.
    for (Overload& overload : room_overloads(problem_, instance_, overloaded_))
      found_.push_back(std::move(overload));
    return found_;
  }

 private:
  [[nodiscard]] int line_of(int index, int lecture) const {
    const Course& course = instance_.courses[index];
    const aula::Course& source = problem_.courses[course.source];
    return lecture == kNone ? source.line : source.lectures[course.source_lecture(lecture)].line;
  }

  /// False for an alternative, unless it is the first of a choice in which each lacks a room.
  [[nodiscard]] bool has_no_way_round(int index) const {
    const Course& course = instance_.courses[index];
    if (course.choice == kNone) return true;
    const auto lacks_room = [&](int mate) {
      return std::ranges::any_of(instance_.courses[mate].lectures, [&](const Need& need) {
        return need.room_set != kNone && instance_.room_sets[need.room_set].empty();
      });
    };
    return course.alternative == 0 &&
           std::ranges::all_of(instance_.choices[course.choice].alternatives,
                               [&](auto& mates) { return std::ranges::any_of(mates, lacks_room); });
  }

  /// Such as "; group G1 is unavailable (wishes.csv:2)": what closes slots to all of the courses.
  [[nodiscard]] std::string closed_by(const std::vector<int>& courses) const {
    constexpr std::size_t kMostCited = 4;
    const Week open = open_slots(instance_, courses);
    std::set<int> closures;
    for (const int course : courses)
      closures.insert(instance_.courses[course].closures.begin(),
                      instance_.courses[course].closures.end());
    std::vector<std::string> causes;
    for (const int index : closures) {
      const Closure& closure = instance_.closures[index];
      DayMask taken = 0;
      for (int day = 0; day < instance_.days; ++day)
        taken |= closure.slots[day] & ~open[day] & ~instance_.breaks[day];
      if (taken == 0 || causes.size() == kMostCited) continue;
      std::vector<std::string> places;
      for (const int line : closure.lines) {
        const Location place = locate(problem_, line);
        if (line == 0 || places.size() == kMostCited) continue;
        places.push_back(std::filesystem::path(place.file).filename().string() + ":" +
                         std::to_string(place.line));
      }
      causes.push_back("; " + closure.owner + " is unavailable at other times" +
                       (places.empty() ? "" : " (" + joined(places) + ")"));
    }
    return joined(causes, "");
  }

  void check_rooms(int index) {
    const Course& course = instance_.courses[index];
    for (int lecture = kNone; lecture < std::ssize(course.lectures); ++lecture) {
      const Need& need = course.need(lecture);
      if (need.room_set == kNone || !instance_.room_sets[need.room_set].empty()) continue;
      if (lecture > 0 && need.room_set == course.need(lecture - 1).room_set) continue;
      Overload overload = no_room(index, need);
      overload.line = line_of(index, lecture);
      if (found_.empty() || found_.back().text != overload.text) found_.push_back(overload);
    }
  }

  [[nodiscard]] Overload no_room(int at, const Need& need) const {
    const Course& course = instance_.courses[at];
    const std::string name = "course " + course.id;
    const std::string kind = need.room_type.empty() ? "room" : need.room_type;
    std::vector<std::string_view> types;
    const Room* largest = nullptr;
    for (int index = 0; index < instance_.room_count(); ++index) {
      const Room& room = instance_.rooms[index];
      types.insert(types.end(), room.features.begin(), room.features.end());
      const bool allowed =
          lacking(room, need) == nullptr &&
          (need.pinned_room == kNone || need.pinned_room == index) &&
          (course.listed_rooms.empty() || std::ranges::binary_search(course.listed_rooms, index));
      if (allowed && (largest == nullptr || room.capacity > largest->capacity)) largest = &room;
    }
    const bool is_confined = need.pinned_room != kNone || !course.listed_rooms.empty();
    if (kind == "none" && need.pinned_room != kNone)
      return {name + " takes no room, yet is pinned to one", "drop the pin"};
    if (const std::vector<std::string> rules = confinements_of(at); !rules.empty()) {
      const std::string size =
          course.students > 0 ? ", of " + counted(course.students, "student") + "," : "";
      return {name + size + " has no room that both suits it and keeps " + joined(rules, " and "),
              "list more rooms in that rule, or ask less of the course's room"};
    }
    if (largest != nullptr && largest->capacity < course.students) {
      return {name + " has " + counted(course.students, "student") + " and the largest " + kind +
                  (is_confined ? " that it may use" : "") + " seats " +
                  std::to_string(largest->capacity),
              "find " + counted(course.students - largest->capacity, "more seat") +
                  ", or give the course a soft RoomCapacity rule"};
    }
    if (instance_.rooms.empty()) return {name + " needs a room, and there are none", "add a room"};
    if (!need.room_type.empty() && std::ranges::count(types, need.room_type) == 0) {
      return {name + " needs a room of type '" + kind + "', and there is none" +
                  suggestion(kind, types),
              "give a room that type, or change the course's"};
    }
    const auto missing = std::ranges::find_if(need.features, [&](const std::string& feature) {
      return std::ranges::count(types, feature) == 0;
    });
    if (missing != need.features.end()) {
      return {name + " needs a room with '" + *missing + "', and there is none" +
                  suggestion(*missing, types),
              "give a room that feature, or drop it from the course"};
    }
    if (!need.features.empty()) {
      return {name + " has no " + kind + (is_confined ? " that it may use" : "") + " with " +
                  joined(need.features, " and "),
              "give one room all of these, or ask for fewer"};
    }
    return {name + " has no room that fits its type, its list of rooms and its pin together",
            "loosen one of the three"};
  }

  /// Each required InRooms on the course, with its line.
  [[nodiscard]] std::vector<std::string> confinements_of(int course) const {
    std::vector<std::string> rules;
    for (const Rule& rule : instance_.rules) {
      if (rule.room_list == kNone || !rule.required ||
          !std::ranges::binary_search(instance_.subjects[rule.subject].courses, course)) {
        continue;
      }
      const int line = locate(problem_, problem_.distributions[rule.distribution].line).line;
      rules.push_back(describe(instance_, rule) +
                      (line > 0 ? " (line " + std::to_string(line) + ")" : ""));
    }
    return rules;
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
               " in a row" + closed_by({index}),
           "shorten the lecture, or free " + counted(need->length - longest, "more slot"),
           line_of(index, static_cast<int>(need - course.lectures.begin()))});
    } else if (course.on_different_days && std::ssize(course.lectures) > days) {
      found_.push_back({name + " needs " + counted(std::ssize(course.lectures), "different day") +
                            " and has " + std::to_string(days) + " available" + closed_by({index}),
                        "free " + counted(std::ssize(course.lectures) - days, "more day") +
                            ", or make DifferentDays soft",
                        line_of(index, kNone)});
    }
  }

  /// The most slots that the subject's required rules let it use; `rules` names those that bind.
  int usable_slots(int subject, const Week& open, std::vector<std::string>& rules) const {
    std::vector<int> loads(open.size());
    std::ranges::transform(open, loads.begin(), count_slots);
    std::ranges::sort(loads, std::greater());
    const Rule* weekly = nullptr;
    for (const Rule* rule : caps_[subject]) {
      const Limit& limit = rule->limit;
      const int most = slots_allowed(instance_, limit);
      if (limit.fold == Fold::Week) {
        if (weekly == nullptr || most < slots_allowed(instance_, weekly->limit)) weekly = rule;
        continue;
      }
      const std::vector<int> before = loads;
      for (int day = limit.days_allowed; day < std::ssize(loads); ++day)
        loads[day] = std::min(loads[day], most);
      if (loads != before) rules.push_back(describe(instance_, *rule));
    }
    const int usable = std::reduce(loads.begin(), loads.end());
    if (weekly == nullptr || slots_allowed(instance_, weekly->limit) >= usable) return usable;
    rules = {describe(instance_, *weekly)};
    return slots_allowed(instance_, weekly->limit);
  }

  [[nodiscard]] int subject_line(int index) const {
    const Subject& subject = instance_.subjects[index];
    if (subject.is_part || subject.kind > SubjectKind::Course)
      return problem_.distributions[caps_[index].front()->distribution].line;
    if (subject.kind == SubjectKind::Course) return line_of(subject.courses.front(), kNone);
    return subject.kind == SubjectKind::Group
               ? problem_.groups[index].line
               : problem_.teachers[index - problem_.groups.size()].line;
  }

  void check_load(int index, std::vector<int> courses, int week) {
    std::erase_if(courses, [&](int course) { return instance_.courses[course].choice != kNone; });
    Cost needed = 0;
    for (const int course : courses) needed += fewest_slots(instance_.courses[course]);
    if (needed == 0) return;
    std::vector<std::string> rules;
    const int available = usable_slots(index, open_slots(instance_, courses), rules);
    if (needed <= available) return;
    const Subject& subject = instance_.subjects[index];
    const bool teaches = subject.kind == SubjectKind::Teacher;
    const bool attends = subject.kind == SubjectKind::Group;
    // One course says no more than its only teacher or group has.
    if (!teaches && !attends && overloaded_.contains(courses.front())) return;
    overloaded_.insert(courses.begin(), courses.end());
    const Cost over = needed - available;
    const std::string text = describe(subject) + " has " + counted(needed, "slot") + " to " +
                             (teaches   ? "teach"
                              : attends ? "attend"
                                        : "hold") +
                             in_week(week) + " and " + std::to_string(available) + " available" +
                             (rules.empty() ? "" : " under " + joined(rules, " and ")) +
                             closed_by(courses);
    // The cure for a subject's fullest week cures the others too, or shows what is left.
    const auto [known, is_new] = worst_.try_emplace({subject.kind, subject.id}, 0, found_.size());
    if (is_new) found_.emplace_back();
    auto& [most, position] = known->second;
    if (over <= most) return;
    most = over;
    found_[position] = {text,
                        "take " + counted(over, "slot") + " off " + describe(subject) +
                            ", or free " + std::to_string(over) + " more",
                        subject_line(index)};
  }

  const Problem& problem_;
  const Instance& instance_;
  std::vector<std::vector<const Rule*>> caps_;
  std::set<int> overloaded_;
  /// By subject: the most slots too many, and the position of that overload.
  std::map<std::pair<SubjectKind, std::string>, std::pair<Cost, std::size_t>> worst_;
  std::vector<Overload> found_;
};

}  // namespace

std::vector<Overload> overloads(const Problem& problem, const Instance& instance) {
  return OverloadFinder(problem, instance).run();
}

}  // namespace aula::model
