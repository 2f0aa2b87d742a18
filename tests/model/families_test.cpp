// The encoding and the annealer share the measures' and relations' code with the evaluator, so the
// numbers here are worked out from the manual alone.

#include <set>

#include "model/weekly/rules/types.hpp"
#include "tests/model/sketch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

/// Draws a group's week, days apart by '|': '.' is free, 'x' a closure of the calendar, 'u' one of
/// the group, 'A' to 'C' a lecture in that building, '#' one without a room, and '-' makes the last
/// lecture longer. The lectures are the courses a, b, c and so on. Slots last 15 minutes.
Cost excess_of(const std::string& week, const std::string& type, const std::string& children) {
  const int width = static_cast<int>(std::min(week.find('|'), week.size()));
  const int days = static_cast<int>(week.size() + 1) / (width + 1);
  Timetable timetable;
  std::string closed;
  std::string away;
  for (int at = 0; at < std::ssize(week); ++at) {
    const int day = at / (width + 1);
    const int slot = at % (width + 1);
    const char sign = week[at];
    if (sign == '-') ++timetable.back().length;
    if (sign == 'x' || sign == 'u') {
      (sign == 'x' ? closed : away) += "<unavailable length='1' start='" + std::to_string(slot) +
                                       "' days='" + std::string(days, '0').replace(day, 1, "1") +
                                       "'/>";
    }
    if (contains("#ABC", {sign}))
      timetable.push_back({{static_cast<char>('a' + timetable.size())},
                           0,
                           day,
                           slot,
                           1,
                           sign == '#' ? "" : std::string{sign}});
  }
  std::string courses;
  std::string ids;
  for (const Placement& lecture : timetable) {
    ids += lecture.course;
    courses += "<course id='" + lecture.course + "' roomOptional='true'><lecture length='" +
               std::to_string(lecture.length) + "'/></course>";
  }
  const std::string sections =
      "<calendar slotMinutes='15'>" + closed + "</calendar>" +
      "<rooms><room id='A' building='A'/><room id='B' building='B'/><room id='C' "
      "building='C'/></rooms>"
      "<trips><trip from='A' to='B' minutes='30'/><trip from='A' to='C' minutes='16'/>"
      "<trip from='C' to='A' minutes='0'/></trips><courses>" +
      courses + "</courses><groups><group id='g'>" + away + each("course", ids) +
      "</group></groups>";
  const Evaluation soft =
      evaluate(sketch(days, width, sections, should(type, children)), timetable);
  CHECK(soft.valid);
  CHECK(evaluate(sketch(days, width, sections, must(type, children)), timetable).valid ==
        (soft.cost == 0));
  return soft.cost;
}

struct Drawn {
  std::string type;
  std::string week;
  Cost excess;
  std::string children{};
};

