#include "model/weekly/codes.hpp"

#include <algorithm>
#include <map>

namespace aula::model {
namespace {

using FirstCodes = std::map<std::string_view, std::string_view>;

FirstCodes first_codes_in(const Instance& instance) {
  FirstCodes first_codes;
  for (const Course& course : instance.courses) {
    for (const std::string& code : course.codes) first_codes.emplace(code, course.id);
  }
  return first_codes;
}

std::vector<int> originals_in(const Timetable& timetable, const FirstCodes& first_codes) {
  std::multimap<std::string_view, int> by_course;
  for (int at = 0; !first_codes.empty() && at < std::ssize(timetable); ++at)
    by_course.emplace(timetable[at].course, at);
  std::vector<int> originals;
  for (Placement lecture : timetable) {
    int& original = originals.emplace_back(static_cast<int>(originals.size()));
    const auto first = first_codes.find(lecture.course);
    if (first == first_codes.end()) continue;
    lecture.course = first->second;
    original = kNone;
    for (auto [at, end] = by_course.equal_range(first->second); at != end; ++at) {
      if (timetable[at->second] == lecture) original = at->second;
    }
  }
  return originals;
}

}  // namespace

void check_codes(const Instance& instance, const Timetable& timetable,
                 std::vector<Violation>& faults) {
  const FirstCodes first_codes = first_codes_in(instance);
  if (first_codes.empty()) return;
  std::map<std::string_view, Timetable> by_course;
  for (const Placement& lecture : timetable) by_course[lecture.course].push_back(lecture);
  for (const auto& [code, first] : first_codes) {
    Timetable both = by_course[first];
    Timetable renamed = by_course[code];
    for (Placement& lecture : renamed) lecture.course = first;
    if (std::ranges::is_permutation(renamed, both)) continue;
    both.insert(both.end(), by_course[code].begin(), by_course[code].end());
    faults.push_back({"HeldWith",
                      "course " + std::string(code) + " is not held with " + std::string(first),
                      std::move(both)});
  }
}

std::vector<int> under_first_codes(const Problem& problem, const Timetable& timetable) {
  FirstCodes first_codes;
  for (const aula::Course& course : problem.courses) {
    if (!course.held_with.empty()) first_codes.emplace(course.id, course.held_with);
  }
  return originals_in(timetable, first_codes);
}

std::vector<int> positions_in_schedule(const Instance& instance, const Timetable& timetable) {
  const std::vector<int> originals = originals_in(timetable, first_codes_in(instance));
  std::vector<int> positions(timetable.size(), kNone);
  for (int at = 0, next = 0; at < std::ssize(timetable); ++at) {
    if (originals[at] == at) positions[at] = next++;
  }
  for (int at = 0; at < std::ssize(timetable); ++at) {
    if (originals[at] != kNone) positions[at] = positions[originals[at]];
  }
  return positions;
}

}  // namespace aula::model
