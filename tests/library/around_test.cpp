// Planning around other timetables, and asking which rooms are free.

#include "aula/aula.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

/// One morning of three hours, each dearer than the one before, and one lecture to place.
struct SecondDepartment {
  explicit SecondDepartment(const std::string& weeks = "", const std::string& rooms = "Hall") {
    std::filesystem::create_directory(sheets);
    put("d/week.csv", "Days,From,To,Slot minutes\nMon,09:00,12:00,60\n");
    put("d/rooms.csv", "Room\n" + rooms + "\n");
    put("d/teachers.csv", "Teacher,Name\nT1,Ada Byron\n");
    put("d/courses.csv", "Course,Teachers,Groups,Lectures,Weeks\noptics,T1,P1,1," + weeks + "\n");
    put("d/wishes.csv", "From,Penalty\n10:00,1\n11:00,1\n");
  }

  std::string put(const std::string& name, const std::string& text) const {
    return scratch.write(name, text);
  }
  /// Each row has Day, Start, End, Room, Teachers, Groups and Weeks.
  std::string other(const std::vector<std::string>& rows,
                    const std::string& name = "first.csv") const {
    std::string text = "Course,Name,Day,Start,End,Room,Teachers,Groups,Weeks\n";
    for (const std::string& row : rows) text += "x,x," + row + "\n";
    return put(name, text);
  }
  [[nodiscard]] Problem around(const std::vector<std::string>& rows) const {
    return read_problem(sheets, {.around = {other(rows)}});
  }
  [[nodiscard]] std::optional<Cost> cost_around(const std::vector<std::string>& rows) const {
    return solve_small(around(rows)).cost;
  }
  [[nodiscard]] std::string refusal_of(const std::string& row) const {
    return message_of<Error>([&] { return around({row}); });
  }

  Scratch scratch;
  std::string sheets = scratch / "d";
};

std::string ids_of_free(const Problem& problem, const Timetable& timetable, const FreeTime& when) {
  std::string ids;
  for (const Room& room : free_rooms(problem, timetable, when)) ids += room.id;
  return ids;
}

}  // namespace

TEST_CASE("around: rooms, teachers and groups are taken by the clock", "[around]") {
  const SecondDepartment second;
  CHECK(second.cost_around({"Mon,09:00,10:00,hall,,,"}) == 1);
  CHECK(second.cost_around({"Monday,09:00,10:00,Lab,Bob; Ada Byron,,"}) == 1);
  CHECK(second.cost_around({"Mon,08:00,09:00,Hall,T1,P1,", "Tue,09:00,12:00,Hall,T1,P1,"}) == 0);
  CHECK(second.cost_around({"Mon,08:45,10:15,,,M1; P1,odd weeks"}) == 2);
  CHECK(!second.cost_around({"Mon,09:30,11:05,Hall,,,"}));
  const Problem apart = second.around({"Mon,09:00,12:00,Lab,T2,P2,"});
  CHECK(solve_small(apart).cost == 0);
  CHECK(contains(warnings_of(apart), "names no room, teacher or group"));
}

TEST_CASE("around: what is taken in some weeks is free in the others", "[around]") {
  for (const std::string taken : {"Hall,,,", ",T1,,", ",,P1,"}) {
    CAPTURE(taken);
    const auto cost = [&](const std::string& own, const std::string& theirs) {
      return SecondDepartment(own).cost_around({("Mon,09:00,10:00," + taken).append(theirs)});
    };
    CHECK(cost("even", "odd weeks") == 0);
    CHECK(cost("odd", "odd weeks") == 1);
    CHECK(cost("odd", "") == 1);
    CHECK(cost("odd", "weeks 7-8") == 1);
    CHECK(cost("weeks 1-6", "weeks 7-8") == 0);
    CHECK(cost("every other week", "odd weeks") == 0);
    CHECK(cost("every other week", "weeks 7-8") == 1);
  }
  const Problem stored = read_problem(source_file("tests/data/bookings-0.3.xml"));
  const Result result = solve_small(stored);
  CHECK(result.cost == 0);
  CHECK(result.timetable.front().weeks == "010101");
  Timetable in_odd_weeks = result.timetable;
  in_odd_weeks.front().weeks = "101010";
  CHECK(evaluate(stored, in_odd_weeks).violations.size() == 3);
}

TEST_CASE("around: a booking holds for a lecture's further rooms, and is explained", "[around]") {
  const SecondDepartment second("", "Hall\nLab");
  second.put("d/courses.csv", "Course,Lectures,Weeks,Room count\nexam,1,odd,2\n");
  for (const std::string room : {"Hall", "Lab"})
    CHECK(second.cost_around({"Mon,09:00,11:00," + room + ",,,odd weeks"}) == 2);
  const Outcome outcome = plan(second.around({"Mon,09:00,12:00,Lab,,,odd weeks"}), {.threads = 1});
  REQUIRE(outcome.diagnosis);
  REQUIRE(outcome.diagnosis->remedy.size() == 1);
  CHECK(contains(outcome.diagnosis->remedy.front().remedy, "a booking of room Lab on Mon"));
  CHECK(outcome.diagnosis->remedy.front().file == second.scratch / "first.csv");
  CHECK(outcome.diagnosis->remedy.front().line == 2);
}

