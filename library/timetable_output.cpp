#include "library/timetable_output.hpp"

#include <algorithm>

#include "library/exports.hpp"
#include "library/kind.hpp"

namespace aula::library {
namespace {

std::optional<ExportFormat> saved_export(const std::filesystem::path& path) {
  const std::optional<ExportFormat> format = export_format(path);
  return format == ExportFormat::Ics ? std::nullopt : format;
}

/// The ending .xml asks for aula-1 in place of a FET file.
io::FileKind solution_kind(const Problem& problem, const std::filesystem::path& path) {
  const bool is_fet = problem.timetable_format == TimetableFormat::Fet &&
                      io::lower_case(path.extension().string()) != ".xml";
  return is_fet ? io::FileKind::Fet : io::FileKind::Solution;
}

/// An export leaves out the lectures that it cannot show.
void refuse_dropping_rows(const Problem& problem, const Timetable& timetable,
                          const std::filesystem::path& path) {
  const std::vector<int> known = kind_of(problem).known_lectures(problem, timetable);
  for (int at = 0; at < std::ssize(timetable); ++at) {
    if (at < std::ssize(known) && known[at] == at) continue;
    throw Error(path.string(), 0,
                "its row for " + io::quoted(timetable[at].course) +
                    " would be lost, as the instance has no such course, room or time; mend that "
                    "first, or choose another name");
  }
}

}  // namespace

TimetableOutput::TimetableOutput(const Problem& problem, const std::filesystem::path& path,
                                 const SaveOptions& options)
    : problem_(problem),
      format_(saved_export(path)),
      output_{path, format_ ? file_kind_of(*format_) : solution_kind(problem, path), &problem,
              options.revised, options.encoding},
      costs_(options.costs) {
  io::check_output(output_);
  own_ = own_columns_for(problem, output_);
}

void TimetableOutput::save(const Timetable& timetable, const Result* result) const {
  if (result != nullptr && !result->cost) {
    throw Error(
        output_.path.string(), 0,
        "there is no timetable to write: the status is " + std::string(to_string(result->status)));
  }
  write(timetable, result, nullptr);
}

void TimetableOutput::save(const Outcome& outcome) const {
  if (!outcome.partial) return save(outcome.result.timetable, &outcome.result);
  write(outcome.partial->placed, nullptr, &*outcome.partial);
}

void TimetableOutput::write(const Timetable& timetable, const Result* result,
                            const PartialTimetable* partial) const {
  const auto solution_text = [&](const Problem& problem) {
    return partial != nullptr ? io::to_partial_text(problem, timetable, partial->left_out)
                              : kind_of(problem).timetable_text(problem, timetable, result);
  };
  std::string bytes;
  if (format_) {
    if (result == nullptr && io::is_same_file(output_.path, output_.revised))
      refuse_dropping_rows(problem_, timetable, output_.path);
    bytes = render_with(problem_, timetable, *format_,
                        {.costs = costs_, .partial = partial != nullptr}, own_);
  } else if (problem_.timetable_format == TimetableFormat::Fet &&
             output_.kind != io::FileKind::Fet) {
    Problem restated = problem_;
    restated.timetable_format = TimetableFormat::Aula1;
    bytes = solution_text(restated);
  } else {
    bytes = solution_text(problem_);
    // ITC-2007's format declares no encoding, and would be read back in the instance's.
    const auto is_ascii = [](unsigned char c) { return c < 0x80; };
    if (problem_.timetable_format == TimetableFormat::Itc2007 && !output_.encoding.empty() &&
        !std::ranges::all_of(bytes, is_ascii))
      bytes.insert(0, "\xEF\xBB\xBF");
  }
  io::write_output(output_, std::move(bytes),
                   io::extent_of(!timetable.empty(), partial != nullptr));
}

}  // namespace aula::library