std::vector<Drawn> drawn_measures() {
  const std::string middle = "<slots start='1' length='3'/>";
  return {
      {"MaxLoad(1)", "#.#-|#-..", 3},
      {"MaxLoad(1) per='week'", "#.#-|#-..", 4},
      {"MaxLoad(1) per='worstDay'", "#.#-|#-..", 2},
      {"MaxLoad(1) daysAllowed='0'", "#.#-|#-..|#...", 2},
      {"MaxLoad(1) daysAllowed='1'", "#.#-|#-..|#...", 1},
      {"MaxLoad(0)", "#-..#", 1, middle},
      {"MinLoad(3)", "#...|....|#-..", 3},
      {"MinLoad(3) per='worstDay'", "#...|....|#-..", 2},
      {"MinLoad(3) daysAllowed='0'", "#...|....|#--.", 1},
      {"MinLoad(5) per='week'", "#...|....|#-..", 2},
      {"MinLoad(1)", "#....|.....", 1, middle},
      {"MaxSpan(1)", ".#.#.", 2},
      {"MinSpan(5)", ".#.#.|.....", 2},
      {"MaxGaps(0)", ".#.xu.#.", 2},
      {"MinGaps(2)", "#.#", 1},
      {"MaxIsolated(0)", "#.##.#", 2},
      {"MinIsolated(2)", "#.#-", 1},
      {"MaxLateStart(0)", "xu..#.|......", 2},
      {"MinLateStart(2)", ".#.", 1},
      {"MaxLongRuns(0,2)", "###.#-.#---", 2},
      {"MaxLongRuns(1,2)", "###.#-.#---", 1},
      {"MinLongRuns(2,1)", "##.#", 1},
      {"MaxRun(2)", "####.##x#", 2},
      {"LongestGap(2)", "#..x.#|#..#..", 1},
      {"LongestGap(1)", "#...#u.#..#..", 3},
      {"LongestGap(30min)", "#...#..#", 1},
      {"MaxBuildingChanges(0)", "AB.B#A-|B......", 2},
      {"MinBuildingChanges(2)", "A.B", 1},
      {"MinTravelGap(2)", "A.B-|A..B|AA..", 1},
      {"TravelTime", "A.B-", 1},
      {"TravelTime", "A..B|BA..", 1},
      {"TravelTime", "A.C|CA.|BC.", 1},
      {"MinBreak(1)", "#---#|##.##|.....", 1, middle},
      {"MinBreak(2)", "..#..|#..##|.#.#.", 2, middle},
      {"MinBreak(1)", "##|##|#.", 1, "<slots days='100' length='1'/><slots days='001'/>"},
      {"MaxLectures(2)", "#---##|#.....", 1},
      {"MaxLectures(0) per='week'", "#-#..|...#-", 2, middle},
      {"MinLectures(2)", "#--|...|##.", 1},
      {"MinLectures(4) per='week'", "#--|...|##.", 1},
      {"MaxAtOnce(0)", "#-.#.", 2, middle},
      {"MaxRooms(1)", "AB#AC", 2, "<group id='g'/>"},
      {"Grouped", "#x#-#", 0, each("course", "cab")},
      {"Grouped", "#u#", 1, each("course", "ab")},
      {"Grouped", "###", 1, each("course", "ac")},
      {"Grouped", "#.|.#", 1, each("course", "ab")},
      {"StartsWithin", "#-.#-|....#", 2, middle},
      {"InRooms", "AB-#C", 2, each("room", "AC")},
  };
}

std::vector<Drawn> drawn_relations() {
  const std::string ab = each("course", "ab");
  const std::string ba = each("course", "ba");
  const std::string abc = each("course", "abc");
  return {
      {"MinDaysApart(2)", "##|#.", 4, abc},
      {"MinDaysApart(2)", "##|#.", 4, "<group id='g'/>"},
      {"MinDaysApart(2)", "#|.|#", 0, ab},
      {"MaxDaysApart(1)", "#|.|.|#", 2, ab},
      {"SameDays", "##|#.", 2, abc},
      {"SameHour", "#.|##", 2, abc},
      {"StartTogether", "#|#", 1, ab},
      {"NotOverlap", "##", 0, ab},
      {"NoConflict", "##", 0, ab},
      {"MinGap(3)", "#-.#|#...", 2, abc},
      {"MinGapAfter(3)", "#-.#", 2, ab},
      {"MinGapAfter(3)", "#-.#", 0, ba},
      {"Precedence", ".#|##", 0, abc},
      {"Precedence", ".#|##", 3, each("course", "cba")},
      {"PrecedenceIfSameDay", ".#|##", 1, each("course", "cba")},
      {"Consecutive", "#-x#", 0, ab},
      {"Consecutive", "#u#", 1, ab},
      {"Consecutive", "##", 1, ba},
      {"AdjacentIfSameDay", "##x#|#...", 2, each("course", "abcd")},
      {"SameRoomIfAdjacent", "ABB#A.C", 1, "<group id='g'/>"},
      {"MinRest(4)", "..#.|.#..", 2, ba},
      {"MinRest(3)", "#...|....|...#", 0, ab},
      {"MinRestAllWeek(3)", "#...|....|...#", 3, ab},
  };
}

