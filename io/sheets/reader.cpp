#include "io/sheets/reader.hpp"

#include <algorithm>

#include "io/sheets/times.hpp"
#include "model/faults.hpp"
#include "model/weekly/check.hpp"
#include "model/weekly/rules.hpp"

namespace aula::io {
namespace {

/// What a Penalty cell says: nothing for a rule that must hold.
std::optional<Cost> penalty_in(const Row& row) {
  const std::string word = lower_case(row.text("Penalty"));
  const bool is_hard =
      word == "required" || word == "never" || word == "unavailable" || word == "hard";
  if (row.flag("Required") && !word.empty() && !is_hard)
    row.fail("a rule is required or has a penalty, not both");
  if (is_hard || row.flag("Required")) return std::nullopt;
  const std::optional<int> penalty = parse_whole_number(word);
  if (!penalty)
    row.refuse("Penalty", "a whole number, or 'required' or 'never' for what must hold");
  return *penalty;
}

/// Some entities, to be found by id.
template <typename Entity>
class Roll {
 public:
  Roll(std::vector<Entity>& entities, std::string kind)
      : entities_(entities), kind_(std::move(kind)) {}

  Entity& add(const std::string& id, int line) {
    positions_.emplace(id, entities_.size());
    return entities_.emplace_back(Entity{.id = id, .line = line});
  }

  Entity& find_or_add(const std::string& id, int line) {
    return positions_.contains(id) ? entities_[positions_[id]] : add(id, line);
  }

  Entity& find(const Row& row, const std::string& id) {
    if (positions_.contains(id)) return entities_[positions_[id]];
    const std::string hint = model::suggestion(id, model::ids_of(entities_));
    row.fail("unknown " + kind_ + " " + io::quoted(id) +
             (hint.empty() ? "; add it to " + kind_ + "s.csv" : hint));
  }

  /// The ids in a cell: one, or several between semicolons or else commas.
  std::vector<std::string> listed(const Row& row, std::string_view column) {
    std::string text = row.text(column);
    std::ranges::replace(text, '\n', ';');
    std::vector<std::string> ids =
        positions_.contains(text) ? std::vector{text}
                                  : split_at(text, text.find(';') == std::string::npos ? ',' : ';');
    std::erase(ids, "");
    for (const std::string& id : ids) find(row, id);
    return ids;
  }

 private:
  std::vector<Entity>& entities_;
  std::string kind_;
  std::map<std::string, std::size_t> positions_;
};

class SheetReader {
 public:
  SheetReader(const std::string& folder, const Sheets& sheets) : sheets_(sheets) {
    problem_.file = folder;
    for (const std::string name : {"week", "courses"}) {
      if (!sheets.contains(name))
        faults_.add({folder, 0, "there is no " + name + ".csv; 'aula init' writes an example"});
    }
    faults_.raise();
  }

  Problem run() {
    const std::vector<Row> week =
        begin("week", {{"Days"}, {"From", {"Start"}}, {"To", {"End"}}, {"Slot minutes"}, {"Name"}});
    if (week.empty())
      throw Error(sheets_.at("week").name, 1, "it needs a row such as: Mon-Fri, 08:00, 18:00, 60");
    week_.emplace(week, problem_);
    read("rooms",
         {{"Room", {"Id"}},
          {"Name"},
          {"Seats", {"Capacity"}},
          {"Type", {"Room type"}},
          {"Building"}},
         &SheetReader::read_room);
    read("teachers", {{"Teacher", {"Id"}}, {"Name"}}, &SheetReader::read_teacher);
    read("courses",
         {{"Course", {"Id"}},
          {"Name"},
          {"Teachers"},
          {"Students"},
          {"Lectures"},
          {"Room type"},
          {"Rooms"},
          {"Priority"},
          {"Slots"},
          {"Min daily"},
          {"Max daily"},
          {"Fixed day"},
          {"Fixed start"},
          {"Fixed room"}},
         &SheetReader::read_course);
    read("groups", {{"Group", {"Id"}}, {"Name"}, {"Courses"}, {"Elective"}, {"Section"}},
         &SheetReader::read_group);
    read("wishes",
         {{"Teacher"},
          {"Group"},
          {"Course"},
          {"Room"},
          {"Days"},
          {"From", {"Start"}},
          {"To", {"End"}},
          {"Penalty"},
          {"Required"}},
         &SheetReader::read_wish);
    read("rules",
         {{"Rule"}, {"Limit"}, {"Penalty"}, {"Required"}, {"Groups"}, {"Teachers"}, {"Courses"}},
         &SheetReader::read_rule);
    for (Course& course : problem_.courses) lift_common_room_type(course);
    faults_.attempt([&] { model::check(problem_); });
    faults_.raise();
    return std::move(problem_);
  }

