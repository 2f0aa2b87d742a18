#pragma once

// A checked problem in the form that the evaluator and the search read: ids are indices, spans are
// bit masks, and what a course inherits from its teachers and groups is folded into the course.

#include <algorithm>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "aula/problem.hpp"
#include "model/none.hpp"
#include "model/weekly/bells.hpp"
#include "model/weekly/distances.hpp"
#include "model/weekly/prices.hpp"
#include "model/weekly/rules/rule.hpp"

namespace aula::model {

constexpr int kUnlimitedSeats = std::numeric_limits<int>::max();

/// A price for each slot of `slots`, paid only in `room`.
struct RoomTimePrice {
  int room;
  Week slots;
  Cost penalty;
};

struct Room {
  std::string id;
  std::string type;
  int capacity = kUnlimitedSeats;
  int building = kNone;
  Week closed;
  SlotPrices slot_price;  ///< By slot of the week; empty when all are free.
  /// For a virtual room, which lectures may share: the real rooms of each set, ascending.
  std::vector<std::vector<int>> sets{};
  std::vector<std::string> features{};  ///< Ascending, with its type.

  [[nodiscard]] bool is_virtual() const { return !sets.empty(); }
};

/// What one lecture, or any part of a course that chooses its parts, asks for.
struct Need {
  int length = 0;
  int day = kNone;
  int start = kNone;
  int pinned_room = kNone;
  std::string room_type;
  /// Index into Instance::room_sets of the rooms that suit it; kNone if it takes no room.
  int room_set = kNone;
  bool room_optional = false;           ///< Whether it may go without a room although it has a set.
  std::vector<std::string> features{};  ///< Ascending.

  friend auto operator<=>(const Need&, const Need&) = default;
};

struct PricedBlock {
  Week slots;
  Cost penalty;
};

/// One way to hold a course: just these parts on just these days, all from one slot.
struct MeetingPattern {
  std::vector<std::pair<int, int>> parts;  ///< Each a day and a length, by day.
  int start = 0;

  friend auto operator<=>(const MeetingPattern&, const MeetingPattern&) = default;
};

/// The slots at which somebody or something is unavailable.
struct Closure {
  std::string owner;
  Week slots;
  std::vector<int> lines{};  ///< Where it was said.
};

/// Bit k stands for class k of weeks. The weeks of one class have the same lectures.
using WeekClasses = std::uint64_t;

enum class Shape { Lectures, Splits, Range };

/// Lectures that share all their teachers, groups and rules. A course of the problem is several of
/// these where its lectures differ in that.
struct Course {
  std::string id;
  int students = 0;
  int priority = 0;
  Shape shape = Shape::Lectures;
  std::vector<Need> lectures;
  std::vector<std::vector<int>> splits;  ///< Each in ascending order.
  int slots = 0;
  int min_daily = 0;
  int max_daily = 0;
  Need part;  ///< For the two shapes without listed lectures.

  std::vector<int> closures;
  Week closed;                    ///< The union of `closures`.
  SlotPrices slot_price;          ///< By slot of the week; empty when all are free.
  std::vector<int> listed_rooms;  ///< Ascending; empty when any room will do.
  RoomPrices room_price;          ///< By room, for each slot spent there; empty when all are free.
  std::vector<RoomTimePrice> room_time_prices;
  std::vector<PricedBlock> blocks;
  bool must_be_seated = true;  ///< Whether rooms with too few seats are ruled out.
  Cost price_per_unseated = 0;
  bool on_different_days = false;  ///< By its shape or by a required rule.

  // What StartsWithin and InRooms come to. time_price() and room_price() include the prices.
  Week closed_starts{};           ///< Empty when no start is ruled out.
  SlotPrices start_price;         ///< By slot of the week; empty when all are free.
  RoomPrices lecture_room_price;  ///< By room, for each lecture; empty when all are free.
  Cost roomless_price = 0;        ///< For each lecture without a room.

  /// Two lectures clash in a room only if these meet. Cliques and subjects allow for them already.
  WeekClasses weeks = 1;
  /// Into Instance::choices if it is part of an alternative, and then held only with that.
  int choice = kNone;
  int alternative = kNone;

  // Where it comes from. The first of a problem's course keeps that course's position.
  int source = kNone;
  /// The index in the problem's course of each of `lectures`; empty if they are the same.
  std::vector<int> source_lectures{};
  /// For a companion, which only holds one more room: the course whose one lecture it goes with.
  int host = kNone;
  std::vector<int> companions{};
  std::string term_weeks{};          ///< As in Placement::weeks.
  std::string chosen_teacher{};      ///< As in Placement::teacher.
  std::vector<std::string> codes{};  ///< The ids of the problem's courses that are held with it.
  /// If it has any of these, it keeps to one of them, or to one of `free_splits`. A rule sees to
  /// that.
  std::vector<MeetingPattern> patterns{};
  std::vector<std::vector<int>> free_splits{};

