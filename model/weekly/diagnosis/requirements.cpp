#include "model/weekly/diagnosis/requirements.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/weekly/booking.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/diagnosis/omission.hpp"
#include "model/weekly/diagnosis/requirement_filter.hpp"
#include "model/weekly/resolve/joint_classes.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

std::string shape_in_words(const aula::Course& course) {
  if (course.slots) return " for " + counted(*course.slots, "slot");
  if (!std::ranges::all_of(course.splits, &std::string::empty, &Split::days))
    return " in one of its meeting patterns";
  if (course.lectures.empty()) return course.splits.empty() ? "" : " in one of its splits";
  std::vector<std::string> lengths;
  lengths.reserve(course.lectures.size());
  for (const Lecture& lecture : course.lectures) lengths.push_back(std::to_string(lecture.length));
  const std::string sum = joined(lengths, "+");
  return " for " + sum + (sum == "1" ? " slot" : " slots");
}

/// Those of teachers who were taken off the lectures.
void drop_idle_loads(aula::Course& course) {
  const auto drop = [](std::vector<LoadShare>& loads, const auto& staffed) {
    std::erase_if(loads, [&](const LoadShare& load) {
      return std::ranges::count(staffed.teachers, load.teacher, &Reference::id) +
                 std::ranges::count(staffed.teacher_choices, load.teacher, &Reference::id) ==
             0;
    });
  };
  for (Lecture& lecture : course.lectures) {
    if (lecture.teachers.empty() && lecture.teacher_choices.empty()) {
      drop(lecture.loads, course);
    } else {
      drop(lecture.loads, lecture);
    }
  }
  drop(course.loads, course);
}

}  // namespace

RequirementFilter::RequirementFilter(const Problem& problem, const std::vector<bool>* kept,
                                     const std::vector<int>& given_up)
    : result{without_costs(with_joint_classes(problem).value_or(problem)), {}},
      problem_(result.problem),
      clock_(problem),
      kept_(kept),
      given_up_(given_up.begin(), given_up.end()) {
  for (const aula::Course& course : problem_.courses) courses_.emplace(course.id, courses_.size());
  filter_rules();
  filter_closures("the calendar", problem_.calendar.unavailable);
  for (aula::Room& room : problem_.rooms) filter_closures("room " + room.id, room.unavailable);
  for (Teacher& teacher : problem_.teachers)
    filter_closures("teacher " + teacher.id, teacher.unavailable);
  std::erase_if(problem_.bookings, [&](const Booking& one) { return !keeps_booking(one); });
  for (Group& group : problem_.groups) filter_group(group);
  LectureSet omitted;
  for (int index = 0; index < std::ssize(problem_.courses); ++index) {
    filter_course(index);
    const bool is_held = !result.held.empty() && result.held.back() == index;
    if (!is_held && !needs_all_ && !at_hand_.contains(index)) omitted.emplace(index, kNone);
  }
  drop_idle_groups();
  problem_ = without_lectures(std::move(problem_), omitted);
}

void RequirementFilter::filter_closures(const std::string& name, std::vector<Span>& spans,
                                        int course) {
  std::vector<Span> left;
  for (auto first = spans.begin(); first != spans.end();) {
    // In a FET file, one constraint lists many spans.
    const auto last = std::find_if(first + 1, spans.end(), [&](const Span& span) {
      return problem_.timetable_format != TimetableFormat::Fet || span.line != first->line;
    });
    Requirement need{Kind::Closure, "", "", first->line};
    if (course != kNone) need.courses = {course};
    if (course == kNone && !name.starts_with("room ")) need.owner = name;
    const bool stays = keeps(std::move(need), [&] {
      std::vector<std::string> times;
      for (auto span = first; span != last; ++span)
        times.push_back((span->days.empty() ? "" : "on ") + clock_.when(*span));
      const std::string when = joined(times, "; ");
      return Words(joined({name, "is unavailable", when}, " "),
                   joined({"make", name, "available", when}, " "));
    });
    if (stays) left.insert(left.end(), first, last);
    first = last;
  }
  spans = std::move(left);
}

