#include "tests/support/files.hpp"
#include "aula/aula.hpp"
#include "aula/explain.hpp"
#include "io/problem_file.hpp"
#include "model/itc2019/evaluate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/tiny_itc2019.hpp"

namespace aula::test {

TEST_CASE("others' ITC 2019 solutions get their published figures", "[itc2019][shared]") {
  const std::optional<Path> folder = shared_data("itc2019");
  if (!folder) return;
  for (const std::vector<std::string>& row : table(*folder / "solutions/expected.tsv")) {
    CAPTURE(row);
    const Problem problem = read_problem(*folder / (row[1] + ".xml"));
    const Evaluation verdict =
        evaluate(problem, read_timetable(problem, *folder / "solutions" / row[0]));
    // The disputed one breaks MaxBlock as it is written.
    CHECK(verdict.valid == (row[2] == "yes"));
    CHECK(std::to_string(verdict.cost) == row[3]);
    std::size_t column = 4;
    for (const char* name : {"time", "room", "distribution", "student"}) {
      if (column < row.size() && !row[column].empty())
        CHECK(std::to_string(verdict.unweighted.at(name)) == row[column]);
      ++column;
    }
  }
  const Problem all_types = read_problem(*folder / "solutions/all-types.xml");
  CHECK(evaluate(all_types, read_timetable(all_types, *folder / "solutions/all-types.solution.xml"))
            .cost == 5311);
}

TEST_CASE("a fault in an ITC 2019 instance is reported with its line", "[itc2019]") {
  const auto [old, fresh, cause] =
      GENERATE(Catch::Generators::table<std::string, std::string, std::string>({
          {R"(travel room="2")", R"(travel room="9")", "f:6: unknown room '9'"},
          {R"(weeks="1100")", R"(weeks="110")",
           "f:7: weeks is '110', but must be one 0 or 1 for each of the 4 weeks"},
          {R"(id="1" limit="4")", R"(id="1" limit="4" parent="2")",
           "f:11: the parents of this config's subparts go round in a circle"},
          {R"(room="false")", R"(room="false" parent="1")",
           "f:38: a class's parent must be in the same config"},
          {R"(class id="3" limit)", R"(class id="2" limit)", "f:26: duplicate class id '2'"},
          {"SameRoom", "SameRom",
           "f:48: unknown distribution type 'SameRom'; did you mean 'SameRoom'?"},
          {"MaxBlock(36,4)", "MaxBlock(36)", "f:49: MaxBlock takes 2 whole numbers"},
          {R"(nrWeeks="4")", R"(nrWeeks="65")", "f:3: nrWeeks is 65, but must be from 1 to 64"},
      }));
  std::string text = contents(source_file("tests/data/term-0.1.xml"));
  text.replace(text.find(old), old.size(), fresh);
  const std::string message = message_of<Error>([&] { io::parse_problem({"f", text}); });
  CAPTURE(message);
  CHECK(message.starts_with(cause));
}

TEST_CASE("an ITC 2019 timetable's faults are named", "[itc2019]") {
  const Problem problem = read_problem(source_file("tests/data/term-0.1.xml"));
  const Timetable stored = read_timetable(problem, source_file("tests/data/term-0.1.solution.xml"));
  CHECK(evaluate(problem, stored).valid);
  CHECK(evaluate(problem, stored).cost == 14);
  const auto fault_after = [&](auto change) {
    Timetable timetable = stored;
    change(timetable);
    return evaluate(problem, timetable).violations.at(0).message;
  };
  CHECK(fault_after([](Timetable& all) { all.pop_back(); }) == "class 4 is missing");
  CHECK(fault_after([](Timetable& all) { ++all[0].start; }) == "class 1 has no time from its list");
  CHECK(fault_after([](Timetable& all) { all[0].room = "2"; }) == "class 1 may not have room 2");
  CHECK(fault_after([](Timetable& all) { all[3].students.emplace_back("1"); }) ==
        "class 4 repeats student 1");
  CHECK(contains(fault_after([](Timetable& all) { all[0].students.pop_back(); }),
                 "without its parent 1"));
  CHECK(contains(fault_after([](Timetable& all) { all[3].students.emplace_back("3"); }),
                 "without asking for course 2"));
  Problem mixed = problem;
  mixed.distributions.push_back({"NoGaps", true});
  CHECK_THROWS_AS(solve(mixed), Error);
  CHECK_THROWS_AS(solve(problem, {.engine = Engine::Gecode}), Error);
}

TEST_CASE("ITC 2019 timetables survive writing, and are explained as the evaluator has it",
          "[itc2019]") {
  const Scratch scratch;
  int offers = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Problem problem = io::parse_problem({"f", random_itc2019_xml(seed)});
    const std::optional<Itc2019Optimum> optimum = itc2019_optimum(*problem.term);
    if (!optimum) continue;
    const Timetable timetable = model::itc2019::to_timetable(*problem.term, optimum->worst);
    write_timetable(problem, timetable, scratch / "t.xml");
    REQUIRE(read_timetable(problem, scratch / "t.xml") == timetable);
    Cost cost = 0;
    for (const Charge& charge : aula::charges(problem, timetable)) cost += charge.cost;
    REQUIRE(cost == evaluate(problem, timetable).cost);
    for (const Opening& opening : aula::openings(problem, timetable, 0)) {
      for (const std::string room : {"", "0", "1"}) {
        Timetable moved = timetable;
        moved[0] = opening.time;
        std::tie(moved[0].room, moved[0].students) = std::tie(room, timetable[0].students);
        const Evaluation verdict = evaluate(problem, moved);
        const auto offer = std::ranges::find(opening.offers, room, &Opening::Offer::room);
        REQUIRE(verdict.valid == (offer != opening.offers.end()));
        if (verdict.valid) REQUIRE(verdict.cost == cost + offer->change);
        offers += verdict.valid ? 1 : 0;
      }
    }
  }
  CHECK(offers > 50);
}

TEST_CASE("ITC 2019: a solution may repeat a length, and a problem must count its weeks", "[io]") {
  const Scratch scratch;
  const auto problem_with = [&](const std::string& weeks) {
    return read_problem(scratch.write("p.xml", "<problem nrDays='1' slotsPerDay='8' " + weeks + R"(>
      <optimization time="1" room="1" distribution="1" student="1"/>
      <courses><course id="1"><config id="1"><subpart id="1"><class id="1" limit="1" room="false">
        <time days="1" start="0" length="2" weeks="1" penalty="3"/>
      </class></subpart></config></course></courses></problem>)"));
  };
  CHECK(contains(message_of<Error>([&] { problem_with(""); }), "needs the attribute 'nrWeeks'"));
  const Problem problem = problem_with("nrWeeks='1'");
  const auto with_length = [&](const std::string& length) {
    return read_timetable(
        problem,
        scratch.write("s.xml", "<solution><class id='1' days='1' start='0' weeks='1' length='" +
                                   length + "'/></solution>"));
  };
  CHECK(with_length("2").at(0).length == 2);
  CHECK(contains(message_of<Error>([&] { with_length("3"); }), "length is 3"));
}

}  // namespace aula::test
