#pragma once

// The weekly problem's side of annealing. It goes one of two ways, by what the instance's costs
// are.
//
// Where they lie mostly on single lectures, short runs stay near the one temperature at which
// timetables take shape, each from the best so far. All of a university is seldom valid at once, so
// these take one closely knit region at a time, while the other lectures follow the best timetable.
//
// Where soft rules knit the lectures together, long runs cool the whole timetable from far above.
// Such a run is lucky in some corners and unlucky in others, so regions are then reheated alone.
//
// Rooms are only counted if counting can stand for them. Where they also have a price, the best
// times go to a seater, which gives them rooms and anneals those. It also moves lectures, at a
// lower temperature, so that it mostly keeps their cost. In a crowded week a lecture seldom finds
// its room free, so half of its chains take along whoever has that room.

#include "search/local/annealing.hpp"
#include "search/weekly/cost_scale.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly::local {

/// Which of these ways a job goes.
struct AnnealingPlan {
  explicit AnnealingPlan(const Job& job);

  CostScale scale;
  bool counts_rooms;
  bool needs_seater;
  bool cools_slowly;
  bool is_by_region;  ///< For short runs.
};

std::unique_ptr<Walk> make_short_runs(Job& job, const AnnealingPlan& plan, std::uint64_t seed);
std::unique_ptr<Walk> make_long_runs(Job& job, const AnnealingPlan& plan, std::uint64_t seed);
std::unique_ptr<Walk> make_seater(Job& job, const AnnealingPlan& plan, std::uint64_t seed);

inline std::unique_ptr<Walk> make_walk(Job& job, const AnnealingPlan& plan, std::uint64_t seed) {
  return plan.cools_slowly ? make_long_runs(job, plan, seed) : make_short_runs(job, plan, seed);
}

}  // namespace aula::search::weekly::local
