#include "aula/explain.hpp"

#include <algorithm>

#include "aula/timetable.hpp"
#include "model/weekly/evaluate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {

TEST_CASE("charges add up to the cost, and openings are exactly the valid moves", "[model]") {
  int offers = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const TinyCase tiny = tiny_case(seed + 600'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty()) continue;
    const Timetable timetable = model::to_timetable(tiny.instance, tiny.valid.back().schedule);
    Cost cost = 0;
    for (const Charge& charge : aula::charges(tiny.problem, timetable)) cost += charge.cost;
    REQUIRE(cost == tiny.valid.back().cost);
    if (timetable.empty()) continue;
    const int lecture = seed % static_cast<int>(timetable.size());
    std::vector<std::string> rooms{""};
    for (const Room& room : tiny.problem.rooms) rooms.push_back(room.id);
    for (const Opening& opening : aula::openings(tiny.problem, timetable, lecture)) {
      REQUIRE(opening.offers.empty() != opening.obstacles.empty());
      for (const std::string& room : rooms) {
        Timetable moved = timetable;
        (moved[lecture] = opening.time).room = room;
        const auto offer = std::ranges::find(opening.offers, room, &Opening::Offer::room);
        moved[lecture].more_rooms =
            offer != opening.offers.end() ? offer->more_rooms : timetable[lecture].more_rooms;
        const Evaluation verdict = model::evaluate(tiny.instance, moved);
        REQUIRE(verdict.valid == (offer != opening.offers.end()));
        if (verdict.valid) REQUIRE(verdict.cost == cost + offer->change);
        offers += verdict.valid ? 1 : 0;
      }
    }
  }
  CHECK(offers > 150);
}

}  // namespace aula::test
