#pragma once

// Every output is written through here. Aula replaces only a file of the kind that it is writing,
// never an instance that is not as it left it, and never a timetable with one that holds less.

#include "aula/problem.hpp"
#include "io/file_kind.hpp"
#include "platform/files.hpp"

namespace aula::io {

struct Output {
  std::filesystem::path path;
  FileKind kind;
  const Problem* instance = nullptr;  ///< Its files are no outputs.
  /// The timetable that is being revised, which may be replaced even if it was typed by hand.
  std::filesystem::path revised{};
  std::string encoding{};  ///< As in ReadOptions, for the file that is there.
};

/// Throws the Error that write_output() would for a whole timetable, and writes nothing.
void check_output(const Output& output);
/// All or nothing. Throws Error.
void write_output(const Output& output, std::string bytes, Extent extent = Extent::Whole);
/// The same for several files, where the output's path is their folder.
void write_folder(const Output& output, const platform::Files& files);

/// Whether both name one file or folder on disk.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

}  // namespace aula::io
