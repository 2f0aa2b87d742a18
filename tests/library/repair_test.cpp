// Repairs against exhaustion.

#include <algorithm>
#include <map>
#include <random>

#include "aula/aula.hpp"
#include "io/problem_file.hpp"
#include "model/itc2019/evaluate.hpp"
#include "model/weekly/evaluate.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"
#include "tests/support/tiny_itc2019.hpp"

namespace aula::test {
namespace {

const Options kUnhurried{.time_limit = 1e6, .threads = 1, .check_reasons = true};

/// The old lectures whose places no lecture of their course has now.
Timetable displaced(Timetable old, const Timetable& now) {
  for (Placement lecture : now) {
    const auto kept = std::ranges::find_if(old, [&](const Placement& was) {
      lecture.index = was.index;
      lecture.students = was.students;
      std::vector<std::string> rooms = was.more_rooms;
      rooms.push_back(was.room);
      Placement reseated = lecture;
      reseated.more_rooms.push_back(lecture.room);
      if (!std::is_permutation(rooms.begin(), rooms.end(), reseated.more_rooms.begin(),
                               reseated.more_rooms.end()))
        return false;
      reseated.room = was.room;
      reseated.more_rooms = was.more_rooms;
      return reseated == was;
    });
    if (kept != old.end()) old.erase(kept);
  }
  return old;
}

/// A timetable of the same problem before lectures were inserted, removed and reordered.
Timetable before_edits(const TinyCase& tiny, std::mt19937& random) {
  const auto any_timetable = [&] {
    const std::size_t at = random() % (tiny.near_misses.size() + 1);
    return model::to_timetable(tiny.instance,
                               at < tiny.near_misses.size()
                                   ? tiny.near_misses[at]
                                   : tiny.valid[random() % tiny.valid.size()].schedule);
  };
  Timetable old = any_timetable();
  if (!old.empty() && random() % 2 == 0)
    old.erase(old.begin() + static_cast<std::ptrdiff_t>(random() % old.size()));
  if (const Timetable other = any_timetable(); !other.empty() && random() % 2 == 0)
    old.push_back(other[random() % other.size()]);
  std::ranges::shuffle(old, random);
  std::map<std::string, int> seen;
  for (Placement& lecture : old) {
    if (lecture.index) lecture.index = seen[lecture.course]++;
  }
  return old;
}

/// For each length, as many of the course's old places are kept as it has lectures for.
bool keeps_pin(const Course& course, const Timetable& old, const Timetable& now) {
  const Timetable lost = displaced(old, now);
  return std::ranges::all_of(lost, [&](const Placement& one) {
    const auto is_alike = [&](const Placement& other) {
      return other.course == course.id && other.length == one.length;
    };
    const auto kept = std::ranges::count_if(old, is_alike) - std::ranges::count_if(lost, is_alike);
    return one.course != course.id ||
           (!course.lectures.empty() &&
            kept == std::ranges::count(course.lectures, one.length, &Lecture::length));
  });
}

using Rank = std::pair<std::size_t, Cost>;

std::optional<Rank> best_rank(const TinyCase& tiny, const Timetable& old, const Course* pinned) {
  std::optional<Rank> best;
  for (const auto& [schedule, cost] : tiny.valid) {
    const Timetable now = model::to_timetable(tiny.instance, schedule);
    const Rank rank(displaced(old, now).size(), cost);
    if ((!best || rank < *best) && (pinned == nullptr || keeps_pin(*pinned, old, now))) best = rank;
  }
  return best;
}

Problem chemistry(const std::vector<Lecture>& lectures) {
  return {.days = 2,
          .slots_per_day = 2,
          .rooms = {{.id = "hall", .type = "class"}, {.id = "bench", .type = "lab"}},
          .courses = {{.id = "chem", .lectures = lectures}}};
}

Problem term_problem(const std::string& xml) {
  return io::parse_problem(io::decode("term.xml", xml));
}

/// The fewest classes that leave their old places, over every choice of times and rooms.
std::optional<std::size_t> fewest_class_moves(TermProblem instance, const Timetable& old) {
  instance.students.clear();
  model::itc2019::Solution solution{{instance.classes.size(), {0, 0}}, {}};
  std::optional<std::size_t> fewest;
  for (std::size_t at = 0; at < instance.classes.size();) {
    if (model::itc2019::evaluate(instance, solution).valid) {
      const std::size_t moves = displaced(old, to_timetable(instance, solution)).size();
      fewest = std::min(fewest.value_or(moves), moves);
    }
    for (at = 0; at < instance.classes.size(); ++at) {
      auto& [time, room] = solution.choices[at];
      time = (time + 1) % static_cast<int>(instance.classes[at].times.size());
      if (time == 0) room = (room + 1) % static_cast<int>(instance.classes[at].rooms.size());
      if (time != 0 || room != 0) break;
    }
  }
  return fewest;
}

}  // namespace

TEST_CASE("a repair moves the fewest lectures and then costs least", "[repair][brute-force]") {
  int moved = 0;
  int pinned_runs = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const TinyCase tiny = tiny_case(seed + 750'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty()) {
      REQUIRE(repair(tiny.problem, {}, kUnhurried).result.status == Status::Infeasible);
      continue;
    }
    std::mt19937 random(seed);
    const Timetable old = before_edits(tiny, random);
    const Course& course = tiny.problem.courses[random() % tiny.problem.courses.size()];
    for (const Course* pinned : {static_cast<const Course*>(nullptr), &course}) {
      const std::optional<Rank> best = best_rank(tiny, old, pinned);
      PlanOptions extras;
      if (pinned != nullptr) extras.pins = {"course:" + course.id};
      Outcome outcome;
      try {
        outcome = repair(tiny.problem, old, kUnhurried, extras);
      } catch (const Error& refusal) {
        // The parts of a course that chooses them are pinned only if they are all of it.
        CAPTURE(refusal.what());
        REQUIRE((pinned != nullptr && (!best || course.lectures.empty())));
        continue;
      }
      REQUIRE(outcome.result.cost.has_value() == best.has_value());
      REQUIRE(outcome.diagnosis.has_value() == !best.has_value());
      if (!best) continue;
      REQUIRE(Rank(displaced(old, outcome.result.timetable).size(), *outcome.result.cost) == *best);
      REQUIRE(outcome.restricted_bound == best->second);
      REQUIRE(outcome.repair->moves == outcome.repair->moves_bound);
      REQUIRE(outcome.repair->moves >= std::ssize(outcome.repair->changes.moved));
      moved += outcome.repair->moves > 0 ? 1 : 0;
      pinned_runs += pinned != nullptr ? 1 : 0;
    }
  }
  CHECK(moved > 60);
  CHECK(pinned_runs > 40);
}

