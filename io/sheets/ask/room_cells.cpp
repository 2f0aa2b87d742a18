// What stands under Rooms and is no room, and what looks like a penalty and is none.

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"

namespace aula::io {
namespace {

std::vector<std::string> room_items(const Row& row) {
  return pieces(row.text("Rooms"), {",", ";", "\n", " or ", "|", "+", "&", " and "});
}

/// What the word plainly means; empty for a room's name.
std::string_view meaning_of_room_word(const std::string& word) {
  // It may be followed by where to find it, as in "Online (Zoom)".
  if (is_one_of(word.substr(0, word.find('(')),
                {"online", "virtual", "remote", "zoom", "teams", "msteams", "webinar", "none",
                 "noroom", "distance"}))
    return word.ends_with(')') && word.find_first_of("0123456789") != std::string::npos ? ""
                                                                                        : "no room";
  return is_one_of(replaced(word, ".", ""),
                   {"", "tba", "tbd", "tbc", "?", "n/a", "tobeannounced", "unassigned"})
             ? "any room"
             : "";
}

void settle_room_words(Reading& reading, Row& row) {
  std::vector<std::string> kept;
  bool takes_none = false;
  bool takes_any = false;
  for (const std::string& item : room_items(row)) {
    const std::string_view plain = reading.rooms.knows(item) ? "" : meaning_of_room_word(item);
    const Chosen chosen = plain.empty() ? Chosen(Topic::RoomWord, "room")
                                        : row.settle("Rooms", {Topic::RoomWord, "", item, plain});
    if (chosen.is("room")) kept.push_back(item);
    takes_none = takes_none || chosen.is("no room");
    takes_any = takes_any || chosen.is("any room");
  }
  if (!takes_none && !takes_any) return;
  row.set("Rooms", takes_any || kept.empty() ? "any" : model::joined(kept, "; "));
  if (takes_any) reading.lines_for_any_room.insert(reading.line(row));
  if (takes_none)
    kept.empty() && !takes_any ? row.set("Room type", "none") : row.set("Room optional", "yes");
}

void settle_brackets(Reading& reading, const Row& row, const std::set<std::string>& all) {
  const std::vector<std::string> items = room_items(row);
  for (const std::string& item : items) {
    const std::size_t open = item.rfind('(');
    if (open == 0 || open == std::string::npos || !item.ends_with(')') ||
        !parse_whole_number(item.substr(open + 1, item.size() - open - 2)))
      continue;
    // A penalty on a lecture's only room would decide nothing.
    const bool is_name = items.size() == 1 && !all.contains(case_folded(item.substr(0, open)));
    const Doubt doubt{
        .topic = Topic::NumberInBrackets,
        .text = io::quoted(item) + " under Rooms ends in a number in brackets. What is that?",
        .subject = item,
        .plain = is_name ? "name" : "",
        .is_habit = true};
    if (row.settle("Rooms", doubt).is("name"))
      reading.find_or_enrol(reading.rooms, row, "Rooms", item);
  }
}

/// `alone` has the cells that name one room, by their folded text.
void settle_room_names(Reading& reading, Row& row,
                       const std::map<std::string, std::string>& alone) {
  const std::string text = row.text("Rooms");
  const std::vector<std::string> halves = pieces(text, {"/"});
  const auto is_room = [&](const std::string& half) { return alone.contains(case_folded(half)); };
  const auto is_short = [](const std::string& half) {
    return half.size() < 2 || parse_whole_number(half);
  };
  if (halves.size() > 1 &&
      (std::ranges::any_of(halves, is_room) || std::ranges::none_of(halves, is_short))) {
    const Chosen chosen =
        row.settle("Rooms", {.topic = Topic::SlashInRooms,
                             .text = row.cited("Rooms") + " has a slash. What is it?",
                             .subject = text,
                             .is_habit = true});
    if (!chosen.is("one name"))
      row.set("Rooms", model::joined(halves, chosen.is("both") ? " + " : " or "));
  } else if (pieces(text, {";", "\n", " or ", "("}).size() == 1 &&
             may_be_one_name(pieces(text, {","}), alone) &&
             row.settle("Rooms", {.topic = Topic::CommaInRooms,
                                  .text = row.cited("Rooms") + " has a comma. What is it?",
                                  .subject = text,
                                  .is_habit = true})
                 .is("one name")) {
    reading.find_or_enrol(reading.rooms, row, "Rooms", text);
  }
}

void settle_needs(Row& row) {
  for (const std::string_view column : {"Room type", "Features"}) {
    if (row.has("Rooms") || row.has("Fixed room") ||
        is_one_of(row.text(column), {"", "none", "noroom", "online", "any", "all"}))
      continue;
    const Doubt doubt{.topic = Topic::TypeWithoutRooms,
                      .text = row.cited(column) +
                              " is asked for, but there is no sheet of rooms; without one, the "
                              "lectures get no room. What is meant?",
                      .subject = row.text(column),
                      .unfair = {"ignored"},
                      .kind = "no sheet"};
    if (row.settle(column, doubt).is("one room"))
      row = row.copying(column, "Rooms", row.text(column));
  }
}

}  // namespace

void settle_room_cells(Reading& reading, std::vector<Row>& rows) {
  std::set<std::string> all;
  std::map<std::string, std::string> alone;
  for (Row& row : rows) {
    if (!row.has("Rooms") || reading.rooms.knows(row.text("Rooms"))) continue;
    settle_room_words(reading, row);
    if (room_items(row).size() == 1)
      alone.emplace(case_folded(row.text("Rooms")), row.text("Rooms"));
    for (const std::string& item : room_items(row)) all.insert(case_folded(item));
  }
  if (reading.sheets.contains("rooms")) return;
  for (Row& row : rows) {
    reading.faults.attempt([&] {
      settle_room_names(reading, row, alone);
      settle_brackets(reading, row, all);
    });
    settle_needs(row);
    if (!row.has("Rooms") && row.settle("Rooms", {Topic::NoRoomNamed, "", "", "none"}).is("any"))
      reading.lines_for_any_room.insert(reading.line(row));
  }
}

}  // namespace aula::io
