#pragma once

// The weekly problem's side of annealing. It goes one of two ways, by what the instance's costs
// are.
//
// Where they lie mostly on single lectures, short runs stay near the one temperature at which
// timetables take shape, each from the best so far. All of a university is seldom valid at once, so
// these take one closely knit region at a time, while the other lectures follow the best timetable.
//
// Where soft rules knit the lectures together, long runs cool the whole timetable from far above.
//
// Rooms are only counted if counting can stand for them. Where they also have a price, the end of
// each run gives rooms to the best times, and anneals those.

#include "search/annealing.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly::local {

std::unique_ptr<Walk> make_walk(Job& job, std::uint64_t seed);

/// Whether walks will take a region at a time. Then several add up, where otherwise they compete.
bool anneals_by_region(const Job& job);

/// Improves the rooms of a valid schedule without touching its times, and returns the work taken.
Work anneal_rooms(const Job& job, model::Schedule& schedule, std::uint64_t seed);

}  // namespace aula::search::weekly::local