TEST_CASE("a lecture that stays lists its real rooms as before", "[repair]") {
  const Problem problem = parse(
      "<rooms><room id='a'/><room id='b'/><room id='v'><set><room id='a'/><room id='b'/></set>"
      "<set><room id='a'/><room id='b'/></set></room></rooms>"
      "<courses><course id='c'><room id='v'/><lecture length='1'/></course></courses>");
  Placement old{"c", 0, 0, 0, 1, "v"};
  old.more_rooms = GENERATE(std::vector<std::string>{"a", "b"}, std::vector<std::string>{"b", "a"});
  CHECK(repair(problem, {old}, kUnhurried).result.timetable.at(0).more_rooms == old.more_rooms);
}

TEST_CASE("any lecture that fits a pinned place may take it", "[repair]") {
  const auto moves = [](const Problem& problem, const Timetable& old) {
    const Outcome outcome = repair(problem, old, kUnhurried, {{"chem"}});
    return outcome.repair ? outcome.repair->moves : -1;
  };
  const Lecture lab{.room_type = "lab"};
  const Lecture talk{.room_type = "class"};
  CHECK(moves(chemistry({lab, talk}), {{"chem", 0, 0, 0, 1, "hall"}}) == 0);
  CHECK(moves(chemistry({{.day = 1}, {.day = 0}}),
              {{"chem", 0, 0, 0, 1, "hall"}, {"chem", 1, 1, 0, 1, "hall"}}) == 0);
  // Both fit the old place, but the lab is open only then.
  Problem tight = chemistry({{}, lab});
  tight.rooms[1].unavailable = {{.days = "01"}, {.days = "10", .start = 1}};
  CHECK(moves(tight, {{"chem", 0, 0, 0, 1, "bench"}}) == 0);
  CHECK(moves(chemistry({lab}), {{"chem", 0, 0, 0, 1, "hall"}}) == -1);
  const auto clash = [&] { moves(chemistry({{.day = 1}}), {{"chem", 0, 0, 0, 1, "hall"}}); };
  CHECK(contains(message_of<Error>(clash), "pins it elsewhere"));
}

