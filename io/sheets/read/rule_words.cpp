#include "io/sheets/read/rule_words.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "model/weekly/rules/words.hpp"

namespace aula::io {
namespace {

enum class Also { Nothing, PerWeek, SameWeeks, Overlap };

struct Spelling {
  std::string_view type;
  std::string_view phrases;
  Also also = Also::Nothing;
};

// clang-format off
constexpr auto kSpellings = std::to_array<Spelling>({
  {"MaxDayLoad", "max hours a day|max hours per day|max hours daily"},
  {"MinDayLoad", "min hours a day|min hours per day|min hours daily"},
  {"MaxLoad", "max hours"},
  {"MinLoad", "min hours"},
  {"MaxLoad", "max hours a week|max hours per week|max hours weekly", Also::PerWeek},
  {"MinLoad", "min hours a week|min hours per week|min hours weekly", Also::PerWeek},
  {"MaxLectures", "max lectures a day|max lectures per day|lectures a day|max exams a day|max exams"},
  {"MinLectures", "min lectures a day|min lectures per day"},
  {"MaxRun", "max hours in a row|hours in a row|max hours continuously|max consecutive hours"},
  {"MinBreak", "lunch|lunch window|lunch break|break|free hours"},
  {"MaxGaps", "max gaps a day|max gaps per day"},
  {"MaxGaps", "max gaps a week|max gaps per week", Also::PerWeek},
  {"NoIsolated", "no isolated|no single hours"},
  {"MaxLateStart", "max late start|start early"},
  {"HalfDay", "half day|half days"},
  {"MaxDays", "max days a week|max days per week"},
  {"MinDays", "min days a week|min days per week"},
  {"MinRest", "min rest", Also::SameWeeks},
  {"MinRestAllWeek", "min rest all week", Also::SameWeeks},
  {"NoElectiveOverlap", "no elective overlap"},
  {"NoElectiveOverlap", "electives may overlap", Also::Overlap},
  {"DifferentDays", "different days|on different days"},
  {"SameDays", "same day|on the same day"},
  {"MinDaysApart", "min days apart|days apart", Also::SameWeeks},
  {"StartTogether", "same time|at the same time|start together"},
  {"SameHour", "same hour|same time of day"},
  {"NotOverlap", "no overlap|not at the same time", Also::SameWeeks},
  {"NoConflict", "no conflict|no conflicts|conflicts|student conflicts|no student conflicts"},
  {"MaxAtOnce", "max at once|max simultaneous"},
  {"Precedence", "in order|order|ordered|before"},
  {"PrecedenceIfSameDay", "in order if same day|ordered if same day", Also::SameWeeks},
  {"Consecutive", "consecutive|one after the other"},
  {"Grouped", "back to back"},
  {"AdjacentIfSameDay", "back to back if same day|back to back or different days|back to back or on different days", Also::SameWeeks},
  {"MinGap", "min gap", Also::SameWeeks},
  {"MinGapAfter", "min gap after", Also::SameWeeks},
  {"StartsWithin", "starts within|starts between|starts at"},
  {"SameRoomIfAdjacent", "same room if back to back", Also::SameWeeks},
  {"InRooms", "in rooms|in room|home room|preferred rooms"},
});
// clang-format on

RuleWords words_for(const model::RuleType& type, std::string phrases, Also also) {
  using Number = model::RuleType::Number;
  const model::Row& row = row_of(type.demand);
  const std::string number = row.unit.empty() ? "#" : "# " + std::string(row.unit) + "s";
  std::string sentence = model::row_in_words(
      type.demand, type.first == Number::Limit ? number : "one " + std::string(row.unit),
      type.has_second() ? "@" : number);
  // In sheets, closed hours are no gap.
  if (type.first == Number::None && !row.noun.empty())
    sentence = "no " + std::string(row_of(for_some_times(type).demand).noun);
  if (row.has(model::kNeedsSlots)) sentence += " between From and To";
  if (sentence.ends_with(" in")) sentence += " one of the Rooms";
  if (sentence.ends_with(',')) sentence += " each day";
  if (type.first == Number::DaysAllowed) sentence = std::string(row.noun) + " on at most # days";
  if (also == Also::Overlap) sentence = "electives may overlap anything, at the penalty a slot";
  return {&type,
          std::move(phrases),
          also == Also::PerWeek ? "week" : "",
          also == Also::SameWeeks,
          also == Also::Overlap,
          std::move(sentence)};
}

std::vector<RuleWords> all_rule_words() {
  std::vector<RuleWords> all;
  all.reserve(kSpellings.size());
  for (const auto& [type, phrases, also] : kSpellings)
    all.push_back(words_for(*model::find_rule_type(type), std::string(phrases), also));
  for (const model::RuleType& type : model::rule_types()) {
    if (std::ranges::count(all, &type, &RuleWords::type) > 0) continue;
    std::string phrase;
    for (const char letter : type.name) {
      if (std::isupper(letter) != 0 && !phrase.empty()) phrase += ' ';
      phrase += static_cast<char>(std::tolower(letter));
    }
    all.push_back(words_for(type, phrase, Also::Nothing));
  }
  return all;
}

}  // namespace

std::span<const RuleWords> rule_words() {
  static const std::vector<RuleWords> kWords = all_rule_words();
  return kWords;
}

const model::RuleType& for_some_times(const model::RuleType& type) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kTwins{
      {{"MaxDayLoad", "MaxLoad"},
       {"MinDayLoad", "MinLoad"},
       {"MaxDayLength", "MaxSpan"},
       {"NoGaps", "MaxGaps"}}};
  for (const auto& [shorthand, twin] : kTwins) {
    if (type.name == shorthand) return *model::find_rule_type(twin);
  }
  return type;
}

}  // namespace aula::io
