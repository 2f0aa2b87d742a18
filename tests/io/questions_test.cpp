// Each doubt is asked, each answer that is offered settles it, and each gives its own reading.

#include "io/sheets/recipe/topics.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

const std::string kOneHour = "Mon|9:00|10:00|60";
const std::string kTwoDays = "Mon-Tue|9:00|17:00|60";

/// What `check` says back, and then what `solve` finds.
std::string meaning_of(const Problem& problem) {
  const CheckReport report = check_problem(problem);
  std::string text;
  for (const auto* list : {&report.courses, &report.wishes, &report.rules, &report.idle}) {
    for (const CheckReport::Statement& one : *list) text += one.text + ".\n";
  }
  return text + answer_to(problem);
}

/// By the end of an answer's line, part of the meaning that it gives, and no other does.
using Readings = std::map<std::string, std::string>;

void check_question(const std::string& week, SheetTexts texts, const std::string& quote,
                    const Readings& readings) {
  texts.emplace("rooms", "");
  for (const bool as_workbook : {false, true}) {
    for (const auto& [ending, expected] : readings) {
      CAPTURE(quote, as_workbook, ending);
      const Scratch scratch;
      const Path path = write_texts(scratch, week, texts, as_workbook);
      CHECK_THROWS_AS(read_problem(path), OpenQuestions);
      const std::vector<Question> questions = open_questions(path);
      REQUIRE(questions.size() == 1);
      CHECK(contains(questions[0].text, quote));
      const auto answer = std::ranges::find_if(
          questions[0].answers, [&, &end = ending](auto& one) { return one.line.ends_with(end); });
      REQUIRE(answer != questions[0].answers.end());
      add_answers(path, {answer->line});
      const std::string meaning = meaning_of(read_problem(path));
      CAPTURE(meaning);
      for (const auto& [other, part] : readings)
        CHECK(contains(meaning, part) == (other == ending));
    }
  }
}

/// Nothing is asked, and 0.2.0's reading is still to be had.
void check_plain(const std::string& week, SheetTexts texts, const std::string& now,
                 const std::string& before = "") {
  texts.emplace("rooms", "");
  for (const bool as_workbook : {false, true}) {
    CAPTURE(now, as_workbook);
    const Scratch scratch;
    const Path path = write_texts(scratch, week, texts, as_workbook);
    std::string meaning = meaning_of(read_problem(path));
    CAPTURE(meaning);
    CHECK(contains(meaning, now));
    if (before.empty()) continue;
    CHECK_FALSE(contains(meaning, before));
    add_answers(path, former_answers(path));
    meaning = meaning_of(read_problem(path));
    CAPTURE(meaning);
    CHECK(contains(meaning, before));
  }
}

}  // namespace