bool RequirementFilter::keeps_booking(const Booking& booking) {
  return keeps({Kind::Closure, "", "", booking.span.line}, [&] {
    const std::string words = in_words(booking, clock_);
    return Words("there is " + words, "give up " + words);
  });
}

/// They go as one, since fewer sections to choose from would ask more.
bool RequirementFilter::keeps_sections(const Group& group, const Basket& basket, bool is_whole) {
  const std::string name = "group " + group.id;
  Requirement need{Kind::Membership, "", "", basket.line, {}, name};
  std::vector<std::string> ids;
  for (const GroupCourse& entry : group.courses) {
    if (entry.basket != basket.id || std::ranges::count(ids, entry.id) > 0) continue;
    ids.push_back(entry.id);
    need.courses.push_back(courses_.at(entry.id));
  }
  const bool stays = keeps(need, [&] {
    return Words(name + " needs one of the courses " + joined(ids),
                 "let " + name + " do without " + joined(ids, " or "));
  });
  if (stays && is_whole) at_hand_.insert(need.courses.begin(), need.courses.end());
  return stays;
}

void RequirementFilter::filter_group(Group& group) {
  const std::string name = "group " + group.id;
  filter_closures(name, group.unavailable);
  const bool is_whole = bases_.contains({Kind::Membership, name});
  std::map<std::string, bool> is_section_needed;
  for (const Basket& basket : group.baskets) {
    if (basket.any_one) is_section_needed[basket.id] = keeps_sections(group, basket, is_whole);
  }
  std::erase_if(group.courses, [&](const GroupCourse& entry) {
    if (is_section_needed.contains(entry.basket)) return !is_section_needed[entry.basket];
    const int course = courses_.at(entry.id);
    const bool stays = keeps({Kind::Membership, "", "", entry.line, {course}, name}, [&] {
      return Words(name + " takes course " + entry.id,
                   "take course " + entry.id + " out of " + name);
    });
    if (stays && is_whole) at_hand_.insert(course);
    return !stays;
  });
  for (Basket& basket : group.baskets) {
    std::set<std::string_view> left;
    for (const GroupCourse& entry : group.courses) {
      if (entry.basket == basket.id) left.insert(entry.id);
    }
    if (basket.take > std::ssize(left)) basket.take = left.size();
    if (left.empty()) basket.take.reset();
  }
}

/// For a course or one of its lectures.
template <typename Part>
void RequirementFilter::filter_teachers(int course, const std::string& name, Part& part) {
  const auto is_whole = [&](const Reference& teacher) {
    return bases_.contains({Kind::Membership, "teacher " + teacher.id});
  };
  std::erase_if(part.teachers, [&](const Reference& teacher) {
    const std::string owner = "teacher " + teacher.id;
    const bool stays = keeps({Kind::Membership, "", "", teacher.line, {course}, owner}, [&] {
      return Words(owner + " teaches " + name,
                   "give " + name + " another teacher than " + teacher.id);
    });
    if (stays && is_whole(teacher)) at_hand_.insert(course);
    return !stays;
  });
  if (part.teacher_choices.empty()) return;
  const bool is_needed = std::ranges::any_of(part.teacher_choices, is_whole);
  const bool stays = keeps({Kind::Membership, "", "", part.line, {course}}, [&] {
    std::vector<std::string> ids;
    for (const Reference& teacher : part.teacher_choices) ids.push_back(teacher.id);
    return Words("one of the teachers " + joined(ids) + " teaches " + name,
                 "give " + name + " a further teacher to choose from");
  });
  if (is_needed) at_hand_.insert(course);
  if (!stays && is_needed) part.teacher_choices.emplace_back(add_teacher());
  if (!stays && !is_needed) part.teacher_choices.clear();
}

