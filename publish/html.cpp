#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "publish/formats.hpp"
#include "publish/page_assets.hpp"

namespace aula::publish {
namespace {

constexpr std::size_t kMostRowsShown = 500;

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    const bool is_markup =
        letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'';
    safe += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return safe;
}

class PageWriter {
 public:
  explicit PageWriter(const Agenda& agenda) : agenda_(agenda) {
    for (const Week& week : agenda.weeks) {
      if (kinds_.empty() || kinds_.back() != week.kind) kinds_.push_back(week.kind);
    }
  }

  std::string run() {
    add_head();
    for (const std::string& kind : kinds_) {
      page_ += fmt::format("<div class=view id={}s>\n", kind);
      for (const Week& week : agenda_.weeks) {
        if (week.kind == kind) add_week(week);
      }
      page_ += "<p class=nothing hidden>Nothing here matches the search.</p></div>\n";
    }
    add_costs();
    page_ += fmt::format(
        "</main>\n<dialog><form "
        "method=dialog><div></div><button>Close</button></form></dialog>\n<script>{}</script>\n</"
        "html>\n",
        kPageScript);
    return std::move(page_);
  }

 private:
  void add_head() {
    page_ += fmt::format(
        "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
        "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
        "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
        "'unsafe-inline'; script-src 'unsafe-inline'\">\n"
        "<title>{0}</title>\n<style>{1}</style>\n<header><h1>{0}</h1><nav>",
        escaped(agenda_.title), kPageStyle);
    for (std::string kind : kinds_) {
      const std::string view = kind + "s";
      kind.front() = static_cast<char>(kind.front() - 'a' + 'A');
      page_ += fmt::format("<a href=#{}>{}s</a>", view, kind);
    }
    page_ += fmt::format(
        "<a href=#costs>Cost {}</a></nav><input type=search placeholder='Search names, courses, "
        "rooms' aria-label=Search></header>\n<main>\n",
        agenda_.verdict.cost);
    if (!agenda_.warning().empty())
      page_ += fmt::format("<p class=warning>{}</p>\n", escaped(agenda_.warning()));
  }

  void add_week(const Week& week) {
    const int labels = (agenda_.end_slot - agenda_.first_slot) / agenda_.slots_per_label;
    page_ += fmt::format("<section><h2>{}", escaped(week.name));
    if (week.name != week.id && !agenda_.has_weeks)
      page_ += fmt::format(" <small>{}</small>", escaped(week.id));
    if (week.cost > 0) page_ += fmt::format(" <mark>cost {}</mark>", week.cost);
    if (week.entries.empty()) {
      page_ += "</h2><p>No lectures.</p></section>\n";
      return;
    }
    std::string widths;
    for (const int lanes : agenda_.lanes_by_day(week))
      widths += fmt::format(" minmax({}em,{}fr)", 4.6 + 3.4 * (lanes - 1), 1 + 0.5 * (lanes - 1));
    page_ +=
        fmt::format("</h2><div class=week style='--rows:{};grid-template-columns:auto{}'><b></b>",
                    labels, widths);
    for (int day = 0; day < agenda_.days; ++day)
      page_ += fmt::format("<b>{}</b>", escaped(agenda_.clock.day(day)));
    page_ += "<div class=hours>";
    for (int label = 0; label < labels; ++label) {
      page_ += fmt::format("<span>{}</span>", agenda_.clock.time(agenda_.first_slot +
                                                                 label * agenda_.slots_per_label));
    }
    page_ += "</div>";
    for (int day = 0; day < agenda_.days; ++day) {
      page_ += "\n<div class=day>";
      for (const Lane& block : agenda_.lay_out(week, day)) add_block(week, block);
      page_ += "</div>";
    }
    page_ += "</div></section>\n";
  }

  void add_block(const Week& week, const Lane& block) {
    const Entry& entry = agenda_.entries[block.entry];
    const double slot = 100.0 / (agenda_.end_slot - agenda_.first_slot);
    // The golden angle keeps the hues of neighbouring courses apart.
    const std::size_t hue =
        hues_.try_emplace(entry.lecture.course, (210 + hues_.size() * 137) % 360).first->second;
    page_ += fmt::format(
        "<button class='lecture{}' data-id='{}' "
        "style='top:{:.3f}%;height:{:.3f}%;left:{:.2f}%;width:{:.2f}%;--hue:{}'><strong>{}</"
        "strong>",
        entry.penalties.empty() ? "" : " penalised", escaped(entry.lecture.course),
        slot * (entry.lecture.start - agenda_.first_slot), slot * entry.lecture.length,
        100.0 * block.lane / block.lanes, 100.0 / block.lanes, hue, escaped(entry.title));
    for (const std::string& line : Agenda::details(week, entry))
      page_ += fmt::format("<span>{}</span>", escaped(line));
    page_ += fmt::format("<time>{}</time>", escaped(agenda_.clock.when(entry.lecture)));
    for (const std::string& penalty : entry.penalties)
      page_ += fmt::format("<em>{}</em>", escaped(penalty));
    page_ += "</button>";
  }

  void add_costs() {
    page_ += "<div class=view id=costs><section><h2>Cost by rule</h2><table><tbody>";
    for (const auto& [name, cost] : agenda_.verdict.components)
      page_ += fmt::format("<tr><td>{}<td>{}", escaped(name), cost);
    page_ += fmt::format("<tfoot><tr><th>Total<th>{}</table></section>\n", agenda_.verdict.cost);
    std::vector<std::string> rows;
    for (const Violation& broken : agenda_.verdict.violations)
      rows.push_back(
          fmt::format("<td>{}<td>{}<td>", escaped(broken.rule), escaped(broken.message)));
    add_table("Broken rules", "<th>Rule<th>What<th>", rows);
    rows.clear();
    for (const model::Charge& charge : agenda_.charges) {
      std::vector<std::string> places;
      for (const int at : charge.lectures) {
        if (places.size() < 4)
          places.push_back(agenda_.entries[at].title + ", " +
                           agenda_.clock.when(agenda_.entries[at].lecture));
      }
      if (places.size() < charge.lectures.size()) places.emplace_back("and more");
      rows.push_back(fmt::format("<td>{}<td>{}<td>{}<td>{}", escaped(payer_of(charge)),
                                 escaped(charge.rule), escaped(model::joined(places, "; ")),
                                 charge.cost));
    }
    add_table("Where it arises", "<th>For<th>Rule<th>Lectures<th>Cost", rows);
    page_ += "</div>\n";
  }

  void add_table(const char* title, const char* headings, const std::vector<std::string>& rows) {
    if (rows.empty()) return;
    page_ += fmt::format("<section><h2>{}</h2><table class=items><thead><tr>{}<tbody>\n", title,
                         headings);
    for (std::size_t at = 0; at < std::min(rows.size(), kMostRowsShown); ++at)
      page_ += fmt::format("<tr>{}\n", rows[at]);
    page_ += "</table>";
    if (rows.size() > kMostRowsShown)
      page_ += fmt::format("<p>And {} more.</p>", rows.size() - kMostRowsShown);
    page_ += "</section>\n";
  }

  const Agenda& agenda_;
  std::vector<std::string> kinds_;
  std::map<std::string, std::size_t> hues_;
  std::string page_;
};

}  // namespace

std::string to_html(const Agenda& agenda) {
  return PageWriter(agenda).run();
}

}  // namespace aula::publish
