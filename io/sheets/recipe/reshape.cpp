#include "io/sheets/recipe/reshape.hpp"

#include <algorithm>
#include <span>

#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kMostGridBytes = std::size_t{1} << 28U;
constexpr std::size_t kLongestCell = 32'767;

Cell typed_over(const Cell& old, std::string text) {
  return {.text = std::move(text), .position = old.position};
}

/// One step on one grid.
class Reshaper {
 public:
  Reshaper(Grid& grid, const Recipe& recipe, const Step& step)
      : grid_(grid), recipe_(recipe), step_(step) {}

  void fill_down(std::size_t at) {
    const Cell* above = nullptr;
    for (GridRow& row : grid_.rows) {
      if (!row.cells[at].text.empty()) above = &row.cells[at];
      if (above != nullptr && row.cells[at].text.empty()) row.cells[at] = copy_of(*above);
    }
  }

  void filter(const Columns& columns) {
    const bool had_rows = !grid_.rows.empty();
    std::erase_if(grid_.rows, [&](const GridRow& row) {
      const bool is_named = std::ranges::any_of(columns, [&](std::size_t at) {
        return item_for(grid_.meant(row, at, "").text) != nullptr;
      });
      return is_named == (step_.verb == Verb::Drop);
    });
    if (had_rows && grid_.rows.empty() && step_.verb == Verb::Keep && !grid_.doubts->is_open())
      recipe_.fail(step_, "this keeps no row of " + grid_.tab->name);
  }

  /// The whole cell, or else each item of a list.
  void replace(Cell& cell) {
    if (const Step::Item* item = item_for(cell.text)) {
      cell = copy_of(typed_over(cell, item->value));
      return;
    }
    std::string text;
    bool is_changed = false;
    for (std::size_t from = 0; from < cell.text.size();) {
      const std::size_t end = std::min(cell.text.find_first_of(",;/+&\n", from), cell.text.size());
      const std::string part = cell.text.substr(from, end - from);
      const Step::Item* item = trimmed(part).empty() ? nullptr : item_for(part);
      is_changed = is_changed || item != nullptr;
      text += (item != nullptr ? item->value : part) + cell.text.substr(end, 1);
      check_length(text);
      from = end + 1;
    }
    if (is_changed) cell = copy_of(typed_over(cell, text));
  }

