#include "aula/aula.hpp"
#include "io/aula/reader.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "model/problem_fields.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/tiny.hpp"

namespace aula::test {

template <int Case>
struct Pair {
  std::optional<int> first{};
  Span second{};
};
enum : int { kWhole, kLacking, kRepeated };

}  // namespace aula::test

template <int Case>
struct aula::model::fields::Table<aula::test::Pair<Case>> {
  using Struct = test::Pair<Case>;
  static constexpr void each(const auto& visit) {
    AULA_FIELD(first, Unstored{});
    if (Case == test::kWhole) AULA_FIELD(second, Unstored{});
    if (Case == test::kRepeated) AULA_FIELD(first, Unstored{});
  }
};

namespace aula::test {
namespace {

std::string complaint_about_bytes(const std::string& bytes) {
  return message_of<Error>([&] { io::parse_problem(io::decode("f", bytes)); });
}

std::string as_utf16(const std::string& latin1, bool little_endian) {
  std::string bytes;
  for (const char c : latin1) bytes += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return bytes;
}

}  // namespace

TEST_CASE("a fault in an instance is reported with file, line and cause", "[io]") {
  const auto [fault, cause] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"<rooms><room id='a'></rooms>", "malformed XML"},
      {"<halls/>", "unknown element 'halls' in <problem>"},
      {"<rooms><room id='a' seats='3'/></rooms>", "unknown attribute 'seats' on <room>"},
      {"<rooms><room id='a' id='b'/></rooms>", "attribute 'id' is given twice"},
      {"<rooms>A1</rooms>", "unexpected text 'A1'"},
      {"<rooms><room/></rooms>", "<room> needs the attribute 'id'"},
      {"<rooms><room id=''/></rooms>", "id is empty"},
      {"<rooms><room id='&#1;'/></rooms>", "'&#1;' is a character that XML does not allow"},
      {"<rooms><room id='a'/><room id='a'/></rooms>", "duplicate room id 'a'"},
      {"<rooms><room id='a' capacity='3.5'/></rooms>",
       "capacity is '3.5', which is not a whole number"},
      {"<rooms><room id='a' capacity='-1'/></rooms>", "capacity is -1, but must be from 0 to"},
      {"<rooms><room id='a' capacity='99999999999999999999'/></rooms>",
       "capacity is '99999999999999999999', which is out of range"},
      {"<calendar/><calendar/>", "a second <calendar>"},
      {"<calendar dayNames='Mon'/>", "dayNames has 1 names, but nrDays is 2"},
      {"<calendar><unavailable days='101'/></calendar>", "days is '101', but must be one 0 or 1"},
      {"<calendar><unavailable start='2' length='3'/></calendar>",
       "length is 3, but must be from 1 to 2"},
      {"<calendar><time penalty='2000000000'/></calendar>", "penalty is 2000000000, but must be"},
      {"<calendar><time room='r'/></calendar>", "unknown room 'r'"},
      {"<courses><course id='c'><teacher id='t'/></course></courses>", "unknown teacher 't'"},
      {"<courses><course id='c'><lecture length='5'/></course></courses>",
       "course 'c': length is 5, but must be from 1 to 4"},
      {"<courses><course id='c'><lecture length='1' day='2'/></course></courses>", "day is 2"},
      {"<courses><course id='c' slots='2'><split lengths='2'/></course></courses>",
       "a course may have lectures, splits or slots"},
      {"<courses><course id='c'><split lengths='2+'/></course></courses>", "lengths is '2+'"},
      {"<courses><course id='c'><lecture length='1' batch='1'/></course></courses>",
       "batch and batches go together"},
      {"<courses><course id='c' minDaily='2'/></courses>", "minDaily and maxDaily need slots"},
      {"<groups><group id='g'><course id='c'/></group></groups>", "unknown course 'c'"},
      {"<courses><course id='c'/></courses><groups><group id='g'><course id='c'/><course "
       "id='c'/></group></groups>",
       "course 'c' is listed twice"},
      {"<distributions><distribution type='Soonest'/></distributions>",
       "unknown distribution type 'Soonest'"},
      {"<distributions><distribution type='MaxDays'/></distributions>",
       "'MaxDays' needs a whole number"},
      {"<distributions><distribution type='NoGaps(2)'/></distributions>", "NoGaps takes no number"},
      {"<distributions><distribution type='NoGaps' required='maybe'/></distributions>",
       "required is 'maybe'"},
      {"<distributions><distribution type='NoGaps' required='true' penalty='2'/></distributions>",
       "a distribution is required or has a penalty, not both"},
      {"<distributions><distribution type='SameRoom'><group "
       "id='g'/></distribution></distributions>",
       "SameRoom applies only to courses"},
  }));
  const std::string sections = "\r\n\n" + fault + "\n";
  const std::string message = message_of<Error>([&] { parse(sections); });
  CAPTURE(fault, message);
  CHECK(message.starts_with("test.xml:3: " + cause));
}

