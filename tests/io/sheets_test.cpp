#include <algorithm>

#include "aula/aula.hpp"
#include "cp/random.hpp"
#include "generator/generator.hpp"
#include "io/aula/writer.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/read/reader.hpp"
#include "io/sheets/read/rule_words.hpp"
#include "model/clock.hpp"
#include "model/weekly/rules/rules.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

using Texts = std::map<std::string, std::string>;

Problem from_sheets(Texts texts) {
  texts.emplace("week", "Days,From,To,Slot minutes\nMon-Wed,9:00,15:00,60\n");
  texts.emplace("rooms", "Room,Seats\nA,30\n");
  texts.emplace("teachers", "Teacher\nMüller\n\"Lee, J.\"\n");
  texts.emplace("courses", "Course,Teachers,Lectures\nlogic,Müller,2+1\n");
  io::Book book{"folder", {}};
  for (const auto& [name, text] : texts)
    book.tabs.emplace_back(io::decode(name + ".csv", text)).title = name;
  return io::read_book(book);
}

/// As a person might type a generated faculty, in a style that the seed picks.
Texts typed_out(const Problem& problem, int seed) {
  cp::Random random(seed);
  const std::string separator = random.pick(std::vector<std::string>{",", ";", "\t"});
  const model::Clock clock(problem);
  Texts texts;
  const auto add = [&](const std::string& sheet, std::vector<std::string> cells) {
    for (std::string& cell : cells) {
      if (random.chance(0.2)) cell.insert(0, " ").append(" ");
      if (cell.find(',') != std::string::npos || random.chance(0.2))
        cell.insert(0, "\"").append("\"");
    }
    texts[sheet] += model::joined(cells, separator) + (random.chance(0.1) ? "\r\n\r\n" : "\r\n");
  };
  const auto wish = [&](const std::string& teacher, const std::string& room, const Span& span,
                        const std::string& penalty) {
    add("wishes", {teacher, room, clock.days(span.days), clock.time(span.start),
                   clock.time(span.start + *span.length), penalty});
  };
  add("week", {"Name", "Days", "From", "To", "Slot minutes"});
  add("week", {problem.name, "Mon-Sat", clock.time(0), clock.time(problem.slots_per_day), "60"});
  add("wishes", {"Teacher", "Room", "Days", "From", "To", "Penalty"});
  for (const Span& span : problem.calendar.unavailable) wish("", "", span, "never");
  add("rooms", {"Room", "Seats", "Type"});
  for (const Room& room : problem.rooms) {
    add("rooms", {room.id, std::to_string(*room.capacity), room.type});
    for (const Span& span : room.unavailable) wish("", room.id, span, "never");
  }
  add("teachers", {"Teacher"});
  for (const Teacher& teacher : problem.teachers) {
    add("teachers", {teacher.id});
    for (const TimePenalty& time : teacher.times)
      wish(teacher.id, "", time.span, std::to_string(time.penalty));
  }
  add("courses", {"Course", "Teachers", "Students", "Lectures", "Room type"});
  for (const Course& course : problem.courses) {
    for (const Lecture& lecture : course.lectures) {
      add("courses", {course.id, course.teachers.front().id, std::to_string(course.students),
                      std::to_string(lecture.length),
                      lecture.room_type.empty() ? course.room_type : lecture.room_type});
    }
  }
  add("groups", {"Group", "Courses"});
  for (const Group& group : problem.groups) {
    for (const GroupCourse& course : group.courses) add("groups", {group.id, course.id});
  }
  add("rules", {"Rule", "Penalty"});
  for (const Distribution& rule : problem.distributions)
    add("rules", {rule.type, rule.required ? "required" : std::to_string(rule.penalty)});
  return texts;
}

std::string with_types_on_lectures(Problem problem) {
  for (Course& course : problem.courses) {
    for (Lecture& lecture : course.lectures)
      lecture.room_type = lecture.room_type.empty() ? course.room_type : lecture.room_type;
    course.room_type.clear();
  }
  return io::to_aula_xml(problem);
}

}  // namespace

