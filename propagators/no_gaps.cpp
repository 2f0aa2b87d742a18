#include "propagators/no_gaps.hpp"

namespace aula::propagators {
namespace {

class NoGaps final : public cp::Propagator {
 public:
  NoGaps(cp::Lits busy, DayExtent day, cp::Lits gap)
      : busy_(std::move(busy)), day_(std::move(day)), gap_(std::move(gap)) {}

  [[nodiscard]] std::string_view name() const override { return "NoGaps"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (std::size_t slot = 1; slot + 1 < busy_.size(); ++slot) {
      wiring.watch_both_ways(gap_[slot]);
      wiring.watch_both_ways(day_.begun[slot - 1]);
      wiring.watch_both_ways(busy_[slot]);
      wiring.watch_both_ways(day_.lasting[slot + 1]);
    }
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    const std::size_t slot = 1 + watch / kWatchesPerSlot;
    return context.enforce_conjunction(gap_[slot], day_.begun[slot - 1], ~busy_[slot],
                                       day_.lasting[slot + 1]);
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    for (std::size_t slot = 1; slot + 1 < busy_.size(); ++slot) {
      if (refutes_conjunction(partial, gap_[slot], day_.begun[slot - 1], ~busy_[slot],
                              day_.lasting[slot + 1])) {
        return true;
      }
    }
    return false;
  }

 private:
  static constexpr std::uint32_t kWatchesPerSlot = 8;

  cp::Lits busy_;
  DayExtent day_;
  cp::Lits gap_;
};

}  // namespace

void post_no_gaps(cp::Builder& builder, cp::Lits busy, DayExtent day, cp::Lits gap) {
  builder.require(~gap.front());
  builder.require(~gap.back());
  if (busy.size() < 3) return;
  builder.add_propagator(std::make_shared<NoGaps>(std::move(busy), std::move(day), std::move(gap)));
}

}  // namespace aula::propagators
