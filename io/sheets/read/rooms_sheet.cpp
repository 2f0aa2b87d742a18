// The sheets of rooms, of travel between their buildings, and of teachers.

#include <algorithm>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/read/reading.hpp"

namespace aula::io {
namespace {

void read_room_row(Reading& reading, const Row& row) {
  if (!reading.declare(reading.rooms, row, "Room", row.id("Room"))) return;
  Room& room = reading.problem.rooms.emplace_back(
      Room{.id = row.id("Room"), .name = row.text("Name"), .line = reading.line(row)});
  for (const std::string_view column : {"Type", "Features"}) {
    for (const std::string& typed : pieces(row.text(column), {",", ";", "\n", "/", " or "})) {
      const std::string& label = reading.room_types(typed);
      if (column == "Type" && room.type.empty()) room.type = label;
      if (label != room.type && std::ranges::count(room.features, label) == 0)
        room.features.push_back(label);
    }
  }
  if (row.has("Building")) room.building = reading.buildings(row.text("Building"));
  if (!is_one_of(row.text("Seats"), {"unlimited", "any"})) room.capacity = row.integer("Seats");
}

/// "A or B; C" is one of A and B, together with C.
void read_room_sets(Reading& reading, const Row& row) {
  if (!row.has("Made of")) return;
  Room& room = reading.problem.rooms[reading.rooms.find(row, "Room", row.id("Room")).front()];
  for (const std::string& set : list_items(row.text("Made of"))) {
    room.sets.push_back({{}, reading.line(row)});
    for (const std::string& typed :
         reading.rooms.knows(set) ? std::vector{set} : pieces(set, {" or "})) {
      const int position = reading.rooms.find(row, "Made of", typed).front();
      room.sets.back().rooms.emplace_back(reading.rooms.ids()[position], reading.line(row));
    }
  }
}

}  // namespace

void read_rooms(Reading& reading, const std::vector<Row>& rows) {
  reading.for_each(rows, [&](const Row& row) { read_room_row(reading, row); });
  reading.for_each(rows, [&](const Row& row) { read_room_sets(reading, row); });
}

void read_travel(Reading& reading, const std::vector<Row>& rows) {
  reading.for_each(rows, [&](const Row& row) {
    const auto building = [&](std::string_view column) {
      const std::string& typed = row.required(column);
      if (reading.buildings.knows(typed)) return reading.buildings(typed);
      row.fail(column,
               "no room is in the building " + io::quoted(typed) + reading.buildings.hint(typed));
    };
    const std::optional<int> minutes = parse_minutes(row.required("Minutes"));
    reading.problem.travel.push_back({building("From"), building("To"),
                                      minutes ? *minutes : *row.integer("Minutes"),
                                      reading.line(row)});
  });
}

std::vector<Row> read_teachers(Reading& reading, const std::vector<Row>& rows) {
  std::vector<Row> loads;
  reading.for_each(rows, [&](const Row& row) {
    const std::string& id = row.id("Teacher");
    if (reading.declare(reading.teachers, row, "Teacher", id)) {
      reading.problem.teachers.push_back(
          {.id = id, .name = row.text("Name"), .line = reading.line(row)});
    }
    for (const auto& [column, rule, per] : {std::tuple("Max hours", "MaxLoad", "week"),
                                            {"Min hours", "MinLoad", "week"},
                                            {"Max hours a day", "MaxLoad", "day"}}) {
      if (!row.has(column)) continue;
      const model::Amount limit =
          reading.week->limit(row, column, reading.week->as_hours(row.text(column)));
      loads.push_back(
          row.with("Rule", rule)
              .with("Limit", std::to_string(limit.value) + (limit.in_minutes ? " min" : ""))
              .with("Per", per)
              .with("Teachers", id)
              .with("Penalty", "required")
              .with("Name", ""));
    }
  });
  return loads;
}

}  // namespace aula::io
