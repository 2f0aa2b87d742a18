#pragma once

// What a file on disk holds, as far as that decides whether it may be replaced.

#include <cstdint>
#include <filesystem>
#include <string>

namespace aula::io {

enum class FileKind : std::uint8_t {
  Instance,  ///< As XML.
  Sheets,
  Solution,  ///< Of aula-1, ITC-2007 or ITC 2019.
  Fet,       ///< Both an instance and, by its locks, a timetable.
  List,      ///< Of lectures, as CSV.
  Workbook,  ///< With such a list.
  Page,
  Calendar,
  Grid,
  Other,
};

/// How much of a timetable a file holds.
enum class Extent : std::uint8_t { Empty, Partial, Whole };

constexpr Extent extent_of(bool has_lectures, bool is_partial) {
  return !has_lectures ? Extent::Empty : is_partial ? Extent::Partial : Extent::Whole;
}

struct StoredFile {
  FileKind kind = FileKind::Other;
  Extent extent = Extent::Empty;
  /// Whether it may be somebody's own work: an instance that is not as Aula left it, or a list that
  /// lacks Aula's columns.
  bool is_users = false;
  std::string own_tab{};  ///< A tab of the workbook that Aula does not write.
};

/// For a regular file. One that is neither text nor a workbook is of the kind Other.
StoredFile recognise(const std::filesystem::path& path, const std::string& encoding);

/// The XML with a last line by which recognise() tells that it has not been edited since.
std::string sealed(std::string xml);

}  // namespace aula::io
