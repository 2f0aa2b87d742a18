#include "io/fet/institution.hpp"

#include <algorithm>
#include <limits>

#include "model/weekly/check/check.hpp"

namespace aula::io::fet {
namespace {

constexpr int kLargestNumber = std::numeric_limits<int>::max();
/// What FET gives a room that states none.
constexpr int kDefaultCapacity = 30'000;

void sort_distinct(std::vector<int>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

void require_official_mode(Record& root) {
  const std::string only = "; Aula reads only FET's Official mode";
  if (const std::optional<Field> mode = root.filled("Mode");
      mode && trimmed(mode->text()) != "Official") {
    mode->element.fail("the mode is " + io::quoted(mode->text()) + only);
  }
  const std::string version = root.element().label("version");
  for (const char* suffix : {"-ma", "-morocco", "-algeria", "-bp", "-block"}) {
    if (lower_case(version).find(suffix) != std::string::npos)
      root.element().fail("version " + io::quoted(version) + " is that of another mode" + only);
  }
  const std::optional<Cost> major = parse_integer(split_at(version, '.').front());
  if (major && (*major < 5 || *major > 7))
    root.element().fail("the version is " + io::quoted(version) + "; Aula reads FET 5 to 7");
}

/// The entries of a list that may be absent, or come in several pieces.
std::vector<Field> entries(Record& root, std::string_view list_key, std::string_view entry_key) {
  std::vector<Field> found;
  for (const Field& field : root.all(list_key)) {
    Record list(field.element);
    for (const Field& entry : list.all(entry_key)) found.push_back(entry);
    list.finish();
  }
  return found;
}

std::string_view long_name_in(Record& entry) {
  const std::optional<Field> field = entry.find("Long");  // The key of <Long_Name>.
  return field ? field->text() : "";
}

/// Returns the entries that bring a new name.
std::vector<Field> read_names(const std::vector<Field>& list, Roster& roster) {
  std::vector<Field> kept;
  for (const Field& field : list) {
    Record entry(field.element);
    if (roster.admit(entry.get("Name"), long_name_in(entry))) kept.push_back(field);
  }
  roster.assign_ids();
  return kept;
}

/// Early versions of FET 5 list the bare names. No lock could name the second of two alike.
void read_times(const Field& field, std::string_view entry_key, int most, Roster& roster) {
  Record list(field.element);
  list.find("Number");
  for (const Field& name : list.all("Name")) roster.add(name);
  for (const Field& time : list.all(entry_key)) {
    Record entry(time.element);
    roster.add(entry.get("Name"), long_name_in(entry));
  }
  roster.assign_ids();
  list.finish();
  if (roster.size() < 1 || roster.size() > most) {
    field.element.fail("<" + std::string(field.key) + "> has " + std::to_string(roster.size()) +
                       " entries, but must have from 1 to " + std::to_string(most));
  }
}

/// A name that comes again is the same set, and its first mention says what it holds.
int read_student_set(Institution& all, const Field& field) {
  Record record(field.element);
  const Field name = record.get("Name");
  const std::optional<int> known = all.students.find(name.text());
  if (known && all.student_sets[*known].leaves.empty())
    name.element.fail("the students set " + io::quoted(name.text()) + " is a part of itself");
  const int index = known ? *known : all.students.add(name);
  all.student_sets.resize(all.students.size());

  StudentSet set;
  if (field.key != "Subgroup") {
    for (const Field& part : record.all(field.key == "Year" ? "Group" : "Subgroup")) {
      const int inner = read_student_set(all, part);
      const std::vector<int>& leaves = all.student_sets[inner].leaves;
      set.leaves.insert(set.leaves.end(), leaves.begin(), leaves.end());
    }
  }
  sort_distinct(set.leaves);
  set.is_leaf = set.leaves.empty();
  if (const std::optional<Field> size = record.filled("Number_of_Students"))
    set.size = size->number(0, model::kMaxCount);
  for (const char* key : {"Category", "Separator", "First_Category_Is_Permanent"}) record.all(key);
  record.finish();
  if (known && !set.is_leaf && set.leaves != all.student_sets[index].leaves) {
    name.element.fail("the students set " + io::quoted(name.text()) +
                      " has other parts here than on line " +
                      std::to_string(all.students.line(index)));
  }
  if (set.is_leaf) set.leaves = {index};
  if (!known) all.student_sets[index] = std::move(set);
  return index;
}

void read_activity(Institution& all, const Element& element) {
  Record record(element);
  Activity activity{element};
  activity.id = record.get("Id").number(0, kLargestNumber);
  activity.is_active = record.flag("Active", true);
  if (const std::optional<Field> comments = record.find("Comments");
      comments && !activity.is_active)
    activity.is_active = activity.is_left_out = comments->text().ends_with(kLeftOut);
  if (const std::optional<Field> field = record.filled("Activity_Group_Id")) {
    const int first = field->number(0, kLargestNumber);
    if (first > 0) activity.part = activity.id - first + 1;
  }
  activity.length =
      record.get("Duration").number(1, activity.is_active ? all.hours.size() : kLargestNumber);
  activity.subject = all.subjects.at(record.get("Subject"));
  activity.teachers = all.teachers.at(record.all("Teacher"));
  activity.tags = all.tags.at(record.all("Activity_Tag"));
  activity.students = all.students.at(record.all("Students"));
  for (const int index : activity.students) {
    const StudentSet& set = all.student_sets[index];
    activity.leaves.insert(activity.leaves.end(), set.leaves.begin(), set.leaves.end());
    activity.size = std::min(activity.size + set.size, model::kMaxCount);
  }
  sort_distinct(activity.leaves);
  for (const char* key : {"Number_of_Students", "Number_Of_Students"}) {
    if (const std::optional<Field> size = record.filled(key))
      activity.size = size->number(0, model::kMaxCount);
  }
  record.find("Total_Duration");
  record.finish();
  const auto [first, is_new] = all.activity_by_id.emplace(activity.id, all.activities.size());
  if (!is_new) {
    element.fail("a second activity with the id " + std::to_string(activity.id) +
                 " (first on line " + std::to_string(all.activities[first->second].element.line()) +
                 ")");
  }
  all.activities.push_back(std::move(activity));
}

RoomFacts read_room(const Institution& all, const Element& element) {
  Record record(element);
  if (record.get("Name").text().empty()) element.fail("this room has no name");
  RoomFacts room{kDefaultCapacity};
  if (const std::optional<Field> capacity = record.find("Capacity"))
    room.capacity = std::min(capacity->number(0, kLargestNumber), model::kMaxCount);
  if (const std::optional<Field> building = record.filled("Building"))
    room.building = all.buildings.at(*building);
  for (const Field& field : record.all("Set_of_Real_Rooms")) {
    Record set(field.element);
    if (room.sets.emplace_back(all.rooms.at(set.all("Real_Room"))).empty())
      field.element.fail("this set has no real rooms");
    set.finish();
  }
  if (record.flag("Virtual", false) == room.sets.empty())
    element.fail("a room has sets of real rooms if, and only if, it is virtual");
  record.finish();
  return room;
}

/// One step of a bipartite matching: finds the room a set, moving others on if need be.
bool deal(const std::vector<std::vector<int>>& sets, int room, std::vector<int>& holders,
          std::vector<bool>& tried) {
  for (std::size_t set = 0; set < sets.size(); ++set) {
    if (tried[set] || std::ranges::find(sets[set], room) == sets[set].end()) continue;
    tried[set] = true;
    if (holders[set] >= 0 && !deal(sets, holders[set], holders, tried)) continue;
    holders[set] = room;
    return true;
  }
  return false;
}

}  // namespace

Institution::Institution(const Document& document) {
  Record root(document.root());
  require_official_mode(root);
  if (const std::optional<Field> field = root.find("Institution")) name = plain_name(field->text());
  read_times(root.part("Days_List"), "Day", model::kMaxDays, days);
  read_times(root.part("Hours_List"), "Hour", model::kMaxSlotsPerDay, hours);
  read_names(entries(root, "Subjects_List", "Subject"), subjects);
  read_names(entries(root, "Activity_Tags_List", "Activity_Tag"), tags);
  read_names(entries(root, "Teachers_List", "Teacher"), teachers);
  read_names(entries(root, "Buildings_List", "Building"), buildings);
  for (const Field& year : entries(root, "Students_List", "Year")) read_student_set(*this, year);
  students.assign_ids();
  for (const Field& activity : entries(root, "Activities_List", "Activity"))
    read_activity(*this, activity.element);
  for (const Field& room : read_names(entries(root, "Rooms_List", "Room"), rooms))
    room_facts.push_back(read_room(*this, room.element));
  for (const char* key : {"Time_Constraints_List", "Space_Constraints_List"}) {
    for (const Field& list : root.all(key)) {
      const std::vector<Element> listed = list.element.children();
      constraints.insert(constraints.end(), listed.begin(), listed.end());
    }
  }
  root.find("Timetable_Generation_Options_List");
  root.finish();
}

std::optional<int> Institution::find_activity(const Field& id) const {
  const auto entry = activity_by_id.find(id.number(0, kLargestNumber));
  return entry == activity_by_id.end() ? std::nullopt : std::optional(entry->second);
}

int Institution::activity_at(const Field& id) const {
  if (const std::optional<int> index = find_activity(id)) return *index;
  id.element.fail("no activity has the id " + std::string(trimmed(id.text())));
}

std::optional<std::vector<int>> Institution::dealt(int room, std::vector<int> real_rooms) const {
  const std::vector<std::vector<int>>& sets = room_facts[room].sets;
  sort_distinct(real_rooms);  // So that the same rooms are always dealt alike.
  if (real_rooms.size() != sets.size()) return std::nullopt;
  std::vector<int> holders(sets.size(), -1);
  for (const int real : real_rooms) {
    std::vector<bool> tried(sets.size());
    if (!deal(sets, real, holders, tried)) return std::nullopt;
  }
  return holders;
}

}  // namespace aula::io::fet
