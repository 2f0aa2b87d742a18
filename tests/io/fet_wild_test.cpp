// FET 7's types, and the faults that FET forgives. All files here are synthetic.

#include <array>
#include <sstream>

#include "aula/aula.hpp"
#include "io/aula/writer.hpp"
#include "io/problem_file.hpp"
#include "io/timetable_file.hpp"
#include "model/clock.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace aula::test::wild {
namespace {

constexpr Cost kInvalid = -1;
constexpr Cost kBreach = 100'000;  // At the weight 10.

std::string xml(const std::string& name, const std::string& content) {
  return "<" + name + ">" + content + "</" + name + ">";
}

/// One element for each character.
std::string each(const std::string& name, std::string_view values) {
  std::string all;
  for (const char value : values) all += xml(name, {value});
  return all;
}

std::string named(const std::string& kind, std::string_view names) {
  std::string all;
  for (const char name : names) all += xml(kind, xml("Name", {name}));
  return all;
}

std::string ids(std::string_view digits) {
  return each("Activity_Id", digits);
}

/// From a day's letter and an hour's digit each, as in "A0 B3".
std::string slots(const std::string& list, const std::string& name = "Selected_Time_Slot") {
  std::string all;
  for (std::size_t at = 0; at < list.size(); at += 3)
    all += xml(name, xml("Day", {list[at]}) + xml("Hour", {list[at + 1]}));
  return all;
}

std::string rule(const std::string& type, const std::string& fields, int weight = 100) {
  return xml("Constraint" + type, xml("Weight_Percentage", std::to_string(weight)) + fields);
}

struct Lesson {
  std::string_view teachers, students, tags;
  int length;
};

/// The activities 1 to 6. The year Y has the groups G, of 10 students, and K, of 20.
constexpr auto kLessons = std::to_array<Lesson>({{"T", "G", "a", 2},
                                                 {"T", "G", "b", 1},
                                                 {"T", "K", "a", 1},
                                                 {"U", "Y", "c", 1},
                                                 {"", "", "b", 2},
                                                 {"", "", "", 2}});

/// Days A to D, hours 0 to 5, and rooms Q and R, which any activity may take. `rules` is on line 2.
std::string file_with(const std::string& rules, std::string_view active = "123456") {
  std::string activities;
  char id = '0';
  for (const Lesson& lesson : kLessons) {
    const bool is_active = active.find(++id) != std::string_view::npos;
    activities +=
        xml("Activity", xml("Id", {id}) + xml("Subject", "S") + each("Teacher", lesson.teachers) +
                            each("Students", lesson.students) + each("Activity_Tag", lesson.tags) +
                            xml("Duration", std::to_string(lesson.length)) +
                            xml("Active", is_active ? "true" : "false"));
  }
  const auto group = [](const char* name, const char* size) {
    return xml("Group", xml("Name", name) + xml("Number_of_Students", size));
  };
  const auto room = [](const char* name) {
    return xml("Room", xml("Name", name) + xml("Building", "B") + xml("Capacity", "99"));
  };
  return xml("fet", xml("Days_List", named("Day", "ABCD")) +
                        xml("Hours_List", named("Hour", "012345")) +
                        xml("Subjects_List", named("Subject", "S")) +
                        xml("Activity_Tags_List", named("Activity_Tag", "abc")) +
                        xml("Teachers_List", named("Teacher", "TU")) +
                        xml("Students_List",
                            xml("Year", xml("Name", "Y") + group("G", "10") + group("K", "20"))) +
                        xml("Activities_List", activities) +
                        xml("Buildings_List", named("Building", "B")) +
                        xml("Rooms_List", room("Q") + room("R")) +
                        xml("Time_Constraints_List", "\n" + rules + "\n") +
                        xml("Space_Constraints_List",
                            rule("SubjectPreferredRooms",
                                 xml("Subject", "S") + each("Preferred_Room", "QR"), 0)));
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(contains(text, from));
  return text.replace(text.find(from), from.size(), to);
}

Problem parsed(const std::string& text) {
  return io::parse_problem({"f.fet", text});
}

std::string restated(const std::string& text) {
  return io::to_aula_xml(parsed(text));
}

/// `places` is like "1A0 3B2R": an activity, its day, its hour and perhaps its room. The other
/// activities are inactive.
Cost cost_of(const std::string& rules, const std::string& places) {
  Timetable timetable;
  std::string active;
  std::istringstream words(places);
  for (std::string word; words >> word;) {
    active += word[0];
    timetable.push_back({.course = word.substr(0, 1),
                         .index = 0,
                         .day = word[1] - 'A',
                         .start = word[2] - '0',
                         .length = kLessons.at(word[0] - '1').length,
                         .room = word.substr(3)});
  }
  REQUIRE(evaluate(parsed(file_with("", active)), timetable).valid);
  const Evaluation verdict = evaluate(parsed(file_with(rules, active)), timetable);
  return verdict.valid ? verdict.cost : kInvalid;
}

void check_rule(const std::string& rules, const std::string& kept, const std::string& broken,
                Cost cost = kInvalid) {
  CAPTURE(rules, kept, broken);
  CHECK(cost_of(rules, kept) == 0);
  CHECK(cost_of(rules, broken) == cost);
}

std::string most_tags(const char* most) {
  return xml("Maximum_Allowed_Activity_Tags", most) + each("Activity_Tag", "abc");
}

}  // namespace

