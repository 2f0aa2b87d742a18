#include "publish/agenda.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <tuple>
#include <utility>

#include "aula/error.hpp"
#include "aula/io.hpp"
#include "io/text.hpp"
#include "model/faults.hpp"

namespace aula::publish {
namespace {

bool has_own_clock(const ExportOptions& options) {
  return !options.first_slot.empty() || options.slot_minutes;
}

/// A clock in the options changes only the times that are shown, and not what rules see.
model::Clock clock_for(const Problem& problem, const ExportOptions& options) {
  if (!has_own_clock(options)) return model::Clock(problem);
  Calendar calendar = problem.calendar;
  calendar.periods.clear();
  if (!options.first_slot.empty()) calendar.first_slot = options.first_slot;
  if (options.slot_minutes) calendar.slot_minutes = options.slot_minutes;
  model::Clock clock({.slots_per_day = problem.slots_per_day, .calendar = calendar});
  if (!clock.tells_time())
    throw Error("a clock needs both, as in --first-slot 08:00 --slot-minutes 60");
  return clock;
}

/// Letters of any script and digits stay; nothing can name another folder or a hidden file.
std::string safe_stem(const Week& week) {
  constexpr std::size_t kLongest = 100;
  std::string stem = week.kind + "-";
  for (const char letter : week.id) {
    const auto byte = static_cast<unsigned char>(letter);
    if (stem.size() >= kLongest && (byte & 0xC0U) != 0x80U) break;
    stem += byte >= 0x80 || std::isalnum(byte) != 0 || letter == '-' ? letter : '_';
  }
  return stem;
}

void name_files(std::vector<Week>& weeks) {
  std::set<std::string> taken;  // In lower case, for file systems that ignore it.
  for (Week& week : weeks) {
    week.file_stem = safe_stem(week);
    for (int copy = 2; !taken.insert(io::lower_case(week.file_stem)).second; ++copy)
      week.file_stem = safe_stem(week) + "-" + std::to_string(copy);
  }
}

auto place_key(const Placement& lecture) {
  return std::tie(lecture.course, lecture.day, lecture.start, lecture.room);
}

/// Gives each entry its penalties and faults, and each week its cost.
void annotate(Agenda& agenda) {
  std::map<std::pair<std::string, std::string>, Cost> owed;
  for (const model::Charge& charge : agenda.charges) {
    owed[{charge.kind, charge.id}] += charge.cost;
    for (const int at : charge.lectures) {
      agenda.entries[at].penalties.push_back(charge.rule + " costs " + agenda.amount(charge.cost) +
                                             " (" + payer_of(charge) + ")");
    }
  }
  for (Week& week : agenda.weeks) week.cost = owed[{week.kind, week.id}];
  std::map<decltype(place_key({})), std::vector<std::string>> faults;
  for (const Violation& broken : agenda.verdict.violations) {
    for (const Placement& lecture : broken.lectures)
      faults[place_key(lecture)].push_back(broken.message);
  }
  for (Entry& entry : agenda.entries) {
    if (const auto found = faults.find(place_key(entry.lecture)); found != faults.end())
      entry.faults = found->second;
  }
}

/// Why somebody is away, and which rule is broken, are as private as what their wishes cost.
void drop_reasons(Agenda& agenda) {
  agenda.verdict.violations.clear();
  for (Week& week : agenda.weeks) week.unavailable.clear();
  for (Entry& entry : agenda.entries) {
    if (!entry.faults.empty()) entry.faults = {"Breaks a rule"};
  }
}

std::vector<Week> chosen_weeks(const Agenda& agenda, const ExportOptions& options) {
  std::vector<Week> chosen;
  std::set<const Week*> taken;
  for (const auto& [kind, ids] : {std::pair<std::string, const std::vector<std::string>*>(
                                      agenda.is_itc2019 ? "course" : "group", &options.groups),
                                  {"teacher", &options.teachers},
                                  {"room", &options.rooms}}) {
    std::map<std::string_view, const Week*> by_id;
    std::multimap<std::string_view, const Week*> by_name;
    for (const Week& week : agenda.weeks) {
      if (week.kind != kind) continue;
      by_id[week.id] = &week;
      by_name.emplace(week.name, &week);
    }
    for (const std::string& id : *ids) {
      if (!by_id.contains(id) && by_name.count(id) > 1)
        throw Error(fmt::format("more than one {} is named {}; give its id", kind, io::quoted(id)));
      if (!by_id.contains(id) && !by_name.contains(id)) {
        throw Error(fmt::format("unknown {} {}{}", kind, io::quoted(id),
                                model::suggestion(id, model::keys_of(by_id))));
      }
      const Week* const week = by_id.contains(id) ? by_id[id] : by_name.find(id)->second;
      if (taken.insert(week).second) chosen.push_back(*week);
    }
  }
  return chosen;
}

/// Keeps the entries of the agenda's weeks, and the charges and violations that concern them.
void drop_the_others(Agenda& agenda) {
  std::map<int, int> renumbered;
  std::set<std::pair<std::string, std::string>> owners;
  for (const Week& week : agenda.weeks) {
    owners.emplace(week.kind, week.id);
    for (const int at : week.entries) renumbered[at] = 0;
  }
  std::vector<Entry> kept;
  for (auto& [old, now] : renumbered) {
    now = static_cast<int>(kept.size());
    kept.push_back(std::move(agenda.entries[old]));
  }
  agenda.entries = std::move(kept);
  const auto renumber = [&](std::vector<int>& positions) {
    std::erase_if(positions, [&](int at) { return !renumbered.contains(at); });
    for (int& at : positions) at = renumbered[at];
  };
  for (Week& week : agenda.weeks) {
    renumber(week.entries);
    for (auto& [at, audience] : std::exchange(week.audiences, {}))
      week.audiences[renumbered[at]] = std::move(audience);
  }
  for (model::Charge& charge : agenda.charges) renumber(charge.lectures);
  std::erase_if(agenda.charges, [&](const model::Charge& charge) {
    return charge.lectures.empty() && !owners.contains({charge.kind, charge.id});
  });
  std::set<std::string_view> faults;
  for (const Entry& entry : agenda.entries) faults.insert(entry.faults.begin(), entry.faults.end());
  std::erase_if(agenda.verdict.violations,
                [&](const Violation& broken) { return !faults.contains(broken.message); });
}

}  // namespace

std::string Rhythm::words() const {
  if (repeats) return mask == "1" ? "" : has(0) ? "odd weeks" : "even weeks";
  return "weeks " + model::week_numbers(mask);
}

Agenda::Agenda(const Problem& problem, const Timetable& timetable, Evaluation evaluation,
               const ExportOptions& options)
    : title(io::shown_name(problem.name, "Timetable")),
      clock(clock_for(problem, options)),
      list_clock(problem, has_own_clock(options) ? io::ListClock::cell_for(clock) : ""),
      days(problem.days),
      end_slot(problem.slots_per_day),
      closed(problem.calendar.unavailable),
      verdict(std::move(evaluation)),
      broken_rules(verdict.violations.size()),
      is_partial(options.partial),
      shows_costs(options.costs),
      is_cut(!options.groups.empty() || !options.teachers.empty() || !options.rooms.empty()),
      cost_unit(fet_total(problem, 0) ? kCostPerFetUnit : 1) {
  for (const Placement& lecture : timetable) entries.push_back({lecture, lecture.course});
}

void Agenda::finish(const ExportOptions& options) {
  name_files(weeks);
  annotate(*this);
  if (!shows_costs) drop_reasons(*this);
  if (is_cut) {
    weeks = chosen_weeks(*this, options);
    drop_the_others(*this);
  }
  if (is_cut || !shows_costs) {
    verdict.cost = 0;
    verdict.components.clear();
    for (const model::Charge& charge : charges) {
      verdict.cost += charge.cost;
      verdict.components[charge.rule] += charge.cost;
    }
  }
  for (Week& week : weeks)
    std::ranges::stable_sort(week.entries, {}, [&](int at) { return entries[at].lecture.start; });
}

std::string Agenda::warning() const {
  if (is_partial) return std::string(io::kPartialMark) + " timetable: some lectures are left out";
  if (verdict.valid) return "";
  return std::string(io::kNotValidMark) + ": " +
         model::counted(static_cast<Cost>(broken_rules), "broken rule");
}

std::string Agenda::amount(Cost cost) const {
  std::string digits = std::to_string(cost_unit + cost % cost_unit).substr(1);
  digits.erase(digits.find_last_not_of('0') + 1);
  return std::to_string(cost / cost_unit) + (digits.empty() ? "" : "." + digits);
}

std::vector<std::string> Agenda::kinds() const {
  std::vector<std::string> all;
  for (const Week& week : weeks) {
    if (all.empty() || all.back() != week.kind) all.push_back(week.kind);
  }
  return all;
}

std::vector<std::string> Agenda::notes(const Week& week, int entry) const {
  std::vector<std::string> all;
  if (week.audiences.contains(entry)) all.push_back(week.audiences.at(entry));
  if (!entries[entry].batch.empty()) all.push_back("Batch " + entries[entry].batch);
  all.push_back(entries[entry].rhythm.words());
  std::erase(all, "");
  return all;
}

std::vector<std::string> Agenda::details(const Week& week, int entry,
                                         std::size_t most_names) const {
  std::vector<std::string> all;
  for (const auto* parties :
       {&entries[entry].rooms, &entries[entry].teachers, &entries[entry].groups}) {
    if (parties->empty()) continue;
    const bool is_own_kind = parties->front().kind == week.kind;
    // A group need not be told who else attends, but a teacher should know who else teaches.
    if (is_own_kind && parties == &entries[entry].groups) continue;
    std::vector<std::string> names;
    for (const Party& party : *parties) {
      if (!is_own_kind || party.id != week.id) names.push_back(party.name);
    }
    if (names.empty()) continue;
    std::string others;
    if (names.size() > most_names) {
      others = " and " + std::to_string(names.size() - most_names + 1) + " more";
      names.resize(most_names - 1);
    }
    all.push_back((is_own_kind ? "with " : "") + model::joined(names) + others);
  }
  return all;
}

std::vector<std::string> Agenda::lines(const Week& week, int entry) const {
  std::vector<std::string> all{entries[entry].title};
  for (const auto& more : {notes(week, entry), details(week, entry)})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

std::vector<std::string> names_of(const std::vector<Party>& parties) {
  std::vector<std::string> names(parties.size());
  std::ranges::transform(parties, names.begin(), &Party::name);
  return names;
}

std::string heading_of(std::string kind) {
  kind.front() = static_cast<char>(kind.front() - 'a' + 'A');
  return kind + "s";
}

std::string payer_of(const model::Charge& charge) {
  return charge.id.empty() ? "everyone" : charge.kind + " " + charge.id;
}

}  // namespace aula::publish
