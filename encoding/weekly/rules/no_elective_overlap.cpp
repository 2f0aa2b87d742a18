#include <algorithm>

#include "cp/counter.hpp"
#include "encoding/weekly/rules/rules.hpp"

namespace aula::encoding {

void post_no_elective_overlap(Encoding& encoding, const model::Rule& rule) {
  const model::Subject& group = encoding.instance().subjects[rule.subject];
  if (group.exclusive) return;
  for (int slot = 0; slot < encoding.instance().week_slots(); ++slot) {
    std::vector<Lits> tracks_reaching;  // At k: for each track, whether it has k + 2 lectures.
    for (const std::vector<int>& track : group.tracks) {
      Lits present;
      for (const int course : track) present.push_back(encoding.course_covers(course)[slot]);
      std::erase(present, cp::kFalse);
      const int count = static_cast<int>(present.size());
      const int most = encoding.levels_to_charge(rule, count - 1) + 1;
      if (most < 2) continue;
      const cp::Counter load(encoding.builder(), present, most);
      tracks_reaching.resize(std::max<std::size_t>(tracks_reaching.size(), most - 1));
      for (int k = 0; k + 2 <= most; ++k) tracks_reaching[k].push_back(load.at_least(k + 2));
    }
    Lits overlaps;
    for (Lits& tracks : tracks_reaching) {
      encoding.charge(rule, overlaps.emplace_back(encoding.builder().any_of(std::move(tracks))));
    }
    if (encoding.rows() == nullptr) continue;
    for (const std::vector<int>& track : group.tracks) {
      std::vector<cp::Term> load = cp::weighted(overlaps, -1);
      for (const int course : track) load.push_back({encoding.course_covers(course)[slot], 1});
      encoding.rows()->add_at_most(load, 1);
    }
  }
}

}  // namespace aula::encoding
