#include "model/weekly/rules/options.hpp"

#include <algorithm>

#include "model/weekly/rules/rules.hpp"

namespace aula::model {

WeighedOption best_option(const Instance& instance, const Rule& rule,
                          std::span<const Meeting> meetings) {
  WeighedOption best;
  Schedule own;
  const auto is_better = [&](const WeighedOption& other) {
    return best.option == nullptr ||
           std::pair(other.barred, other.cost) < std::pair(best.barred, best.cost);
  };
  for (const Sum& option : instance.sums[rule.options]) {
    WeighedOption weighed{&option};
    for (const Rule& inner : option.rules) {
      const std::vector<int>& courses = instance.subjects[inner.subject].courses;
      own.clear();
      std::ranges::copy_if(meetings, std::back_inserter(own), [&](const Meeting& meeting) {
        return std::ranges::binary_search(courses, meeting.course);
      });
      const Cost units = excess(instance, inner, own);
      (inner.required ? weighed.barred : weighed.cost) +=
          (inner.required ? 1 : inner.penalty) * units;
      if (!is_better(weighed)) break;
    }
    if (is_better(weighed)) best = weighed;
    if (best.barred == 0 && best.cost == 0) break;
  }
  return best;
}

}  // namespace aula::model
