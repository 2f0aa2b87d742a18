#include <xlsxwriter.h>

#include <algorithm>
#include <cctype>
#include <memory>
#include <numeric>
#include <utility>

#include "aula/error.hpp"
#include "io/list/grid_edits.hpp"
#include "io/sheets/files/workbook/output.hpp"
#include "publish/formats.hpp"
#include "publish/layout.hpp"

namespace aula::publish {
namespace {

using io::require_written;

// In letters.
constexpr int kTimesWidth = 12;
constexpr int kLaneWidth = 24;
// In points. The page is the flattest that A4 and Letter leave within the margins.
constexpr double kLineHeight = 15.3;
constexpr double kNarrowestLetter = 5.25;
constexpr double kPageWidth = 785;
constexpr double kPageHeight = 525;
constexpr double kMarginInches = 0.4;

/// Whether a reader would take the text's start for an escape such as "_x0041_" (ECMA-376,
/// ST_Xstring). A control character is itself stored as one, and so supplies the last underscore.
bool begins_escape(std::string_view text) {
  return text.starts_with("_x") && text.size() > 6 &&
         std::ranges::all_of(text.substr(2, 4),
                             [](unsigned char c) { return std::isxdigit(c) != 0; }) &&
         (text[6] == '_' || static_cast<unsigned char>(text[6]) < ' ');
}

/// The text as a cell stores it. One that is too long for Excel ends in an ellipsis.
std::string cell_text(std::string_view text) {
  // Excel counts UTF-16 units, and libxlsxwriter the characters of the escaped text.
  constexpr int kLongestCell = 32'767;
  std::string stored;
  std::size_t cut = 0;
  int units = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool is_escaped = begins_escape(text.substr(at));
    if ((byte & 0xC0U) != 0x80U) {
      if (units < kLongestCell) cut = stored.size();
      units += is_escaped ? 7 : byte >= 0xF0 ? 2 : 1;
      if (units > kLongestCell) return stored.substr(0, cut) + "…";
    }
    stored += is_escaped ? "_x005F_" : text.substr(at, 1);
  }
  return stored;
}

class WorkbookWriter {
 public:
  WorkbookWriter(const Agenda& agenda, lxw_workbook* book)
      : agenda_(agenda),
        book_(book),
        bold_(workbook_add_format(book)),
        right_(workbook_add_format(book)),
        heading_(framed(0xDDE3EA)),
        lecture_(framed(0xE8F1FB)),
        penalised_(framed(0xFDECC8)),
        closed_(framed(0xEEEEEE)) {
    format_set_bold(bold_);
    format_set_align(right_, LXW_ALIGN_RIGHT);
    format_set_bold(heading_);
  }

  void run() {
    add_lectures();
    const bool has_all_kinds = !agenda_.is_cut && !agenda_.is_itc2019;
    for (const std::string& kind :
         has_all_kinds ? std::vector<std::string>{"group", "teacher", "room"} : agenda_.kinds())
      add_grids(kind);
    if (agenda_.shows_costs) add_costs();
  }

 private:
  lxw_format* framed(lxw_color_t colour) {
    lxw_format* const format = workbook_add_format(book_);
    format_set_bg_color(format, colour);
    format_set_border(format, LXW_BORDER_THIN);
    format_set_text_wrap(format);
    format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    return format;
  }

  /// Returns the first free row.
  int begin_sheet(const char* name) {
    sheet_ = workbook_add_worksheet(book_, name);
    seal_ = {};
    worksheet_fit_to_pages(sheet_, 1, 0);
    worksheet_set_landscape(sheet_);
    worksheet_set_margins(sheet_, kMarginInches, kMarginInches, kMarginInches, kMarginInches);
    write(0, 0, agenda_.warning(), bold_);
    return agenda_.warning().empty() ? 0 : 1;
  }

  /// Always as a string, so never as a formula.
  void write(int row, int column, const std::string& text, lxw_format* format = nullptr) {
    seal_.note(row, column, text);
    require_written(worksheet_write_string(sheet_, row, column, cell_text(text).c_str(), format));
  }

  void write_across(int row, int column, int rows, int columns, const std::string& text,
                    lxw_format* format) {
    if (rows * columns == 1) return write(row, column, text, format);
    seal_.note(row, column, text);
    require_written(worksheet_merge_range(sheet_, row, column, row + rows - 1, column + columns - 1,
                                          cell_text(text).c_str(), format));
  }

  void add_lectures() {
    int row = begin_sheet("Lectures");
    worksheet_set_column(sheet_, 0, 63, 20, nullptr);
    for (const std::vector<std::string>& cells : agenda_.own.title) {
      for (int column = 0; column < std::ssize(cells); ++column)
        write(row, column, cells[column], bold_);
      ++row;
    }
    const int header = row;
    for (const std::vector<std::string>& cells : lecture_rows(agenda_, ListUse::Shown)) {
      for (int column = 0; column < std::ssize(cells); ++column)
        write(row, column, cells[column], row == header ? heading_ : nullptr);
      worksheet_autofilter(sheet_, header, 0, row++, cells.size() - 1);
    }
    worksheet_freeze_panes(sheet_, header + 1, 0);
  }