std::string RequirementFilter::add_teacher() {
  if (teachers_.empty()) {
    for (const Teacher& teacher : problem_.teachers) teachers_.insert(teacher.id);
  }
  std::string id = "further-" + std::to_string(teachers_.size());
  while (!teachers_.insert(id).second) id += "-";
  problem_.teachers.push_back({.id = id});
  return id;
}

void RequirementFilter::filter_course(int index) {
  aula::Course& course = problem_.courses[index];
  const std::string name = "course " + course.id;
  const auto is_at_hand = [&](const std::string& tag) { return tags_at_hand_.contains(tag); };
  if (std::ranges::any_of(course.tags, is_at_hand)) at_hand_.insert(index);
  filter_closures(name, course.unavailable, index);
  filter_teachers(index, name, course);
  for (int at = 0; at < std::ssize(course.lectures); ++at) {
    Lecture& lecture = course.lectures[at];
    if (std::ranges::any_of(lecture.tags, is_at_hand)) at_hand_.insert(index);
    filter_pin(index, name, lecture);
    if (lecture.teachers.empty() && lecture.teacher_choices.empty()) continue;
    filter_teachers(index, "lecture " + std::to_string(at) + " of " + name, lecture);
    // Without teachers of its own it would get its course's.
    if (lecture.teachers.empty() && lecture.teacher_choices.empty())
      lecture.teachers.emplace_back(add_teacher());
  }
  drop_idle_loads(course);
  filter_rooms(index, name);
  if (!course.blocks.empty() &&
      !keeps({Kind::Closure, "", "", course.blocks.front().span.line, {index}}, [&] {
        return Words(name + " must lie within one of its blocks", "give " + name + " wider blocks");
      })) {
    course.blocks.clear();
  }
  const bool is_held = keeps({Kind::Held, "", "", course.line, {index}}, [&] {
    return Words(name + " must be held" + shape_in_words(course),
                 "leave out some or all of " + name);
  });
  if (is_held) result.held.push_back(index);
}

void RequirementFilter::filter_pin(int course, const std::string& name, Lecture& lecture) {
  if (!lecture.day && !lecture.start && lecture.room.empty()) return;
  const bool stays = keeps({Kind::Pin, "", "", lecture.line, {course}}, [&] {
    std::vector<std::string> parts;
    if (lecture.day) parts.push_back(clock_.day(*lecture.day));
    if (lecture.start) parts.push_back(clock_.hours(*lecture.start, lecture.length));
    if (!lecture.room.empty()) parts.push_back("room " + lecture.room);
    return Words("a lecture of " + name + " is pinned to " + joined(parts),
                 "unpin " + name + " from " + joined(parts));
  });
  if (stays) return;
  lecture.day = lecture.start = std::nullopt;
  lecture.room.clear();
  lecture.real_rooms.clear();
}

void RequirementFilter::filter_rooms(int index, const std::string& name) {
  aula::Course& course = problem_.courses[index];
  const auto drops = [&](int line, const std::string& need, const std::string& remedy) {
    return !keeps({Kind::Room, "", "", line, {index}},
                  [&] { return Words(name + need, remedy + name); });
  };
  std::map<std::string, bool> is_dropped{{"", false}, {"none", false}};
  const auto filter_type = [&](std::string& type, int line) {
    if (!is_dropped.contains(type)) {
      is_dropped[type] = drops(line, " needs a room of type " + type,
                               "allow other rooms than of type " + type + " for ");
    }
    if (is_dropped[type]) type.clear();
  };
  std::set<std::string> features(course.features.begin(), course.features.end());
  for (Lecture& lecture : course.lectures) {
    if (lecture.room_type.empty()) lecture.room_type = course.room_type;
    filter_type(lecture.room_type, lecture.line);
    features.insert(lecture.features.begin(), lecture.features.end());
  }
  if (!course.lectures.empty()) course.room_type.clear();
  filter_type(course.room_type, course.line);
  for (const std::string& feature : features) {
    if (!drops(course.line, " needs a room with " + feature,
               "allow rooms without " + feature + " for "))
      continue;
    std::erase(course.features, feature);
    for (Lecture& lecture : course.lectures) std::erase(lecture.features, feature);
  }
  if (course.students > 0 && drops(course.line, " needs " + counted(course.students, "seat"),
                                   "allow smaller rooms for ")) {
    course.students = 0;
  }
  if (!course.rooms.empty() &&
      drops(course.rooms.front().line, " may use only the rooms on its list",
            "allow more rooms for ")) {
    widen_rooms(course);
  }
  if (drops(course.line, " needs one of the " + counted(std::ssize(problem_.rooms), "room"),
            "find a further room for ")) {
    waive_room(course);
  }
}

