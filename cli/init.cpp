#include <fmt/core.h>

#include "cli/command.hpp"
#include "io/sheets/files/save.hpp"
#include "io/sheets/write/examples.hpp"
#include "io/text.hpp"

namespace aula::cli {
namespace {

int run_init(const Arguments& arguments) {
  const std::filesystem::path path = arguments.text("FOLDER");
  const bool is_workbook = io::lower_case(path.extension().string()) == ".xlsx";
  const std::vector<io::WrittenSheet> sheets =
      is_workbook ? io::full_example() : io::small_example();
  io::save_sheets({sheets}, path);
  fmt::print(
      "Wrote {0} example sheets to {1}. Edit them in a spreadsheet program{2}. Then:\n\n"
      "  aula check {1}\n  aula solve {1} -o timetable.xml\n"
      "  aula export {1} timetable.xml -o timetable.html\n",
      sheets.size(), path.string(), is_workbook ? "" : ", keeping them as CSV");
  return kSuccess;
}

}  // namespace

Command init_command() {
  return {"init",
          "Write a working example to edit: CSV sheets, or a workbook for NAME.xlsx",
          {"FOLDER"},
          {},
          run_init};
}

}  // namespace aula::cli