TEST_CASE("a group's name that holds another's is asked about", "[sheets]") {
  for (const std::string joint :
       {"1A/1B", "1A and 1B", "1A dan 1B", "1A\u548C1B", "1A - 1B", "1A 1B"}) {
    check_question(
        kOneHour, {{"courses", "Course|Group|Hours\na|1A|1\nb|1B|1\nc|" + joint + "|1"}}, joint,
        {{joint == "1A 1B" ? "1A; 1B" : std::string(io::trimmed(joint.substr(2, joint.size() - 4))),
          "taken by 1A, 1B"},
         {"own group", "optimal"}});
  }
  check_question(kOneHour, {{"courses", "Course|Group|Hours\na|X/Y|1\nb|X/Z|1"}}, "X/Y",
                 {{"separate /", "infeasible"}, {"own group", "optimal"}});
  check_question("Mon|9:00|11:00|60",
                 {{"courses", "Course|Group|Hours\na|Year 1|1\nb|Year 1 A|1\nc|Year 1 B|1"},
                  {"wishes", "Group|To|Penalty\nYear 1|10:00|1"}},
                 "Year 1 A",
                 {{"part", "taken by Year 1 A, Year 1 B"}, {"own group", "taken by Year 1;"}});
  check_question(kOneHour,
                 {{"courses", "Course|Lectures\na|1\nb|1"}, {"groups", "Group|Courses\n1|a\n1A|b"}},
                 "1A", {{"part", "infeasible"}, {"own group", "optimal"}});
  const auto joining = [](const std::string& one, const std::string& other,
                          const std::string& joint) {
    return SheetTexts{
        {"courses", "Course|Group|Hours\na|" + one + "|1\nb|" + other + "|1\nc|" + joint + "|1"}};
  };
  for (const std::string joint : {"1A/B", "1A+B", "1A,B"})
    check_plain(kTwoDays, joining("1A", "1B", joint), "taken by 1A, 1B");
  for (const std::string joint : {"Years 1 and 2", "Year 1 & 2"})
    check_plain(kTwoDays, joining("Year 1", "Year 2", joint), "taken by Year 1, Year 2");
  check_plain(kTwoDays, joining("CS 1", "EE 1", "CS/EE 1"), "taken by CS 1, EE 1");
  check_plain(kOneHour, joining("Year I", "Year II", "Year III"), "optimal");
  check_plain(kOneHour, joining("A", "-", "-"), "optimal", "infeasible");
  check_plain(kTwoDays, joining("X", "Y", "ditto"), "taken by Y; no teacher.\noptimal",
              "taken by ditto");
  check_question(kOneHour, joining("1A", "1B", "1AB"), "1AB",
                 {{"short", "taken by 1A, 1B"}, {"as written", "optimal"}});
  check_question(kOneHour, joining("X", "Y", "Both"), "Both",
                 {{"all", "infeasible"}, {"= group", "taken by Both"}});
  check_question(kOneHour, joining("1A", "1B", "Year 1"), "1A",
                 {{"part", "taken by 1A, 1B"}, {"own group", "optimal"}});
  check_question(kOneHour, joining("Law, Year 1", "Physics, Year 1", "X"), "Law, Year 1",
                 {{"list", "infeasible"}, {"one name", "taken by 'Law, Year 1'"}});
  check_plain(kTwoDays, {{"courses", "Course|Group|Hours\na|All|1\nb|X|1\nc|Y|1"}},
              "taken by X, Y");
  check_question(kOneHour,
                 {{"courses", "Year|Course|Teacher|Group|Hours\n1|a|T1|A|1\n2|b|T2|A|1"},
                  {"recipe", "courses: group columns = one name"}},
                 "'Year'", {{"Groups", "taken by 2 A"}, {"Notes", "infeasible"}});
  check_plain(kOneHour, {{"courses", "Course|Group|Hours\na|G1|1\nb|G10|1"}}, "optimal");
  check_question(kOneHour, {{"courses", "Group|Course|Hours\nG1|a|1\n|b|1\n|c|1"}}, "'b'",
                 {{"fill down", "infeasible"}, {"none", "no group takes it"}});
  check_question(
      kOneHour,
      {{"courses", "Course|Lectures\na|1\nb|1"}, {"groups", "Group|Courses\nArts|a\nArts, Law|b"}},
      "Arts, Law", {{"list", "infeasible"}, {"one name", "optimal"}});
}

TEST_CASE("a whole group without a size has that of its parts", "[sheets]") {
  const Problem problem =
      read_sheets(kTwoDays, {{"courses", "Course|Group|Hours\na|Y|1\nb|Y A|1\nc|Y B|1"},
                             {"groups", "Group|Students\nY\nY A|20\nY B|15"},
                             {"recipe", "groups: group name = part"}});
  CHECK((problem.courses.at(0).students == 35 && problem.courses.at(1).students == 20));
}

