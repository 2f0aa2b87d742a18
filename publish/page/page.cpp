#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "io/list/page_list.hpp"
#include "publish/formats.hpp"
#include "publish/page/assets.hpp"
#include "publish/page/markup.hpp"

namespace aula::publish {
namespace {

constexpr std::size_t kMostRowsShown = 500;

/// Replaces each "{{name}}" of the frame. What is put in is not searched again.
std::string filled(std::string_view frame, const std::map<std::string_view, std::string>& parts) {
  std::string text;
  for (std::size_t open = 0; (open = frame.find("{{")) != std::string_view::npos;) {
    const std::size_t close = frame.find("}}", open);
    text.append(frame.substr(0, open)).append(parts.at(frame.substr(open + 2, close - open - 2)));
    frame.remove_prefix(close + 2);
  }
  return text.append(frame);
}

std::string item_table(const char* title, const char* headings,
                       const std::vector<std::string>& rows) {
  if (rows.empty()) return "";
  std::string text =
      fmt::format("<section><h2>{}</h2><table class=items><thead><tr>{}<tbody>\n", title, headings);
  for (std::size_t at = 0; at < std::min(rows.size(), kMostRowsShown); ++at)
    text += fmt::format("<tr>{}\n", rows[at]);
  text += "</table>";
  if (rows.size() > kMostRowsShown)
    text += fmt::format("<p>And {} more.</p>", rows.size() - kMostRowsShown);
  return text + "</section>\n";
}

/// A title has one colour everywhere: the one that is rarest so far in the weeks that show it.
Hues hues_for(const Agenda& agenda) {
  constexpr std::array kPalette{210, 30, 130, 330, 270, 55, 175, 0, 90, 240, 300};
  std::map<std::string, std::set<std::size_t>> weeks_with;
  for (std::size_t week = 0; week < agenda.weeks.size(); ++week) {
    for (const int at : agenda.weeks[week].entries)
      weeks_with[agenda.entries[at].title].insert(week);
  }
  using Counts = std::array<int, kPalette.size()>;
  std::vector<Counts> uses(agenda.weeks.size());
  Hues hues;
  for (const auto& [title, weeks] : weeks_with) {
    Counts clashes{};
    for (const std::size_t week : weeks)
      std::ranges::transform(clashes, uses[week], clashes.begin(), std::plus());
    const auto rarest = std::ranges::min_element(clashes) - clashes.begin();
    for (const std::size_t week : weeks) ++uses[week][rarest];
    hues[title] = kPalette[rarest];
  }
  return hues;
}

class PageWriter {
 public:
  explicit PageWriter(const Agenda& agenda) : agenda_(agenda), hues_(hues_for(agenda)) {
    for (const Week& week : agenda.weeks) shown_.emplace(week.kind, week.id);
  }

  [[nodiscard]] std::string run() const {
    std::string days;
    for (int day = 0; day < agenda_.days; ++day)
      days += fmt::format("<th scope=col>{}", escaped(agenda_.clock.day(day)));
    const std::string warning = escaped(agenda_.warning());
    const std::string weeks = week_views();
    return filled(kPageFrame,
                  {{"title", escaped(agenda_.title)},
                   {"style", std::string(kPageStyle)},
                   {"script", std::string(kPageScript)},
                   {"tabs", tabs()},
                   {"warning", warning.empty() ? "" : "<p class=warning>" + warning + "</p>"},
                   {"key", key(weeks.find("<p class=closed") != std::string::npos)},
                   {"weeks", weeks},
                   {"slots", std::to_string(agenda_.end_slot - agenda_.first_slot)},
                   {"days", days},
                   {"accounts", free_view(agenda_) + cost_view() + fault_view()},
                   {"lectures", lecture_cards()},
                   {"timetable", carried_list()}});
  }

 private:
  [[nodiscard]] std::string carried_list() const {
    std::vector<std::vector<std::string>> rows = lecture_rows(agenda_, ListUse::Carried);
    if (agenda_.is_partial) rows.push_back({agenda_.warning()});
    return io::page_list(rows);
  }

  [[nodiscard]] std::string tabs() const {
    std::string text;
    for (const std::string& kind : agenda_.kinds())
      text += fmt::format("<a href=#{}s>{}</a>", kind, heading_of(kind));
    if (agenda_.weeks.size() > 1) text += "<a href=#overview class=scripted>Overview</a>";
    if (!agenda_.vacancies.empty()) text += "<a href=#free class=scripted>Free rooms</a>";
    if (agenda_.shows_costs)
      text += fmt::format("<a href=#costs>Cost {}</a>", agenda_.amount(agenda_.verdict.cost));
    if (!agenda_.verdict.violations.empty()) text += "<a href=#faults>Broken rules</a>";
    return text;
  }

