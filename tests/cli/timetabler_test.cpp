// Explaining, repairing and showing, run as users run them.

#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

/// The example sheets, and always the same one of their best timetables.
struct Office {
  Office() {
    REQUIRE(run_aula({"init", sheets}).exit_code == 0);
    std::filesystem::copy(source_file("tests/data/sheets-0.1.solution.xml"), old);
  }

  void append(const std::string& sheet, const std::string& row) const {
    static_cast<void>(
        scratch.write("sheets/" + sheet, contents(scratch / "sheets" / sheet) + row + "\n"));
  }

  Scratch scratch;
  std::string sheets = scratch / "sheets";
  std::string old = scratch / "old.xml";
  std::string fresh = scratch / "new.xml";
};

nlohmann::json json_from(std::vector<std::string> words, int exit_code = 0) {
  words.emplace_back("--json");
  const Finished finished = run_aula(words);
  CAPTURE(words, finished.err);
  REQUIRE(finished.exit_code == exit_code);
  return nlohmann::json::parse(finished.out);
}

}  // namespace

TEST_CASE("the example's sheets convert, explain and show, and init overwrites nothing", "[cli]") {
  const Office office;
  CHECK(contains(run_aula({"init", office.sheets}).err, "exists already"));
  REQUIRE(run_aula({"convert", office.sheets, "-o", office.fresh}).exit_code == 0);
  CHECK(json_from({"validate", office.fresh, office.old})["cost"] == 11);
  const nlohmann::json account = json_from({"explain", office.sheets, office.old});
  CHECK(account["rules"][0]["cost"] >= account["rules"].back()["cost"]);
  CHECK(account["subjects"][0]["cost"] >= account["subjects"].back()["cost"]);
  CHECK(contains(run_aula({"explain", office.sheets, office.old, "--lecture", "algebra:1"}).out,
                 "teacher T1 is unavailable"));
  CHECK(contains(run_aula({"explain", office.sheets, office.old, "--lecture", "algebr"}).err,
                 "did you mean 'algebra'?"));
  CHECK(contains(run_aula({"show", office.sheets, office.old, "--teacher", "T4"}).out,
                 "Scientific writi"));
  CHECK(contains(
      run_aula({"export", office.sheets, office.old, "-o", office.sheets + "/rooms.csv"}).err,
      "one of its sheets"));
  CHECK(contains(
      run_aula({"export", office.sheets, office.old, "-o", office.old, "--format", "csv"}).err,
      "this is the solution"));
  CHECK(
      run_aula({"export", office.sheets, office.old, "-o", office.sheets + "/out.csv"}).exit_code ==
      0);
  CHECK(json_from({"solve", office.sheets, "--from", office.old})["trace"].back()["cost"] == 8);
}

TEST_CASE("repair says what moved, keeps pins, and claims no bound for the whole", "[cli]") {
  const Office office;
  CHECK(json_from({"repair", office.sheets, office.old})["repair"]["moves"] == 0);
  office.append("wishes.csv", ",,,Lab,\"Tue,Wed,Thu\",,,never");
  office.append("courses.csv", "seminar,Seminar,T4,10,1");
  CHECK(contains(run_aula({"solve", office.sheets, "--from", office.old}).err,
                 "'aula repair' mends one"));
  const nlohmann::json result =
      json_from({"repair", office.sheets, office.old, "-o", office.fresh, "--pin", "T1"});
  CHECK(result["repair"]["moves"] >= 1);
  CHECK(result["repair"]["moves"] == result["repair"]["moves_bound"]);
  CHECK(result["repair"]["added"][0]["course"] == "seminar");
  CHECK_FALSE(contains(result["repair"]["moved"].dump(), "calculus"));
  CHECK(result["restricted_bound"] == result["cost"]);
  CHECK(contains(contents(office.fresh), R"(status="feasible")"));
  CHECK(contains(contents(office.fresh), R"(bound="0")"));
  CHECK(json_from({"validate", office.sheets, office.fresh})["cost"] == result["cost"]);

  const Finished stuck =
      run_aula({"repair", office.sheets, office.old, "--pin", "chemistry1", "--pin", "physics1"});
  CHECK(stuck.exit_code == 3);
  CHECK(contains(stuck.out, "is pinned to Thu"));
  CHECK(contains(run_aula({"repair", office.sheets, office.old, "--pin", "calculs"}).err,
                 "did you mean 'calculus'?"));
}

