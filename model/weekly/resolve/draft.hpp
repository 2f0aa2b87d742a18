#pragma once

// An instance while it is being resolved, and the steps that build it.

#include <map>
#include <set>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/weekly/check/check.hpp"
#include "model/weekly/instance.hpp"
#include "model/weekly/resolve/baskets.hpp"
#include "model/weekly/resolve/price_sums.hpp"
#include "model/weekly/rules/types.hpp"
#include "model/weekly/term.hpp"

namespace aula::model {

using IndexById = std::unordered_map<std::string_view, int>;

/// What the lectures of one course of the instance have in common, and Course does not hold.
struct Traits {
  std::vector<int> teachers{};
  std::vector<int> tags{};  ///< Only those that a rule reads; ascending.
  WeekSet weeks = 0;
  int batch = 1;
  int batches = 1;
  int room_count = 1;
  /// For the teachers whose load is not the slots that they teach: a share, and of how many.
  std::map<int, std::pair<int, int>> loads{};

  friend auto operator<=>(const Traits&, const Traits&) = default;
};

/// Courses that one person attends in one week.
struct View {
  std::vector<int> courses;
  int week = 0;  ///< As in Clique.
};

/// A group with one course from each of its anyOne baskets.
struct GroupOption {
  int subject;
  std::vector<Rule> rules;  ///< That bind it, if it is the one taken.
};

struct Draft {
  explicit Draft(const Problem& source);

  // Subjects are numbered groups first, then teachers, then the problem's courses.
  [[nodiscard]] int teacher_subject(int teacher) const {
    return static_cast<int>(groups.size()) + teacher;
  }
  [[nodiscard]] int course_subject(int course) const {
    return static_cast<int>(groups.size() + teachers.size()) + course;
  }

  [[nodiscard]] Week union_of(const std::vector<Span>& spans) const;
  int add_subject(Subject subject);
  /// Its position in Instance::windows.
  int window(const Week& slots);
  /// The distinct sets that the courses fall into by class of weeks and, if asked, by batch.
  std::vector<View> divide(const std::vector<int>& of, bool by_batch);
  /// Throws Error if what the problem comes to is more than `most`.
  void limit(const char* what, Cost count, Cost most) const;
  /// The same for so many more courses in tracks, batches, weeks and choices.
  void count_divided(Cost more);

  const Problem& problem;
  Instance instance;
  IndexById rooms;
  IndexById teachers;
  IndexById courses;
  IndexById groups;
  IndexById tags;
  std::vector<ParsedType> types;  ///< By distribution.
  std::vector<Statement> statements;
  std::map<int, Enrolments> enrolments;  ///< By the subject of a group, or of one of its options.
  /// By group: a subject for each way to choose from its anyOne baskets, if it has any.
  std::map<int, std::vector<GroupOption>> group_options;
  std::map<Week, int> windows;

  /// The instance's courses, companions apart, for each of the problem's.
  std::vector<std::vector<int>> pieces;
  /// The same for a course and the index of a lecture that stands alone.
  std::map<std::pair<int, int>, std::vector<int>> lecture_pieces;
  std::vector<Traits> traits;  ///< By course of the instance, companions apart.
  /// The room_lists of the required InRooms of each course.
  std::map<int, std::vector<int>> confinements;
  std::set<int> always_seated;  ///< The courses under a required RoomCapacity.
  PriceSums slot_prices;
  PriceSums start_prices;
  Cost divided = 0;
};

void unite(Week& week, const Week& more);

/// The item's position among `items`, to which it is added if it is new.
template <typename Item>
int intern(std::map<Item, int>& positions, std::vector<Item>& items, const Item& item) {
  const auto [entry, is_new] = positions.try_emplace(item, items.size());
  if (is_new) items.push_back(item);
  return entry->second;
}

/// Where the calendar does not say when the term ends, odd weeks and all weeks go on for ever.
WeekSet weeks_held(const Draft& draft, int index);

void fold_into_courses(Draft& draft, const Rule& rule);

// The steps, in order.
void add_rooms(Draft& draft);
void add_courses(Draft& draft);
void add_subjects(Draft& draft);
void add_further_rooms(Draft& draft);
void add_patterns(Draft& draft);
void add_rules(Draft& draft);
void add_room_sets(Draft& draft);
void add_real_rooms(Draft& draft);
void add_bookings(Draft& draft);
void add_cost_limits(Draft& draft);

}  // namespace aula::model