TEST_CASE("a file of another kind is recognised as such", "[io]") {
  CHECK(complaint_about_bytes("") == "f:1: the file is empty");
  CHECK(contains(complaint_about_bytes("<solution/>"), "this is a solution, not an instance"));
  CHECK(contains(complaint_about_bytes("<html/>"), "its root element is 'html'"));
  CHECK(contains(complaint_about_bytes("<timetable/>"), "a file of UniTime"));
  CHECK(contains(complaint_about_bytes("<problem format='aula-2'/>"),
                 "format 'aula-2' is not supported"));
  CHECK(
      contains(complaint_about_bytes("<problem/><problem/>"), "content outside the root element"));
  CHECK(contains(complaint_about_bytes("PK\x03\x04"), "this is not text"));
  CHECK(contains(message_of<Error>([] { read_problem("no/such.xml"); }),
                 "no/such.xml: cannot read it"));
}

TEST_CASE("the encoding does not matter, unless it cannot be known", "[io]") {
  const std::string latin1 =
      "<problem format='aula-1' nrDays=' 1 ' slotsPerDay='1'\n name='Qu\xEDmica'/>";
  const std::string utf8 = "<problem format='aula-1' nrDays='1' slotsPerDay='1' name='Química'/>";
  for (const std::string& bytes : {utf8, "\xEF\xBB\xBF" + utf8, "\xFF\xFE" + as_utf16(latin1, true),
                                   "\xFE\xFF" + as_utf16(latin1, false),
                                   "<?xml version='1.0' encoding='windows-1252'?>" + latin1}) {
    CHECK(io::parse_problem(io::decode("f", bytes)).name == "Química");
  }
  CHECK(complaint_about_bytes(latin1).starts_with(
      "f:2: the text is not UTF-8; save the file as UTF-8"));
  // What is stated overrules a declared code page, but not a mark or a declaration of UTF-8.
  for (const std::string& bytes :
       {latin1, "<?xml version='1.0' encoding='koi8-r'?>" + latin1, "\xEF\xBB\xBF" + utf8,
        "<?xml version='1.0' encoding='utf-8'?>" + utf8}) {
    CHECK(io::parse_problem(io::decode("f", bytes, "windows-1252")).name == "Química");
  }
  CHECK(io::parse_problem(io::decode("f", as_utf16(latin1, false), "utf-16be")).name == "Química");
  CHECK(io::decode("f", "í", "windows-1252").text == "\u00C3\u00AD");
}

TEST_CASE("several faults are reported at once, with what may have been meant", "[io]") {
  CHECK(message_of<Error>([] {
          parse(
              "<teachers><teacher id='garcia'/></teachers><courses>\n<course id='c'><teacher "
              "id='gracia'/></course>\n"
              "</courses><distributions><distribution type='NoGap'/></distributions>");
        }) ==
        "test.xml:2: unknown teacher 'gracia'; did you mean 'garcia'?\n"
        "test.xml:3: unknown distribution type 'NoGap'; did you mean 'NoGaps'?");
  CHECK(message_of<Error>([] { parse("<rooms><room id='a' capacty='1'/>\n<room/></rooms>"); }) ==
        "test.xml:1: unknown attribute 'capacty' on <room>; did you mean 'capacity'?\n"
        "test.xml:2: <room> needs the attribute 'id'");
  std::string rooms;
  for (int count = 0; count < 100; ++count) rooms += "<room/>";
  CHECK(message_of<Error>([&] {
          parse("<rooms>" + rooms + "</rooms>");
        }).ends_with("there are more faults; fix these first"));
}

