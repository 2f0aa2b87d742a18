#include "io/sheets/ask/rows.hpp"

#include <algorithm>

#include "io/sheets/ask/unknown_columns.hpp"
#include "io/sheets/cells/times.hpp"
#include "model/clock.hpp"

namespace aula::io {
namespace {

std::string sum_of_hours(const std::vector<std::string>& cells) {
  Cost minutes = 0;
  for (const std::string& cell : cells) {
    const std::optional<int> own =
        parse_minutes(cell) ? parse_minutes(cell) : parse_minutes(cell + "h");
    if (!own) return model::joined(cells, "+");
    minutes += *own;
  }
  return minutes % 60 == 0 ? std::to_string(minutes / 60) : std::to_string(minutes) + " min";
}

class RowMaker {
 public:
  RowMaker(const Grid& grid, const std::vector<std::string>& day_names) : grid_(grid) {
    const std::vector<std::string_view> columns = grid.columns();
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (columns[at].empty() && is_day_heading(grid, at, day_names)) {
        days_.push_back(at);
      } else if (columns[at].empty() || columns[at] == kNotes) {
        notes_.push_back(at);
      } else {
        sources_[columns[at]].push_back(at);
      }
      if (is_recent(columns[at]) && grid.headings[at].said == nullptr)
        grid.doubts->add_former(ignoring(at));
    }
    for (auto& [column, all] : sources_) {
      if (all.size() > 1 && !adds_up(column)) ask_which(column, all);
    }
  }

  std::optional<Row> make(const GridRow& source, std::vector<Warning>& warnings) {
    if (is_heading(source, warnings) || is_totals(source, warnings)) return std::nullopt;
    Row::Values values;
    bool is_blank = true;
    for (const auto& [column, all] : sources_) {
      Cell cell =
          all.size() == 1 ? grid_.meant(source, all.front(), column) : joined(source, column, all);
      settle_ditto(source, all.front(), column, cell);
      is_blank = is_blank && (cell.text.empty() || cell.origin == Cell::Origin::Merged);
      const auto position = static_cast<std::size_t>(cell.position);
      if (!cell.text.empty() || grid_.tab->records) values[column] = {std::move(cell), position};
    }
    if (is_blank || is_skipped_as_hidden(source)) return std::nullopt;
    add_days(source, values);
    settle_whose_times(source, values);
    for (const std::size_t at : notes_) {
      // A row's number says nothing about it.
      if (!source.cells[at].text.empty() && !parse_whole_number(source.cells[at].text))
        values[kNotes].cell.text += source.cells[at].text + "\n";
    }
    return Row(*grid_.tab, source.line, std::move(values), grid_.sheet, grid_.doubts);
  }

 private:
  [[nodiscard]] std::string ignoring(std::size_t at) const {
    return recipe_line(grid_.sheet, {}, "rename " + recipe_word(grid_.name_of(at)) + " = Notes");
  }

  [[nodiscard]] Chosen settle(const GridRow& row, std::size_t at, const Doubt& doubt) const {
    return grid_.doubts->settle(grid_.sheet, grid_.place(row, at), doubt);
  }

  [[nodiscard]] std::string headings_at(const std::vector<std::size_t>& all) const {
    std::vector<std::string> names;
    for (const std::size_t at : all) {
      const GridHeading& heading = grid_.headings[at];
      names.push_back(io::quoted(heading.own.empty() ? grid_.name_of(at) : heading.own));
    }
    return model::joined(names, " and ");
  }

  void ask_which(std::string_view column, std::vector<std::size_t>& all) const {
    std::vector<Question::Answer> answers;
    answers.reserve(all.size());
    for (const std::size_t at : all) answers.push_back({headings_at({at}), ignoring(at)});
    grid_.doubts->ask(
        std::string(grid_.sheet) + "\ntwice " + std::string(column),
        {grid_.tab->name, grid_.header_line,
         headings_at(all) + " stand for " + std::string(column) + ". Which is not needed?"},
        answers);
    all.resize(1);
  }