/// Course a has a tagged and a plain lecture. Its group's sections add b or c.
Cost in_sections(const std::string& rules) {
  const Evaluation verdict =
      evaluate(sketch(2, 4, R"(
    <teachers><teacher id='t'/><teacher id='u'/></teachers>
    <courses>
      <course id='a' roomType='none'><teacher id='t'/><lecture length='1'/><lecture length='2'><tag id='l'/></lecture></course>
      <course id='b' roomType='none'><teacher id='u'/><tag id='l'/><lecture length='1'/></course>
      <course id='c' roomType='none'><lecture length='2'/></course>
    </courses>
    <groups>
      <group id='g'><course id='a'/><course id='b' section='1'/><course id='c' section='2'/></group>
      <group id='h'><course id='b' section='1'/><course id='b' section='2'/></group>
    </groups>)",
                      rules),
               {{"a", 0, 1, 0, 1}, {"a", 1, 0, 0, 2}, {"b", 0, 0, 2, 1}, {"c", 0, 0, 2, 2}});
  CHECK(verdict.valid);
  return verdict.cost;
}

}  // namespace

TEST_CASE("each measure, count and relation has the excess that the manual states", "[model]") {
  std::set<std::string> tried;
  for (const std::vector<Drawn>& table : {drawn_measures(), drawn_relations()}) {
    for (const Drawn& row : table) {
      CAPTURE(row.type, row.week);
      CHECK(excess_of(row.week, row.type, row.children) == row.excess);
      tried.insert(row.type.substr(0, row.type.find_first_of("( ")));
    }
  }
  const std::string manual = contents(source_file("docs/rules.md"));
  for (const model::RuleType& type : model::rule_types()) {
    const std::string name(type.name);
    CAPTURE(name);
    CHECK((type.adds_up_sections || type.has(model::kOnlyDefault | model::kOfAll) ||
           tried.contains(name)));
    CHECK((contains(manual, "`" + name) || contains(manual, "| `" + name.substr(3) + "(")));
  }
}

TEST_CASE("a rule judges the subjects that it names, each section on its own", "[model]") {
  const auto [rule, cost] = GENERATE(Catch::Generators::table<std::string, Cost>({
      {should("MaxLoad(2)", "<group id='g'/>"), 3},
      {should("MaxDayLoad(2)"), 2},
      {should("MaxDayLoad(2) perSection='true'"), 3},
      {should("MaxLoad(0)", "<group id='h'/>"), 1},
      {should("MaxLoad(0)", "<exempt id='g'/>"), 1},
      {should("MaxLoad(0) withTag='l'", "<group id='g'/>"), 5},
      {should("MaxLoad(2)", "<tag id='l'/>"), 1},
      {should("MaxLoad(2)", each("teacher", "tu")), 0},
      {should("MaxLoad(2) together='true'", each("teacher", "tu")), 1},
      {should("MaxLoad(0)", "<lecture course='a' index='1'/>"), 2},
      {should("MaxAtOnce(1) together='true'", each("course", "abc")), 1},
      {should("NotOverlap", each("course", "bc")), 1},
      {should("NotOverlap", "<group id='g'/>"), 0},
      {should("StartTogether", each("course", "bc")), 0},
      {should("SameDays", each("course", "ab")), 1},
      {should("SameDays withTag='l'", each("course", "ab")), 0},
      {should("Precedence", "<course id='a'/>"), 1},
      {should("Precedence", "<lecture course='a' index='1'/><lecture course='a' index='0'/>"), 0},
      {should("MinDays(3)", "<course id='a'/>") + should("SameDays", "<tag id='l'/>"), 1},
      {should("StartsWithin", "<group id='g'/><slots start='3'/>"), 4},
  }));
  CAPTURE(rule);
  CHECK(in_sections(rule) == cost);
}

