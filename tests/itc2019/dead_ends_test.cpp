// ITC 2019 instances in which a list is empty, or all of it is of no use.

#include "aula/aula.hpp"
#include "io/problem_file.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

/// Course c, with these configurations, begins on line 2. Room shut is closed on the first day.
Problem term_with_course(const std::string& configs, bool is_requested) {
  return io::parse_problem(
      {"term.xml",
       "<problem name='t' nrDays='2' slotsPerDay='4' nrWeeks='1'>"
       "<optimization time='1' room='1' distribution='1' student='1'/><rooms><room id='open'/>"
       "<room id='shut'><unavailable days='10' start='0' length='4' weeks='1'/></room></rooms>"
       "<courses>\n<course id='c'>" +
           configs + "</course></courses><students><student id='s'>" +
           (is_requested ? "<course id='c'/>" : "") + "</student></students></problem>"});
}

/// The class is on line 3.
std::string config_of_class(const std::string& options, const std::string& more_subparts = "") {
  return "<config id='k'><subpart id='p'>\n<class id='7' limit='1'>" + options +
         "</class></subpart>" + more_subparts + "</config>";
}

std::string on_days(const std::string& days) {
  return "<time days='" + days + "' start='0' length='2' weeks='1' penalty='3'/>";
}

constexpr const char* kOpenRoom = "<room id='open' penalty='0'/>";
constexpr const char* kShutRoom = "<room id='shut' penalty='0'/>";

}  // namespace

TEST_CASE("an ITC 2019 dead end is named, with its line and its cure", "[itc2019]") {
  const std::string requested = "2: course c is requested by 1 student, and has no <config>";
  const std::string cure = "; give course c one, or remove the requests for it\n";
  const std::string no_time = "3: class 7 lists no time; give class 7 a <time>\n";
  const std::string no_room =
      "3: class 7 needs a room, and lists none; give class 7 a <room>, or room=\"false\" if it "
      "needs none\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {config_of_class(on_days("10")), no_room},
      {config_of_class(kOpenRoom), no_time},
      {config_of_class(""), no_time + no_room},
      {config_of_class(kShutRoom + on_days("10") + on_days("11")),
       "3: class 7 can meet only in room shut, which is unavailable whenever it can meet; give "
       "class 7 another time or room, or open room shut\n"},
      {"", requested + cure},
      {"<config id='k'/>", requested + " with a <subpart>" + cure},
      {config_of_class(kOpenRoom + on_days("10"), "<subpart id='q'/>"),
       requested + " with a <class> in each <subpart>" + cure}};
  const Options options{.time_limit = 1e6, .threads = 1};
  for (const auto& [configs, expected] : cases) {
    const Problem problem = term_with_course(configs, true);
    for (const Outcome& outcome : {plan(problem, options), repair(problem, {}, options)}) {
      CHECK(outcome.result.status == Status::Infeasible);
      std::string said;
      for (const Diagnosis::Reason& reason : outcome.diagnosis.value().overloads)
        said += std::to_string(reason.line) + ": " + reason.text + "; " + reason.remedy + "\n";
      CHECK(said == expected);
    }
  }
}

TEST_CASE("an empty part of an ITC 2019 course does no harm if nobody needs it", "[itc2019]") {
  const std::string usable = config_of_class(kShutRoom + on_days("10") + on_days("01"));
  const Options options{.time_limit = 1e6, .threads = 1};
  for (const std::string empty :
       {"", "<config id='e'/>", "<config id='e'><subpart id='e'/></config>"}) {
    CAPTURE(empty);
    CHECK(solve(term_with_course(empty, false), options).cost == 0);
    CHECK(solve(term_with_course(empty + usable, true), options).cost == 3);
    CHECK(solve(term_with_course(usable + empty, true), options).cost == 3);
  }
}

}  // namespace aula::test
