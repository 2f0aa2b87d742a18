// Courses whose lectures differ, choose something, or take several rooms.

#include <functional>

#include "io/aula/writer.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/parts/parts.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "tests/model/sketch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {
namespace {

struct Stored {
  Problem problem = read_problem(source_file("tests/data/everything-0.2.xml"));
  Timetable timetable =
      read_timetable(problem, source_file("tests/data/everything-0.2.solution.xml"));
};

std::string counted_out(const Problem& problem) {
  std::string text;
  for (const model::Overload& overload : model::overloads(problem, model::resolve(problem)))
    text += overload.text + "\n";
  return text;
}

}  // namespace

TEST_CASE("the stored example of 0.2 keeps its meaning, also when written again", "[model]") {
  const Stored stored;
  const Scratch scratch;
  write_problem(stored.problem, scratch / "problem.xml");
  write_timetable(stored.problem, stored.timetable, scratch / "timetable.xml");
  const Problem again = read_problem(scratch / "problem.xml");
  CHECK(read_timetable(again, scratch / "timetable.xml") == stored.timetable);
  CHECK(io::to_aula_xml(again, "") == io::to_aula_xml(stored.problem, ""));
  for (const Problem& problem : {stored.problem, again}) {
    CHECK(complaints(problem, stored.timetable).empty());
    CHECK(evaluate(problem, stored.timetable).components ==
          std::map<std::string, Cost>{
              {"Light labs", 0}, {"MaxLectures", 6}, {"MaxAtOnce", 5}, {"InRooms", 7}});
  }
  const model::Instance instance = model::resolve(stored.problem);
  CHECK(model::to_timetable(instance, model::to_whole_schedule(instance, stored.timetable)) ==
        stored.timetable);
  CHECK(counted_out(stored.problem).empty());
  Cost charged = 0;
  for (const Charge& charge : charges(stored.problem, stored.timetable)) charged += charge.cost;
  CHECK(charged == 18);
}

TEST_CASE("a timetable that misuses weeks, batches, choices or rooms is told so", "[model]") {
  using Edit = std::function<void(Timetable&)>;
  const std::vector<std::pair<Edit, std::string>> cases{
      {[](Timetable& t) { t[0].room = "B"; }, "room B has no projector"},
      {[](Timetable& t) { t[1].start = 1; }, "course biology has overlapping lectures in week 1"},
      {[](Timetable& t) { t[1].room = "L2"; }, "room L2 has overlapping lectures in week 1"},
      {[](Timetable& t) { t[1].start = 0; }, "group g1 breaks TravelTime by 1"},
      {[](Timetable& t) { t[1].weeks = ""; }, "the lecture's weeks must be '1010'"},
      {[](Timetable& t) { t[1].index = 3; }, "course biology has no lecture with this index"},
      {[](Timetable& t) { t.erase(t.begin() + 2); }, "course biology lacks lecture 2"},
      {[](Timetable& t) { t[3].weeks = "1010"; }, "teacher t2 has overlapping lectures in week 1"},
      {[](Timetable& t) { t[3].teacher = "t1"; }, "the lecture's teacher must be 't2' or 't3'"},
      {[](Timetable& t) { t.emplace_back(Placement(t[3])).teacher = "t3"; },
       "does not keep to one choice"},
      {[](Timetable& t) { t[4].more_rooms = {}; }, "the lecture needs more rooms"},
      {[](Timetable& t) { t[4].more_rooms = {"A"}; }, "room A has overlapping lectures in week 4"},
      {[](Timetable& t) { t[4].more_rooms = {"L1"}; }, "rooms have too few seats"},
      {[](Timetable& t) { t[4].room = "suite"; }, "cannot use the virtual room suite"},
      {[](Timetable& t) {
         t[5].more_rooms = {"L2", "L1"};
       },
       "one room of each set"},
      {[](Timetable& t) { t[0].more_rooms = {"B"}; }, "more rooms than it takes"},
  };
  const Stored stored;
  for (const auto& [edit, cause] : cases) {
    Timetable timetable = stored.timetable;
    edit(timetable);
    const std::string text = complaints(stored.problem, timetable);
    CAPTURE(text, cause);
    CHECK(contains(text, cause));
  }
}

TEST_CASE("lectures that share a choice of teachers choose their weeks freely", "[model]") {
  const Problem problem = sketch(1, 2, R"(
    <teachers><teacher id='t'/><teacher id='u'/></teachers>
    <courses><course id='a' roomType='none' weeks='either'>
      <candidate id='t'/><candidate id='u'/><lecture length='1'/><lecture length='1'/>
    </course></courses>)");
  const std::string first = GENERATE("10", "01");
  const std::string second = GENERATE("10", "01");
  Timetable timetable{{.course = "a", .index = 0, .weeks = first, .teacher = "u"},
                      {.course = "a", .index = 1, .start = 1, .weeks = second, .teacher = "u"}};
  CHECK(complaints(problem, timetable).empty());
  timetable[1].teacher = "t";
  CHECK(contains(complaints(problem, timetable), "does not keep to one choice"));
}

