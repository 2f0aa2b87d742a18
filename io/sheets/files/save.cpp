#include "io/sheets/files/save.hpp"

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/output.hpp"
#include "io/sheets/read/reader.hpp"
#include "platform/files.hpp"

namespace aula::io {

void save_sheets(const std::vector<WrittenSheet>& sheets, const std::filesystem::path& path) {
  if (is_one_of(path.extension().string(), {".xlsx"}))
    return platform::write_file(path, workbook_of(sheets));
  if (is_one_of(path.extension().string(), {".ods", ".xls", ".csv"}))
    throw Error(path.string(), 0, "Aula writes sheets as an .xlsx workbook, or as a folder");
  for (const std::string_view name : kSheetNames) {
    const std::filesystem::path file = path / (std::string(name) + ".csv");
    if (std::error_code ignored;
        std::filesystem::exists(std::filesystem::symlink_status(file, ignored)))
      throw Error(file.string(), 0, "it exists already; choose a new folder");
  }
  platform::make_folder(path);
  for (const WrittenSheet& sheet : sheets)
    platform::write_file(path / (sheet.name + ".csv"), csv_text(sheet.rows));
}

}  // namespace aula::io
