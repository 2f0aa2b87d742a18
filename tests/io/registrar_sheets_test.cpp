// Dates, runs of days, enrolments, shared loads, joint classes, sections and meeting patterns.

#include <algorithm>

#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

const std::string kTwoHours = "Mon|09:00|11:00|60";
const std::string kRegistrarsWeek =
    "Days|From|To|Slot minutes|Break minutes\nMon, Wed, Fri|08:00|10:50|50|10\nTue, "
    "Thu|08:00|10:45|75|15";

/// The same from a folder, from a workbook, and after a conversion to sheets and to aula-1.
std::string answer_everywhere(const std::string& week, const SheetTexts& texts) {
  const Problem problem = read_sheets(week, texts);
  std::string answer = answer_to(problem);
  const Scratch scratch;
  write_problem(problem, scratch / "again.xml");
  io::save_sheets(io::to_sheets(read_problem(scratch / "again.xml")), scratch / "again");
  const auto verdict = [](const std::string& text) { return text.substr(0, text.find(':')); };
  CHECK(verdict(answer_to(read_sheets(week, texts, true))) == verdict(answer));
  CHECK(verdict(answer_to(read_problem(scratch / "again"))) == verdict(answer));
  return answer;
}

void expect_answer(const std::string& week, const SheetTexts& texts,
                   std::initializer_list<std::string> parts) {
  const std::string answer = answer_everywhere(week, texts);
  CAPTURE(week, texts, answer);
  for (const std::string& part : parts) CHECK(contains(answer, part));
}

void expect_refusal(const std::string& week, const SheetTexts& texts, const std::string& cause) {
  const std::string message = message_of<Error>([&] { read_sheets(week, texts); });
  CAPTURE(week, texts, message);
  CHECK(contains(message, cause));
}

