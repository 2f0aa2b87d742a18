#include "propagators/room_pool.hpp"

#include <algorithm>

#include "propagators/no_overlap.hpp"

namespace aula::propagators {
namespace {

using cp::Lit;

class RoomPool final : public cp::Propagator {
 public:
  RoomPool(cp::Lits covers, std::uint32_t rooms) : covers_(std::move(covers)), rooms_(rooms) {}

  [[nodiscard]] std::string_view name() const override { return "RoomPool"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const Lit lit : covers_) wiring.watch(lit);
    wiring.threshold = rooms_;
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t /*watch*/) const override {
    if (context.load() > rooms_) return context.infer_lazily(cp::kFalse, rooms_ + 1);
    return std::all_of(covers_.begin(), covers_.end(), [&](Lit lit) {
      return !context.is_open(lit) || context.infer_lazily(~lit, rooms_);
    });
  }

  /// The hint is how many lectures the reason has to name.
  void explain(const cp::History& before, std::uint32_t hint, cp::Lits& because) const override {
    for (auto lit = covers_.begin(); hint > 0 && lit != covers_.end(); ++lit) {
      if (!before.was_true(*lit)) continue;
      because.push_back(*lit);
      --hint;
    }
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    return std::count_if(covers_.begin(), covers_.end(),
                         [&](Lit lit) { return partial.is_true(lit); }) > rooms_;
  }

 private:
  cp::Lits covers_;
  std::uint32_t rooms_;
};

}  // namespace

void post_room_pool(cp::Builder& builder, cp::Lits covers_slot, int open_rooms) {
  std::erase(covers_slot, cp::kFalse);
  open_rooms -= static_cast<int>(std::erase(covers_slot, cp::kTrue));
  if (open_rooms < 0) {
    builder.require(cp::kFalse);
  } else if (open_rooms == 0) {
    for (const Lit lit : covers_slot) builder.require(~lit);
  } else if (open_rooms == 1) {
    post_no_overlap(builder, std::move(covers_slot));
  } else if (open_rooms < std::ssize(covers_slot)) {
    builder.add_propagator(std::make_shared<RoomPool>(std::move(covers_slot), open_rooms));
  }
}

}  // namespace aula::propagators
