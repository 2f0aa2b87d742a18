#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

/// Without `warning`, there must be none.
void check_case(const std::string& name, const std::string& week, const SheetTexts& texts,
                std::initializer_list<const char*> parts, const std::string& warning = "") {
  for (const bool as_workbook : {false, true}) {
    CAPTURE(name, as_workbook);
    const Problem problem = read_sheets(week, texts, as_workbook);
    const std::string warnings = warnings_of(problem);
    const std::string answer = answer_to(problem);
    CAPTURE(warnings, answer);
    CHECK((warning.empty() ? warnings.empty() : contains(warnings, warning)));
    for (const char* part : parts) CHECK(contains(answer, part));
  }
}

}  // namespace

TEST_CASE("wishes and rules bind what was meant", "[sheets]") {
  check_case(
      "only", "Mon|9:00|12:00|60",
      {{"courses", "Course|Lectures\nAlgebra|1+1"},
       {"wishes",
        "Course|From|To|Penalty\nAlgebra|9:00|10:00|only\nalgebra|11:00||only\nAlgebra||10:00|3"}},
      {"optimal 3", "Mon 09:00", "Mon 11:00"});
  check_case("prefer", "Mon|9:00|11:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"},
              {"wishes", "Course|From|Penalty\nAlgebra|10:00|prefer 5\nBiology|10:00|prefer 2"}},
             {"optimal 2", "Algebra Mon 10:00"});
  check_case("the load of sections", "Mon|9:00|11:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses|Section\nG1|Algebra|A\nG1|Biology|B"},
              {"rules", "Rule|Limit|Penalty\nMaxDayLoad|1|required"}},
             {"optimal 0"});
  check_case(
      "the gaps of sections", "Mon|9:00|12:00|60",
      {{"courses", "Course|Lectures|Fixed start\nAlgebra|1|9:00\nLabA|1|10:00\nLabB|1|11:00"},
       {"groups", "Group|Courses|Section\nG1|Algebra\nG1|LabA|A\nG1|LabB|B"},
       {"rules", "Rule|Penalty\nNoGaps|1"}},
      {"optimal 1"});
  check_case("zero lectures", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|0"},
              {"rules", "Rule|Limit|Penalty\nMinDays|1|required"}},
             {"optimal 0: Algebra"});
  check_case("rooms on one row", "Mon|9:00|11:00|60",
             {{"rooms", "Room\nR1\nLab1"},
              {"courses", "Course|Lectures|Rooms\nBiology|1\nBiology|1|Lab1"},
              {"wishes", "Room|To|Penalty\nLab1|10:00|never"}},
             {"09:00-10:00 R1", "10:00-11:00 Lab1"});
  check_case("a wish for a teacher's course", "Mon|9:00|11:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|1\nBiology|T1|1"},
              {"wishes", "Teacher|Course|To|Penalty\nT1|Algebra|10:00|never"}},
             {"Biology Mon 09:00", "Algebra Mon 10:00"});
  check_case("a wish for some lectures", "Mon|9:00|11:00|60",
             {{"rooms", "Room|Type\nR1\nL|lab"},
              {"courses", "Course|Lectures|Room type|Tags\nBiology|1\nBiology|1|lab|lab"},
              {"wishes", "Tag|To|Penalty\nLab|10:00|never"}},
             {"10:00-11:00 L;"});
}

TEST_CASE("letter case and lists change no meaning", "[sheets]") {
  check_case("the case of room types", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Type\nL1|\u00c9tude\nL2|\u00e9tude"},
              {"courses", "Course|Lectures|Room type\nAlgebra|1|\u00c9TUDE\nBiology|1|\u00c9tude"}},
             {"optimal 0"});
  check_case("the case of buildings", "Mon|9:00|11:00|60",
             {{"rooms", "Room|Building\nR1|North\nR2|north"},
              {"courses", "Course|Lectures|Rooms\nAlgebra|1|R1\nBiology|1|r2"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"},
              {"rules", "Rule|Penalty\nNoTravel|required"}},
             {"optimal 0"});
  check_case("the case of sections", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses|Section\nG1|Algebra|A\nG1|Biology|a"}},
             {"infeasible"});
  check_case("the case of groups", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses\nG1|Algebra\ng1|Biology"}},
             {"infeasible"});
  check_case("a list of sections", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses|Section\nG1|Algebra|A, B\nG1|Biology|A"}},
             {"infeasible"});
  check_case("all sections", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses|Section\nG1|Algebra|All\nG1|Biology|A"}},
             {"infeasible"});
  check_case("a list of groups", "Mon|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses\nG1, G2|Algebra\nG1|Biology"}},
             {"infeasible"});
  check_case("a list of room types", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Type\nR1|classroom, lab\nR2|lab"},
              {"courses", "Course|Lectures|Room type\nAlgebra|1|lab\nBiology|1|lab"}},
             {"optimal 0"});
  check_case("a choice of room types", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Type\nR1|lab\nR2|studio\nR3|gym"},
              {"courses", "Course|Lectures|Room type\nAlgebra|1|lab\nBiology|1|lab or studio"}},
             {"Biology Mon 09:00-10:00 R2"});
  check_case("a closed hour is no gap", "Mon|11:00|12:00|60\nMon|13:00|14:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"},
              {"rules", "Rule|Penalty\nNoGaps|required"}},
             {"optimal 0", "Mon 11:00", "Mon 13:00"});
}

