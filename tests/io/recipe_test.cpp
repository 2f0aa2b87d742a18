#include "io/sheets/recipe/recipe.hpp"
#include "io/aula/writer.hpp"
#include "io/sheets/cells/words.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

std::string xml_through(const std::string& recipe, SheetTexts texts) {
  texts["recipe"] = recipe;
  texts.emplace("rooms", "");
  return io::to_aula_xml(read_sheets("Mon-Wed|9:00|13:00|60", texts));
}

void check_steps(const std::string& recipe, const SheetTexts& own, const SheetTexts& plain) {
  CAPTURE(recipe);
  CHECK(xml_through(recipe, own) == xml_through("", plain));
}

}  // namespace

TEST_CASE("each step of a recipe gives the sheets that one would have typed", "[sheets]") {
  const SheetTexts two{{"courses", "Course|Teachers|Groups|Hours\na|T1, T2|P 1|1\nb|T2|P 1|2"}};
  check_steps("courses: rename Fach = Course, Dozent* = Teachers, Jahr = Groups, SWS = Hours",
              {{"courses", "Plan\nFach|Dozent 1|Dozent 2|Jahr|SWS\na|T1|T2|P 1|1\nb||T2|P 1|2"}},
              two);
  check_steps(
      "courses: header none\ncourses: rename A = Course, B..C = Teachers, D = Hours\ncourses: set "
      "Groups = P 1",
      {{"courses", "a|T1|T2|1\nb|T2||2"}}, two);
  check_steps(
      "courses: header 2\ncourses: set Groups = {Prog} {Year}\ncourses [Teachers]: separate und",
      {{"courses",
        "Course|Name|Hours|Tags|Weeks\nCourse|Teachers|Prog|Year|Hours\na|T1 und "
        "T2|P|1|1\nb|T2|P|1|2"}},
      two);
  check_steps("courses: from P*\ncourses: set Groups = {tab}\nfile: ignore old",
              {{"P 1", "Course|Teachers|Hours\na|T1, T2|1\nb|T2|2"}, {"old", "Course|Hours\nz|1"}},
              two);
  check_steps(
      "courses: subheadings Groups\ncourses [State]: drop cancel*, \"\"",
      {{"courses",
        "P 1\nCourse|Teachers|Hours|State\na|T1, T2|1|on\nx|T1|1|Cancelled\nb|T2|2|on\nQ\ny|T1|1"}},
      two);
  check_steps("courses [P 1..Q]: gather Groups\ncourses [Teachers]: replace Ann = T1",
              {{"courses", "Course|Teachers|Hours|P 1|Q\na|Ann, T2|1|x|0\nb|T2|2|1"}}, two);
  check_steps("courses [LP]: cut {L}-{P}\ncourses [L, P]: stack Tags, Lectures",
              {{"courses", "Course|LP\na|2 - 3\nb|1"}},
              {{"courses", "Course|Tags|Lectures\na|L|2\na|P|3\nb|L|1"}});
  check_steps("courses: rename Theory = Hours, Lab = Hours\ncourses: hour columns = sum",
              {{"courses", "Course|Theory|Lab\na|1.5|1.5\nb|0|2"}},
              {{"courses", "Course|Hours\na|3\nb|2"}});
  check_steps("courses: rename Theory = Hours, Lab = Hours\ncourses: hour columns = lectures",
              {{"courses", "Course|Theory|Lab\na|1|2"}}, {{"courses", "Course|Lectures\na|1+2"}});
}

TEST_CASE("columns of times say what wishes and lectures do", "[sheets]") {
  const std::string courses = "Course|Teachers|Lectures\na|T1|1";
  check_steps(
      "",
      {{"courses", courses},
       {"teachers",
        "Teacher|Day off|Preferred|Max hours a day\nT1|Mon, Tue 9:00-10:00|9:00-11:00|2"}},
      {{"courses", courses},
       {"teachers", "Teacher\nT1"},
       {"wishes",
        "Teacher|Days|From|To|Penalty\nT1|Mon, Tue|9:00|10:00|never\nT1||9:00|11:00|prefer"},
       {"rules", "Rule|Limit|Per|Teachers|Penalty\nMaxLoad|2|day|T1|required"}});
  check_steps("", {{"courses", courses}, {"wishes", "Teacher|Period|Penalty\nT1|1, 3-4|2"}},
              {{"courses", courses},
               {"wishes", "Teacher|From|To|Penalty\nT1|9:00|10:00|2\nT1|11:00|13:00|2"}});
  check_steps("courses: given times = fixed",
              {{"courses", "Course|Day|Start|End\na|Mon, Wed|11:00|1:00"}},
              {{"courses", "Course|Lectures|Fixed day|Fixed start\na|2+2|Mon, Wed|11:00"}});
  CHECK(contains(
      answer_to(read_sheets("Mon-Tue|9:00|10:00|60",
                            {{"courses", "Course|Lectures|Tags|Available\na|1|x|Tue\na|1|y|Mon"}})),
      "optimal 0: a Tue 09:00-10:00 R1; a Mon"));
  const SheetTexts parallel{
      {"rooms", ""},
      {"courses", "Course|Lectures|Parallel|Fixed start\na|1+1|p|9:00, 12:00\nb|1+1|P"}};
  const std::string answer = answer_to(read_sheets("Mon|9:00|13:00|60", parallel));
  CHECK((contains(answer, "b Mon 09:00") && contains(answer, "b Mon 12:00")));
}

