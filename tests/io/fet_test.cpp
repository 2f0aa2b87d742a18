#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "aula/aula.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "io/timetable_file.hpp"
#include "model/clock.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

std::string stored_fet() {
  return contents(source_file("tests/data/everything-0.2.fet"));
}

std::string college_fet() {
  return contents(source_file("instances/college.fet"));
}

std::string edited_fet(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  REQUIRE(at != std::string::npos);
  return text.replace(at, from.size(), to);
}

std::string fet_rule(const std::string& type, const std::string& fields,
                     const std::string& weight = "100") {
  return "<Constraint" + type + "><Weight_Percentage>" + weight + "</Weight_Percentage>" + fields +
         "</Constraint" + type + ">\n";
}

std::string with_fet_rules(const std::string& text, const std::string& rules) {
  return edited_fet(text, "</Time_Constraints_List>", rules + "</Time_Constraints_List>");
}

int fet_line_of(const std::string& text, const std::string& part) {
  REQUIRE(contains(text, part));
  return 1 + static_cast<int>(std::ranges::count(text.substr(0, text.find(part)), '\n'));
}

Problem parse_fet(const std::string& text) {
  return io::parse_problem(io::decode("f.fet", text));
}

nlohmann::json fet_explanation(const std::string& text) {
  const Scratch folder;
  const Finished run = run_aula({"solve", folder.write("f.fet", text), "--json"});
  REQUIRE(run.exit_code == 3);
  return nlohmann::json::parse(run.out).at("explanation");
}

}  // namespace

