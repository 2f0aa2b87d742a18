#pragma once

#include <limits>
#include <vector>

#include "encoding/weekly/blueprint.hpp"

namespace aula::encoding {

/// The part of an instance that a model decides. The rest is fixed, and costs the model nothing.
struct Focus {
  /// Everything.
  explicit Focus(const Blueprint& blueprint);
  /// The flagged meetings of a valid schedule. A course that chooses its parts may also put
  /// them on any day where it has no fixed one.
  Focus(const Blueprint& blueprint, const model::Schedule& schedule, const std::vector<bool>& free);

  /// What the courses and rules in focus cost when the free meetings are these.
  [[nodiscard]] Cost cost(const model::Instance& instance, const model::Schedule& placed) const;

  std::vector<int> courses;            ///< Those with something to decide.
  std::vector<int> cliques;            ///< Those of these courses, as numbered by Links.
  std::vector<int> rules;              ///< Those whose subject has one of these courses.
  std::vector<model::Schedule> fixed;  ///< By course.
  model::Schedule freed;               ///< Where the free meetings were.
  /// Places that cost more than this on their own are left out.
  Cost ceiling = std::numeric_limits<Cost>::max();
};

}  // namespace aula::encoding
