// Rules in company: with weeks, batches, choices, windows and each other. Each number is worked out
// from the manual.

#include "tests/model/sketch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

/// A course without a room.
std::string course(const std::string& id, const std::string& lectures = "<lecture length='1'/>",
                   const std::string& attributes = "") {
  return "<course id='" + id + "' roomType='none' " + attributes + ">" + lectures + "</course>";
}

std::string pinned(int day, int start, int length = 1) {
  return "<lecture day='" + std::to_string(day) + "' start='" + std::to_string(start) +
         "' length='" + std::to_string(length) + "'/>";
}

/// The group g with the one course a.
std::string attending(const std::string& lectures) {
  return "<courses>" + course("a", lectures) +
         "</courses><groups><group id='g'><course id='a'/></group></groups>";
}

constexpr Cost kNoTimetable = -1;

Cost optimum(const Problem& problem, std::uint64_t seed = 1) {
  const Result result = solve(problem, {.threads = 1, .seed = seed});
  REQUIRE(result.status == (result.cost ? Status::Optimal : Status::Infeasible));
  return result.cost.value_or(kNoTimetable);
}

}  // namespace

TEST_CASE("the stored examples of 0.3 keep their meaning, also when written again", "[model]") {
  const auto [file, name, cost] = GENERATE(Catch::Generators::table<std::string, std::string, Cost>(
      {{"everything-0.3.xml", "everything-0.3", 23}, {"sheets-0.3", "sheets-0.3", 8}}));
  const Problem stored = read_problem(source_file("tests/data/" + file));
  const Scratch scratch;
  write_problem(stored, scratch / "again.xml");
  for (const Problem& problem : {stored, read_problem(scratch / "again.xml")}) {
    const Timetable timetable =
        read_timetable(problem, source_file("tests/data/" + name + ".solution.xml"));
    CHECK(complaints(problem, timetable).empty());
    CHECK(evaluate(problem, timetable).cost == cost);
    CHECK(optimum(problem) == cost);
  }
}

TEST_CASE("each break excuses its own window", "[model]") {
  const std::string alternate = attending(pinned(0, 0) + pinned(0, 2) + pinned(0, 4));
  const std::string morning = must("MinBreak(1)", "<slots start='1' length='1'/>");
  const std::string afternoon = must("MinBreak(1)", "<slots start='3' length='1'/>");
  CHECK(optimum(sketch(1, 5, alternate, should("MaxGaps(0)") + morning)) == 1);
  CHECK(optimum(sketch(1, 5, alternate, must("MaxGaps(0)") + morning + afternoon)) == 0);
  const std::string long_gap = attending(pinned(0, 0) + pinned(0, 4));
  CHECK(optimum(sketch(1, 5, long_gap, should("LongestGap(1)") + afternoon)) == 1);

  const std::string far_apart = attending(pinned(1, 0) + pinned(1, 4));
  const std::string two = must("MinBreak(2)", "<slots days='10' start='1' length='3'/>");
  const std::string one = must("MinBreak(1)", "<slots days='01' start='1' length='3'/>");
  CHECK(optimum(sketch(2, 5, far_apart, should("MaxGaps(0)") + two + one)) == 2);
  CHECK(optimum(sketch(2, 5, far_apart, should("NoGaps") + one + one)) == 2);
  CHECK(optimum(sketch(2, 5, far_apart, should("LongestGap(1)") + one)) == 1);
}

TEST_CASE("a relation on one course holds for each batch and kind of week", "[model]") {
  const auto with_labs = [](const std::string& first, const std::string& second) {
    const std::string lectures = "<lecture length='1'/><lecture length='1' " + first +
                                 "/><lecture length='1' " + second + "/>";
    return optimum(sketch(1, 2, "<courses>" + course("a", lectures) + "</courses>",
                          must("Precedence", each("course", "a"))));
  };
  CHECK(with_labs("batch='1' batches='2'", "batch='2' batches='2'") == 0);
  CHECK(with_labs("weeks='odd'", "weeks='even'") == 0);
  CHECK(with_labs("weeks='odd'", "weeks='1-2'") == kNoTimetable);
}

TEST_CASE("sameWeeks and between choose a relation's pairs", "[model]") {
  const std::string one = "<lecture length='1'/>";
  const std::string halves = "<courses>" + course("a", one, "weeks='odd'") +
                             course("b", one, "weeks='even'") + "</courses>";
  CHECK(optimum(sketch(1, 1, halves, must("NotOverlap", each("course", "ab")))) == kNoTimetable);
  CHECK(optimum(sketch(1, 1, halves, must("NotOverlap sameWeeks='true'", each("course", "ab")))) ==
        0);

  const std::string tagged =
      "<courses>" + course("a", one + "<tag id='x'/>") + course("b", one + "<tag id='x'/>") +
      course("c", one + "<tag id='y'/>") + course("d", one + "<tag id='y'/>") + "</courses>";
  CHECK(optimum(sketch(1, 1, tagged, should("NotOverlap", each("tag", "xy")))) == 2);
  CHECK(optimum(sketch(1, 1, tagged, should("NotOverlap between='true'", each("tag", "xy")))) == 4);
  CHECK(optimum(sketch(1, 2, tagged, must("Precedence between='true'", each("tag", "yx")))) == 0);
}