TEST_CASE("around: what cannot be compared is refused by its line", "[around]") {
  const SecondDepartment second;
  CHECK(contains(second.refusal_of("Mon,09:00,10:00,,Dr A. Byron,,"),
                 "first.csv:2: 'Dr A. Byron' may be"));
  CHECK(contains(second.refusal_of("Lunes,09:00,10:00,Hall,,,"), "first.csv:2: Day is 'Lunes'"));
  CHECK(contains(second.refusal_of("2027-06-07,09:00,10:00,Hall,,,"), "first.csv:2: Day"));
  CHECK(contains(second.refusal_of("Mon,1,2,Hall,,,"), "not the number of a slot"));
  CHECK(contains(second.refusal_of("Mon,09:00,10:00,Hall,,,often"), "first.csv:2: Weeks"));
}

TEST_CASE("around: the command takes every export, and replaces none of them", "[around]") {
  const SecondDepartment second;
  const std::string late = second.other({"Mon,10:00,11:00,Hall,,,"}, "late.csv");
  for (const std::string name : {"first.csv", "first.xlsx", "first.html"}) {
    const std::string first = second.scratch / name;
    REQUIRE(run_aula({"solve", second.sheets, "-o", first}).exit_code == 0);
    CHECK(contains(run_aula({"solve", second.sheets, "--around", first, "--around", late}).out,
                   "11:00-12:00"));
    CHECK(run_aula({"validate", second.sheets, first, "--around", first}).exit_code == 1);
    const std::string before = contents(first);
    CHECK(contains(run_aula({"solve", second.sheets, "--around", first, "-o", first}).err,
                   "planned around"));
    CHECK(contents(first) == before);
  }
  const std::string solution = second.scratch / "first.xml";
  REQUIRE(run_aula({"solve", second.sheets, "-o", solution}).exit_code == 0);
  CHECK(contains(run_aula({"check", second.sheets, "--around", solution}).err, "'aula export'"));
}

TEST_CASE("free rooms: those without a lecture, a closure or a booking", "[around]") {
  Problem problem = read_sheets("Mon-Tue|09:00|12:00|60",
                                {{"rooms", "Room|Made of\nA|\nB|\nC|\nD|\nV|C; D"},
                                 {"courses", "Course|Lectures|Weeks\na|2|\nb|1|odd"},
                                 {"wishes", "Room|Days|From|Penalty\nC|Mon|11:00|never"}});
  problem.bookings.push_back({{"01", 0, 1}, "even", "D"});
  const Timetable timetable{{"a", 0, 0, 0, 2, "A"}, {"b", 0, 0, 1, 1, "B", "", "10"}};
  CHECK(ids_of_free(problem, timetable, {"Mon", "09:00"}) == "BCD");
  CHECK(ids_of_free(problem, timetable, {"Mon", "10:30"}) == "CD");
  CHECK(ids_of_free(problem, timetable, {"Mon", "10:30", "", "even"}) == "BCD");
  CHECK(ids_of_free(problem, timetable, {"Mon", "10:30", "", "7"}) == "CD");
  CHECK(ids_of_free(problem, timetable, {"Mon", "09:00", "10:00"}) == "BCD");
  CHECK(ids_of_free(problem, timetable, {"Mon", "09:00", "12:00"}) == "D");
  CHECK(ids_of_free(problem, timetable, {"Mon,Tue", "09:00"}) == "BC");
  CHECK(ids_of_free(problem, timetable, {"Tue", "09:00", "", "odd"}) == "ABCD");
  for (const FreeTime& when : {FreeTime{"Wed", "09:00"},
                               {"Mon", "08:00"},
                               {"Mon", "12:00"},
                               {"Mon", "10:00", "10:00"},
                               {"Mon", "10:00", "", "often"}})
    CHECK_THROWS_AS(free_rooms(problem, timetable, when), Error);
}

TEST_CASE("a teacher's hours count a class once, and say what a shared load counts", "[around]") {
  const Problem problem = parse(R"(<teachers><teacher id="t"/></teachers><courses>
    <course id="a" roomType="none"><teacher id="t"/><lecture length="1"/></course>
    <course id="b" roomType="none" heldWith="a"><teacher id="t"/><lecture length="1"/></course>
    <course id="c" roomType="none"><teacher id="t"/><load teacher="t" share="1" of="4"/>
      <lecture length="2"/></course></courses>)");
  const Timetable timetable = solve_small(problem).timetable;
  CHECK(contains(render(problem, timetable, ExportFormat::Grid, {.teachers = {"t"}}),
                 "teacher t, 3 periods, counted as 1.5 periods\n"));
  CHECK(!contains(render(problem, timetable, ExportFormat::Csv), "Lecture"));
}

TEST_CASE("a teacher's week says how many hours it has", "[around]") {
  const auto heading = [](const std::string& week, const std::string& courses) {
    const Problem problem =
        read_sheets(week, {{"courses", "Course|Teachers|Lectures|Weeks\n" + courses}});
    const std::string grid =
        render(problem, solve_small(problem).timetable, ExportFormat::Grid, {.teachers = {"T"}});
    return grid.substr(0, grid.find('\n'));
  };
  CHECK(heading("Mon|09:00|12:00|60", "a|T|1|") == "teacher T, 1 hour");
  CHECK(heading("Mon|09:00|12:00|30", "a|T|2+3|") == "teacher T, 2.5 hours");
  CHECK(heading("Mon|09:00|12:00|90", "a|T|2|") == "teacher T, 3 hours (2 periods)");
  CHECK(heading("Mon|09:00|12:00|60", "a|T|1|\nb|T|2|odd") == "teacher T, 1 to 3 hours a week");
  CHECK(heading("Mon|09:00|12:00|60", "a|T|2|even\nb|T|2|odd") == "teacher T, 2 hours");
}

}  // namespace aula::test