  [[nodiscard]] int source_lecture(int index) const {
    return index >= 0 && index < std::ssize(source_lectures) ? source_lectures[index] : index;
  }
  [[nodiscard]] const Need& need(int index) const { return index < 0 ? part : lectures[index]; }
};

enum class SubjectKind { Group, Teacher, Course, Tag, List, Student };

/// All that a rule's excess depends on of its subject.
struct Party {
  std::vector<int> courses{};
  /// Whether its lectures can never overlap.
  bool exclusive = true;
  /// For a group, the courses of each section, batch and week, all electives included.
  std::vector<std::vector<int>> tracks{};
  /// The slots that are no gap for it: the calendar's closures, and a group's or teacher's own.
  Week closed{};
  std::vector<Break> breaks{};
  /// For a relation between named things, the courses of each in the order named.
  std::vector<std::vector<int>> members{};
  bool same_weeks = false;  ///< Whether a relation skips the pairs without a week in common.

  friend auto operator<=>(const Party&, const Party&) = default;
};

/// Whose week a rule judges.
struct Subject : Party {
  SubjectKind kind = SubjectKind::List;
  std::string id{};
  /// Whether it is cut from another of its kind and id: by section, batch, week, tag or lecture.
  bool is_part = false;
};

/// Courses that may not overlap: a teacher's, or the mandatory ones of a track.
struct Clique {
  int subject;
  std::vector<int> courses;
  int week = 0;  ///< The first in which they all meet, from 1; 0 if it is the subject's only kind.
};

/// Exactly one alternative is held, and the courses of the others have no meetings. The courses of
/// the alternatives correspond by position, and list the same lectures.
struct Choice {
  std::vector<std::vector<int>> alternatives;
};

struct Instance {
  int days = 0;
  int width = 0;  ///< Slots in a day.
  std::vector<Room> rooms;
  std::vector<Course> courses;
  std::vector<Subject> subjects;
  std::vector<Clique> cliques;
  std::vector<Rule> rules;
  std::vector<Closure> closures;
  /// Each lists its rooms from the smallest to the largest.
  std::vector<std::vector<int>> room_sets;
  std::vector<Week> windows{};
  Week all_slots{};
  Week breaks{};                               ///< The calendar's closures.
  std::vector<std::vector<int>> room_lists{};  ///< Each ascending.
  std::vector<Choice> choices{};
  int week_classes = 1;
  std::vector<int> first_weeks{1};  ///< Of each class, from 1.
  std::shared_ptr<const Distances> distances = std::make_shared<Distances>();
  std::shared_ptr<const Bells> bells{};
  std::vector<std::vector<Reach>> reaches{};  ///< Each by day.
  std::vector<std::vector<Sum>> sums{};
  /// By distribution. Their positions are those of the whole instance, not of a part.
  std::shared_ptr<const std::vector<Statement>> statements{};

  [[nodiscard]] int week_slots() const { return days * width; }
  [[nodiscard]] int course_count() const { return static_cast<int>(courses.size()); }
  [[nodiscard]] int room_count() const { return static_cast<int>(rooms.size()); }
};

/// One lecture at its time and place.
struct Meeting {
  int course = 0;
  int index = kNone;
  int day = 0;
  int start = 0;
  int length = 1;
  int room = kNone;

  [[nodiscard]] DayMask slots() const { return slot_run(start, length); }
  [[nodiscard]] int end() const { return start + length; }
  friend auto operator<=>(const Meeting&, const Meeting&) = default;
};

using Schedule = std::vector<Meeting>;

/// Such as "teacher T1".
std::string describe(const Subject& subject);
/// " in week 3"; empty for week 0.
std::string in_week(int week);

template <typename Item>
void sort_unique(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

Week slots_of(const Instance& instance, const Span& span);
Week slots_of(int days, int width, std::span<const Span> spans);
/// The slots that a rule looks at.
inline const Week& window_of(const Instance& instance, const Demand& demand) {
  return demand.window == kNone ? instance.all_slots : instance.windows[demand.window];
}
/// kNone for no room, or one without a building.
inline int building_of(const Instance& instance, int room) {
  return room == kNone ? kNone : instance.rooms[room].building;
}
/// A bit for each day that has a meeting.
DayMask busy_days(std::span<const Meeting> meetings);
Cost most_lectures(const Instance& instance, const Course& course);
/// The most that the subject can have, counting each alternative.
Cost most_lectures(const Instance& instance, int subject);
/// The type or feature that the lecture asks for and the room lacks; null if there is none.
const std::string* lacking(const Room& room, const Need& need);
/// The fewest slots that the course can be held in.
int fewest_slots(const Course& course);

/// Whether its day and start suit the day's length, its pins, its closures and StartsWithin.
bool may_start(const Instance& instance, const Meeting& meeting);

/// What the meeting pays for its slots by time penalties, whatever the room.
Cost slot_price(const Instance& instance, const Meeting& meeting);
/// All that depends on its time alone: slot_price() and soft StartsWithin.
Cost time_price(const Instance& instance, const Meeting& meeting);
/// What it pays on top of that for these slots in its room.
Cost room_time_price(const Instance& instance, const Meeting& meeting);
/// What it pays for its room by the course's room list.
Cost room_list_price(const Instance& instance, const Meeting& meeting);
int unseated_students(const Course& course, const Room& room);
/// All that depends on the meeting's own room or lack of one: the two room prices, soft capacity
/// and soft InRooms.
Cost room_price(const Instance& instance, const Meeting& meeting);

/// The highest price of any room for a slot.
double dearest_room_slot(const Instance& instance);
/// Generously, what the course's times, rooms and block can cost.
double dearest_places(const Course& course, double dearest_room_slot);

/// Whether the choice among suitable rooms can change a timetable's cost or break a rule.
bool rooms_matter(const Instance& instance);

}  // namespace aula::model
