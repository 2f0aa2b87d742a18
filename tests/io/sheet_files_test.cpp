#include <zip.h>

#include "io/aula/writer.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

/// A workbook whose one tab, Courses, has this XML. Styles 1 to 3 are a time, "000" and a date.
Path packed_workbook(const Scratch& scratch, const std::string& sheet) {
  const SheetTexts parts{
      {"xl/workbook.xml",
       R"(<workbook><sheets><sheet name="Courses" r:id="a"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels",
       R"(<Relationships><Relationship Id="a" Type="/worksheet" Target="/xl/s.xml"/>
          <Relationship Type="/styles" Target="f.xml"/>
          <Relationship Type="/sharedStrings" Target="t.xml"/></Relationships>)"},
      {"xl/f.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
         <cellXfs><xf/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>)"},
      {"xl/t.xml",
       "<sst><si><r><t>Cou</t></r><r><t>rse</t></r></si><si><t>Lectures</t></si>"
       "<si><t>Fixed start</t></si></sst>"},
      {"xl/s.xml", "<worksheet>" + sheet + "</worksheet>"}};
  Path path = scratch / "b.xlsx";
  zip_t* const archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    const auto at = zip_file_add(archive, name.c_str(),
                                 zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    zip_set_file_compression(archive, at, ZIP_CM_DEFLATE, 1);
  }
  REQUIRE(zip_close(archive) == 0);
  return path;
}

Problem with_rows(const std::string& rows, const std::string& after = "") {
  const Scratch scratch;
  const std::string top = R"(<row><c t="inlineStr"><is><t>Spring term</t></is></c></row>
    <row r="3"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>)";
  return read_problem(packed_workbook(scratch, "<sheetData>" + top + rows + "</sheetData>" + after),
                      {.week = "Mon-Tue 9:00-12:00 30 min"});
}

}  // namespace

TEST_CASE("a workbook's cells are read as they are shown", "[sheets]") {
  const Problem problem = with_rows(
      R"(<row><c s="2"><v>7</v></c><c><f>1+1</f><v>2.0000000000000004</v></c><c s="1"><v>0.39583333333333331</v></c></row>
         <row><c r="B5" s="1"><v>6.25E-2</v></c></row>)",
      R"(<mergeCells><mergeCell ref="A4:A5"/></mergeCells>)");
  REQUIRE(problem.courses.size() == 1);
  const Course& course = problem.courses[0];
  CHECK(course.id == "007");
  REQUIRE(course.lectures.size() == 2);
  CHECK((course.lectures[0].length == 2 && course.lectures[0].start == 1));
  CHECK(course.lectures[1].length == 3);
}

TEST_CASE("a fault in a workbook names its tab and cell", "[sheets]") {
  const auto said = [](const std::string& cell) {
    return message_of<Error>([&] { with_rows("<row><c><v>1</v></c>" + cell + "</row>"); });
  };
  CHECK(contains(said("<c><v>1.5</v></c>"), "b.xlsx[Courses]:4: cell B4: Lectures is '1.5'"));
  CHECK(contains(said(R"(<c t="e"><v>#REF!</v></c>)"), "cell B4: '#REF!' is a formula without"));
  CHECK(contains(said("<c><f>A1</f></c>"), "cell B4: '=A1' is a formula without"));
  CHECK(contains(said(R"(<c s="3"><v>46390</v></c>)"), "cell B4: '2027-01-03' is a date"));
  CHECK(contains(said(R"(<c t="s"><v>9</v></c>)"), "damaged"));
}

TEST_CASE("a workbook past the limits is refused", "[sheets]") {
  CHECK(contains(message_of<Error>([] { with_rows(std::string(65U << 20U, ' ')); }),
                 "unpacks to more than 64 MiB"));
  std::string far;
  for (int row = 0; row < 400; ++row) far += R"(<row><c r="XFD1"><v>1</v></c></row>)";
  CHECK(contains(message_of<Error>([&] { with_rows(far); }), "more than 5,000,000 cells"));
  const Scratch scratch;
  const Path large = scratch.write("large.xlsx", "PK\x03\x04");
  CHECK(contains(message_of<Error>([&] { read_problem(large); }), "not a whole zip archive"));
  std::filesystem::resize_file(large, 33U << 20U);
  CHECK(contains(message_of<Error>([&] { read_problem(large); }), "larger than 32 MiB"));
}

TEST_CASE("workbooks that LibreOffice saved mean what their sheets do", "[sheets]") {
  const std::string meant = io::to_aula_xml(read_problem(source_file("tests/data/sheets-0.2")));
  for (const std::string ending : {".xlsx", ".ods"})
    CHECK(io::to_aula_xml(read_problem(source_file("tests/data/sheets-0.2" + ending))) == meant);
}

