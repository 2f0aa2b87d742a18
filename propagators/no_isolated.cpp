#include "propagators/no_isolated.hpp"

#include <algorithm>

namespace aula::propagators {
namespace {

class NoIsolated final : public cp::Propagator {
 public:
  NoIsolated(const cp::Lits& busy, cp::Lits isolated)
      : padded_(busy.size() + 2, cp::kFalse), isolated_(std::move(isolated)) {
    std::copy(busy.begin(), busy.end(), padded_.begin() + 1);
  }

  [[nodiscard]] std::string_view name() const override { return "NoIsolated"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (std::size_t slot = 0; slot < isolated_.size(); ++slot) {
      wiring.watch_both_ways(padded_[slot + 1]);
      wiring.watch_both_ways(isolated_[slot]);
    }
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    const std::size_t slot = watch / 4;
    if (!filter(context, slot)) return false;
    const bool busy_changed = watch % 4 < 2;
    if (!busy_changed) return true;
    return (slot == 0 || filter(context, slot - 1)) &&
           (slot + 1 == isolated_.size() || filter(context, slot + 1));
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    for (std::size_t slot = 0; slot < isolated_.size(); ++slot) {
      if (refutes_conjunction(partial, isolated_[slot], ~padded_[slot], padded_[slot + 1],
                              ~padded_[slot + 2])) {
        return true;
      }
    }
    return false;
  }

 private:
  bool filter(cp::Context& context, std::size_t slot) const {
    return context.enforce_conjunction(isolated_[slot], padded_[slot + 1], ~padded_[slot],
                                       ~padded_[slot + 2]);
  }

  cp::Lits padded_;  // The busy literals between two idle slots that stand for the night.
  cp::Lits isolated_;
};

}  // namespace

void post_no_isolated(cp::Builder& builder, const cp::Lits& busy, cp::Lits isolated) {
  builder.add_propagator(std::make_shared<NoIsolated>(busy, std::move(isolated)));
}

}  // namespace aula::propagators
