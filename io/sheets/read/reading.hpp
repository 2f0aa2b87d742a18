#pragma once

// What the readers of the single sheets share, and those readers.

#include <set>

#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/roll.hpp"
#include "io/sheets/cells/week.hpp"
#include "model/faults.hpp"

namespace aula::io {

/// Labels that differ only in letter case are one, spelt as it first came.
class Spellings {
 public:
  const std::string& operator()(const std::string& typed) {
    return first_.try_emplace(case_folded(typed), typed).first->second;
  }
  [[nodiscard]] bool knows(const std::string& typed) const {
    return first_.contains(case_folded(typed));
  }
  /// Such as "; did you mean 'lab'?", or empty.
  [[nodiscard]] std::string hint(const std::string& typed) const {
    return model::suggestion(typed, model::keys_of(first_));
  }

 private:
  std::map<std::string, std::string> first_;
};

/// The problem so far. Each roll has its entities' positions.
struct Reading {
  Problem problem;
  std::optional<SheetWeek> week;
  Roll rooms{"room"};
  Roll teachers{"teacher"};
  Roll courses{"course"};
  Roll groups{"group"};
  Spellings room_types;  ///< Features too.
  Spellings buildings;
  Spellings tags;
  std::map<int, Spellings> sections;  ///< By group.
  std::map<int, Spellings> baskets;   ///< By group.
  /// By group and basket: the row that says how many courses it has, and that number.
  std::map<std::pair<int, std::string>, std::pair<Row, int>> basket_sizes;
  std::set<std::string> sheets;         ///< Those that there are.
  std::set<std::string> not_held;       ///< The courses with 0 lectures.
  std::set<std::string> with_students;  ///< Those whose Students is not blank.
  std::set<int> lines_for_any_room;     ///< Rows that want a room, though no sheet lists any.
  std::vector<Row> own_wishes;          ///< Those that other sheets have beside their subjects.
  std::map<std::string, LikeNames> like_names;  ///< By kind, of those that no sheet lists.
  Cost lectures = 0;
  model::Faults faults;
  std::map<const Tab*, int> lines_before;

  /// As Problem::sheets numbers it.
  [[nodiscard]] int line(const Row& row) const { return lines_before.at(row.tab()) + row.line(); }
  void warn(const Row& row, std::string_view column, const std::string& cause) {
    problem.warnings.push_back(row.remark(column, cause));
  }
  [[nodiscard]] std::vector<Reference> references(const Roll& roll, const Row& row,
                                                  const std::vector<int>& positions) const;
  /// The tags that a cell lists, which some lecture must have.
  std::vector<std::string> known_tags(const Row& row, std::string_view column);
  /// As Roll::find(), but where the roll has no sheet, a new name joins it.
  std::vector<int> find_or_enrol(Roll& roll, const Row& row, std::string_view column,
                                 const std::string& typed);
  /// Adds an id to the roll, and asks if it is another's but for its letter case. If so, it gets no
  /// position.
  std::optional<int> declare(Roll& roll, const Row& row, std::string_view column,
                             const std::string& id);

  /// Notes the fault of each row, and goes on to the next.
  template <typename Action>
  void for_each(const std::vector<Row>& rows, Action action) {
    for (const Row& row : rows) faults.attempt([&] { action(row); });
  }
};

/// Takes a value that the rows of one course or group may repeat, but not contradict.
template <typename Value>
void agree(const Row& row, std::string_view column, Value& known, const Value& given) {
  if (!row.has(column)) return;
  if (known != Value() && known != given)
    row.refuse(column, "blank or as in the earlier row with this id");
  known = given;
}

/// What a Penalty cell says: nothing for what must hold.
std::optional<Cost> penalty_in(const Row& row);

void read_rooms(Reading& reading, const std::vector<Row>& rows);
void read_travel(Reading& reading, const std::vector<Row>& rows);
/// Returns the teachers' weekly loads, as rows of the rules sheet.
std::vector<Row> read_teachers(Reading& reading, const std::vector<Row>& rows);
/// Comes before the courses, which may name groups.
void declare_groups(Reading& reading, const std::vector<Row>& rows);
void read_courses(Reading& reading, const std::vector<Row>& rows);
/// Fills in the course at this position.
void read_course_rows(Reading& reading, int position, const std::vector<const Row*>& rows);
/// Lets the group take the course, as the row's Section and Elective say.
void add_to_group(Reading& reading, const Row& row, int group, int course);
/// Marks the entry, and puts it in a basket, as the row's Elective and Basket say.
void read_elective(Reading& reading, const Row& row, int group, GroupCourse& entry);
void check_basket_sizes(Reading& reading);
/// For each label under Parallel, given with the positions of the courses that have it.
void hold_in_parallel(Reading& reading, const std::vector<std::pair<int, const Row*>>& labelled);
void read_groups(Reading& reading, const std::vector<Row>& rows);
void read_wishes(Reading& reading, const std::vector<Row>& rows);
void read_rules(Reading& reading, const std::vector<Row>& rows);

}  // namespace aula::io
