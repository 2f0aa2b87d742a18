#pragma once

// The LP relaxation as a propagator. The solver only suggests multipliers. They are rounded to
// integers, the integer rows are added up exactly, and the sum is propagated as an ordinary
// weighted sum, which gives conflicts and reduced-cost fixing. Rounding can cost strength, never
// soundness.
//
// Unlike the other propagators it keeps its solver's point between calls, so it serves one LCG
// engine only.

#include <memory>
#include <optional>

#include "cp/propagator.hpp"
#include "propagators/first_order.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::propagators {

class LinearProgram final : public cp::Propagator {
 public:
  /// The rows hold, and the cost is below `limit`. The model must outlive it.
  LinearProgram(const cp::LinearModel& model, const cp::Objective& cost, cp::Weight limit,
                const std::atomic<bool>& stop);

  void require_below(cp::Weight limit) { limit_ = std::min(limit_, limit); }

  /// One round of solving and adding violated rows; false once there is nothing more to do.
  bool tighten(const cp::Assignment& root);
  /// Whether the last rounds of tighten() have still raised the bound to speak of.
  [[nodiscard]] bool climbs() const;
  /// No solution that extends the roots given to tighten() costs less.
  [[nodiscard]] cp::Weight bound() const { return bound_; }
  /// The same by literal code, for the solutions in which that literal is true: reduced costs. At
  /// most the limit.
  [[nodiscard]] std::vector<cp::Weight> bounds_if_true(const cp::Assignment& root) const;
  /// How far the last solve ended below a refutation. Inexact, and only for choosing branches.
  [[nodiscard]] double room() const { return room_; }
  [[nodiscard]] FirstOrder& solver() const { return solver_; }

  [[nodiscard]] std::string_view name() const override { return "LinearProgram"; }
  [[nodiscard]] cp::Wiring wiring() const override;
  bool propagate(cp::Context& context, std::uint32_t watch) const override;
  void explain(const cp::History& before, std::uint32_t hint, cp::Lits& because) const override;
  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override;

 private:
  /// `scale` times the cost limit, plus each row times its multiplier: terms <= most.
  struct Certificate {
    cp::Weight scale = 0;
    cp::Weight limit = 0;
    std::vector<std::pair<std::size_t, cp::Weight>> multipliers;
    std::vector<cp::Term> terms;  // Positive, heaviest first.
    cp::Weight most = 0;

    [[nodiscard]] cp::Weight slack(const cp::Assignment& assignment) const;
    /// Each whole unit of slack is a unit by which the cost may still fall short of the limit.
    [[nodiscard]] cp::Weight bound(cp::Weight slack) const {
      return slack < 0 ? limit + (-slack - 1) / scale : limit - 1 - slack / scale;
    }
  };
  using Shared = std::shared_ptr<const Certificate>;
  struct Inference {
    Shared certificate;
    cp::Weight weight = 0;
  };

  /// From the solver's last multipliers; null if they are too large to add up exactly.
  [[nodiscard]] Shared certify() const;
  [[nodiscard]] double cutoff() const;
  [[nodiscard]] bool refuted_by(const Certificate& certificate,
                                const cp::Assignment& partial) const;

  const cp::LinearModel& model_;
  cp::LinearModel::Sum cost_;
  cp::Weight limit_;
  cp::Weight bound_ = 0;
  mutable int rounds_ = 0;
  mutable double room_ = 0;
  std::vector<double> history_;  // The best bound after each round at the root.
  mutable FirstOrder solver_;
  mutable Shared latest_;
  mutable std::vector<Inference> inference_of_var_;
};

}  // namespace aula::propagators
