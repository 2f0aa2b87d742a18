#include "io/sheets/cells/columns.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/sheets/cells/words.hpp"

namespace aula::io {
namespace {

// clang-format off
constexpr auto kWeekColumns = std::to_array<Column>({
  {"Days", "Weekday|Day of week", "Mon-Fri, a list in any language, or dates such as 2027-06-01 to 2027-06-14. Blank: as in the row above"},
  {"From", "Start|Start time|Begin|Opens", "When the first slot begins: 08:00"},
  {"To", "End|End time|Until|Closes", "When the last slot ends: 17:00"},
  {"Slot minutes", "Minutes|Period minutes|Slot length|Period length", "How long a slot lasts. Blank in a short row: the row is one period"},
  {"Break minutes", "Break", "Between this row's slots"},
  {"Hour minutes", "Teaching hour|Academic hour|Minutes in an hour", "45 if an hour of teaching means a period of 45 minutes. Blank: hours go by the clock"},
  {"Weeks", "Term weeks", "How many the term has"},
  {"Name", "Title", "Of the timetable"},
});

constexpr auto kRoomColumns = std::to_array<Column>({
  {"Room", "!Code|!Room code|!Room id|!Id|Room no|Room number|Classroom|Venue|Location", "Its id, by which other sheets name it"},
  {"Name", "Room name|Description|Room", "What is shown"},
  {"Seats", "Capacity|Size|Places|Room capacity|Seating capacity", "Blank: unlimited"},
  {"Type", "Room type|Kind|Category", "Such as lab; it may have several"},
  {"Features", "Equipment|Facilities", "Such as: projector, computers"},
  {"Building", "Site|Campus|Block", "For travel times"},
  {"Made of", "", "For a row that stands for several rooms at once: A1 or A2; Lab"},
});

constexpr auto kTravelColumns = std::to_array<Column>({
  {"From", "From building|Building", "A building"},
  {"To", "To building", "Another building"},
  {"Minutes", "Travel minutes|Time|Travel time", "How long it takes, either way unless the way back has a row too"},
});

constexpr auto kTeacherColumns = std::to_array<Column>({
  {"Teacher", "!Id|!Code|!Teacher id|!Staff id|Lecturer|Instructor|Professor|Staff|Faculty|Tutor|Initials", "An id, by which other sheets name them"},
  {"Name", "Full name|Teacher name|Lecturer name|Instructor name|Teacher|Lecturer|Instructor", "What is shown; other sheets may use it too"},
  {"Max hours", "Max load|Max hours a week|Max hours per week|Max weekly hours", "The most they teach in a week"},
  {"Min hours", "Min load|Min hours a week|Min hours per week|Min weekly hours", "The least"},
  {"Max hours a day", "Max hours per day|Max daily hours|Daily limit", "The most they teach in a day"},
});

constexpr auto kCourseColumns = std::to_array<Column>({
  {"Course", "!Code|!Course code|!Course id|!Subject code|!Module code|!Id|Course no|Course number|Subject|Module|Activity|Class", "Its id. Further rows with the same id add lectures"},
  {"Name", "Title|Course name|Course title|Subject name|Module name|Module title|Course|Subject|Module", "What is shown"},
  {"Teachers", "Lecturer|Instructor|Professor|Staff|Faculty|Tutor|Taught by|Teacher name|Lecturer name|Instructor name|Faculty name", "T1, T2 both attend; T1 or T2 is a choice; T1 / T2 is one for each batch"},
  {"Groups", "Class|Classes|Cohort|Student group|Student set", "Who takes it. Rows with other groups are courses of their own"},
  {"Section", "", "As in the groups sheet"},
  {"Elective", "Optional", "As in the groups sheet"},
  {"Basket", "", "As in the groups sheet"},
  {"Students", "Size|Enrolment|Enrollment|Enrolled|Capacity|Class size|Seats|Number of students|No of students|Strength", "How many need a seat. Blank: those of its groups"},
  {"Lectures", "", "Their lengths: 2+1, 2x90 min, or a choice such as 3 or 2+1. 0: not held"},
  {"Number of lectures", "Sessions|Lessons|Meetings|Sessions per week|Lectures per week|Lectures a week|Lectures/week|Sessions/week|No of lectures|Lessons per week|Meetings per week|Classes per week|Times per week", "In place of Lectures: how many there are, each of an hour unless Length says otherwise"},
  {"Hours", "Hours a week|Hours per week|Hours/week|Weekly hours|Contact hours|Hrs|Hrs/week", "In place of Lectures: hours a week, one at a time unless Length says otherwise"},
  {"Length", "Duration", "Of each lecture; Lectures is then their number"},
  {"Patterns", "Meeting pattern|Day pattern", "The days that it may meet on, at one hour: MWF or TTh"},
  {"Batches", "", "Into how many the students are divided; each batch has this row's lectures"},
  {"Weeks", "Week pattern", "odd, even, every other week, or weeks 1-6. Blank: all"},
  {"Room type", "Type of room", "lab, lab or studio, or none. Blank: any, a plain room first"},
  {"Features", "Equipment|Room features|Facilities", "What the room must have"},
  {"Rooms", "Venue|Location|Classroom", "A1, A2 (3) is a choice, with a penalty for each slot in A2; A1 + A2 takes both"},
  {"Room count", "Rooms at once|Number of rooms", "How many rooms each lecture takes at once"},
  {"Held with", "Cross-listed with|Cross-listed as", "The course that this is another code of: the two are one class"},
  {"Load", "Load share|Teacher load", "What the row counts towards each teacher's weekly hours: 3; 1, or 75%; 25%"},
  {"Room optional", "", "yes if a lecture may also go without a room"},
  {"Tags", "", "Labels by which wishes and rules pick out this row's lectures"},
  {"Priority", "", "Higher numbers are placed first when not everything fits"},
  {"Fixed day", "", "Pins this row's lectures; may list one for each"},
  {"Fixed start", "Fixed time", "The same"},
  {"Fixed room", "", "The same"},
  {"Day", "Weekday", "With Start and End: a lecture of that length, and where it was last time"},
  {"Start", "Start time", "See Day"},
  {"End", "End time", "See Day"},
  {"Period numbers", "", "In place of Start and End: 5, 6 or 5-6"},
  {"Parallel", "", "Courses with the same label here are held at the same times"},
  {"Slots", "", "In place of Lectures: slots a week, which Aula cuts into at most one lecture a day"},
  {"Min daily", "", "The shortest of those"},
  {"Max daily", "", "The longest"},
});

constexpr auto kGroupColumns = std::to_array<Column>({
  {"Group", "!Id|!Code|!Group id|Class|Classes|Cohort|Student group", "Students who take the same courses. It may have several rows"},
  {"Name", "Group name|Description|Group", "What is shown"},
  {"Students", "Size|Number of students|Strength", "How many there are"},
  {"Courses", "Subject|Module", "These never overlap. With A or B, any one of those sections will do"},
  {"Elective", "Optional", "yes if a student takes one of them or none; any 2 if each takes two. They never overlap compulsory courses"},
  {"Basket", "", "A name for the electives that a student chooses from, where a group has several such sets"},
  {"Section", "", "The part of the group that takes them, such as A. Blank: all of it"},
});

constexpr auto kEnrolmentColumns = std::to_array<Column>({
  {"Student", "!Student id|!Student number|!Student no|!Id|Student name", "Somebody who belongs to no group. They may have several rows"},
  {"Name", "Student name", "Stands in for a blank Student"},
  {"Courses", "Course code|Course id|Subject|Module|Exam", "Each overlap of two of their lectures is a conflict, and costs 1"},
});

constexpr auto kWishColumns = std::to_array<Column>({
  {"Penalty", "Cost|Weight|Wish", "never, only, a cost for each slot then, or prefer 3 for a cost at all other times"},
  {"Teacher", "Lecturer|Instructor|Professor|Staff|Tutor", "A wish binds the lectures that match every cell; with all blank, every lecture"},
  {"Group", "Class|Classes|Cohort", "The same"},
  {"Course", "Subject|Module", "The same"},
  {"Tag", "", "The same"},
  {"Room", "Venue", "Alone: the room's own times. With others: only their lectures in it pay"},
  {"Days", "Weekday", "Blank: every day"},
  {"From", "Start|Start time", "Blank: from the start of the day"},
  {"To", "End|End time|Until", "Blank: to its end"},
  {"Period numbers", "Period", "In place of From and To: 5, 6 or 5-6"},
  {"Required", "", "yes in place of never or only; Aula asks which"},
});

constexpr auto kRuleColumns = std::to_array<Column>({
  {"Rule", "Constraint", "One of those listed below"},
  {"Limit", "Value", "Its number, length or time of day"},
  {"Penalty", "Cost|Weight", "required, or a cost for each unit by which it is broken"},
  {"Groups", "Class|Classes|Cohort", "Whom it binds: a list, or all"},
  {"Teachers", "Lecturer|Instructor|Professor|Staff|Tutor", "The same"},
  {"Courses", "Subject|Module", "The same, in their order if that matters; Biology #2 is one lecture"},
  {"Tags", "", "The same: all lectures with the tag"},
  {"Except", "Exception", "Those whom a rule for all leaves out"},
  {"With tag", "", "Counts only their lectures with this tag"},
  {"Together", "", "yes judges all that the row names as one; between relates them to each other; worst charges only the worst off"},
  {"Days", "", "When the rule looks"},
  {"From", "Start", "The same"},
  {"To", "End|Until", "The same"},
  {"Times", "", "Several such times: Mon 09:00-11:00; Fri"},
  {"Per", "", "day, week, worst day, or a run of days such as 5 days"},
  {"Days allowed", "", "On so many days the limit may be broken"},
  {"Rooms", "", "For the rule 'in rooms'"},
  {"Name", "", "What messages call it"},
  {"Literal", "", "yes takes the rule just as aula-1 defines it, without exceptions"},
  {"Required", "", "yes in place of a penalty"},
});

constexpr auto kTimeColumns = std::to_array<Column>({
  {"Available", "Availability|Available times", "The only times for lectures: Mon 09:00-12:00; Wed"},
  {"Unavailable", "Not available|Day off|Days off|Free day", "Times without lectures"},
  {"Preferred", "Preferred times|Preferred hours|Preferred days", "Each slot at another time costs 1"},
});

constexpr auto kMappingColumns = std::to_array<Column>({
  {"Heading", "Their column|Header", "One of your own headings"},
  {"Means", "Column|Meaning", "The column that it stands for, or Notes to ignore it"},
  {"Sheet", "Tab", "Where; blank for any sheet"},
});
// clang-format on

std::vector<Column> as_list(std::span<const Column> columns) {
  return {columns.begin(), columns.end()};
}

std::vector<Column> with_times(std::span<const Column> columns) {
  std::vector<Column> all = as_list(columns);
  all.insert(all.end(), kTimeColumns.begin(), kTimeColumns.end());
  return all;
}

bool is_listed(std::string_view column, std::initializer_list<std::string_view> columns) {
  return std::ranges::count(columns, column) > 0;
}

}  // namespace

const std::vector<SheetLayout>& sheet_layouts() {
  static const std::vector<SheetLayout> kLayouts{
      {"week", "periods|bell times|calendar", "A row is some days and their hours, or one period",
       as_list(kWeekColumns)},
      {"rooms", "classrooms|venues", "A row is a room", with_times(kRoomColumns)},
      {"teachers", "lecturers|instructors|staff|professors", "A row is a teacher",
       with_times(kTeacherColumns)},
      {"courses", "subjects|modules", "A row is a course, or more lectures of one",
       with_times(kCourseColumns)},
      {"groups", "cohorts", "A row is some courses that a group takes", with_times(kGroupColumns)},
      {"enrolments", "enrollments|enrolment|enrollment|registrations",
       "A row is a student and some of their courses", as_list(kEnrolmentColumns)},
      {"wishes", "availability|preferences",
       "A row is a time that is ruled out, asked for, or costs something",
       with_times(kWishColumns)},
      {"rules", "constraints", "A row is a rule", as_list(kRuleColumns)},
      {"travel", "travel times", "A row is the way between two buildings", as_list(kTravelColumns)},
      {"columns", "mapping", "A row says what one of your own headings means",
       as_list(kMappingColumns)}};
  return kLayouts;
}

const SheetLayout& layout_of(std::string_view sheet) {
  return *std::ranges::find(sheet_layouts(), sheet, &SheetLayout::name);
}

bool is_sheet_name(std::string_view name) {
  return std::ranges::count(sheet_layouts(), name, &SheetLayout::name) > 0;
}

std::string_view sheet_called(const std::string& title) {
  for (const SheetLayout& layout : sheet_layouts()) {
    for (const std::string& name : split_at(layout.other_names, '|')) {
      if (is_one_of(title, {layout.name, simplified(name)})) return layout.name;
    }
  }
  return "";
}

bool adds_up(std::string_view column) {
  return is_listed(column, {"Teachers", "Groups", "Courses", "Rooms", "Tags", "Features", "Hours",
                            "Available", "Unavailable", "Preferred"});
}

bool is_recent(std::string_view column) {
  return is_listed(column, {"Available", "Unavailable", "Preferred", "Max hours a day", "Day",
                            "Start", "End", "Period numbers", "Parallel", "Basket", "Hour minutes",
                            "Patterns", "Held with", "Load"});
}

}  // namespace aula::io
