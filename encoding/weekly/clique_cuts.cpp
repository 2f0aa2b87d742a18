#include "encoding/weekly/clique_cuts.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace aula::encoding {
namespace {

using Courses = std::vector<int>;

Courses intersection(const Courses& a, const Courses& b) {
  Courses both;
  std::ranges::set_intersection(a, b, std::back_inserter(both));
  return both;
}

/// Bron and Kerbosch's enumeration with pivots. There can be exponentially many, so it gives up.
class MaximalCliques {
 public:
  MaximalCliques(const Encoding& encoding, const model::Links& links)
      : encoding_(encoding),
        rivals_(links.cliques_of_course.size()),
        steps_left_(50 * std::ssize(rivals_)) {
    Courses all;
    for (int course = 0; course < std::ssize(rivals_); ++course) {
      encoding.heed_stop();
      std::set<int> rivals;
      for (const int clique : links.cliques_of_course[course]) {
        rivals.insert(links.cliques[clique].begin(), links.cliques[clique].end());
      }
      rivals.erase(course);
      rivals_[course].assign(rivals.begin(), rivals.end());
      all.push_back(course);
    }
    extend(all, {});
  }

  std::vector<Courses> found;

 private:
  void extend(Courses open, Courses done) {
    if (open.empty()) {
      if (done.empty() && clique_.size() > 2) std::ranges::sort(found.emplace_back(clique_));
      return;
    }
    const int pivot =
        *std::ranges::max_element(open, {}, [&](int at) { return rivals_[at].size(); });
    for (const int course : Courses(open)) {
      if (std::ranges::binary_search(rivals_[pivot], course)) continue;
      if (--steps_left_ < 0) return;
      encoding_.heed_stop();
      clique_.push_back(course);
      extend(intersection(open, rivals_[course]), intersection(done, rivals_[course]));
      clique_.pop_back();
      std::erase(open, course);
      done.insert(std::ranges::upper_bound(done, course), course);
    }
  }

  const Encoding& encoding_;
  std::vector<Courses> rivals_;
  std::ptrdiff_t steps_left_;
  Courses clique_;
};

}  // namespace

void add_clique_cuts(Encoding& encoding) {
  const model::Links& links = encoding.blueprint().links;
  const std::set<Courses> posted(links.cliques.begin(), links.cliques.end());
  const MaximalCliques cliques(encoding, links);
  for (const Courses& clique : cliques.found) {
    if (posted.contains(clique)) continue;
    encoding.heed_stop();
    for (int slot = 0; slot < encoding.instance().week_slots(); ++slot) {
      Lits column;
      for (const int course : clique) column.push_back(encoding.course_covers(course)[slot]);
      std::erase(column, cp::kFalse);
      if (column.size() > 2) encoding.rows()->add_at_most(cp::weighted(column), 1);
    }
  }
}

}  // namespace aula::encoding
