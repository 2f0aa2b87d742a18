#include "search/weekly/local/walk.hpp"

#include <algorithm>

#include "search/weekly/local/pools.hpp"

namespace aula::search::weekly::local {

AnnealingPlan::AnnealingPlan(const Job& job)
    : scale(job.instance()),
      counts_rooms(Pools::can_stand_for_rooms(job.blueprint)),
      needs_seater(counts_rooms && job.blueprint.rooms_matter),
      cools_slowly(needs_seater || scale.knit > job.parameters.knit_for_cooling * scale.smallest),
      is_by_region(counts_rooms && job.instance().choices.empty()) {
  std::int64_t lectures = 0;
  for (const model::Course& course : job.instance().courses)
    lectures += std::max<std::int64_t>(1, std::ssize(course.lectures));
  is_by_region = is_by_region && lectures > job.parameters.region_above;
}

}  // namespace aula::search::weekly::local