TEST_CASE("a break is no gap", "[model]") {
  const std::string sections = R"(
    <calendar><unavailable start='4' length='1'/></calendar>
    <courses><course id='a' roomType='none'><lecture length='1'/><lecture length='1'/></course></courses>
    <groups><group id='g'><course id='a'/></group></groups>)";
  const auto cost = [&](const std::string& rules) {
    return evaluate(sketch(1, 6, sections, rules), {{"a", 0, 0, 0}, {"a", 1, 0, 5}}).cost;
  };
  const std::string lunch = must("MinBreak(1)", "<slots start='1' length='2'/>");
  CHECK(cost(should("NoGaps")) == 4);
  CHECK(cost(should("NoGaps") + lunch) == 3);
  CHECK(cost(lunch + should("MaxGaps(0)")) == 2);
  CHECK(cost(should("MaxGaps(0)") + must("MinBreak(2)", "<slots length='4'/>")) == 1);
}

TEST_CASE("a rule's name stands for its type in costs and messages", "[model]") {
  const Problem problem = sketch(1, 2, R"(
    <courses><course id='a' roomType='none'><lecture length='2'/></course></courses>)",
                                 should("MaxLoad(0) name='Light'", "<course id='a'/>") +
                                     must("MaxSpan(1) name='Short'", "<course id='a'/>"));
  const Timetable timetable{{"a", 0, 0, 0, 2}};
  CHECK(evaluate(problem, timetable).components == std::map<std::string, Cost>{{"Light", 2}});
  CHECK(complaints(problem, timetable) == "course a breaks Short by 1\n");
}

TEST_CASE("a rule that cannot mean anything is refused with its cause", "[model]") {
  const auto [rule, cause] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {must("MaxLongRuns(1)"), "needs two whole numbers"},
      {must("MaxRun(1,2)"), "needs a whole number"},
      {must("MaxLoad(1) per='month'"), "per is 'month'"},
      {must("MaxLoad(1) per='week' daysAllowed='1'"), "is judged per day"},
      {must("NoGaps per='week'"), "NoGaps takes neither"},
      {must("SameDays", "<slots/>"), "SameDays takes no slots"},
      {must("StartsWithin"), "StartsWithin needs slots"},
      {must("InRooms"), "InRooms needs rooms"},
      {must("TravelTime"), "needs travel times"},
      {must("MinBreak(3)", "<slots length='2'/>"), "its slots have fewer"},
      {must("Precedence"), "needs courses or lectures"},
      {must("Precedence", "<course id='a'/><lecture course='b'/>"), "cannot mix"},
      {must("Precedence", "<course id='b'/>"), "needs it to list its lectures"},
      {must("SameDays", "<lecture course='a' index='1'/>"), "index is 1"},
      {must("SameDays", "<lecture course='b' index='0'/>"), "lists no lectures"},
      {must("MaxLoad(1) withTag='labs'"), "unknown tag 'labs'; did you mean 'lab'?"},
      {must("MinDays(1)", "<course id='a'/><exempt id='b'/>"), "cannot exempt"},
      {must("MaxLoad(60min)"), "needs the calendar's slotMinutes"},
      {must("MaxLectures(60min)"), "minutes for a number that is no length"},
      {must("MinBreak(1)", "<hours from='12:00' to='13:00'/>"), "takes no hours"},
      {must("MaxLoad(1) between='true'"), "is no relation"},
      {must("SameDays between='true'", "<tag id='lab'/>"), "needs two or more"},
      {must("MaxLoad(1)", "<place/>"), "takes no places"},
      {must("MaxSum(1)", "<place index='0'/>"), "needs the course"},
      {must("MaxCost(1)", "<cost id='tim'/>"), "unknown cost 'tim'; did you mean 'time'?"},
      {must("MaxCost(1)", "<tag id='lab'/>"), "applies only to groups, teachers and courses"},
      {must("SameRoom together='true'"), "cannot judge its subjects together"},
  }));
  const std::string message = message_of<Error>([&rules = rule] {
    sketch(2, 4,
           "<courses><course id='a'><tag id='lab'/><lecture length='1'/></course><course id='b' "
           "slots='2'/></courses>",
           rules);
  });
  CAPTURE(message, cause);
  CHECK(message.starts_with("test.xml:1: "));
  CHECK(contains(message, cause));
}

}  // namespace aula::test
