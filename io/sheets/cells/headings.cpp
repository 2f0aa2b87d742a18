#include "io/sheets/cells/headings.hpp"

#include <algorithm>

#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/csv.hpp"

namespace aula::io {

std::string heading_key(std::string_view heading) {
  std::string key = simplified(heading);
  std::erase_if(key,
                [](char c) { return std::string_view(".:*()!").find(c) != std::string::npos; });
  if (key.size() > 1 && key.ends_with('s')) key.pop_back();
  return key;
}

Headings::Headings(std::vector<Column> columns) {
  for (const Column& column : columns) names_.push_back(column.name);
  columns.push_back({kNotes, "Comment|Remark|Ignore"});
  const auto add_others = [&](bool are_first) {
    for (const Column& column : columns) {
      for (const std::string& other : pieces(column.other_names, {"|"})) {
        if (other.starts_with('!') == are_first)
          meanings_.emplace_back(heading_key(other), column.name);
      }
    }
  };
  add_others(true);
  for (const Column& column : columns)
    meanings_.emplace_back(heading_key(column.name), column.name);
  add_others(false);
  for (const auto& [key, column] : meanings_) strongest_.emplace(key, column);
}

std::string_view Headings::first_meaning(const std::string& heading) const {
  const auto found = strongest_.find(heading_key(heading));
  return found == strongest_.end() ? "" : found->second;
}

std::vector<std::string_view> Headings::columns_of(const std::vector<std::string>& headings,
                                                   std::vector<std::string_view> taken) const {
  std::vector<std::string_view> order(headings.size());
  std::multimap<std::string, std::size_t> known;
  for (std::size_t at = 0; at < order.size(); ++at) {
    if (std::string key = heading_key(headings[at]); strongest_.contains(key))
      known.emplace(std::move(key), at);
  }
  if (known.empty()) return order;
  for (const auto& [key, column] : meanings_) {
    for (auto [at, end] = known.equal_range(key); at != end; ++at) {
      if (!order[at->second].empty() || std::ranges::count(taken, column) > 0) continue;
      order[at->second] = column;
      if (column != kNotes) taken.push_back(column);
    }
  }
  return order;
}

std::size_t Headings::count_named(const Record& record) const {
  std::vector<std::string> texts(record.cells.size());
  std::ranges::transform(record.cells, texts.begin(), &Cell::text);
  const std::vector<std::string_view> order = columns_of(texts);
  return order.size() - std::ranges::count(order, "") - std::ranges::count(order, kNotes);
}

bool has_headings(const Tab& tab, const std::vector<Column>& columns) {
  const Headings headings(columns);
  return std::ranges::any_of(tops_of(tab, kLastHeaderLine), [&](const Top& top) {
    return std::ranges::any_of(top.records, [&](const Record& record) {
      return headings.count_named(record) == columns.size();
    });
  });
}

}  // namespace aula::io