TEST_CASE("a part that another split removes is a move, but a deleted lecture is not", "[repair]") {
  const Timetable old{{"chem", {}, 0, 0, 1, "hall"}, {"chem", {}, 1, 0, 1, "hall"}};
  Problem problem = chemistry({});
  problem.courses[0].splits = {{{1, 1}}, {{2}}};
  problem.courses[0].unavailable = {{.days = "01"}};
  const Repair resplit = repair(problem, old, kUnhurried).repair.value();
  CHECK((resplit.moves == 2 && resplit.moves_bound == 2 && resplit.changes.removed.size() == 1));
  const Repair fewer = repair(chemistry({{}}), old, kUnhurried).repair.value();
  CHECK((fewer.moves == 0 && fewer.moves_bound == 0 && fewer.changes.removed.size() == 1));
}

TEST_CASE("weeks, a chosen teacher and further rooms are part of a place", "[repair]") {
  Problem problem = chemistry({{.weeks = "either"}});
  problem.rooms.push_back({.id = "annex"});
  problem.teachers = {{.id = "ann"}, {.id = "bob"}};
  problem.courses[0].teacher_choices = {"ann", "bob"};
  problem.courses[0].room_count = 2;
  Placement place{"chem", 0, 1, 1, 1, "bench"};
  place.weeks = "01";
  place.teacher = "bob";
  place.more_rooms = {"annex"};
  const Timetable old{place};
  REQUIRE(evaluate(problem, old).valid);
  problem.teachers[1].times = {{.penalty = 5}};
  problem.rooms[2].times = {{.penalty = 7}};
  Options from_old = kUnhurried;
  from_old.start = old;
  CHECK(displaced(old, repair(problem, old, kUnhurried).result.timetable).empty());
  CHECK(plan(problem, from_old, {{"bob"}}).restricted_bound == 12);
  CHECK(plan(problem, from_old, {{"ann"}}).result.cost == 0);
  CHECK(move_lecture(problem, old, {.lecture = "chem", .day = "0"}).change == 0);
  Options in_annex = kUnhurried;
  in_annex.extension = [](Model& model) {
    CHECK(model.lectures().size() == 1);
    model.require(model.lectures().front()->in_room("annex"));
  };
  CHECK(solve(problem, in_annex).cost == 7);

  problem.teachers[1].unavailable = {{.days = "01"}};
  CHECK(repair(problem, old, kUnhurried).repair.value().moves == 1);
  CHECK(repair(problem, old, kUnhurried, {{"chem"}}).result.status == Status::Infeasible);
  // Weeks that the author changes are a move, but no pin forbids them.
  problem.teachers[1].unavailable.clear();
  problem.courses[0].lectures[0].weeks = "odd";
  CHECK(repair(problem, old, kUnhurried, {{"chem"}}).repair.value().moves == 1);
}