std::string said_back(const Problem& problem) {
  const CheckReport report = check_problem(problem);
  std::string text;
  for (const auto* list : {&report.courses, &report.rules}) {
    for (const CheckReport::Statement& statement : *list) text += statement.text + "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("days may be dates", "[registrar]") {
  const std::string exam = "Course|Lectures|Fixed day\na|1|\nb|1|2027-06-03";
  const std::string range = GENERATE("2027-06-03 to 2027-06-07", "2027-06-03..2027-06-07",
                                     "2027-06-07, 2027-06-03 - 2027-06-06");
  expect_answer(
      range + "|09:00|10:00|60",
      {{"courses", exam},
       {"wishes", "Course|Days|Penalty\na|2027-05-01 to 2027-06-04|never\na|weekends|never"}},
      {"optimal 0", "a 2027-06-07 09:00", "b 2027-06-03 09:00"});
}

TEST_CASE("rules count dates as the calendar does", "[registrar]") {
  const std::string week = "2027-06-04, 2027-06-07|09:00|10:00|60";
  SheetTexts texts{{"courses", "Course|Groups|Lectures\na|G|1\nb|G|1"}};
  texts["rules"] = "Rule|Limit|Penalty|Courses\nmin days apart|4|1|a, b";
  expect_answer(week, texts, {"optimal 1"});
  expect_refusal("2027-01-04, 2027-06-07|09:00|10:00|60", texts, "within 64 days");
  texts["rules"] = "Rule|Limit|Penalty|Per\nmax lectures a day|1|required|3 days";
  expect_answer(week, texts, {"optimal 0"});
  expect_refusal("June 4, June 7|09:00|10:00|60", texts, "the week skips some");
  expect_refusal("2027-06-31|09:00|10:00|60", texts, "dates such as 2027-06-01");
  expect_refusal("Mon, 2027-06-01|09:00|10:00|60", texts, "all dates, or none");
}

TEST_CASE("a limit holds for every run of days", "[registrar]") {
  const std::string week = "Mon-Sat|09:00|11:00|60";
  SheetTexts texts{{"courses", "Course|Groups|Lectures\na|G|1+1+1+1"},
                   {"wishes", "Days|Penalty\nWed|1\nThu|2\nFri-Sat|3"}};
  texts["rules"] = "Rule|Limit|Penalty|Per\nmax lectures a day|2|required|3 days";
  expect_answer(week, texts, {"optimal 4"});
  CHECK(contains(said_back(read_sheets(week, texts)), "at most 2 lectures in any 3 days in a row"));
  texts["rules"] = "Rule|Limit|Penalty|Per\nmax hours a day|3|required|any 4 days in a row";
  expect_answer(week, texts, {"optimal 3"});
  texts["rules"] = "Rule|Limit|Penalty|Per\nmax lectures a day|2|required|3 weeks";
  expect_refusal(week, texts, "a run of days such as '5 days'");
}

TEST_CASE("enrolments have the fewest conflicts", "[registrar]") {
  const std::string sheet = GENERATE("enrolments", "groups");
  SheetTexts texts{{"courses", "Course|Lectures\nx|1\ny|1\nz|1"},
                   {sheet, "Student|Course\n1|x\n1|y\n2|x, y\n3|y, z\n4|y\n4|z\n4|z\n5|x, z"}};
  expect_answer(kTwoHours, texts, {"optimal 1"});
  const Problem problem = read_sheets(kTwoHours, texts);
  CHECK(problem.courses[1].students == 4);
  const std::vector<Charge> paid = charges(problem, solve_small(problem).timetable);
  REQUIRE(paid.size() == 1);
  CHECK(paid[0].kind + " " + paid[0].id == "student 5");

  texts["rules"] = "Rule|Penalty\nno conflicts|7";
  expect_answer(kTwoHours, texts, {"optimal 7"});
  texts["rules"] = "Rule|Penalty\nno conflicts|required";
  expect_answer(kTwoHours, texts, {"infeasible"});
  texts["rules"] = "Rule|Limit|Penalty\nmax lectures a day|1|10";
  expect_answer("Mon-Tue|09:00|11:00|60", texts, {"optimal 10"});
  texts["rules"] = "Rule|Limit|Penalty|Groups|Except\nmin days apart|1|required|each student|5";
  expect_answer("Mon-Tue|09:00|11:00|60", texts, {"optimal 0"});
}

TEST_CASE("a conflict counts once, however long and in however many weeks", "[registrar]") {
  SheetTexts texts{{"courses", "Course|Lectures|Weeks\nx|2|\ny|2|odd\nz|2|even"},
                   {"enrolments", "Student|Courses\ns|x, y, z"}};
  expect_answer(kTwoHours, texts, {"optimal 2"});
  texts["enrolments"] = "Course|Students\nx|30\ny|25";
  expect_refusal(kTwoHours, texts, "each course has one number here");
}

TEST_CASE("a load is shared among the teachers who attend", "[registrar]") {
  const std::string week = "Mon-Tue|09:00|13:00|60";
  const auto with = [](const std::string& load, const std::string& first,
                       const std::string& second) {
    return SheetTexts{{"courses", "Course|Teachers|Lectures|Load\nstudio|T1, T2|2+2|" + load},
                      {"teachers", "Teacher|Max hours\nT1|" + first + "\nT2|" + second}};
  };
  const std::string load = GENERATE("3, 1", "75%; 25%", "T2: 1h; T1: 3/4", "180 min; 60 min");
  expect_answer(week, with(load, "3", "1"), {"optimal 0"});
  expect_answer(week, with(load, "2", "4"), {"infeasible"});
  CHECK(contains(said_back(read_sheets(week, with(load, "3", "1"))),
                 "counting 3/4 for T1 and 1/4 for T2"));
  expect_answer(week, with("2.5; 1.5", "2.5h", "1.5h"), {"optimal 0"});
  expect_answer(week, with("2.5; 1.5", "3", "1"), {"infeasible"});
  expect_refusal(week, with("3", "3", "1"), "one number for each of the row's 2 teachers");
}

TEST_CASE("one class has two codes", "[registrar]") {
  SheetTexts texts{{"rooms", "Room|Seats\nsmall|20\nlarge|30"},
                   {"teachers", "Teacher|Max hours\nT1|2"},
                   {"wishes", "Teacher|Penalty\nT1|1"}};
  if (GENERATE(true, false)) {
    texts["courses"] = "Course|Teachers|Groups|Lectures|Students\na|T1|Y1|1+1|15\nb|T1|Y2|1+1|15";
    texts["rules"] = "Rule|Penalty|Courses\nsame time|required|a, b\nsame room|required|b, a";
  } else {
    texts["courses"] =
        "Course|Teachers|Groups|Lectures|Students|Held with\na|T1|Y1|1+1|15|b\nb|T1|Y2|1+1|15|a";
  }
  expect_answer(kTwoHours, texts,
                {"optimal 2", "a Mon 09:00-10:00 large", "b Mon 09:00-10:00 large",
                 "a Mon 10:00-11:00 large", "b Mon 10:00-11:00 large"});
  texts["wishes"] = "Group|From|Penalty\nY2|10:00|never";
  expect_answer(kTwoHours, texts, {"infeasible"});
}

TEST_CASE("the codes of a class stay together", "[registrar]") {
  SheetTexts texts{
      {"courses", "Course|Teachers|Lectures|Held with|Fixed room\na|T1|1||R1\nb|T2|1|a|"},
      {"wishes", "Teacher|From|Penalty\nT2|10:00|2"}};
  const Problem problem = read_sheets(kTwoHours, texts);
  Timetable timetable = solve_small(problem).timetable;
  const MoveResult moved = move_lecture(problem, timetable, {.lecture = "b", .time = "10:00"});
  CHECK(moved.change == 2);
  CHECK(std::ranges::count(moved.timetable, 1, &Placement::start) == 2);
  timetable.back().start = 1;
  const Evaluation apart = evaluate(problem, timetable);
  REQUIRE(apart.violations.size() == 1);
  CHECK(apart.violations[0].message == "course b is not held with a");

  texts["courses"] = "Course|Lectures|Held with\na|1|\nb|2|a";
  texts.erase("wishes");
  expect_refusal(kTwoHours, texts, "they must have the same lectures");
}

TEST_CASE("courses of different weeks share a time and a room, and are no one class",
          "[registrar]") {
  const Problem problem = read_sheets(
      kTwoHours,
      {{"courses", "Course|Lectures|Weeks\na|1|odd\nb|1|even"},
       {"rules", "Rule|Penalty|Courses\nsame time|required|a, b\nsame room|required|a, b"}});
  CHECK(problem.courses[1].held_with.empty());
  CHECK(problem.distributions.size() == 2);
}

TEST_CASE("a group needs any one section", "[registrar]") {
  const std::string week = "Mon|09:00|12:00|60";
  const auto with = [](const std::string& data) {
    return SheetTexts{{"courses", "Course|Lectures|Fixed start\ndata|" + data +
                                      "\ncalc-A|1|09:00\ncalc-B|1|11:00"},
                      {"groups", "Group|Courses\nY2|data, calc-A or calc-B"}};
  };
  expect_answer(week, with("2|09:00"), {"optimal 0"});
  expect_answer(week, with("2|10:00"), {"optimal 0"});
  expect_answer(week, with("3|"), {"infeasible"});

  // The section that it takes has to suit all its wishes and rules at once.
  SheetTexts texts = with("1|09:00");
  texts["rules"] = "Rule|Penalty\nno gaps|4";
  texts["wishes"] = "Group|From|Penalty\nY2|11:00|3";
  expect_answer(week, texts, {"optimal 7"});
  texts["wishes"] = "Group|From|Penalty\nY2|11:00|never";
  expect_answer(week, texts, {"infeasible"});

  Problem booked = read_sheets(week, with("1|09:00"));
  booked.bookings.push_back({.span = {.start = 2}, .weeks = "odd", .group = "Y2"});
  CHECK(answer_to(booked) == "infeasible");

  texts = with("1|09:00");
  texts["courses"] += "\ncalc-C|1|09:00";
  texts["groups"] = "Group|Courses\nY2|data, calc-B, calc-A or calc-C";
  expect_refusal(week, texts, "'calc-B' may be a course of its own, or one more section");
  texts["groups"] = "Group|Courses\nY2|data; calc-B, calc-A or calc-C";
  expect_answer(week, texts, {"optimal 0"});
  texts["groups"] = "Group|Courses\nY2|data; calc-B; calc-A or calc-C";
  expect_answer(week, texts, {"infeasible"});
}

TEST_CASE("days with their own bells make meeting patterns", "[registrar]") {
  SheetTexts texts{{"courses", "Course|Groups|Lectures\na|G|3x50 min or 2x75 min"}};
  texts["wishes"] = "Days|From|To|Penalty\nMon|||never\nTue||09:00|1";
  expect_answer(kRegistrarsWeek, texts, {"optimal 0", "a Tue 09:30-10:45", "a Thu 09:30-10:45"});
  // Each period pays once, however many bells of other days ring during it.
  texts["wishes"] = "Days|From|To|Penalty\nThu|||never\nMon||09:00|never\nWed|10:00||never\n|||1";
  expect_answer(kRegistrarsWeek, texts,
                {"optimal 3", "a Mon 09:00-09:50", "a Wed 09:00-09:50", "a Fri 09:00-09:50"});
  texts["wishes"] = "Days|From|To|Penalty\nThu|||never\nMon||10:00|never\nWed|10:00||never";
  expect_answer(kRegistrarsWeek, texts, {"infeasible"});

  texts = {{"courses",
            "Course|Groups|Lectures|Fixed day|Fixed start\na|G|3x50 min||08:00\nlab|G|110 "
            "min|Wed|\nb|G|1|Fri|10:00"},
           {"rules", "Rule|Penalty\nno gaps|1"}};
  expect_answer(kRegistrarsWeek, texts, {"optimal 1", "lab Wed 09:00-10:50"});
  texts["rules"] = "Rule|Limit|Penalty\nmax hours in a row|2|1";
  expect_refusal(kRegistrarsWeek, texts, "the days have different bells");
  expect_refusal(kRegistrarsWeek, {{"courses", "Course|Lectures\na|3x75 min"}},
                 "no hour for a lecture of '75 min' on 3 days");
  expect_refusal("Mon|08:00|08:50|50\nMon|08:30|09:20|50", texts, "overlaps 08:00-08:50");
}

TEST_CASE("last term's times give a pattern its shape, whatever bells cut them", "[registrar]") {
  SheetTexts texts{{"courses", "Course|Day|Start|End\na|Tue, Thu|09:30|10:45"},
                   {"wishes", "From|Penalty\n09:30|never"}};
  expect_answer(kRegistrarsWeek, texts, {"optimal 0", "a Tue 08:00-09:15", "a Thu 08:00-09:15"});
  texts.erase("wishes");
  CHECK(read_sheets(kRegistrarsWeek, texts).starting_rules.size() == 1);
  texts["wishes"] = "Period numbers|Penalty\n2|never";
  expect_refusal(kRegistrarsWeek, texts, "the days have different bells");
}

TEST_CASE("a course names its meeting patterns", "[registrar]") {
  const std::string week = "Mon-Fri|09:00|12:00|30";
  const std::string patterns =
      GENERATE("MWF or TTh", "MWF, TR", "Mon, Wed, Fri; Tue, Thu 10:30-12:00");
  SheetTexts texts{{"courses", "Course|Lectures|Patterns\na|3x1h or 2x90 min|" + patterns},
                   {"wishes", "Days|From|To|Penalty\nFri|||never\nTue||10:30|never"}};
  expect_answer(week, texts, {"optimal 0", "a Tue 10:30-12:00", "a Thu 10:30-12:00"});
  texts["courses"] = "Course|Lectures|Patterns\na|3x1h|MW";
  expect_refusal(week, texts, "does not fit Lectures");
}

TEST_CASE("the stored examples of a registrar's wants keep their costs", "[registrar]") {
  const Problem problem = read_problem(source_file("tests/data/everything-registrar-0.3.xml"));
  const Evaluation verdict = evaluate(
      problem,
      read_timetable(problem, source_file("tests/data/everything-registrar-0.3.solution.xml")));
  CHECK(verdict.valid);
  // Three slots after the first hour; t has 3 + 2/4 slots, which is two too many when rounded up.
  CHECK(verdict.components.at("time") == 3);
  CHECK(verdict.cost == 3 + 2 * 5);
  const Scratch scratch;
  io::save_sheets(io::to_sheets(problem), scratch / "again");
  CHECK(solve_small(read_problem(scratch / "again")).cost == solve_small(problem).cost);
  CHECK(contains(answer_to(read_problem(source_file("tests/data/sheets-registrar-0.3"))),
                 "optimal 3: algebra Mon 08:00-08:50"));
}

}  // namespace aula::test