TEST_CASE("FET: a stored file and its stored timetable keep their meaning", "[io]") {
  const Problem problem = parse_fet(stored_fet());
  const Path solved = source_file("tests/data/everything-0.2.solution.fet");
  const Evaluation verdict = evaluate(problem, read_timetable(problem, solved));
  CHECK(verdict.valid);
  CHECK(verdict.components ==
        std::map<std::string, Cost>{{"ConstraintActivityPreferredTimeSlots", 2 * 125'000},
                                    {"ConstraintMinDaysBetweenActivities", 950'000},
                                    {"ConstraintTeachersActivityTagMaxHoursDaily", 997'500}});
  CHECK(fet_total(problem, verdict.cost) == 2.1975);
  CHECK(solve(problem).cost == verdict.cost);

  const Problem restated = io::parse_problem({"again", io::to_aula_xml(problem)});
  CHECK(evaluate(restated, read_timetable(restated, solved)).components == verdict.components);
  CHECK(!fet_total(restated, verdict.cost));
}

TEST_CASE("FET: a solved file is an instance in which nothing can move", "[io]") {
  const Path solved = source_file("tests/data/everything-0.2.solution.fet");
  const Problem locked = read_problem(solved);
  Timetable timetable = read_timetable(locked, solved);
  CHECK(solve(locked).timetable == timetable);
  CHECK(io::to_text(locked, timetable, {}) == contents(solved));  // No lock is written twice.

  const Problem restated = read_problem(source_file("tests/data/from-fet-0.2.xml"));
  CHECK(evaluate(restated, timetable).valid);
  CHECK(timetable[2].more_rooms == std::vector<std::string>{"A", "B"});
  timetable[2].more_rooms.back() = "A (2)";
  CHECK(evaluate(parse_fet(stored_fet()), timetable).valid);
  CHECK(!evaluate(locked, timetable).valid);
  CHECK(!evaluate(restated, timetable).valid);
}

TEST_CASE("FET: names that differ only in spaces stay apart, and are written back", "[io]") {
  const Problem problem = parse_fet(stored_fet());
  CHECK(problem.teachers[0].id == "Ann");
  CHECK(problem.teachers[1].id == "Ann (2)");
  CHECK(problem.courses[2].name == "R&D");
  const Placement lecture{.course = "1", .index = 0, .day = 1, .start = 1, .room = "A (2)"};
  CHECK(model::Clock(problem).when(lecture) == "Tue, hour 2nd");
  const std::string text = io::to_text(problem, {lecture}, {});
  CHECK(contains(text, "<Preferred_Day>Tue </Preferred_Day>\n\t<Preferred_Hour>2nd<"));
  CHECK(contains(text, "<Activity_Id>1</Activity_Id>\n\t<Room>A </Room>"));
  CHECK(io::parse_timetable(problem, io::decode("t", text)).timetable == Timetable{lecture});

  const Problem newer = parse_fet(edited_fet(stored_fet(), "6.8.5", "7.1.0"));
  CHECK(contains(io::to_text(newer, {lecture}, {}), "<Preferred_Day>Tue </Preferred_Day>"));
}

TEST_CASE("FET: hours that are named by the clock tell the time", "[io]") {
  const auto [first, second, third, words] =
      GENERATE(Catch::Generators::table<std::string, std::string, std::string, std::string>({
          {"8:00", "8:45", "9:30", "08:45-10:15"},
          {"8:00-8:50", "9:00 - 9:50", "9:50-10:30", "09:00-10:30"},
          {"8:00", "9:00", "11:00", "hours 9:00 to 11:00"},
          {"11:00-12:00", "12:00-1:00", "1:00-2:00", "hours 12:00-1:00 to 1:00-2:00"},
      }));
  const Problem problem =
      parse_fet("<fet><Days_List><Name>Mon</Name></Days_List><Hours_List><Name>" + first +
                "</Name><Name>" + second + "</Name><Name>" + third + "</Name></Hours_List></fet>");
  CHECK(model::Clock(problem).hours(1, 2) == words);
  CHECK(model::Clock(io::parse_problem({"a", io::to_aula_xml(problem)})).hours(1, 2) == words);
}

TEST_CASE("FET: what cannot be restated is refused by name and line", "[io]") {
  const auto [from, to,
              cause] = GENERATE(Catch::Generators::table<std::string, std::string, std::string>({
      {"<Mode>Official", "<Mode>Terms", "the mode is 'Terms'"},
      {"\"6.8.5\"", "\"5.48.1-morocco-40\"", "version '5.48.1-morocco-40' is that of another"},
      {"\"6.8.5\"", "\"8.0.0\"", "the version is '8.0.0'"},
      {"<Mode>", "<Terms_List/><Mode>", "Aula does not know what <Terms_List> means in <fet>"},
      {"<MinDays>", "<Circular>true</Circular><MinDays>", "Aula does not know what <Circular>"},
      {"<MinDays>1", "<MinDays>-1", "<MinDays> is '-1', but must be a whole number from 0"},
      {"<Hours_List>", "<Days_List/><Hours_List>", "a second <Days_List>"},
      {">95<", ">101<", "the weight is '101'"},
      {">95<", ">9,5<", "the weight is '9,5'"},
      {"<Active>true", "<Active>maybe", "<Active> is 'maybe', but must be true or false"},
      {"<Teacher>Ann<", "<Teacher>Anne<", "unknown teacher 'Anne'"},
      {"<Activity_Id>2<", "<Activity_Id>1<", "activity 1 is listed twice"},
      {"<Duration>2", "<Duration>5", "<Duration> is '5', but must be a whole number from 1 to 4"},
      {"<Name>Tue <", "<Name>Mon<", "a second day named 'Mon'"},
      {"<Name>G1<", "<Name>Y<", "the students set 'Y' is a part of itself"},
      {"</Time_C", fet_rule("TeacherMaxRoomChangesPerDay", "") + "</Time_C",
       "Aula does not know the constraint type ConstraintTeacherMaxRoomChangesPerDay"},
      {"</Time_C", fet_rule("TeachersMaxGapsPerDay", "<Max_Gaps>1</Max_Gaps>", "90") + "</Time_C",
       "ConstraintTeachersMaxGapsPerDay must have the weight 100"},
      {"</Time_C", fet_rule("TeachersMaxGapsPerDay", "") + "</Time_C",
       "<ConstraintTeachersMaxGapsPerDay> needs <Max_Gaps>"},
  }));
  const std::string place = "f.fet:" + std::to_string(fet_line_of(stored_fet(), from)) + ": ";
  const std::string text = edited_fet(stored_fet(), from, to);
  CHECK_THAT(message_of<Error>([&] { parse_fet(text); }),
             Catch::Matchers::StartsWith(place + cause));
}

TEST_CASE("FET: an inactive rule may be of any type, and a fine weight is rounded aloud", "[io]") {
  const Problem plain = parse_fet(stored_fet());
  CHECK(plain.warnings.empty());
  const std::string unknown = fet_rule("Unheard", "<Active>false</Active>");
  CHECK(io::to_aula_xml(parse_fet(with_fet_rules(stored_fet(), unknown))) ==
        io::to_aula_xml(plain));

  const Problem fine = parse_fet(edited_fet(stored_fet(), ">12.5<", ">99.999999<"));
  REQUIRE(fine.warnings.size() == 1);
  CHECK(fine.warnings[0].line == fet_line_of(stored_fet(), "<ConstraintActivityPreferredTimeS"));
  CHECK(!fine.distributions[0].required);
  CHECK(fine.distributions[0].penalty == kCostPerFetUnit);
}

TEST_CASE("FET: every command takes its files", "[cli]") {
  const Scratch folder;
  const std::string instance = source_file("instances/college.fet");
  const std::string solved = folder / "solved.fet";
  const auto total_of = [](std::vector<std::string> words) {
    words.emplace_back("--json");
    const Finished run = run_aula(words);
    CAPTURE(run.err);
    REQUIRE(run.exit_code == 0);
    return nlohmann::json::parse(run.out).at("fet_total").get<double>();
  };
  const double total = total_of({"solve", instance, "-o", solved});
  CHECK(total == 0.95);
  CHECK(total_of({"validate", instance, solved}) == total);
  CHECK(total_of({"explain", instance, solved}) == total);
  CHECK(total_of({"repair", instance, solved}) == total);
  CHECK(total_of({"solve", instance, "--from", solved, "-o", folder / "plain.xml"}) == total);
  CHECK(contains(contents(folder / "plain.xml"), "<solution format=\"aula-1\""));
  CHECK(contains(run_aula({"validate", instance, folder / "plain.xml"}).out, "FET's total: 0.95"));
  CHECK(contains(run_aula({"show", instance, solved, "--group", "Year 1"}).out, "Chemistry"));

  const Finished other =
      run_aula({"solve", source_file("instances/faculty.xml"), "-o", folder / "other.fet"});
  CHECK(other.exit_code == 2);
  CHECK(contains(other.err, "only a timetable for a FET file"));
}

TEST_CASE("FET: a conflict names the file's own constraints and lines", "[cli]") {
  const auto on_two = [](const std::string& type, const std::string& a, const std::string& b) {
    return fet_rule(type,
                    "<Activity_Id>" + a + "</Activity_Id><Activity_Id>" + b + "</Activity_Id>");
  };
  const auto [rules,
              types] = GENERATE_COPY(Catch::Generators::table<std::string, std::set<std::string>>({
      // Ada, who teaches activity 4, is away on Wednesday.
      {fet_rule("ActivityPreferredStartingTime", "<Activity_Id>12</Activity_Id><Day>Wed</Day>") +
           on_two("ActivitiesSameStartingDay", "4", "12"),
       {"TeacherNotAvailableTimes", "ActivityPreferredStartingTime", "ActivitiesSameStartingDay"}},
      // Two activities that share no people want the hall at once.
      {fet_rule("ActivityPreferredRooms", "<Activity_Id>4</Activity_Id><Room>Hall</Room>") +
           on_two("ActivitiesSameStartingTime", "4", "12"),
       {"ActivityPreferredRooms", "StudentsSetHomeRoom", "ActivitiesSameStartingTime"}},
  }));
  const std::string text = with_fet_rules(college_fet(), rules);
  const nlohmann::json explanation = fet_explanation(text);
  CAPTURE(explanation.dump());
  CHECK(explanation.at("minimal") == true);
  std::set<std::string> named;
  for (const nlohmann::json& reason : explanation.at("conflict")) {
    for (const std::string& type : types) {
      if (reason.at("line") == fet_line_of(text, "<Constraint" + type + ">") &&
          contains(reason.at("text"), "Constraint" + type)) {
        named.insert(type);
      }
    }
  }
  CHECK(named == types);
}

TEST_CASE("FET: room constraints that leave an activity no room are all named", "[cli]") {
  const std::string text = with_fet_rules(
      college_fet(),
      fet_rule("ActivityPreferredRooms", "<Activity_Id>8</Activity_Id><Room>Hall</Room>"));
  const std::string overload = fet_explanation(text).at("overloads").at(0).at("text");
  for (const std::string type :
       {"ConstraintActivityPreferredRooms", "ConstraintActivityTagPreferredRoom"})
    CHECK(
        contains(overload, type + " (line " + std::to_string(fet_line_of(text, "<" + type)) + ")"));
}

TEST_CASE("FET: a partial timetable makes what it leaves out inactive", "[cli]") {
  const Scratch folder;
  const std::string instance = folder.write(
      "f.fet", with_fet_rules(college_fet(), fet_rule("ActivityPreferredStartingTime",
                                                      "<Activity_Id>4</Activity_Id><Day>Wed</Day>"
                                                      "<Hour>09:00</Hour>")));
  const std::string most = folder / "most.fet";
  CHECK(run_aula({"solve", instance, "--partial", "-o", most}).exit_code == 3);
  const TimetableFile file = read_timetable_file(read_problem(instance), most);
  CHECK(file.is_partial);
  CHECK(file.timetable.size() == 11);
  CHECK(std::ranges::count(file.timetable, "4", &Placement::course) == 0);

  // As an instance, the file still wants what it left out.
  const Finished again = run_aula({"solve", most});
  CHECK((again.exit_code == 3 && contains(again.err, "left out activity 4")));
  const std::string moved = folder / "moved.fet";
  write_outcome(read_problem(instance), {.partial = PartialTimetable{file.timetable}}, moved);
  CHECK(read_timetable_file(read_problem(instance), moved).is_partial);
  const Timetable whole =
      solve(parse_fet(college_fet()), {.work_limit = 0.2, .threads = 1}).timetable;
  const std::string mended = io::to_text(read_problem(most), whole, {});
  CHECK_FALSE((contains(mended, "Left out") || contains(mended, "<Active>false")));
}

TEST_CASE("FET: whoever an activity names twice counts once", "[io]") {
  const Problem problem = parse_fet(
      edited_fet(college_fet(), "<Students>Year 2</Students>",
                 "<Students>Year 2</Students><Students>Year 2</Students><Teacher>Ada</Teacher>"));
  CHECK(problem.courses.at(3).students == 25);
  const std::string text = io::to_text(problem, {}, {});
  CHECK_FALSE(contains(text, "</Students><Students>"));
  CHECK_FALSE(contains(text, "</Students><Teacher>"));
}

}  // namespace aula::test
