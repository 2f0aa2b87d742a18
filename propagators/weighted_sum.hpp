#pragma once

#include "cp/propagator.hpp"

namespace aula::propagators {

/// The weighted cost: the true terms add up to at most a bound, which may be tightened between
/// searches. A reason names the heaviest terms, and only as many as it needs.
class WeightedSum final : public cp::Propagator {
 public:
  WeightedSum(std::vector<cp::Term> terms, cp::Weight bound);

  /// The engine has to be told to run its deferred propagators again.
  void tighten(cp::Weight bound) { bound_ = bound < bound_ ? bound : bound_; }

  [[nodiscard]] std::string_view name() const override { return "WeightedSum"; }
  [[nodiscard]] cp::Wiring wiring() const override;
  bool propagate(cp::Context& context, std::uint32_t watch) const override;
  void explain(const cp::History& before, std::uint32_t hint, cp::Lits& because) const override;
  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override;

 private:
  std::vector<cp::Term> terms_;  // Heaviest first.
  cp::Weight bound_;
};

/// Appends the literals of the first terms that were true, until they weigh more than `bound`.
void explain_excess(const std::vector<cp::Term>& terms, cp::Weight bound, const cp::History& before,
                    cp::Lits& because);

}  // namespace aula::propagators
