#pragma once

// What the checks of a problem share.

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/faults.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::model {

/// Whether an id comes back unchanged from a file.
bool is_plain(const std::string& id);

struct Checker {
  /// The position of each.
  using Ids = std::unordered_map<std::string_view, int>;

  explicit Checker(const Problem& checked) : problem(checked) {}

  void fail(int line, const std::string& cause);
  bool in_range(int line, std::string_view what, Cost value, Cost low, Cost high);
  bool known(int line, std::string_view kind, const std::string& id, const Ids& ids);
  bool check_span(const Span& span);
  void check_labels(int line, std::string_view kind, const std::vector<std::string>& labels);

  template <typename Entry>
  void known_once(std::string_view kind, const std::vector<Entry>& entries, const Ids& ids) {
    ++lists;
    for (const Entry& entry : entries) {
      const auto found = ids.find(entry.id);
      if (found == ids.end()) {
        known(entry.line, kind, entry.id, ids);
      } else if (is_repeat(found->second)) {
        fail(entry.line, std::string(kind) + " '" + entry.id + "' is listed twice");
      }
    }
  }
  /// Whether the position came up before since `lists` last grew.
  bool is_repeat(int position);

  template <typename Owner>
  void check_times(const Owner& source) {
    if constexpr (requires { source.id; }) owner = "'" + source.id + "'";
    for (const Span& span : source.unavailable) check_span(span);
    for (const TimePenalty& time : source.times) {
      check_span(time.span);
      in_range(time.span.line, "penalty", time.penalty, 0, kMaxPenalty);
      if (!time.room.empty()) known(time.span.line, "room", time.room, rooms);
    }
  }

  const Problem& problem;
  std::string owner;
  Ids rooms;
  Ids teachers;
  Ids courses;
  Ids groups;
  Ids students;
  Ids tags;
  Ids components;  ///< Those that a MaxCost may add up, once one has asked.
  bool has_sound_calendar = false;
  int fault_count = 0;
  Faults faults;
  int lists = 0;
  std::vector<int> last_list;
};

void check_courses(Checker& checker);
/// Whether each course that is held with another can be.
void check_joint_classes(Checker& checker);
void check_distributions(Checker& checker);

}  // namespace aula::model
