#include "search/lns.hpp"

#include <algorithm>
#include <cmath>

namespace aula::search {
namespace {

constexpr double kMemory = 0.98;
// Keeps every kind in play while none improves.
constexpr double kBenefitOfDoubt = 0.5;

}  // namespace

Lns::Lns(AnyJob& job, std::unique_ptr<Neighbourhoods> source, std::uint64_t seed)
    : job_(job), source_(std::move(source)), kinds_(source_->kind_count()), random_(seed) {}

int Lns::draw_kind() {
  const auto merit = [](const Kind& kind) {
    return (kind.improvements + kBenefitOfDoubt) / kind.work;
  };
  double total = 0;
  for (const Kind& kind : kinds_) total += merit(kind);
  double ticket = random_.real() * total;
  int drawn = 0;
  while (drawn + 1 < std::ssize(kinds_) && (ticket -= merit(kinds_[drawn])) > 0) ++drawn;
  return drawn;
}

Work Lns::step(Work quota) {
  Work work = 0;
  while (work < quota && share() > 0) {
    const int drawn = draw_kind();
    Kind& kind = kinds_[drawn];
    const Neighbourhoods::Attempt attempt =
        source_->attempt(drawn, static_cast<int>(std::lround(kind.size)));
    work += attempt.work;
    kind.size = std::clamp(attempt.finished ? kind.size * job_.parameters.lns_growth
                                            : kind.size / job_.parameters.lns_growth,
                           2.0, std::max<double>(2, source_->full_size()));
    kind.improvements = kind.improvements * kMemory + (attempt.improved ? 1 : 0);
    kind.work = kind.work * kMemory + static_cast<double>(attempt.work);
  }
  return work;
}

}  // namespace aula::search
