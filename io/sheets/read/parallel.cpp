// The column Parallel: courses that are held side by side, as the electives of a basket often are.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

void hold_in_parallel(Reading& reading, const std::vector<std::pair<int, const Row*>>& labelled) {
  std::map<std::string, std::map<int, const Row*>> courses;
  for (const auto& [course, row] : labelled)
    courses[case_folded(row->text("Parallel"))].emplace(course, row);
  for (const auto& [label, members] : courses) {
    // Each course's first lecture of a kind goes with the others' first, and so on.
    std::map<std::pair<std::vector<std::string>, int>, Distribution> rules;
    for (const auto& [at, row] : members) {
      const Course& course = reading.problem.courses[at];
      if (!course.splits.empty() || course.slots)
        row->refuse("Parallel", "blank for a course whose lectures Aula chooses");
      std::map<std::vector<std::string>, int> counts;
      for (int index = 0; index < std::ssize(course.lectures); ++index) {
        const std::vector<std::string>& tags = course.lectures[index].tags;
        rules[{tags, counts[tags]++}].lectures.push_back({course.id, index, reading.line(*row)});
      }
    }
    std::erase_if(rules, [](const auto& rule) { return rule.second.lectures.size() < 2; });
    const Row& first = *members.begin()->second;
    if (rules.empty())
      reading.warn(first, "Parallel",
                   "no other course with this label has such lectures, so it binds nothing");
    for (auto& [kind, rule] : rules) {
      rule.type = "StartTogether";
      rule.required = true;
      rule.line = reading.line(first);
      rule.name = first.text("Parallel");
      reading.problem.distributions.push_back(std::move(rule));
    }
  }
}

}  // namespace aula::io
