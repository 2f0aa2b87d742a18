#include "model/weekly/resolve/students.hpp"

#include <algorithm>

#include "model/weekly/rules/relations.hpp"

namespace aula::model {

std::vector<int> add_students(Draft& draft) {
  std::vector<int> sizes(draft.pieces.size());
  for (const aula::Student& student : draft.problem.students) {
    for (const Reference& course : student.courses) ++sizes[draft.courses.at(course.id)];
  }
  std::vector<int> earlier(draft.pieces.size());
  std::vector<int> subjects;
  for (const aula::Student& student : draft.problem.students) {
    Subject subject{{.exclusive = false, .same_weeks = true}, SubjectKind::Student, student.id};
    for (const Reference& taken : student.courses) {
      const int course = draft.courses.at(taken.id);
      const Cost rank = earlier[course]++;
      std::ranges::copy_if(draft.pieces[course], std::back_inserter(subject.courses),
                           [&](int piece) {
                             const Traits& traits = draft.traits[piece];
                             return traits.batch == 1 + rank * traits.batches / sizes[course];
                           });
    }
    draft.count_divided(std::ssize(subject.courses));
    std::ranges::sort(subject.courses);
    subjects.push_back(draft.add_subject(std::move(subject)));
  }
  return subjects;
}

std::vector<Rule> by_pairs_of_courses(Draft& draft, Scopes& scopes,
                                      const std::vector<std::vector<Rule>>& students) {
  constexpr Cost kMostNamed = 3;
  struct Takers {
    const Rule* rule;
    Cost count;
    std::string names;
  };
  const Instance& instance = draft.instance;
  std::map<std::pair<int, int>, Takers> takers_by_pair;
  for (const std::vector<Rule>& rules : students) {
    for (const Rule& rule : rules) {
      const Subject& student = instance.subjects[rule.subject];
      for (const std::pair<int, int>& pair : related_courses(instance, student)) {
        Takers& takers = takers_by_pair.try_emplace(pair, Takers{&rule, 0, ""}).first->second;
        if (++takers.count <= kMostNamed)
          takers.names += (takers.count == 1 ? "" : ", ") + student.id;
      }
      draft.limit("pairs of courses that students take", std::ssize(takers_by_pair), kMaxExpansion);
    }
  }
  std::vector<Rule> rules;
  for (auto& [pair, takers] : takers_by_pair) {
    Subject both{{{pair.first, pair.second}}, SubjectKind::Student, std::move(takers.names), true};
    sort_unique(both.courses);
    both.exclusive = scopes.is_exclusive(both.courses);
    Rule rule = *takers.rule;
    const bool is_of_overlaps =
        is(rule, RelationRow::NoConflict) || is(rule, RelationRow::NotOverlap);
    if (both.exclusive && is_of_overlaps) continue;
    if (pair.first != pair.second) both.members = {{pair.first}, {pair.second}};
    if (takers.count > kMostNamed)
      both.id += " and " + std::to_string(takers.count - kMostNamed) + " more";
    rule.subject = draft.add_subject(std::move(both));
    rule.penalty *= takers.count;
    rules.push_back(rule);
  }
  return rules;
}

}  // namespace aula::model