TEST_CASE("ordinary times, lengths and headings are read", "[sheets]") {
  check_case("bell times", "Mon|8:00|8:50|50\nMon|9:00|9:50|50",
             {{"courses", "Course|Lectures\nAlgebra|1+1"}}, {"08:00-08:50", "09:00-09:50"});
  check_case("no lecture across a long break",
             "Days|From|To\nMon|11:00|11:45\n|12:30|13:20\n|13:25|14:10",
             {{"courses", "Course|Lectures\nAlgebra|2"}}, {"12:30-14:10"});
  check_case("lengths in words", "Mon|9:00|13:30|30",
             {{"courses",
               "Course|Lectures|Fixed start\nAlgebra|1.5h + 90 minutes + 1h30|9:00, 10:30, 12:00"}},
             {"09:00-10:30", "10:30-12:00", "12:00-13:30"});
  check_case("digits of any kind", "Mon|9:00|10:00|60",
             {{"courses", "Course|Hours|Students\na|1E+00|\uFF12\nb|\u0661|\u0662\u0660"}},
             {"a Mon", "b Mon"});
  check_case("two times two", "Mon-Tue|9:00|11:00|60",
             {{"courses", "Course|Lectures\nAlgebra|2x2"}}, {"Mon 09:00-11:00", "Tue 09:00-11:00"});
  check_case("a wish past closing", "Mon|9:00|11:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|1"},
              {"wishes", "Teacher|From|To|Penalty\nT1|10:00|18:00|never"}},
             {"Algebra Mon 09:00"});
  check_case("a wish outside the week", "Mon|9:00|11:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|1"},
              {"wishes", "Teacher|From|To|Penalty\nT1|17:00|18:00|never"}},
             {"optimal 0"}, "holds no slot of the week");
  check_case("a wish for Saturday", "Thu-Fri|9:00|10:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|1"},
              {"wishes", "Teacher|Days|Penalty\nT1|Fri, Sat|never"}},
             {"Algebra Thu"});
  check_case("a wish from half past", "Mon|8:00|11:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|1"},
              {"wishes", "Teacher|From|To|Penalty\nT1|8:30|10:00|never"}},
             {"Algebra Mon 10:00"});
  check_case("a name for an id", "Mon|9:00|11:00|60",
             {{"teachers", "Teacher|Name\nT1|Algebra teacher"},
              {"courses", "Course|Teachers|Lectures\nAlgebra|algebra teacher|1"},
              {"wishes", "Teacher|To|Penalty\nT1|10:00|never"}},
             {"Algebra Mon 10:00"});
  check_case("no type of room", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Type|Seats\nLab1|lab|10\nR1||20\nLab2|lab|30"},
              {"courses", "Course|Lectures\nAlgebra|1"}},
             {"10:00 R1"});
  check_case("a flat list", "Mon|9:00|11:00|60",
             {{"rooms", ""},
              {"courses",
               "Subject|Lecturer|Hours|Class\nAlgebra|T1|1|G1\nAlgebra|T2|1|G2\nBiology|T2|1|G1"}},
             {"Algebra (G1)", "Algebra (G2)"});
  check_case("a mapping", "Mon|9:00|11:00|60",
             {{"columns", "Heading|Means\nMateria|Course\nOre|Hours"},
              {"courses", "Materia|Ore\nAlgebra|2"}},
             {"Mon 09:00", "Mon 10:00"});
}

