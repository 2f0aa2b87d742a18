#include "publish/page/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace aula::publish {
namespace {

// In points, as page.css prints a week on A4 or Letter.
constexpr double kDaysWidth = 685;
constexpr double kDaysHeight = 425;
constexpr double kEmptyHeight = 383;
constexpr double kTileMargin = 3;
constexpr double kFontSize = 8.5;
// In ems.
constexpr double kLetterEms = 0.68;
constexpr double kWideLetterEms = 0.78;  // A single word may be all wide letters.
constexpr double kLineEms = 1.2;
constexpr double kPaddingEms = 1;

constexpr double kSmallestScale = 0.4;
constexpr double kScaleStep = 0.05;

}  // namespace

double row_height(const Agenda& agenda, int start, int end) {
  const model::Clock& clock = agenda.clock;
  if (!clock.tells_time()) return static_cast<double>(end - start) / agenda.slots_per_label;
  return std::min(1.3, static_cast<double>(clock.end_minute(end) - clock.minute(start)) / 60);
}

PrintSize::PrintSize(const Agenda& agenda, const Week& week, const Layout& layout)
    : agenda_(agenda), week_(week), layout_(layout) {
  while (scale_ > kSmallestScale + kScaleStep / 2 && !fits_page()) scale_ -= kScaleStep;
}

std::vector<std::string> PrintSize::lines_of(const Tile& tile) const {
  std::vector<std::string> lines = agenda_.notes(week_, tile.entry);
  lines.insert(lines.end(),
               {"00:00 00:00", agenda_.entries[tile.entry].title,
                model::joined(agenda_.details(week_, tile.entry, kMostNamesShown), " . ")});
  return lines;
}

double PrintSize::width_of(const DayLayout& day, const Tile& tile) const {
  double all = 0;
  for (const DayLayout& other : layout_.days) all += other.width();
  return kDaysWidth * day.width() / all / tile.lanes - kTileMargin;
}

double PrintSize::scale_of(const DayLayout& day, const Tile& tile) const {
  const double needed = kFontSize * (kPaddingEms + kWideLetterEms * longest_word(lines_of(tile)));
  return std::min(scale_, std::max(kSmallestScale, width_of(day, tile) / needed));
}

bool PrintSize::fits_page() const {
  std::vector<double> rows(layout_.rows());
  for (int row = 0; row < layout_.rows(); ++row)
    rows[row] = row_height(agenda_, layout_.edges[row], layout_.edges[row + 1]);
  const double hour = kEmptyHeight * scale_ / std::accumulate(rows.begin(), rows.end(), 0.0);
  for (double& height : rows) height *= hour;
  for (const DayLayout& day : layout_.days) {
    for (const Tile& tile : day.tiles) {
      const Entry& entry = agenda_.entries[tile.entry];
      const double font = kFontSize * scale_of(day, tile);
      const long letters = std::lround((width_of(day, tile) / font - kPaddingEms) / kLetterEms);
      const int lines = wrapped_lines(lines_of(tile), std::max(1, static_cast<int>(letters)));
      const int first = layout_.row_at(entry.lecture.start);
      const int end = layout_.row_at(entry.end());
      const double share =
          (kTileMargin + font * (kPaddingEms / 2 + kLineEms * lines)) / (end - first);
      for (int row = first; row < end; ++row) rows[row] = std::max(rows[row], share);
    }
  }
  return std::accumulate(rows.begin(), rows.end(), 0.0) <= kDaysHeight;
}

}  // namespace aula::publish
