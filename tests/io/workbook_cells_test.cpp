// A workbook's cell means what the spreadsheet shows.

#include <zip.h>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/number_format.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "tests/io/sheet_texts.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

using BookParts = std::map<std::string, std::string>;

Path zipped_book(const Scratch& scratch, const BookParts& parts) {
  Path path = scratch / "book";
  zip_t* const archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts)
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  REQUIRE(zip_close(archive) == 0);
  return path;
}

Problem read_book(const BookParts& parts) {
  const Scratch scratch;
  (void)scratch.write("book.recipe", "courses: blank lectures = not held");
  return read_problem(zipped_book(scratch, parts), {.week = "Mon 9:00-13:00 30 min"});
}

std::string book_refusal(const BookParts& parts) {
  return message_of<Error>([&] { read_book(parts); });
}

/// Cells lie between bars, and are text unless they are XML already.
std::string book_rows(const std::string& table, const std::string& tag, const std::string& open,
                      const std::string& close) {
  std::string xml;
  for (const std::string& line : io::split_at(table, '\n')) {
    xml.append("<").append(tag).append(">");
    for (const std::string& cell : io::split_at(line, '|'))
      xml.append(cell.starts_with('<') ? "" : open)
          .append(cell)
          .append(cell.starts_with('<') ? "" : close);
    xml.append("</").append(tag).append(">");
  }
  return xml;
}

std::string xlsx_tab(const std::string& table) {
  return "<worksheet><sheetData>" +
         book_rows(table, "row", "<c t='inlineStr'><is><t>", "</t></is></c>") +
         "</sheetData></worksheet>";
}

/// The tab of courses, and one of notes. Style 1 has the first of the formats.
BookParts xlsx_book(const std::string& table, const std::vector<std::string>& formats = {},
                    const std::string& settings = "") {
  std::string codes;
  std::string styles = "<xf/>";
  for (std::size_t at = 0; at < formats.size(); ++at) {
    const std::string id = " numFmtId='" + std::to_string(164 + at) + "'";
    codes += "<numFmt" + id + " formatCode='" + formats[at] + "'/>";
    styles += "<xf" + id + "/>";
  }
  return {{"_rels/.rels", "<r><Relationship Type='x/officeDocument' Target='in/main.xml'/></r>"},
          {"in/main.xml",
           "<workbook><sheets><sheet name='courses' r:id='a'/><sheet name='notes' "
           "r:id='b'/></sheets>" +
               settings + "</workbook>"},
          {"in/_rels/main.xml.rels",
           "<r><Relationship Id='a' Type='x/worksheet' Target='./a.xml'/>"
           "<Relationship Id='b' Type='x/worksheet' Target='../in/b.xml'/>"
           "<Relationship Id='c' Type='x/styles' Target='/in/c.xml'/></r>"},
          {"in/a.xml", xlsx_tab(table)},
          {"in/b.xml", xlsx_tab("none")},
          {"in/c.xml", "<s><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></s>"}};
}

std::string xlsx_value(const std::string& value, int style = 0, const std::string& type = "n") {
  return "<c s='" + std::to_string(style) + "' t='" + type + "'><v>" + value + "</v></c>";
}

BookParts ods_book(const std::string& table, const std::string& after = "") {
  return {
      {"content.xml", "<d><body><spreadsheet><table name='courses'>" +
                          book_rows(table, "table-row", "<table-cell><p>", "</p></table-cell>") +
                          "</table>" + after + "</spreadsheet></body></d>"}};
}

std::string ods_number(const std::string& value, const std::string& shown,
                       const std::string& formula = "") {
  return "<table-cell formula='" + formula + "' value-type='float' value='" + value + "'><p>" +
         shown + "</p></table-cell>";
}

std::string first_cell_of(const BookParts& parts) {
  const Scratch scratch;
  return io::read_workbook(zipped_book(scratch, parts)).at(0).records->at(0).cells.at(0).text;
}

}  // namespace