 private:
  std::vector<Row> begin(const std::string& name, const std::vector<Column>& columns) {
    const Source& source = sheets_.at(name);
    lines_before_ = lines_so_far_;
    lines_so_far_ += 1 + static_cast<int>(std::ranges::count(source.text, '\n'));
    problem_.sheets.push_back({source.name, lines_before_ + 1});
    return read_table(source, columns);
  }

  void read(const std::string& name, const std::vector<Column>& columns,
            void (SheetReader::*read_row)(const Row&)) {
    if (!sheets_.contains(name)) return;
    std::optional<std::vector<Row>> rows;
    faults_.attempt([&] { rows = begin(name, columns); });
    // Without this sheet, the next would be full of unknown ids.
    if (!rows) faults_.raise();
    for (const Row& row : *rows) faults_.attempt([&] { (this->*read_row)(row); });
  }

  [[nodiscard]] int line(const Row& row) const { return lines_before_ + row.line(); }

  template <typename Entity>
  std::vector<Reference> references(Roll<Entity>& roll, const Row& row, std::string_view column) {
    std::vector<Reference> found;
    for (const std::string& id : roll.listed(row, column)) found.emplace_back(id, line(row));
    return found;
  }

  /// Takes a value that the rows of one course or group may repeat, but not contradict.
  template <typename Value>
  static void agree(const Row& row, std::string_view column, Value& known, const Value& given) {
    if (!row.has(column)) return;
    if (known != Value() && known != given)
      row.refuse(column, "blank or as in the earlier row with this id");
    known = given;
  }

  void read_room(const Row& row) {
    Room& room = rooms_.add(row.required("Room"), line(row));
    room.name = row.text("Name");
    room.type = row.text("Type");
    room.building = row.text("Building");
    room.capacity = row.integer("Seats");
  }

  void read_teacher(const Row& row) {
    teachers_.add(row.required("Teacher"), line(row)).name = row.text("Name");
  }

  void read_course(const Row& row) {
    Course& course = courses_.find_or_add(row.required("Course"), line(row));
    agree(row, "Name", course.name, row.text("Name"));
    agree(row, "Students", course.students, row.integer("Students").value_or(0));
    agree(row, "Priority", course.priority, row.integer("Priority").value_or(0));
    for (auto [column, value] : {std::pair("Slots", &course.slots),
                                 {"Min daily", &course.min_daily},
                                 {"Max daily", &course.max_daily}}) {
      if (row.has(column))
        agree(row, column, *value, std::optional(week_->length(row, column, row.text(column))));
    }
    const auto agree_on_ids = [&](std::string_view column, auto& roll, auto& entries, auto make) {
      const std::vector<std::string_view> before = model::ids_of(entries);
      std::vector<std::string> known(before.begin(), before.end());
      agree(row, column, known, roll.listed(row, column));
      while (entries.size() < known.size()) entries.push_back(make(known[entries.size()]));
    };
    agree_on_ids("Teachers", teachers_, course.teachers,
                 [&](const std::string& id) { return Reference(id, line(row)); });
    agree_on_ids("Rooms", rooms_, course.rooms, [&](const std::string& id) {
      return RoomChoice{id, 0, line(row)};
    });
    read_lectures(row, course);
  }

  /// "2+1" lists lectures, and "3 or 2+1" splits to choose from.
  void read_lectures(const Row& row, Course& course) {
    std::string text = lower_case(row.text("Lectures"));
    for (std::size_t at = 0; (at = text.find("or", at)) != std::string::npos;)
      text.replace(at, 2, "|");
    std::vector<Split> ways;
    for (const std::string& way : text.empty() ? std::vector<std::string>() : split_at(text, '|')) {
      ways.push_back({{}, line(row)});
      for (const std::string& part : split_at(way, '+'))
        ways.back().lengths.push_back(week_->length(row, "Lectures", part));
    }
    const bool is_fixed = row.has("Fixed day") || row.has("Fixed start") || row.has("Fixed room");
    if (ways.size() != 1) {
      if (is_fixed) row.refuse("Lectures", "the lengths of the lectures that this row fixes");
      agree(row, "Room type", course.room_type, row.text("Room type"));
      course.splits.insert(course.splits.end(), ways.begin(), ways.end());
      return;
    }
    Lecture lecture{.room_type = row.text("Room type"), .line = line(row)};
    if (row.has("Fixed day")) lecture.day = week_->day(row, row.text("Fixed day"));
    if (row.has("Fixed start")) lecture.start = week_->slot(row, "Fixed start");
    if (row.has("Fixed room")) lecture.room = rooms_.find(row, row.text("Fixed room")).id;
    for (const int length : ways.front().lengths)
      course.lectures.emplace_back(lecture).length = length;
  }

