#include "model/weekly/resolve/joint_classes.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "model/weekly/rules/types.hpp"

namespace aula::model {
namespace {

template <typename Item, typename Key = std::identity>
void add_missing(std::vector<Item>& items, const std::vector<Item>& more, Key key = {}) {
  for (const Item& item : more) {
    if (std::ranges::count(items, std::invoke(key, item), key) == 0) items.push_back(item);
  }
}

template <typename Item, typename Key>
void drop_repeats(std::vector<Item>& items, Key key) {
  std::set<decltype(key(items.front()))> seen;
  std::erase_if(items, [&](const Item& item) { return !seen.insert(key(item)).second; });
}

/// A class takes a room if any of its codes does, and that room has every type asked for.
template <typename Part>
void join_room_needs(Part& part, const Part& other) {
  if (other.room_type == "none") return;
  if (part.room_type.empty() || part.room_type == "none") {
    part.room_type = other.room_type;
  } else if (!other.room_type.empty() && other.room_type != part.room_type) {
    add_missing(part.features, {other.room_type});
  }
  add_missing(part.features, other.features);
}

/// Moves to the lectures what they take from their course and two codes may differ in.
void hand_down(aula::Course& course) {
  for (Lecture& lecture : course.lectures) {
    if (lecture.room_type.empty()) lecture.room_type = course.room_type;
    lecture.room_count = lecture.room_count.value_or(course.room_count);
  }
  if (!course.lectures.empty()) course.room_type.clear();
}

bool has_own_staff(const Lecture& lecture) {
  return !lecture.teachers.empty() || !lecture.teacher_choices.empty();
}

void join_lectures(aula::Course& first, const aula::Course& code) {
  for (std::size_t at = 0; at < first.lectures.size(); ++at) {
    Lecture& lecture = first.lectures[at];
    const Lecture& other = code.lectures[at];
    if (has_own_staff(lecture) || has_own_staff(other)) {
      if (!has_own_staff(lecture)) {
        lecture.teachers = first.teachers;
        add_missing(lecture.loads, first.loads, &LoadShare::teacher);
      }
      add_missing(lecture.teachers, has_own_staff(other) ? other.teachers : code.teachers,
                  &Reference::id);
    }
    join_room_needs(lecture, other);
    lecture.room_count = std::max(lecture.room_count, other.room_count);
    add_missing(lecture.tags, other.tags);
    add_missing(lecture.loads, other.loads, &LoadShare::teacher);
    if (has_own_staff(lecture) && !has_own_staff(other))
      add_missing(lecture.loads, code.loads, &LoadShare::teacher);
    if (!lecture.day) lecture.day = other.day;
    if (!lecture.start) lecture.start = other.start;
    if (lecture.room.empty()) lecture.room = other.room;
    if (lecture.real_rooms.empty()) lecture.real_rooms = other.real_rooms;
  }
}

void join_room_lists(std::vector<RoomChoice>& rooms, const std::vector<RoomChoice>& others) {
  if (rooms.empty()) rooms = others;
  if (others.empty()) return;
  std::erase_if(rooms, [&](const RoomChoice& room) {
    return std::ranges::count(others, room.id, &RoomChoice::id) == 0;
  });
  for (RoomChoice& room : rooms)
    room.penalty =
        std::max(room.penalty, std::ranges::find(others, room.id, &RoomChoice::id)->penalty);
}

void join_code(aula::Course& first, aula::Course code) {
  const auto needs_room = [](const aula::Course& course) {
    return !course.room_optional && course.room_type != "none";
  };
  first.room_optional =
      (first.room_optional || code.room_optional) && !needs_room(first) && !needs_room(code);
  hand_down(first);
  hand_down(code);
  join_lectures(first, code);
  join_room_needs(first, code);
  join_room_lists(first.rooms, code.rooms);
  first.students += code.students;
  first.priority = std::max(first.priority, code.priority);
  add_missing(first.teachers, code.teachers, &Reference::id);
  add_missing(first.tags, code.tags);
  add_missing(first.loads, code.loads, &LoadShare::teacher);
  first.unavailable.insert(first.unavailable.end(), code.unavailable.begin(),
                           code.unavailable.end());
  first.times.insert(first.times.end(), code.times.begin(), code.times.end());
}

class Renamer {
 public:
  explicit Renamer(const Problem& problem) {
    for (const aula::Course& course : problem.courses) {
      if (!course.held_with.empty()) first_codes_.emplace(course.id, course.held_with);
    }
  }