TEST_CASE("generated faculties survive being typed into sheets", "[sheets]") {
  for (int seed = 0; seed < 30; ++seed) {
    const Problem problem = generator::generate("quito", 30, seed);
    REQUIRE(with_types_on_lectures(from_sheets(typed_out(problem, seed))) ==
            with_types_on_lectures(problem));
  }
}

TEST_CASE("a sheet means the same however it was saved", "[sheets]") {
  const std::string clean = io::to_aula_xml(
      from_sheets({{"wishes", "Teacher,Days,From,To,Penalty\nMüller,\"Mon,Tue\",9:00,13:00,5\n"}}));
  CHECK(contains(clean, R"(<time days="110" length="4" penalty="5" />)"));
  for (const char* wishes :
       {"\xEF\xBB\xBFTEACHER;days;From;To;Penalty\r\n;;;;\r\n Müller ;Mon, "
        "Tue;09:00:00;13:00:00;5,00\r\n",
        "Wishes of "
        "2027\t\t\n\nPenalty\tTeachers\tDay\tStart\tEnd\tNotes\n5.0\tMüller\u00A0\tmonday-"
        "TUESDAY\t9 AM\t1:00 pm\t\"a\nb\"",
        "sep=;\nteacher;days;from;to;penalty;;\nMüller;Mo to Tu;9h;13.00;5.0E+00;;\n```"}) {
    CHECK(io::to_aula_xml(from_sheets({{"wishes", wishes}})) == clean);
  }
  for (const std::string yes : {"TRUE", "yes", "x", "1"}) {
    CHECK(from_sheets({{"groups", "Group,Course,Elective\ng,logic," + yes}})
              .groups.at(0)
              .courses.at(0)
              .basket == "electives");
  }
  CHECK(io::parse_clock("12 AM") == 0);
  CHECK(io::parse_clock("12:30 p.m.") == 750);
  for (const char* unclear : {"9.5", "0.375", "25:00", "13 PM", "9:00:30", ""})
    CHECK_FALSE(io::parse_clock(unclear));
}

TEST_CASE("every column of the sheets reaches the problem", "[sheets]") {
  const std::string xml = io::to_aula_xml(from_sheets(
      {{"week", "Days,From,To,Slot minutes\n\"Lunes, Martes\",9:00,12:00,30\nLunes,13:00,14:00,\n"},
       {"courses",
        "Course,Teachers,Lectures,Slots,Min daily,Max daily,Rooms,Fixed day,Fixed start,Fixed "
        "room\n"
        "a,\"Lee, J.\",2h or 1:30+30 min\nb,\"Lee, J.; "
        "Müller\",,5,2,3,A\nc,,2,,,,,martes,10:00,A\nd,,0\n"},
       {"wishes", "Course,Room,Days,Penalty\na,A,Martes,3\n"},
       {"rules",
        "Rule,Limit,Required,Penalty,Teachers\nhalf "
        "day,13:00,yes,,all\nMaxDayLoad,2h,,4,Müller\n"}}));
  for (const char* part :
       {R"(nrDays="2" slotsPerDay="10")", R"(<unavailable days="10" start="6" length="2" />)",
        R"(<unavailable days="01" start="6" length="4" />)", R"(<split lengths="4" />)",
        R"(<split lengths="3+1" />)", R"(<teacher id="Lee, J." />)",
        R"(slots="5" minDaily="2" maxDaily="3")", R"(<room id="A" />)",
        R"(<lecture length="2" day="1" start="2" room="A" />)", R"(<course id="d" />)",
        R"(<time days="01" penalty="3" room="A" />)", R"x(type="HalfDay(8)" required="true")x",
        R"x(type="MaxDayLoad(4)" penalty="4")x"}) {
    CAPTURE(part, xml);
    CHECK(contains(xml, part));
  }
}

