#include "io/sheets/cells/roll.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

/// Each new name is compared with all of these.
constexpr std::size_t kMostCompared = 2'000;

/// A spreadsheet turns 007 into 7 wherever the cell is not marked as text.
std::string as_number(const std::string& id) {
  if (id.find_first_not_of("0123456789") != std::string::npos) return "";
  return "#" + id.substr(std::min(id.find_first_not_of('0'), id.size()));
}

std::vector<std::string> words_of_name(const std::string& name) {
  std::vector<std::string> words = pieces(case_folded(name), {" ", ".", ",", "-", "_", "'"});
  std::erase_if(words, [](const std::string& word) {
    return is_one_of(word, {"dr", "prof", "professor", "mr", "mrs", "ms"});
  });
  return words;
}

/// Names that differ in a number or a lone letter, as "Year 1 A" does, are meant to differ.
std::string numbering_of(const std::vector<std::string>& words) {
  std::string marks;
  for (const std::string& word : words) {
    if (word.size() <= 2 || word.find_first_of("0123456789") != std::string::npos ||
        word.find_first_not_of("ivx") == std::string::npos)
      marks += word;
  }
  return marks;
}

bool is_shortened(const std::vector<std::string>& brief, const std::vector<std::string>& whole) {
  const auto is_in_whole = [&](const std::string& word) {
    return std::ranges::any_of(whole, [&](const std::string& other) {
      return other == word || (word.size() == 1 && other.size() > 2 && other.starts_with(word));
    });
  };
  return std::ranges::all_of(brief, is_in_whole) &&
         std::ranges::any_of(brief, [](const std::string& word) { return word.size() > 2; });
}

}  // namespace

int Roll::add(const std::string& id) {
  const int position = static_cast<int>(ids_.size());
  ids_.push_back(id);
  if (!positions_.emplace(id, position).second) return position;
  by_folded_id_[case_folded(id)].push_back(position);
  if (!as_number(id).empty()) by_number_[as_number(id)].push_back(position);
  if (words_.size() < kMostCompared) {
    words_.resize(position);
    words_.push_back(words_of_name(id));
  }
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
    std::vector<std::string> parts = pieces(item, {",", " and ", "&", "+"});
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

std::string Roll::near_match(const std::string& typed) const {
  const std::vector<std::string> words = words_of_name(typed);
  const std::string whole = model::joined(words, "");
  const std::string numbering = numbering_of(words);
  for (std::size_t at = 0; at < words_.size() && !words.empty(); ++at) {
    const std::vector<std::string>& other = words_[at];
    const std::string other_whole = model::joined(other, "");
    const bool is_person = kind_ == "teacher";
    if (whole == other_whole || std::ranges::is_permutation(words, other) ||
        (is_person && (is_shortened(words, other) || is_shortened(other, words))))
      return ids_[at];
    const bool is_alike = whole.size() >= 4 && other_whole.starts_with(whole.front()) &&
                          numbering == numbering_of(other);
    if (is_alike && !model::suggestion(whole, {other_whole}).empty()) return ids_[at];
  }
  return "";
}

}  // namespace aula::io