TEST_CASE("FET 7: rules on a person's days", "[io]") {
  check_rule(rule("TeacherMaxHoursDailyInInterval",
                  xml("Teacher", "T") + xml("Interval_Start_Hour", "2") +
                      xml("Interval_End_Hour", "4") + xml("Maximum_Hours_Daily", "1")),
             "1A1 2A4 3B2", "1A1 2A3");
  const std::string two_hours = xml("Activity_Tag", "a") + xml("Minimum_Hours_Daily", "2");
  const auto on_days = [&](const std::string& field) {
    return rule("TeachersActivityTagMinHoursDaily", two_hours + field);
  };
  check_rule(on_days(xml("Allow_Empty_Days", "true")), "1A0 3A5 2B0", "1A0 3B0 2B1");
  // U has nothing with the tag, and so needs no day with it.
  check_rule(on_days(xml("Minimum_Days_With_Tag", "1")), "1A0 4B0", "3A0 4B0");
  CHECK(cost_of(on_days(xml("Minimum_Days_With_Tag", "2")), "1A0 3A2 2B0") == kInvalid);
  CHECK(cost_of(on_days(xml("Allow_Empty_Days", "false")), "1A0") == kInvalid);
  check_rule(
      rule("TeachersMinGapsBetweenActivityTag", xml("Activity_Tag", "a") + xml("MinGaps", "2")),
      "1A0 2A2 3A4", "3A0 1A2");
  check_rule(rule("StudentsMaxActivityTagsPerDayFromSet", most_tags("1")), "2A0 3A1", "2A0 4A5");
  check_rule(rule("StudentsMaxActivityTagsPerDayFromSet", most_tags("2")), "2A0 3A1 4A2 1B0",
             "2A0 1A3 4A2");
  check_rule(rule("TeachersNoTwoConsecutiveDays", ""), "1A0 2D0 4B0", "1B0 2C5");
  check_rule(rule("TeachersMinGapsBetweenRoomChanges", xml("Min_Gaps_Between_Room_Changes", "1")),
             "1A0R 2A2 3A3Q", "1A0R 2A2Q");
}

