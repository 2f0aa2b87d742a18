// Moves, swaps and making room, against exhaustion.

#include <algorithm>

#include "aula/aula.hpp"
#include "model/weekly/evaluate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

/// The fewest lectures but `at` that move in a timetable that has that lecture at the place.
std::optional<std::size_t> fewest_others(const TinyCase& tiny, Timetable old, int at,
                                         const Placement& place) {
  old.erase(old.begin() + at);
  std::optional<std::size_t> fewest;
  for (const Priced& valid : tiny.valid) {
    const Timetable now = model::to_timetable(tiny.instance, valid.schedule);
    const auto is_there = [&](const Placement& one) {
      return std::tie(one.course, one.index, one.day, one.start, one.length) ==
             std::tie(place.course, place.index, place.day, place.start, place.length);
    };
    if (std::ranges::none_of(now, is_there)) continue;
    const Changes changes = diff(tiny.problem, old, now);
    const std::size_t moves = changes.moved.size() + changes.removed.size();
    fewest = std::min(fewest.value_or(moves), moves);
  }
  return fewest;
}

std::string name_by_time(const Placement& lecture) {
  return lecture.course + "@day " + std::to_string(lecture.day) + "@slot " +
         std::to_string(lecture.start);
}

}  // namespace

TEST_CASE("making room for a lecture moves the fewest others", "[move][brute-force]") {
  int made_room = 0;
  int refused = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const TinyCase tiny = tiny_case(seed + 810'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty() || tiny.valid.front().schedule.empty()) continue;
    const Timetable old = model::to_timetable(tiny.instance, tiny.valid.front().schedule);
    const int at = seed % static_cast<int>(old.size());
    if (find_lectures(tiny.problem, old, name_by_time(old[at])).size() > 1) continue;
    Placement place = old[at];
    place.day = seed / 3 % tiny.problem.days;
    place.start = seed / 7 % (tiny.problem.slots_per_day - place.length + 1);
    const MoveResult moved = move_lecture(tiny.problem, old,
                                          {.lecture = name_by_time(old[at]),
                                           .day = "day " + std::to_string(place.day),
                                           .time = "slot " + std::to_string(place.start),
                                           .make_room = true},
                                          {.time_limit = 1e6, .threads = 1});
    const std::optional<std::size_t> fewest = fewest_others(tiny, old, at, place);
    REQUIRE(moved.status == (fewest ? Status::Feasible : Status::Infeasible));
    refused += fewest ? 0 : 1;
    if (!fewest) continue;
    const Evaluation verdict = evaluate(tiny.problem, moved.timetable);
    REQUIRE((verdict.valid && verdict.cost == moved.cost && moved.is_fewest));
    REQUIRE(moved.change == verdict.cost - tiny.valid.front().cost);
    Timetable others = old;
    others.erase(others.begin() + at);
    const Changes changes = diff(tiny.problem, others, moved.timetable);
    REQUIRE(changes.moved.size() + changes.removed.size() == *fewest);
    made_room += *fewest > 0 ? 1 : 0;
  }
  CHECK(made_room > 10);
  CHECK(refused > 10);
}

TEST_CASE("the swaps of a lecture are valid, priced right, and miss no plain exchange", "[move]") {
  int found = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const TinyCase tiny = tiny_case(seed + 820'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty() || tiny.valid.back().schedule.empty()) continue;
    const Timetable old = model::to_timetable(tiny.instance, tiny.valid.back().schedule);
    const std::vector<Swap> all = swaps(tiny.problem, old, 0);
    for (const Swap& swap : all) {
      Timetable now = old;
      now[0] = swap.to;
      now[swap.other] = swap.other_to;
      const Evaluation verdict = evaluate(tiny.problem, now);
      REQUIRE((verdict.valid && verdict.cost == tiny.valid.back().cost + swap.change));
      ++found;
    }
    for (int other = 1; other < std::ssize(old); ++other) {
      Timetable now = old;
      std::swap(now[0].day, now[other].day);
      std::swap(now[0].start, now[other].start);
      if (now != old && old[0].course != old[other].course && old[0].length == old[other].length &&
          evaluate(tiny.problem, now).valid)
        REQUIRE(std::ranges::count(all, other, &Swap::other) == 1);
    }
  }
  CHECK(found > 20);
}

}  // namespace aula::test
