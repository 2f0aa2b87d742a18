// The model admits exactly the valid timetables, at exactly their cost: a stronger claim than that
// its optimum is right, and one that sees each rule even where it does not bind at the optimum.

#include "encoding/weekly/encoding.hpp"

#include <algorithm>
#include <set>

#include "cp/engine.hpp"
#include "cp/random.hpp"
#include "encoding/weekly/gecode/seating.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"
#include "tests/encoding/whole_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"

namespace aula::encoding {
namespace {

void note_features(const model::Instance& instance, std::set<std::string>& seen) {
  const auto note = [&](const char* feature, bool is_there) {
    if (is_there) seen.insert(feature);
  };
  note("weeks", instance.week_classes > 1);
  for (const model::Course& course : instance.courses) {
    note("alternative", course.choice != model::kNone);
    note("companion", course.host != model::kNone);
    note("split course", !course.source_lectures.empty());
    for (const model::Need& need : course.lectures) {
      note("optional room", need.room_optional);
      if (need.room_set == model::kNone) continue;
      for (const int room : instance.room_sets[need.room_set])
        note("virtual room", instance.rooms[room].is_virtual());
    }
  }
  for (const model::Rule& rule : instance.rules) {
    note("window", rule.window != model::kNone);
    note("tag", instance.subjects[rule.subject].kind == model::SubjectKind::Tag);
    note("list", instance.subjects[rule.subject].kind == model::SubjectKind::List);
    note("sums", rule.sums != model::kNone && instance.sums[rule.sums].size() > 1);
    if (rule.form != model::Form::Measure) continue;
    note("minutes", rule.limit.period != 0);
    note("reach", rule.reach != model::kNone);
    note("worst day", rule.limit.fold == model::Fold::WorstDay);
    note("days allowed", rule.limit.fold == model::Fold::Days);
  }
}

Seating seat_all(const Blueprint& blueprint, model::Schedule& schedule, Symmetry symmetry) {
  const std::atomic<bool> never = false;
  for (model::Meeting& meeting : schedule) meeting.room = model::kNone;
  return seat(blueprint, schedule, symmetry, never);
}

}  // namespace

TEST_CASE("the model prices valid timetables exactly and admits no others", "[encoding]") {
  std::set<std::string> seen;
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 500'000);
    if (!tiny.valid.empty()) note_features(tiny.instance, seen);
    CAPTURE(seed, tiny.xml);
    const Blueprint blueprint(tiny.instance);
    WholeModel whole(blueprint, {seed % 2 == 0 ? Symmetry::All : Symmetry::None, true, true, true});
    cp::Random random(seed);
    for (int draw = 0; draw < 20 && !tiny.valid.empty(); ++draw) {
      const test::Priced& sample = random.pick(tiny.valid);
      REQUIRE(whole.price(sample.schedule) == sample.cost);
      REQUIRE(model::evaluate(tiny.instance, model::to_timetable(tiny.instance, sample.schedule))
                  .valid);
      model::Schedule reseated = sample.schedule;
      const Seating::Result result = seat_all(blueprint, reseated, Symmetry::All).result;
      REQUIRE(result != Seating::Result::Impossible);
      if (blueprint.rooms_matter) continue;
      REQUIRE(result == Seating::Result::Seated);
      REQUIRE(model::evaluate(tiny.instance, reseated).valid);
    }
    // Counted rooms give a relaxation, which is exact unless rooms matter.
    WholeModel counted(blueprint, {Symmetry::All, false, true, true});
    for (int draw = 0; draw < 5 && !tiny.valid.empty(); ++draw) {
      const test::Priced& sample = random.pick(tiny.valid);
      REQUIRE(counted.is_possible_at(sample.schedule, sample.cost));
      if (!blueprint.rooms_matter) REQUIRE(counted.price(sample.schedule) == sample.cost);
    }
    for (const model::Schedule& schedule : tiny.near_misses) REQUIRE_FALSE(whole.price(schedule));
    if (seed % 2 == 1 && tiny.valid.size() < 300)
      REQUIRE(whole.count_solutions() == std::ssize(tiny.valid));
  }
  CHECK(seen == std::set<std::string>{"alternative", "companion", "days allowed", "list", "minutes",
                                      "optional room", "reach", "split course", "sums", "tag",
                                      "virtual room", "weeks", "window", "worst day"});
}

TEST_CASE("a model of some lectures admits just the timetables that keep the rest", "[encoding]") {
  int switched = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const test::TinyCase tiny = test::tiny_case(seed + 550'000);
    if (tiny.valid.empty()) continue;
    CAPTURE(seed, tiny.xml);
    cp::Random random(seed);
    const test::Priced& start = random.pick(tiny.valid);
    std::vector<bool> free;
    model::Schedule kept;
    for (const model::Meeting& meeting : start.schedule) {
      free.push_back(random.chance(0.6));
      if (!free.back()) kept.push_back(meeting);
    }
    const Blueprint blueprint(tiny.instance);
    WholeModel part(blueprint, Focus(blueprint, start.schedule, free),
                    {Symmetry::None, true, true});
    const Cost outside = start.cost - part.focus.ceiling;
    const auto is_kept = [&](const model::Meeting& meeting) {
      return std::ranges::count(kept, meeting) > 0;
    };
    for (const test::Priced& other : tiny.valid) {
      model::Schedule placed = other.schedule;
      if (other.cost > start.cost || std::erase_if(placed, is_kept) < kept.size()) continue;
      // A course with nothing free cannot gain a part.
      if (!std::ranges::all_of(placed,
                               [&](const auto& at) { return part.focus.decides(at.course); }))
        continue;
      REQUIRE(part.price(placed) == other.cost - outside);
      REQUIRE(part.focus.cost(tiny.instance, placed) == other.cost - outside);
      switched += std::ranges::any_of(placed,
                                      [&](const model::Meeting& meeting) {
                                        return std::ranges::count(start.schedule, meeting.course,
                                                                  &model::Meeting::course) == 0;
                                      })
                      ? 1
                      : 0;
    }
    for (int left = 30; left > 0 && part.engine.solve() == cp::Outcome::Satisfiable; --left) {
      model::Schedule whole = part.encoding.decode(part.engine.solution());
      const Cost cost = part.engine.solution().sum(part.objective);
      part.engine.add_clause(cp::negated(part.encoding.describe(whole)));
      whole.insert(whole.end(), kept.begin(), kept.end());
      const Evaluation verdict = model::evaluate(tiny.instance, whole);
      REQUIRE(verdict.valid);
      // Above the ceiling, it only has to know that it is above.
      REQUIRE(std::min(cost + outside, start.cost + 1) == std::min(verdict.cost, start.cost + 1));
    }
  }
  CHECK(switched > 0);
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
