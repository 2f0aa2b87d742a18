#include "propagators/no_overlap.hpp"

#include <algorithm>

namespace aula::propagators {
namespace {

using cp::Lit;

class NoOverlap final : public cp::Propagator {
 public:
  explicit NoOverlap(cp::Lits covers) : covers_(std::move(covers)) {}

  [[nodiscard]] std::string_view name() const override { return "NoOverlap"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const Lit lit : covers_) wiring.watch(lit);
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    for (std::uint32_t other = 0; other < covers_.size(); ++other) {
      if (other != watch && !context.infer(~covers_[other], {covers_[watch]})) return false;
    }
    return true;
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    return std::count_if(covers_.begin(), covers_.end(),
                         [&](Lit lit) { return partial.is_true(lit); }) > 1;
  }

 private:
  cp::Lits covers_;
};

}  // namespace

void post_no_overlap(cp::Builder& builder, cp::Lits covers_slot) {
  std::erase(covers_slot, cp::kFalse);
  if (const auto taken = std::find(covers_slot.begin(), covers_slot.end(), cp::kTrue);
      taken != covers_slot.end()) {
    covers_slot.erase(taken);
    for (const Lit lit : covers_slot) builder.require(~lit);
  } else if (covers_slot.size() == 2) {
    builder.require({~covers_slot[0], ~covers_slot[1]});
  } else if (covers_slot.size() > 2) {
    builder.add_propagator(std::make_shared<NoOverlap>(std::move(covers_slot)));
  }
}

}  // namespace aula::propagators