  [[nodiscard]] static std::size_t first_filled(const GridRow& row) {
    const auto cell = std::ranges::find_if(row.cells, [](auto& one) { return !one.text.empty(); });
    return cell == row.cells.end() ? 0 : cell - row.cells.begin();
  }

  bool is_heading(const GridRow& row, std::vector<Warning>& warnings) {
    if (!row.is_merged) return false;
    const bool may_be_group = grid_.sheet == "courses" && !sources_.contains("Groups");
    const Chosen chosen =
        settle(row, first_filled(row),
               {.topic = Topic::MergedRow,
                .text = "the row " + io::quoted(row.alone) + " is one merged cell. What is it?",
                .plain = may_be_group ? "" : "skipped",
                .steps = {{"the group of the courses below it", "courses: subheadings Groups"}}});
    if (!may_be_group && !std::exchange(has_headings_, true))
      warnings.push_back({grid_.tab->name, row.line,
                          "a row that is one merged cell is a heading, and is skipped"});
    return chosen.is("skipped");
  }

  bool is_totals(const GridRow& row, std::vector<Warning>& warnings) const {
    const std::size_t first = first_filled(row);
    const bool is_labelled =
        !row.cells.empty() && is_one_of(replaced(row.cells[first].text, ":", ""),
                                        {"total", "totals", "grandtotal", "subtotal", "sum"});
    std::optional<std::size_t> sum;
    bool has_words = false;
    for (const auto& [column, all] : sources_) {
      for (const std::size_t at : all) {
        const Cell& cell = row.cells[at];
        if (cell.origin == Cell::Origin::Totals) return true;
        // A class may well be as large as those above it together.
        if (cell.origin == Cell::Origin::Sum && column != "Students") sum = at;
        has_words = has_words || (at != first && cell.text.find_first_not_of("0123456789., ") !=
                                                     std::string::npos);
      }
    }
    if (!sum && !is_labelled) return false;
    const std::size_t at = sum.value_or(first);
    const bool is_plain = !has_words && (is_labelled || sum == first);
    const Chosen chosen = settle(
        row, at,
        {.topic = Topic::Totals,
         .text = io::quoted(row.cells[at].text) +
                 (sum ? " adds up the cells above it" : " begins this row") + ". What is the row?",
         .subject = is_plain ? "" : row.cells[first].text,
         .plain = is_plain ? "skipped" : ""});
    if (is_plain && chosen.is("skipped"))
      warnings.push_back({grid_.tab->name, row.line, "this row of totals is skipped"});
    return chosen.is("skipped");
  }

  [[nodiscard]] bool is_skipped_as_hidden(const GridRow& row) const {
    if (!row.is_hidden) return false;
    const std::size_t at = first_filled(row);
    return settle(row, at,
                  {Topic::HiddenRow,
                   "the row of " + io::quoted(row.cells[at].text) + " is hidden. Does it count?"})
        .is("skipped");
  }

  [[nodiscard]] Cell joined(const GridRow& row, std::string_view column,
                            const std::vector<std::size_t>& all) const {
    std::vector<std::string> texts;
    Cell whole = {.position = row.cells[all.front()].position};
    for (const std::size_t at : all) {
      const Cell cell = grid_.meant(row, at, column);
      if (!cell.text.empty() && (column != "Hours" || parse_tick(cell.text) != false))
        texts.push_back(cell.text);
      if (whole.text.empty() && !cell.text.empty())
        whole = {.text = cell.text, .position = cell.position};
    }
    if (texts.size() == 1) whole.text = texts.front();
    if (texts.size() < 2) return whole;
    const auto question = [&] {
      return headings_at(all) + " all stand for " + std::string(column) + ", and this row has " +
             all_quoted(texts, " and ") + ". What do they mean together?";
    };
    if (column == "Hours") {
      const bool is_sum = settle(row, all.front(), {Topic::HourColumns, question()}).is("sum");
      whole.text = is_sum ? sum_of_hours(texts) : model::joined(texts, "+");
    } else if (column == "Groups") {
      const bool is_list = settle(row, all.front(), {Topic::ListColumns, question()}).is("list");
      whole.text = model::joined(texts, is_list ? "; " : " ");
    } else {
      whole.text = model::joined(texts, "\n");
    }
    return whole;
  }

