#pragma once

// A timetable as people read it: names instead of ids, and a week for each group, teacher and room.
// Every export is made from this.

#include <map>
#include <string>
#include <vector>

#include "aula/publish.hpp"
#include "io/list/list_clock.hpp"
#include "io/list/list_table.hpp"
#include "model/account.hpp"
#include "model/clock.hpp"
#include "model/weekly/week.hpp"

namespace aula::publish {

/// A group, teacher or room, or for ITC 2019 a course or room.
struct Party {
  std::string kind;
  std::string id;
  std::string name;
};

/// The weeks of the term in which a lecture is held.
struct Rhythm {
  /// Counts from 0.
  [[nodiscard]] bool has(int week) const {
    return (repeats || week < std::ssize(mask)) && mask[week % mask.size()] == '1';
  }
  /// "odd weeks" or "weeks 1-3, 5"; empty for every week.
  [[nodiscard]] std::string words() const;

  std::string mask = "1";
  bool repeats = true;
};

struct Entry {
  [[nodiscard]] bool meets_on(int day) const {
    return lecture.days.empty() ? lecture.day == day : lecture.days[day] == '1';
  }
  [[nodiscard]] int end() const { return lecture.start + lecture.length; }

  Placement lecture;
  std::string title;
  std::vector<Party> rooms{};
  std::vector<Party> teachers{};
  std::vector<Party> groups{};
  Rhythm rhythm{};
  std::string batch{};             ///< Such as "1 of 2".
  std::vector<LoadShare> loads{};  ///< Of the teachers for whom it does not count in full.
  /// Whether its course's lectures differ in ways that a time and a room do not tell.
  bool needs_index = false;
  std::string enrolment{};               ///< For ITC 2019: who attends, without their ids.
  std::vector<std::string> penalties{};  ///< Those that it has a part in.
  std::vector<std::string> faults{};     ///< Likewise, the broken rules.
};

struct Week : Party {
  std::vector<int> entries{};  ///< By their start.
  /// Who of a group attends an entry, where not all do: "Section A", "Elective".
  std::map<int, std::string> audiences{};
  std::vector<Span> unavailable{};
  Cost cost = 0;  ///< What is charged to its owner.
  /// Safe on any system, and the same however the agenda is cut.
  std::string file_stem{};
  std::string load{};  ///< For a teacher, such as "12 hours".
};

/// When a real room has no lecture, and is neither unavailable nor booked.
struct Vacancy {
  Room room;
  model::Week slots;
};

struct Agenda {
  Agenda(const Problem& problem, const Timetable& timetable, Evaluation evaluation,
         const ExportOptions& options);
  /// Once it has its weeks and charges: cuts it as asked. Throws Error for an unknown id.
  void finish(const ExportOptions& options);

  /// Empty for a valid timetable; else a line to print above it.
  [[nodiscard]] std::string warning() const;
  /// For a FET file in FET's own unit, such as "0.95".
  [[nodiscard]] std::string amount(Cost cost) const;
  /// The kinds of its weeks, in their order.
  [[nodiscard]] std::vector<std::string> kinds() const;
  /// What sets an entry apart from others at the same time: its section, batch and weeks.
  [[nodiscard]] std::vector<std::string> notes(const Week& week, int entry) const;
  /// Its rooms, teachers and groups, a line for each kind, without the week's owner.
  [[nodiscard]] std::vector<std::string> details(const Week& week, int entry,
                                                 std::size_t most_names = -1) const;
  /// Its title, notes and details.
  [[nodiscard]] std::vector<std::string> lines(const Week& week, int entry) const;

  std::string title;
  model::Clock clock;
  io::ListClock list_clock;
  bool is_itc2019 = false;
  int days;
  int first_slot = 0;
  int end_slot;
  int slots_per_label = 1;
  std::vector<Span> closed;
  bool has_ambiguous_rooms = false;  ///< Whether a room's name may be taken for another's.
  Evaluation verdict;                ///< Its costs and violations are cut like the rest.
  std::size_t broken_rules;          ///< In the whole timetable.
  bool is_partial;
  bool shows_costs;
  bool is_cut;
  Cost cost_unit;  ///< What is shown as 1.
  std::vector<model::Charge> charges;
  std::vector<Entry> entries;  ///< In the timetable's order.
  std::vector<Week> weeks;
  std::vector<Vacancy> vacancies;  ///< In all weeks. An agenda that is cut has none.
  io::OwnColumns own;              ///< Of the list that this one revises.
};

std::vector<std::string> names_of(const std::vector<Party>& parties);
/// "Groups" for "group".
std::string heading_of(std::string kind);
/// Such as "teacher T1", or "everyone" for the calendar.
std::string payer_of(const model::Charge& charge);

}  // namespace aula::publish
