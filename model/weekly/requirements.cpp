#include "model/weekly/requirements.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/clock.hpp"
#include "model/weekly/check.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

using Kind = Requirement::Kind;
using Ids = std::set<std::string>;

template <typename Entity>
std::vector<Reference> everyone(const std::vector<Entity>& entities) {
  std::vector<Reference> all;
  all.reserve(entities.size());
  for (const Entity& entity : entities) all.emplace_back(entity.id);
  return all;
}

/// Walks the requirements in one fixed order, and removes those that are not kept. Without flags it
/// keeps all, and lists them.
class RequirementFilter {
 public:
  RequirementFilter(const Problem& problem, const std::vector<bool>* kept)
      : result{without_costs(problem), {}}, problem_(result.problem), clock_(problem), kept_(kept) {
    filter_rules();
    filter_closures("the calendar", problem_.calendar);
    for (aula::Room& room : problem_.rooms) filter_closures("room " + room.id, room);
    for (Teacher& teacher : problem_.teachers) filter_closures("teacher " + teacher.id, teacher);
    for (Group& group : problem_.groups) filter_group(group);
    for (int index = 0; index < std::ssize(problem_.courses); ++index) filter_course(index);
  }

  Relaxation result;
  std::vector<Requirement> listed;

 private:
  using Words = std::pair<std::string, std::string>;

  template <typename Describe>
  bool keeps(Kind kind, int line, Describe describe) {
    if (kept_ != nullptr) return (*kept_)[position_++];
    Words words = describe();
    listed.push_back({kind, std::move(words.first), std::move(words.second), line});
    return true;
  }

  void filter_rules() {
    std::erase_if(problem_.distributions, [&](Distribution& rule) {
      const RuleDefinition& meaning = definition(parse_rule_type(problem_, rule).kind);
      if (meaning.kind == RuleKind::RoomCapacity)
        return false;  // Each course's seats stand for it.
      if (rule.groups.empty() && rule.teachers.empty() && rule.courses.empty()) {
        if (meaning.default_subject == SubjectKind::Group) rule.groups = everyone(problem_.groups);
        if (meaning.default_subject == SubjectKind::Teacher)
          rule.teachers = everyone(problem_.teachers);
        if (meaning.default_subject == SubjectKind::Course)
          rule.courses = everyone(problem_.courses);
      }
      const auto filter = [&](const std::string& kind, std::vector<Reference>& subjects,
                              Ids& whole) {
        std::erase_if(subjects, [&](const Reference& subject) {
          const bool stays = keeps(Kind::Rule, rule.line, [&] {
            const std::string name = kind + " " + subject.id;
            const bool speaks_of_all = meaning.needs_company && kind != "course";
            return Words(
                name + (speaks_of_all ? ", with all its courses," : "") + " must keep " + rule.type,
                "give " + rule.type + " a penalty for " + name + " instead of requiring it");
          });
          if (stays && meaning.needs_company) whole.insert(subject.id);
          return !stays;
        });
      };
      filter("group", rule.groups, whole_groups_);
      filter("teacher", rule.teachers, whole_teachers_);
      filter("course", rule.courses, at_hand_);
      return rule.groups.empty() && rule.teachers.empty() && rule.courses.empty();
    });
  }

  template <typename Owner>
  void filter_closures(const std::string& name, Owner& owner) {
    std::erase_if(owner.unavailable, [&](const Span& span) {
      return !keeps(Kind::Closure, span.line, [&] {
        const std::string when = (span.days.empty() ? "" : "on ") + clock_.when(span);
        return Words(name + " is unavailable " + when, "make " + name + " available " + when);
      });
    });
  }

  void filter_group(Group& group) {
    filter_closures("group " + group.id, group);
    const bool is_whole = whole_groups_.contains(group.id);
    std::erase_if(group.courses, [&](const GroupCourse& entry) {
      if (is_whole) at_hand_.insert(entry.id);
      const bool stays = keeps(Kind::Membership, entry.line, [&] {
        return Words("group " + group.id + " takes course " + entry.id,
                     "take course " + entry.id + " out of group " + group.id);
      });
      return !stays && !is_whole;
    });
  }

