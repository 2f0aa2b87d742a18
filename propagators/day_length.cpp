#include "propagators/day_length.hpp"

#include <algorithm>

namespace aula::propagators {
namespace {

using cp::Lit;

class DayLength final : public cp::Propagator {
 public:
  DayLength(DayExtent day, int limit, cp::Lits excess)
      : begun_(std::move(day.begun)),
        lasting_(std::move(day.lasting)),
        excess_(std::move(excess)),
        width_(static_cast<int>(begun_.size())),
        limit_(limit) {
    excess_.resize(width_ - limit_, cp::kFalse);
  }

  [[nodiscard]] std::string_view name() const override { return "DayLength"; }

  /// Three runs of equal length: early starts, late ends and denied excesses, strongest first.
  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (int kind = 0; kind < 3; ++kind) {
      for (int rank = 0; rank < reach(); ++rank) wiring.watch(watched(kind, rank));
    }
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    const int kind = static_cast<int>(watch) / reach();
    const int rank = static_cast<int>(watch) % reach();
    if (rank > 0 && context.is_true(watched(kind, rank - 1))) return true;  // It says more.
    // The three ranks of a forbidden combination add up to reach() - 1.
    for (int other = reach() - 1 - rank; other >= 0; --other) {
      const Lit second = watched((kind + 1) % 3, other);
      const Lit third = watched((kind + 2) % 3, reach() - 1 - rank - other);
      if (!context.enforce_clause({~watched(kind, rank), ~second, ~third})) return false;
    }
    return true;
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    for (int first = 0; first < width_; ++first) {
      for (int last = first + limit_; last < width_; ++last) {
        if (partial.is_true(begun_[first]) && partial.is_true(lasting_[last]) &&
            partial.is_false(excess_[last - first - limit_])) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  [[nodiscard]] int reach() const { return width_ - limit_; }

  [[nodiscard]] Lit watched(int kind, int rank) const {
    if (kind == 0) return begun_[rank];
    return kind == 1 ? lasting_[width_ - 1 - rank] : ~excess_[rank];
  }

  cp::Lits begun_;
  cp::Lits lasting_;
  cp::Lits excess_;
  int width_;
  int limit_;
};

}  // namespace

void post_day_length(cp::Builder& builder, DayExtent day, int limit, cp::Lits excess) {
  if (limit >= std::ssize(day.begun) || day.begun.back() == cp::kFalse) return;
  builder.add_propagator(std::make_shared<DayLength>(std::move(day), limit, std::move(excess)));
}

}  // namespace aula::propagators
