#include "io/fet/roster.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/faults.hpp"

namespace aula::io::fet {

std::string plain_name(std::string_view name) {
  std::string plain(name);
  std::ranges::replace_if(
      plain, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return std::string(trimmed(plain));
}

int Roster::add(const Field& name, std::string_view long_name) {
  if (name.text().empty()) name.element.fail("this " + kind_ + " has no name");
  if (!admit(name, long_name)) {
    name.element.fail("a second " + kind_ + " named " + io::quoted(name.text()) +
                      " (first on line " + std::to_string(lines_[at(name)]) + ")");
  }
  return size() - 1;
}

bool Roster::admit(const Field& name, std::string_view long_name) {
  if (!indices_.emplace(name.text(), size()).second) return false;
  names_.push_back(name.text());
  long_names_.push_back(plain_name(long_name));
  lines_.push_back(name.element.line());
  return true;
}

void Roster::assign_ids() {
  std::unordered_set<std::string> made;
  std::unordered_map<std::string, int> copies;
  for (const std::string_view name : names_) {
    std::string id = plain_name(name);
    if (id != name || id.empty()) {
      const std::string stem = id.empty() ? kind_ : id;
      id = stem;
      while (indices_.contains(id) || !made.insert(id).second)
        id = stem + " (" + std::to_string(++copies[stem] + 1) + ")";
    }
    ids_.push_back(std::move(id));
  }
}

std::optional<int> Roster::find(std::string_view name) const {
  const auto entry = indices_.find(name);
  return entry == indices_.end() ? std::nullopt : std::optional(entry->second);
}

int Roster::at(const Field& name) const {
  if (const std::optional<int> index = find(name.text())) return *index;
  name.element.fail("unknown " + kind_ + " " + io::quoted(name.text()) +
                    model::suggestion(name.text(), names_));
}

std::vector<int> Roster::at(const std::vector<Field>& names) const {
  std::vector<int> indices;
  for (const Field& name : names) {
    if (name.text().empty() && !find("")) continue;
    const int index = at(name);
    if (std::ranges::find(indices, index) == indices.end()) indices.push_back(index);
  }
  return indices;
}

}  // namespace aula::io::fet
