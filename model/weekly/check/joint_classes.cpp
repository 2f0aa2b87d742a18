#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <tuple>

#include "model/weekly/check/checker.hpp"

namespace aula::model {
namespace {

std::set<std::string> id_set(const std::vector<Reference>& references) {
  std::set<std::string> ids;
  for (const Reference& reference : references) ids.insert(reference.id);
  return ids;
}

/// What the codes of one class must agree on.
auto outline_of(const aula::Course& course) {
  std::vector<std::tuple<int, int, int, std::string, bool, std::set<std::string>>> lectures;
  for (const Lecture& lecture : course.lectures) {
    const bool shares_choice = lecture.teachers.empty() && lecture.teacher_choices.empty() &&
                               !course.teacher_choices.empty();
    lectures.emplace_back(lecture.length, lecture.batch, lecture.batches,
                          lecture.weeks.empty() ? course.weeks : lecture.weeks, shares_choice,
                          id_set(shares_choice ? course.teacher_choices : lecture.teacher_choices));
  }
  std::set<std::tuple<std::vector<int>, std::string, std::optional<int>>> splits;
  for (const Split& split : course.splits) splits.emplace(split.lengths, split.days, split.start);
  return std::tuple(lectures, splits, course.slots, course.min_daily, course.max_daily,
                    splits.empty() && !course.slots ? "" : course.weeks);
}

bool have_rival_pins(const Lecture& a, const Lecture& b) {
  return (a.day && b.day && a.day != b.day) || (a.start && b.start && a.start != b.start) ||
         (!a.room.empty() && !b.room.empty() && a.room != b.room);
}

/// Why the last of these codes cannot join the others; empty if it can.
std::string obstacle_to_joining(const std::vector<const aula::Course*>& codes) {
  const aula::Course& first = *codes.front();
  const aula::Course& last = *codes.back();
  if (!first.held_with.empty()) return "that is itself held with '" + first.held_with + "'";
  if (!can_be_one_class(first, last))
    return "they must have the same lectures, weeks, batches and choices of teachers";
  if (!last.blocks.empty()) return "only '" + first.id + "' may have blocks";
  std::map<std::string_view, int> listings;
  int lists = 0;
  for (const aula::Course* code : codes) {
    if (!std::ranges::equal(code->lectures, last.lectures, std::not_fn(have_rival_pins)))
      return "they are pinned to different places";
    lists += code->rooms.empty() ? 0 : 1;
    for (const RoomChoice& room : code->rooms) ++listings[room.id];
  }
  const auto is_on_all = [&](const auto& listing) { return listing.second == lists; };
  return lists == 0 || std::ranges::any_of(listings, is_on_all) ? ""
                                                                : "they list no room in common";
}

void check_listings(Checker& checker, const Group& group) {
  std::map<std::string_view, const GroupCourse*> by_class;
  for (const GroupCourse& entry : group.courses) {
    const auto course = checker.courses.find(entry.id);
    if (course == checker.courses.end()) continue;
    const std::string& first = checker.problem.courses[course->second].held_with;
    const GroupCourse& other =
        *by_class.emplace(first.empty() ? entry.id : first, &entry).first->second;
    if (other.id == entry.id || (other.basket == entry.basket && other.elective == entry.elective))
      continue;
    checker.fail(entry.line, "'" + other.id + "' and '" + entry.id + "' are one class, so group '" +
                                 group.id + "' must list them alike");
  }
}

}  // namespace

bool can_be_one_class(const aula::Course& a, const aula::Course& b) {
  return outline_of(a) == outline_of(b);
}

void check_joint_classes(Checker& checker) {
  std::map<std::string_view, std::vector<const aula::Course*>> classes;
  for (const aula::Course& code : checker.problem.courses) {
    if (code.held_with.empty() ||
        !checker.known(code.line, "course", code.held_with, checker.courses))
      continue;
    std::vector<const aula::Course*>& codes = classes[code.held_with];
    if (codes.empty())
      codes.push_back(&checker.problem.courses[checker.courses.at(code.held_with)]);
    codes.push_back(&code);
    constexpr int kMostCodes = 64;
    if (!checker.in_range(code.line, "the number of codes of one class", std::ssize(codes), 1,
                          kMostCodes))
      return;
    if (const std::string obstacle = obstacle_to_joining(codes); !obstacle.empty())
      checker.fail(code.line, "course '" + code.id + "' cannot be held with '" + code.held_with +
                                  "': " + obstacle);
  }
  if (classes.empty()) return;
  for (const Group& group : checker.problem.groups) check_listings(checker, group);
}

}  // namespace aula::model
