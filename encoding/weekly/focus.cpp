#include "encoding/weekly/focus.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::encoding {
namespace {

std::vector<int> indices(std::size_t count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// The choices whose held alternative is wholly free.
std::vector<int> freed_choices(const model::Instance& instance, const Focus& focus) {
  std::vector<int> choices;
  for (const int index : focus.courses) {
    const model::Course& course = instance.courses[index];
    if (course.choice == model::kNone) continue;
    if (std::ranges::all_of(instance.choices[course.choice].alternatives[course.alternative],
                            [&](int mate) { return focus.fixed[mate].empty(); })) {
      choices.push_back(course.choice);
    }
  }
  sort_unique(choices);
  return choices;
}

}  // namespace

Focus::Focus(const Blueprint& blueprint)
    : courses(indices(blueprint.instance.courses.size())),
      cliques(indices(blueprint.links.cliques.size())),
      rules(blueprint.rules),
      choices(indices(blueprint.instance.choices.size())),
      is_decided(courses.size(), 1),
      fixed(courses.size()) {}

Focus::Focus(const Blueprint& blueprint, const model::Schedule& schedule,
             const std::vector<bool>& free)
    : is_decided(blueprint.instance.courses.size()), fixed(is_decided.size()) {
  for (std::size_t at = 0; at < schedule.size(); ++at) {
    (free[at] ? freed : fixed[schedule[at].course]).push_back(schedule[at]);
    if (free[at]) courses.push_back(schedule[at].course);
  }
  sort_unique(courses);
  choices = freed_choices(blueprint.instance, *this);
  for (const int choice : choices) {
    for (const std::vector<int>& alternative : blueprint.instance.choices[choice].alternatives)
      courses.insert(courses.end(), alternative.begin(), alternative.end());
  }
  sort_unique(courses);
  for (const int course : courses) is_decided[course] = 1;
  cliques = united(courses, blueprint.links.cliques_of_course);
  for (const int rule : united(courses, blueprint.rules_of_course))
    rules.push_back(blueprint.rules[rule]);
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
  for (const model::Rule* rule : rules) {
    if (rule->required) continue;
    gather(instance.subjects[rule->subject].courses);
    total += rule->penalty * model::excess(instance, *rule, meetings);
  }
  return total;
}

}  // namespace aula::encoding
