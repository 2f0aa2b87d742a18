// Nothing that Aula writes loses or leaks anything, and whatever it saves reads back.

#include <sys/resource.h>
#include <xlsxwriter.h>

#include <regex>

#include "aula/aula.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/output.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {
namespace {

using CellRows = std::vector<std::vector<std::string>>;

/// Two mornings. Ann cannot teach on Monday, dislikes Tuesday, and has a private rule.
struct Registry {
  Registry() {
    std::filesystem::create_directory(sheets);
    put("f/week.csv", "Days,From,To,Slot minutes\nMon-Tue,09:00,12:00,60\n");
    put("f/courses.csv", "Course,Teachers,Groups,Lectures\nart,Ann,G,2\nbio,Bob,G,1\n");
    put("f/availability.csv", "Teacher,Days,Penalty\nAnn,Mon,never\nAnn,Tue,3\n");
    put("f/rules.csv", "Rule,Limit,Penalty,Teachers,Name\nmax hours a day,1,5,Ann,medical\n");
  }

  void put(const std::string& name, const std::string& text) const {
    static_cast<void>(scratch.write(name, text));
  }

  /// Runs a command on the sheets. Words with a dot are files in the scratch folder.
  [[nodiscard]] Finished run(const std::string& command, std::vector<std::string> words) const {
    for (std::string& word : words) {
      if (contains(word, ".")) word = scratch / word;
    }
    words.insert(words.begin(), {command, sheets});
    return run_aula(words);
  }

  void succeed(const std::string& command, const std::vector<std::string>& words) const {
    const Finished finished = run(command, words);
    CAPTURE(command, words, finished.err);
    REQUIRE(finished.exit_code == 0);
  }

  /// All that a file says, a workbook's cells included.
  [[nodiscard]] std::string text_of(const std::string& name) const {
    if (!io::is_workbook(scratch / name)) return contents(scratch / name);
    std::string text;
    for (const io::Tab& tab : io::read_workbook(scratch / name)) {
      for (const io::Record& record : *tab.records) {
        for (const io::Cell& cell : record.cells) text += cell.text + ",";
        text += "\n";
      }
    }
    return text;
  }

  Scratch scratch;
  std::string sheets = scratch / "f";
};

void check_refused(const std::vector<std::string>& words, const Path& file,
                   const std::string& cause) {
  const std::string before = contents(file);
  const Finished finished = run_aula(words);
  CAPTURE(words, finished.err);
  CHECK(finished.exit_code == 2);
  CHECK(contains(finished.err, cause));
  CHECK(contents(file) == before);
}

/// Runs the command as on a disk that takes no file larger than this.
Finished run_with_size_limit(rlim_t bytes, const std::vector<std::string>& words) {
  rlimit usual{};
  REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const rlimit tight{bytes, usual.rlim_max};
  REQUIRE(setrlimit(RLIMIT_FSIZE, &tight) == 0);
  Process process(words);
  setrlimit(RLIMIT_FSIZE, &usual);
  return process.wait();
}

/// Solves the problem, and checks that each export reads back as the same timetable.
void check_lists_read_back(const Problem& problem, const ExportOptions& options = {}) {
  const Scratch scratch;
  const Result result = solve(problem, {.work_limit = 0.2, .threads = 1});
  REQUIRE(result.cost);
  for (const std::string name : {"t.csv", "t.xlsx", "t.html"}) {
    CAPTURE(name);
    export_timetable(problem, result.timetable, scratch / name, *export_format(name), options);
    const TimetableFile file = read_timetable_file(problem, scratch / name);
    const Changes changes = diff(problem, result.timetable, file.timetable);
    CHECK(file.warnings.empty());
    CHECK(changes.moved.size() + changes.added.size() + changes.removed.size() == 0);
    CHECK(validate(problem, file).valid);
    CHECK(validate(problem, file).cost == result.cost);
  }
}

}  // namespace

