#include <fmt/core.h>

#include "aula/publish.hpp"
#include "cli/command.hpp"
#include "io/text.hpp"
#include "library/names.hpp"
#include "library/wording.hpp"

namespace aula::cli {
namespace {

ExportFormat format_of(const Arguments& arguments) {
  const std::filesystem::path output = arguments.text("output");
  std::optional<ExportFormat> format = export_format(output);
  if (!output.has_extension() && (arguments.has("term-start") || arguments.has("time-zone")))
    format = ExportFormat::Ics;
  if (arguments.has("format")) format = library::kExportFormats.parse(arguments.text("format"));
  if (!format)
    throw Error("give --format html, csv, xlsx or ics, or an --output that ends in one of them");
  if (!arguments.has("output") && (format == ExportFormat::Xlsx || format == ExportFormat::Ics))
    throw Error("--format " + library::kExportFormats.name(*format) + " needs --output");
  return *format;
}

int run_export(const Arguments& arguments) {
  const ExportFormat format = format_of(arguments);
  const Problem problem = read_instance(arguments);
  const TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  ExportOptions options{.groups = arguments.list("group"),
                        .teachers = arguments.list("teacher"),
                        .rooms = arguments.list("room"),
                        .costs = arguments.has("costs"),
                        .partial = file.is_partial,
                        .first_slot = arguments.text("first-slot"),
                        .slot_minutes = arguments.integer("slot-minutes"),
                        .term_start = arguments.text("term-start"),
                        .term_end = arguments.text("term-end"),
                        .time_zone = arguments.text("time-zone"),
                        .holidays = arguments.list("holiday")};
  if (arguments.has("weekdays")) options.weekdays = io::split_at(arguments.text("weekdays"), ',');
  const std::string output = arguments.text("output", "/dev/stdout");
  if (io::is_same_file(output, arguments.text("SOLUTION")))
    throw Error(output, 0, "this is the solution; choose another name");
  const auto written = export_timetable(problem, file.timetable, output, format, options);
  if (format == ExportFormat::Ics)
    fmt::print(stderr, "wrote {} to {}\n", library::counted(std::ssize(written), "calendar"),
               output);
  return exit_code_for(validate(problem, file));
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a timetable as a web page, CSV, a workbook or calendars",
      {"INSTANCE", "SOLUTION"},
      with_instance_options(with_subject_options(
          {
              {"output,o", "FILE", "for calendars, a folder (default: standard output)"},
              {"format", "NAME",
               library::kExportFormats.choices() + " (default: by the output's ending)"},
              {"term-start", "DATE", "calendars: the first day of teaching, such as 2027-02-15"},
              {"term-end", "DATE", "calendars: the last day"},
              {"time-zone", "NAME", "calendars: such as Europe/Rome"},
              {"holiday", "DATE[..DATE]", "calendars: days without lectures; may be repeated",
               true},
              {"weekdays", "LIST",
               "calendars: such as Mon,Tue,Wed, if the days have no English names"},
              {"first-slot", "HH:MM", "when the day begins, if the instance does not say"},
              {"slot-minutes", "N", "how long a slot is, likewise"},
              costs_option(),
              {"no-costs", "", "undo an earlier --costs"},
          },
          "lectures")),
      run_export};
}

}  // namespace aula::cli
