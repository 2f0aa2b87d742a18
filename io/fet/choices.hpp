#pragma once

// FET limits how many sets of slots, or how many tags, are in use. Aula's rules count neither, so
// they forbid each way of using one too many.

#include <set>
#include <vector>

#include "io/fet/restatement.hpp"

namespace aula::io::fet {

/// Each is ascending, and not all of its members may be in use.
using Choices = std::set<std::vector<int>>;

/// A limit on the different tags of a list.
class TagLimit {
 public:
  TagLimit(const Institution& institution, Constraint& constraint);

  /// Adds each choice of these activities that has one tag too many.
  void add_excesses(const std::vector<int>& activities, Choices& choices) const;

 private:
  const Institution& institution_;
  const Constraint& constraint_;
  std::vector<int> tags_;
  int most_;
};

/// Whether this is the end of such a type's name, after "Teacher", "Rooms" and so on.
bool limits_slot_sets(std::string_view what);
/// The choices of slots that must not all be busy.
std::vector<model::Week> slot_set_excesses(const Restatement& restated, Constraint& constraint);
/// Rules that say so, without their subjects.
std::vector<Distribution> slot_set_rules(const Restatement& restated, Constraint& constraint);
/// Whatever the limit, FET lets none of these activities cover slots of two sets. With a room, that
/// holds only there.
void forbid_straddling(Restatement& restated, Constraint& constraint,
                       const std::vector<int>& activities, const std::string& room = "");

}  // namespace aula::io::fet