TEST_CASE("outputs: only a file of the same kind is replaced", "[cli]") {
  const Registry registry;
  const Scratch& scratch = registry.scratch;
  const std::string book = scratch / "book.xlsx";
  REQUIRE(run_aula({"init", book}).exit_code == 0);
  check_refused({"solve", registry.sheets, "-o", book}, book, "it holds sheets");
  check_refused({"convert", registry.sheets, "-o", book}, book, "exists already");
  check_refused({"generate", "-o", book}, book, "cannot be saved as .xlsx");
  const std::string wishes = scratch / "f/availability.csv";
  check_refused({"solve", registry.sheets, "-o", wishes}, wishes, "one of its sheets");
  CHECK(contains(registry.run("solve", {"-o", "f/preferences.csv"}).err, "one of its sheets"));
  for (const auto& [name, text] :
       {std::pair("letter.txt", "Dear Dean"), std::pair("index.html", "<!DOCTYPE html><html>"),
        std::pair("mine.xml", "<problem format='aula-1' nrDays='1' slotsPerDay='1'/>"),
        std::pair("list.csv", "Course,Day,Start,End,Hours\nart,Mon,9:00,10:00,1\n")}) {
    const std::string file = scratch.write(name, text);
    check_refused({"solve", registry.sheets, "-o", file}, file, "not replaced");
    check_refused({"convert", registry.sheets, "--to", "aula-1", "-o", file}, file, "another name");
  }
  for (const std::string name : {"t.xml", "t.csv", "t.xlsx", "t.html"}) {
    registry.put(name, "");
    registry.succeed("solve", {"-o", name});
    registry.succeed("repair", {name, "-o", name});
    registry.succeed("validate", {name});
  }
  for (int round = 0; round < 2; ++round)
    registry.succeed("export", {"t.xml", "--format", "grid", "-o", "grid.txt"});
  for (const std::string name : {"t.pdf", "t.ODS", "t.json", "t.fet"}) {
    CHECK(registry.run("solve", {"-o", name}).exit_code == 2);
    CHECK_FALSE(std::filesystem::exists(scratch / name));
  }
  check_refused({"init", registry.sheets}, wishes, "choose a new folder");
}

TEST_CASE("outputs: an instance that Aula wrote is replaced until it is edited", "[cli]") {
  const Scratch scratch;
  const Problem college = read_problem(source_file("instances/college.fet"));
  const Result result = solve(college, {.work_limit = 0.2, .threads = 1});
  const std::string name = GENERATE("i.xml", "solved.fet");
  const auto write = [&] {
    name == "i.xml" ? write_problem(college, scratch / name)
                    : write_timetable(college, result, scratch / name);
  };
  write();
  write();
  const std::string edited = std::regex_replace(contents(scratch / name), std::regex("Ada"), "Eve");
  const Path file = scratch.write(name, edited);
  CHECK(contains(message_of<Error>(write), "is not as Aula left it"));
  CHECK(contents(file) == edited);
}

TEST_CASE("outputs: a whole timetable outlives a partial or an empty one", "[cli]") {
  const std::string name = GENERATE("t.xml", "t.csv", "t.xlsx", "t.html");
  const Registry registry;
  const std::string file = registry.scratch / name;
  registry.succeed("solve", {"-o", name});
  registry.put("f/availability.csv", "Teacher,Days,Penalty\nAnn,Mon-Tue,never\n");
  check_refused({"solve", registry.sheets, "--partial", "-o", file}, file, "a partial one");
  for (int round = 0; round < 2; ++round)
    CHECK(registry.run("solve", {"--partial", "-o", "p" + name}).exit_code == 3);
  CHECK(contains(registry.run("validate", {"p" + name}).out, "marked as a partial"));

  const std::string empty = registry.scratch.write("empty.csv", "Course,Teachers,Lectures\n");
  check_refused({"solve", empty, "--week", "Mon 9:00-12:00", "-o", file}, file, "lists no course");
  CHECK(contains(message_of<Error>([&] { write_timetable(parse(""), Timetable(), file); }),
                 "an empty one"));
}

TEST_CASE("outputs: a user's own columns stay with their lectures", "[cli]") {
  const std::string name = GENERATE("t.csv", "t.xlsx");
  const Registry registry;
  const CellRows rows{{"Spring term"},
                      {"Notes", "Course", "Day", "Start", "End", "Students"},
                      {"ask the dean", "art", "Tue", "09:00", "11:00", "12"},
                      {"- bring coats", "bio", "Mon", "09:00", "10:00", "30"},
                      {"checked in May"}};
  registry.put(name,
               name == "t.csv" ? io::csv_text(rows) : io::make_workbook([&](lxw_workbook* book) {
                 lxw_worksheet* const tab = workbook_add_worksheet(book, nullptr);
                 for (lxw_row_t row = 0; row < rows.size(); ++row) {
                   for (std::size_t at = 0; at < rows[row].size(); ++at)
                     worksheet_write_string(tab, row, static_cast<lxw_col_t>(at),
                                            rows[row][at].c_str(), nullptr);
                 }
               }));
  const auto has = [&](const std::string& file, const std::string& pattern) {
    return std::regex_search(registry.text_of(file), std::regex(pattern));
  };
  registry.succeed("move", {name, "--lecture", "bio", "--time", "11:00", "-o", name});
  CHECK(has(name, "Spring term[^]*Groups,Notes,Students[^]*checked in May"));
  CHECK(has(name, "bio,bio,Mon,11:00.*- bring coats,30"));
  for (int round = 0; round < 2; ++round) registry.succeed("repair", {name, "-o", "copy.csv"});
  CHECK(has("copy.csv", "art,art,Tue,09:00.*ask the dean,12"));
  registry.succeed("export", {name, "-o", "public.csv"});
  CHECK_FALSE(has("public.csv", "dean|Spring"));

  const std::string courses = contents(registry.scratch / "f/courses.csv");
  registry.put("f/courses.csv", "Course,Teachers,Groups,Lectures\nart,Ann,G,2\n");
  registry.succeed("repair", {name, "-o", name});
  CHECK(has(name, "Not held: bio.*- bring coats,30"));
  registry.put("f/courses.csv", courses);
  registry.succeed("solve", {"-o", name});
  CHECK(has(name, "bio,bio,.*- bring coats,30"));
  CHECK_FALSE(has(name, "Not held"));
  CHECK(contains(registry.run("export", {"copy.csv", "--teacher", "Ann", "-o", name}).err,
                 "has notes on lectures that this export leaves out"));
}

