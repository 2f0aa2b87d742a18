#pragma once

#include "aula/io.hpp"
#include "aula/plan.hpp"
#include "aula/publish.hpp"
#include "io/list/list_table.hpp"
#include "io/output_file.hpp"

namespace aula::library {

/// Throws Error if the file has any.
void refuse_disagreements(const TimetableFile& file);

struct SaveOptions {
  /// The file of the timetable that is being revised. A user's own columns in it are kept.
  std::filesystem::path revised{};
  std::string encoding{};  ///< As in ReadOptions.
  bool costs = false;      ///< As in ExportOptions.
};

/// Where timetables of one problem are saved, in the format that the path's ending names.
class TimetableOutput {
 public:
  /// Throws Error if nothing may be saved there. The problem must outlive it.
  TimetableOutput(const Problem& problem, const std::filesystem::path& path,
                  const SaveOptions& options = {});

  /// `result` is where the timetable came from, if that is to be recorded.
  void save(const Timetable& timetable, const Result* result = nullptr) const;
  /// Throws Error if it has no timetable.
  void save(const Outcome& outcome) const;

 private:
  void write(const Timetable& timetable, const Result* result,
             const PartialTimetable* partial) const;

  const Problem& problem_;
  std::optional<ExportFormat> format_;
  io::Output output_;
  bool costs_;
  // Read once, so that the notes do not wander with each timetable that a search passes through.
  io::OwnColumns own_;
};

}  // namespace aula::library
