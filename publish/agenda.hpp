#pragma once

// A timetable as people read it: names instead of ids, and a week for each group, teacher and room.
// Every export is made from this.

#include <string>
#include <vector>

#include "aula/publish.hpp"
#include "model/account.hpp"
#include "model/clock.hpp"

namespace aula::publish {

struct Entry {
  [[nodiscard]] bool meets_on(int day) const {
    return lecture.days.empty() ? lecture.day == day : lecture.days[day] == '1';
  }

  Placement lecture;
  std::string title;
  std::string room{};
  std::vector<std::string> teachers{};
  std::vector<std::string> groups{};
  std::vector<std::string> penalties{};  ///< Those that it has a part in.
};

/// Whose week it is: "group", "teacher", "room", or for ITC 2019 "course" and "room".
struct Week {
  std::string kind;
  std::string id;
  std::string name;
  std::vector<int> entries{};
  Cost cost = 0;  ///< What is charged to its owner.
};

/// An entry within a day. Entries that overlap stand side by side.
struct Lane {
  int entry;
  int lane;
  int lanes;  ///< Among those that it overlaps, directly or not.
};

struct Agenda {
  /// Throws Error if a lecture is not one of the problem's.
  Agenda(const Problem& problem, const Timetable& timetable, Evaluation evaluation, bool partial);
  /// Once it has its weeks and charges.
  void finish(const ExportOptions& options);

  [[nodiscard]] std::vector<Lane> lay_out(const Week& week, int day) const;
  /// For each day, the most lanes that it needs; at least 1.
  [[nodiscard]] std::vector<int> lanes_by_day(const Week& week) const;
  /// Empty for a valid timetable; else a line to print above it.
  [[nodiscard]] std::string warning() const;
  /// What a block says below its title, leaving out whose week it is.
  [[nodiscard]] static std::vector<std::string> details(const Week& week, const Entry& entry);

  std::string title;
  model::Clock clock;
  bool has_weeks = false;  ///< Whether it is an ITC 2019 timetable.
  int days;
  int first_slot = 0;
  int end_slot;
  int slots_per_label = 1;
  Evaluation verdict;
  bool is_partial;
  std::vector<model::Charge> charges;
  std::vector<Entry> entries;  ///< In the timetable's order.
  std::vector<Week> weeks;
};

/// Such as "teacher T1", or "everyone" for the calendar.
std::string payer_of(const model::Charge& charge);

}  // namespace aula::publish