  void settle_ditto(const GridRow& row, std::size_t at, std::string_view column, Cell& cell) {
    std::string& above = above_[column];
    const bool is_ditto =
        cell.text.size() <= 6 &&
        is_one_of(cell.text, {"\"", "''", "\u201D", "\u201C", "\u3003", "ditto", "idem"});
    if (is_ditto && !above.empty() && settle(row, at, {Topic::Ditto, "", "", "above"}).is("above"))
      cell.text = above;
    if (!cell.text.empty()) above = cell.text;
  }

  /// In a list of courses, Available is the row's; but Day off is as likely its teacher's.
  void settle_whose_times(const GridRow& row, Row::Values& values) const {
    for (const std::string_view column : {"Available", "Unavailable", "Preferred"}) {
      if (grid_.sheet != "courses" || !sources_.contains(column)) continue;
      const std::size_t at = sources_.at(column).front();
      const std::string& heading = grid_.headings[at].text;
      if (row.cells[at].text.empty() || simplified(heading) == simplified(column)) continue;
      const Chosen chosen =
          settle(row, at,
                 {Topic::WhoseTimes, io::quoted(row.cells[at].text) + " is under " +
                                         io::quoted(heading) + ". Which lectures does it bind?"});
      if (!chosen.is("row"))
        values["Whose times"].cell.text = chosen.is("teachers") ? "Teachers" : "Groups";
    }
  }

  /// A column for each day says what one cell such as "Mon 09:00-11:00; Wed" does.
  void add_days(const GridRow& row, Row::Values& values) const {
    std::vector<std::string> times;
    std::size_t first = 0;
    bool has_ticks = false;
    for (const std::size_t at : days_) {
      const std::string text = grid_.meant(row, at, "").text;
      const std::optional<bool> tick =
          is_one_of(text, {"allday", "any", "all"}) ? true : parse_tick(text);
      has_ticks = has_ticks || (tick && !is_one_of(text, {""}));
      if (tick == false) continue;
      if (times.empty()) first = at;
      for (const std::string& hours :
           tick ? std::vector<std::string>{""} : pieces(text, {",", ";", "\n"}))
        times.push_back(grid_.headings[at].text + " " + hours);
    }
    if (times.empty() || grid_.sheet == "courses") return;
    const Chosen chosen = settle(
        row, first,
        {.topic = Topic::DayColumns,
         .text = "there is a column for each day, with cells such as " +
                 io::quoted(row.cells[first].text) + ". What are they?",
         .plain = is_one_of(grid_.tab->title, {"availability"}) && !has_ticks ? "available" : ""});
    if (chosen.is("notes")) {
      if (values["Penalty"].cell.text.empty()) values["Penalty"] = {{"0"}};
      return;
    }
    Row::Value& value = values[chosen.is("available")   ? "Available"
                               : chosen.is("preferred") ? "Preferred"
                                                        : "Unavailable"];
    value.position = row.cells[first].position;
    value.cell.text += (value.cell.text.empty() ? "" : "; ") + model::joined(times, "; ");
  }

  const Grid& grid_;
  std::map<std::string_view, std::vector<std::size_t>> sources_;
  std::vector<std::size_t> days_;
  std::vector<std::size_t> notes_;
  std::map<std::string_view, std::string> above_;
  bool has_headings_ = false;
};

}  // namespace

std::vector<Row> rows_of(const Grid& grid, const std::vector<std::string>& day_names,
                         model::Faults& faults, std::vector<Warning>& warnings) {
  RowMaker maker(grid, day_names);
  std::vector<Row> rows;
  for (const GridRow& source : grid.rows) {
    faults.attempt([&] {
      if (std::optional<Row> row = maker.make(source, warnings)) rows.push_back(std::move(*row));
    });
  }
  return rows;
}

}  // namespace aula::io
