#include "io/sheets/read/joint_classes.hpp"

#include <algorithm>
#include <array>

#include "io/sheets/read/loads.hpp"
#include "io/sheets/read/rule_row.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/parts/parts.hpp"

namespace aula::io {
namespace {

/// The courses of a row that requires the rule of them, and says nothing else; or else none.
std::vector<int> required_of(Reading& reading, const Row& row, std::string_view type) {
  const auto has = [&](const char* column) { return row.has(column); };
  const model::RuleType* named = type_named_in(row);
  if (named == nullptr || named->name != type || penalty_in(row) || row.flag("Literal") ||
      std::ranges::any_of(std::array{"Groups", "Teachers", "Tags", "With tag", "Except"}, has) ||
      reading.courses.means_all(row.text("Courses")) ||
      (type == "SameRoom" && row.has("Together") &&
       is_one_of(row.text("Together"), {"no", "false", "0"})))
    return {};
  const std::vector<std::string> items = reading.courses.items(row.text("Courses"));
  if (!std::ranges::all_of(items, [&](auto& item) { return reading.courses.knows(item); }))
    return {};
  std::vector<int> courses = reading.courses.listed(row, "Courses");
  std::ranges::sort(courses);
  return courses;
}

/// Two classes cannot share a room at one time, so such courses must be one.
void join_by_rules(Reading& reading, std::vector<Row>& rules, model::DisjointSets& classes) {
  const std::vector<Course>& courses = reading.problem.courses;
  model::DisjointSets at_one_time(static_cast<int>(courses.size()));
  model::DisjointSets in_one_room(static_cast<int>(courses.size()));
  std::map<const Row*, std::vector<int>> named;
  for (const Row& row : rules) {
    for (const auto& [type, sets] :
         {std::pair("StartTogether", &at_one_time), {"SameRoom", &in_one_room}}) {
      std::vector<int> own = required_of(reading, row, type);
      sets->unite(own);
      if (own.size() > 1) named[&row] = std::move(own);
    }
  }
  std::map<std::pair<int, int>, std::vector<int>> sharing;
  for (int at = 0; !named.empty() && at < std::ssize(courses); ++at) {
    std::vector<int>& others = sharing[{at_one_time.find(at), in_one_room.find(at)}];
    const auto like = std::ranges::find_if(
        others, [&](int other) { return model::can_be_one_class(courses[other], courses[at]); });
    if (like != others.end()) classes.unite(*like, at);
    if (like == others.end()) others.push_back(at);
  }
  std::vector<Row> left;
  for (const Row& row : rules) {
    const std::vector<int>& own = named[&row];
    if (own.empty() || !std::ranges::all_of(own, [&](int at) {
          return classes.find(at) == classes.find(own.front());
        }))
      left.push_back(row);
  }
  rules = std::move(left);
}

}  // namespace

void read_joint_classes(Reading& reading, const std::vector<Row>& courses,
                        std::vector<Row>& rules) {
  std::vector<Course>& all = reading.problem.courses;
  model::DisjointSets classes(static_cast<int>(all.size()));
  reading.for_each(courses, [&](const Row& row) {
    for (const int other : reading.courses.listed(row, "Held with"))
      classes.unite(other, static_cast<int>(&course_of_row(reading, row) - all.data()));
  });
  reading.faults.attempt([&] { join_by_rules(reading, rules, classes); });
  for (int at = 0; at < std::ssize(all); ++at) {
    if (classes.find(at) != at) all[at].held_with = all[classes.find(at)].id;
  }
}

}  // namespace aula::io