  void filter_course(int index) {
    aula::Course& course = problem_.courses[index];
    const std::string name = "course " + course.id;
    filter_closures(name, course);
    std::erase_if(course.teachers, [&](const Reference& teacher) {
      const bool is_whole = whole_teachers_.contains(teacher.id);
      if (is_whole) at_hand_.insert(course.id);
      const bool stays = keeps(Kind::Membership, teacher.line, [&] {
        return Words("teacher " + teacher.id + " teaches " + name,
                     "give " + name + " another teacher than " + teacher.id);
      });
      return !stays && !is_whole;
    });
    for (Lecture& lecture : course.lectures) filter_pin(name, lecture);
    filter_rooms(name, course);
    if (!course.blocks.empty() && !keeps(Kind::Closure, course.blocks.front().span.line, [&] {
          return Words(name + " must lie within one of its blocks",
                       "give " + name + " wider blocks");
        })) {
      course.blocks.clear();
    }
    const bool is_held = keeps(Kind::Held, course.line, [&] {
      return Words(name + " must be held" + shape_of(course), "leave out some or all of " + name);
    });
    if (kept_ == nullptr) listed.back().course = index;
    if (is_held) result.held.push_back(index);
    if (!is_held && !at_hand_.contains(course.id)) course = {.id = course.id};
  }

  static std::string shape_of(const aula::Course& course) {
    if (course.slots) return " for " + counted(*course.slots, "slot");
    if (course.lectures.empty()) return course.splits.empty() ? "" : " in one of its splits";
    std::vector<std::string> lengths;
    lengths.reserve(course.lectures.size());
    for (const Lecture& lecture : course.lectures)
      lengths.push_back(std::to_string(lecture.length));
    const std::string sum = joined(lengths, "+");
    return " for " + sum + (sum == "1" ? " slot" : " slots");
  }

  void filter_pin(const std::string& name, Lecture& lecture) {
    if (!lecture.day && !lecture.start && lecture.room.empty()) return;
    const bool stays = keeps(Kind::Pin, lecture.line, [&] {
      std::vector<std::string> parts;
      if (lecture.day) parts.push_back(clock_.day(*lecture.day));
      if (lecture.start) parts.push_back(clock_.hours(*lecture.start, lecture.length));
      if (!lecture.room.empty()) parts.push_back("room " + lecture.room);
      return Words("a lecture of " + name + " is pinned to " + joined(parts),
                   "unpin " + name + " from " + joined(parts));
    });
    if (!stays) lecture = {.length = lecture.length, .room_type = lecture.room_type};
  }

  void filter_rooms(const std::string& name, aula::Course& course) {
    const auto drops = [&](int line, const std::string& need, const std::string& remedy) {
      return !keeps(Kind::Room, line, [&] { return Words(name + need, remedy + name); });
    };
    std::map<std::string, bool> is_dropped{{"", false}, {"none", false}};
    const auto filter_type = [&](std::string& type, int line) {
      if (!is_dropped.contains(type)) {
        is_dropped[type] = drops(line, " needs a room of type " + type,
                                 "allow other rooms than of type " + type + " for ");
      }
      if (is_dropped[type]) type.clear();
    };
    for (Lecture& lecture : course.lectures) {
      if (lecture.room_type.empty()) lecture.room_type = course.room_type;
      filter_type(lecture.room_type, lecture.line);
    }
    if (!course.lectures.empty()) course.room_type.clear();
    filter_type(course.room_type, course.line);
    if (course.students > 0 && drops(course.line, " needs " + counted(course.students, "seat"),
                                     "allow smaller rooms for ")) {
      course.students = 0;
    }
    if (!course.rooms.empty() &&
        drops(course.rooms.front().line, " may use only the rooms on its list",
              "allow more rooms for ")) {
      course.rooms.clear();
    }
    if (drops(course.line, " needs one of the " + counted(std::ssize(problem_.rooms), "room"),
              "find a further room for ")) {
      course.room_type = "none";
      for (Lecture& lecture : course.lectures) lecture.room_type = lecture.room = "";
    }
  }

  Problem& problem_;
  Clock clock_;
  const std::vector<bool>* kept_;
  std::size_t position_ = 0;
  Ids whole_groups_;
  Ids whole_teachers_;
  Ids at_hand_;
};

}  // namespace

Problem without_costs(Problem problem) {
  problem.calendar.times.clear();
  for (aula::Room& room : problem.rooms) room.times.clear();
  for (Teacher& teacher : problem.teachers) teacher.times.clear();
  for (Group& group : problem.groups) group.times.clear();
  for (aula::Course& course : problem.courses) {
    course.times.clear();
    for (RoomChoice& room : course.rooms) room.penalty = 0;
    for (Block& block : course.blocks) block.penalty = 0;
  }
  // A soft RoomCapacity lifts a hard rule, so it stays.
  std::erase_if(problem.distributions, [](const Distribution& rule) {
    return !rule.required && rule.type != "RoomCapacity";
  });
  for (Distribution& rule : problem.distributions) rule.penalty = 0;
  return problem;
}

std::vector<Requirement> requirements(const Problem& problem) {
  return RequirementFilter(problem, nullptr).listed;
}

Relaxation keeping(const Problem& problem, const std::vector<bool>& kept) {
  return RequirementFilter(problem, &kept).result;
}

}  // namespace aula::model