TEST_CASE("teachers' names are told apart, or asked about", "[sheets]") {
  const auto taught_by = [](const std::string& one, const std::string& other) {
    return SheetTexts{{"courses", "Course|Teachers|Lectures\na|" + one + "|1\nb|" + other + "|1"}};
  };
  check_plain(kOneHour, taught_by("Dr Smith", "Dr. Smith"), "infeasible", "optimal");
  check_question(kOneHour, taught_by("Ana Ruiz y Luis Paz Soto", "Luis Paz Soto"), "Ana Ruiz y",
                 {{"separate y", "infeasible"}, {"one name", "optimal"}});
  check_question(kTwoDays, {{"courses", "Course|Teacher|Hours|Day off\na|T1|1|Mon\nb|T1|1"}},
                 "'Day off'",
                 {{"row", "a is not held on Monday"}, {"teachers", "T1 cannot teach on Monday"}});
  check_plain(kOneHour, taught_by("Staff", "Staff"), "optimal", "infeasible");
  check_question(kOneHour, {{"courses", "Teacher|Course|Hours\nT1|a|1\n|b|1"}}, "'b'",
                 {{"fill down", "infeasible"}, {"nobody", "optimal"}});
  check_plain(kOneHour, taught_by("Lee, J.", "Kim, J."), "optimal");
  check_plain(kOneHour, taught_by("Ann Lee, Bo Kim", "Bo Kim"), "infeasible");
  check_plain(kOneHour, taught_by("T1.1", "T11"), "optimal");
  for (const auto& [one, other] : Readings{{"Dr. Ames", "Ames"},
                                           {"Smith", "Smyth"},
                                           {"M\u00FCller", "Muller"},
                                           {"Ann Lee", "Lee Ann"},
                                           {"J. Smith", "John Smith"}})
    check_question(kOneHour, taught_by(one, other), other,
                   {{"same", "infeasible"}, {"different", "optimal"}});
  check_question(kOneHour, taught_by("Smith, John", "Jones, John"), "Smith, John",
                 {{"one name", "optimal"}, {"list", "with Smith and John"}});
  check_question(kOneHour, taught_by("T1/T2", "T1"), "T1/T2",
                 {{"all", "infeasible"}, {"choice", "with T1 or T2"}});
  check_question(kOneHour, {{"courses", "Course|Teachers|Lectures|Batches\na|T1, T2|1|2"}},
                 "T1, T2", {{"all", "infeasible"}, {"one each", "batch 2 of 2 with T2"}});
  check_question(kOneHour, {{"courses", "Course|Teacher|Teacher 2|Hours\na|T1|T2|1"}}, "Teacher 2",
                 {{"Teachers", "with T1 and T2"}, {"Notes", "with T1 without"}});
  check_question(kTwoDays, {{"courses", "Course|Teachers|Lectures\na||2\na|T1|1"}}, "'a'",
                 {{"below", "2 hours with T1"}, {"none", "2 hours without"}});
  check_question(kOneHour,
                 {{"courses", "Course|Lectures\na|1"},
                  {"teachers", "Teacher\nab\nAB"},
                  {"wishes", "Teacher|Penalty\nAB|1"}},
                 "'AB'", {{"same", "ab pays"}, {"different", "AB pays"}});
}

TEST_CASE("the rows and lengths of a course are asked about", "[sheets]") {
  check_question(kOneHour, {{"courses", "Course|Teacher|Hours\na|T1|1\na|T2|1"}}, "'a'",
                 {{"classes", "a (T2) Mon"}, {"one course", "infeasible"}});
  check_question(
      kOneHour,
      {{"courses", "Course|Lectures\na|1\na|1"}, {"groups", "Group|Courses|Section\nG|a|A\nG|a|B"}},
      "sections", {{"batches", "batch 2 of 2"}, {"one course", "infeasible"}});
  check_question(kTwoDays, {{"courses", "No|Course|Group|Hours\n1|a|G|1\n2|b|G|1\n3|a|G|1"}},
                 "repeats line 2", {{"slip", "a has 1 lecture"}, {"more", "a has 2 lectures"}});
  check_plain(kTwoDays,
              {{"courses", "Course|Teacher|Group|Hours|Remarks\na|T|G|1|talk\na|T|G|1|exercise"}},
              "a has 2 lectures");
  check_question(kOneHour, {{"courses", "Course|Lectures\na|1\nb|"}}, "'b'",
                 {{"not held", "b has no lectures"}, {"one hour", "b has 1 lecture"}});
  check_question(kOneHour, {{"courses", "Course|Hours\nYear 1\na|1\nb|1"}}, "'Year 1'",
                 {{"subheadings Groups", "infeasible"}, {"not held", "optimal"}});
  check_question(kTwoDays, {{"courses", "Course|Hours\na|1\n|2"}}, "no course",
                 {{"fill down", "a has 3 lectures"}, {"drop \"\"", "a has 1 lecture"}});
  check_plain(kTwoDays, {{"courses", "Course|Lectures per week\na|3"}}, "3 lectures of 1 hour",
              "1 lecture of 3 hours");
  check_question(kTwoDays, {{"courses", "Course|Sessions\na|3\nb|2+2"}}, "'3'",
                 {{"count", "3 lectures of 1 hour"}, {"length", "1 lecture of 3 hours"}});
  check_question(kOneHour, {{"courses", "Course|Group|Hours|Weeks\na|G|1|14\nb|G|1|7"}}, "'14'",
                 {{"count", "in weeks 1-14"}, {"that week", "optimal"}});
  check_plain(kOneHour, {{"courses", "Course|Hours|Weeks\na|1|7 weeks"}}, "in weeks 1-7",
              "in weeks 7");
  check_question("Mon|9:00|15:00|45", {{"courses", "Course|Lectures\na|2h"}}, "'2h'",
                 {{"= 45", "90 minutes"}, {"= 60", "135 minutes"}});
  check_question(kOneHour,
                 {{"courses", "Term|Course|Teachers|Hours\nAutumn|a|T1|1\nSpring|b|T1|1"}},
                 "'Term'", {{"keep Spring", "optimal 0: b"}, {"Notes", "infeasible"}});
  check_plain(kOneHour, {{"courses", "Course|Teachers|Lectures\nAlgebra||1\nalgebra||1"}},
              "infeasible", "optimal");
  check_plain(kOneHour, {{"courses", "Course|Hours\na|1\nb|1\nTotal|2"}}, "optimal", "Total has");
  check_plain(kOneHour,
              {{"courses", "Course|Lectures\na|1\nb|1"},
               {"groups", "Group|Courses|Elective\nG|a\nG|b|yes"}},
              "infeasible", "optimal");
}

