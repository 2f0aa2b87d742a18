// A group whose name holds other groups' names may be several of them, or a part of one.

#include <algorithm>
#include <numeric>

#include "io/sheets/ask/course_list.hpp"
#include "io/sheets/cells/likeness.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kMostTokensInName = 24;

/// Another group's name within a name.
struct HeldName {
  int group;
  std::size_t begin;
  std::size_t end;
};

/// Without the signs that people put between the parts of a name, or leave out.
std::vector<Token> name_tokens(const std::string& name) {
  std::vector<Token> tokens = tokens_of(name);
  std::erase_if(tokens, [](const Token& token) { return is_one_of(token.folded, {"", "."}); });
  return tokens;
}

/// Such as "Year 1", whose parts may be called 1A and 1B.
bool is_yearly(const std::vector<Token>& tokens) {
  return tokens.size() == 2 &&
         is_one_of(tokens.front().folded, {"year", "level", "grade", "class", "form"});
}

class GroupNames {
 public:
  GroupNames(Reading& reading, const std::vector<Row>& courses, const std::vector<Row>& groups)
      : reading_(reading), groups_(reading.problem.groups), parts_(groups_.size()) {
    for (const std::vector<Row>* rows : {&courses, &groups}) {
      for (const Row& row : *rows) rows_.emplace(reading.line(row), &row);
    }
    for (int at = 0; at < std::ssize(groups_); ++at) {
      std::string key;
      for (const Token& token : name_tokens(groups_[at].id)) key += token.folded + " ";
      by_tokens_.emplace(key, at);
      if (const std::vector<Token> tokens = name_tokens(groups_[at].id); is_yearly(tokens))
        years_.emplace(tokens.back().folded, at);
      for (const std::string& piece : pieces(groups_[at].id, {"/"})) ++slashed_[case_folded(piece)];
    }
  }

  void run() {
    for (int at = 0; at < std::ssize(groups_); ++at) settle(at);
    if (std::ranges::any_of(parts_, [](auto& parts) { return !parts.empty(); })) divide();
  }

 private:
  /// The longest, from left to right.
  [[nodiscard]] std::vector<HeldName> names_within(int group) const {
    const std::vector<Token> tokens = name_tokens(groups_[group].id);
    std::vector<HeldName> held;
    for (std::size_t first = 0; first < tokens.size(); ++first) {
      if (!held.empty() && tokens[first].begin < held.back().end) continue;
      std::optional<HeldName> longest;
      std::string key;
      for (std::size_t last = first; last < std::min(tokens.size(), first + kMostTokensInName);
           ++last) {
        const auto found = by_tokens_.find(key += tokens[last].folded + " ");
        if (found != by_tokens_.end() && last - first + 1 < tokens.size())
          longest = {found->second, tokens[first].begin, tokens[last].end};
      }
      if (longest) held.push_back(*longest);
    }
    if (held.empty() && tokens.size() > 1 && !is_yearly(tokens) &&
        years_.contains(tokens.front().folded))
      held.push_back({years_.at(tokens.front().folded), 0, tokens.front().end});
    return held;
  }

  [[nodiscard]] bool takes_all_of(int group, int other) const {
    std::set<std::string_view> taken;
    for (const GroupCourse& entry : groups_[group].courses) taken.insert(entry.id);
    return std::ranges::all_of(groups_[other].courses,
                               [&](const GroupCourse& entry) { return taken.contains(entry.id); });
  }

  /// What stands between the names, if they are all that the id has besides.
  static std::vector<std::string> separators_in(const std::string& id,
                                                const std::vector<HeldName>& held) {
    std::set<std::string> found;
    if (held.size() < 2 || held.front().begin > 0 || held.back().end < id.size()) return {};
    for (std::size_t at = 1; at < held.size(); ++at)
      found.emplace(trimmed(id.substr(held[at - 1].end, held[at].begin - held[at - 1].end)));
    return found.contains("") ? std::vector<std::string>()
                              : std::vector(found.begin(), found.end());
  }

  [[nodiscard]] bool shares_half(const std::string& id) const {
    const std::vector<std::string> halves = pieces(id, {"/"});
    return halves.size() > 1 && std::ranges::any_of(halves, [&](const std::string& half) {
             return slashed_.at(case_folded(half)) > 1;
           });
  }

  /// The step by which the id is several groups; empty if it cannot be.
  [[nodiscard]] std::string step_to_part(const std::string& id, const std::vector<HeldName>& held,
                                         const std::vector<std::string>& names) const {
    const auto replacing = [&](const std::vector<std::string>& list) {
      return "replace " + recipe_word(id) + " = " + recipe_word(model::joined(list, "; "));
    };
    std::vector<std::string> separators = separators_in(id, held);
    if (separators.empty() && shares_half(id)) separators = {"/"};
    if (separators.empty() && held.size() > 1) return replacing(names);
    // Such as "A dan C", where only A has a row of its own.
    if (const std::vector<std::string> words = pieces(id, {" "});
        separators.empty() && words.size() == 3 &&
        (names.front() == words[0] || names.front() == words[2]))
      separators = {words[1]};
    std::ranges::transform(separators, separators.begin(), recipe_word);
    return separators.empty() ? "" : "separate " + model::joined(separators);
  }