TEST_CASE("FET 7: sets of slots, for people, activities and rooms", "[io]") {
  const auto [who, fields] = GENERATE(Catch::Generators::table<std::string, std::string>(
      {{"Teachers", ""}, {"Activities", ids("123")}, {"Rooms", ""}, {"Room", xml("Room", "R")}}));
  check_rule(rule(who + "PairOfMutuallyExclusiveTimeSlots",
                  fields + slots("A1", "First_Time_Slot") + slots("A2", "Second_Time_Slot")),
             "1A0R 4A2Q", "1A1R");
  check_rule(rule(who + "PairOfMutuallyExclusiveSetsOfTimeSlots",
                  fields + slots("A0 A1", "Selected_Time_Slot_in_First_Set") +
                      slots("A5 B0", "Selected_Time_Slot_in_Second_Set")),
             "2A5R 3B0R 1A2R", "1A1R 2B0R");
  for (const char* third : {"C0 C1", "B5 C0"}) {
    std::string sets = fields + xml("Maximum_Number_of_Occupied_Sets", "2");
    for (const char* set : {"A0 A1", "B0 B1", third})
      sets += xml("Selected_Set_of_Time_Slots", slots(set));
    check_rule(
        rule(who + (who == "Room" ? "Occupies" : "Occupy") + "MaxSetsOfTimeSlotsFromSelection",
             sets),
        "1A0R 2B0R 3B1R", "1A1R 2B1R 3C0R");
  }
  std::string sets = fields + xml("Maximum_Number_of_Occupied_Sets", "2");
  for (const char* set : {"A0", "A1 A2", "A3"})
    sets += xml("Selected_Set_of_Time_Slots", slots(set));
  check_rule(rule(who + "OccupyMaxSetsOfTimeSlotsFromSelection", sets), "1A1R 2A3R", "1A2R");
}

TEST_CASE("FET 7: an activity that is not first or last pays once", "[io]") {
  check_rule(rule("ActivityEndsStudentsDay", ids("4"), 10), "4A3 1A0 2B5 3A2", "4A0 1A1 2A4 3A5",
             kBreach);
  CHECK(cost_of(rule("ActivityEndsStudentsDay", ids("4"), 10), "4A5 1A1 2A3 3A4") == 0);
  check_rule(rule("ActivityEndsStudentsDay", ids("1"), 10), "1A0 3A2", "1A0 2A2", kBreach);
  check_rule(rule("ActivityBeginsStudentsDay", ids("4"), 10), "4B1 1A0 2B2", "4A5 1A1 3A0",
             kBreach);
  check_rule(rule("ActivitiesEndTeachersDay", xml("Activity_Tag", "a"), 10), "1A0 3B1 2B0 4A5",
             "1A0 3A2 2A3", 2 * kBreach);
  check_rule(rule("ActivitiesBeginTeachersDay", xml("Activity_Tag", "b")), "2A1 4A0 1A2",
             "3A0 2A5");
  // It may begin the day of one group and end that of the other.
  check_rule(rule("ActivityBeginsOrEndsStudentsDay", ids("4")), "1A0 4A3 2A2 3A5", "1A0 4A3 2A5");
  check_rule(rule("ActivitiesBeginOrEndTeachersDay", xml("Activity_Tag", "b")), "2A0 1A1 3A5",
             "3A0 2A1 1A4");
}

TEST_CASE("FET 7: rules between activities", "[io]") {
  check_rule(rule("ActivityPreferredDay", ids("1") + xml("Preferred_Day", "B"), 10), "1B4", "1A4",
             kBreach);
  check_rule(rule("ActivityTagsNotOverlapping", each("Activity_Tag", "abc"), 10), "2A0 5A0 1A2",
             "1A0 5A0", 2 * kBreach);
  check_rule(
      rule("TwoSetsOfActivitiesOrdered",
           xml("First_Activities_Ids_Set", ids("12")) + xml("Second_Activities_Ids_Set", ids("56")),
           10),
      "2A0 1A1 6A3 5B0", "2A0 1B0 5A3 6B1", 2 * kBreach);
  check_rule(rule("ActivitiesMaxHourlySpan", ids("125") + xml("MaxHourlySpan", "3")), "1A1 2A3 5B2",
             "1A1 2A3 5B3");
  check_rule(rule("ActivitiesOverlapCompletelyOrDoNotOverlap", ids("156")), "1A0 5A0 6A2",
             "1A4 5A3");
  const auto within = [](const char* days, const char* circular) {
    return rule("MaxDaysBetweenEachPairOfConsecutiveActivities",
                ids("123") + xml("MaxDays", days) + xml("Circular", circular));
  };
  check_rule(within("1", "false"), "1A0 2C0 3B0", "1A0 2D0 3B0");
  check_rule(within("2", "true"), "1A0 2C0", "1A0 2B0");
}