TEST_CASE("a number is shown by its format", "[workbook]") {
  const std::vector<std::tuple<std::string, double, std::string>> cases{
      {"General", 0.1 + 0.2, "0.3"},
      {"General\" h\"", 1.5, "1.5 h"},
      {"@", 12, "12"},
      {"#,##0", 201202203, "201,202,203"},
      {"#,##0.00", 1234.5, "1,234.50"},
      {"0.000", 8.02, "8.020"},
      {"0.0#", 3, "3.0"},
      {"0.##\\ \\h", 3, "3 h"},
      {"#.0", 0.5, ".5"},
      {"0000", 42, "0042"},
      {"\"Hall; \"0", 7, "Hall; 7"},
      {"00\\-000", 1234, "01-234"},
      {"00\\/00", 1234, "12/34"},
      {"0\":\"00", 1030, "10:30"},
      {"0.", 2, "2."},
      {"0.0,\"k\"", 2500, "2.5k"},
      {"0.0%", 0.125, "12.5%"},
      {"0\"%\"", 5, "5%"},
      {"[$\u20AC-407]0", 5, "\u20AC5"},
      {"[Red]0_)", -3, "-3 "},
      {"0;(0)", -3, "(3)"},
      {"0;\\-0;\"none\"", 0, "none"},
      {"0;\\-0;;@", 0, ""},
      {";;;", 4, "4"},
      {"[=1]0\" hour\";0\" hours\"", 1, "1 hour"},
      {"[=1]0\" hour\";0\" hours\"", 3, "3 hours"},
      {"[<100]\"A\"0;[<200]\"B\"0;\"C\"0", 150, "B150"},
      {"[<100]\"A\"0;[<200]\"B\"0;\"C\"0", 200, "C200"},
      {"# ?/?\" h\"", 1.5, "1.5 h"},
      {"0.00E+00", 1234, "1234"},
      {"h:mm AM/PM", 0.5625, "13:30"},
      {"h:mm", 46000.375, "09:00"},
      {"h:mm", 1, "24:00"},
      {"[h]:mm", 1.25, "30:00"},
      {"[mm]\" min\"", 0.0625, "01:30"},
      {"[$-409]dddd", 46391, "Monday"}};
  for (const auto& [code, value, shown] : cases) {
    CAPTURE(code, value);
    const io::Cell cell = io::NumberFormat(code).cell(value);
    CHECK(cell.text == shown);
    CHECK(cell.origin == io::Cell::Origin::Typed);
  }
  CHECK(io::NumberFormat::built_in(3).cell(301302).text == "301,302");
  CHECK(io::NumberFormat("\"Lab \"@").shown("B") == "Lab B");
}

TEST_CASE("formats keep ids apart, and give lengths their unit", "[workbook]") {
  const std::string head = "Course|Groups|Rooms|Length|Students\n";
  const BookParts xlsx =
      xlsx_book(head + xlsx_value("8.2", 1) + "|" + xlsx_value("201202", 2) + "|" +
                    xlsx_value("7", 3) + "|" + xlsx_value("2", 4) + "|" + xlsx_value("1200", 2),
                {"0.00", "#,##0", "\"N\"0", "0\" h\""});
  const BookParts ods = ods_book(head + ods_number("8.2", "8.20") + "|" +
                                 ods_number("201202", "201,202") + "|" + ods_number("7", "N7") +
                                 "|" + ods_number("2", "2 h") + "|" + ods_number("1200", "1.200"));
  for (const BookParts& parts : {xlsx, ods}) {
    const Problem problem = read_book(parts);
    CHECK(problem.courses.at(0).id == "8.20");
    CHECK(problem.groups.at(1).id == "202");
    CHECK(problem.rooms.at(0).id == "N7");
    CHECK(problem.courses[0].lectures.at(0).length == 4);
    CHECK(problem.courses[0].students == 1200);
  }
}

TEST_CASE("a format that hides part of a number is refused where the number counts", "[workbook]") {
  const std::string head = "Course|Hours\nArt|";
  const std::string both = "cell B2: '2' is shown, but the cell holds '1.5'";
  CHECK(contains(book_refusal(xlsx_book(head + xlsx_value("1.5", 1), {"0"})), both));
  CHECK(contains(book_refusal(ods_book(head + ods_number("1.5", "2"))), both));
  CHECK(contains(book_refusal(xlsx_book(head + xlsx_value("-2", 1), {"0;0"})), "holds '-2'"));
  CHECK(contains(book_refusal(xlsx_book(head + xlsx_value("1.125", 1), {"h:mm"})),
                 "'03:00' is shown, but the cell holds '27:00'"));
  const Problem problem =
      read_book(xlsx_book("Course|Lectures|Notes|Fixed start\nArt|1|" + xlsx_value("1.5", 1) + "|" +
                              xlsx_value("1.4375", 2),
                          {"0", "h:mm"}));
  CHECK(problem.courses.at(0).lectures.at(0).start == 3);
}

