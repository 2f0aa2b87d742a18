// Moves by hand, differences, and what the command does with pipes, flags and broken timetables.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test {
namespace {

/// Two days from 09:00 to 12:00. Ann teaches art and bio, and dislikes Tuesday; Bob teaches chem.
struct SmallWeek {
  [[nodiscard]] Finished run(const std::string& command, std::vector<std::string> words) const {
    words.insert(words.begin(), {command, instance, old});
    return run_aula(words);
  }

  [[nodiscard]] std::string timetable(const std::string& name, const std::string& chem) const {
    return scratch.write(name, R"(<solution format="aula-1">
      <lecture course="art" index="0" day="0" start="0" length="1" room="R1"/>
      <lecture course="art" index="1" day="1" start="0" length="1" room="R1"/>
      <lecture course="bio" index="0" day="0" start="1" length="2" room="R1"/>
      <lecture index="0" length="1" )" +
                                   chem + "/></solution>");
  }

  Scratch scratch;
  std::string instance = scratch.write("week.xml", R"(
    <problem format="aula-1" nrDays="2" slotsPerDay="3">
    <calendar dayNames="Mon,Tue" firstSlot="09:00" slotMinutes="60"/>
    <rooms><room id="R1"/><room id="R2" name="Annex"/></rooms>
    <teachers><teacher id="Ann"><time days="01" start="0" length="3" penalty="2"/></teacher>
      <teacher id="Bob"/></teachers>
    <courses>
      <course id="art"><teacher id="Ann"/><lecture length="1"/><lecture length="1"/></course>
      <course id="bio"><teacher id="Ann"/><lecture length="2"/></course>
      <course id="chem"><teacher id="Bob"/><lecture length="1"/></course>
    </courses></problem>)");
  std::string old = timetable("old.xml", R"(course="chem" day="1" start="2" room="R1")");
  std::string fresh = scratch / "new.xml";
};

}  // namespace

TEST_CASE("a move prints its change in cost, and diff shows whom it touches", "[cli]") {
  const SmallWeek week;
  const Finished moved =
      week.run("move", {"--lecture", "bio", "--day", "tuesday", "-o", week.fresh});
  CHECK(moved.exit_code == 0);
  CHECK(contains(moved.out, "to Tue 10:00-12:00 (day 1, slots 1-2), room R2"));
  CHECK(contains(moved.out, "cost    6 (+4)"));
  const auto moves_of = [&](std::vector<std::string> whose) {
    whose.insert(whose.end(), {week.fresh, "--json"});
    return nlohmann::json::parse(week.run("diff", whose).out)["moved"].size();
  };
  CHECK(moves_of({}) == 1);
  CHECK(moves_of({"--teacher", "Ann"}) == 1);
  CHECK(moves_of({"--teacher", "Bob"}) == 0);
  CHECK((moves_of({"--room", "R1"}) == 1 && moves_of({"--room", "R2"}) == 1));
  CHECK(week.run("diff", {week.fresh, "--teacher", "Bo"}).exit_code == 2);
  CHECK(contains(week.run("move", {"--lecture", "art@Mon", "--room", "Annex"}).out, "room R2"));
}

TEST_CASE("a move that clashes writes nothing, unless room is made", "[cli]") {
  const SmallWeek week;
  std::vector<std::string> words{"--lecture", "art:0", "--time", "10:00", "-o", week.fresh};
  const Finished refused = week.run("move", words);
  CHECK((refused.exit_code == 1 && contains(refused.out, "teacher Ann has overlapping lectures")));
  CHECK(!std::filesystem::exists(week.fresh));
  words.emplace_back("--make-room");
  CHECK(contains(week.run("move", words).out, "moves   2 (proven fewest)"));
  CHECK(run_aula({"validate", week.instance, week.fresh}).exit_code == 0);
  words.insert(words.end(), {"--pin", "bio"});
  CHECK(week.run("move", words).exit_code == 3);
}