TEST_CASE("outputs: a workbook with a tab of the user's is not replaced", "[cli]") {
  const Registry registry;
  const std::string file = registry.scratch.write(
      "t.xlsx", io::workbook_of({{"list", {{"Course", "Day", "Start", "End"}}}}));
  check_refused({"repair", registry.sheets, file, "-o", file}, file, "tab 'help' would be lost");
}

TEST_CASE("outputs: a write that fails leaves everything as it was", "[cli]") {
  const Scratch scratch;
  const std::string instance = scratch / "i.xml";
  const std::string solution = scratch / "t.xml";
  const std::string book = scratch / "t.xlsx";
  REQUIRE(run_aula({"generate", "--courses", "60", "-o", instance}).exit_code == 0);
  REQUIRE(run_aula({"solve", instance, "--work-limit", "0.1", "-o", solution}).exit_code == 0);
  REQUIRE(run_aula({"export", instance, solution, "-o", book}).exit_code == 0);
  const std::string whole = contents(book);
  const std::vector<std::string> names = scratch.names();
  // The workbook would fit, but not its unpacked parts.
  CHECK(run_with_size_limit(whole.size() + 1'000, {"export", instance, solution, "-o", book})
            .exit_code == 2);
  CHECK(contents(book) == whole);
  const std::string folder = scratch / "new/sheets";
  for (const std::vector<std::string>& words :
       CellRows{{"convert", instance, "-o", scratch / "copy.xml"},
                {"init", folder},
                {"export", instance, solution, "-o", folder, "--term-start", "2027-02-15",
                 "--term-end", "2027-05-28", "--time-zone", "UTC"}}) {
    const Finished finished = run_with_size_limit(250, words);
    CAPTURE(words, finished.err);
    CHECK((finished.exit_code == 2 && contains(finished.err, "File too large")));
  }
  CHECK(scratch.names() == names);
}

TEST_CASE("outputs: an export holds only the timetable, unless costs are asked for", "[cli]") {
  const std::string name = GENERATE("t.csv", "t.xlsx", "t.html");
  const Registry registry;
  const std::regex secrets("medical|navailable|costs [0-9]");
  registry.succeed("solve", {"-o", name, "--costs"});
  CHECK(contains(registry.text_of(name), "medical"));
  registry.succeed("repair", {name, "-o", name});
  CHECK_FALSE(std::regex_search(registry.text_of(name), secrets));
  registry.put("away.csv", "Course,Day,Start,End\nart,Mon,9:00,11:00\nbio,Tue,9:00,10:00\n");
  CHECK(registry.run("export", {"away.csv", "-o", name}).exit_code == 1);
  CHECK(contains(registry.text_of(name), "Not valid"));
  CHECK_FALSE(std::regex_search(registry.text_of(name), secrets));
}

TEST_CASE("outputs: an ITC 2019 export names no student, and reads back", "[cli]") {
  const Scratch scratch;
  const std::string text = std::regex_replace(contents(source_file("instances/term.xml")),
                                              std::regex("<student id=\""), "$&secret");
  const Problem problem = read_problem(scratch.write("term.xml", text));
  check_lists_read_back(problem);
  check_lists_read_back(problem, {.costs = true});
  const Timetable timetable = solve(problem).timetable;
  CHECK(contains(render(problem, timetable, ExportFormat::Csv, {.costs = true}), "secret"));
  for (const ExportFormat format : {ExportFormat::Csv, ExportFormat::Html})
    CHECK_FALSE(contains(render(problem, timetable, format), "secret"));

  write_timetable(problem, timetable, scratch / "t.csv");
  const Problem larger = read_problem(scratch.write(
      "larger.xml", std::regex_replace(text, std::regex("<students>"),
                                       "$&<student id='new'><course id='1'/></student>")));
  const TimetableFile stale = read_timetable_file(larger, scratch / "t.csv");
  CHECK(contains(stale.warnings.at(0), "written for other students"));
  CHECK_FALSE(validate(larger, stale).valid);
}

TEST_CASE("outputs: a list reads back whatever things are called", "[io]") {
  const std::string name =
      GENERATE("'=1", "=1+1", "''-x", "-5", "a&#13;&#10;b", "_x000D_", "_x005F_", "x; y", "b",
               "&#160;", " lead", "&lt;/template&gt;&amp;lt;", "Total", "Partial", "007");
  CAPTURE(name);
  const std::string id = name == "b" || contains(name, "&#") || name.starts_with(' ') ? "a" : name;
  check_lists_read_back(
      parse("<rooms><room id='A' name=\"" + name + "\"/><room id='B'/>" + "<room id=\"" + id +
            "\" name='Annex' type='lab'/></rooms><courses>" +
            "<course id='c'><lecture length='1' room='A'/></course><course id=\"" + id +
            "\"><lecture length='1' nrRooms='3'/></course></courses>"));
  check_lists_read_back(
      parse("<rooms><room id='A' name=\"" + name + "\"/><room id='B'/></rooms>" +
            "<courses><course id='c'><lecture length='1' room='A'/></course></courses>"));
}

TEST_CASE("outputs: a list reads back whatever its days and hours are called", "[io]") {
  const std::string calendar =
      GENERATE("slotNames='1,2,3,4'", "slotNames='first,break,break,end' dayNames='Mon,Mon'",
               "slotNames='3,2,1,0'", "firstSlot='22:00' slotMinutes='60'", "");
  CAPTURE(calendar);
  const Problem problem =
      parse("<calendar " + calendar + R"(/><courses><course id="c" roomType="none">
        <lecture length="1" day="0" start="0"/><lecture length="2" day="0" start="1"/>
        <lecture length="1" day="1" start="2"/><lecture length="1" day="1" start="3"/>
      </course></courses>)");
  check_lists_read_back(problem);
  check_lists_read_back(problem, {.first_slot = "23:00", .slot_minutes = 45});
}

TEST_CASE("outputs: a list numbers its lectures if a rule tells them apart", "[io]") {
  const Problem problem = parse(R"(<courses><course id="c" roomType="none">
      <lecture length="1"/><lecture length="1"/></course></courses><distributions>
      <distribution type="Precedence" penalty="7"><course id="c"/></distribution></distributions>)");
  const Scratch scratch;
  write_timetable(problem, Timetable{{"c", 0, 1}, {"c", 1, 0}}, scratch / "t.csv");
  CHECK(evaluate(problem, read_timetable(problem, scratch / "t.csv")).cost == 7);
}

TEST_CASE("outputs: the lists of random problems read back", "[io]") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Problem problem = random_problem(seed);
    if (solve(problem, {.work_limit = 0.2, .threads = 1}).cost) check_lists_read_back(problem);
  }
}

