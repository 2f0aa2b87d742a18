// Which groups a cell names, where no sheet lists them.

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"

namespace aula::io {
namespace {

using GroupList = std::vector<std::string>;

GroupList halves_of(const std::string& text) {
  return pieces(text, {",", "+", "&", "/", " and "});
}

class GroupCells {
 public:
  GroupCells(Reading& reading, const std::vector<Row>& rows) : reading_(reading) {
    for (const Row& row : rows) {
      for (const std::string& item : pieces(row.text("Groups"), {";", "\n"})) {
        if (halves_of(item).size() == 1) alone_.emplace(case_folded(item), item);
      }
    }
  }

  void settle(Row& row) {
    GroupList items;
    for (const std::string& item : pieces(row.text("Groups"), {";", "\n"})) {
      const GroupList meant = groups_meant(row, item);
      items.insert(items.end(), meant.begin(), meant.end());
    }
    row.set("Groups", model::joined(items, "; "));
  }

 private:
  [[nodiscard]] bool is_alone(const std::string& name) const {
    return alone_.contains(case_folded(name));
  }

  /// For "Years 1 and 2", "1A/B" or "CS/EE 1"; empty unless each is a group.
  [[nodiscard]] GroupList spelt_out(GroupList names) const {
    if (names.size() < 2 || std::ranges::all_of(names, [&](auto& name) { return is_alone(name); }))
      return {};
    if (!is_alone(names.front())) names.front() = replaced(names.front(), "s ", " ");
    const std::string stem = names.front().substr(0, tokens_of(names.front()).back().begin);
    const std::string ending = names.back().substr(tokens_of(names.back()).front().end);
    for (std::string& name : names) {
      if (is_alone(name)) continue;
      if (is_alone(stem + name)) {
        name.insert(0, stem);
      } else {
        name += ending;
      }
      if (!is_alone(name)) return {};
    }
    return names;
  }

  /// For "CS1-3" or "1AB", which may also be names of their own.
  [[nodiscard]] GroupList run_in(const std::string& item) const {
    constexpr int kLongestRun = 20;
    const std::vector<Token> tokens = tokens_of(item);
    GroupList names;
    if (tokens.size() > 2 && tokens.end()[-2].folded == "-") {
      const int first = parse_whole_number(tokens.end()[-3].folded).value_or(0);
      const int last = parse_whole_number(tokens.back().folded).value_or(0);
      for (int number = first; first > 0 && number <= last && last - first < kLongestRun; ++number)
        names.push_back(item.substr(0, tokens.end()[-3].begin) + std::to_string(number));
    } else if (tokens.size() > 1 &&
               tokens.back().folded.find_first_not_of("ivx0123456789") != std::string::npos) {
      for (const char letter : item.substr(tokens.back().begin, kLongestRun))
        names.push_back(item.substr(0, tokens.back().begin) + letter);
    }
    const bool are_groups =
        names.size() > 1 && std::ranges::all_of(names, [&](auto& name) { return is_alone(name); });
    return are_groups ? names : GroupList();
  }

  /// Nothing for a name; otherwise what it plainly means, if anything.
  static std::optional<std::string_view> word_in(const std::string& item) {
    if (is_one_of(item, {"", "none", "n/a", "tba", "tbd", "?"})) return "none";
    if (Roll("group").means_all(item)) return "all";
    const bool is_for_all = is_one_of(
        item.substr(0, item.find(' ')),
        {"all", "both", "every", "alle", "todos", "todas", "tous", "toutes", "tutti", "semua"});
    return is_for_all ? std::optional<std::string_view>("") : std::nullopt;
  }

  GroupList groups_meant(const Row& row, const std::string& item) {
    const std::string cited = io::quoted(item) + " under Groups";
    if (const auto plain = word_in(item)) {
      Doubt doubt{Topic::GroupWord, cited + " may be no name. Who takes it?", item, *plain};
      if (*plain == "all") doubt.unfair = {"group"};
      const Chosen chosen = row.settle("Groups", doubt);
      if (!chosen.is("group")) return chosen.is("all") ? everybody() : GroupList();
    }
    const GroupList joint = spelt_out(halves_of(item));
    if (GroupList names = joint.empty() ? run_in(item) : joint; !names.empty()) {
      const Chosen chosen = row.settle(
          "Groups", {.topic = Topic::ShortenedGroups,
                     .text = cited + " may be short for " + all_quoted(names, " and ") + ". Is it?",
                     .subject = item,
                     .plain = joint.empty() ? "" : "short"});
      if (chosen.is("short") || chosen.is_open()) return names;
    }
    const GroupList parts = pieces(item, {",", "+", " & "});
    const std::string_view plain = parts.size() == 1 ? "one name" : "";
    if ((parts.size() == 1 ? parts.front() != item : may_be_one_name(parts, alone_)) &&
        row.settle("Groups", {.topic = Topic::CommaInGroups,
                              .text = cited + " may be one name. What is it?",
                              .subject = item,
                              .plain = plain,
                              .is_habit = true})
            .is("one name"))
      reading_.find_or_enrol(reading_.groups, row, "Groups", item);
    return {item};
  }

  [[nodiscard]] GroupList everybody() const {
    GroupList all;
    for (const auto& [folded, name] : alone_) {
      if (!word_in(name)) all.push_back(name);
    }
    return all.empty() ? GroupList{"all"} : all;
  }

  Reading& reading_;
  std::map<std::string, std::string> alone_;  // By their folded names.
};

}  // namespace

bool may_be_one_name(const std::vector<std::string>& parts,
                     const std::map<std::string, std::string>& alone) {
  const auto is_named = [&](const std::string& part) { return alone.contains(case_folded(part)); };
  const auto first_word = [](const std::string& part) {
    return case_folded(part.substr(0, part.find(' ')));
  };
  const auto is_code = [](const std::string& part) {
    return part.find(' ') == std::string::npos &&
           (part.size() <= 4 || part.find_first_of("0123456789") != std::string::npos);
  };
  return parts.size() > 1 && !std::ranges::all_of(parts, is_named) &&
         !std::ranges::all_of(parts, is_code) && !std::ranges::all_of(parts, [&](auto& part) {
           return first_word(part) == first_word(parts.front());
         });
}

void settle_group_cells(Reading& reading, std::vector<Row>& rows) {
  if (reading.sheets.contains("groups")) return;
  GroupCells cells(reading, rows);
  for (Row& row : rows) {
    if (row.has("Groups")) reading.faults.attempt([&] { cells.settle(row); });
  }
}

}  // namespace aula::io
