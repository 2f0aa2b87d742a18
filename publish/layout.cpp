#include "publish/layout.hpp"

#include <algorithm>
#include <cstdint>
#include <set>

namespace aula::publish {
namespace {

std::vector<Tile> tiles_of(const Agenda& agenda, const Week& week, int day) {
  std::vector<Tile> placed;
  std::vector<int> ends;  // Of the lanes of the run in hand.
  std::size_t run = 0;
  for (const int at : week.entries) {
    const Entry& entry = agenda.entries[at];
    if (!entry.meets_on(day)) continue;
    const auto is_over = [&](int end) { return end <= entry.lecture.start; };
    if (std::ranges::all_of(ends, is_over)) {
      ends.clear();
      run = placed.size();
    }
    const auto lane = static_cast<int>(std::ranges::find_if(ends, is_over) - ends.begin());
    ends.resize(std::max<std::size_t>(ends.size(), lane + 1));
    ends[lane] = entry.end();
    placed.push_back({at, lane, 0});
    for (std::size_t other = run; other < placed.size(); ++other)
      placed[other].lanes = static_cast<int>(ends.size());
  }
  return placed;
}

std::vector<Closure> closures_of(const Agenda& agenda, const Week& week, int day) {
  enum class Use : std::uint8_t { Open, Unavailable, Closed };
  std::vector<Use> uses(agenda.end_slot, Use::Open);
  const auto mark = [&](int start, int end, Use use) {
    for (int slot = start; slot < std::min(end, agenda.end_slot); ++slot) uses[slot] = use;
  };
  for (const auto& [spans, use] :
       {std::pair(&week.unavailable, Use::Unavailable), std::pair(&agenda.closed, Use::Closed)}) {
    for (const Span& span : *spans) {
      if (span.days.empty() || span.days[day] == '1')
        mark(span.start, span.start + span.length.value_or(agenda.end_slot), use);
    }
  }
  // A timetable that is not valid may have lectures there.
  for (const int at : week.entries) {
    const Entry& entry = agenda.entries[at];
    if (entry.meets_on(day)) mark(entry.lecture.start, entry.end(), Use::Open);
  }
  std::vector<Closure> closures;
  for (int slot = 0; slot < agenda.end_slot; ++slot) {
    if (uses[slot] == Use::Open) continue;
    if (slot == 0 || uses[slot - 1] != uses[slot])
      closures.push_back({slot, slot, uses[slot] == Use::Closed});
    ++closures.back().end;
  }
  return closures;
}

int letters_in(const std::string& word) {
  return static_cast<int>(
      std::ranges::count_if(word, [](unsigned char c) { return (c & 0xC0U) != 0x80U; }));
}

}  // namespace

Layout::Layout(const Agenda& agenda, const Week& week) {
  for (int day = 0; day < agenda.days; ++day) {
    days.push_back({tiles_of(agenda, week, day), closures_of(agenda, week, day)});
    for (const Tile& tile : days.back().tiles)
      days.back().lanes = std::max(days.back().lanes, tile.lanes);
  }
  std::set<int> slots{agenda.end_slot};
  for (int slot = agenda.first_slot; slot < agenda.end_slot; slot += agenda.slots_per_label)
    slots.insert(slot);
  for (const int at : week.entries)
    slots.insert({agenda.entries[at].lecture.start, agenda.entries[at].end()});
  edges.assign(slots.begin(), slots.end());
}

int Layout::row_at(int slot) const {
  return static_cast<int>(std::ranges::lower_bound(edges, slot) - edges.begin());
}

int Layout::lanes() const {
  int all = 0;
  for (const DayLayout& day : days) all += day.lanes;
  return all;
}

int longest_word(const std::vector<std::string>& lines) {
  int longest = 0;
  for (const std::string& line : lines) {
    for (const std::string& word : io::split_at(line, ' '))
      longest = std::max(longest, letters_in(word));
  }
  return longest;
}

int wrapped_lines(const std::vector<std::string>& lines, int width) {
  int count = 0;
  for (const std::string& line : lines) {
    int used = width;
    for (const std::string& word : io::split_at(line, ' ')) {
      const int letters = letters_in(word);
      used += 1 + letters;
      if (used <= width) continue;
      const int taken = 1 + std::max(0, letters - 1) / width;
      count += taken;
      used = letters - (taken - 1) * width;
    }
  }
  return count;
}

}  // namespace aula::publish
