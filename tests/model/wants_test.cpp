// What timetablers ask for, as tiny synthetic instances with their right answers.

#include "tests/model/sketch.hpp"

namespace aula::test {
namespace {

/// One that takes no room, with a lecture of one slot beside `children`.
std::string plain_course(char id, const std::string& children = "") {
  return std::string("<course id='") + id + "' roomType='none'><lecture length='1'/>" + children +
         "</course>";
}

std::string courses_of(const std::string& entries) {
  return "<courses>" + entries + "</courses>";
}

std::string one_group(const std::string& courses) {
  return "<groups><group id='g'>" + each("course", courses) + "</group></groups>";
}

Result settled(const Problem& problem) {
  Options options;
  options.threads = 1;
  return solve(problem, options);
}

Timetable best_at(Cost cost, const Problem& problem) {
  const Result result = settled(problem);
  REQUIRE(result.status == Status::Optimal);
  CHECK(result.cost == cost);
  CHECK(complaints(problem, result.timetable).empty());
  return result.timetable;
}

bool is_impossible(const Problem& problem) {
  return settled(problem).status == Status::Infeasible;
}

std::vector<int> values_of(int Placement::*field, const Timetable& timetable) {
  std::vector<int> values;
  for (const Placement& lecture : timetable) values.push_back(lecture.*field);
  return values;
}

constexpr const char* kOneSlot = "<lecture length='1'/>";

}  // namespace

TEST_CASE("wants between courses", "[wants]") {
  const std::string ab = each("course", "ab");
  const std::string two = courses_of(plain_course('a') + plain_course('b'));
  SECTION("order") {
    const std::string three =
        plain_course('a') + plain_course('b') + plain_course('c', "<time start='1' penalty='1'/>");
    CHECK(values_of(&Placement::start,
                    best_at(1, sketch(1, 3, courses_of(three) + one_group("abc"),
                                      must("Precedence", each("course", "abc"))))) ==
          std::vector{0, 1, 2});
  }
  SECTION("same time") {
    const std::string priced = plain_course('a', "<time length='1' penalty='1'/>") +
                               plain_course('b', "<time start='1' penalty='2'/>");
    CHECK(values_of(&Placement::start,
                    best_at(1, sketch(1, 2, courses_of(priced), must("StartTogether", ab)))) ==
          std::vector{0, 0});
  }
  SECTION("different days") {
    const Timetable best =
        best_at(1, sketch(2, 2, "<calendar><time days='01' penalty='1'/></calendar>" + two,
                          must("MinDaysApart(1)", ab)));
    CHECK(best[0].day != best[1].day);
  }
  SECTION("back to back, or on different days") {
    const std::string week =
        "<calendar><time days='10' start='1' length='1' penalty='1'/><time days='01' "
        "penalty='5'/><unavailable days='01' start='1'/></calendar>";
    CHECK(values_of(&Placement::day,
                    best_at(1, sketch(2, 3, week + two, must("AdjacentIfSameDay", ab)))) ==
          std::vector{0, 0});
  }
  SECTION("days apart") {
    const std::string week = "<calendar><time days='001' penalty='1'/></calendar>" +
                             courses_of(plain_course('a', kOneSlot));
    const Timetable apart = best_at(1, sketch(3, 1, week, must("MinDaysApart(2)")));
    CHECK(std::abs(apart[0].day - apart[1].day) == 2);
    best_at(0, sketch(3, 1, week, must("MinDaysApart(1)") + must("MaxDaysApart(1)")));
  }
}

TEST_CASE("wants within a day", "[wants]") {
  const std::string one = kOneSlot;
  SECTION("hours in a row") {
    best_at(1, sketch(1, 5,
                      "<calendar><time start='4' penalty='1'/></calendar>" +
                          courses_of(plain_course('a', one + one + one)) + one_group("a"),
                      must("MaxRun(3)")));
  }
  SECTION("lectures a day") {
    const Timetable best = best_at(
        1, sketch(2, 7,
                  "<calendar><time days='01' penalty='1'/></calendar>" +
                      courses_of(plain_course('a', one + "<lecture length='4'/>")) + one_group("a"),
                  must("MaxLectures(2)")));
    CHECK(best[2].day == 0);
  }
  SECTION("lunch window") {
    best_at(1, sketch(1, 4,
                      "<calendar><time start='3' penalty='1'/></calendar>" +
                          courses_of(plain_course('a', one + one)) + one_group("a"),
                      must("MinBreak(1)", "<slots start='1' length='2'/>") + must("NoGaps")));
  }
  SECTION("travel time") {
    const auto start_in = [](const std::string& room) {
      std::string lateness;
      for (int slot = 1; slot < 12; ++slot)
        lateness += "<time start='" + std::to_string(slot) + "' penalty='1'/>";
      return settled(sketch(1, 12,
                            R"(<calendar firstSlot='09:00' slotMinutes='15'/>
        <rooms><room id='n' building='N'/><room id='s' building='S'/><room id='e' building='E'/></rooms>
        <trips><trip from='N' to='S' minutes='30'/><trip from='N' to='E' minutes='0'/></trips>
        <courses><course id='a'><lecture length='4' start='0' room='n'/></course>
        <course id='b'><lecture length='4' room=')" +
                                room + "'/>" + lateness + "</course></courses>" + one_group("ab"),
                            must("TravelTime")))
          .timetable.at(1)
          .start;
    };
    CHECK(start_in("s") == 6);
    CHECK(start_in("e") == 4);
  }
  SECTION("an exception to a general rule") {
    const std::string five = courses_of(plain_course('a', one + one + one + one)) + one_group("a");
    best_at(0, sketch(1, 5, five,
                      must("MaxDayLoad(4)", "<exempt id='g'/>") +
                          must("MaxDayLoad(5)", "<group id='g'/>")));
    CHECK(is_impossible(sketch(1, 5, five, must("MaxDayLoad(4)"))));
  }
}

TEST_CASE("wants about weeks", "[wants]") {
  const auto in_weeks = [](const std::string& first, const std::string& second,
                           const std::string& groups) {
    return sketch(1, 1,
                  "<rooms><room id='r'/></rooms><courses><course id='a' weeks='" + first + "'>" +
                      kOneSlot + "</course><course id='b' weeks='" + second + "'>" + kOneSlot +
                      "</course></courses>" + groups);
  };
  const std::string groups = GENERATE(std::string(), one_group("ab"));
  const Timetable alternating = best_at(0, in_weeks("odd", "even", groups));
  CHECK(alternating[0].weeks == "10");
  CHECK(alternating[1].weeks == "01");
  CHECK(best_at(0, in_weeks("1-3", "5-9", groups))[1].weeks == "000011111");
  CHECK(is_impossible(in_weeks("1-3", "3-9", groups)));
  CHECK(best_at(0, in_weeks("odd", "either", groups))[1].weeks == "01");
  CHECK(is_impossible(in_weeks("1-2", "either", groups)));
}

TEST_CASE("wants about rooms, teachers and batches", "[wants]") {
  const std::string teachers = "<teachers><teacher id='t'/><teacher id='u'/></teachers>";
  SECTION("room features") {
    const Timetable best =
        best_at(0, sketch(1, 1,
                          "<rooms><room id='r'>" + each("feature", "pc") + "</room><room id='s'>" +
                              each("feature", "p") + "</room></rooms><courses><course id='a'>" +
                              kOneSlot + each("feature", "p") + "</course><course id='b'>" +
                              kOneSlot + each("feature", "pc") + "</course></courses>"));
    CHECK(best[0].room == "s");
    CHECK(best[1].room == "r");
  }
  SECTION("two rooms at once") {
    const std::string start =
        "<rooms><room id='r' capacity='40'/><room id='s' capacity='40'/></rooms><courses><course "
        "id='a' students='70' nrRooms='2'><lecture length='1'/></course>";
    const Timetable best = best_at(0, sketch(1, 1, start + "</courses>"));
    REQUIRE(best.size() == 1);
    CHECK(best[0].more_rooms == std::vector<std::string>{best[0].room == "r" ? "s" : "r"});
    CHECK(is_impossible(
        sketch(1, 1, start + "<course id='b'><lecture length='1'/></course></courses>")));
  }
  SECTION("a choice of teachers") {
    const std::string both = teachers + courses_of(plain_course('a', each("candidate", "tu")) +
                                                   plain_course('b', "<teacher id='t'/>"));
    CHECK(best_at(0, sketch(1, 1, both))[0].teacher == "u");
    CHECK(is_impossible(sketch(1, 1, both, must("MaxLoad(0) per='week'", "<teacher id='u'/>"))));
  }
  SECTION("lab batches") {
    const Timetable best = best_at(0, sketch(1, 3, R"(
      <rooms><room id='h' capacity='30'/><room id='r' capacity='15' type='lab'/><room id='s' capacity='15' type='lab'/></rooms>
      <courses><course id='a' students='30'><lecture length='1'/>
        <lecture length='2' roomType='lab' batch='1' batches='2'/><lecture length='2' roomType='lab' batch='2' batches='2'/>
      </course></courses>)" + one_group("a"),
                                             must("MaxDayLoad(3)")));
    CHECK(best[1].start == best[2].start);
  }
  SECTION("a teacher for each part") {
    CHECK(values_of(&Placement::start, best_at(0, sketch(1, 2, R"(
      <teachers><teacher id='t'><unavailable start='1'/></teacher><teacher id='u'><unavailable length='1'/></teacher></teachers>
      <courses><course id='a' roomType='none'><teacher id='t'/><lecture length='1'/><lecture length='1'><teacher id='u'/></lecture></course></courses>)"))) ==
          std::vector{0, 1});
  }
}

}  // namespace aula::test