TEST_CASE("what stands under Rooms is a room, or is asked about", "[sheets]") {
  const auto held_in = [](const std::string& one, const std::string& other) {
    return SheetTexts{{"courses", "Course|Hours|Room\na|1|" + one + "\nb|1|" + other}};
  };
  check_plain(kOneHour, held_in("Online", "online"), "a Mon 09:00-10:00 ;", "infeasible");
  check_plain(kOneHour, held_in("TBA", "TBA"), "optimal", "infeasible");
  check_plain("Mon|9:00|11:00|60", held_in("R1", "TBA"), " R1; b Mon", "only in TBA");
  check_plain(kOneHour, held_in("Lab (1)", "Lab (2)"), "only in Lab (2)", "infeasible");
  check_question(kOneHour, held_in("A, B (2)", "A"), "B (2)",
                 {{"penalty", "optimal 2"}, {"name", "optimal 0"}});
  check_question(kOneHour, {{"courses", "Course|Hours|Room type\na|1|lab\nb|1|lab"}}, "'lab'",
                 {{"unmet", "optimal"}, {"one room", "infeasible"}});
  check_question(kOneHour, held_in("R1/R2", "R1"), "R1/R2",
                 {{"one name", "only in R1/R2"},
                  {"choice",
                   "only in R1 or R2; no group takes it; no teacher.\nb has 1 lecture of 1 hour; "
                   "only in R1; no group takes it; no teacher.\noptimal"},
                  {"both", "infeasible"}});
  check_question(kOneHour, held_in("Main hall, Room 3", "Science block, Room 3"),
                 "Main hall, Room 3",
                 {{"list", "Main hall or Room 3"}, {"one name", "only in Main hall, Room 3"}});
  const std::string rooms = "Room|Type\nR1|lab, studio\nR2|lab";
  check_question(kOneHour, {{"rooms", rooms}, {"courses", "Course|Hours|Room type\na|1|gym"}},
                 "'gym'",
                 {{"unmet", "infeasible"}, {"ignored", "10:00 R"}, {"one room", "10:00 gym"}});
  check_question(
      kOneHour,
      {{"rooms", rooms}, {"courses", "Course|Hours|Room type\na|1|lab, studio\nb|1|studio"}},
      "lab, studio", {{"all", "infeasible"}, {"any", "optimal"}});
  check_question(kTwoDays, {{"rooms", rooms}, {"courses", "Course|Lectures|Rooms\na|2|R1\na|1"}},
                 "'R1'", {{"above", "only in R1"}, {"any", "a #1: each lecture in R1"}});
}

