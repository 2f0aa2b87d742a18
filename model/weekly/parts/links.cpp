#include "model/weekly/parts/links.hpp"

#include <set>

namespace aula::model {

Links::Links(const Instance& instance)
    : cliques_of_course(instance.courses.size()),
      subjects_of_course(instance.courses.size()),
      rules_of_subject(instance.subjects.size()) {
  const auto by_content = [](const std::vector<int>* a, const std::vector<int>* b) {
    return *a < *b;
  };
  std::set<const std::vector<int>*, decltype(by_content)> seen;
  for (const Clique& clique : instance.cliques) {
    if (clique.courses.size() < 2 || !seen.insert(&clique.courses).second) continue;
    for (const int course : clique.courses) {
      cliques_of_course[course].push_back(static_cast<int>(cliques.size()));
    }
    cliques.push_back(clique.courses);
  }
  for (int subject = 0; subject < std::ssize(instance.subjects); ++subject) {
    for (const int course : instance.subjects[subject].courses) {
      subjects_of_course[course].push_back(subject);
    }
  }
  for (int rule = 0; rule < std::ssize(instance.rules); ++rule) {
    rules_of_subject[instance.rules[rule].subject].push_back(rule);
  }
}

}  // namespace aula::model
