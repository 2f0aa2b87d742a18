#include "io/sheets/files/save.hpp"

#include "io/output_file.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/output.hpp"

namespace aula::io {

void save_sheets(const std::vector<WrittenSheet>& sheets, const std::filesystem::path& path) {
  if (is_one_of(path.extension().string(), {".xlsx"}))
    return write_output({path, FileKind::Sheets}, workbook_of(sheets));
  platform::Files files;
  for (const WrittenSheet& sheet : sheets) files[sheet.name + ".csv"] = csv_text(sheet.rows);
  write_folder({path, FileKind::Sheets}, files);
}

}  // namespace aula::io
