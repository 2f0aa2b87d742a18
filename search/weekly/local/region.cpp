#include "search/weekly/local/region.hpp"

#include "search/local/frontier.hpp"

namespace aula::search::weekly::local {

std::vector<int> grow_region(const encoding::Blueprint& blueprint, const model::Schedule& schedule,
                             int seed, int size) {
  const model::Links& links = blueprint.links;
  const std::size_t count = blueprint.instance.courses.size();
  std::vector<std::vector<int>> meetings(count);
  for (int at = 0; at < std::ssize(schedule); ++at) meetings[schedule[at].course].push_back(at);
  Frontier frontier(count, schedule[seed].course);
  std::vector<int> region;
  while (std::ssize(region) < size) {
    const std::optional<int> course = frontier.take_next();
    if (!course) break;
    region.insert(region.end(), meetings[*course].begin(), meetings[*course].end());
    for (const int clique : links.cliques_of_course[*course]) {
      for (const int other : links.cliques[clique]) {
        if (frontier.is_inside(other)) continue;
        const std::size_t ties =
            links.cliques[clique].size() * links.cliques_of_course[other].size();
        frontier.pull(other, 1 / static_cast<double>(ties));
      }
    }
  }
  return region;
}

}  // namespace aula::search::weekly::local