TEST_CASE("pinning every course leaves exactly the old timetable", "[repair]") {
  for (int seed = 0; seed < 40; ++seed) {
    const TinyCase tiny = tiny_case(seed + 780'000);
    CAPTURE(seed, tiny.xml);
    if (tiny.valid.empty()) continue;
    Options options = kUnhurried;
    options.start = model::to_timetable(tiny.instance, tiny.valid.back().schedule);
    PlanOptions extras;
    for (const Course& course : tiny.problem.courses) extras.pins.push_back("course:" + course.id);
    REQUIRE(
        displaced(*options.start, plan(tiny.problem, options, extras).result.timetable).empty());
  }
}

TEST_CASE("an ITC 2019 repair moves the fewest classes", "[repair][brute-force]") {
  int moved = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const std::string xml = random_itc2019_xml(seed + 9000);
    CAPTURE(seed, xml);
    const Problem problem = term_problem(xml);
    std::mt19937 random(seed);
    model::itc2019::Solution any;
    for (const model::itc2019::Class& own : problem.term->classes) {
      any.choices.push_back({static_cast<int>(random() % own.times.size()),
                             static_cast<int>(random() % own.rooms.size())});
    }
    const Timetable old = to_timetable(*problem.term, any);
    const Outcome outcome = repair(problem, old, kUnhurried);
    REQUIRE(outcome.repair.has_value() == solve(problem, kUnhurried).cost.has_value());
    if (!outcome.repair) continue;
    REQUIRE(evaluate(problem, outcome.result.timetable).valid);
    REQUIRE(outcome.repair->moves ==
            static_cast<int>(fewest_class_moves(*problem.term, old).value()));
    REQUIRE(outcome.repair->moves == outcome.repair->moves_bound);
    moved += outcome.repair->moves > 0 ? 1 : 0;
  }
  CHECK(moved > 5);
}

TEST_CASE("an infeasible ITC 2019 problem is told what conflicts", "[repair]") {
  const auto course = [](const std::string& id, const std::string& room) {
    return "<course id='" + id + "'><config id='" + id + "'><subpart id='" + id + "'><class id='" +
           id + "' limit='1'><room id='" + room + "' penalty='0'/>" +
           "<time days='1' start='0' length='2' weeks='1' penalty='0'/>" +
           "</class></subpart></config></course>\n";
  };
  const auto conflict = [&](const std::string& second_room, const std::string& rest) {
    const Problem problem = term_problem(
        "<problem name='t' nrDays='1' slotsPerDay='4' nrWeeks='1'>"
        "<optimization time='1' room='1' distribution='1' student='1'/><rooms>"
        "<room id='1' capacity='1'/><room id='2' capacity='1'/><room id='3' capacity='1'/>"
        "</rooms><courses>\n" +
        course("1", "1") + course("2", second_room) + course("3", "3") + "</courses>" + rest +
        "</problem>");
    const Diagnosis found = plan(problem, kUnhurried).diagnosis.value();
    CHECK((found.is_minimal && found.remedy_suffices && found.remedy.size() == 1));
    std::vector<std::string> texts;
    for (const Diagnosis::Reason& reason : found.conflict)
      texts.push_back(std::to_string(reason.line) + " " + reason.text.substr(0, 23));
    return texts;
  };
  using Sentences = std::vector<std::string>;
  CHECK(conflict("1", "") == Sentences{"2 class 1 needs a room, a", "3 class 2 needs a room, a"});
  CHECK(conflict("2",
                 "<distributions><distribution type='NotOverlap' required='true'><class id='1'/>"
                 "<class id='3'/></distribution></distributions>") ==
        Sentences{"5 NotOverlap on classes 1"});
  CHECK(conflict("2",
                 "<students><student id='1'><course id='2'/></student>"
                 "<student id='2'><course id='2'/></student></students>") ==
        Sentences{"3 the classes of course 2"});
}

}  // namespace aula::test