TEST_CASE("no entity is expanded, and nothing that steers a terminal gets in", "[io]") {
  const Scratch scratch;
  const std::string secret = scratch.write("secret", "hidden");
  const std::string xml = "<!DOCTYPE problem [<!ENTITY x SYSTEM 'file://" + secret +
                          "'>]>"
                          "<problem format='aula-1' nrDays='1' slotsPerDay='1' name='&x;'/>";
  CHECK(contains(message_of<Error>([&] {
                   io::parse_problem({"f", xml});
                 }),
                 "unknown entity '&x;'"));
  for (const char* name : {"&#27;[2J", "&#155;2J", "&#127;", "&#xFFFF;", "&#xD800;"}) {
    CHECK(contains(message_of<Error>([&] {
                     parse("<rooms><room id='a' name='" + std::string(name) + "'/></rooms>");
                   }),
                   "a character that XML does not allow"));
  }
  std::string nested;
  for (int depth = 0; depth < 100'000; ++depth) nested += "<rooms>";
  for (int depth = 0; depth < 100'000; ++depth) nested += "</rooms>";
  CHECK(contains(message_of<Error>([&] { parse(nested); }), "unknown element 'rooms' in <rooms>"));
}

TEST_CASE("stray spaces around a value mean nothing", "[io]") {
  const Problem problem = parse(R"(
    <rooms><room id=" r" type="lab "/></rooms>
    <courses><course id="c " roomType=" lab"><lecture length=" 1" room="r "/></course></courses>)");
  CHECK(evaluate(problem, {{"c", 0, 0, 0, 1, "r"}}).valid);
  CHECK(contains(
      message_of<Error>([] { solve({.days = 1, .slots_per_day = 1, .rooms = {{.id = "r "}}}); }),
      "a space at one end"));
}

TEST_CASE("a no-break space parts the words of an ITC-2007 file like any other", "[io]") {
  const std::string clean = contents(source_file("tests/data/small.ectt"));
  std::string pasted;
  for (const char letter : clean) pasted += letter == ' ' ? "\u00A0" : std::string(1, letter);
  CHECK(io::to_aula_xml(io::parse_problem({"f", pasted})) ==
        io::to_aula_xml(io::parse_problem({"f", clean})));
}

TEST_CASE("problems and timetables survive writing and reading", "[io]") {
  const Scratch scratch;
  for (int seed = 0; seed < 100; ++seed) {
    const std::string xml = io::to_aula_xml(random_problem(seed, 3));
    REQUIRE(io::to_aula_xml(io::parse_problem({"f", xml})) == xml);
  }
  const Problem problem = parse("");
  const Timetable timetable{{"R&D <\"ñ\">", 3, 1, 2, 2, "a b"}, {"online", {}, 0, 0, 1, ""}};
  write_timetable(problem, timetable, scratch / "t.xml");
  CHECK(read_timetable(problem, scratch / "t.xml") == timetable);
}

TEST_CASE("a table must list each member of its struct once", "[io]") {
  using model::fields::lists_each_member_once;
  CHECK(lists_each_member_once<Pair<kWhole>>());
  CHECK_FALSE(lists_each_member_once<Pair<kLacking>>());
  CHECK_FALSE(lists_each_member_once<Pair<kRepeated>>());
}

TEST_CASE("baskets, hours, places and costs are read, and written as they came", "[io]") {
  const std::string xml = R"xml(<?xml version="1.0" encoding="UTF-8"?>
<problem format="aula-1" nrDays="2" slotsPerDay="4">
  <groups>
    <group id="g">
      <basket id="options" take="2" />
      <course id="c" basket="options" />
    </group>
  </groups>
  <distributions>
    <distribution type="MaxSum(1)" penalty="0" between="true" worst="true">
      <hours days="10" from="12:15" to="14:00" />
      <place start="2" room="r" course="c" index="0" elsewhere="true" weight="0" />
      <place />
      <cost id="time" />
    </distribution>
    <distribution type="SameDays" required="true" sameWeeks="true" />
  </distributions>
</problem>
)xml";
  const Problem problem = io::read_aula_problem(io::Document({"f", xml}));
  CHECK(io::to_aula_xml(problem) == xml);
  CHECK(problem.groups.at(0).baskets.at(0).take == 2);
  CHECK(problem.groups.at(0).courses.at(0).basket == "options");
  const Distribution& rule = problem.distributions.at(0);
  CHECK((rule.between && rule.worst && !rule.same_weeks));
  CHECK(rule.hours.at(0).from_time == "12:15");
  CHECK(rule.places.at(0).span.line == 12);
  CHECK(rule.places.at(0).weight == 0);
  CHECK(rule.places.at(1).weight == 1);
  CHECK(rule.costs.at(0).line == 14);
}

TEST_CASE("files stored by release 0.1 open whole", "[io]") {
  const Problem problem = read_problem(source_file("tests/data/everything-0.1.xml"));
  const Evaluation verdict = evaluate(
      problem, read_timetable(problem, source_file("tests/data/everything-0.1.solution.xml")));
  CHECK(verdict.valid);
  CHECK(verdict.cost == 31);
}

}  // namespace aula::test
