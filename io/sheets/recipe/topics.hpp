#pragma once

// What a cell or a row can leave in doubt, and the fair readings of each.

#include <cstdint>
#include <string_view>
#include <vector>

namespace aula::io {

enum class Topic : std::uint8_t {
  HiddenRow,
  MergedRow,
  Totals,
  Date,
  RoundedNumber,
  FormattedNumber,
  DecimalComma,
  ListColumns,
  HourColumns,
  DayColumns,
  SimilarNames,
  Spelling,
  GroupName,
  GroupList,
  CommaInGroups,
  ShortenedGroups,
  GroupWord,
  Ditto,
  WhoseTimes,
  CommaInRooms,
  SlashInRooms,
  TwoTeachers,
  CommaInTeachers,
  SlashInTeachers,
  TeachersOfBatches,
  TeacherWord,
  NoTeacher,
  BlankGroups,
  BlankTeachers,
  BlankRooms,
  NoRoomNamed,
  BlankLectures,
  MergedLectures,
  RepeatedRow,
  LikeRows,
  NumberOfLectures,
  NumberOfWeeks,
  OddHours,
  GivenTimes,
  RoomWord,
  NumberInBrackets,
  TypeWithoutRooms,
  ListOfTypes,
  Elective,
  OrderOfDays,
  EarlyTime,
  RequiredWish,
  UnmatchedWish,
  RuleForNobody,
  SeveralSubjects,
  SeveralTags,
  StricterRule,
};

struct TopicWords {
  struct Choice {
    std::string_view word;
    std::string_view reading;
  };

  Topic topic;
  std::string_view name;
  std::vector<Choice> choices;  ///< The first is how Aula 0.2.0 read it.
};

/// In the order of Topic.
const std::vector<TopicWords>& topics();
const TopicWords& words_of(Topic topic);

}  // namespace aula::io
