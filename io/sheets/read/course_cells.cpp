#include "io/sheets/read/course_cells.hpp"

#include <algorithm>
#include <numeric>

#include "io/sheets/cells/times.hpp"

namespace aula::io {
namespace {

constexpr int kMostLecturesInRow = 1'000;

using Lengths = std::vector<int>;

Lengths repeated(const Row& row, std::string_view column, int count, int length) {
  if (count < 0 || count > kMostLecturesInRow) row.refuse(column, "at most 1,000 lectures");
  return length == 0 ? Lengths() : Lengths(count, length);
}

std::vector<Lengths> listed_ways(const SheetWeek& week, const Row& row, std::string_view column) {
  std::vector<Lengths> ways;
  for (const std::vector<std::string>& way : typed_ways(row, column, row.text(column))) {
    Lengths& lengths = ways.emplace_back();
    for (auto typed = way.begin(); typed != way.end(); ++typed) {
      const bool is_repeated = !lengths.empty() && *typed == typed[-1];
      lengths.push_back(
          is_repeated
              ? lengths.back()
              : week.length(row, column, column == "Hours" ? week.as_hours(*typed) : *typed));
    }
    std::erase(lengths, 0);
  }
  return ways;
}

/// Without a length, each lasts an hour and the last takes what is left over.
Lengths cut_evenly(const SheetWeek& week, const Row& row, int total, std::optional<int> length) {
  const int each = length.value_or(week.usual_length());
  if (length && total % each != 0) row.refuse("Hours", "a whole number of times Length");
  if (total < each) return repeated(row, "Hours", 1, total);
  Lengths lengths = repeated(row, "Hours", total / each, each);
  lengths.back() += total % each;
  return lengths;
}

bool is_nobody(const Roll& roll, const std::string& text) {
  return !roll.knows(text) &&
         is_one_of(text, {"", "none", "nobody", "tba", "tbd", "tbc", "n/a", "?"});
}

Staff staff_of(Reading& reading, const Row& row, const std::string& text) {
  Roll& roll = reading.teachers;
  Staff staff;
  if (is_nobody(roll, text)) return staff;
  const auto add = [&](std::vector<int>& list, const std::string& typed) {
    for (const int teacher : reading.find_or_enrol(roll, row, "Teachers", typed)) {
      if (std::ranges::count(list, teacher) == 0) list.push_back(teacher);
    }
  };
  const auto is_choice = [&](const std::string& item) {
    return !roll.knows(item) && pieces(item, {" or ", "|"}).size() > 1;
  };
  std::vector<std::string> items = roll.items(text);
  const bool is_list = !std::ranges::all_of(items, [&](auto& item) { return roll.knows(item); });
  // "A, B or C" is one choice, and so is a name with a comma that no sheet lists.
  if (is_list && (is_choice(text) || !reading.sheets.contains("teachers")))
    items = pieces(text, {";", "\n"});
  for (const std::string& item : items) {
    if (!is_choice(item)) {
      add(staff.all, item);
      continue;
    }
    if (!staff.choices.empty()) row.refuse("Teachers", "a list with at most one choice");
    for (const std::string& some : pieces(item, {" or ", "|"})) {
      for (const std::string& typed : roll.items(some)) add(staff.choices, typed);
    }
  }
  return staff;
}

bool has_label(const Room& room, const std::string& label) {
  return room.type == label || std::ranges::count(room.features, label) > 0;
}

/// For a type or feature that no room has.
bool is_still_wanted(Reading& reading, const Row& row, std::string_view column,
                     const std::string& label) {
  Doubt doubt{.topic = Topic::TypeWithoutRooms,
              .text = "no room has the type or feature " + io::quoted(label) + ". What is meant?",
              .subject = label,
              .steps = {{"another one" + reading.room_types.hint(label),
                         recipe_line("courses", {std::string(column)},
                                     "replace " + recipe_word(label) + " = ...")}},
              .kind = case_folded(label)};
  if (reading.rooms.knows(label)) {
    doubt.text = io::quoted(label) + " is a room, which goes under Rooms. " + doubt.text;
    doubt.unfair = {"one room"};
  }
  const Chosen chosen = row.settle(column, doubt);
  if (chosen.is("one room")) {
    reading.rooms.add(label);
    reading.problem.rooms.push_back(
        {.id = label, .type = reading.room_types(label), .line = reading.line(row)});
  }
  return !chosen.is("ignored");
}

std::vector<std::string> room_labels(Reading& reading, const Row& row, std::string_view column) {
  std::vector<std::string> labels = pieces(row.text(column), {",", ";", "\n", "/", " or ", "|"});
  std::vector<std::string> found;
  for (const std::string& whole : labels) {
    for (const std::string& label : reading.room_types.knows(whole)
                                        ? std::vector{whole}
                                        : pieces(whole, {" and ", "+", "&"})) {
      if (!reading.room_types.knows(label) && reading.sheets.contains("rooms") &&
          !is_still_wanted(reading, row, column, label))
        continue;
      found.push_back(reading.room_types.knows(label) ? reading.room_types(label) : label);
    }
  }
  return found;
}

}  // namespace

std::vector<std::vector<std::string>> typed_ways(const Row& row, std::string_view column,
                                                 const std::string& typed) {
  std::vector<std::vector<std::string>> ways;
  const std::string text = replaced(replaced(lower_case(typed), "\u00D7", "x"), "*", "x");
  for (const std::string& way : split_at(replaced(text, "or", "|"), '|')) {
    std::vector<std::string>& lengths = ways.emplace_back();
    for (const std::string& part : split_at(way, '+')) {
      std::vector<std::string> factors = split_at(part, 'x');
      if (factors.size() == 1) factors.insert(factors.begin(), "1");
      if (!parse_whole_number(factors.front())) std::swap(factors.front(), factors.back());
      const std::optional<int> count = parse_whole_number(factors.front());
      if (!count || factors.size() > 2) row.refuse(column, "such as 3x2, for three lectures of 2");
      if (*count < 0 || *count > kMostLecturesInRow - std::ssize(lengths))
        row.refuse(column, "at most 1,000 lectures");
      lengths.insert(lengths.end(), *count, factors.back());
    }
  }
  return ways;
}

std::vector<std::vector<int>> ways_in(const Reading& reading, const Row& row) {
  const SheetWeek& week = *reading.week;
  if (!row.has("Hours") && !row.has("Length"))
    return row.has("Lectures") ? listed_ways(week, row, "Lectures") : std::vector<Lengths>();
  if (row.text("Hours").find_first_of("+xX*|") != std::string::npos ||
      pieces(row.text("Hours"), {" or ", "\u00D7"}).size() > 1) {
    if (row.has("Lectures") || row.has("Length"))
      row.refuse("Hours", "one number where Lectures or Length is given");
    return listed_ways(week, row, "Hours");
  }
  std::optional<int> total;
  std::optional<int> length;
  if (row.has("Hours")) total = week.length(row, "Hours", week.as_hours(row.text("Hours")));
  if (row.has("Length")) length = week.length(row, "Length", row.text("Length"));
  if (length && (*length < 1 || *length > reading.problem.slots_per_day))
    row.refuse("Length", "a number of slots that fit a day, or have its unit, as in 90 min");
  if (total && *total < 0) row.refuse("Hours", "0 or more");
  if (!row.has("Lectures"))
    return {total ? cut_evenly(week, row, *total, length) : Lengths{*length}};
  // Beside Hours or Length, a bare number of lectures is their count.
  const std::optional<int> count = parse_whole_number(row.text("Lectures"));
  if (!count && length) row.refuse("Lectures", "their number where Length is given");
  std::vector<Lengths> ways =
      count ? std::vector<Lengths>{repeated(row, "Lectures", *count,
                                            length ? *length : *total / std::max(*count, 1))}
            : listed_ways(week, row, "Lectures");
  for (const Lengths& way : ways) {
    if (total && std::accumulate(way.begin(), way.end(), Cost{0}) != *total)
      row.refuse("Hours", "what the row's Lectures add up to");
  }
  return ways;
}

std::vector<Staff> staff_in(Reading& reading, const Row& row, int batches) {
  const std::string& text = row.text("Teachers");
  if (text.empty()) return {};
  const std::vector<std::string> each = pieces(text, {"/"});
  if (batches == 1 || each.size() == 1 || reading.teachers.knows(text))
    return {staff_of(reading, row, text)};
  if (std::ssize(each) != batches) row.refuse("Teachers", "one for each batch, as in 'A / B'");
  std::vector<Staff> all;
  all.reserve(each.size());
  for (const std::string& part : each) all.push_back(staff_of(reading, row, part));
  return all;
}

RoomList rooms_in(Reading& reading, const Row& row) {
  Roll& roll = reading.rooms;
  const std::string& text = row.text("Rooms");
  RoomList list;
  if (text.empty() || (!roll.knows(text) && is_one_of(text, {"any", "all", "anyroom"})))
    return list;
  const auto add = [&](std::string typed) {
    std::optional<int> price;
    const std::size_t bracket = typed.rfind('(');
    if (!roll.knows(typed) && typed.ends_with(')') && bracket != std::string::npos && bracket > 0)
      price = parse_whole_number(typed.substr(bracket + 1, typed.size() - bracket - 2));
    if (price) typed = trimmed(typed.substr(0, bracket));
    const int room = reading.find_or_enrol(roll, row, "Rooms", typed).front();
    if (std::ranges::count(list.rooms, room, &std::pair<int, Cost>::first) == 0)
      list.rooms.emplace_back(room, price.value_or(0));
  };
  const std::vector<std::string> items = roll.knows(text) ? std::vector{text} : list_items(text);
  for (const std::string& item : items) {
    const std::vector<std::string> both = pieces(item, {" and ", "+", "&"});
    if (roll.knows(item) || roll.knows(std::string(trimmed(item.substr(0, item.rfind('(')))))) {
      add(item);
    } else if (both.size() > 1) {
      if (items.size() > 1)
        row.refuse("Rooms", "a choice such as 'A, B or C', or rooms taken at once such as 'A + B'");
      std::ranges::for_each(both, add);
      list.at_once = static_cast<int>(list.rooms.size());
    } else {
      std::ranges::for_each(pieces(item, {" or ", "|"}), add);
    }
  }
  return list;
}

bool RoomNeeds::suits(const Room& room) const {
  const auto has = [&](const std::string& label) { return has_label(room, label); };
  return type != "none" && (type.empty() || has(type)) && std::ranges::all_of(features, has) &&
         (any_of.empty() || std::ranges::any_of(any_of, has));
}

RoomNeeds needs_in(Reading& reading, const Row& row) {
  RoomNeeds needs{.features = room_labels(reading, row, "Features")};
  if (pieces(row.text("Features"), {" or ", "|"}).size() > 1)
    row.refuse("Features", "a list of what the room must all have; a choice goes under Room type");
  const std::string& text = row.text("Room type");
  if (text == "none" ||
      (!reading.room_types.knows(text) && is_one_of(text, {"none", "noroom", "online"}))) {
    needs.type = "none";
    return needs;
  }
  if (!reading.room_types.knows(text) && is_one_of(text, {"", "any", "all"})) return needs;
  const std::vector<std::string> types = room_labels(reading, row, "Room type");
  if (types.empty()) return needs;
  RoomNeeds with_all = needs;
  with_all.type = types.front();
  with_all.features.insert(with_all.features.end(), types.begin() + 1, types.end());
  bool is_choice = pieces(text, {" or ", "|"}).size() > 1;
  if (!is_choice && pieces(text, {",", ";", "\n", "/"}).size() > 1) {
    is_choice = std::ranges::none_of(reading.problem.rooms,
                                     [&](const Room& room) { return with_all.suits(room); });
    const Doubt doubt{Topic::ListOfTypes,
                      row.cited("Room type") + " is a list. Which rooms will do?", text};
    is_choice = is_choice || row.settle("Room type", doubt).is("any");
  }
  needs.any_of = types;
  return is_choice ? needs : with_all;
}

}  // namespace aula::io
