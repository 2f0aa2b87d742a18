#include <unistd.h>
#include <xlsxwriter.h>

#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>

#include "aula/error.hpp"
#include "publish/formats.hpp"

namespace aula::publish {
namespace {

void require_written(lxw_error outcome) {
  if (outcome != LXW_NO_ERROR)
    throw Error(std::string("cannot make the workbook: ") + lxw_strerror(outcome));
}

/// libxlsxwriter writes only to a named file.
class ScratchFile {
 public:
  ScratchFile() : path_((std::filesystem::temp_directory_path() / "aula-XXXXXX").string()) {
    const int descriptor = mkstemp(path_.data());
    if (descriptor < 0) throw Error(path_, 0, "cannot make a temporary file");
    close(descriptor);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

class WorkbookWriter {
 public:
  WorkbookWriter(const Agenda& agenda, lxw_workbook* book)
      : agenda_(agenda),
        book_(book),
        bold_(workbook_add_format(book)),
        heading_(framed(0xDDE3EA)),
        lecture_(framed(0xE8F1FB)),
        penalised_(framed(0xFDECC8)) {
    format_set_bold(bold_);
    format_set_bold(heading_);
  }

  void run() {
    add_lectures();
    add_grids("Groups", "group");
    add_grids("Teachers", "teacher");
    add_grids("Rooms", "room");
    add_costs();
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
  int begin_sheet(const char* name, double column_width) {
    sheet_ = workbook_add_worksheet(book_, name);
    worksheet_set_column(sheet_, 0, 63, column_width, nullptr);
    worksheet_set_landscape(sheet_);
    worksheet_fit_to_pages(sheet_, 1, 0);
    write(0, 0, agenda_.warning(), bold_);
    return agenda_.warning().empty() ? 0 : 1;
  }

  /// Always as a string, so never as a formula.
  void write(int row, int column, const std::string& text, lxw_format* format = nullptr) {
    require_written(worksheet_write_string(sheet_, row, column, text.c_str(), format));
  }

  void write_across(int row, int column, int rows, int columns, const std::string& text,
                    lxw_format* format) {
    if (rows * columns == 1) return write(row, column, text, format);
    require_written(worksheet_merge_range(sheet_, row, column, row + rows - 1, column + columns - 1,
                                          text.c_str(), format));
  }

  void add_lectures() {
    const int header = begin_sheet("Lectures", 20);
    int row = header;
    for (const std::vector<std::string>& cells : lecture_rows(agenda_)) {
      for (int column = 0; column < std::ssize(cells); ++column)
        write(row, column, cells[column], row == header ? heading_ : nullptr);
      worksheet_autofilter(sheet_, header, 0, row++, cells.size() - 1);
    }
    worksheet_freeze_panes(sheet_, header + 1, 0);
  }

  void add_grids(const char* name, const std::string& kind) {
    constexpr std::size_t kMostBreaks = 1023;
    int row = begin_sheet(name, 24);
    worksheet_set_column(sheet_, 0, 0, 9, nullptr);
    std::vector<lxw_row_t> breaks;
    for (const Week& week : agenda_.weeks) {
      if (week.kind != kind) continue;
      add_grid(week, row);
      row += agenda_.end_slot + 3;
      if (breaks.size() < kMostBreaks) breaks.push_back(row);
    }
    breaks.push_back(0);
    worksheet_set_h_pagebreaks(sheet_, breaks.data());
  }

  void add_grid(const Week& week, int top) {
    write(top, 0, week.name, bold_);
    for (int slot = 0; slot < agenda_.end_slot; ++slot) {
      worksheet_set_row(sheet_, top + 2 + slot, 46, nullptr);
      write(top + 2 + slot, 0, agenda_.clock.time(slot), heading_);
    }
    const std::vector<int> lanes = agenda_.lanes_by_day(week);
    for (int day = 0, left = 1; day < agenda_.days; left += lanes[day++]) {
      write_across(top + 1, left, 1, lanes[day], agenda_.clock.day(day), heading_);
      for (const Lane& block : agenda_.lay_out(week, day)) {
        const Entry& entry = agenda_.entries[block.entry];
        std::vector<std::string> lines = Agenda::details(week, entry);
        lines.insert(lines.begin(), entry.title);
        write_across(top + 2 + entry.lecture.start, left + block.lane, entry.lecture.length,
                     block.lanes == 1 ? lanes[day] : 1, model::joined(lines, "\n"),
                     entry.penalties.empty() ? lecture_ : penalised_);
      }
    }
  }

  void add_costs() {
    int row = begin_sheet("Costs", 26);
    int column = 0;
    for (const char* heading : {"Rule", "For", "Cost"}) write(row, column++, heading, heading_);
    const auto add = [&](const std::string& rule, const std::string& payer, Cost cost,
                         lxw_format* format) {
      write(++row, 0, rule, format);
      write(row, 1, payer);
      require_written(worksheet_write_number(sheet_, row, 2, static_cast<double>(cost), format));
    };
    for (const model::Charge& charge : agenda_.charges)
      add(charge.rule, payer_of(charge), charge.cost, nullptr);
    add("Total", "", agenda_.verdict.cost, bold_);
  }

  const Agenda& agenda_;
  lxw_workbook* book_;
  lxw_format* bold_;
  lxw_format* heading_;
  lxw_format* lecture_;
  lxw_format* penalised_;
  lxw_worksheet* sheet_ = nullptr;
};

}  // namespace

std::string to_xlsx(const Agenda& agenda) {
  const ScratchFile file;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book(workbook_new(file.path().c_str()),
                                                              lxw_workbook_free);
  if (!book) throw std::bad_alloc();
  WorkbookWriter(agenda, book.get()).run();
  require_written(workbook_close(book.release()));
  std::ostringstream bytes;
  bytes << std::ifstream(file.path(), std::ios::binary).rdbuf();
  return bytes.str();
}

}  // namespace aula::publish