TEST_CASE("batches are the same students only where they are equally many", "[model]") {
  const auto beside = [](const std::string& batch) {
    return complaints(sketch(1, 1,
                             R"(<courses>
        <course id='a' roomType='none'><lecture length='1' batch='1' batches='2'/></course>
        <course id='b' roomType='none'><lecture length='1' )" +
                                 batch + R"(/></course>
      </courses><groups><group id='g'><course id='a'/><course id='b'/></group></groups>)"),
                      {{"a", 0}, {"b", 0}});
  };
  CHECK(beside("batch='2' batches='2'").empty());
  CHECK(beside("batch='1' batches='2'") == "group g has overlapping lectures\n");
  CHECK(beside("batch='3' batches='3'") == "group g has overlapping lectures\n");
}

TEST_CASE("counting proves nothing against lectures that can share or avoid a room", "[model]") {
  const auto two = [](const std::string& first, const std::string& second) {
    return counted_out(sketch(1, 1,
                              "<rooms><room id='r'/></rooms><courses><course id='a' " + first +
                                  "><lecture length='1'/></course><course id='b' " + second +
                                  "><lecture length='1'/></course></courses>"));
  };
  CHECK(two("weeks='odd'", "weeks='even'").empty());
  CHECK(two("weeks='odd'", "weeks='either'").empty());
  CHECK(two("", "roomOptional='true'").empty());
  CHECK(contains(two("", ""), "need 2 slots there, with 1 available"));
  CHECK(contains(two("weeks='1-3'", "weeks='3-9'"), "need 2 slots there in week 3,"));
  CHECK(counted_out(sketch(2, 2,
                           "<teachers><teacher id='t'/></teachers><courses><course id='a' "
                           "roomType='none' slots='3'><teacher id='t'/></course></courses>",
                           must("MaxLoad(2) per='week'", "<teacher id='t'/>"))) ==
        "teacher t has 3 slots to teach and 2 available under MaxLoad(2)\n");
}

TEST_CASE("parts hold their own rooms, are tied by relations, and cost as much as the whole",
          "[model]") {
  const Problem problem = sketch(1, 2, R"(
    <rooms><room id='w'/><room id='x'/><room id='y'><time penalty='3'/></room><room id='z'/></rooms>
    <courses>
      <course id='a'><lecture length='1'/><room id='z' penalty='5'/></course>
      <course id='b'><lecture length='1'/><room id='x'/><room id='y'/></course>
      <course id='c' roomType='none'><lecture length='1'/></course>
    </courses>)",
                                 should("NotOverlap", each("course", "ac")) +
                                     should("InRooms", "<course id='b'/>" + each("room", "wx")));
  const model::Instance instance = model::resolve(problem);
  const model::Schedule schedule = model::to_whole_schedule(
      instance, {{"a", 0, 0, 0, 1, "z"}, {"b", 0, 0, 0, 1, "y"}, {"c", 0}});
  const std::vector<model::Part> parts =
      model::split(instance, model::components(instance, model::Rooms::Shared));
  REQUIRE(parts.size() == 2);
  CHECK(parts[0].courses == std::vector{0, 2});
  CHECK(parts[0].rooms == std::vector{3});
  CHECK(parts[1].rooms == std::vector{1, 2});
  CHECK(model::evaluate(parts[0].instance, parts[0].from_whole(schedule)).cost == 6);
  CHECK(model::evaluate(parts[1].instance, parts[1].from_whole(schedule)).cost == 4);
  CHECK(model::room_price(parts[1].instance, parts[1].from_whole(schedule).front()) == 4);
  CHECK(parts[1].to_whole(parts[1].from_whole(schedule)) == model::Schedule{schedule[1]});
}

TEST_CASE("a course, room or calendar that cannot mean anything is refused", "[model]") {
  const auto course = [](const std::string& text) {
    return "<courses><course id='Studio' " + text + "</course></courses>";
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {course("><lecture length='3'/>"), "course 'Studio': length is 3, but must be from 1 to 2"},
      {course("><split lengths='3'/>"), "course 'Studio': a part is 3"},
      {course("weeks='3-1'>"), "weeks is '3-1'"},
      {course("weeks='0'>"), "weeks is '0'"},
      {"<calendar nrWeeks='4'/>" + course("weeks='5'>"), "the term ends with week 4"},
      {course("weeks='either' slots='2'>"), "must list its lectures"},
      {course("><lecture length='1' batch='3' batches='2'/>"), "batch is 3"},
      {course("><lecture length='1' batches='2'/>"), "batch and batches go together"},
      {course("nrRooms='2' roomType='none'><lecture length='1'/>"), "cannot also go without"},
      {course("><candidate id='t'/><lecture length='1'/>"), "unknown teacher 't'"},
      {course("><lecture length='1' weeks='odd'/><lecture length='1'/><block/><block/>"),
       "several blocks"},
      {"<rooms><room id='v'><set><room id='v'/></set></room></rooms>", "cannot be in a set"},
      {"<calendar><period start='8:00' end='9:00'/></calendar>", "there are 1 periods"},
      {"<calendar><period start='8:00' end='9:00'/><period start='8:30' end='10:00'/></calendar>",
       "starts before the one before it ends"},
      {"<trips><trip from='N' to='S' minutes='5'/></trips>", "unknown building 'N'"},
  };
  for (const auto& entry : cases) {
    const std::string message =
        message_of<Error>([&] { model::resolve(sketch(1, 2, entry.first)); });
    CAPTURE(message, entry.second);
    CHECK(contains(message, entry.second));
  }
}

}  // namespace aula::test
