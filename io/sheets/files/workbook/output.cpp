#include "io/sheets/files/workbook/output.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <memory>

#include "aula/error.hpp"
#include "io/sheets/cells/columns.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/workbook/archive.hpp"
#include "io/sheets/read/rule_words.hpp"
#include "platform/files.hpp"

namespace aula::io {
namespace {

class InstanceBook {
 public:
  InstanceBook(const std::vector<WrittenSheet>& sheets, lxw_workbook* book)
      : sheets_(sheets),
        book_(book),
        heading_(workbook_add_format(book)),
        text_(workbook_add_format(book)) {
    format_set_bold(heading_);
    format_set_bg_color(heading_, 0xDDE3EA);
    // Cells of text keep 007 and 1-3 as they are typed.
    format_set_num_format(text_, "@");
  }

  void run() {
    for (const WrittenSheet& sheet : sheets_) add_sheet(sheet);
    add_help();
  }

 private:
  static constexpr int kSpareRows = 2'000;

  void write(int row, std::size_t column, std::string_view text, lxw_format* format) {
    if (text.empty()) return;
    const std::string escaped = replaced(std::string(text), "_x", "_x005F_x");
    require_written(
        worksheet_write_string(tab_, row, static_cast<lxw_col_t>(column), escaped.c_str(), format));
  }

  void add_sheet(const WrittenSheet& sheet) {
    tab_ = workbook_add_worksheet(book_, sheet.name.c_str());
    worksheet_freeze_panes(tab_, 1, 0);
    worksheet_ignore_errors(tab_, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:AZ100000");
    for (std::size_t column = 0; column < sheet.rows[0].size(); ++column) {
      std::size_t widest = 6;
      for (int row = 0; row < std::ssize(sheet.rows); ++row) {
        if (column >= sheet.rows[row].size()) continue;
        widest = std::max(widest, sheet.rows[row][column].size());
        write(row, column, sheet.rows[row][column], row == 0 ? heading_ : text_);
      }
      const auto at = static_cast<lxw_col_t>(column);
      worksheet_set_column(tab_, at, at, static_cast<double>(std::min<std::size_t>(widest, 50) + 3),
                           text_);
      offer(choices_for(sheet.name, sheet.rows[0][column]), at,
            static_cast<int>(sheet.rows.size()));
    }
  }

  /// The cells below a heading of some sheet; empty if there is none.
  [[nodiscard]] std::string range_of(std::string_view name, std::string_view heading) const {
    const auto sheet = std::ranges::find(sheets_, name, &WrittenSheet::name);
    if (sheet == sheets_.end()) return "";
    const auto found = std::ranges::find(sheet->rows[0], heading);
    if (found == sheet->rows[0].end()) return "";
    const std::string column =
        "$" + replaced(cell_name(found - sheet->rows[0].begin(), 0), "0", "$");
    return "=" + sheet->name + "!" + column + "2:" + column +
           std::to_string(sheet->rows.size() + kSpareRows);
  }

  [[nodiscard]] static int first_rule_line() {
    std::size_t lines = 3;
    for (const SheetLayout& layout : sheet_layouts()) lines += layout.columns.size() + 2;
    return static_cast<int>(lines) + 1;
  }

  /// A range, or a list in quotes; empty for free text.
  [[nodiscard]] std::string choices_for(const std::string& sheet,
                                        const std::string& heading) const {
    if (heading == "Rule") {
      return "=help!$A$" + std::to_string(first_rule_line()) + ":$A$" +
             std::to_string(first_rule_line() + rule_words().size() - 1);
    }
    if (heading == "Penalty")
      return sheet == "wishes" ? "\"never,only,prefer 3,1,2,5,10\"" : "\"required,1,2,5,10\"";
    if (is_one_of(heading, {"elective", "together", "literal", "roomoptional"}))
      return "\"yes,no\"";
    if (heading == "Weeks" && sheet == "courses") return "\"odd,even,every other week,weeks 1-6\"";
    if (heading == "Per") return "\"day,week,worst day\"";
    if (heading == "Room type") return range_of("rooms", "Type");
    if (sheet == "travel" && heading != "Minutes") return range_of("rooms", "Building");
    for (const std::string kind : {"Teacher", "Group", "Course", "Room"}) {
      const std::string own = lower_case(kind) + "s";
      if (sheet != own &&
          (heading == kind || heading == kind + "s" || heading == "Fixed " + lower_case(kind)))
        return range_of(own, kind);
    }
    return "";
  }

  /// A list only offers: a cell may still hold several ids, or anything else.
  void offer(std::string choices, lxw_col_t column, int rows) {
    if (choices.empty()) return;
    lxw_data_validation validation{};
    validation.validate = LXW_VALIDATION_TYPE_LIST_FORMULA;
    validation.show_error = LXW_VALIDATION_OFF;
    validation.value_formula = choices.data();
    require_written(
        worksheet_data_validation_range(tab_, 1, column, rows + kSpareRows, column, &validation));
  }

  void add_help() {
    tab_ = workbook_add_worksheet(book_, "help");
    worksheet_set_column(tab_, 0, 0, 28, nullptr);
    worksheet_set_column(tab_, 1, 1, 100, nullptr);
    int row = 0;
    const auto add = [&](std::string_view name, std::string_view help, lxw_format* format) {
      write(row, 0, name, format);
      write(row++, 1, help, format);
    };
    add("Aula",
        "Add any of these tabs and columns, in any order. 'aula check' says back what they mean",
        heading_);
    for (const SheetLayout& layout : sheet_layouts()) {
      ++row;
      add(layout.name, layout.help, heading_);
      for (const Column& column : layout.columns) add(column.name, column.help, nullptr);
    }
    ++row;
    add("The rules", "What each asks", heading_);
    for (const RuleWords& words : rule_words()) {
      const std::string sentence =
          replaced(replaced(std::string(words.sentence), "#", "Limit"), "@", "a second limit");
      add(split_at(words.phrases, '|').front(), sentence + (words.per.empty() ? "" : " a week"),
          nullptr);
    }
  }

  const std::vector<WrittenSheet>& sheets_;
  lxw_workbook* book_;
  lxw_format* heading_;
  lxw_format* text_;
  lxw_worksheet* tab_ = nullptr;
};

}  // namespace

void require_written(int outcome) {
  if (outcome == LXW_NO_ERROR) return;
  if (outcome == LXW_ERROR_MEMORY_MALLOC_FAILED) throw std::bad_alloc();
  throw Error(std::string("cannot make the workbook: ") +
              lxw_strerror(static_cast<lxw_error>(outcome)));
}

std::string make_workbook(const std::function<void(lxw_workbook*)>& fill) {
  const platform::ScratchFile file;  // libxlsxwriter writes only to a named file.
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book(workbook_new(file.path().c_str()),
                                                              lxw_workbook_free);
  if (!book) throw std::bad_alloc();
  fill(book.get());
  require_written(workbook_close(book.release()));
  std::string bytes = platform::read_file(file.path());
  try {
    // libxlsxwriter does not notice when it cannot write its own temporary files.
    Archive("", bytes).check_all_parts();
  } catch (const Error&) {
    throw Error("cannot make the workbook: a temporary file was cut short; is the disk full?");
  }
  return bytes;
}

std::string workbook_of(const std::vector<WrittenSheet>& sheets) {
  return make_workbook([&](lxw_workbook* book) { InstanceBook(sheets, book).run(); });
}

}  // namespace aula::io
