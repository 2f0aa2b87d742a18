#include <algorithm>
#include <clocale>
#include <cwchar>
#include <numeric>

#include "publish/formats.hpp"

namespace aula::publish {
namespace {

/// Measures text as a UTF-8 terminal shows it, whatever the program's locale is.
class Ruler {
 public:
  Ruler() : locale_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(locale_)) {}
  Ruler(const Ruler&) = delete;
  Ruler& operator=(const Ruler&) = delete;
  ~Ruler() {
    uselocale(before_);
    if (locale_ != nullptr) freelocale(locale_);
  }

  /// Exactly `width` columns: padded, or cut short with a tilde.
  [[nodiscard]] std::string fitted(std::string_view text, int width) const {
    std::string shown;
    std::string cut = "~" + std::string(width - 1, ' ');
    int used = 0;
    std::mbstate_t state{};
    while (!text.empty() && used <= width) {
      wchar_t letter = 0;
      // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe with a state of its own
      const std::size_t length = std::mbrtowc(&letter, text.data(), text.size(), &state);
      const bool is_read = locale_ != nullptr && length > 0 && length <= text.size();
      // Marks that turn the direction of writing would turn the grid with it.
      const bool turns =
          (letter >= 0x202A && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
      const int columns = is_read && !turns ? wcwidth(letter) : -1;
      shown += columns < 0 ? "?" : text.substr(0, length);
      used += columns < 0 ? 1 : columns;
      text.remove_prefix(is_read ? length : 1);
      if (used < width) cut = shown + "~" + std::string(width - 1 - used, ' ');
    }
    return used > width ? cut : shown + std::string(width - used, ' ');
  }

 private:
  locale_t locale_;
  locale_t before_;
};

/// One lane of one day: two lines for each slot, and whether a rule is drawn above the slot.
struct GridColumn {
  std::string heading;
  std::vector<std::string> lines;
  std::vector<bool> is_inside;
};

std::vector<GridColumn> grid_columns(const Agenda& agenda, const Week& week) {
  std::vector<GridColumn> columns;
  const std::vector<int> lanes = agenda.lanes_by_day(week);
  for (int day = 0; day < agenda.days; ++day) {
    const std::size_t left = columns.size();
    columns.resize(left + lanes[day],
                   {agenda.clock.day(day), std::vector<std::string>(3 * agenda.end_slot),
                    std::vector<bool>(agenda.end_slot + 1)});
    for (const Lane& block : agenda.lay_out(week, day)) {
      const Entry& entry = agenda.entries[block.entry];
      GridColumn& column = columns[left + block.lane];
      std::vector<std::string> lines = Agenda::details(week, entry);
      lines.insert(lines.begin(), (entry.penalties.empty() ? "" : "*") + entry.title);
      lines.resize(std::min<std::size_t>(lines.size(), 3 * entry.lecture.length - 1));
      const int top = 3 * entry.lecture.start + 1;
      std::ranges::copy(lines, column.lines.begin() + top);
      std::fill_n(column.is_inside.begin() + entry.lecture.start + 1, entry.lecture.length - 1,
                  true);
    }
  }
  return columns;
}

}  // namespace

std::string to_grid(const Agenda& agenda, const Week& week, int columns) {
  constexpr int kLabelWidth = 6;
  const Ruler ruler;
  const std::vector<GridColumn> grid = grid_columns(agenda, week);
  const int width =
      std::clamp((columns - kLabelWidth - 1) / static_cast<int>(grid.size()) - 1, 6, 24);
  std::string text = week.kind + " " + week.id + (week.name == week.id ? "" : ": " + week.name);
  text += week.cost > 0 ? " (cost " + std::to_string(week.cost) + ")\n" : "\n";
  if (week.entries.empty()) return text + "  no lectures\n";
  int first = agenda.end_slot;
  int end = 0;
  for (const int at : week.entries) {
    first = std::min(first, agenda.entries[at].lecture.start);
    end = std::max(end, agenda.entries[at].lecture.start + agenda.entries[at].lecture.length);
  }
  text += std::string(kLabelWidth, ' ');
  for (const GridColumn& column : grid) text += " " + ruler.fitted(column.heading, width);
  for (int line = 3 * first; line <= 3 * end; ++line) {
    const int slot = line / 3;
    const bool is_rule = line % 3 == 0;
    text += "\n" + ruler.fitted(is_rule ? agenda.clock.time(slot) : "", kLabelWidth);
    for (const GridColumn& column : grid) {
      text += is_rule ? "+" : "|";
      text += is_rule && !column.is_inside[slot] ? std::string(width, '-')
                                                 : ruler.fitted(column.lines[line], width);
    }
    text += is_rule ? "+" : "|";
  }
  return text + "\n";
}

}  // namespace aula::publish
