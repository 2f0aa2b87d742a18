#pragma once

// A problem as its author states it: plain data that mirrors the aula-1 format (docs/formats.md).
// Nothing is checked until it is solved, evaluated or written. Later releases may append members,
// so initialise by name. Each `line` is where the part stood in its file, or 0.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace aula {

using Cost = std::int64_t;

/// The id of a teacher, course or group that is defined elsewhere in the problem.
struct Reference {
  Reference(std::string target, int source_line = 0) : id(std::move(target)), line(source_line) {}
  Reference(const char* target) : id(target) {}

  std::string id;
  int line = 0;
};

/// The same run of slots on some days.
struct Span {
  std::string days{};  ///< One '0' or '1' for each day; empty means every day.
  int start = 0;
  std::optional<int> length{};  ///< To the end of the day when absent.
  int line = 0;
};

/// A price for each slot of the span that a lecture covers.
struct TimePenalty {
  Span span{};
  Cost penalty = 0;
  std::string room{};  ///< When given, only lectures held in this room pay.
};

/// The clock times of one slot, such as "08:00" and "08:45".
struct Period {
  std::string start{};
  std::string end{};
  int line = 0;
};

struct Calendar {
  std::vector<std::string> day_names{};
  std::string first_slot{};
  std::optional<int> slot_minutes{};
  std::vector<Span> unavailable{};
  std::vector<TimePenalty> times{};
  int line = 0;
  /// Bell times, one for each slot, in place of `first_slot` and `slot_minutes`.
  std::vector<Period> periods{};
  std::optional<int> weeks{};  ///< In the term; by default up to the last that a lecture names.
  /// What the slots are called, one for each, where the calendar tells no time.
  std::vector<std::string> slot_names{};
};

/// How long it takes from one building to another, and back unless that is given too.
struct Travel {
  std::string from_building{};
  std::string to_building{};
  int minutes = 0;
  int line = 0;
};

struct RoomSet {
  std::vector<Reference> rooms{};
  int line = 0;
};

struct Room {
  std::string id{};
  std::string name{};
  std::optional<int> capacity{};  ///< Unlimited when absent.
  std::string type{};
  std::string building{};
  std::vector<Span> unavailable{};
  std::vector<TimePenalty> times{};
  int line = 0;
  /// Makes it a virtual room: a lecture in it takes one real room of each set, all different. Any
  /// number of lectures may be in a virtual room at once.
  std::vector<RoomSet> sets{};
  std::vector<std::string> features{};  ///< Each also counts as a type of the room.
};

struct Teacher {
  std::string id{};
  std::string name{};
  std::vector<Span> unavailable{};
  std::vector<TimePenalty> times{};
  int line = 0;
};

/// Towards the teacher's weekly load, each slot counts `share` parts `of` one.
struct LoadShare {
  std::string teacher{};
  int share = 1;
  int of = 1;
  int line = 0;
};

/// One lecture of a course; `day`, `start` and `room` each pin that part.
struct Lecture {
  int length = 1;
  std::string room_type{};
  std::optional<int> day{};
  std::optional<int> start{};
  std::string room{};
  int line = 0;
  std::vector<std::string> tags{};  ///< Beside those of its course.
  /// What its room must have, beside what its course asks for.
  std::vector<std::string> features{};
  std::optional<int> room_count{};  ///< In place of its course's.
  /// If either list has any, the two take the place of both of its course's.
  std::vector<Reference> teachers{};
  std::vector<Reference> teacher_choices{};
  std::string weeks{};  ///< In place of its course's.
  /// The students are divided into `batches` equal parts, and only part `batch` (from 1) attends.
  int batch = 1;
  int batches = 1;
  /// If `room` is virtual, these may pin its real rooms: one of each set, in order.
  std::vector<Reference> real_rooms{};
  std::vector<LoadShare> loads{};  ///< Each in place of its course's for that teacher.
};