TEST_CASE("a minimum binds only the weeks and days that it is about", "[model]") {
  const std::string lab = "<lecture length='1' weeks='odd'><tag id='lab'/></lecture>";
  CHECK(optimum(sketch(1, 2, attending("<lecture length='1'/>" + lab),
                       must("MinLoad(1) per='week' withTag='lab'"))) == 0);
  for (const std::string type : {"MinLoad(2)", "MinLectures(2)", "MinSpan(2) per='worstDay'"}) {
    CAPTURE(type);
    CHECK(optimum(sketch(2, 2, attending(pinned(0, 0) + pinned(1, 0)),
                         should(type, "<slots days='10'/>"))) == 1);
  }
}

TEST_CASE("a candidate who has no room is passed over", "[model]") {
  const auto with_rule_for = [](const std::string& teachers) {
    return sketch(1, 1, R"(
      <rooms><room id='g'/><room id='l' type='lab'/></rooms>
      <teachers><teacher id='t'/><teacher id='u'/></teachers>
      <courses><course id='a' roomType='lab'><candidate id='t'/><candidate id='u'/><lecture length='1'/></course></courses>)",
                  must("InRooms", each("teacher", teachers) + "<room id='g'/>"));
  };
  CHECK(optimum(with_rule_for("t")) == 0);
  CHECK(optimum(with_rule_for("u")) == 0);
  CHECK(check_problem(with_rule_for("tu")).overloads.size() == 1);

  // Each teacher has a room of their own, so two lectures can be held at once.
  CHECK(optimum(sketch(1, 1, R"(
      <rooms><room id='p'/><room id='q'/></rooms>
      <teachers><teacher id='t'/><teacher id='u'/></teachers>
      <courses>
        <course id='a'><candidate id='t'/><candidate id='u'/><lecture length='1'/></course>
        <course id='b'><candidate id='t'/><candidate id='u'/><lecture length='1'/></course>
      </courses>)",
                       must("InRooms", "<teacher id='t'/><room id='p'/>") +
                           must("InRooms", "<teacher id='u'/><room id='q'/>"))) == 0);
}

TEST_CASE("a block is paid once, however its course is cut", "[model]") {
  const std::string lectures =
      R"(<lecture length='2'/><lecture length='1' weeks='2-3'/><block penalty='4'/>)";
  const Problem problem =
      sketch(3, 6, "<courses>" + course("a", lectures, "weeks='either'") + "</courses>");
  for (int seed = 1; seed < 6; ++seed) CHECK(optimum(problem, seed) == 4);
}

TEST_CASE("several rooms seat their students between them", "[model]") {
  const auto seating = [](int students) {
    return optimum(sketch(1, 1,
                          R"(
      <rooms><room id='p' capacity='100'/><room id='q' capacity='20'/><room id='r' capacity='20'/></rooms>
      <courses><course id='a' nrRooms='3' students=')" +
                              std::to_string(students) +
                              "'><lecture length='1'/></course></courses>"));
  };
  CHECK(seating(140) == 0);
  CHECK(seating(141) == kNoTimetable);
}

TEST_CASE("the rules on buildings see all of a lecture's rooms", "[model]") {
  const std::string type =
      GENERATE("TravelTime", "NoTravel", "MinTravelGap(1)", "MaxBuildingChanges(0)");
  const auto with = [&](const std::string& others) {
    return optimum(sketch(1, 3, R"(
      <calendar slotMinutes='60'/>
      <rooms><room id='n' building='N'/><room id='s' building='S'/></rooms>
      <trips><trip from='N' to='S' minutes='45'/></trips>
      <courses><course id='a' nrRooms='2'><lecture length='2'/></course>
        <course id='b'>)" + others + R"(</course></courses>
      <groups><group id='g'><course id='a'/><course id='b'/></group></groups>)",
                          must(type)));
  };
  CAPTURE(type);
  CHECK(with("") == 0);
  CHECK(with("<room id='n'/><lecture length='1'/>") == kNoTimetable);
}

