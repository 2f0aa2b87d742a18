#include "io/sheets/recipe/grid.hpp"

#include <algorithm>
#include <chrono>
#include <limits>

#include "io/sheets/cells/shown.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"

namespace aula::io {
namespace {

std::size_t filled_cells(const Record& record) {
  return std::ranges::count_if(record.cells, [](const Cell& cell) { return !cell.text.empty(); });
}

struct FoundHeader {
  Record record{};
  char separator = ',';
};

/// The row that names most columns, as Aula or the recipe calls them; or else the first full one.
FoundHeader find_header(const Grid& grid, const Recipe& recipe, std::optional<int> line) {
  std::set<std::string> mentioned;
  for (const Step& step : recipe.steps) {
    if (!grid.obeys(step) || step.verb == Verb::Answer) continue;
    for (const Wording& column : step.subjects) mentioned.insert(heading_key(column.text()));
    if (step.verb != Verb::Rename) continue;
    for (const Step::Item& item : step.items) mentioned.insert(heading_key(item.name.text()));
  }
  const auto count_named = [&](const Record& record) {
    return grid.known.count_named(record) + std::ranges::count_if(record.cells, [&](auto& cell) {
             return !cell.text.empty() && mentioned.contains(heading_key(cell.text));
           });
  };
  const std::vector<Top> tops = tops_of(*grid.tab, std::max(kLastHeaderLine, line.value_or(0)));
  FoundHeader best;
  FoundHeader fullest;
  std::size_t most = 0;
  for (const Top& top : tops) {
    for (const Record& record : top.records) {
      if (line > 0 && record.line != line) continue;
      if (const std::size_t named = count_named(record); named > most) {
        best = {record, top.separator};
        most = named;
      }
      if (filled_cells(record) > filled_cells(fullest.record)) fullest = {record, top.separator};
    }
  }
  if (line == 0) return {{}, fullest.separator};
  // One known word below a row as full is a value.
  const bool is_value = most == 1 && fullest.record.line < best.record.line &&
                        filled_cells(fullest.record) > 1 && filled_cells(best.record) > 1;
  return most == 0 || is_value ? fullest : best;
}

/// 0 for none.
std::optional<int> stated_header(const Grid& grid, const Recipe& recipe) {
  std::optional<int> line;
  for (const Step& step : recipe.steps) {
    if (step.verb != Verb::Header || !grid.obeys(step)) continue;
    const std::string& typed = step.items.front().name.text();
    line = is_one_of(typed, {"none"}) ? 0 : parse_whole_number(typed).value_or(-1);
    if (line < 0 || line > grid.tab->last_line())
      recipe.fail(step, "the header is 'none', or the number of a row of " + grid.tab->name);
  }
  return line;
}

/// What was typed where a spreadsheet saw a date.
Cell undated(const Grid& grid, const Warning& place, std::size_t at, const Cell& cell) {
  using namespace std::chrono;
  const std::vector<std::string> parts = split_at(cell.text.substr(0, 10), '-');
  const auto part = [&](std::size_t index) {
    return parts.size() == 3 ? std::clamp(parse_whole_number(parts[index]).value_or(0), 0, 9999)
                             : 0;
  };
  const year_month_day date{year(part(0)), month(part(1) % 100), day(part(2) % 100)};
  if (!date.ok()) return cell;
  const auto days = (sys_days(date) - sys_days(year(1899) / 12 / 30)).count();
  const std::string day_month = std::to_string(part(2)) + "-" + std::to_string(part(1));
  const std::string month_day = std::to_string(part(1)) + "-" + std::to_string(part(2));
  const Chosen chosen = grid.doubts->settle(
      grid.sheet, place,
      {.topic = Topic::Date,
       .text = io::quoted(cell.text) + " is a date, which a spreadsheet also makes of " +
               io::quoted(day_month) +
               (day_month == month_day ? "" : " or " + io::quoted(month_day)) + ". What was typed?",
       .subject = grid.name_of(at),
       .plain = part(0) <= 1900 ? "number" : "",
       .kind = grid.name_of(at)});
  return {chosen.is("number")      ? std::to_string(days)
          : chosen.is("day-month") ? day_month
          : chosen.is("month-day") ? month_day
                                   : cell.text};
}

/// By Aula 0.2.0, which kept only times and leading zeros.
bool was_read_as_held(const Cell& cell) {
  const std::string& shown = cell.text;
  if (cell.number.empty() || shown == cell.number || shown.find_first_of(":%") != std::string::npos)
    return false;
  return !shown.starts_with('0') || !shown.ends_with(cell.number);
}

}  // namespace

Grid::Grid(const Tab& source, const SheetLayout& layout, const Recipe& recipe, Doubts& open)
    : tab(&source), sheet(layout.name), known(layout.columns), doubts(&open) {
  if (tab->records ? tab->records->empty() : trimmed(tab->text).empty()) {
    throw Error(tab->name, 1,
                std::string(tab->records ? "the tab" : "the file") +
                    " is empty; give it a header, or delete it");
  }
  const std::optional<int> line = stated_header(*this, recipe);
  const FoundHeader header = find_header(*this, recipe, line);
  header_line = header.record.line;
  if (header_line == 0 && line != 0)
    throw Error(tab->name, line.value_or(1), "the header is expected here, but the row is empty");
  const std::vector<Record> parsed =
      parse_csv(*tab, header.separator, std::numeric_limits<int>::max());
  fill(tab->records ? *tab->records : parsed, header.record);
}

void Grid::fill(const std::vector<Record>& records, const Record& header) {
  std::vector<const Record*> below;
  std::set<std::size_t> filled;
  for (const Record& record : records) {
    if (record.line < header.line && filled_cells(record) == 1)
      title = std::ranges::max(record.cells, {}, [](auto& cell) { return cell.text.size(); }).text;
    if (record.line < header.line) continue;
    if (!record.is_closed) throw Error(tab->name, record.line, "a quotation mark is never closed");
    if (record.cells.front().text.starts_with("```")) continue;
    for (std::size_t at = 0; at < record.cells.size(); ++at) {
      if (!record.cells[at].text.empty()) filled.insert(at);
    }
    if (!std::ranges::equal(record.cells, header.cells, {}, &Cell::text, &Cell::text))
      below.push_back(&record);
  }
  if (below.size() * filled.size() > kMostGridCells)
    throw Error(tab->name, 0, "its table has more than 5,000,000 cells");
  for (const std::size_t at : filled) {
    const std::string text = at < header.cells.size() ? header.cells[at].text : "";
    std::string letter = cell_name(at, 1);
    letter.pop_back();
    headings.push_back({.text = text,
                        .own = text,
                        .letter = letter,
                        .is_spilled = header.width > 0 && at == header.width});
  }
  for (const Record* record : below) {
    GridRow& row = rows.emplace_back(GridRow{.line = record->line, .is_hidden = record->is_hidden});
    const bool is_alone = filled_cells(*record) == 1;
    row.cells.reserve(filled.size());
    for (const std::size_t at : filled) {
      Cell& cell = row.cells.emplace_back(at < record->cells.size() ? record->cells[at] : Cell());
      cell.position = static_cast<int>(at);
      if (!is_alone || cell.text.empty()) continue;
      row.alone = cell.text;
      row.is_merged = cell.origin == Cell::Origin::Wide;
    }
  }
}

bool Grid::obeys(const Step& step) const {
  return step.scope.empty() || step.scope == sheet ||
         (!is_sheet_name(step.scope) && step.scope != "file" &&
          step.scope == case_folded(tab->title));
}

std::vector<std::string_view> Grid::columns() const {
  std::vector<std::string> unsaid;
  std::vector<std::string_view> taken;
  for (const GridHeading& heading : headings) {
    unsaid.push_back(heading.said == nullptr ? heading.text : "");
    const std::string_view column =
        heading.said == nullptr ? "" : known.first_meaning(heading.text);
    if (!column.empty() && column != kNotes && !adds_up(column) &&
        std::ranges::count(taken, column) == 0)
      taken.push_back(column);
  }
  std::vector<std::string_view> all = known.columns_of(unsaid, taken);
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (headings[at].said != nullptr) all[at] = known.first_meaning(headings[at].text);
  }
  return all;
}