  static void lift_common_room_type(Course& course) {
    if (course.lectures.empty()) return;
    const std::string type = course.lectures.front().room_type;
    if (type.empty() || std::ranges::count(course.lectures, type, &Lecture::room_type) <
                            std::ssize(course.lectures))
      return;
    course.room_type = type;
    for (Lecture& lecture : course.lectures) lecture.room_type.clear();
  }

  void read_group(const Row& row) {
    Group& group = groups_.find_or_add(row.required("Group"), line(row));
    agree(row, "Name", group.name, row.text("Name"));
    for (const std::string& id : courses_.listed(row, "Courses")) {
      group.courses.push_back({id, row.flag("Elective"), row.text("Section"), line(row)});
    }
  }

  void read_wish(const Row& row) {
    Span span = week_->span(row);
    span.line = line(row);
    const std::optional<Cost> penalty = penalty_in(row);
    const bool names_people = row.has("Teacher") || row.has("Group") || row.has("Course");
    if (names_people && row.has("Room") && !penalty)
      row.refuse("Penalty", "a number where a room is named together with its users");
    const std::vector<std::string> only_in =
        names_people && row.has("Room") ? rooms_.listed(row, "Room") : std::vector<std::string>{""};
    const auto add = [&](auto& owner) {
      if (!penalty) return owner.unavailable.push_back(span);
      for (const std::string& room : only_in) owner.times.push_back({span, *penalty, room});
    };
    const auto add_to_listed = [&](auto& roll, std::string_view column) {
      const std::vector<std::string> ids = roll.listed(row, column);
      if (ids.empty() && row.has(column)) row.refuse(column, "one or more ids");
      for (const std::string& id : ids) add(roll.find(row, id));
    };
    add_to_listed(teachers_, "Teacher");
    add_to_listed(groups_, "Group");
    add_to_listed(courses_, "Course");
    if (!names_people) add_to_listed(rooms_, "Room");
    if (!names_people && !row.has("Room")) add(problem_.calendar);
  }

  [[nodiscard]] int limit_of(const Row& row, const std::string& rule) const {
    if (rule == "HalfDay") return week_->slot(row, "Limit");
    return rule.ends_with("Days") ? *row.integer("Limit")
                                  : week_->length(row, "Limit", row.text("Limit"));
  }

  void read_rule(const Row& row) {
    const std::string typed = row.required("Rule");
    const std::size_t bracket = std::min(typed.find('('), typed.size());
    std::string type = typed;
    for (const std::string_view name : model::rule_names()) {
      if (simplified(name) == simplified(typed.substr(0, bracket)))
        type = std::string(name) + simplified(typed.substr(bracket));
    }
    if (row.has("Limit")) type += "(" + std::to_string(limit_of(row, type)) + ")";
    const std::optional<Cost> penalty = penalty_in(row);
    problem_.distributions.push_back(
        {type, !penalty, penalty.value_or(0), references(groups_, row, "Groups"),
         references(teachers_, row, "Teachers"), references(courses_, row, "Courses"), line(row)});
  }

  const Sheets& sheets_;
  Problem problem_;
  model::Faults faults_;
  std::optional<SheetWeek> week_;
  Roll<Room> rooms_{problem_.rooms, "room"};
  Roll<Teacher> teachers_{problem_.teachers, "teacher"};
  Roll<Course> courses_{problem_.courses, "course"};
  Roll<Group> groups_{problem_.groups, "group"};
  int lines_before_ = 0;
  int lines_so_far_ = 0;
};

}  // namespace

Problem parse_sheets(const std::string& folder, const Sheets& sheets) {
  return SheetReader(folder, sheets).run();
}

}  // namespace aula::io