  /// Only the marks that the page has.
  [[nodiscard]] std::string key(bool has_closures) const {
    const auto any_has = [&](std::vector<std::string> Entry::*marks) {
      return std::ranges::any_of(agenda_.entries,
                                 [&](const Entry& entry) { return !(entry.*marks).empty(); });
    };
    std::string text;
    if (any_has(&Entry::penalties))
      text += "<li><i class=badge>!</i>Goes against a wish, at a cost; open it to see which";
    if (any_has(&Entry::faults)) text += "<li><i class=broken></i>Breaks a rule";
    if (has_closures)
      text += fmt::format("<li><i class=closed></i>Closed{}",
                          agenda_.shows_costs ? " or unavailable" : "");
    return text;
  }

  [[nodiscard]] std::string week_views() const {
    std::string text;
    for (const std::string& kind : agenda_.kinds()) {
      text += fmt::format("<div class='view weeks' id={0}s data-kind={0}>\n", kind);
      for (const Week& week : agenda_.weeks) {
        if (week.kind == kind) text += week_markup(agenda_, week, hues_);
      }
      text += "</div>\n";
    }
    return text;
  }

  [[nodiscard]] std::string party_row(const std::vector<Party>& parties) const {
    if (parties.empty()) return "";
    std::vector<std::string> links;
    for (const Party& party : parties) {
      const bool has_week = shown_.contains({party.kind, party.id});
      links.push_back(
          fmt::format("<a{}{}>{}</a>", has_week ? " href='#" + address_of(party) + "'" : "",
                      party.id == party.name ? "" : " data-id='" + escaped(party.id) + "'",
                      escaped(party.name)));
    }
    std::string heading = heading_of(parties.front().kind);
    if (parties.size() == 1) heading.pop_back();
    return fmt::format("<dt>{}<dd>{}", heading, model::joined(links));
  }

  /// All that is known of each entry, once however many weeks show it.
  [[nodiscard]] std::string lecture_cards() const {
    std::string text;
    for (const Entry& entry : agenda_.entries) {
      const Placement& lecture = entry.lecture;
      text += fmt::format("<div><h2 data-id='{}'>{}</h2><dl><dt>When<dd>{} {}{}{}{}</dl>",
                          escaped(lecture.course), escaped(entry.title),
                          escaped(lecture.days.empty() ? agenda_.clock.day(lecture.day)
                                                       : agenda_.clock.days(lecture.days)),
                          hours_markup(agenda_, lecture.start, entry.end()), party_row(entry.rooms),
                          party_row(entry.teachers), party_row(entry.groups));
      for (const auto* remarks : {&entry.faults, &entry.penalties}) {
        for (const std::string& remark : *remarks)
          text += fmt::format("<p>{}</p>", escaped(remark));
      }
      text += "</div>\n";
    }
    return text;
  }

  [[nodiscard]] std::string cost_view() const {
    if (!agenda_.shows_costs) return "";
    std::string text =
        fmt::format("<div class=view id=costs><section><h2>Cost by rule{}</h2><table>",
                    agenda_.is_cut ? ", for these weeks" : "");
    for (const auto& [name, cost] : agenda_.verdict.components)
      text += fmt::format("<tr><td>{}<td>{}", escaped(name), agenda_.amount(cost));
    text += fmt::format("<tfoot><tr><th>Total<th>{}</table></section>\n",
                        agenda_.amount(agenda_.verdict.cost));
    std::vector<std::string> rows;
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
                                 agenda_.amount(charge.cost)));
    }
    return text + item_table("Where it arises", "<th>For<th>Rule<th>Lectures<th>Cost", rows) +
           "</div>\n";
  }

  [[nodiscard]] std::string fault_view() const {
    std::vector<std::string> rows;
    for (const Violation& broken : agenda_.verdict.violations)
      rows.push_back(fmt::format("<td>{}<td>{}", escaped(broken.rule), escaped(broken.message)));
    if (rows.empty()) return "";
    return "<div class=view id=faults>" + item_table("Broken rules", "<th>Rule<th>What", rows) +
           "</div>\n";
  }

  const Agenda& agenda_;
  std::set<std::pair<std::string, std::string>> shown_;
  Hues hues_;
};

}  // namespace

std::string to_html(const Agenda& agenda) {
  return PageWriter(agenda).run();
}

}  // namespace aula::publish
