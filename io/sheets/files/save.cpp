#include "io/sheets/files/save.hpp"

#include "io/output_file.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/sources.hpp"
#include "io/sheets/files/workbook/output.hpp"

namespace aula::io {

void save_sheets(const WrittenBook& book, const std::filesystem::path& path) {
  if (is_one_of(path.extension().string(), {".xlsx"})) {
    const Output output{path, FileKind::Sheets};
    const std::string bytes = workbook_of(book.sheets);
    check_output(output);
    // Without its recipe the workbook would only ask, but with another's it could be misread.
    const std::filesystem::path recipe = recipe_path(path);
    if (std::error_code ignored; std::filesystem::exists(recipe, ignored))
      throw Error(recipe.string(), 0, "it would be the new workbook's recipe; choose another name");
    write_output(output, bytes);
    if (!book.recipe.empty()) write_output({recipe, FileKind::Sheets}, book.recipe);
    return;
  }
  platform::Files files;
  for (const WrittenSheet& sheet : book.sheets) files[sheet.name + ".csv"] = csv_text(sheet.rows);
  if (!book.recipe.empty()) files[kRecipeInFolder] = book.recipe;
  write_folder({path, FileKind::Sheets}, files);
}

}  // namespace aula::io
