#include "search/weekly/local/region.hpp"

#include <queue>

namespace aula::search::weekly::local {

std::vector<int> grow_region(const encoding::Blueprint& blueprint, const model::Schedule& schedule,
                             int seed, int size) {
  const model::Links& links = blueprint.links;
  const std::size_t count = blueprint.instance.courses.size();
  std::vector<std::vector<int>> meetings(count);
  for (int at = 0; at < std::ssize(schedule); ++at) meetings[schedule[at].course].push_back(at);
  std::vector<double> pull(count);
  std::vector<bool> inside(count);
  std::priority_queue<std::pair<double, int>> waiting;
  waiting.emplace(1, schedule[seed].course);
  std::vector<int> region;
  while (!waiting.empty() && std::ssize(region) < size) {
    const int course = waiting.top().second;
    waiting.pop();
    if (inside[course]) continue;
    inside[course] = true;
    region.insert(region.end(), meetings[course].begin(), meetings[course].end());
    for (const int clique : links.cliques_of_course[course]) {
      for (const int other : links.cliques[clique]) {
        if (inside[other]) continue;
        const std::size_t ties =
            links.cliques[clique].size() * links.cliques_of_course[other].size();
        waiting.emplace(pull[other] += 1 / static_cast<double>(ties), other);
      }
    }
  }
  return region;
}

}  // namespace aula::search::weekly::local