TEST_CASE("a decimal comma may have been a list", "[workbook]") {
  const Problem shown =
      read_book(ods_book("Course|Groups|Hours|Length\nArt|" + ods_number("3.4", "3,4") + "|" +
                         ods_number("1.5", "1,5") + "|90 min"));
  CHECK(shown.groups.size() == 2);
  CHECK(shown.courses.at(0).lectures.at(0).length == 3);
  const std::string number = xlsx_value("3.4");
  for (const std::string& table :
       {"Course|Groups\nArt|" + number, "Course|Teachers\nArt|" + number,
        "Course|Rooms\nArt|" + number + "\nLaw|4", "Course|Rooms\nLaw|3\nArt|" + number})
    CHECK(contains(book_refusal(xlsx_book(table)), "with a decimal comma makes of '3,4'"));
  CHECK(read_book(xlsx_book("Course|Rooms\nArt|" + number)).rooms.at(0).id == "3.4");
  CHECK(read_book(xlsx_book("Course|Groups\nArt|3.4")).groups.at(0).id == "3.4");
}

TEST_CASE("a formula that was never calculated is not believed", "[workbook]") {
  const std::string table = "Course|Lectures\nArt|<c><f>1+1</f><v>0</v></c>";
  const std::string stale = "<calcPr fullCalcOnLoad='1'/>";
  CHECK(
      contains(book_refusal(xlsx_book(table, {}, stale)), "cell B2: '=1+1' is a formula without"));
  CHECK(contains(book_refusal(ods_book("Course|Lectures\nArt|<table-cell formula='of:=1+1'/>")),
                 "cell B2: '=1+1' is a formula without"));
  CHECK(read_book(xlsx_book(io::replaced(table, "Lectures", "Notes"), {}, stale)).courses.size() ==
        1);
  const std::string blank = "Course|Groups\nArt|<c t='str'><f>\"\"</f><v/></c>";
  CHECK(read_book(xlsx_book(blank)).groups.empty());
}

TEST_CASE("an .ods shows errors in any language, and noise that is no part of a number",
          "[workbook]") {
  for (const char* error : {"#N/A", "#NV", "Err:502"}) {
    CHECK(
        contains(book_refusal(ods_book("Course|Groups\nArt|" + ods_number("0", error, "of:=X()"))),
                 "is a formula without a value"));
  }
  CHECK(first_cell_of(ods_book(ods_number("12", "###", "of:=X()"))) == "12");
  CHECK(first_cell_of(ods_book(ods_number("1.49999999999999", "1,49999999999999"))) == "1.5");
}

TEST_CASE("a row of totals is no course, in any language", "[workbook]") {
  const std::string top = "Course|Lectures|Notes\nArt|1\nLaw|2\nYhteensa|";
  BookParts table = xlsx_book(top + "3");
  table["in/_rels/a.xml.rels"] = "<r><Relationship Type='x/table' Target='t.xml'/></r>";
  table["in/t.xml"] = "<table ref='A1:C4' totalsRowCount='1'/>";
  CHECK(read_book(table).courses.size() == 2);
  table["in/t.xml"] = "<table ref='A1:C4' totalsRowShown='0'/>";
  CHECK(read_book(table).courses.size() == 3);
  CHECK(read_book(xlsx_book(top + "<c><f>SUBTOTAL(9,B$2:B$3)</f><v>3</v></c>")).courses.size() ==
        2);
  const std::string aside = top + "|" + ods_number("0", "0", "of:=SUBTOTAL(109;[.C2:.C3])");
  CHECK(read_book(ods_book(aside)).courses.size() == 3);
  CHECK(read_book(ods_book(aside,
                           "<database-ranges><database-range target-range-address="
                           "'courses.A1:courses.C4'/></database-ranges>"))
            .courses.size() == 2);
  CHECK(contains(book_refusal(xlsx_book(top + "<c><f>SUM(B2:B3)</f><v>3</v></c>")),
                 "cell B4: '3' adds up the cells above it"));
}

