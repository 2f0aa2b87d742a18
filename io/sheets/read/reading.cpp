#include "io/sheets/read/reading.hpp"

namespace aula::io {

std::vector<Reference> Reading::references(const Roll& roll, const Row& row,
                                           const std::vector<int>& positions) const {
  std::vector<Reference> found;
  found.reserve(positions.size());
  for (const int position : positions) found.emplace_back(roll.ids()[position], line(row));
  return found;
}

std::vector<std::string> Reading::known_tags(const Row& row, std::string_view column) {
  const std::string& text = row.text(column);
  std::vector<std::string> found = tags.knows(text) ? std::vector{text} : list_items(text);
  for (std::string& tag : found) {
    if (!tags.knows(tag))
      row.fail(column, "no course has the tag " + io::quoted(tag) + tags.hint(tag));
    tag = tags(tag);
  }
  return found;
}

std::vector<int> Reading::find_or_enrol(Roll& roll, const Row& row, std::string_view column,
                                        const std::string& typed) {
  if (sheets.contains(roll.kind() + "s") || roll.knows(typed)) return roll.find(row, column, typed);
  const std::string id = model::joined(pieces(typed, {" ", "\n", "\t"}), " ");
  if (const std::optional<Error> doubt = row.doubt_of_comma(column)) {
    // Rooms are often numbered like 2.14, so there it takes a room 2 or 14 to raise the doubt.
    for (const std::string& half : split_at(id, '.')) {
      if (&roll != &rooms || roll.knows(half)) throw Error(*doubt);
      doubtful_rooms.emplace(half, *doubt);
    }
  }
  if (&roll == &rooms && doubtful_rooms.contains(id)) throw Error(doubtful_rooms.at(id));
  if (const std::string other = roll.near_match(id); !other.empty()) {
    warn(row, column,
         io::quoted(id) + " is nearly " + io::quoted(other) + ", and they count as two " +
             roll.kind() +
             "s. If they are one, spell them alike; if not, list them in a sheet of " +
             roll.kind() + "s");
  }
  if (&roll == &teachers) problem.teachers.push_back({.id = id, .line = line(row)});
  if (&roll == &groups) problem.groups.push_back({.id = id, .line = line(row)});
  if (&roll == &rooms) problem.rooms.push_back({.id = id, .line = line(row)});
  return {roll.add(id)};
}

int Reading::declare(Roll& roll, const Row& row, std::string_view column, const std::string& id) {
  const std::optional<int> like = roll.with_id_like(id);
  if (like && !roll.with_id(id)) {
    warn(row, column,
         io::quoted(id) + " and " + io::quoted(roll.ids()[*like]) + " count as two " + roll.kind() +
             "s. If they are one, spell them alike; if not, give them ids that differ more");
  }
  const int position = roll.add(id);
  roll.add_name(position, row.text("Name"));
  return position;
}

std::optional<Cost> penalty_in(const Row& row) {
  const std::string& word = row.text("Penalty");
  const bool is_hard =
      is_one_of(word, {"required", "never", "unavailable", "hard", "must", "always"});
  if (row.flag("Required") && !word.empty() && !is_hard)
    row.fail("Penalty", "a rule is required or has a penalty, not both");
  if (is_hard || row.flag("Required")) return std::nullopt;
  const std::optional<int> penalty = parse_whole_number(word);
  if (!penalty) {
    row.refuse("Penalty",
               "a whole number, or for what must hold 'required' in a rule, and 'never' or 'only' "
               "in a wish");
  }
  return *penalty;
}

}  // namespace aula::io
