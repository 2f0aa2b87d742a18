// The columns Elective and Basket.

#include <algorithm>
#include <array>

#include "io/sheets/read/reading.hpp"

namespace aula::io {
namespace {

struct Election {
  bool is_choice = false;
  bool may_overlap = false;
  std::optional<int> take{};
  std::optional<int> out_of{};
  bool is_of_sections = false;
};

/// "yes", "any 2", "2 of these 5" or "may overlap", or such a choice and then "may overlap".
Election election_in(const Row& row) {
  std::string text = case_folded(row.text("Elective"));
  if (is_one_of(text, {"compulsory", "mandatory", "required", "core"})) return {};
  Election election{.may_overlap = cut_suffix(text, "may overlap")};
  if (is_one_of(replaced(text, ",", ""), {"anysection", "anyonesection", "onesection"}))
    return {.is_choice = true, .may_overlap = election.may_overlap, .is_of_sections = true};
  std::vector<int> numbers;
  bool is_count = false;
  for (const std::string& word : pieces(text, {" ", ",", ";"})) {
    constexpr std::array<std::string_view, 6> kSmall{"zero", "one", "two", "three", "four", "five"};
    const auto* const small = std::ranges::find(kSmall, word);
    if (is_one_of(word, {"any", "choose", "pick", "take", "of", "out", "from", "these", "the"})) {
      is_count = true;
    } else if (parse_whole_number(word) || small != kSmall.end()) {
      numbers.push_back(parse_whole_number(word).value_or(small - kSmall.begin()));
    } else if (is_one_of(word, {"yes", "optional", "elective"})) {
      election.is_choice = true;
    } else {
      is_count = false;
      break;
    }
  }
  if (is_count && (numbers.size() == 1 || numbers.size() == 2)) {
    election.take = numbers.front();
    if (numbers.size() == 2) election.out_of = numbers.back();
    election.is_choice = true;
  } else if (!election.may_overlap && !is_one_of(text, {"optional", "elective"})) {
    if (is_count || (numbers.size() == 1 && numbers.front() > 1))
      row.refuse("Elective", "yes, no, or how many a student takes, as in 'any 2'");
    election.is_choice = row.flag("Elective");
  }
  return election;
}

}  // namespace

void read_elective(Reading& reading, const Row& row, int group, GroupCourse& entry) {
  const Election election = election_in(row);
  entry.elective = election.may_overlap;
  if (!election.is_choice && !row.has("Basket")) return;
  if (!election.is_choice && !election.may_overlap && row.has("Elective"))
    row.refuse("Basket", "blank for a course that is no elective");
  entry.basket = election.take ? "any " + std::to_string(*election.take) : "electives";
  if (election.is_of_sections) entry.basket = "sections";
  // A row that offers a whole choice is a basket of its own.
  if ((election.take || election.is_of_sections) &&
      std::ssize(reading.courses.listed(row, "Courses")) > election.take.value_or(1))
    entry.basket += " of row " + std::to_string(row.line());
  if (row.has("Basket")) entry.basket = reading.baskets[group](row.text("Basket"));
  std::vector<Basket>& baskets = reading.problem.groups[group].baskets;
  auto basket = std::ranges::find(baskets, entry.basket, &Basket::id);
  if (basket == baskets.end())
    basket = baskets.insert(basket, {entry.basket, {}, entry.line, election.is_of_sections});
  if (basket->any_one != election.is_of_sections)
    row.refuse("Elective", "'any section' in all the rows of a basket, or in none");
  if (election.take) agree(row, "Elective", basket->take, election.take);
  if (election.out_of)
    reading.basket_sizes.try_emplace({group, entry.basket}, row, *election.out_of);
}

void check_basket_sizes(Reading& reading) {
  for (const auto& [basket, said] : reading.basket_sizes) {
    std::set<std::string_view> courses;
    for (const GroupCourse& entry : reading.problem.groups[basket.first].courses) {
      if (entry.basket == basket.second) courses.insert(entry.id);
    }
    if (std::ssize(courses) == said.second) continue;
    reading.faults.attempt([&, &row = said.first] {
      row.fail("Elective", io::quoted(row.text("Elective")) + " is said of " +
                               model::counted(std::ssize(courses), "course") +
                               "; if the group has several baskets, name them under Basket");
    });
  }
}

}  // namespace aula::io
