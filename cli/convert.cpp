#include "cli/command.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"

namespace aula::cli {
namespace {

bool asks_for_sheets(const std::filesystem::path& output) {
  const std::string ending = io::lower_case(output.extension().string());
  std::error_code ignored;
  return ending == ".xlsx" || ending == ".ods" || ending == ".xls" || ending == ".csv" ||
         !output.has_filename() || std::filesystem::is_directory(output, ignored);
}

int run_convert(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const std::filesystem::path output = arguments.text("output", "/dev/stdout");
  const std::string format = arguments.text("to", asks_for_sheets(output) ? "sheets" : "aula-1");
  const bool as_sheets = format == "sheets";
  if (!as_sheets && format != "aula-1")
    throw Error("--to is " + io::quoted(format) + ", but must be aula-1 or sheets");
  if (as_sheets && !arguments.has("output"))
    throw Error("sheets need -o, with a folder or NAME.xlsx");
  if (!as_sheets || io::lower_case(output.extension().string()) == ".xlsx")
    io::check_output({output, as_sheets ? io::FileKind::Sheets : io::FileKind::Instance, &problem});
  as_sheets ? write_sheets(problem, output) : write_problem(problem, output);
  return kSuccess;
}

}  // namespace

Command convert_command() {
  return {
      "convert",
      "Restate an instance as aula-1 or as sheets, at the same cost for every timetable",
      {"INSTANCE"},
      with_instance_options({{"output,o", "FILE",
                              "NAME.xlsx for a workbook, FOLDER/ for CSV sheets, else aula-1 "
                              "(default: standard output)"},
                             {"to", "FORMAT", "aula-1 or sheets (default: by the output's name)"}}),
      run_convert};
}

}  // namespace aula::cli