TEST_CASE("every rule has plain words", "[sheets]") {
  const std::string manual = contents(source_file("docs/sheets.md"));
  for (const model::RuleType& type : model::rule_types()) {
    CAPTURE(type.name);
    const auto words = std::ranges::find(io::rule_words(), &type, &io::RuleWords::type);
    REQUIRE(words != io::rule_words().end());
    CHECK_FALSE(words->sentence.empty());
    const std::string usual = words->phrases.substr(0, words->phrases.find('|'));
    CHECK((io::simplified(usual) == io::simplified(type.name) || contains(manual, usual)));
  }
}

TEST_CASE("a fault in a sheet is reported with file, line and cause", "[sheets]") {
  const auto [sheet, text,
              message] = GENERATE(Catch::Generators::table<std::string, std::string, std::string>({
      {"rooms", "Room,Seets\nA,3", "rooms.csv:1: Aula does not know the column 'Seets'"},
      {"rooms", "Room;Seats\nA;1.000", "rooms.csv:2: Seats is '1.000', but must be a whole number"},
      {"rooms", "Room\nA,3", "rooms.csv:2: '3' is in a column without a heading"},
      {"rooms", "Room\n\"A\nB", "rooms.csv:2: a quotation mark is never closed"},
      {"rules", "", "rules.csv:1: the file is empty"},
      {"rooms", "A,30", "rooms.csv:1: no column is called Room"},
      {"rooms", "Room\nA\n\nA", "rooms.csv:4: duplicate room id 'A' (first on line 2)"},
      {"courses", "Course,Teachers,Lectures\nc,Muller,1",
       "courses.csv:2: unknown teacher 'Muller'; did you mean 'Müller'?"},
      {"courses", "Course,Students,Lectures\nc,3,1\nc,4",
       "courses.csv:3: Students is '4', but must be blank or as in the earlier row"},
      {"courses", "Course,Lectures\nc,1.5",
       "courses.csv:2: Lectures is '1.5', but must be made of whole slots of 60 minutes"},
      {"wishes", "Days,Penalty\nFirday,1",
       "wishes.csv:2: unknown day 'Firday'; the week has Mon, Tue, Wed"},
      {"rules", "Rule,Penalty\nCompact,1",
       "rules.csv:2: unknown rule 'Compact'; the rules are max hours a day,"},
      {"wishes", "Days,Penalty\nMon,",
       "wishes.csv:2: Penalty is '', but must be a whole number, or"},
      {"rules", "Rule,Penalty\nNoGap,1",
       "rules.csv:2: unknown rule 'NoGap'; did you mean 'NoGaps'?"},
      {"week", "Days,From,To,Slot minutes\nMon,8:00,18:00,5",
       "week.csv:2: Slot minutes is '5', but must be long enough"},
  }));
  const std::string said =
      message_of<Error>([&, texts = Texts{{sheet, text}}] { from_sheets(texts); });
  CAPTURE(said);
  CHECK(said.starts_with(message));
}

TEST_CASE("faults of several sheets come in one run, and no sheet is passed over", "[sheets]") {
  const std::string said = message_of<Error>([] {
    from_sheets({{"rooms", "Room,Seats\nA,many"},
                 {"groups", "Group,Courses\ng,logik"},
                 {"rules", "Rule,Penalty\nNoGaps,-1"}});
  });
  CHECK(std::ranges::count(said, '\n') == 2);
  const Scratch scratch;
  std::filesystem::copy(source_file("tests/data/sheets-0.1"), scratch / "");
  const Problem problem = read_problem(scratch / "");
  const Evaluation verdict =
      evaluate(problem, read_timetable(problem, source_file("tests/data/sheets-0.1.solution.xml")));
  CHECK((verdict.valid && verdict.cost == 11));
  std::filesystem::rename(scratch / "rules.csv", scratch / "rule.csv");
  CHECK(contains(message_of<Error>([&] { read_problem(scratch / ""); }), "rules: from rule\n"));
  std::filesystem::rename(scratch / "rule.csv", scratch / "rules.xlsx");
  CHECK(contains(message_of<Error>([&] { read_problem(scratch / ""); }), "save it as rules.csv"));
}

}  // namespace aula::test
