#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

/// The part of an instance that a model decides. The rest is fixed, and costs the model nothing.
struct Focus {
  /// Everything.
  explicit Focus(const Blueprint& blueprint);
  /// The flagged meetings of a valid schedule. A course that chooses its parts may also put
  /// them on any day where it has no fixed one, and an alternative that is wholly free may give way
  /// to another.
  Focus(const Blueprint& blueprint, const model::Schedule& schedule, const std::vector<bool>& free);

  [[nodiscard]] bool decides(int course) const { return is_decided[course] != 0; }
  /// What the courses and rules in focus cost when the free meetings are these.
  [[nodiscard]] Cost cost(const model::Instance& instance, const model::Schedule& placed) const;

  std::vector<int> courses;               ///< Those with something to decide.
  std::vector<int> cliques;               ///< Those of these courses, as numbered by Links.
  std::vector<const model::Rule*> rules;  ///< Those of the blueprint that judge these courses.
  std::vector<int> choices;               ///< Those that are open.
  std::vector<std::uint8_t> is_decided;   ///< By course: whether it is among `courses`.
  std::vector<model::Schedule> fixed;     ///< By course.
  model::Schedule freed;                  ///< Where the free meetings were.
  /// Places that cost more than this on their own are left out.
  Cost ceiling = std::numeric_limits<Cost>::max();
};

}  // namespace aula::encoding