TEST_CASE("FET 7: counts in selected slots", "[io]") {
  check_rule(rule("ActivitiesOccupyMinTimeSlotsFromSelection",
                  ids("15") + slots("A0 A1 A2 B0") + xml("Min_Number_of_Occupied_Time_Slots", "3")),
             "1A0 5B0", "1A0 5A0");
  const auto two_at_once = [](const char* may_be_empty) {
    return rule("ActivitiesMinSimultaneousInSelectedTimeSlots",
                ids("256") + slots("A1") + xml("Min_Number_of_Simultaneous_Activities", "2") +
                    xml("Allow_Empty_Slots", may_be_empty));
  };
  check_rule(two_at_once("false"), "2A1 5A0", "2B1 5B0");
  check_rule(two_at_once("true"), "2B1 5B0", "2B1 5A0");
  CHECK(cost_of(two_at_once("true"), "2A1 5A0 6B0") == 0);
  check_rule(rule("ActivitiesMaxTotalNumberOfStudentsInSelectedTimeSlots",
                  ids("13") + slots("A1 A2 A3") + xml("Max_Total_Number_of_Students", "10")),
             "1A1 3A0", "3A3");
  check_rule(rule("ActivitiesMaxActivityTagsFromSetInSelectedTimeSlots",
                  ids("123") + slots("A1 B0") + most_tags("1")),
             "1A0 3B0 2A2", "1A0 2B0");
}

TEST_CASE("FET 7: who uses a room, and for what", "[io]") {
  const std::string both = xml("Teacher", "T") + xml("Room", "R");
  check_rule(
      rule("TeacherRoomNotAvailableTimes", both + slots("A0 A1 A2", "Not_Available_Time"), 10),
      "1A0Q 5A0R 2A3R", "1A0R 2A2R", 3 * kBreach);
  check_rule(rule("TeacherMaxActivitiesInRoom", both + xml("Max_Activities_In_Room", "1")),
             "1A0R 2B0Q 3C0Q", "1A0R 2B0R");
  check_rule(rule("RoomsMaxActivitiesPerTeacher", xml("Max_Activities_Per_Teacher", "1")),
             "1A0R 2B0Q 4C0Q", "2B0Q 3C0Q");
  check_rule(rule("RoomMaxActivityTagsPerDayFromSet", xml("Room", "R") + most_tags("1")),
             "1A0R 3A2R 2B0R 4A3Q", "1A0R 2A5R");
  check_rule(rule("RoomsMaxActivityTagsPerWeekFromSet", most_tags("2")), "1A0Q 2B0Q 4C0R",
             "1A0Q 2B0Q 4C0Q");
}

TEST_CASE("FET 7: rules on the rooms of a building", "[io]") {
  check_rule(rule("RoomMaxActivitiesPerTeacher", xml("Room", "R") +
                                                     xml("Max_Activities_Per_Teacher", "2") +
                                                     xml("Keep_Same_Room_In_A_Building", "true")),
             "1A0R 2B0R 3C0 4D0Q", "1A0R 2B0Q");
  // Breaks leave A0 to A3, and both rooms are closed at A3, but only one at A2.
  std::string breaks = "A4 A5";
  for (const char day : {'B', 'C', 'D'}) {
    for (char hour = '0'; hour < '6'; ++hour) breaks += {' ', day, hour};
  }
  check_rule(
      rule("BuildingMinOneActivityInEachAvailableTimeSlot", xml("Building", "B")) +
          rule("BreakTimes", slots(breaks, "Break_Time")) +
          rule("RoomNotAvailableTimes", xml("Room", "Q") + slots("A2 A3", "Not_Available_Time")) +
          rule("RoomNotAvailableTimes", xml("Room", "R") + slots("A3", "Not_Available_Time")),
      "1A0Q 2A2R", "1A0Q 2A2");
}

