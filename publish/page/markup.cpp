#include "publish/page/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "publish/layout.hpp"
#include "publish/page/sizes.hpp"
#include "publish/usage.hpp"

namespace aula::publish {
namespace {

/// With more lanes than these a grid is unreadable, and the week stays a list.
constexpr int kMostLanes = 18;

class WeekWriter {
 public:
  WeekWriter(const Agenda& agenda, const Week& week, const Hues& hues)
      : agenda_(agenda),
        week_(week),
        hues_(hues),
        layout_(agenda, week),
        print_(agenda, week, layout_) {}

  [[nodiscard]] std::string run() const {
    std::string text = opening();
    for (int day = 0; day < agenda_.days; ++day) {
      text += fmt::format("\n<div class=day style=--day:{}><h3>{}</h3>", day + 2,
                          escaped(agenda_.clock.day(day)));
      std::multimap<int, std::string> items;
      for (const Tile& tile : layout_.days[day].tiles)
        items.emplace(agenda_.entries[tile.entry].lecture.start, lecture(layout_.days[day], tile));
      for (const Closure& closure : layout_.days[day].closures) {
        items.emplace(closure.start, fmt::format("<p class=closed {}'>{}<span>{}</span></p>",
                                                 place(closure.start, closure.end),
                                                 hours_markup(agenda_, closure.start, closure.end),
                                                 closure.word()));
      }
      for (const auto& [start, item] : items) text += item;
      text += "</div>";
    }
    return text + "</div>";
  }

 private:
  /// The grid's columns and rows, and the times down its side.
  [[nodiscard]] std::string opening() const {
    std::string columns;
    for (const DayLayout& day : layout_.days) {
      columns += fmt::format(" minmax(0,{:g}fr)", day.width());
    }
    double total = 0;
    std::string rows;
    std::string labels;
    for (int row = 0; row < layout_.rows(); ++row) {
      const int start = layout_.edges[row];
      const int end = layout_.edges[row + 1];
      total += row_height(agenda_, start, end);
      rows += fmt::format(" minmax(calc({:.2g}*var(--row)),auto)", row_height(agenda_, start, end));
      if (start % agenda_.slots_per_label != 0) continue;
      const bool has_break = agenda_.clock.end_time(end) != agenda_.clock.time(end);
      labels += fmt::format("<div style=--at:{}><span>{}{}</span></div>", row + 2,
                            escaped(agenda_.clock.time(start)),
                            has_break ? "<small>–" + agenda_.clock.end_time(end) + "</small>" : "");
    }
    return fmt::format(
        "<div class='week{}' style='--rows:{:.3g};--fit:{:.2g};grid-template:min-content{}/auto{}'>"
        "<div class=hours aria-hidden=true>{}</div>",
        layout_.lanes() <= kMostLanes ? " grid" : "", total, print_.scale(), rows, columns, labels);
  }

  /// Ends within the style attribute.
  [[nodiscard]] std::string place(int start, int end) const {
    return fmt::format("data-slots='{} {}' style='--at:{}/{}", start - agenda_.first_slot,
                       end - start, layout_.row_at(start) + 2, layout_.row_at(end) + 2);
  }

  [[nodiscard]] std::string lecture(const DayLayout& day, const Tile& tile) const {
    const Entry& entry = agenda_.entries[tile.entry];
    const double scale = print_.scale_of(day, tile);
    std::string text = fmt::format(
        "<button class='lecture{}{}' data-entry={} {};--hue:{}{}{}'>{}<strong>{}</strong>",
        entry.penalties.empty() ? "" : " penalised", entry.faults.empty() ? "" : " broken",
        tile.entry, place(entry.lecture.start, entry.end()), hues_.at(entry.title),
        tile.lanes > 1 ? fmt::format(";--lane:{};--lanes:{}", tile.lane, tile.lanes) : "",
        scale < print_.scale() ? fmt::format(";--fit:{:.2g}", scale) : "",
        hours_markup(agenda_, entry.lecture.start, entry.end()), escaped(entry.title));
    for (const std::string& note : agenda_.notes(week_, tile.entry))
      text += fmt::format("<b>{}</b>", escaped(note));
    for (const std::string& line : agenda_.details(week_, tile.entry, kMostNamesShown))
      text += fmt::format("<span>{}</span>", escaped(line));
    return text + "</button>";
  }

  const Agenda& agenda_;
  const Week& week_;
  const Hues& hues_;
  Layout layout_;
  PrintSize print_;
};

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'') {
      safe += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      safe += letter;
    }
  }
  return safe;
}

std::string address_of(const Party& party) {
  std::string address = party.kind + "/";
  for (const char letter : party.id) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool is_plain =
        (byte < 0x80 && std::isalnum(byte) != 0) || letter == '-' || letter == '_' || letter == '.';
    address += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
  }
  return address;
}

std::string hours_markup(const Agenda& agenda, int start, int end) {
  const model::Clock& clock = agenda.clock;
  return fmt::format("<time>{}</time>", clock.tells_time()
                                            ? clock.time(start) + "–" + clock.end_time(end)
                                            : escaped(clock.hours(start, end - start)));
}

std::string week_markup(const Agenda& agenda, const Week& week, const Hues& hues) {
  std::string text = fmt::format("<section id='{0}' data-id='{1}'><h2><a href='#{0}'>{2}</a>",
                                 address_of(week), escaped(week.id), escaped(week.name));
  if (week.name != week.id && !agenda.is_itc2019)
    text += fmt::format(" <small>{}</small>", escaped(week.id));
  if (!week.load.empty() && !week.entries.empty())
    text += fmt::format(" <small class=load>{}</small>", week.load);
  if (week.cost > 0) text += fmt::format(" <mark>cost {}</mark>", agenda.amount(week.cost));
  text += "</h2>";
  text += week.entries.empty() ? "<p>No lectures.</p>" : WeekWriter(agenda, week, hues).run();
  return text + "</section>\n";
}

std::string free_view(const Agenda& agenda) {
  if (agenda.vacancies.empty()) return "";
  const auto choice = [](const char* label, int count, const auto& words) {
    std::string text = fmt::format("<label>{} <select>", label);
    for (int at = 0; at < count; ++at) text += fmt::format("<option>{}", escaped(words(at)));
    return text + "</select></label>";
  };
  const model::Clock& clock = agenda.clock;
  const auto end_of = [&](int slot) {
    return clock.tells_time() ? clock.end_time(slot + 1) : "the end of " + clock.time(slot);
  };
  std::string text = fmt::format(
      "<div class='view scripted' id=free><section><h2>Free rooms</h2><p>{}{}{}</p>"
      "<p role=status></p><table class=items><tbody>\n",
      choice("Day", agenda.days, [&](int day) { return clock.day(day); }),
      choice("From", agenda.end_slot, [&](int slot) { return clock.time(slot); }),
      choice("Until", agenda.end_slot, end_of));
  for (const auto& [room, slots] : agenda.vacancies) {
    std::string masks;
    for (const model::DayMask day : slots) masks += fmt::format(" {:x}", day);
    text += fmt::format("<tr data-free='{}'><th scope=row><a href='#{}'>{}</a><td>{}\n",
                        masks.substr(1), address_of({"room", room.id, ""}),
                        escaped(io::shown_name(room.name, room.id)), escaped(room_in_words(room)));
  }
  return text + "</table></section></div>\n";
}

}  // namespace aula::publish