TEST_CASE("truth values, escapes and strict times are read as specified", "[workbook]") {
  const auto text_of = [](const std::string& cell) {
    return first_cell_of(xlsx_book(cell, {"h:mm", "[h]:mm"}));
  };
  for (const char* no : {"0", "false"}) CHECK(text_of(xlsx_value(no, 0, "b")) == "FALSE");
  for (const char* yes : {"1", "true"}) CHECK(text_of(xlsx_value(yes, 0, "b")) == "TRUE");
  CHECK(text_of("p_x005F_x000A_q") == "p_x000A_q");
  CHECK(text_of("_x00e9__x000D__x000A__xD83D__xDE00__x12_") == "\u00E9\n\U0001F600_x12_");
  CHECK(text_of(xlsx_value("p_x0020_q", 0, "str")) == "p q");
  CHECK(text_of(xlsx_value("08:29:59.99999999999", 1, "d")) == "08:30");
  CHECK(text_of(xlsx_value("1899-12-30T14:15:00Z", 1, "d")) == "14:15");
  CHECK(text_of(xlsx_value("PT90M", 0, "d")) == "01:30");
  CHECK(text_of(xlsx_value("P1DT2H0M0.000S", 2, "d")) == "26:00");
  CHECK(text_of(xlsx_value("2027-03-01", 0, "d")) == "2027-03-01");
  CHECK(first_cell_of(ods_book("<table-cell value-type='time' time-value='PT08H29M59.9999S'/>")) ==
        "08:30");
  const Problem as_text =
      read_book(ods_book("Course|Length|Fixed start\nArt|PT1H30M0.000S|09:59:59.9999999"));
  CHECK(as_text.courses.at(0).lectures.at(0).length == 3);
  CHECK(as_text.courses[0].lectures[0].start == 2);
}

TEST_CASE("parts and cells are found however their names are spelt", "[workbook]") {
  BookParts parts;
  for (const auto& [name, text] : xlsx_book("Course|Notes|Lectures\nArt|<c r='c2'><v>3</v></c>"))
    parts[io::replaced(io::replaced(name, "/", "\\"), "main", "Main")] = text;
  CHECK(read_book(parts).courses.at(0).lectures.at(0).length == 3);
  parts["in\\Main.xml"] = "<document/>";
  CHECK(contains(book_refusal(parts), "no workbook that Aula reads"));
}

TEST_CASE("a control character is refused only in a cell that counts", "[workbook]") {
  for (const std::string odd : {"a&#146;b", "a\xC2\x92z", "a_x001B_b", "a\xFFz"}) {
    BookParts parts = xlsx_book("Course|Notes\nArt|" + odd);
    parts["in/b.xml"] = xlsx_tab(odd);
    CHECK(read_book(parts).courses.size() == 1);
    CHECK(contains(book_refusal(xlsx_book("Course\n" + odd)), "cell A2: 'a\uFFFD"));
  }
}

TEST_CASE("a workbook with a password is told so", "[workbook]") {
  for (const std::string part : {"content.xml", "encrypted-package"}) {
    const std::string manifest =
        "<m><m:file-entry m:full-path='" + part + "'><m:encryption-data/></m:file-entry></m>";
    CHECK(contains(book_refusal({{"META-INF/manifest.xml", manifest}, {part, "\x93\x01\xFE"}}),
                   "the workbook has a password"));
  }
}

TEST_CASE("names are the same in any letter case and Unicode spelling", "[workbook]") {
  for (const auto& [one, other] : std::vector<std::pair<std::string, std::string>>{
           {"Ren\u00E9", "RENE\u0301"},
           {"Nguy\u1EC5n", "NGUY\u1EC4N"},
           {"Gau\u00DF", "GAUSS"},
           {"\u039F\u0394\u039F\u03A3", "\u03BF\u03B4\u03BF\u03C2"},
           {"\uFF21\uFF11", "a1"},
           {"Mei\u00ADer\u00A0B", "Meier B"}}) {
    CAPTURE(one);
    const std::string table = "Course|Teachers\nArt|" + one + "\nLaw|";
    CHECK(read_book(xlsx_book(table + other)).teachers.size() == 1);
  }
  CHECK(io::case_folded("Ren\u00E9") != io::case_folded("Rene"));
  CHECK(read_book(xlsx_book("Course|Lectures\nCaf\u00E9|1\nCafe\u0301|2")).courses.size() == 1);
}

TEST_CASE("every format reads a clock time alike", "[workbook]") {
  for (const char* time : {"8:05", "08:05", "08:05:00", " 8:05 "}) {
    CHECK(model::minute_of_day(time) == 485);
    CHECK(io::parse_clock(time) == 485);
  }
  for (const char* wrong : {"24:01", "8:60", "8:05:30", "-8:05", "8:", "8::00", "8:05:00:00"}) {
    CHECK_FALSE(model::minute_of_day(wrong));
    CHECK_FALSE(io::parse_clock(wrong));
  }
  // Only a cell of a sheet is known to be a time; elsewhere "8" is the name of a period.
  CHECK_FALSE(model::minute_of_day("8"));
  CHECK(io::parse_clock("8") == 480);
  CHECK(io::parse_clock("8h05 pm") == 1205);
}

}  // namespace aula::test