TEST_CASE("FET 7: a case that no rule states exactly is refused by name and line", "[io]") {
  const auto [type, fields, weight, cause] =
      GENERATE(Catch::Generators::table<std::string, std::string, int, std::string>({
          {"TeachersMaxRoomChangesPerDay", "", 100, "does not know"},
          {"RoomOfOnesOwn", "", 100, "does not know"},
          {"TeachersMaxHoursDailyInInterval", "", 90, "must have the weight 100"},
          {"ActivitiesMaxHourlySpan", ids("12"), 90, "below 100%"},
          {"ActivityBeginsOrEndsStudentsDay", ids("1"), 90, "below 100%"},
          {"MaxDaysBetweenEachPairOfConsecutiveActivities", ids("12"), 90, "below 100%"},
          {"ActivitiesOverlapCompletelyOrDoNotOverlap", ids("12"), 100, "different durations"},
          {"TeachersMinGapsBetweenRoomChanges", xml("Min_Gaps_Between_Room_Changes", "2"), 100,
           "more than one gap"},
      }));
  const std::string text = file_with(rule(type, fields, weight));
  const std::string message = message_of<Error>([&] { parsed(text); });
  CAPTURE(message);
  CHECK(message.starts_with("f.fet:2: "));
  CHECK(contains(message, "Constraint" + type));
  CHECK(contains(message, cause));
}

TEST_CASE("FET 7: long names give the clock, and stand in for names like D1", "[io]") {
  const auto entry = [](const char* kind, const char* name, const char* long_name) {
    return xml(kind, xml("Name", name) + xml("Long_Name", long_name));
  };
  const std::string text = xml(
      "fet", xml("Days_List", entry("Day", "D1", "Monday") + entry("Day", "D2", "Tuesday")) +
                 xml("Hours_List", entry("Hour", "H1", "08:00") + entry("Hour", "H2", "09:30")) +
                 xml("Subjects_List", entry("Subject", "S", "Algebra")) +
                 xml("Activities_List",
                     xml("Activity", xml("Id", "1") + xml("Subject", "S") + xml("Duration", "1"))));
  const Problem problem = parsed(text);
  CHECK(problem.calendar.day_names == std::vector<std::string>{"Monday", "Tuesday"});
  CHECK(model::Clock(problem).hours(1, 1) == "09:30-11:00");
  CHECK(problem.courses[0].name == "Algebra");
  const Placement lecture{.course = "1", .index = 0, .day = 1, .start = 1};
  CHECK(contains(io::to_text(problem, {lecture}, {}), "Day>D2<"));

  CHECK(parsed(changed(text, "Tuesday", "")).calendar.day_names[0] == "D1");
  CHECK(parsed(changed(text, "D2", "Tue")).calendar.day_names[1] == "Tue");
  CHECK(parsed(changed(text, "09:30", "late")).calendar.slot_names[1] == "late");
  CHECK(parsed(changed(changed(text, "H1", "7:00"), "H2", "8:00")).calendar.first_slot == "07:00");
}

TEST_CASE("FET in the wild: a name that is defined again changes nothing", "[io]") {
  const auto [list, again] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"Subjects_List", named("Subject", "S")},
      {"Activity_Tags_List", named("Activity_Tag", "a")},
      {"Teachers_List", named("Teacher", "T")},
      {"Buildings_List", named("Building", "B")},
      {"Rooms_List", xml("Room", xml("Name", "Q") + xml("Capacity", "1"))},
  }));
  const std::string plain = file_with("");
  const std::string end = "</" + list + ">";
  CHECK(restated(changed(plain, end, again + end)) == restated(plain));
  CHECK(restated(changed(plain, end, end + xml(list, again))) == restated(plain));
}

