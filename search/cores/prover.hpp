#pragma once

// Core-guided search on a whole job: a first solution if nobody else has one, then the bound, then
// the proof. A kind of problem supplies the model.

#include <memory>
#include <optional>
#include <string>

#include "search/lp/core_program.hpp"
#include "search/portfolio/model_memory.hpp"
#include "search/portfolio/portfolio.hpp"

namespace aula::search {

/// A kind's model of a whole job. It may be a relaxation, which grows or is replaced when a
/// solution shows what it lacks.
class WholeModel {
 public:
  struct Style {
    std::string name = "prover";
    /// Whether to look for any solution before minimising; of use if most solutions are valid.
    bool seeks_any_first = false;
    double least_patience = 1;   ///< What is left of its share once the bound has long stood still.
    int guidance_conflicts = 0;  ///< Between two calls of follow_best(), at first.
    bool solves_lp = false;      ///< Over its cores and the rows of relax().
    bool shares = false;         ///< Clauses, with the provers whose build() posts the same.
    std::uint64_t seed = 1;
  };
  enum class Next {
    GoOn,
    StartOver,  ///< Drop the model and build again.
    Retire,     ///< The model has said all that it can.
  };

  virtual ~WholeModel() = default;
  [[nodiscard]] virtual Style style() const = 0;
  /// About the memory that the next build() takes. Asked often.
  [[nodiscard]] virtual double bytes() const = 0;
  /// The prover's share while its bound keeps rising.
  [[nodiscard]] virtual double share() const { return 1; }

  /// Posts the constraints on an engine of its own; null if they turn out to be too many.
  virtual cp::Engine* build() = 0;
  /// Those of the model that is built. Without any, cores are sought everywhere at once.
  [[nodiscard]] virtual cp::Sites sites() const { return {}; }
  /// Rows that the model which is built implies; asked once, if its style solves an LP.
  virtual cp::Relaxation relax() { return {}; }
  virtual void post_costs(CoreSearch& cores) = 0;
  virtual void drop() = 0;
  /// All that the present model has taken, its engine's work included.
  [[nodiscard]] virtual Work work() const = 0;

  /// Steers the engine to the board's best solution.
  virtual void follow_best() = 0;
  /// The sites' choices in the board's best solution; none if the prover should not improve it.
  [[nodiscard]] virtual cp::Lits best_choices() const { return {}; }
  /// Called before each stretch of search for solutions that cost less than `limit`.
  virtual void narrow(CoreSearch& /*cores*/, Cost /*limit*/) {}
  /// Submits the engine's solution if it is valid, and posts whatever it shows to be missing.
  /// `is_optimum` says that the model has no cheaper one.
  virtual Next accept(CoreSearch& cores, bool is_optimum) = 0;
};

class Prover final : public Worker {
 public:
  Prover(AnyJob& job, std::unique_ptr<WholeModel> model);

  [[nodiscard]] std::string name() const override { return style_.name; }
  [[nodiscard]] double share() const override;
  [[nodiscard]] double not_before() const override { return memory_.not_before(); }
  [[nodiscard]] std::string why_idle() const override;
  [[nodiscard]] std::int64_t conflicts() const override;
  Work step(Work quota) override;

 private:
  [[nodiscard]] Work work() const {
    return past_work_ + (cores_ ? model_->work() : 0) + (program_ ? program_->work() : 0);
  }
  [[nodiscard]] bool is_wanted() const;
  bool build();
  void join_exchange();
  void drop();
  WholeModel::Next seek_any(Work quota);
  WholeModel::Next raise_bound(Work quota);
  bool solve_program();
  void report(Cost bound);

  AnyJob& job_;
  std::unique_ptr<WholeModel> model_;
  WholeModel::Style style_;
  ModelMemory memory_;
  cp::Engine* engine_ = nullptr;
  std::optional<CoreSearch> cores_;
  std::optional<CoreProgram> program_;
  std::optional<Exchange::Member> member_;
  Work program_due_at_ = 0;
  std::string why_retired_;
  std::int64_t next_guidance_ = 0;
  std::int64_t past_conflicts_ = 0;
  Work past_work_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace aula::search