/// One way to cut a course into parts that fall on different days.
struct Split {
  std::vector<int> lengths{};
  int line = 0;
  /// Makes it a meeting pattern: the parts fall on these days, in order, and begin at one hour. One
  /// '0' or '1' for each day.
  std::string days{};
  std::optional<int> start{};  ///< That hour, if it is not free.
};

/// A room that a course may use, and the price of each slot spent there.
struct RoomChoice {
  std::string id{};
  Cost penalty = 0;
  int line = 0;
};

/// A span that may hold all of a course's lectures, and its price.
struct Block {
  Span span{};
  Cost penalty = 0;
};

/// Has `lectures`, or `splits`, or `slots` with its daily range, or no lectures at all.
struct Course {
  std::string id{};
  std::string name{};
  int students = 0;
  int priority = 0;
  std::string room_type{};  ///< Empty for any type; "none" for no room.
  std::vector<Reference> teachers{};
  std::vector<Lecture> lectures{};
  std::vector<Split> splits{};
  std::optional<int> slots{};
  std::optional<int> min_daily{};
  std::optional<int> max_daily{};
  std::vector<RoomChoice> rooms{};
  std::vector<Block> blocks{};
  std::vector<Span> unavailable{};
  std::vector<TimePenalty> times{};
  int line = 0;
  std::vector<std::string> tags{};  ///< Labels by which rules pick out its lectures.
  bool room_optional = false;       ///< Whether a lecture may also go without a room.
  /// What its rooms must have.
  std::vector<std::string> features{};
  int room_count = 1;  ///< The rooms that each lecture takes at once.
  /// The solver picks one of these, who joins `teachers` for all the lectures.
  std::vector<Reference> teacher_choices{};
  /// "odd", "even", a list such as "1-3,5", or "either": odd or even, as the solver picks for each
  /// lecture. Empty for every week.
  std::string weeks{};
  std::vector<LoadShare> loads{};
  /// Makes it a further code of that course: the two are one class, and must have the same
  /// lectures.
  std::string held_with{};
};

struct GroupCourse {
  std::string id{};
  bool elective = false;  ///< Whether it may overlap the group's other courses.
  std::string section{};
  int line = 0;
  std::string basket{};  ///< Empty if every student of its section takes it.
};

/// Courses of a group from which each student chooses.
struct Basket {
  std::string id{};
  std::optional<int> take{};  ///< One or none when absent.
  int line = 0;
  bool any_one = false;  ///< The group needs just one of them, whichever suits it best.
};

struct Group {
  std::string id{};
  std::string name{};
  std::vector<GroupCourse> courses{};
  std::vector<Span> unavailable{};
  std::vector<TimePenalty> times{};
  int line = 0;
  std::vector<Basket> baskets{};
};

/// Somebody with a list of courses. These may overlap, unless a rule for each student objects.
struct Student {
  std::string id{};
  std::vector<Reference> courses{};
  int line = 0;
};

/// One listed lecture of a course or, without an index, all of them.
struct LectureReference {
  std::string course{};
  std::optional<int> index{};
  int line = 0;
};

/// The same clock times, such as "12:15" to "14:00", on some days.
struct Hours {
  std::string days{};  ///< As in Span.
  std::string from_time{};
  std::string to_time{};
  int line = 0;
};

/// What a lecture adds to a sum if it starts in the span, and in the room if one is given.
struct PlaceWeight {
  Span span{};
  Cost weight = 1;
  std::string room{};
  std::string course{};        ///< When given, only this course's lectures count.
  std::optional<int> index{};  ///< When given, only this one of them does.
  bool elsewhere = false;      ///< Counts the lectures that are not there.
};