TEST_CASE("last year's times are kept, but for a clash or a lower cost", "[sheets]") {
  SheetTexts texts{{"courses",
                    "Course|Teacher|Day|Start|End\na|T1|Tue|9:00|11:00\nb|T1|Tue|10:00|12:00\n"
                    "c|T1|Tue|11:00|12:00\nd|T2|Wed|15:00|16:00"}};
  const std::string answer = answer_to(read_sheets("Mon-Fri|9:00|17:00|60", texts));
  for (const char* part :
       {"optimal 0", "a Tue 09:00-11:00", "c Tue 11:00-12:00", "d Wed 15:00-16:00"})
    CHECK(contains(answer, part));
  texts["wishes"] = "Days|Penalty\nWed|1";
  CHECK(contains(answer_to(read_sheets("Mon-Fri|9:00|17:00|60", texts)), "optimal 0"));
}

TEST_CASE("a stored recipe means what it did", "[sheets]") {
  CHECK(io::to_aula_xml(read_problem(source_file("tests/data/recipe-0.3"))) ==
        io::to_aula_xml(read_problem(source_file("tests/data/recipe-0.3.xml"))));
}

TEST_CASE("a faulty recipe is refused with its line", "[sheets]") {
  const auto [line, message] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"rename A = B", "a line begins with a sheet and a colon"},
      {"corses: rename A = B", "'corses' is no sheet and no tab; did you mean 'courses'?"},
      {"courses: renam A = B", "unknown step 'renam'; did you mean 'rename'?"},
      {"courses: rename A", "'rename' is written as in"},
      {"courses: rename Hours = ...", "put your own answer in place of the dots"},
      {"courses: rename Hours = Houres", "'Houres' is no column of courses; did you mean 'Hours'?"},
      {"courses: rename Hours = \"Lectures", "a quotation mark is never closed"},
      {"courses: rename Hours = Lectures # why", "a comment takes a line of its own"},
      {"courses: keep a", "'keep' is written as in"},
      {"courses [Term]: keep a", "no tab of courses has the heading 'Term'"},
      {"courses [Course]: keep b", "this keeps no row"},
      {"courses: set Name = {Title", "a brace is never closed"},
      {"courses: header 9", "the header is 'none', or the number of a row"},
      {"courses: repeated rows = slip",
       "unknown question 'repeated rows'; did you mean 'repeated row'?"},
      {"courses: repeated row = twice",
       "'repeated row' must be followed by = and 'more' or 'slip'"},
      {"courses: repeated row = slip", "line 1 gives another answer"},
  }));
  const std::string said =
      message_of<Error>([&, recipe = "courses: repeated row = more\n\n" + line] {
        xml_through(recipe, {{"courses", "Course|Hours\na|1"}});
      });
  CAPTURE(said);
  CHECK(contains(said, "aula.recipe:3: " + message));
}

TEST_CASE("a recipe past the limits is refused", "[sheets]") {
  const auto said = [](const std::string& line, int times) {
    std::string recipe;
    for (int count = 0; count < times; ++count) recipe += line + "\n";
    return message_of<Error>([&] {
      xml_through(recipe, {{"courses", "Course|Name|Hours\na|n|1"}});
    });
  };
  CHECK(contains(said("#" + std::string(1023, 'x'), 1024), "larger than 1 MiB"));
  CHECK(contains(said("courses: repeated row = slip", 10'001), "at most 10,000 steps"));
  CHECK(contains(said("courses: set Name = {Name}{Name}", 20), "a cell of over 32,767 bytes"));
  CHECK(contains(said("courses: set X = x", 5'000), "read over 50,000,000 cells"));
}

TEST_CASE("any name can be written in a recipe, and read back", "[sheets]") {
  for (const std::string name :
       {"a, b", "x = \"y\"", "[1]", "*", "A..B", "...", "#2", "a: b", "\u201Cq\u201D", ""}) {
    CAPTURE(name);
    const std::string line = io::recipe_line(
        "courses", {name}, "replace " + io::recipe_word(name) + " = " + io::recipe_word(name));
    const io::Step step = io::parse_recipe({"r", line}).steps.at(0);
    CHECK((step.subjects.at(0).text() == name && step.items.at(0).value == name));
    CHECK((step.items[0].name.matches(io::case_folded(name)) && !step.items[0].name.has_star()));
  }
}

TEST_CASE("answers never replace a file that is no recipe", "[sheets]") {
  const Scratch scratch;
  const Path list = scratch.write("list.csv", "Course,Hours\na,1\n");
  CHECK_THROWS_AS(add_answers(list, {"courses: repeated row = slip"}, {.recipe = list}), Error);
  CHECK(contents(list) == "Course,Hours\na,1\n");
  CHECK_THROWS_AS(add_answers(list, {"nonsense"}), Error);
  CHECK_FALSE(std::filesystem::exists(scratch / "list.recipe"));
  CHECK_THROWS_AS(read_problem(list, {.week = "Mon 9:00-10:00", .recipe = scratch / "none"}),
                  Error);
}

TEST_CASE("converted sheets bring the answers that they need", "[sheets]") {
  const Problem problem = parse(R"(<courses><course id="a"><lecture length="1"/></course>
      <course id="A"><lecture length="1"/></course></courses>
      <groups><group id="Y"><course id="a"/></group><group id="Y 1"><course id="A"/></group></groups>)");
  const Scratch scratch;
  for (const std::string name : {"folder", "book.xlsx"}) {
    write_sheets(problem, scratch / name);
    const Problem again = read_problem(scratch / name);
    CHECK((again.courses.size() == 2 && again.groups.at(1).courses.size() == 1));
  }
}

}  // namespace aula::test