TEST_CASE("neighbours of different lengths swap within their run of slots", "[cli]") {
  const SmallWeek week;
  const Finished swapped = week.run("move", {"--lecture", "art@Mon@9:00", "--swap", "bio"});
  CHECK(
      (contains(swapped.out, "to Mon 11:00-12:00") && contains(swapped.out, "to Mon 09:00-11:00")));
  CHECK(contains(week.run("explain", {"--lecture", "art:0"}).out, "+2  chem, Tue 11:00-12:00"));
}

TEST_CASE("words for a move that could mean two things are refused", "[cli]") {
  const SmallWeek week;
  for (const auto& [lecture, option, value, cause] :
       std::vector<std::array<std::string, 4>>{{"art", "--day", "Tue", "is 2 lectures"},
                                               {"chem", "--day", "1", "the days are Mon, Tue"},
                                               {"chem", "--time", "2", "no slot begins"},
                                               {"chem", "--time", "09:30", "no slot begins"},
                                               {"bio", "--time", "11:00", "would not fit"},
                                               {"chem", "--room", "R3", "unknown room"},
                                               {"chem", "--swap", "chem", "itself"}}) {
    const Finished refused = week.run("move", {"--lecture", lecture, option, value});
    CAPTURE(refused.err);
    CHECK((refused.exit_code == 2 && contains(refused.err, cause)));
  }
}

TEST_CASE("a timetable is saved in the format that its ending names", "[cli]") {
  const SmallWeek week;
  for (const auto& [name, start] : {std::pair("t.xlsx", "PK"), std::pair("t.HTML", "<!")}) {
    CHECK(run_aula({"solve", week.instance, "-o", week.scratch / name}).exit_code == 0);
    CHECK(contents(week.scratch / name).starts_with(start));
  }
  CHECK(week.run("repair", {"-o", week.scratch / "t.csv"}).exit_code == 0);
  CHECK(contains(contents(week.scratch / "t.csv"), ",Tue,11:00,12:00,"));
  CHECK(week.run("repair", {"-o", week.scratch / "t.ics"}).exit_code == 2);
}

TEST_CASE("a flag is never taken for a value", "[cli]") {
  const SmallWeek week;
  for (const auto& [flag, cause] :
       {std::pair("--json", "-o lacks its value"), std::pair("-q", "is missing")}) {
    const Finished refused = run_aula({"solve", week.instance, "-o", flag});
    CHECK((refused.exit_code == 2 && contains(refused.err, cause)));
    CHECK(!std::filesystem::exists(flag));
  }
  CHECK(contains(week.run("repair", {"--pin=--json"}).err, "cannot pin '--json'"));
}

TEST_CASE("lectures that the instance has no place for leave the rest to be shown", "[cli]") {
  SmallWeek week;
  for (const char* chem : {R"(course="chem" day="7" start="0" room="R1")",
                           R"(course="chem" day="1" start="2" room="R9")",
                           R"(course="drama" day="1" start="2" room="R1")"}) {
    week.old = week.timetable("stray.xml", chem);
    for (const Finished& shown :
         {week.run("show", {}), week.run("export", {"--format", "csv"}), week.run("explain", {}),
          week.run("explain", {"--lecture", "art"})}) {
      CAPTURE(chem, shown.err);
      CHECK(
          (shown.exit_code == 1 && contains(shown.out, "art") && contains(shown.err, "not valid")));
    }
  }
}

TEST_CASE("a signal or the time limit ends the wait for a FIFO", "[cli]") {
  const SmallWeek week;
  const std::string silent = week.scratch / "silent";
  const std::string fed = week.scratch / "fed";
  REQUIRE((mkfifo(silent.c_str(), 0600) == 0 && mkfifo(fed.c_str(), 0600) == 0));
  CHECK(run_aula({"solve", silent, "--time-limit", "0"}).exit_code == 4);
  Process reading({"solve", week.instance, "--known-solution", silent});
  const int writer = open(silent.c_str(), O_WRONLY);  // Returns once the command has opened it.
  reading.send(SIGINT);
  CHECK(reading.wait().exit_code == -SIGINT);
  close(writer);
  // Before, during or after the search: with a start, there is always a timetable to write.
  Process writing({"solve", week.instance, "--from", week.old, "-o", fed});
  usleep(300'000);
  writing.send(SIGTERM);
  CHECK(writing.wait().exit_code == -SIGTERM);
}

}  // namespace aula::test