/// To all real rooms, and the virtual ones that it has.
void RequirementFilter::widen_rooms(aula::Course& course) const {
  const std::vector<RoomChoice> listed_before = std::exchange(course.rooms, {});
  const auto is_real = [](const aula::Room& room) { return room.sets.empty(); };
  if (std::ranges::all_of(problem_.rooms, is_real)) return;
  for (const aula::Room& room : problem_.rooms) {
    if (is_real(room) || std::ranges::count(listed_before, room.id, &RoomChoice::id) > 0)
      course.rooms.push_back({room.id});
  }
}

/// Where a rule may want it in a room, it has to stay free to take one.
void RequirementFilter::waive_room(aula::Course& course) const {
  // Several rooms share the seats, so no one of them had to have them all.
  if (std::exchange(course.room_count, 1) > 1) course.students = 0;
  for (Lecture& lecture : course.lectures) {
    if (std::exchange(lecture.room_count, std::nullopt) > 1) course.students = 0;
    lecture.room.clear();
    lecture.real_rooms.clear();
  }
  course.room_optional = has_room_rules_;
  if (has_room_rules_) return;
  course.room_type = "none";
  course.features.clear();
  for (Lecture& lecture : course.lectures) {
    lecture.room_type.clear();
    lecture.features.clear();
  }
}

/// A school has thousands, and a question about a few courses should not pay for them.
void RequirementFilter::drop_idle_groups() {
  std::set<std::string_view> named;
  for (const Distribution& rule : problem_.distributions) {
    for (const Reference& group : rule.groups) named.insert(group.id);
    for (const Reference& subject : rule.exempt) named.insert(subject.id);
  }
  for (const Booking& booking : problem_.bookings) named.insert(booking.group);
  std::erase_if(problem_.groups, [&](const Group& group) {
    return group.courses.empty() && !named.contains(group.id);
  });
}

Problem without_costs(Problem problem) {
  const auto limits_costs = [&](const Distribution& rule) {
    return rule.required && is(parse_rule_type(problem, rule).demand, SumRow::Cost);
  };
  if (std::ranges::any_of(problem.distributions, limits_costs)) return problem;
  problem.calendar.times.clear();
  for (aula::Room& room : problem.rooms) room.times.clear();
  for (Teacher& teacher : problem.teachers) teacher.times.clear();
  for (Group& group : problem.groups) group.times.clear();
  for (aula::Course& course : problem.courses) {
    course.times.clear();
    for (RoomChoice& room : course.rooms) room.penalty = 0;
    for (Block& block : course.blocks) block.penalty = 0;
  }
  // A soft RoomCapacity or MinBreak eases hard rules, so it stays.
  std::erase_if(problem.distributions, [&](const Distribution& rule) {
    const RuleType& type = *parse_rule_type(problem, rule).type;
    return !rule.required && !is(type.demand, SumRow::RoomCapacity) && !type.asks_for_break();
  });
  for (Distribution& rule : problem.distributions) rule.penalty = 0;
  return problem;
}

std::vector<Requirement> requirements(const Problem& problem) {
  return RequirementFilter(problem, nullptr, {}).listed;
}

Relaxation keeping(const Problem& problem, const std::vector<bool>& kept,
                   const std::vector<int>& given_up) {
  return RequirementFilter(problem, &kept, given_up).result;
}

}  // namespace aula::model