TEST_CASE("sheets state rules between courses and within a day", "[sheets]") {
  check_case("order", "Mon|9:00|12:00|60",
             {{"courses", "Course|Lectures\nLab|1\nExercise|1\nLecture|1"},
              {"groups", "Group|Courses\nG1|all"},
              {"wishes", "Course|To|Penalty\nLab|10:00|prefer"},
              {"rules", "Rule|Penalty|Courses\nin order|required|Lecture, Exercise, Lab"}},
             {"optimal 1", "Lecture Mon 09:00", "Exercise Mon 10:00", "Lab Mon 11:00"});
  check_case("same time", "Mon|9:00|11:00|60",
             {{"courses", "Course|Lectures\nFrench|1\nGerman|1"},
              {"groups", "Group|Courses|Elective\nG1|French, German|yes"},
              {"wishes", "Course|From|To|Penalty\nFrench|9:00|10:00|1\nGerman|10:00|11:00|2"},
              {"rules", "Rule|Penalty|Courses\nsame time|required|French, German"}},
             {"optimal 1", "French Mon 09:00", "German Mon 09:00"});
  check_case("different days", "Mon-Tue|9:00|11:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
              {"wishes", "Days|Penalty\nTue|1"},
              {"rules", "Rule|Penalty|Courses\nDifferentDays|required|Algebra, Biology"}},
             {"optimal 1"});
  check_case(
      "back to back", "Mon|9:00|12:00|60\nTue|9:00|10:00",
      {{"courses", "Course|Lectures\nAlgebra|1\nBiology|1"},
       {"groups", "Group|Courses\nG1|Algebra, Biology"},
       {"wishes", "Days|From|To|Penalty\nMon|10:00|11:00|1\nTue|||5"},
       {"rules",
        "Rule|Penalty|Courses\nback to back, or on different days|required|Algebra, Biology"}},
      {"optimal 1", "Mon 10:00"});
  check_case("days apart", "Mon-Wed|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1+1"},
              {"wishes", "Days|Penalty\nWed|1"},
              {"rules", "Rule|Limit|Penalty|Courses\ndays apart|2|required|Algebra"}},
             {"optimal 1", "Mon", "Wed"});
  check_case("exactly a day apart", "Mon-Wed|9:00|10:00|60",
             {{"courses", "Course|Lectures\nAlgebra|1+1"},
              {"wishes", "Days|Penalty\nWed|1"},
              {"rules",
               "Rule|Limit|Penalty|Courses\nmin days apart|1|required|Algebra\nmax days "
               "apart|1|required|Algebra"}},
             {"optimal 0", "Mon", "Tue"});
  check_case("hours in a row", "Mon|9:00|14:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|4x1"},
              {"wishes", "From|Penalty\n13:00|1"},
              {"rules", "Rule|Limit|Penalty|Teachers\nmax hours in a row|3|required|T1"}},
             {"optimal 1", "Mon 09:00"});
  check_case("lectures a day", "Mon-Tue|9:00|16:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|4+1+1"},
              {"wishes", "Days|Penalty\nTue|1"},
              {"rules", "Rule|Limit|Penalty|Teachers\nmax lectures a day|2|required|all"}},
             {"optimal 1"});
  check_case("a lunch window", "Mon|11:00|15:00|60",
             {{"courses", "Course|Lectures|Group\nAlgebra|3x1|G1"},
              {"wishes", "From|Penalty\n14:00|1"},
              {"rules", "Rule|Penalty|From|To\nlunch|required|12:00|14:00\nno gaps|required"}},
             {"optimal 1", "Mon 11:00", "Mon 14:00"});
  check_case("travel to South", "Mon|9:00|12:00|15",
             {{"rooms", "Room|Building\nN|North\nS|South\nE|East"},
              {"travel", "From|To|Minutes\nNorth|South|30\nNorth|East|0"},
              {"courses", "Course|Lectures|Rooms|Fixed start\nAlgebra|1h|N|9:00\nBiology|1h|S"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"},
              {"wishes", "Course|From|Penalty\nBiology|11:00|1"}},
             {"Biology Mon 10:30"});
  check_case("travel to East", "Mon|9:00|12:00|15",
             {{"rooms", "Room|Building\nN|North\nS|South\nE|East"},
              {"travel", "From|To|Minutes\nNorth|South|30\nNorth|East|0"},
              {"courses", "Course|Lectures|Rooms|Fixed start\nAlgebra|1h|N|9:00\nBiology|1h|E"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"},
              {"wishes", "Course|From|Penalty\nBiology|11:00|1"}},
             {"Biology Mon 10:00"});
}

TEST_CASE("sheets state exceptions, weeks, rooms, teachers and batches", "[sheets]") {
  check_case(
      "an exception", "Mon|9:00|14:00|60",
      {{"courses", "Course|Lectures|Group\nAlgebra|5x1|G1\nBiology|1|G2"},
       {"rules",
        "Rule|Limit|Penalty|Groups\nmax hours a day|4|required\nmax hours a day|5|required|G1"}},
      {"optimal 0"});
  check_case(
      "no exception for the others", "Mon|9:00|14:00|60",
      {{"courses", "Course|Lectures|Group\nAlgebra|5x1|G1\nBiology|1|G2"},
       {"rules",
        "Rule|Limit|Penalty|Groups\nmax hours a day|4|required\nmax hours a day|5|required|G2"}},
      {"infeasible"});
  check_case("alternating weeks", "Mon|9:00|10:00|60",
             {{"rooms", "Room\nR1"},
              {"courses", "Course|Lectures|Weeks\nAlgebra|1|odd\nBiology|1|Even weeks"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"}},
             {"optimal 0"});
  check_case("either week", "Mon|9:00|10:00|60",
             {{"rooms", "Room\nR1"},
              {"courses", "Course|Lectures|Weeks\nAlgebra|1|odd\nBiology|1|every other week"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"}},
             {"optimal 0"});
  check_case("parts of a term", "Mon|9:00|10:00|60",
             {{"rooms", "Room\nR1"},
              {"courses", "Course|Lectures|Weeks\nAlgebra|1|weeks 1-3\nBiology|1|5-9"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"}},
             {"optimal 0"});
  check_case("parts that meet", "Mon|9:00|10:00|60",
             {{"rooms", "Room\nR1"},
              {"courses", "Course|Lectures|Weeks\nAlgebra|1|weeks 1-3\nBiology|1|3-9"},
              {"groups", "Group|Courses\nG1|Algebra, Biology"}},
             {"infeasible"});
  check_case(
      "room features", "Mon|9:00|10:00|60",
      {{"rooms", "Room|Features\nR1|projector, computers\nR2|Projector"},
       {"courses", "Course|Lectures|Features\nAlgebra|1|projector\nCoding|1|projector, computers"}},
      {"Coding Mon 09:00-10:00 R1", "Algebra Mon 09:00-10:00 R2"});
  check_case("two rooms at once", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Seats\nR1|40\nR2|40"},
              {"courses", "Course|Students|Lectures|Room count\nTest|70|1|2"}},
             {"optimal 0"});
  check_case("no third room", "Mon|9:00|10:00|60",
             {{"rooms", "Room|Seats\nR1|40\nR2|40"},
              {"courses", "Course|Students|Lectures|Rooms\nTest|70|1|R1 + R2\nAlgebra||1"}},
             {"infeasible"});
  check_case("a choice of teachers", "Mon|9:00|10:00|60",
             {{"courses", "Course|Teachers|Lectures\nAlgebra|T1 or T2|1\nBiology|T1|1"}}, {" T2;"});
  check_case("a weekly load", "Mon|9:00|10:00|60",
             {{"teachers", "Teacher|Max hours\nT1\nT2|0"},
              {"courses", "Course|Teachers|Lectures\nAlgebra|T1 or T2|1\nBiology|T1|1"}},
             {"infeasible"});
  check_case(
      "lab batches", "Mon|9:00|12:00|60",
      {{"rooms", "Room|Seats|Type\nHall|30\nL1|15|lab\nL2|15|lab"},
       {"courses", "Course|Students|Lectures|Batches|Room type\nBiology|30|1\nBiology||2|2|lab"},
       {"groups", "Group|Courses\nG1|Biology"},
       {"rules", "Rule|Limit|Penalty\nmax hours a day|3|required"}},
      {"optimal 0", " Hall;", " L1;", " L2;"});
  check_case("a teacher for each part", "Mon|9:00|11:00|60",
             {{"rooms", "Room|Type\nR1\nL|lab"},
              {"courses", "Course|Teachers|Lectures|Room type\nBiology|T1|1\nBiology|T2|1|lab"},
              {"wishes", "Teacher|From|To|Penalty\nT1|10:00||never\nT2||10:00|never"}},
             {"09:00-10:00 R1", "10:00-11:00 L;"});
  check_case("own columns", "Mon|9:00|11:00|60",
             {{"courses", "Subject|Lecturer|Hours|Credits\nAlgebra|T1|2|6"}},
             {"Mon 09:00", "Mon 10:00"}, "ignores the unknown column 'Credits'");
}

}  // namespace aula::test