  /// Lower for a whole than for its parts.
  [[nodiscard]] std::size_t rank_of(int group) const {
    const std::vector<Token> tokens = name_tokens(groups_[group].id);
    return 2 * tokens.size() - (is_yearly(tokens) ? 1 : 0);
  }

  void settle(int group) {
    const std::string& id = groups_[group].id;
    const std::vector<HeldName> held = names_within(group);
    const auto is_said = [&](const HeldName& name) {
      return takes_all_of(group, name.group) ||
             (held.size() > 1 && takes_all_of(name.group, group));
    };
    const bool is_clear = held.empty() ? !shares_half(id) : std::ranges::all_of(held, is_said);
    if (is_clear || !rows_.contains(groups_[group].line)) return;
    const Row& row = *rows_.at(groups_[group].line);
    if (row.sheet() == "groups" && list_items(id).size() > 1) return;  // Asked as it was declared.
    const std::string column = row.sheet() == "groups" ? "Group" : "Groups";
    std::vector<std::string> names(held.size());
    std::ranges::transform(held, names.begin(),
                           [&](const HeldName& name) { return groups_[name.group].id; });
    const std::string seen = held.empty()
                                 ? " shares a part with another group's name"
                                 : " holds the name of the group " + all_quoted(names, " and of ");
    Doubt doubt{.topic = Topic::GroupName,
                .text = io::quoted(id) + seen + ". What is it?",
                .subject = id,
                .kind = step_to_part(id, held, names)};
    if (held.empty()) doubt.unfair = {"part"};
    if (!doubt.kind.empty())
      doubt.steps = {
          {"several groups, which all attend", recipe_line(row.sheet(), {column}, doubt.kind)}};
    if (!row.settle(column, doubt).is("part")) return;
    // "1.2" is a part of 1, but "Year 1 French" of both.
    for (const HeldName& name : separators_in(id, held).empty() ? held : std::vector{held.front()})
      parts_[name.group].push_back(group);
  }

  void pass_on(int whole, int part) {
    Group& group = groups_[part];
    std::set<std::string> own;
    for (const GroupCourse& entry : group.courses) own.insert(entry.id);
    const std::string mark = " of " + groups_[whole].id;
    for (GroupCourse entry : groups_[whole].courses) {
      if (!entry.basket.empty()) entry.basket += mark;
      if (!own.contains(entry.id)) group.courses.push_back(std::move(entry));
    }
    for (Basket basket : groups_[whole].baskets) {
      basket.id += mark;
      group.baskets.push_back(std::move(basket));
    }
  }

  /// A whole without a size of its own has that of its parts.
  int count_students(int whole) {
    const auto row = rows_.find(groups_[whole].line);
    if (row != rows_.end() && row->second->sheet() == "groups" && row->second->has("Students"))
      return std::max(0, parse_whole_number(row->second->text("Students")).value_or(0));
    Cost sum = 0;
    for (const int part : parts_[whole]) sum += sizes_[part];
    const auto size = static_cast<int>(std::min<Cost>(sum, 1 << 20));
    for (const GroupCourse& entry : groups_[whole].courses) {
      const std::optional<int> at = reading_.courses.with_id(entry.id);
      if (!at || reading_.with_students.contains(entry.id)) continue;
      int& students = reading_.problem.courses[*at].students;
      students = std::min(students + size, 1 << 30);
    }
    return size;
  }

  /// A whole gives its courses to its parts, and its name then stands for all of them.
  void divide() {
    std::vector<int> order(groups_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int at) { return rank_of(at); });
    std::vector<std::set<int>> smallest(groups_.size());
    sizes_.resize(groups_.size());
    for (auto at = order.rbegin(); at != order.rend(); ++at) {
      sizes_[*at] = count_students(*at);
      if (parts_[*at].empty()) smallest[*at] = {*at};
      for (const int part : parts_[*at])
        smallest[*at].insert(smallest[part].begin(), smallest[part].end());
    }
    for (const int whole : order) {
      for (const int part : parts_[whole]) pass_on(whole, part);
    }
    Roll roll("group");
    std::vector<Group> kept;
    std::vector<int> positions(groups_.size());
    for (std::size_t at = 0; at < groups_.size(); ++at) {
      if (!parts_[at].empty()) continue;
      roll.add_name(positions[at] = roll.add(groups_[at].id), groups_[at].name);
      kept.push_back(groups_[at]);
    }
    for (std::size_t at = 0; at < groups_.size(); ++at) {
      for (const int part : parts_[at].empty() ? std::set<int>() : smallest[at]) {
        roll.add_to_family(groups_[at].id, positions[part]);
        if (!groups_[at].name.empty()) roll.add_to_family(groups_[at].name, positions[part]);
      }
    }
    groups_ = std::move(kept);
    reading_.groups = std::move(roll);
  }

  Reading& reading_;
  std::vector<Group>& groups_;
  std::vector<std::vector<int>> parts_;
  std::vector<int> sizes_;
  std::map<int, const Row*> rows_;
  std::map<std::string, int> by_tokens_;
  std::map<std::string, int> years_;
  std::map<std::string, int> slashed_;  // How many names have each piece between slashes.
};

}  // namespace

void settle_group_names(Reading& reading, const std::vector<Row>& courses,
                        const std::vector<Row>& groups) {
  GroupNames(reading, courses, groups).run();
}

}  // namespace aula::io
