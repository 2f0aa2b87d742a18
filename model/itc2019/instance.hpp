#pragma once

// An ITC 2019 problem: classes that choose among listed times and rooms over the weeks of a term,
// and students who are sectioned into them. Ids are resolved to indices.

#include <array>
#include <string>
#include <vector>

#include "aula/problem.hpp"
#include "model/itc2019/time.hpp"
#include "model/none.hpp"

namespace aula::model::itc2019 {

constexpr int kMaxDays = 32;
constexpr int kMaxWeeks = 64;
constexpr int kMaxSlots = 10'000;
constexpr int kMaxClasses = 20'000;
constexpr int kMaxSubparts = 1000;  ///< In one configuration.
constexpr int kMaxRequests = 200;   ///< Of one student.
constexpr int kMaxPairs = 20'000'000;

struct Room {
  std::string id;
  int capacity = 0;
  std::vector<Time> closed;
};

struct Class {
  struct TimeOption {
    Time time;
    Cost penalty;
  };
  struct RoomOption {
    int room;  ///< kNone for no room.
    Cost penalty;
  };

  std::string id;
  int course = 0;
  int config = 0;   ///< Among the course's.
  int subpart = 0;  ///< Among the configuration's.
  int parent = kNone;
  int limit = 0;
  std::vector<TimeOption> times;
  std::vector<RoomOption> rooms;
  int line = 0;
};

using Subpart = std::vector<int>;
/// A class's parent is always in an earlier subpart.
using Config = std::vector<Subpart>;

struct Course {
  std::string id;
  std::vector<Config> configs;
  int line = 0;
};

enum class Kind : std::uint8_t {
  SameStart,
  SameTime,
  DifferentTime,
  SameDays,
  DifferentDays,
  SameWeeks,
  DifferentWeeks,
  Overlap,
  NotOverlap,
  Precedence,
  WorkDay,
  MinGap,
  // These three read rooms.
  SameAttendees,
  SameRoom,
  DifferentRoom,
  // These four judge the whole set of classes.
  MaxDays,
  MaxDayLoad,
  MaxBreaks,
  MaxBlock,
};

struct Distribution {
  std::string type;  ///< As written, such as "MaxBlock(20,9)".
  Kind kind = Kind::SameStart;
  std::array<int, 2> numbers{};
  bool required = false;
  Cost penalty = 0;
  std::vector<int> classes;
  int line = 0;
};

struct Student {
  std::string id;
  std::vector<int> courses;  ///< Ascending.
};

struct Weights {
  Cost time = 0;
  Cost room = 0;
  Cost distribution = 0;
  Cost student = 0;
};

/// A class's time and room, as positions among its options.
struct Choice {
  int time = kNone;
  int room = kNone;

  friend bool operator==(const Choice&, const Choice&) = default;
};

struct Solution {
  std::vector<Choice> choices;             ///< By class.
  std::vector<std::vector<int>> attended;  ///< The classes of each student.
};

}  // namespace aula::model::itc2019

struct aula::TermProblem {
  int days = 0;
  int slots = 0;
  int weeks = 0;
  model::itc2019::Weights weights;
  std::vector<model::itc2019::Room> rooms;
  /// By both rooms, each counted from 1 so that "no room" has a row too.
  std::vector<std::int16_t> travels;
  std::vector<model::itc2019::Course> courses;
  std::vector<model::itc2019::Class> classes;
  std::vector<model::itc2019::Distribution> distributions;
  std::vector<model::itc2019::Student> students;

  [[nodiscard]] std::size_t travel_index(int from, int to) const {
    return (from + 1) * (rooms.size() + 1) + to + 1;
  }
  [[nodiscard]] int travel(int from, int to) const { return travels[travel_index(from, to)]; }
  [[nodiscard]] int class_count() const { return static_cast<int>(classes.size()); }
  /// How many students ask for each course.
  [[nodiscard]] std::vector<int> request_counts() const {
    std::vector<int> counts(courses.size());
    for (const model::itc2019::Student& student : students) {
      for (const int course : student.courses) ++counts[course];
    }
    return counts;
  }
};

namespace aula::model::itc2019 {

using Instance = TermProblem;

}  // namespace aula::model::itc2019
