#pragma once

#include <optional>

#include "cp/engine.hpp"
#include "cp/random.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// A job, or a focus of it, encoded on an LCG engine of its own.
class LcgModel {
 public:
  /// Leaves out the soft compactness rules until add_compactness().
  LcgModel(Job& job, encoding::Focus focus, encoding::Settings settings);

  /// Returns whether there were any.
  bool add_compactness() { return encoding_.post_compactness(); }
  /// The cost terms added since the last call.
  cp::Objective take_objective();

  cp::Engine& engine() { return engine_; }
  [[nodiscard]] const encoding::Encoding& encoding() const { return encoding_; }
  [[nodiscard]] const encoding::Focus& focus() const { return focus_; }
  /// The engine's work and the seating's.
  [[nodiscard]] Work work() const { return engine_.work() + seating_work_; }

  /// Steers the search to cheap times, the lectures with fewest choices first.
  void prefer_cheap_times(cp::Random& random);
  /// Steers the search to these meetings, which are all those in focus.
  void prefer(const model::Schedule& meetings, cp::Random& random);

  /// The meetings in focus in the engine's solution, and what its extension's terms cost.
  [[nodiscard]] model::Schedule placed() const { return encoding_.decode(engine_.solution()); }
  [[nodiscard]] Cost extension_cost() const { return engine_.solution().sum(extension_); }
  /// What its other terms cost, which with rooms only counted includes the missing seats.
  [[nodiscard]] Cost modelled_cost() const { return engine_.solution().sum(taken_); }
  /// Adds the fixed meetings and gives all their rooms. If that is impossible, it posts a clause
  /// that says so and returns nothing.
  std::optional<model::Schedule> complete(model::Schedule placed);
  /// Whether seating has failed so often, or so inconclusively, that room variables are called for.
  [[nodiscard]] bool seating_is_hard() const { return seating_is_hard_; }

  /// Debugging: has the engine verify that nothing excludes these meetings, which cost `cost`.
  /// To be called again whenever the model has grown.
  void watch_over(const model::Schedule& meetings, Cost cost);

 private:
  void forbid(const model::Schedule& clash);

  Job& job_;
  encoding::Focus focus_;
  cp::Engine engine_;
  encoding::Encoding encoding_;
  cp::Objective extension_;
  cp::Objective taken_;
  bool extension_taken_ = false;
  Work seating_work_ = 0;
  int seating_failures_ = 0;
  bool seating_is_hard_ = false;
};

}  // namespace aula::search::weekly