/// A rule such as "MaxDayLength(7)". With no subjects it applies to all of its default kind.
struct Distribution {
  std::string type{};
  bool required = false;
  Cost penalty = 0;
  std::vector<Reference> groups{};
  std::vector<Reference> teachers{};
  std::vector<Reference> courses{};
  int line = 0;
  std::vector<LectureReference> lectures{};
  std::vector<Reference> tags{};  ///< Each stands for all the lectures that have it.
  std::string with_tag{};         ///< Leaves each subject only its lectures with this tag.
  /// Judges all that is named as one subject. Relations between named courses always do.
  bool together = false;
  /// How a limit meets the week: "day" (each day), "week" (their sum) or "worstDay". Empty for the
  /// rule's usual one.
  std::string per{};
  /// Counts the days that break the limit, whatever by, and allows this many.
  std::optional<int> days_allowed{};
  std::vector<Span> slots{};       ///< The slots that the rule looks at; all if there are none.
  std::vector<Reference> rooms{};  ///< For InRooms.
  std::string name{};              ///< What messages and costs call it, in place of its type.
  /// Those of its default kind that a rule without subjects leaves out.
  std::vector<Reference> exempt{};
  /// Judges each section of a group on its own, for the types that otherwise add them up.
  bool per_section = false;
  bool between = false;               ///< Relates the named groups, teachers or tags to each other.
  bool same_weeks = false;            ///< Relates only lectures that have a week in common.
  bool worst = false;                 ///< Only the subject with the largest excess pays.
  std::vector<Hours> hours{};         ///< The window of a MinBreak in minutes, in place of `slots`.
  std::vector<PlaceWeight> places{};  ///< For MaxSum and MinSum.
  std::vector<Reference> costs{};     ///< The components that MaxCost adds up; all if none.
  /// Limits the sum over every run of so many days, in place of `per`.
  std::optional<int> per_days{};
  bool each_student = false;  ///< Judges the students, in place of its default kind.
};

/// A time at which a room, a teacher and a group, each of which may be empty, are taken in some
/// weeks. For all weeks, `unavailable` says the same.
struct Booking {
  Span span{};
  std::string weeks{};  ///< As in Course, but not "either".
  std::string room{};
  std::string teacher{};
  std::string group{};
};

enum class TimetableFormat { Aula1, Itc2007, Fet };

/// One of several files that a problem was read from. Their lines are numbered on, one file after
/// the other, so that `first_line` is this file's line 1.
struct Sheet {
  std::string file{};
  int first_line = 1;
};

/// Something in a file that was read, but may not mean what its author thinks.
struct Warning {
  std::string file{};
  int line = 0;  ///< In that file.
  std::string cause{};
};

struct TermProblem;

struct Problem {
  std::string name{};
  int days = 0;
  int slots_per_day = 0;
  Calendar calendar{};
  std::vector<Room> rooms{};
  std::vector<Teacher> teachers{};
  std::vector<Course> courses{};
  std::vector<Group> groups{};
  std::vector<Distribution> distributions{};
  TimetableFormat timetable_format = TimetableFormat::Aula1;  ///< How timetables are written.
  std::string file{};                                         ///< Named in error messages.
  int line = 0;
  std::vector<Sheet> sheets{};
  /// Set by read_problem for an ITC 2019 file, which it holds whole. Such a problem has a name,
  /// days and slots, but none of the lists above.
  std::shared_ptr<const TermProblem> term{};
  /// Set by read_problem for a FET file: its text, to which a timetable is added as locks.
  std::string fet_source{};
  std::vector<Travel> travel{};     ///< What the rule TravelTime reads.
  std::vector<Warning> warnings{};  ///< Set by read_problem.
  std::vector<Student> students{};
  /// Whether solve() chooses, among timetables of equal cost, one with few gaps, short days, free
  /// lunches, a course's lectures on different days, and plain rooms. Set by read_problem for
  /// sheets.
  bool good_week = false;
  std::vector<Booking> bookings{};
  /// Set by read_problem: the files of ReadOptions::around, which no output may replace.
  std::vector<std::string> around{};
  /// Soft rules that shape only the timetable that solve() starts from. Set by read_problem for a
  /// list that has last year's times.
  std::vector<Distribution> starting_rules{};
};

}  // namespace aula
