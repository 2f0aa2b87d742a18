#pragma once

// The list of lectures that `aula export` writes, perhaps edited in a spreadsheet, taken apart into
// Aula's cells and the user's own.

#include <filesystem>
#include <optional>

#include "aula/timetable.hpp"
#include "io/sheets/cells/roll.hpp"

namespace aula::io {

// Rows without a day that begin like this are no lectures.
constexpr std::string_view kPartialMark = "Partial";
constexpr std::string_view kNotValidMark = "Not valid";
constexpr std::string_view kNotHeldMark = "Not held: ";

/// What a user has added to a list.
struct OwnColumns {
  struct Note {
    /// Its day is -1 if it is not held, and its course empty if the row belongs to none.
    Placement lecture{};
    std::vector<std::string> cells{};  ///< One for each heading.
  };

  std::vector<std::vector<std::string>> title{};  ///< The rows above the headings.
  std::vector<std::string> headings{};
  std::vector<Note> notes{};
};

struct ListTable {
  /// The tab must be a list, and outlive this. An ITC 2019 list is one of classes. Throws Error.
  ListTable(const Tab& tab, bool lists_classes);

  std::vector<Row> rows;  ///< One for each lecture.
  bool is_partial = false;
  /// Its first notes are those of `rows`, and do not yet know their lectures.
  OwnColumns own;
};

bool is_lecture_list(const Tab& tab);
/// Whether it has all the columns that an export has.
bool is_exported_list(const Tab& tab);

/// The list that a CSV file is, or that a page carries. Throws Error for a page without one.
std::optional<Tab> list_in_text(const Source& source);
/// The first tab that is a list. Throws Error if there is none, or if a grid beside it was edited.
Tab list_in_workbook(const std::filesystem::path& path);

/// The id that part of a cell stands for. What the roll does not know stays as typed, for the
/// evaluator to name.
std::string id_in(const Roll& roll, const Row& row, std::string_view column,
                  const std::string& typed);

/// What a cell lists between semicolons, of which a known name may have some of its own.
std::vector<std::string> names_between_semicolons(const Roll& roll, const std::string& cell);
/// The same, but also between commas and the like where that gives a known name.
std::vector<std::string> names_in(const Roll& roll, const Row& row, std::string_view column);

/// Such as "1 of 2"; empty if all attend.
std::string batch_in_words(const Lecture& lecture);
std::string on_one_line(std::string text);
/// The name on one line, however it was typed; or else the id.
std::string shown_name(const std::string& name, const std::string& id);

template <typename Entity>
Roll roll_of(const char* kind, const std::vector<Entity>& entities) {
  Roll roll(kind);
  for (const Entity& entity : entities)
    roll.add_name(roll.add(entity.id), on_one_line(entity.name));
  return roll;
}

}  // namespace aula::io