TEST_CASE("outputs: sheets as CSV hold no formula, and mean the same", "[io]") {
  const Scratch scratch;
  write_sheets(parse(R"(<rooms><room id="A" name="=1+1"/><room id="B" name="'@x"/></rooms>
                        <courses><course id="c"><lecture length="1"/></course></courses>)"),
               scratch / "sheets");
  CHECK(contains(contents(scratch / "sheets/rooms.csv"), "A,'=1+1\r\nB,''@x\r\n"));
  const Problem again = read_problem(scratch / "sheets");
  CHECK((again.rooms[0].name == "=1+1" && again.rooms[1].name == "'@x"));
}

TEST_CASE("outputs: a timetable reads back under the instance's --encoding", "[cli]") {
  const Registry registry;
  registry.put("f/courses.csv", "Course,Teachers,Lectures\n\xC3\xAB,Ann,1\n");  // Also valid UTF-8.
  for (const std::string name : {"t.xml", "t.csv", "t.html"}) {
    registry.succeed("solve", {"--encoding", "gbk", "-o", name});
    CHECK(contains(registry.text_of(name), "毛"));
    registry.succeed("validate", {name, "--encoding", "gbk"});
  }
  const std::string instance = registry.scratch.write(
      "i.ectt", std::regex_replace(contents(source_file("tests/data/small.ectt")),
                                   std::regex("alg"), "\xE1lg"));
  const std::string solution = registry.scratch / "i.sol";
  CHECK(run_aula({"solve", instance, "--encoding", "latin1", "-o", solution}).exit_code == 0);
  CHECK(run_aula({"validate", instance, solution, "--encoding", "latin1"}).exit_code == 0);
  CHECK(contains(
      run_aula({"check", source_file("tests/data/sheets-0.2.xlsx"), "--encoding", "nonsense"}).err,
      "unknown encoding 'nonsense'"));
}

}  // namespace aula::test