  void separate(Cell& cell) const {
    const std::vector<Token> tokens = tokens_of(cell.text);
    std::vector<std::string> items;
    std::size_t from = 0;
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
      for (const Step::Item& item : step_.items) {
        const std::vector<Token> mark = tokens_of(item.name.text());
        if (token->begin < from || mark.empty() || std::ssize(mark) > tokens.end() - token ||
            !std::ranges::equal(mark, std::span(token, mark.size()), {}, &Token::folded,
                                &Token::folded))
          continue;
        items.push_back(cell.text.substr(from, token->begin - from));
        from = token[std::ssize(mark) - 1].end;
      }
    }
    if (items.empty()) return;
    items.push_back(cell.text.substr(from));
    cell = typed_over(cell, model::joined(pieces(model::joined(items, ";"), {";", ","}), "; "));
  }

  void set(const Step::Item& item) {
    const Pattern pattern = pattern_in(item.value);
    std::vector<std::optional<std::size_t>> sources;
    for (const std::string& name : pattern.names) {
      const Columns found = grid_.find({name, true});
      if (found.empty() && !is_one_of(name, {"tab"}))
        recipe_.fail(step_, grid_.tab->name + " has no column " + io::quoted(name));
      sources.push_back(found.empty() ? std::nullopt : std::optional(found.front()));
      if (!found.empty()) grid_.headings[found.front()].is_used = true;
    }
    const std::size_t target = column_for(item.name.text());
    for (GridRow& row : grid_.rows) {
      Cell cell = typed_over(row.cells[target], pattern.literals.front());
      bool is_blank = !sources.empty();
      for (std::size_t at = 0; at < sources.size(); ++at) {
        const Cell part = sources[at] ? grid_.meant(row, *sources[at], "") : Cell{grid_.tab->title};
        if (at == 0 && sources[at]) cell.position = part.position;
        is_blank = is_blank && part.text.empty();
        cell.text += part.text + pattern.literals[at + 1];
        check_length(cell.text);
      }
      row.cells[target] =
          copy_of(typed_over(cell, is_blank ? "" : std::string(trimmed(cell.text))));
    }
  }

  void cut(const Columns& columns) {
    const Pattern pattern = pattern_in(step_.items.front().name.text());
    if (columns.size() > 1 || pattern.names.empty())
      recipe_.fail(step_, "one column is cut, into parts such as {Days}_{Periods}");
    const std::size_t first = grid_.headings.size();
    for (const std::string& name : pattern.names) add_column(name);
    for (GridRow& row : grid_.rows) {
      const Cell cell = grid_.meant(row, columns.front(), "");
      if (cell.text.empty()) continue;
      const auto parts = pattern.parts_of(cell.text);
      if (!parts) {
        throw Error(grid_.tab->name, row.line,
                    grid_.place(row, columns.front()).cause + io::quoted(cell.text) +
                        " does not fit line " + std::to_string(step_.line) + " of " + recipe_.name);
      }
      for (std::size_t at = 0; at < parts->size(); ++at)
        row.cells[first + at] = typed_over(cell, (*parts)[at]);
    }
    remove(columns);
  }

  /// Each filled cell of these columns gets a row, which has its heading and its value.
  void stack(const Columns& columns) {
    std::vector<std::string> names;
    for (const std::size_t at : columns) names.push_back(grid_.headings[at].text);
    std::vector<std::vector<Cell>> taken;
    for (const GridRow& row : grid_.rows) {
      taken.emplace_back();
      for (const std::size_t at : columns) taken.back().push_back(row.cells[at]);
    }
    remove(columns);
    for (const Step::Item& item : step_.items) add_column(item.name.text());
    std::vector<GridRow> rows;
    for (std::size_t index = 0; index < taken.size(); ++index) {
      const std::size_t before = rows.size();
      for (std::size_t at = 0; at < names.size(); ++at) {
        const Cell& value = taken[index][at];
        if (value.text.empty()) continue;
        check_size(rows.size() + 1, grid_.headings.size());
        GridRow& row = rows.emplace_back(grid_.rows[index]);
        row.cells.end()[-2] = typed_over(value, names[at]);
        row.cells.back() = value;
        for (const Cell& cell : row.cells) count_bytes(cell);
      }
      // A course without any is to be asked about, and not lost.
      if (rows.size() == before && grid_.sheet == "courses") rows.push_back(grid_.rows[index]);
    }
    grid_.rows = std::move(rows);
  }

  void gather(const Columns& columns) {
    add_column(step_.items.front().name.text());
    for (GridRow& row : grid_.rows) {
      std::vector<std::string> ticked;
      for (const std::size_t at : columns) {
        const Cell cell = grid_.meant(row, at, "");
        const std::optional<bool> is_ticked = parse_tick(cell.text);
        if (!is_ticked) {
          throw Error(grid_.tab->name, row.line,
                      grid_.place(row, at).cause + io::quoted(cell.text) +
                          " must be a tick, such as x or 1, or be blank");
        }
        if (*is_ticked) ticked.push_back(grid_.headings[at].text);
      }
      row.cells.back() =
          copy_of(typed_over(row.cells[columns.front()], model::joined(ticked, "; ")));
    }
    remove(columns);
  }

  void take_subheadings() {
    add_column(step_.items.front().name.text());
    const bool has_some =
        std::ranges::any_of(grid_.rows, [](auto& row) { return !row.alone.empty(); });
    std::string heading = has_some ? grid_.title : "";
    for (GridRow& row : grid_.rows) {
      if (!row.alone.empty()) heading = row.alone;
      row.cells.back() = copy_of({heading});
    }
    std::erase_if(grid_.rows, [](const GridRow& row) { return !row.alone.empty(); });
  }

 private:
  [[nodiscard]] const Step::Item* item_for(const std::string& text) const {
    const std::string folded = case_folded(text);
    const auto item = std::ranges::find_if(
        step_.items, [&](const Step::Item& one) { return one.name.matches(folded); });
    return item == step_.items.end() ? nullptr : &*item;
  }

  [[nodiscard]] Pattern pattern_in(const std::string& text) const {
    const std::optional<Pattern> pattern = Pattern::of(text);
    if (!pattern) recipe_.fail(step_, "a brace is never closed");
    return *pattern;
  }

  void check_length(const std::string& text) const {
    if (text.size() > kLongestCell) recipe_.fail(step_, "this makes a cell of over 32,767 bytes");
  }

  void check_size(std::size_t rows, std::size_t columns) const {
    if (rows * columns > kMostGridCells || columns > kMostColumns)
      recipe_.fail(step_, "this makes more than 5,000,000 cells or 20,000 columns");
  }

  void count_bytes(const Cell& cell) {
    grid_.copied_bytes += cell.text.size();
    if (grid_.copied_bytes > kMostGridBytes)
      recipe_.fail(step_, "the steps so far make more than 256 MiB of text");
  }

  Cell copy_of(const Cell& cell) {
    count_bytes(cell);
    return cell;
  }

  void add_column(const std::string& name) {
    check_size(grid_.rows.size(), grid_.headings.size() + 1);
    grid_.headings.push_back({.text = name, .said = &step_});
    for (GridRow& row : grid_.rows) row.cells.emplace_back();
  }

  /// It takes the place of any that had this name or meaning.
  std::size_t column_for(const std::string& name) {
    const std::vector<std::string_view> meanings = grid_.columns();
    for (std::size_t at = 0; at < meanings.size(); ++at) {
      if (simplified(grid_.headings[at].text) == simplified(name) ||
          (!meanings[at].empty() && meanings[at] == grid_.known.first_meaning(name)))
        grid_.headings[at] = {
            .text = std::string(kNotes), .own = grid_.headings[at].own, .said = &step_};
    }
    add_column(name);
    return grid_.headings.size() - 1;
  }

  void remove(const Columns& columns) {
    std::vector<bool> is_gone(grid_.headings.size());
    for (const std::size_t at : columns) is_gone[at] = true;
    const auto compact = [&](auto& all) {
      std::size_t kept = 0;
      for (std::size_t at = 0; at < all.size(); ++at) {
        if (!is_gone[at]) std::swap(all[kept++], all[at]);
      }
      all.resize(kept);
      all.shrink_to_fit();
    };
    compact(grid_.headings);
    for (GridRow& row : grid_.rows) compact(row.cells);
  }

  Grid& grid_;
  const Recipe& recipe_;
  const Step& step_;
};

}  // namespace

void reshape(Grid& grid, const Columns& columns, const Recipe& recipe, const Step& step) {
  Reshaper reshaper(grid, recipe, step);
  for (const std::size_t at : columns) {
    if (step.verb == Verb::Keep || step.verb == Verb::Drop) grid.headings[at].is_used = true;
    if (step.verb == Verb::FillDown) reshaper.fill_down(at);
    for (GridRow& row : grid.rows) {
      if (step.verb == Verb::Replace) reshaper.replace(row.cells[at]);
      if (step.verb == Verb::Separate) reshaper.separate(row.cells[at]);
    }
  }
  if (step.verb == Verb::Keep || step.verb == Verb::Drop) reshaper.filter(columns);
  if (step.verb == Verb::Cut) reshaper.cut(columns);
  if (step.verb == Verb::Stack) reshaper.stack(columns);
  if (step.verb == Verb::Gather) reshaper.gather(columns);
  if (step.verb == Verb::Subheadings) reshaper.take_subheadings();
  if (step.verb != Verb::Set) return;
  for (const Step::Item& item : step.items) reshaper.set(item);
}

}  // namespace aula::io
