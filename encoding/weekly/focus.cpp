#include "encoding/weekly/focus.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules.hpp"

namespace aula::encoding {
namespace {

std::vector<int> indices(std::size_t count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

void sort_unique(std::vector<int>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

std::vector<int> image(const std::vector<int>& keys, const std::vector<std::vector<int>>& lists) {
  std::vector<int> values;
  for (const int key : keys) values.insert(values.end(), lists[key].begin(), lists[key].end());
  sort_unique(values);
  return values;
}

}  // namespace

Focus::Focus(const Blueprint& blueprint)
    : courses(indices(blueprint.instance.courses.size())),
      cliques(indices(blueprint.links.cliques.size())),
      rules(indices(blueprint.instance.rules.size())),
      fixed(courses.size()) {}

Focus::Focus(const Blueprint& blueprint, const model::Schedule& schedule,
             const std::vector<bool>& free)
    : fixed(blueprint.instance.courses.size()) {
  for (std::size_t at = 0; at < schedule.size(); ++at) {
    (free[at] ? freed : fixed[schedule[at].course]).push_back(schedule[at]);
    if (free[at]) courses.push_back(schedule[at].course);
  }
  sort_unique(courses);
  const model::Links& links = blueprint.links;
  cliques = image(courses, links.cliques_of_course);
  rules = image(image(courses, links.subjects_of_course), links.rules_of_subject);
  ceiling = cost(blueprint.instance, freed);
}

Cost Focus::cost(const model::Instance& instance, const model::Schedule& placed) const {
  const std::vector<model::Schedule> placed_by_course = model::by_course(instance, placed);
  model::Schedule meetings;
  const auto gather = [&](std::span<const int> wanted) {
    meetings.clear();
    for (const int course : wanted) {
      for (const auto* source : {&fixed[course], &placed_by_course[course]}) {
        meetings.insert(meetings.end(), source->begin(), source->end());
      }
    }
  };
  Cost total = 0;
  for (const int course : courses) {
    gather({&course, 1});
    total += model::block_price(instance.courses[course], meetings).value_or(0);
    for (const model::Meeting& meeting : meetings) {
      total += model::time_price(instance, meeting) + model::room_price(instance, meeting);
    }
  }
  for (const int index : rules) {
    const model::Rule& rule = instance.rules[index];
    if (rule.required || rule.kind == model::RuleKind::RoomCapacity) continue;
    gather(instance.subjects[rule.subject].courses);
    total += rule.penalty * model::excess(instance, rule, meetings);
  }
  return total;
}

}  // namespace aula::encoding
