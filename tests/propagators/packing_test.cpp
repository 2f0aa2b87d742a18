// The packing propagator, with all reasons checked.

#include "propagators/packing.hpp"

#include <numeric>

#include "cp/engine.hpp"
#include "cp/random.hpp"
#include "propagators/no_overlap.hpp"
#include "tests/support/catch.hpp"

namespace aula::propagators {
namespace {

/// Adds an item that takes `length` neighbouring points within one day.
void add_item(cp::Engine& engine, Packing& packing, int length, int day_length) {
  std::vector<Packing::Option>& item = packing.items.emplace_back();
  cp::Lits lits;
  for (int first = 0; first < packing.point_count; ++first) {
    if (first % day_length + length > day_length) continue;
    item.push_back({lits.emplace_back(engine.new_bool()), std::vector<int>(length)});
    std::iota(item.back().points.begin(), item.back().points.end(), first);
  }
  engine.add_clause(lits);
  post_no_overlap(engine, lits);
}

/// By exhaustion, with the literals that are neither assumed nor denied at their most helpful.
bool can_be_packed(const Packing& packing, const cp::Lits& assumed,
                   std::vector<const Packing::Option*> taken = {}) {
  const int item = static_cast<int>(taken.size());
  if (item == std::ssize(packing.items)) return true;
  const auto is_denied = [&](cp::Lit lit) { return std::ranges::count(assumed, ~lit) > 0; };
  return std::ranges::any_of(packing.items[item], [&](const Packing::Option& option) {
    for (int other = 0; other < item; ++other) {
      const auto excuses = [&](const Packing::Excuse& excuse) {
        return excuse.first == other && excuse.second == item && !is_denied(excuse.lit);
      };
      if (std::ranges::find_first_of(option.points, taken[other]->points) != option.points.end() &&
          std::ranges::none_of(packing.excuses, excuses))
        return false;
    }
    std::vector<const Packing::Option*> more = taken;
    more.push_back(&option);
    return !is_denied(option.lit) && can_be_packed(packing, assumed, more);
  });
}

}  // namespace

TEST_CASE("a packing fails only where the items do not fit", "[propagators]") {
  int refuted = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    cp::Random random(seed);
    cp::Engine engine;
    engine.audit().check_reasons(true);
    Packing packing;
    packing.point_count = 8;
    for (int item = 0; item < 4; ++item) {
      add_item(engine, packing, random.between(1, 3), 4);
      if (random.chance(0.15)) packing.items.back().front().points.clear();
      for (int other = 0; other < item; ++other) {
        if (random.chance(0.25)) packing.excuses.push_back({other, item, engine.new_bool()});
      }
    }
    post_packing(engine, packing);
    cp::Lits assumed;
    for (const std::vector<Packing::Option>& item : packing.items) {
      for (std::size_t at = 0; at + 1 < item.size(); ++at) {
        if (random.chance(0.2)) assumed.push_back(~item[at].lit);
      }
    }
    for (const Packing::Excuse& excuse : packing.excuses) {
      if (random.chance(0.7)) assumed.push_back(~excuse.lit);
    }
    // Nothing else keeps the items apart, so every refutation is the propagator's.
    if (engine.solve(assumed) != cp::Outcome::Unsatisfiable) continue;
    ++refuted;
    REQUIRE_FALSE(can_be_packed(packing, engine.core()));
  }
  CHECK(refuted > 100);
}

TEST_CASE("a packing sees at once that odd days waste a point each", "[propagators]") {
  const int count = GENERATE(15, 16);
  cp::Engine engine;
  engine.audit().check_reasons(true);
  Packing packing;
  packing.point_count = 35;
  for (int item = 0; item < count; ++item) add_item(engine, packing, 2, 7);
  const cp::Lit excuse = engine.new_bool();
  packing.excuses.push_back({0, 1, excuse});
  post_packing(engine, packing);
  engine.require(~excuse);
  CHECK(engine.simplify() == (count == 15));
}

}  // namespace aula::propagators
