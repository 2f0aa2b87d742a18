#include <algorithm>
#include <numeric>

#include "platform/terminal.hpp"
#include "publish/formats.hpp"
#include "publish/layout.hpp"

namespace aula::publish {
namespace {

/// One lane of one day: the lines of each slot, of which the first is a rule unless a lecture runs
/// through it.
struct GridColumn {
  std::string heading;
  std::vector<std::string> lines;
  std::vector<bool> is_inside;
};

/// Enough for each lecture's rule, title, notes and room.
int lines_per_slot(const Agenda& agenda, const Week& week) {
  int lines = 3;
  for (const int at : week.entries) {
    const int length = agenda.entries[at].lecture.length;
    lines = std::max(lines, (static_cast<int>(agenda.notes(week, at).size()) + 2) / length + 1);
  }
  return lines;
}

std::vector<GridColumn> grid_columns(const Agenda& agenda, const Week& week, int height) {
  std::vector<GridColumn> columns;
  const Layout layout(agenda, week);
  for (int day = 0; day < agenda.days; ++day) {
    const std::size_t left = columns.size();
    GridColumn blank{agenda.clock.day(day), std::vector<std::string>(height * agenda.end_slot),
                     std::vector<bool>(agenda.end_slot + 1)};
    for (const Closure& closure : layout.days[day].closures) {
      for (int slot = closure.start; slot < closure.end && closure.is_for_all; ++slot)
        blank.lines[height * slot + 1] = "closed";
    }
    columns.resize(left + layout.days[day].lanes, blank);
    for (const Tile& tile : layout.days[day].tiles) {
      const Entry& entry = agenda.entries[tile.entry];
      GridColumn& column = columns[left + tile.lane];
      std::vector<std::string> lines = agenda.lines(week, tile.entry);
      if (!entry.penalties.empty()) lines.front().insert(0, "*");
      lines.resize(std::min<std::size_t>(lines.size(), height * entry.lecture.length - 1));
      const int top = height * entry.lecture.start + 1;
      std::ranges::copy(lines, column.lines.begin() + top);
      std::fill_n(column.is_inside.begin() + entry.lecture.start + 1, entry.lecture.length - 1,
                  true);
    }
  }
  return columns;
}

}  // namespace

std::string to_grid(const Agenda& agenda, const Week& week, int columns) {
  int label_width = 6;  // Slots may have names.
  for (int slot = 0; slot < agenda.end_slot; ++slot)
    label_width = std::clamp(static_cast<int>(agenda.clock.time(slot).size()), label_width, 16);
  const int height = lines_per_slot(agenda, week);
  const std::vector<GridColumn> grid = grid_columns(agenda, week, height);
  const int width =
      std::clamp((columns - label_width - 1) / static_cast<int>(grid.size()) - 1, 6, 24);
  std::string text = week.kind + " " + week.id + (week.name == week.id ? "" : ": " + week.name);
  if (!week.load.empty() && !week.entries.empty()) text += ", " + week.load;
  text += week.cost > 0 ? " (cost " + agenda.amount(week.cost) + ")\n" : "\n";
  if (week.entries.empty()) return text + "  no lectures\n";
  int first = agenda.end_slot;
  int end = 0;
  for (const int at : week.entries) {
    first = std::min(first, agenda.entries[at].lecture.start);
    end = std::max(end, agenda.entries[at].lecture.start + agenda.entries[at].lecture.length);
  }
  text += std::string(label_width, ' ');
  for (const GridColumn& column : grid) text += " " + platform::fitted(column.heading, width);
  for (int line = height * first; line <= height * end; ++line) {
    const int slot = line / height;
    const bool is_rule = line % height == 0;
    std::string label = slot == end ? agenda.clock.end_time(end) : agenda.clock.time(slot);
    if (!is_rule) {
      // Before a break, the slot's last line says when it ends.
      const std::string ends = agenda.clock.end_time(slot + 1);
      const bool is_told = slot + 1 == end || ends == agenda.clock.time(slot + 1);
      label = line % height == height - 1 && !is_told ? "-" + ends : "";
    }
    text += "\n" + platform::fitted(label, label_width);
    for (const GridColumn& column : grid) {
      text += is_rule ? "+" : "|";
      text += is_rule && !column.is_inside[slot] ? std::string(width, '-')
                                                 : platform::fitted(column.lines[line], width);
    }
    text += is_rule ? "+" : "|";
  }
  return text + "\n";
}

}  // namespace aula::publish