std::vector<std::size_t> Grid::find(const Wording& name) const {
  std::vector<std::size_t> found;
  const auto gather = [&](auto is_match) {
    if (!found.empty()) return;
    for (std::size_t at = 0; at < headings.size(); ++at) {
      if (is_match(at)) found.push_back(at);
    }
  };
  if (name.has_star()) {
    gather([&](std::size_t at) { return name.matches(case_folded(headings[at].text)); });
    return found;
  }
  const std::string key = simplified(name.text());
  gather([&](std::size_t at) { return !key.empty() && simplified(headings[at].text) == key; });
  if (const std::string_view column = known.first_meaning(name.text());
      !key.empty() && simplified(column) == key && column != kNotes) {
    const std::vector<std::string_view> all = columns();
    if (!found.empty() && all[found.front()] == column) found.clear();
    gather([&](std::size_t at) { return all[at] == column; });
  }
  gather([&](std::size_t at) { return !key.empty() && simplified(headings[at].own) == key; });
  gather([&](std::size_t at) { return headings[at].text == name.text(); });
  gather([&](std::size_t at) { return !key.empty() && lower_case(headings[at].letter) == key; });
  return found;
}

std::string Grid::name_of(std::size_t at) const {
  const GridHeading& heading = headings[at];
  const bool is_clear = !heading.text.empty() && find({heading.text, true}) == std::vector{at};
  return is_clear || heading.letter.empty() ? heading.text : heading.letter;
}

Warning Grid::place(const GridRow& row, std::size_t at) const {
  return {tab->name, row.line,
          tab->records ? "cell " + cell_name(row.cells[at].position, row.line) + ": " : ""};
}

Cell Grid::meant(const GridRow& row, std::size_t at, std::string_view column) const {
  Cell cell = as_meant_under(column, row.cells[at]);
  if (cell.origin == Cell::Origin::Date) {
    cell = undated(*this, place(row, at), at, cell);
  } else if (cell.origin == Cell::Origin::Sum) {
    cell.origin = Cell::Origin::Typed;
  } else if (cell.origin == Cell::Origin::Rounded) {
    const Doubt doubt{.topic = Topic::RoundedNumber,
                      .text = io::quoted(cell.text) + " is shown, but the cell holds " +
                              io::quoted(cell.number) + ". Which is meant?",
                      .subject = name_of(at),
                      .kind = name_of(at)};
    cell = {doubts->settle(sheet, place(row, at), doubt).is("held") ? cell.number : cell.text};
  } else if (was_read_as_held(cell) &&
             doubts->settle(sheet, {}, {Topic::FormattedNumber, "", "", "shown"}).is("held")) {
    cell = {cell.number};
  }
  if (const std::string cause = fault_of(cell); !cause.empty())
    throw Error(tab->name, row.line, place(row, at).cause + io::quoted(cell.text) + cause);
  cell.position = row.cells[at].position;
  return cell;
}

}  // namespace aula::io
