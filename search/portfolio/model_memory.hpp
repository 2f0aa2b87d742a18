#pragma once

#include <string>

#include "search/portfolio/job.hpp"

namespace aula::search {

/// Decides when a worker may build a model of a whole job. Building is one long step that takes
/// much memory, so the constructors go first, for a time in proportion to the models' size. Without
/// a timetable any size is allowed after that; with one, a model must fit the limits on memory.
class ModelMemory {
 public:
  /// `first_bytes` is what it would build before there is a timetable.
  ModelMemory(AnyJob& job, double first_bytes);
  ModelMemory(const ModelMemory&) = delete;
  ModelMemory& operator=(const ModelMemory&) = delete;
  ~ModelMemory() { release(); }

  /// For Worker::not_before().
  [[nodiscard]] double not_before() const;
  /// Whether it may build, or keep, a model of this size.
  [[nodiscard]] bool admits(double bytes) const;
  [[nodiscard]] std::string why_idle(double bytes) const;

  /// Books the memory, unless another worker has just taken it.
  bool take(double bytes);
  void release();
  [[nodiscard]] bool is_held() const { return held_ > 0; }

 private:
  [[nodiscard]] bool is_too_large(double bytes) const;
  [[nodiscard]] bool overdraws(std::int64_t held_by_all) const;

  AnyJob& job_;
  double ready_at_;  // On the budget's clock. A long set-up must not use up the constructors' lead.
  std::int64_t held_ = 0;
  bool has_built_ = false;
};

}  // namespace aula::search
