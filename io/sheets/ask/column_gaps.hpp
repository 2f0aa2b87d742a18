#pragma once

// Which columns a tab lacks, and which of them one of its unknown columns could be.

#include "io/sheets/ask/column_signs.hpp"

namespace aula::io {

using ColumnNames = std::vector<std::string_view>;

/// What the other sheets tell of what a column may hold.
struct Surroundings {
  std::set<std::string_view> sheets;
  std::vector<std::string> day_names;
  std::set<std::string> room_words;  ///< Case-folded.
};

/// Whether the heading is no column's, but a day's.
bool is_day_heading(const Grid& grid, std::size_t at, const std::vector<std::string>& day_names);

class ColumnGaps {
 public:
  /// The arguments must outlive this.
  ColumnGaps(const Grid& grid, const Surroundings& around);

  /// The likeliest first.
  [[nodiscard]] ColumnNames likely_columns(std::size_t at, const Sample& sample) const;
  /// Whether it must be asked about even if no column is likely.
  [[nodiscard]] bool is_in_question(std::size_t at, const Sample& sample) const;

  [[nodiscard]] std::string_view key() const;
  [[nodiscard]] bool lacks(const ColumnNames& names) const;
  [[nodiscard]] bool lacks_key() const;
  [[nodiscard]] bool lacks_lengths() const;
  /// Then no heading can be passed over for being unknown.
  [[nodiscard]] bool is_foreign() const;
  /// Then it was foreign before the first answer, and its other columns are still in question.
  [[nodiscard]] bool is_named_by_recipe() const;
  /// A day without its hours, or hours without their day, may be a wish as well as a pin.
  [[nodiscard]] bool is_half_a_time(std::size_t at) const;

 private:
  /// Prose, or a few cells beside the table.
  [[nodiscard]] bool is_aside(std::size_t at, const Sample& sample) const;
  /// By its heading: a slip, or a second column of a kind, such as "Teacher 2".
  [[nodiscard]] std::string_view like_column(std::size_t at) const;
  /// What is missing, and could be written as these values are.
  [[nodiscard]] ColumnNames missing_columns(const std::string& heading, const Sample& sample) const;
  /// More teachers, groups or hours than the list has under those headings, such as an assistant.
  [[nodiscard]] std::string_view further_column(const std::string& heading,
                                                const Sample& sample) const;
  /// Such as a year, beside groups that are called A and B in every year.
  [[nodiscard]] bool tells_groups_apart(std::size_t at) const;

  const Grid& grid_;
  const Surroundings& around_;
  ColumnNames columns_;
  bool has_days_ = false;
};

}  // namespace aula::io
