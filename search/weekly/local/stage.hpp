#pragma once

#include <optional>

#include "search/portfolio/board.hpp"
#include "search/weekly/local/moves.hpp"
#include "search/weekly/local/weighting.hpp"

namespace aula::search::weekly::local {

/// A state with its own weights and moves, which remembers the best that it has passed through.
class Stage {
 public:
  /// `least_steps` is the least that a fault weighs, in steps of cost.
  Stage(const encoding::Blueprint& blueprint, Scope scope, const Parameters& parameters,
        double least_steps, std::uint64_t seed);

  /// `meetings` are as State::load() takes them. Lectures that need a room and have none get one.
  void load(const model::Schedule& meetings, std::vector<int> region);
  /// Brings the lectures outside the region to their places in these meetings. False if those are
  /// other lectures than it was loaded with.
  bool follow(const model::Schedule& meetings);
  /// Forgets what the weights have learnt. They rise far faster than they sink, so they start low.
  void start_weights(double temperature);
  /// A batch of moves, after which the weights adapt. `progress` goes from 0 to 1 over a run; near
  /// the end, weights only rise.
  std::int64_t anneal(double temperature, double progress);

  void forget_best();
  [[nodiscard]] bool has_best() const { return !best_.empty(); }
  [[nodiscard]] Cost best_cost() const { return best_cost_; }
  /// The meetings with the region at its best places. Where rooms are counted, those that moved
  /// have no room.
  [[nodiscard]] model::Schedule with_best(model::Schedule meetings) const;

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] bool saw_valid() const { return saw_valid_; }
  [[nodiscard]] std::int64_t moves() const { return moves_made_; }

  Moves::Mix mix;
  std::optional<RoomSteering> steering;

 private:
  void note_best();
  [[nodiscard]] double floor_at(double temperature) const;

  const Parameters& parameters_;
  double least_weight_;
  Weighting weighting_;
  State state_;
  Moves moves_;
  std::vector<Place> best_;  // Of the region.
  Cost best_cost_ = kInfinite;
  std::int64_t refresh_at_ = 0;
  bool saw_valid_ = false;
  std::int64_t moves_made_ = 0;
};

}  // namespace aula::search::weekly::local