TEST_CASE("FET in the wild: of a repeated field the last counts, but any false deactivates",
          "[io]") {
  const auto apart = [](const std::string& more) {
    return cost_of(rule("MinGapsBetweenActivities", ids("23") + xml("MinGaps", "1") + more, 10),
                   "2A0 3A1");
  };
  CHECK(apart(xml("MinGaps", "3")) == 3 * kBreach);
  CHECK(apart(xml("Weight_Percentage", "20")) == 2 * kBreach);
  CHECK(apart(xml("Active", "true") + xml("Active", "true")) == kBreach);
  CHECK(apart(xml("Active", "true") + xml("Active", "false")) == 0);
  CHECK(apart(xml("Active", "false") + xml("Active", "true")) == 0);
  CHECK(apart(xml("Active", "False")) == kBreach);
  check_rule(rule("ActivityPreferredRoom", ids("12") + each("Room", "QR"), 10), "1A0Q 2B0R",
             "1A0R 2B0Q", kBreach);

  const std::string off = xml("Active", "false");
  CHECK(restated(changed(file_with("", "23456"), off, off + xml("Active", "true"))) ==
        restated(file_with("")));
  const std::string two_days = ids("1") + xml("Day", "A") + xml("Preferred_Day", "B");
  CHECK(message_of<Error>([&] { parsed(file_with(rule("ActivityPreferredDay", two_days))); }) ==
        "f.fet:2: <Preferred_Day> contradicts <Day>");
}

TEST_CASE("FET in the wild: a wish for rooms of something undefined binds nothing", "[io]") {
  const auto [type, fields] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"ActivityTagPreferredRoom", xml("Activity_Tag", "z")},
      {"ActivityTagPreferredRooms", xml("Activity_Tag", "")},
      {"SubjectPreferredRoom", xml("Subject", "z")},
      {"SubjectActivityTagPreferredRoom", xml("Subject", "S") + xml("Activity_Tag", "z")},
      {"TeacherHomeRoom", xml("Teacher", "z")},
      {"StudentsSetHomeRooms", xml("Students", "z")},
  }));
  const Problem problem = parsed(file_with(rule(type, fields + xml("Room", "R"))));
  CHECK(io::to_aula_xml(problem) == restated(file_with("")));
  REQUIRE(problem.warnings.size() == 1);
  CHECK(problem.warnings[0].line == 2);
}

TEST_CASE("FET in the wild: unknown ids, empty names, split lists and no capacity", "[io]") {
  const std::string with_unknown = rule("ActivitiesSameStartingDay", ids("192"), 10);
  check_rule(with_unknown, "1A0 2A2", "1A0 2B2", kBreach);
  CHECK(parsed(file_with(with_unknown)).warnings.size() == 1);
  CHECK(message_of<Error>([] { parsed(file_with(rule("ActivityEndsStudentsDay", ids("9")))); }) ==
        "f.fet:2: no activity has the id 9");

  const std::string plain = file_with("");
  const Problem nameless =
      parsed(changed(changed(plain, "<Name>U<", "<Name><"), "<Teacher>U<", "<Teacher><"));
  CHECK(nameless.courses[3].teachers.at(0).id == "teacher");
  CHECK(parsed(changed(plain, xml("Capacity", "99"), "")).rooms[0].capacity == 30'000);

  const std::string split = changed(plain, "</Activity><Activity>",
                                    "</Activity></Activities_List><Activities_List><Activity>");
  const Problem problem = parsed(split);
  CHECK(io::to_aula_xml(problem) == restated(plain));
  const Timetable timetable = solve(problem).timetable;
  CHECK(io::parse_timetable(problem, {"t", io::to_text(problem, timetable, {})}).timetable ==
        timetable);
}

TEST_CASE("FET in the wild: a stored file keeps its meaning", "[io]") {
  const Problem problem = read_problem(source_file("tests/data/wild-0.3.fet"));
  CHECK(model::Clock(problem).hours(0, 1) == "08:00-09:00");
  // All four activities fill one morning, so of the two that should end it, one does not.
  for (const Problem& same : {problem, io::parse_problem({"again", io::to_aula_xml(problem)})}) {
    const auto result = solve(same);
    CHECK(result.status == Status::Optimal);
    CHECK(result.cost == 950'000 + 500'000);
  }
}

}  // namespace aula::test::wild
