#include "io/sheets/read/rule_words.hpp"

#include <algorithm>
#include <array>

namespace aula::io {
namespace {

using Unit = RuleWords::Unit;

// clang-format off
constexpr auto kRuleWords = std::to_array<RuleWords>({
  {"MaxDayLoad", Unit::Length, "max hours a day|max hours per day|max hours daily", "at most # a day"},
  {"MinDayLoad", Unit::Length, "min hours a day|min hours per day|min hours daily", "at least # on a day with lectures"},
  {"MaxLoad", Unit::Length, "max hours", "at most #"},
  {"MinLoad", Unit::Length, "min hours", "at least #"},
  {"MaxLoad", Unit::Length, "max hours a week|max hours per week|max hours weekly", "at most #", "week"},
  {"MinLoad", Unit::Length, "min hours a week|min hours per week|min hours weekly", "at least #", "week"},
  {"MaxLectures", Unit::Count, "max lectures a day|max lectures per day|lectures a day", "at most # of the lectures begin"},
  {"MinLectures", Unit::Count, "min lectures a day|min lectures per day", "at least # of the lectures begin"},
  {"MaxRun", Unit::Length, "max hours in a row|hours in a row|max hours continuously|max consecutive hours", "at most # without a break"},
  {"MaxLongRuns", Unit::Count, "max long runs", "at most # of the runs last more than @"},
  {"MinLongRuns", Unit::Count, "min long runs", "at least # of the runs last more than @"},
  {"MinBreak", Unit::Length, "lunch|lunch window|lunch break|break|free hours", "# free in a row"},
  {"MaxDayLength", Unit::Length, "max day length", "at most # from a day's first lecture to the end of its last"},
  {"MaxSpan", Unit::Length, "max span", "at most # from the first lecture to the end of the last"},
  {"MinSpan", Unit::Length, "min span", "at least # from the first lecture to the end of the last"},
  {"NoGaps", Unit::None, "no gaps", "no gaps between lectures"},
  {"MaxGaps", Unit::Length, "max gaps a day|max gaps per day", "gaps of at most #"},
  {"MaxGaps", Unit::Length, "max gaps a week|max gaps per week", "gaps of at most #", "week"},
  {"MinGaps", Unit::Length, "min gaps", "gaps of at least #"},
  {"NoIsolated", Unit::None, "no isolated|no single hours", "no busy slot between two free ones"},
  {"MaxIsolated", Unit::Count, "max isolated", "at most # of the busy slots lie between two free ones"},
  {"MinIsolated", Unit::Count, "min isolated", "at least # of the busy slots lie between two free ones"},
  {"MaxLateStart", Unit::Length, "max late start|start early", "at most # free before the first lecture"},
  {"MinLateStart", Unit::Length, "min late start", "at least # free before the first lecture"},
  {"HalfDay", Unit::TimeOfDay, "half day|half days", "lectures before # or from then on, but not both in a day"},
  {"MaxDays", Unit::Count, "max days a week|max days per week", "lectures on at most # of the days"},
  {"MinDays", Unit::Count, "min days a week|min days per week", "lectures on at least # of the days"},
  {"MinRest", Unit::Length, "min rest", "at least # free from one day's end to the next one's start"},
  {"MinRestAllWeek", Unit::Length, "min rest all week", "at least # free overnight, from the last day to the first too"},
  {"TravelTime", Unit::None, "travel time", "time to travel between buildings"},
  {"NoTravel", Unit::None, "no travel", "no change of building between adjoining lectures"},
  {"MinTravelGap", Unit::Length, "min travel gap", "at least # free to change buildings"},
  {"MaxBuildingChanges", Unit::Count, "max building changes", "changes of building number at most #"},
  {"MinBuildingChanges", Unit::Count, "min building changes", "changes of building number at least #"},
  {"NoElectiveOverlap", Unit::None, "no elective overlap", "electives overlap nothing else"},
  {"DifferentDays", Unit::None, "different days|on different days", "at most one lecture a day"},
  {"SameDays", Unit::None, "same day|on the same day", "on the same day"},
  {"MinDaysApart", Unit::Count, "min days apart|days apart", "days that are at least # apart"},
  {"MaxDaysApart", Unit::Count, "max days apart", "days that are at most # apart"},
  {"StartTogether", Unit::None, "same time|at the same time|start together", "on the same day at the same time"},
  {"SameStart", Unit::None, "same start", "all lectures begin at the same time of day"},
  {"SameHour", Unit::None, "same hour|same time of day", "at the same time of day"},
  {"NotOverlap", Unit::None, "no overlap|not at the same time", "never at the same time"},
  {"MaxAtOnce", Unit::Count, "max at once|max simultaneous", "at most # of the lectures at a time"},
  {"Precedence", Unit::None, "in order|order|ordered|before", "in this order through the week"},
  {"PrecedenceIfSameDay", Unit::None, "in order if same day|ordered if same day", "in this order if they share a day"},
  {"Consecutive", Unit::None, "consecutive|one after the other", "one straight after the other, in this order"},
  {"Grouped", Unit::None, "back to back", "back to back on one day, in any order"},
  {"AdjacentIfSameDay", Unit::None, "back to back if same day|back to back or different days|back to back or on different days", "back to back if they share a day"},
  {"DoubleLectures", Unit::None, "double lectures", "lectures that share a day adjoin in one room"},
  {"MinGap", Unit::Length, "min gap", "at least # between them if they share a day"},
  {"MinGapAfter", Unit::Length, "min gap after", "at least # after the first before the second"},
  {"StartsWithin", Unit::None, "starts within|starts between|starts at", "each lecture begins"},
  {"SameRoom", Unit::None, "same room", "all lectures in one room"},
  {"SameRoomIfAdjacent", Unit::None, "same room if back to back", "in one room if they are back to back"},
  {"MaxRooms", Unit::Count, "max rooms", "at most # of the rooms"},
  {"InRooms", Unit::None, "in rooms|in room|home room|preferred rooms", "each lecture in"},
  {"RoomCapacity", Unit::None, "room capacity", "a seat for every student"},
});
// clang-format on

}  // namespace

std::span<const RuleWords> rule_words() {
  return kRuleWords;
}

const RuleWords* words_of(std::string_view type) {
  const auto found =
      std::ranges::find(kRuleWords, type.substr(0, type.find('(')), &RuleWords::type);
  return found == kRuleWords.end() ? nullptr : &*found;
}

}  // namespace aula::io
