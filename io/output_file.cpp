#include "io/output_file.hpp"

#include <algorithm>
#include <array>

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/sources.hpp"
#include "io/text.hpp"

namespace aula::io {
namespace {

namespace fs = std::filesystem;

std::string words_for(FileKind kind) {
  constexpr std::array kWords{"an instance",
                              "sheets",
                              "a solution file",
                              "a FET file",
                              "a list of lectures",
                              "a timetable's workbook",
                              "a timetable's page",
                              "a calendar",
                              "a grid",
                              "something that Aula did not write"};
  return kWords.at(static_cast<std::size_t>(kind));
}

[[noreturn]] void refuse_output(const fs::path& path, const std::string& cause) {
  throw Error(path.string(), 0, cause + "; choose another name");
}

/// A name must not promise another format. An export's format may have been asked for by name.
void check_ending(const Output& output) {
  using enum FileKind;
  const std::string ending = output.path.extension().string();
  const bool is_taken = is_one_of(
      ending, {".csv",  ".ctt", ".doc",  ".docx", ".ectt", ".gz",   ".htm",  ".html", ".ics",
               ".jpeg", ".jpg", ".json", ".md",   ".ods",  ".odt",  ".pdf",  ".png",  ".rtf",
               ".svg",  ".tex", ".tsv",  ".xls",  ".xlsm", ".xlsx", ".yaml", ".yml",  ".zip"});
  if (is_one_of(ending, {".fet"}) && output.kind != Fet)
    refuse_output(output.path, "only a timetable for a FET file can be written as one");
  if (is_taken && output.kind == Instance)
    refuse_output(output.path, "aula-1 is XML, and cannot be saved as " + ending);
  if (is_taken && output.kind == Sheets && !is_one_of(ending, {".xlsx"}))
    refuse_output(output.path, "Aula writes sheets as an .xlsx workbook, or as a folder");
  if (is_one_of(ending, {".ics"}) && (output.kind == Solution || output.kind == Fet))
    refuse_output(output.path, "calendars need the term's dates, which 'aula export' takes");
  if (is_taken && (output.kind == Solution || output.kind == Fet)) {
    refuse_output(output.path,
                  "Aula saves a timetable as .xml, .csv, .xlsx or .html, but not as " + ending);
  }
}

void check_apart_from_instance(const fs::path& path, const Problem& instance) {
  std::error_code ignored;
  for (const std::string& other : instance.around) {
    if (is_same_file(path, other))
      refuse_output(path, "this is a timetable that the instance is planned around");
  }
  const auto is_output = [&](const Sheet& sheet) { return is_same_file(path, sheet.file); };
  if (is_same_file(path, instance.file) || std::ranges::any_of(instance.sheets, is_output) ||
      (is_named_like_sheet(path) &&
       is_same_file(fs::absolute(path, ignored).parent_path(), instance.file)))
    refuse_output(path, "this is the instance, or one of its sheets");
}

void check_replacing(const Output& output, Extent extent) {
  const fs::path& path = output.path;
  if (output.instance != nullptr) check_apart_from_instance(path, *output.instance);
  std::error_code ignored;
  if (platform::is_stream(path) || !fs::is_regular_file(path, ignored) ||
      fs::is_empty(path, ignored))
    return;
  if (output.kind == FileKind::Sheets) refuse_output(path, "it exists already");
  const StoredFile old = recognise(path, output.encoding);
  if (old.kind != output.kind) {
    refuse_output(path, "it holds " + words_for(old.kind) + ", which is not replaced with " +
                            words_for(output.kind));
  }
  const bool is_list = old.kind == FileKind::List || old.kind == FileKind::Workbook;
  if (old.is_users && !(is_list && is_same_file(path, output.revised)))
    refuse_output(path, "it may be an instance, and is not as Aula left it, so it is not replaced");
  if (!old.own_tab.empty())
    refuse_output(path, "its tab " + io::quoted(old.own_tab) + " would be lost");
  if (extent < old.extent) {
    refuse_output(path, std::string("its timetable is not replaced with ") +
                            (extent == Extent::Empty ? "an empty one" : "a partial one"));
  }
}

/// New sheets must not mix with tables that are there already.
void check_no_sheets_in(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const fs::path& file = entry.path();
    const bool is_table = is_one_of(file.extension().string(), {".csv", ".tsv"}) &&
                          fs::is_regular_file(file, ignored);
    if (is_named_like_sheet(file) || file.filename() == kRecipeInFolder ||
        (is_table && recognise(file, "").kind != FileKind::List))
      throw Error(file.string(), 0, "it exists already; choose a new folder");
  }
}

}  // namespace

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  return !platform::is_stream(a) && fs::equivalent(a, b, ignored);
}

void check_output(const Output& output) {
  check_ending(output);
  check_replacing(output, Extent::Whole);
  platform::check_writable(output.path);
}

void write_output(const Output& output, std::string bytes, Extent extent) {
  check_ending(output);
  check_replacing(output, extent);
  const bool is_instance = output.kind == FileKind::Instance || output.kind == FileKind::Fet;
  if (is_instance && !platform::is_stream(output.path)) bytes = sealed(std::move(bytes));
  platform::write_file(output.path, bytes);
}

void write_folder(const Output& output, const platform::Files& files) {
  if (output.kind == FileKind::Sheets) {
    check_ending(output);
    check_no_sheets_in(output.path);
  }
  for (const auto& [name, text] : files)
    check_replacing({output.path / name, output.kind, output.instance}, Extent::Whole);
  platform::write_files(output.path, files);
}

}  // namespace aula::io
