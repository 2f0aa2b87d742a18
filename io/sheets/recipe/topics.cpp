#include "io/sheets/recipe/topics.hpp"

namespace aula::io {

const std::vector<TopicWords>& topics() {
  using enum Topic;
  // clang-format off
  static const std::vector<TopicWords> kTopics{
    {HiddenRow, "hidden row", {{"counts", "hidden rows count like the others"}, {"skipped", "hidden rows are left out"}}},
    {MergedRow, "merged row", {{"skipped", "a heading, which says nothing"}}},
    {Totals, "totals", {{"counts", "an ordinary row"}, {"skipped", "a row of totals, which is left out"}}},
    {Date, "date", {{"date", "the date itself"}, {"day-month", "two numbers, the day's first"}, {"month-day", "two numbers, the month's first"}, {"number", "a number that got a date's format"}}},
    {RoundedNumber, "rounded number", {{"held", "what the cell holds"}, {"shown", "what is shown"}}},
    {FormattedNumber, "formatted number", {{"held", "the number that the cell holds"}, {"shown", "what is shown"}}},
    {DecimalComma, "decimal comma", {{"one id", "one id"}, {"list", "a list of two"}}},
    {ListColumns, "group columns", {{"list", "each column names a group, and all attend"}, {"one name", "together they name one group"}}},
    {HourColumns, "hour columns", {{"sum", "their sum is the hours a week"}, {"lectures", "each is the length of one lecture"}}},
    {DayColumns, "day columns", {{"notes", "nothing that Aula needs"}, {"available", "the only times at which lectures can be held"}, {"unavailable", "times at which none can be held"}, {"preferred", "the times that are preferred"}}},
    {SimilarNames, "similar names", {{"different", "they are two"}, {"same", "they are one"}}},
    {Spelling, "spelling", {{"different", "they are two"}, {"same", "they are one"}}},
    {GroupName, "group name", {{"own group", "a group of its own, which shares no students"}, {"part", "a part of that group, or of the first of them, which attends its lectures too"}}},
    {GroupList, "listed group", {{"one name", "one group"}, {"list", "several groups"}}},
    {CommaInGroups, "comma in groups", {{"list", "several groups"}, {"one name", "one group"}}},
    {ShortenedGroups, "shortened groups", {{"as written", "no; it is a name of its own"}, {"short", "yes; they all attend"}}},
    {GroupWord, "group word", {{"group", "a group of that name"}, {"all", "every group that the list names"}, {"none", "no group"}}},
    {Ditto, "ditto", {{"text", "a name"}, {"above", "what the cell above says"}}},
    {WhoseTimes, "whose times", {{"row", "only this row's lectures"}, {"teachers", "all lectures of the row's teachers"}, {"groups", "all lectures of the row's groups"}}},
    {CommaInRooms, "comma in rooms", {{"list", "a choice of rooms"}, {"one name", "one room"}}},
    {SlashInRooms, "slash in rooms", {{"one name", "one room"}, {"choice", "either of them"}, {"both", "both at once"}}},
    {TwoTeachers, "teacher name", {{"one name", "one teacher"}}},
    {CommaInTeachers, "comma in teachers", {{"list", "several teachers"}, {"one name", "one teacher, whose name has a comma"}}},
    {SlashInTeachers, "slash in teachers", {{"all", "they all attend"}, {"choice", "Aula picks one of them"}}},
    {TeachersOfBatches, "teachers of batches", {{"all", "they all attend every batch"}, {"one each", "each batch has one of them"}}},
    {TeacherWord, "teacher word", {{"teacher", "a teacher of that name"}, {"nobody", "nobody yet"}}},
    {NoTeacher, "no teacher", {{"nobody", "nobody"}}},
    {BlankGroups, "blank groups", {{"none", "no group takes it"}}},
    {BlankTeachers, "blank teachers", {{"below", "those of the course's later row"}, {"none", "nobody"}}},
    {BlankRooms, "blank rooms", {{"above", "those of the course's earlier row"}, {"any", "any room"}}},
    {NoRoomNamed, "no room named", {{"none", "no room; it is found elsewhere"}, {"any", "any of the rooms that the list names"}}},
    {BlankLectures, "blank lectures", {{"not held", "it is not held this term"}, {"one hour", "one lecture of an hour"}}},
    {MergedLectures, "merged lectures", {{"again", "each row has these lectures"}, {"shared", "the rows are one class, with all their teachers and groups"}}},
    {RepeatedRow, "repeated row", {{"more", "more lectures, which add to the first row's"}, {"slip", "a slip; it counts once"}}},
    {LikeRows, "like rows", {{"one course", "one course, whose students attend them all"}, {"classes", "a class for each teacher, and they may be side by side"}, {"batches", "batches, of which a student attends one"}}},
    {NumberOfLectures, "number of lectures", {{"length", "one lecture of so many slots"}, {"count", "so many lectures"}}},
    {NumberOfWeeks, "number of weeks", {{"that week", "only the week with that number"}, {"count", "so many weeks, from the first"}}},
    {OddHours, "odd hours", {{"periods", "hours go by the clock where they make whole periods, and else count periods"}}},
    {GivenTimes, "given times", {{"lengths", "they only tell the lengths"}, {"start", "a timetable to start from"}, {"fixed", "the lectures must stay there"}}},
    {RoomWord, "room word", {{"room", "a room of that name"}, {"no room", "it takes no room"}, {"any room", "any room will do"}}},
    {NumberInBrackets, "number in brackets", {{"penalty", "what each slot in that room costs"}, {"name", "part of the room's name"}}},
    {TypeWithoutRooms, "type without rooms", {{"unmet", "no room has it"}, {"ignored", "any room will do"}, {"one room", "there is one such room, which takes a lecture at a time"}}},
    {ListOfTypes, "list of types", {{"all", "a room of all these types"}, {"any", "a room of any of them"}}},
    {Elective, "elective", {{"may overlap", "it may overlap any other lecture of the group"}, {"choice", "it keeps clear of the group's compulsory lectures"}}},
    {OrderOfDays, "order of days", {{"as named", "as they are first named"}, {"usual", "as in a calendar"}}},
    {EarlyTime, "early time", {{"morning", "the morning"}, {"afternoon", "twelve hours later"}}},
    {RequiredWish, "required wish", {{"never", "no lecture may be held at this time"}, {"only", "the lectures must be held within this time"}}},
    {UnmatchedWish, "unmatched wish", {{"each", "it binds each that it names"}, {"nothing", "it binds nothing"}}},
    {RuleForNobody, "rule for nobody", {{"nobody", "it binds nobody"}, {"teachers", "it binds every teacher"}, {"groups", "it binds every group"}, {"courses", "it binds every course"}}},
    {SeveralSubjects, "several subjects", {{"alone", "each is judged alone"}, {"together", "all their lectures are judged as one"}}},
    {SeveralTags, "several tags", {{"within", "it holds within each tag"}, {"between", "it holds between the tags"}, {"both", "it holds among all their lectures"}}},
    {StricterRule, "stricter rule", {{"binds too", "both rules bind them"}, {"exception", "they are an exception to the stricter rule"}}},
  };
  // clang-format on
  return kTopics;
}

const TopicWords& words_of(Topic topic) {
  return topics().at(static_cast<std::size_t>(topic));
}

}  // namespace aula::io