  void rename_in(std::vector<Reference>& courses) const {
    for (Reference& course : courses) rename(course.id);
    drop_repeats(courses, [](const Reference& course) { return course.id; });
  }

  /// What all sections take need not be listed for one of them too.
  void rename_in(Group& group) const {
    for (GroupCourse& entry : group.courses) rename(entry.id);
    std::set<std::string> common;
    for (const GroupCourse& entry : group.courses) {
      if (entry.section.empty()) common.insert(entry.id);
    }
    std::erase_if(group.courses, [&](const GroupCourse& entry) {
      return !entry.section.empty() && common.contains(entry.id);
    });
    drop_repeats(group.courses,
                 [](const GroupCourse& one) { return std::pair(one.id, one.section); });
  }

  void rename_in(Distribution& rule, const RuleType& type) const {
    for (PlaceWeight& place : rule.places) rename(place.course);
    // Named beside its class, a code stays as the empty course that it now is, since what a rule
    // means can depend on how many things it names.
    std::set<std::pair<std::string, std::optional<int>>> named;
    for (const Reference& course : rule.courses) named.emplace(course.id, std::nullopt);
    for (const LectureReference& one : rule.lectures) named.emplace(one.course, one.index);
    const auto rename_once = [&](std::string& id, std::optional<int> index) {
      const auto first = first_codes_.find(id);
      if (first != first_codes_.end() && named.emplace(first->second, index).second)
        id = first->second;
    };
    for (Reference& course : rule.courses) rename_once(course.id, std::nullopt);
    for (LectureReference& one : rule.lectures) rename_once(one.course, one.index);
    const auto is_code = [&](const std::string& id) { return first_codes_.contains(id); };
    for (LectureReference& one : rule.lectures)
      one.index = is_code(one.course) ? std::nullopt : one.index;
    drop_repeats(rule.lectures,
                 [](const LectureReference& one) { return std::pair(one.course, one.index); });
    if (!type.joins_named() && !rule.together) {
      std::erase_if(rule.courses, [&](const Reference& course) { return is_code(course.id); });
      std::erase_if(rule.lectures,
                    [&](const LectureReference& one) { return is_code(one.course); });
    }
    if (has_subjects(rule) || default_kind(rule, type) != SubjectKind::Course) return;
    rename_in(rule.exempt);
    for (const auto& [code, first] : first_codes_) rule.exempt.emplace_back(code);
  }

 private:
  void rename(std::string& id) const {
    if (const auto first = first_codes_.find(id); first != first_codes_.end()) id = first->second;
  }

  std::map<std::string, std::string> first_codes_;
};

}  // namespace

std::optional<Problem> with_joint_classes(const Problem& problem) {
  if (std::ranges::all_of(problem.courses, &std::string::empty, &aula::Course::held_with))
    return std::nullopt;
  Problem joint = problem;
  std::map<std::string, aula::Course*> by_id;
  for (aula::Course& course : joint.courses) by_id[course.id] = &course;
  for (aula::Course& code : joint.courses) {
    if (code.held_with.empty()) continue;
    join_code(*by_id.at(code.held_with), code);
    code = {.id = code.id, .name = code.name, .line = code.line};
  }
  const Renamer renamer(problem);
  for (Group& group : joint.groups) renamer.rename_in(group);
  for (aula::Student& student : joint.students) renamer.rename_in(student.courses);
  for (Distribution& rule : joint.distributions)
    renamer.rename_in(rule, *parse_rule_type(problem, rule).type);
  return joint;
}

}  // namespace aula::model