TEST_CASE("wishes and rules with two readings are asked about", "[sheets]") {
  const std::string courses = "Course|Teachers|Lectures|Tags\na|T1|1+1|x\nb|T2|1|y";
  const auto wishing = [&](const std::string& text) {
    return SheetTexts{{"courses", courses}, {"wishes", text}};
  };
  const auto ruling = [&](const std::string& text) {
    return SheetTexts{{"courses", courses}, {"rules", text}};
  };
  check_question(kTwoDays, wishing("Teacher|Days|Penalty\nT1|Mon|required"), "'required'",
                 {{"never", "cannot teach on Monday"}, {"only", "cannot teach on Tuesday"}});
  check_plain(kTwoDays, wishing("Teacher|Days|From|Penalty\nT1|Mon|2:00|never"),
              "on Monday after 14:00", "on Monday.");
  check_plain("Mon|9:00|5:00|60", wishing("Teacher|To|Penalty\nT1|3:00|never"), "a Mon 16:00");
  check_question("Wed, Mon|9:00|10:00|60",
                 ruling("Rule|Penalty|Courses\nin order|required|a #1, a #2"), "Wed, Mon",
                 {{"as named", "0: a Wed"}, {"usual", "0: a Mon"}});
  check_plain(kTwoDays, wishing("Teacher|From|To|Penalty\nT1|11:00|1:00|never"), "in 11:00-13:00");
  check_plain("Mon|9:00|22:00|60", wishing("Teacher|From|To|Penalty\nT1|8:00|10:00|never"),
              "before 10:00");
  check_question("Mon|9:00|22:00|60", wishing("Teacher|From|Penalty\nT1|8:00|never"), "'8:00'",
                 {{"morning", "infeasible"}, {"afternoon", "after 20:00"}});
  check_question(kTwoDays, wishing("Teacher|Course|Penalty\nT1|b|1"), "no lecture matches",
                 {{"each", "optimal 3"}, {"nothing", "optimal 0"}});
  check_question(
      kTwoDays, wishing("Teacher|Mon|Tue\nT1|x"), "a column for each day",
      {{"= available", "cannot teach on Tuesday"}, {"unavailable", "cannot teach on Monday"}});
  check_plain(
      kTwoDays,
      {{"courses", courses}, {"availability", "Teacher|Mon|Tue\nT1|9:00-10:00, 16:00-17:00|"}},
      "a Mon 16:00");
  check_question("Mon|9:00|17:00|60", ruling("Rule|Limit|Penalty\nmax hours a day|1|required"),
                 "names nobody", {{"nobody", "optimal"}, {"teachers", "infeasible"}});
  check_question(kTwoDays, ruling("Rule|Penalty|Courses\ndifferent days|required|a, b"), "'a, b'",
                 {{"alone", "each alone"}, {"together", "between a, b"}});
  check_question("Mon|9:00|17:00|60",
                 ruling("Rule|Limit|Penalty|Teachers|Courses\nmax lectures a day|2|required|T1|b"),
                 "several kinds", {{"alone", "optimal"}, {"together", "infeasible"}});
  check_question(kOneHour + "\nTue|9:00|10:00",
                 ruling("Rule|Penalty|Tags\nmin days apart(1)|1|x, y"), "several tags",
                 {{"within", "optimal 0"}, {"both", "optimal 1"}});
  check_question(
      "Mon|9:00|17:00|60",
      ruling("Rule|Limit|Penalty|Teachers\nmax hours a day|1|required|all\nmax hours a day|2|5|T1"),
      "line 2", {{"binds too", "infeasible"}, {"exception", "optimal"}});
}

TEST_CASE("an unknown column or tab is asked about only if something is missing", "[sheets]") {
  check_question(kOneHour, {{"courses", "Course|Docente|Lectures\na|T1|1\nb|T1|1"}}, "'Docente'",
                 {{"Teachers", "with T1"}, {"Groups", "taken by T1"}, {"Notes", "optimal"}});
  check_question(kOneHour,
                 {{"courses", "Course|Teacher|Group|Hours|Sala\na|T1|G|1|A1\nb|T2|H|1|A1"}},
                 "'Sala'", {{"Rooms", "infeasible"}, {"Notes", "optimal"}});
  check_question(kTwoDays, {{"courses", "Course|Teacher|Group|Hours|Days\na|T1|G|1|Tue"}}, "'Days'",
                 {{"Unavailable", "a is not held on Tuesday"}, {"Fixed day", "room on Tue"}});
  check_question(kOneHour,
                 {{"courses", "Course|Teachers|Lectures\na|T1|1"},
                  {"Days off", "Teacher|Days|Penalty\nT1|Mon|never"}},
                 "'Days off'",
                 {{"wishes: from Days off", "infeasible"}, {"ignore Days off", "optimal"}});
  check_plain(kOneHour,
              {{"courses", "Course|Teacher|Hours|Credits|Remarks for us\na|T1|1|6|ask T2"}},
              "optimal");
  check_plain(kOneHour,
              {{"courses", "Course|Teacher|Group|Hours|Vagas|Setor||\na|T1|G|1|30|Exatas||see me"}},
              "optimal");
  check_plain(kTwoDays,
              {{"courses", "Course|Teachers|Lectures\na|T1|1"},
               {"teachers", "Teacher|Day off\nT1|Mon-Tue"}},
              "infeasible", "optimal");
}