TEST_CASE("solve says why not, and a partial timetable never passes as valid", "[cli]") {
  const Office office;
  office.append("wishes.csv", "T2,,,,Tue-Fri,,,never");
  const Finished refuted = run_aula({"solve", office.sheets});
  CHECK(refuted.exit_code == 3);
  CHECK(contains(refuted.out,
                 "courses.csv:4: course mechanics needs 2 different days and has 1 available"));
  const nlohmann::json result =
      json_from({"solve", office.sheets, "--partial", "-o", office.fresh}, 3);
  CHECK(result["timetable"].is_null());
  CHECK(result["partial"]["largest"] == true);
  CHECK(result["partial"]["left_out"].size() == 1);
  CHECK(contains(contents(office.fresh), R"(<unplaced course="mechanics")"));
  CHECK(json_from({"validate", office.sheets, office.fresh}, 1)["violations"][0]["rule"] ==
        "Partial");
  CHECK(contains(run_aula({"export", office.sheets, office.fresh, "--format", "html"}).out,
                 "Partial timetable"));
}

TEST_CASE("empty things, one lecture in one room, and nothing movable go through every command",
          "[cli]") {
  const std::string sections =
      GENERATE(as<std::string>(), "",
               "<teachers><teacher id='t'/></teachers><courses><course "
               "id='c'/></courses><groups><group id='g'/></groups>"
               "<distributions><distribution type='NoGaps' required='true'/></distributions>",
               "<rooms><room id='r'/></rooms><courses><course id='c'><lecture "
               "length='2'/></course></courses>",
               "<rooms><room id='r'/></rooms><courses><course id='c'><lecture length='1' day='0' "
               "start='1' room='r'/></course></courses>");
  const Scratch scratch;
  const std::string instance = scratch.write(
      "i.xml", "<problem format='aula-1' nrDays='1' slotsPerDay='2'>" + sections + "</problem>");
  const std::string solution = scratch / "s.xml";
  CAPTURE(sections);
  CHECK(json_from({"solve", instance, "-o", solution, "--partial"})["status"] == "optimal");
  CHECK(json_from({"repair", instance, solution})["repair"]["moves"] == 0);
  CHECK(json_from({"explain", instance, solution})["subjects"].empty());
  CHECK(run_aula({"show", instance, solution}).exit_code == 0);
  for (const std::string name : {"o.html", "o.csv", "o.xlsx"})
    CHECK(run_aula({"export", instance, solution, "-o", scratch / name}).exit_code == 0);
  if (!contains(sections, "<lecture")) return;
  const nlohmann::json places =
      json_from({"explain", instance, solution, "--lecture", "c"})["lectures"][0]["places"];
  CHECK(places.back()["offers"].size() == 1);
  CHECK((places.size() == 1 || places[0]["obstacles"][0] == "it is pinned"));
}

TEST_CASE(
    "ITC 2019 files are solved, checked and shown, or the command says that it does not apply",
    "[cli]") {
  const Scratch scratch;
  const std::string instance = source_file("instances/term.xml");
  const std::string solution = scratch / "s.xml";
  CHECK(json_from({"solve", instance, "-o", solution})["status"] == "optimal");
  CHECK(json_from({"validate", instance, solution})["unweighted"].size() == 4);
  CHECK(json_from({"solve", instance, "--from", solution})["timetable"][0]["weeks"] == "1111");
  CHECK(json_from({"inspect", instance})["sizes"]["student_profiles"] == 2);
  CHECK(json_from({"explain", instance, solution})["cost"] == 14);
  CHECK(contains(run_aula({"explain", instance, solution, "--lecture", "4"}).out,
                 "Thu 14:00-16:00, weeks 1-4"));
  CHECK(contains(run_aula({"export", instance, solution, "--format", "csv", "--costs"}).out,
                 "1,Course 1,\"Tue, Thu\",09:00,10:30,weeks 1-4,1,1 2 3,"));
  CHECK(contains(run_aula({"export", instance, solution, "--format", "html"}).out,
                 "<strong>Class 3</strong>"));
  for (const std::vector<std::string>& words :
       std::vector<std::vector<std::string>>{{"convert", instance},
                                             {"show", instance, solution},
                                             {"solve", instance, "--partial"},
                                             {"solve", instance, "--symmetry", "none"}}) {
    const Finished refused = run_aula(words);
    CHECK((refused.exit_code == 2 && contains(refused.err, "does not apply to an ITC 2019")));
  }
  CHECK(contains(run_aula({"validate", source_file("instances/faculty.xml"), solution}).err,
                 "this is an ITC 2019 solution"));
}

}  // namespace aula::test
