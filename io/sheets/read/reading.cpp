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
  const auto is_meant = [&](Topic topic, int other, std::string_view plain) {
    const auto [first, second] = std::minmax(id, roll.ids()[other]);
    const std::string pair = first + " ~ " + second;
    const Doubt doubt{.topic = topic,
                      .text = io::quoted(id) + " is nearly " + io::quoted(roll.ids()[other]) +
                              ". Are they one " + roll.kind() + "?",
                      .subject = pair,
                      .plain = plain,
                      .kind = plain.empty() ? pair : ""};
    const bool is_same = row.settle(column, doubt).is("same");
    if (is_same) roll.add_name(other, id);
    return is_same;
  };
  const std::optional<int> twin = roll.spelt_like(id);
  if (twin && is_meant(Topic::Spelling, *twin, "same")) return {*twin};
  LikeNames& known = like_names.try_emplace(roll.kind(), &roll == &teachers).first->second;
  for (const int other : known.like(id)) {
    if (other != twin && is_meant(Topic::SimilarNames, other, "")) return {other};
  }
  known.add(id, static_cast<int>(roll.ids().size()));
  if (&roll == &teachers) problem.teachers.push_back({.id = id, .line = line(row)});
  if (&roll == &groups) problem.groups.push_back({.id = id, .line = line(row)});
  if (&roll == &rooms) problem.rooms.push_back({.id = id, .line = line(row)});
  return {roll.add(id)};
}

std::optional<int> Reading::declare(Roll& roll, const Row& row, std::string_view column,
                                    const std::string& id) {
  const std::optional<int> like = roll.with_id_like(id);
  // The courses' own spellings have been settled by now.
  if (like && !roll.with_id(id) && &roll != &courses) {
    const Doubt doubt{.topic = Topic::Spelling,
                      .text = io::quoted(id) + " and " + io::quoted(roll.ids()[*like]) +
                              " each have a row. Are they one " + roll.kind() + "?",
                      .subject = id,
                      .kind = id};
    if (row.settle(column, doubt).is("same")) return std::nullopt;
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
