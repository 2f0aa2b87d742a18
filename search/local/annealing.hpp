#pragma once

// Simulated annealing, for any kind of problem. A run cools from one temperature to another. Short
// runs come first, so that there are good solutions early; they grow, and the last takes what is
// left of the budget, since one slow cooling beats several fast ones.

#include <array>
#include <cmath>
#include <memory>

#include "cp/random.hpp"
#include "search/portfolio/job.hpp"
#include "search/portfolio/portfolio.hpp"

namespace aula::search {

/// Draws how much worse a move may make things, by Metropolis's rule, without a logarithm a move.
class Allowances {
 public:
  Allowances() {
    for (std::size_t at = 0; at < units_.size(); ++at) {
      units_[at] = static_cast<float>(-std::log((static_cast<double>(at) + 0.5) / kCount));
    }
  }

  double draw(cp::Random& random, double temperature) const {
    int at = random.below(kCount);
    double units = 0;
    // The distribution has no memory, so its far tail is one more draw.
    for (; at == 0; at = random.below(kCount)) units += std::log(kCount);
    return (units + units_[at]) * temperature;
  }

 private:
  static constexpr int kCount = 1024;
  std::array<float, kCount> units_{};
};

/// The value that lies this share of the way from `first` to `last` on a geometric scale.
inline double geometric(double first, double last, double share) {
  return first * std::pow(last / first, share);
}

/// A problem's state and moves, as annealing sees them.
class Walk {
 public:
  struct Run {
    double first_temperature = 1;
    double last_temperature = 1;
    /// The work that it takes; 0 leaves that to the growing runs.
    Work work = 0;
    /// If it is the last of the growing runs, it takes only this share of its time.
    double last_share = 1;
  };

  virtual ~Walk() = default;
  [[nodiscard]] virtual std::string name() const { return "annealer"; }
  /// As Worker::share(), while the job is improvable.
  [[nodiscard]] virtual double share() const = 0;
  /// Asked before each run: a walk that should take its place, if any.
  virtual std::unique_ptr<Walk> successor() { return nullptr; }
  /// Takes up a solution to start from, usually the job's best.
  virtual Run begin_run() = 0;
  /// Says that the run just begun is the last of the growing ones.
  virtual void note_last_run() {}
  /// Called when other workers have had a turn. False abandons the run.
  virtual bool resume() { return true; }
  /// Makes a batch of moves. `progress` goes from 0 to 1 over the run.
  virtual Work walk(double temperature, double progress) = 0;
  /// False asks for overtime, of at most the run's own work.
  [[nodiscard]] virtual bool may_end() const { return true; }
  /// Submits the best that it has passed through, if that beats the job's.
  virtual Work hand_on() = 0;
  [[nodiscard]] virtual std::int64_t moves() const = 0;
};

/// A long run is lucky in some corners of a solution and unlucky in others. So after each, a walk
/// may reheat one small region at a time, and keep the luckiest result for each. This shares out
/// its work between the two kinds of run.
class Reheats {
 public:
  explicit Reheats(double share) : share_(share) {}

  [[nodiscard]] bool is_due() const { return owed_ > 0 || has_last_run_begun_; }
  [[nodiscard]] bool is_on() const { return is_on_; }
  /// Returns whether the run that begins is to be a reheat.
  bool begin(Walk::Run& run) {
    run.last_share = 1 - share_;
    return is_on_ = is_due();
  }
  void note_last_run() { has_last_run_begun_ = share_ > 0; }
  /// Returns the work.
  Work book(Work work) {
    owed_ += static_cast<double>(work) * (is_on_ ? share_ - 1 : share_);
    return work;
  }

 private:
  double share_;
  double owed_ = 0;
  bool is_on_ = false;
  bool has_last_run_begun_ = false;
};

class Annealer final : public Worker {
 public:
  /// `copy` numbers the job's annealers of one sort, which start their runs at different heats.
  Annealer(AnyJob& job, std::unique_ptr<Walk> walk, int copy = 0)
      : job_(job), walk_(std::move(walk)), heat_(departure(copy, job.parameters.copies_heat)) {}

  [[nodiscard]] std::string name() const override { return walk_->name(); }
  [[nodiscard]] double share() const override { return job_.improvable() ? walk_->share() : 0; }
  [[nodiscard]] double not_before() const override { return job_.improve_from(); }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] std::int64_t moves() const override { return past_moves_ + walk_->moves(); }
  Work step(Work quota) override;

 private:
  void begin_run();
  [[nodiscard]] double progress() const;

  AnyJob& job_;
  std::unique_ptr<Walk> walk_;
  double heat_;
  Walk::Run run_;
  bool is_running_ = false;
  std::int64_t past_moves_ = 0;
  Work done_ = 0;
  Work unsubmitted_ = 0;
  double grown_work_ = 0;
  Work paced_work_ = 0;  // Since the last growing run began.
  // On the budget's clock. Only the last run has an end there.
  double paced_from_ = 0;
  double began_ = 0;
  double ends_ = 0;
};

}  // namespace aula::search
