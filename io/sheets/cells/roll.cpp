#include "io/sheets/cells/roll.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "io/sheets/cells/likeness.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

/// A spreadsheet turns 007 into 7 wherever the cell is not marked as text.
std::string as_number(const std::string& id) {
  if (id.find_first_not_of("0123456789") != std::string::npos) return "";
  return "#" + id.substr(std::min(id.find_first_not_of('0'), id.size()));
}

}  // namespace

int Roll::add(const std::string& id) {
  const int position = static_cast<int>(ids_.size());
  ids_.push_back(id);
  if (!positions_.emplace(id, position).second) return position;
  by_folded_id_[case_folded(id)].push_back(position);
  if (!as_number(id).empty()) by_number_[as_number(id)].push_back(position);
  by_spelling_[spelling_of(id)].push_back(position);
  return position;
}

void Roll::add_name(int position, const std::string& name) {
  if (name.empty()) return;
  std::vector<int>& bearers = by_name_[case_folded(name)];
  if (std::ranges::count(bearers, position) == 0) bearers.push_back(position);
}

void Roll::add_to_family(const std::string& family, int position) {
  families_[case_folded(family)].push_back(position);
}

std::optional<int> Roll::with_id(const std::string& id) const {
  const auto found = positions_.find(id);
  return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> Roll::with_id_like(const std::string& id) const {
  const auto found = by_folded_id_.find(case_folded(id));
  return found == by_folded_id_.end() ? std::nullopt : std::optional(found->second.front());
}

std::vector<int> Roll::matches(const std::string& typed) const {
  if (const std::optional<int> position = with_id(typed)) return {*position};
  const std::string key = case_folded(typed);
  for (const Index* index : {&families_, &by_folded_id_, &by_name_}) {
    if (index->contains(key)) return index->at(key);
  }
  const auto same = by_number_.find(as_number(typed));
  return same == by_number_.end() ? std::vector<int>() : same->second;
}

std::vector<int> Roll::find(const Row& row, std::string_view column,
                            const std::string& typed) const {
  std::vector<int> found = matches(typed);
  if (found.empty() && spelt_like(typed)) found = by_spelling_.at(spelling_of(typed));
  if (found.empty()) {
    std::string hint = model::suggestion(typed, {ids_.begin(), ids_.end()});
    if (hint.empty()) hint = model::suggestion(typed, model::keys_of(by_name_));
    row.fail(column, "unknown " + kind_ + " " + io::quoted(typed) +
                         (hint.empty() ? "; add it to the sheet of " + kind_ + "s" : hint));
  }
  if (found.size() == 1 || families_.contains(case_folded(typed))) return found;
  row.fail(column, io::quoted(typed) + " could be " + kind_ + " " + io::quoted(ids_[found[0]]) +
                       " or " + io::quoted(ids_[found[1]]) + "; write the id");
}

std::vector<std::string> Roll::items(const std::string& text) const {
  if (with_id(text) || (text.find('\n') == std::string::npos && knows(text))) return {text};
  std::vector<std::string> found;
  const auto is_known = [&](const std::string& item) { return knows(item); };
  const std::vector<std::string> lines = pieces(text, {"\n"});
  for (const std::string& item : std::ranges::all_of(lines, is_known) ? lines : list_items(text)) {
    std::vector<std::string> parts = pieces(item, {",", " and ", "&", "+", "/"});
    if (knows(item) || parts.empty() || !std::ranges::all_of(parts, is_known)) parts = {item};
    found.insert(found.end(), parts.begin(), parts.end());
  }
  return found;
}

bool Roll::means_all(const std::string& text) const {
  return !knows(text) && is_one_of(text, {"all", "*", "each", "every", "everyone", "everybody",
                                          "all" + kind_ + "s", "every" + kind_});
}

std::vector<int> Roll::listed(const Row& row, std::string_view column) const {
  std::vector<int> all;
  if (!row.has(column)) return all;
  if (means_all(row.text(column))) {
    all.resize(ids_.size());
    std::iota(all.begin(), all.end(), 0);
  } else {
    std::set<int> seen;
    for (const std::string& item : items(row.text(column))) {
      for (const int position : find(row, column, item)) {
        if (seen.insert(position).second) all.push_back(position);
      }
    }
  }
  return all;
}

std::optional<int> Roll::spelt_like(const std::string& typed) const {
  const auto found = by_spelling_.find(spelling_of(typed));
  return found == by_spelling_.end() ? std::nullopt : std::optional(found->second.front());
}

}  // namespace aula::io