  void add_grids(const std::string& kind) {
    constexpr std::size_t kMostBreaks = 1023;
    int row = begin_sheet(heading_of(kind).c_str());
    double tallest = 0;
    int lanes = 1;
    std::vector<lxw_row_t> breaks;
    for (const Week& week : agenda_.weeks) {
      if (week.kind != kind) continue;
      const Layout layout(agenda_, week);
      write(row, 0, week.name, bold_);
      // Above the last day, where a long name does not run into it.
      write(row, layout.lanes(), week.load, right_);
      tallest = std::max(tallest, add_times(week, layout, row + 2) + 4 * kLineHeight);
      lanes = std::max(lanes, layout.lanes());
      add_days(week, layout, row + 2);
      row += layout.rows() + 3;
      if (breaks.size() < kMostBreaks) breaks.push_back(row);
    }
    add_seal(row);
    if (!breaks.empty() && std::cmp_equal(breaks.back(), row)) breaks.pop_back();
    breaks.push_back(0);
    worksheet_set_h_pagebreaks(sheet_, breaks.data());
    // The sheet is printed one page wide, so wider lanes make a tall week fit the page's height.
    const double letters =
        tallest <= kPageHeight ? 0 : tallest / kPageHeight * kPageWidth / kNarrowestLetter;
    worksheet_set_column(sheet_, 0, 0, kTimesWidth, nullptr);
    worksheet_set_column(sheet_, 1, static_cast<lxw_col_t>(lanes),
                         std::clamp<double>((letters - kTimesWidth) / lanes, kLaneWidth, 255),
                         nullptr);
  }

  void add_seal(int row) {
    lxw_row_col_options hidden{};
    hidden.hidden = 1;
    const io::GridSeal seal = std::exchange(seal_, {});
    for (const std::string& text : seal.rows()) {
      worksheet_set_row_opt(sheet_, row, LXW_DEF_ROW_HEIGHT, nullptr, &hidden);
      write(row++, 0, text);
    }
  }

  /// Labels the rows, and makes them high enough for their lectures' lines. Returns their height.
  double add_times(const Week& week, const Layout& layout, int top) {
    std::vector<double> lines(layout.rows(), agenda_.is_itc2019 ? 1 : 3);
    for (const int at : week.entries) {
      const int first = layout.row_at(agenda_.entries[at].lecture.start);
      const int end = layout.row_at(agenda_.entries[at].end());
      const double share =
          static_cast<double>(wrapped_lines(agenda_.lines(week, at), kLaneWidth)) / (end - first);
      for (int row = first; row < end; ++row) lines[row] = std::max(lines[row], share);
    }
    for (int row = 0; row < layout.rows(); ++row) {
      const int start = layout.edges[row];
      const int end = layout.edges[row + 1];
      const bool has_break = agenda_.clock.end_time(end) != agenda_.clock.time(end);
      worksheet_set_row(sheet_, top + row, kLineHeight * lines[row], nullptr);
      write(top + row, 0,
            has_break ? agenda_.clock.hours(start, end - start) : agenda_.clock.time(start),
            heading_);
    }
    return kLineHeight * std::accumulate(lines.begin(), lines.end(), 0.0);
  }

  void add_days(const Week& week, const Layout& layout, int top) {
    for (int day = 0, left = 1; day < agenda_.days; left += layout.days[day++].lanes) {
      const DayLayout& own = layout.days[day];
      write_across(top - 1, left, 1, own.lanes, agenda_.clock.day(day), heading_);
      for (const Closure& closure : own.closures) {
        for (int row = layout.row_at(closure.start); row < layout.row_at(closure.end); ++row)
          write_across(top + row, left, 1, own.lanes, closure.word(), closed_);
      }
      for (const Tile& tile : own.tiles) {
        const Entry& entry = agenda_.entries[tile.entry];
        const int row = layout.row_at(entry.lecture.start);
        write_across(top + row, left + tile.lane, layout.row_at(entry.end()) - row,
                     tile.lanes == 1 ? own.lanes : 1,
                     model::joined(agenda_.lines(week, tile.entry), "\n"),
                     entry.penalties.empty() ? lecture_ : penalised_);
      }
    }
  }

  void add_costs() {
    int row = begin_sheet("Costs");
    worksheet_set_column(sheet_, 0, 2, 26, nullptr);
    int column = 0;
    for (const char* heading : {"Rule", "For", "Cost"}) write(row, column++, heading, heading_);
    const auto add = [&](const std::string& rule, const std::string& payer, Cost cost,
                         lxw_format* format) {
      write(++row, 0, rule, format);
      write(row, 1, payer);
      const double amount = static_cast<double>(cost) / static_cast<double>(agenda_.cost_unit);
      require_written(worksheet_write_number(sheet_, row, 2, amount, format));
    };
    for (const model::Charge& charge : agenda_.charges)
      add(charge.rule, payer_of(charge), charge.cost, nullptr);
    add("Total", "", agenda_.verdict.cost, bold_);
  }

  const Agenda& agenda_;
  lxw_workbook* book_;
  lxw_format* bold_;
  lxw_format* right_;
  lxw_format* heading_;
  lxw_format* lecture_;
  lxw_format* penalised_;
  lxw_format* closed_;
  lxw_worksheet* sheet_ = nullptr;
  io::GridSeal seal_;  // Of that sheet.
};

}  // namespace

std::string to_xlsx(const Agenda& agenda) {
  return io::make_workbook([&](lxw_workbook* book) { WorkbookWriter(agenda, book).run(); });
}

}  // namespace aula::publish
