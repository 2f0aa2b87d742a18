// The model admits exactly the valid timetables, at exactly their cost: a stronger claim than that
// its optimum is right, and one that sees each rule even where it does not bind at the optimum.

#include "encoding/weekly/encoding.hpp"

#include "cp/engine.hpp"
#include "cp/random.hpp"
#include "encoding/weekly/gecode/seating.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"

namespace aula::encoding {
namespace {

struct WholeModel {
  WholeModel(const Blueprint& blueprint, Settings settings)
      : focus(blueprint), encoding(engine, blueprint, focus, settings) {
    engine.audit().check_reasons(true);
    encoding.post_compactness();
    objective = encoding.take_objective();
  }

  std::optional<Cost> price(const model::Schedule& schedule) {
    if (engine.solve(encoding.describe(schedule)) != cp::Outcome::Satisfiable) return std::nullopt;
    for (const cp::LinearModel::Row& row : encoding.linear_model().rows()) {
      const cp::Weight sum = engine.solution().sum({0, row.terms});
      if (sum < row.low || sum > row.high) FAIL("a row of the LP cuts off a solution");
    }
    const cp::LinearModel::Sum expanded = encoding.linear_model().expand(objective.terms);
    REQUIRE(engine.solution().sum(expanded) + objective.offset == engine.solution().sum(objective));
    return engine.solution().sum(objective);
  }

  int count_solutions() {
    int count = 0;
    for (; engine.solve() == cp::Outcome::Satisfiable; ++count) {
      engine.add_clause(cp::negated(encoding.describe(encoding.decode(engine.solution()))));
    }
    return count;
  }

  cp::Engine engine;
  Focus focus;
  Encoding encoding;
  cp::Objective objective;
};

Seating seat_all(const Blueprint& blueprint, model::Schedule& schedule, Symmetry symmetry) {
  const std::atomic<bool> never = false;
  for (model::Meeting& meeting : schedule) meeting.room = model::kNone;
  return seat(blueprint, schedule, symmetry, never);
}

}  // namespace

TEST_CASE("the model prices valid timetables exactly and admits no others", "[encoding]") {
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 500'000);
    CAPTURE(seed, tiny.xml);
    const Blueprint blueprint(tiny.instance);
    WholeModel whole(blueprint, {seed % 2 == 0 ? Symmetry::All : Symmetry::None, true, true, true});
    cp::Random random(seed);
    for (int draw = 0; draw < 20 && !tiny.valid.empty(); ++draw) {
      const test::Priced& sample = random.pick(tiny.valid);
      REQUIRE(whole.price(sample.schedule) == sample.cost);
      model::Schedule reseated = sample.schedule;
      REQUIRE(seat_all(blueprint, reseated, Symmetry::All).result == Seating::Result::Seated);
      if (!blueprint.rooms_matter) REQUIRE(model::evaluate(tiny.instance, reseated).valid);
    }
    for (const model::Schedule& schedule : tiny.near_misses) REQUIRE_FALSE(whole.price(schedule));
    if (seed % 2 == 1 && tiny.valid.size() < 300)
      REQUIRE(whole.count_solutions() == std::ssize(tiny.valid));
  }
}

TEST_CASE("(23) and (24) leave one order of identical lectures", "[encoding]") {
  const model::Instance instance = model::resolve(test::parse(R"(
    <courses><course id="c" roomType="none">
      <lecture length="1"/><lecture length="1"/><lecture length="1"/>
    </course></courses>)"));
  const Blueprint blueprint(instance);
  CHECK(WholeModel(blueprint, {Symmetry::None}).count_solutions() == 8 * 7 * 6);
  CHECK(WholeModel(blueprint, {Symmetry::Lectures}).count_solutions() == 8 * 7);
}

TEST_CASE("(25) and (26) seat the smallest class in the smallest free room", "[encoding]") {
  const model::Instance instance = model::resolve(test::parse(R"(
    <rooms><room id="xl" capacity="90"/><room id="l" capacity="50"/><room id="m" capacity="40"/>
           <room id="s" capacity="30"/></rooms>
    <courses><course id="a" students="35"><lecture length="2"/></course>
             <course id="b" students="10"><lecture length="2"/></course>
             <course id="c" students="34"><lecture length="2"/></course></courses>)"));
  model::Schedule schedule{{0, 0, 0, 0, 2}, {1, 0, 0, 0, 2}, {2, 0, 0, 0, 2}};
  REQUIRE(seat_all(Blueprint(instance), schedule, Symmetry::All).result == Seating::Result::Seated);
  CHECK(instance.rooms[schedule[1].room].id == "s");
  CHECK(schedule[0].room + schedule[2].room == 1 + 2);
}

TEST_CASE("a day that the pools allow but no seating does comes back as a small clash",
          "[encoding]") {
  // One room is free in each slot for "long", but never the same one.
  const model::Instance instance = model::resolve(test::parse(R"(
    <rooms><room id="x"/><room id="y"/></rooms>
    <courses><course id="long"><lecture length="2"/></course>
             <course id="first"><lecture length="1" room="x"/></course>
             <course id="second"><lecture length="1" room="y"/></course>
             <course id="bystander"><lecture length="2"/></course></courses>)"));
  model::Schedule schedule{{0, 0, 0, 0, 2}, {1, 0, 0, 0, 1}, {2, 0, 0, 1, 1}, {3, 0, 0, 2, 2}};
  const Blueprint blueprint(instance);
  CHECK(WholeModel(blueprint, {}).price(schedule) == 0);
  const Seating seating = seat_all(blueprint, schedule, Symmetry::All);
  CHECK(seating.result == Seating::Result::Impossible);
  CHECK(seating.clash.size() == 3);
}

}  // namespace aula::encoding
