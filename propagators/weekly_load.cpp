#include "propagators/weekly_load.hpp"

#include <algorithm>
#include <utility>

namespace aula::propagators {
namespace {

class WeeklyLoad final : public cp::Propagator {
 public:
  WeeklyLoad(std::vector<cp::Lits> loads, int total) : loads_(std::move(loads)), total_(total) {}

  [[nodiscard]] std::string_view name() const override { return "WeeklyLoad"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const cp::Lits& load : loads_) {
      for (const cp::Lit lit : load) wiring.watch(~lit);
    }
    wiring.deferred = true;
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t /*watch*/) const override {
    std::vector<int> most(loads_.size());
    cp::Lits limits(loads_.size());
    int spare = -total_;
    for (std::size_t day = 0; day < loads_.size(); ++day) {
      const cp::Lits& load = loads_[day];
      const auto denied =
          std::ranges::find_if(load, [&](cp::Lit lit) { return context.is_false(lit); });
      limits[day] = denied == load.end() ? cp::kTrue : ~*denied;
      spare += most[day] = static_cast<int>(denied - load.begin());
    }
    if (spare < 0) return context.infer(cp::kFalse, limits);
    for (std::size_t day = 0; day < loads_.size(); ++day) {
      if (most[day] <= spare) continue;
      const cp::Lit own = std::exchange(limits[day], cp::kTrue);
      if (!context.infer(loads_[day][most[day] - spare - 1], limits)) return false;
      limits[day] = own;
    }
    return true;
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    int possible = 0;
    for (const cp::Lits& load : loads_) {
      for (std::size_t k = 0; k < load.size() && !partial.is_false(load[k]); ++k) ++possible;
    }
    return possible < total_;
  }

 private:
  std::vector<cp::Lits> loads_;
  int total_;
};

}  // namespace

void post_weekly_load(cp::Builder& builder, std::vector<cp::Lits> loads, int total) {
  builder.add_propagator(std::make_shared<WeeklyLoad>(std::move(loads), total));
}

}  // namespace aula::propagators