TEST_CASE("a length in minutes goes by the clock", "[model]") {
  const auto [rule, busy, cost] =
      GENERATE(Catch::Generators::table<std::string, std::string, Cost>({
          {should("MaxSpan(290min)"), "#..#", 0},
          {should("MaxSpan(289min)"), "#..#", 1},
          {should("MaxDayLength(110min)"), "#..#", 3},
          {should("MinSpan(111min)"), "##..", 1},
          {should("MaxLoad(180min)"), "####", 1},
          {should("MinLoad(120min) per='week'"), "#..#", 0},
          {should("MaxGaps(190min)"), "#..#", 0},
          {should("MaxGaps(189min)"), "#..#", 1},
          {should("MaxGaps(1min)"), ".##.", 0},
          {should("LongestGap(130min)"), "#..#", 1},
          {should("LongestGap(129min)"), "#..#", 2},
          {should("MaxLateStart(60min)"), "..#.", 2},
          {should("MaxRun(110min)"), "###.", 1},
          {should("MaxRun(110min)"), ".##.", 1},
          {should("MaxLongRuns(0,50min)"), "##.#", 1},
          {should("MinGap(70min)"), ".##.", 0},
          {should("MinGap(71min)"), "##..", 2},
          {should("MinRestAllWeek(1151min)"), "#..#", 1},
          {should("MinBreak(70min)", "<slots/>"), "####", 0},
          {should("MinBreak(71min)", "<slots/>"), "####", 1},
          {should("MinBreak(60min)", "<hours from='08:30' to='10:00'/>"), "#.##", 0},
          {should("MinBreak(60min)", "<hours from='08:30' to='09:45'/>"), "#.##", 1},
      }));
  std::string lectures;
  for (int slot = 0; slot < 4; ++slot) lectures += busy[slot] == '#' ? pinned(0, slot) : "";
  const std::string bells = R"(<calendar>
    <period start='08:00' end='08:50'/><period start='09:00' end='09:50'/>
    <period start='11:00' end='11:50'/><period start='12:00' end='12:50'/></calendar>)";
  CAPTURE(rule, busy);
  CHECK(optimum(sketch(1, 4, bells + attending(lectures), rule)) == cost);
}

TEST_CASE("every choice from a basket is possible, and the worst is paid", "[model]") {
  const auto with = [](int slots, const std::string& take, const std::string& rules = "") {
    return optimum(sketch(1, slots,
                          "<courses>" + course("c", pinned(0, 0)) + course("x") + course("y") +
                              course("z") + "</courses><groups><group id='g'><basket id='b' " +
                              take +
                              "/><course id='c'/><course id='x' basket='b'/><course id='y' "
                              "basket='b'/><course id='z' basket='b'/></group></groups>",
                          rules));
  };
  CHECK(with(1, "") == kNoTimetable);
  CHECK(with(2, "take='1'") == 0);
  CHECK(with(3, "take='2'") == kNoTimetable);
  CHECK(with(4, "take='2'", must("MaxLoad(3)")) == 0);
  CHECK(with(4, "take='2'", should("MaxLoad(1)")) == 2);
  CHECK(with(4, "take='2'", should("MaxGaps(0)")) == 1);
  CHECK(with(4, "take='1'", must("MinLoad(2)")) == 0);
  CHECK(with(4, "", must("MinLoad(2)")) == kNoTimetable);
}

TEST_CASE("sums limit and price places, costs, and the largest of several", "[model]") {
  const std::string late = "<time start='1' penalty='3'/>";
  const std::string two = "<lecture length='1'/><lecture length='1'/>";
  const std::string sections =
      "<teachers><teacher id='t'>" + late + "</teacher><teacher id='u'>" + late + late +
      "</teacher></teachers><courses>" + course("a", "<teacher id='t'/>" + two) +
      course("b", "<teacher id='u'/>" + two) + "</courses><groups><group id='g'>" +
      each("course", "ab") + "</group></groups>";
  const auto [rules, cost] = GENERATE(Catch::Generators::table<std::string, Cost>({
      {"", 6},
      {must("MaxCost(3)", each("teacher", "t")), 9},
      {must("MaxCost(5)"), kNoTimetable},
      {should("MaxCost(2)", "<cost id='time'/>"), 10},
      {should("MaxCost(0) worst='true'", each("teacher", "tu")), 12},
      {must("MinSum(1)", "<place course='a' index='1' start='0' length='1'/>"), 9},
      {should("MaxSum(1)", "<place course='b' start='1' elsewhere='true' weight='2'/>"), 9},
      {should("MaxLoad(1) worst='true' per='week'", each("teacher", "tu")), 7},
      {should("MaxDays(1) name='Few'") + must("MaxCost(0)", "<cost id='Few'/>"), 9},
  }));
  CAPTURE(rules);
  CHECK(optimum(sketch(2, 2, sections, rules)) == cost);
}

}  // namespace aula::test
