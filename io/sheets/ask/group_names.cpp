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

class GroupNames {
 public:
  GroupNames(Reading& reading, const std::vector<Row>& courses, const std::vector<Row>& groups)
      : reading_(reading), groups_(reading.problem.groups), parts_(groups_.size()) {
    for (const std::vector<Row>* rows : {&courses, &groups}) {
      for (const Row& row : *rows) rows_.emplace(reading.line(row), &row);
    }
    for (int at = 0; at < std::ssize(groups_); ++at) {
      std::string key;
      for (const Token& token : tokens_of(groups_[at].id)) key += token.folded + " ";
      by_tokens_.emplace(key, at);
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
    const std::vector<Token> tokens = tokens_of(groups_[group].id);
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

  void settle(int group) {
    const std::string& id = groups_[group].id;
    const std::vector<HeldName> held = names_within(group);
    const std::vector<std::string> halves = pieces(id, {"/"});
    const bool shares_half = halves.size() > 1 && std::ranges::any_of(halves, [&](auto& half) {
                               return slashed_.at(case_folded(half)) > 1;
                             });
    const auto is_said = [&](const HeldName& name) {
      return takes_all_of(group, name.group) ||
             (held.size() > 1 && takes_all_of(name.group, group));
    };
    if (!rows_.contains(groups_[group].line) ||
        (held.empty() ? !shares_half : std::ranges::all_of(held, is_said)))
      return;
    const Row& row = *rows_.at(groups_[group].line);
    if (row.sheet() == "groups" && list_items(id).size() > 1) return;  // Asked as it was declared.
    const std::string column = row.sheet() == "groups" ? "Group" : "Groups";
    std::vector<std::string> names;
    for (const HeldName& name : held) names.push_back(groups_[name.group].id);
    std::vector<std::string> separators = separators_in(id, held);
    if (separators.empty() && shares_half) separators = {"/"};
    std::ranges::transform(separators, separators.begin(), recipe_word);
    Doubt doubt{.topic = Topic::GroupName,
                .text = io::quoted(id) +
                        (held.empty() ? " shares a part with another group's name"
                                      : " holds the name of the group " +
                                            io::quoted(model::joined(names, "' and of '"))) +
                        ". What is it?",
                .subject = id,
                .kind = model::joined(separators)};
    if (held.empty() || !separators.empty()) doubt.unfair = {"part"};
    if (!separators.empty()) {
      doubt.steps = {{"several groups, which all attend",
                      recipe_line(row.sheet(), {column}, "separate " + doubt.kind)}};
    } else if (const std::vector<std::string> words = pieces(id, {" "});
               held.size() > 1 || words.size() == 3) {
      const bool is_list = held.size() > 1;
      doubt.kind = is_list ? id : words[1];
      if (is_list ||
          held.front().end - held.front().begin <= std::max(words[0].size(), words[2].size())) {
        doubt.steps = {{"several groups, which all attend",
                        recipe_line(row.sheet(), {column},
                                    is_list ? "replace " + recipe_word(id) + " = " +
                                                  recipe_word(model::joined(names, "; "))
                                            : "separate " + recipe_word(words[1]))}};
      } else {
        doubt.kind.clear();
      }
    }
    if (!row.settle(column, doubt).is("part")) return;
    for (const HeldName& name : held) parts_[name.group].push_back(group);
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
    std::vector<std::size_t> lengths;
    for (const Group& group : groups_) lengths.push_back(tokens_of(group.id).size());
    std::ranges::stable_sort(order, {}, [&](int at) { return lengths[at]; });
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
  std::map<std::string, int> slashed_;  // How many names have each piece between slashes.
};

}  // namespace

void settle_group_names(Reading& reading, const std::vector<Row>& courses,
                        const std::vector<Row>& groups) {
  GroupNames(reading, courses, groups).run();
}

}  // namespace aula::io
