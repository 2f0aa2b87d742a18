#include <algorithm>
#include <set>

#include "io/sheets/reader.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

bool is_exported(const std::filesystem::path& file, const std::string& encoding) {
  const std::string text = read_source(file, encoding).text;
  const std::string header = text.substr(0, text.find('\n'));
  return header.find("Start") != std::string::npos && header.find("End") != std::string::npos &&
         header.find("Penalties") != std::string::npos;
}

}  // namespace

Sheets find_sheets(const std::filesystem::path& folder, const std::string& encoding) {
  std::error_code failure;
  const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder, failure),
                                              {});
  if (failure) throw Error(folder.string(), 0, "cannot read it: " + failure.message());
  const std::vector<std::string_view> names(kSheetNames.begin(), kSheetNames.end());
  model::Faults faults;
  Sheets sheets;
  std::map<std::string, std::string> workbooks;
  for (const std::filesystem::path& file : files) {
    const std::string name = lower_case(file.stem().string());
    const std::string type = lower_case(file.extension().string());
    const bool is_known = std::ranges::count(names, name) > 0;
    if (is_known && (type == ".xlsx" || type == ".xls" || type == ".ods"))
      workbooks[name] = file.string();
    const bool is_table = type == ".csv" || type == ".tsv" || (is_known && type == ".txt");
    if (!is_table || name.starts_with('.') || name.starts_with('~')) continue;
    faults.attempt([&] {
      if (sheets.contains(name))
        throw Error(file.string(), 0,
                    sheets[name].name + " is the same sheet; keep one of the two");
      if (is_known) sheets[name] = read_source(file, encoding);
      if (is_known || is_exported(file, encoding)) return;
      const std::string hint = model::suggestion(name, names);
      throw Error(file.string(), 0,
                  "unknown sheet" + (hint.empty() ? "; the sheets are " +
                                                        model::joined({names.begin(), names.end()})
                                                  : hint));
    });
  }
  faults.raise();
  for (const auto& [name, file] : workbooks) {
    if (!sheets.contains(name))
      faults.add({file, 0, "save it as " + name + ".csv, which is what Aula reads"});
  }
  faults.raise();
  return sheets;
}

}  // namespace aula::io