TEST_CASE("a stored lecture keeps its day and clock time", "[sheets]") {
  const SheetTexts texts{{"courses", "Course|Lectures\nAlgebra|1h"}};
  const Problem before = read_sheets("Tue|9:00|10:00|60", texts);
  const Scratch scratch;
  for (const std::string name : {"t.xml", "t.csv", "t.xlsx"}) {
    CAPTURE(name);
    write_timetable(before, solve_small(before), scratch / name);
    const Problem wider = read_sheets("Mon-Tue|8:00|10:00|30", texts);
    const Timetable kept = read_timetable(wider, scratch / name);
    CHECK(model::Clock(wider).when(kept.at(0)) == "Tue 09:00-10:00");
    CHECK(evaluate(wider, kept).valid);
    for (const char* week : {"Tue|10:00|11:00|60", "Mon, Wed|9:00|10:00|60", "Wed|9:00|10:00|60"}) {
      const Problem other = read_sheets(week, texts);
      const TimetableFile lost = read_timetable_file(other, scratch / name);
      CHECK((lost.warnings.size() == 1 && !validate(other, lost).valid));
      CHECK(repair(other, lost.timetable).repair->moves == 1);
    }
  }
}

TEST_CASE("an edited list of lectures is checked", "[sheets]") {
  const Problem problem = read_sheets(
      "Mon|9:00|11:00|60", {{"rooms", "Room|Name|Type\nR1|Hall\nL||lab"},
                            {"courses", "Course|Lectures|Room type\nBiology|1\nBiology|1|lab"}});
  const Scratch scratch;
  const auto is_valid = [&](const std::string& rows) {
    const Path list = scratch.write("t.csv", "Course;Day;Start;End;Room;Seen\n" + rows);
    return evaluate(problem, read_timetable(problem, list)).valid;
  };
  CHECK(is_valid("Biology;Monday;9:00 AM;10:00;L\nbiology;Mon;10:00:00;11:00;Hall;x"));
  CHECK_FALSE(is_valid("Biology;Mon;9:00;10:00;L\nBiology;Mon;9:00;10:00;Hall"));
  CHECK_FALSE(is_valid("Biology;Mon;9:00;10:00;Hall\nBiology;Mon;10:00;11:00;Hall"));
}

TEST_CASE("an instance becomes sheets at the same cost, or is refused", "[sheets]") {
  const Scratch scratch;
  const Problem problem = read_problem(source_file("tests/data/sheets-0.1"));
  const Timetable timetable =
      read_timetable(problem, source_file("tests/data/sheets-0.1.solution.xml"));
  for (const std::string name : {"folder", "book.xlsx"}) {
    write_sheets(problem, scratch / name);
    const Evaluation verdict = evaluate(read_problem(scratch / name), timetable);
    CHECK((verdict.valid && verdict.cost == 11));
  }
  const auto refusal = [&](const std::string& sections) {
    return message_of<Error>([&] { write_sheets(parse(sections), scratch / "no"); });
  };
  CHECK(contains(
      refusal(
          "<courses><course id='c'><lecture length='1' batch='1' batches='2'/></course></courses>"),
      "batches with different lectures"));
  CHECK(contains(
      refusal(R"(<courses><course id="c"><lecture length="1"/><block/></course></courses>)"),
      "cannot state the blocks of course 'c'"));
  CHECK(contains(refusal(R"(<rooms><room id="a" type="Lab"/><room id="b" type="lab"/></rooms>)"),
                 R"(cannot state <room id="b" type="lab")"));
  CHECK_FALSE(std::filesystem::exists(scratch / "no"));
}

TEST_CASE("check says back what binds, what does not, and what overloads", "[sheets]") {
  const CheckReport report = check_problem(read_sheets(
      "Thu-Fri|13:00|15:00|60",
      {{"courses", "Course|Teachers|Lectures\nAlgebra|T1|2+1+1"},
       {"wishes", "Teacher|Days|From|Penalty\nT1|Fri|14:00|never"},
       {"rules", "Rule|Limit|Penalty|Teachers\nmax hours in a row|1|3|T1\nMaxDays|2|1"}}));
  CHECK(report.wishes.at(0).text == "T1 cannot teach on Friday after 14:00");
  CHECK((report.wishes[0].lectures == 3 && report.wishes[0].line == 2));
  CHECK(report.rules.at(0).text ==
        "teacher T1: at most 1 hour without a break each day (penalty 3)");
  CHECK(contains(report.idle.at(0).text, "the week has no more days"));
  CHECK_FALSE(report.overloads.empty());
}

TEST_CASE("warnings reach standard error and the JSON", "[sheets]") {
  const Scratch scratch;
  const std::string list = scratch.write("list.csv", "Materia,Hours,Credits\nAlgebra,2,6\n");
  const Finished run = run_aula({"solve", list, "--week", "Mon 9:00-11:00", "--column",
                                 "Materia=Course", "--quiet", "--json"});
  CHECK(run.exit_code == 0);
  for (const std::string& stream : {run.out, run.err})
    CHECK(contains(stream, "list.csv:1: Aula ignores the unknown column 'Credits'"));
}

TEST_CASE("three commands lead from a workbook to a published timetable", "[sheets]") {
  const Scratch scratch;
  const std::string book = scratch / "faculty.xlsx";
  const std::string page = scratch / "timetable.html";
  REQUIRE(run_aula({"init", book}).exit_code == 0);
  const Finished checked = run_aula({"check", book});
  CHECK(contains(checked.out, "warnings 0, binding nothing 0, overloads 0"));
  REQUIRE(run_aula({"solve", book, "-o", page}).exit_code == 0);
  for (const char* part : {"odd weeks", "1 of 2", "11:20"}) CHECK(contains(contents(page), part));
  CHECK(run_aula({"init", book}).exit_code == 2);
}

}  // namespace aula::test
