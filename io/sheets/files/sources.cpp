#include "io/sheets/files/sources.hpp"

#include <algorithm>
#include <set>

#include "io/sheets/cells/columns.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "io/sheets/read/reader.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

Tab read_csv_tab(const std::filesystem::path& file, const std::string& encoding) {
  Tab tab = read_source(file, encoding);
  tab.title = file.stem().string();
  return tab;
}

std::vector<Tab> tabs_in_folder(const std::filesystem::path& folder, const std::string& encoding) {
  std::error_code failure;
  const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder, failure),
                                              {});
  if (failure) throw Error(folder.string(), 0, "cannot read it: " + failure.message());
  model::Faults faults;
  std::vector<Tab> tabs;
  std::map<std::string_view, std::string> workbooks;
  for (const std::filesystem::path& file : files) {
    const std::string title = lower_case(file.stem().string());
    const std::string type = lower_case(file.extension().string());
    // A travel.txt or columns.xlsx is likelier to be something else.
    const bool is_own = is_sheet_name(title) && title != "travel" && title != "columns";
    if (is_own && (type == ".xlsx" || type == ".xls" || type == ".ods"))
      workbooks[sheet_called(title)] = file.string();
    const bool is_table = type == ".csv" || type == ".tsv" || (is_own && type == ".txt");
    if (!is_table || title.starts_with('.') || title.starts_with('~')) continue;
    faults.attempt([&] { tabs.push_back(read_csv_tab(file, encoding)); });
  }
  for (const Tab& tab : tabs) workbooks.erase(sheet_called(tab.title));
  for (const auto& [name, file] : workbooks)
    faults.add(
        {file, 0,
         "save it as " + std::string(name) + ".csv, or put all the sheets into one workbook"});
  faults.raise();
  return tabs;
}

}  // namespace

bool is_named_like_sheet(const std::filesystem::path& file) {
  return !sheet_called(file.stem().string()).empty() &&
         is_one_of(file.extension().string(), {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"});
}

bool holds_sheets(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) || is_workbook(path) ||
         is_one_of(path.extension().string(), {".csv", ".tsv"});
}

std::filesystem::path recipe_path(const std::filesystem::path& sheets, const ReadOptions& options) {
  if (!options.recipe.empty()) return options.recipe;
  if (std::error_code ignored; std::filesystem::is_directory(sheets, ignored))
    return sheets / kRecipeInFolder;
  return std::filesystem::path(sheets).replace_extension(".recipe");
}

Source read_recipe(const std::filesystem::path& sheets, const ReadOptions& options) {
  const std::filesystem::path path = recipe_path(sheets, options);
  // A recipe that is asked for by name must be there, or its steps would be lost in silence.
  if (std::error_code ignored; options.recipe.empty() && !std::filesystem::exists(path, ignored))
    return {path.string(), ""};
  return read_source(path);
}

Book open_book(const std::filesystem::path& path, const Recipe& recipe,
               const ReadOptions& options) {
  const std::string encoding =
      options.encoding.empty() ? recipe.said(Verb::Encoding) : options.encoding;
  check_encoding(encoding);
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
    return {path.string(), tabs_in_folder(path, encoding)};
  if (is_workbook(path)) return {path.string(), read_workbook(path)};
  Book book{path.string(), {read_csv_tab(path, encoding)}};
  book.is_list = true;
  return book;
}

Problem load_sheets(const std::filesystem::path& path, const ReadOptions& options) {
  const Recipe recipe = parse_recipe(read_recipe(path, options));
  Problem problem = read_book(open_book(path, recipe, options), recipe, options);
  if (problem.courses.empty()) throw Error(path.string(), 0, "it lists no course");
  return problem;
}

}  // namespace aula::io
