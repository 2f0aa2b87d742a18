#pragma once

// All that a FET file lists beside its constraints, with names turned into indices.

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/fet/roster.hpp"

namespace aula::io::fet {

/// A year, group or subgroup.
struct StudentSet {
  int size = 0;
  std::vector<int> leaves{};  ///< Ascending: the sets without parts that it stands for.
  bool is_leaf = false;
};

/// Ends the comment on an activity that a partial timetable has made inactive.
constexpr std::string_view kLeftOut = "Left out by Aula";

struct Activity {
  Element element;
  int id = 0;
  bool is_active = true;
  bool is_left_out = false;  ///< By a partial timetable. It is still wanted, and so is active.
  int part = 1;              ///< Its number among the parts of a split activity.
  int length = 1;
  int size = 0;
  int subject = 0;
  std::vector<int> teachers{};
  std::vector<int> students{};  ///< The sets that it names.
  std::vector<int> leaves{};    ///< Ascending.
  std::vector<int> tags{};

  [[nodiscard]] bool has_tag(int tag) const { return std::ranges::find(tags, tag) != tags.end(); }
};

struct RoomFacts {
  int capacity = 0;
  std::optional<int> building{};
  std::vector<std::vector<int>> sets{};  ///< Of real rooms; empty unless it is virtual.
};

struct Institution {
  /// Refuses any mode but the official one. The document must outlive it.
  explicit Institution(const Document& document);

  std::string name;
  Roster days{"day"};
  Roster hours{"hour"};
  Roster subjects{"subject"};
  Roster tags{"activity tag"};
  Roster teachers{"teacher"};
  Roster students{"students set"};
  Roster buildings{"building"};
  Roster rooms{"room"};
  std::vector<StudentSet> student_sets;
  std::vector<RoomFacts> room_facts;
  std::vector<Activity> activities;  ///< The inactive ones too.
  std::unordered_map<int, int> activity_by_id;
  std::vector<Element> constraints;  ///< Those of time, then those of space; inactive ones too.

  /// The index of the activity whose id the field holds.
  [[nodiscard]] std::optional<int> find_activity(const Field& id) const;
  /// The same, but it refuses an unknown one.
  [[nodiscard]] int activity_at(const Field& id) const;
  /// The real rooms in the order of the virtual room's sets, if they can be dealt out one to each.
  [[nodiscard]] std::optional<std::vector<int>> dealt(int room, std::vector<int> real_rooms) const;
};

}  // namespace aula::io::fet