TEST_CASE("a column that may add to a known one is asked about, until it is answered", "[sheets]") {
  const std::string list = "|Course|Teacher|Group|Hours\nT2|a|T1|G|1\n|b|T2|H|1";
  for (const std::string heading : {"Co-teacher", "Assistant", "Mit"})
    check_question(kOneHour, {{"courses", heading + list}}, heading,
                   {{"Teachers", "infeasible"}, {"Notes", "optimal"}});
  check_question(kOneHour,
                 {{"courses", "Course|Teacher|Group|HT|HP\na|T1|G|1|1"},
                  {"recipe", "courses: rename HT = Hours\ncourses: hour columns = sum"}},
                 "'HP'", {{"Hours", "infeasible"}, {"Notes", "optimal"}});
  check_question(
      kOneHour, {{"courses", "Course|Teacher|Group|Hours|Status\na|T1|G|1|on\nb|T1|G|1|Cancelled"}},
      "'Status'", {{"drop Cancelled", "optimal"}, {"Notes", "infeasible"}});
  check_question(kTwoDays,
                 {{"courses", "Course|Teacher|Group|Lectures|Labs\na|T1|G|3|2"},
                  {"recipe", "courses: hour columns = sum"}},
                 "'Labs'", {{"Labs = Hours", "5 lectures"}, {"Notes", "1 lecture of 3 hours"}});
  check_plain("Mon|9:00|12:00|30", {{"courses", "Course|Duration\na|90"}},
              "1 lecture of 90 minutes");
}

TEST_CASE("the command shows each answer's line, and check lists the questions", "[sheets]") {
  const Scratch scratch;
  const std::string list =
      scratch.write("list.csv", "Course,Docente,Group,Hours\na,T1,1A,1\nb,T1,1B,1\nc,T2,1A/1B,1\n");
  const std::string week = "--week=Mon 9:00-12:00";
  const Finished solved = run_aula({"solve", list, week, "-o", scratch / "t.xml"});
  CHECK(
      (solved.exit_code == 2 && solved.out.empty() && !std::filesystem::exists(scratch / "t.xml")));
  const Finished checked = run_aula({"check", list, week});
  const Finished json = run_aula({"check", list, week, "--json"});
  CHECK((checked.exit_code == 2 && json.exit_code == 2));
  for (const std::string& text : {solved.err, checked.out, json.out}) {
    for (const char* part : {"'Docente'", "courses: rename Docente = Teachers", "'1A/1B'",
                             "courses [Groups]: separate /"})
      CHECK(contains(text, part));
  }
  CHECK(run_aula({"answer", list, week, "--as-0.2"}).exit_code == 0);
  CHECK(contents(scratch / "list.recipe") ==
        "courses: rename Docente = Notes\ncourses [1A/1B]: group name = own group\n");
  CHECK(contains(run_aula({"check", list, week}).out, "taken by 1A/1B; no teacher"));
}

TEST_CASE("the manual has every topic and its answers", "[sheets]") {
  const std::string manual = contents(source_file("docs/recipes.md"));
  for (const io::TopicWords& topic : io::topics()) {
    CAPTURE(topic.name);
    REQUIRE(&io::words_of(topic.topic) == &topic);
    const std::size_t row = manual.find("| `" + std::string(topic.name) + "` |");
    REQUIRE(row != std::string::npos);
    for (const io::TopicWords::Choice& choice : topic.choices)
      CHECK(contains(manual.substr(row, manual.find('\n', row) - row),
                     "`" + std::string(choice.word) + "`"));
  }
}

}  // namespace aula::test
