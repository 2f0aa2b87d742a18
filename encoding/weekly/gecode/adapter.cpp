#include "encoding/weekly/gecode/adapter.hpp"

#include <algorithm>

namespace aula::encoding {

using cp::Lit;
using Views = Gecode::ViewArray<Gecode::Int::BoolView>;

void post_clause(Gecode::Space& home, const BoolLookup& bools, std::span<const Lit> clause) {
  Gecode::BoolVarArgs positive;
  Gecode::BoolVarArgs negative;
  for (const Lit lit : clause) {
    if (lit == cp::kTrue) return;
    if (lit != cp::kFalse) (lit.is_negated() ? negative : positive) << bools(lit.var());
  }
  if (positive.size() + negative.size() == 0) return home.fail();
  if (positive.size() == 1 && negative.size() == 1) {
    return Gecode::rel(home, negative[0], Gecode::IRT_LQ, positive[0]);
  }
  Gecode::clause(home, Gecode::BOT_OR, positive, negative, 1);
}

void post_clause(Gecode::Space& home, const Gecode::BoolVarArray& bools,
                 std::span<const Lit> clause) {
  post_clause(
      home, [&](std::uint32_t var) { return bools[static_cast<int>(var)]; }, clause);
}

std::vector<std::uint8_t> assigned_literals(const Gecode::BoolVarArray& bools) {
  std::vector<std::uint8_t> holds;
  for (const Gecode::BoolVar& var : bools) {
    holds.push_back(var.one() ? 1 : 0);
    holds.push_back(var.zero() ? 1 : 0);
  }
  return holds;
}

/// One run of a propagator to its fixpoint.
class PostedPropagator::Filtering final : public cp::Context {
 public:
  Filtering(const PostedPropagator& posted, Gecode::Space& home, Views& views)
      : posted_(posted), home_(home), views_(views), holds_(scratch()) {
    holds_.resize(
        std::max<std::size_t>(holds_.size(), 2 * (std::size_t{posted.scope_.back()} + 1)));
    view(holds_.data());
    for (int at = 0; at < views.size(); ++at) {
      const Lit lit = Lit::positive(posted.scope_[at]);
      holds_[lit.code()] = views[at].one() ? 1 : 0;
      holds_[(~lit).code()] = views[at].zero() ? 1 : 0;
    }
  }

  /// Tells the propagator of each variable that is assigned but not yet `seen`.
  bool run(bool* seen, cp::Weight& load) {
    const cp::Wiring& wiring = posted_.wiring_;
    do {
      inferred_ = false;
      for (int at = 0; at < views_.size(); ++at) {
        if (seen[at] || views_[at].none()) continue;
        seen[at] = true;
        for (const std::uint32_t watch : posted_.watches_of_[at]) {
          if (!is_true(wiring.watches[watch].lit)) continue;
          set_load(load += wiring.watches[watch].weight);
          if (!wiring.deferred && !wake(watch)) return false;
        }
      }
      set_load(load);
      if (wiring.deferred && !wake(0)) return false;
    } while (inferred_);
    return true;
  }

 private:
  /// Each run overwrites the entries that it reads, so nothing carries over between solvers.
  static std::vector<std::uint8_t>& scratch() {
    thread_local std::vector<std::uint8_t> holds;
    return holds;
  }

  bool wake(std::uint32_t watch) {
    return load() < posted_.wiring_.threshold || posted_.propagator_->propagate(*this, watch);
  }

  bool imply(Lit lit, std::span<const Lit> /*because*/) override { return imply_lazily(lit, 0); }

  bool imply_lazily(Lit lit, std::uint32_t /*hint*/) override {
    if (is_false(lit)) return false;
    const auto at = std::ranges::lower_bound(posted_.scope_, lit.var()) - posted_.scope_.begin();
    holds_[lit.code()] = 1;
    inferred_ = true;
    return !Gecode::me_failed(views_[static_cast<int>(at)].eq(home_, lit.is_negated() ? 0 : 1));
  }

  const PostedPropagator& posted_;
  Gecode::Space& home_;
  Views& views_;
  std::vector<std::uint8_t>& holds_;
  bool inferred_ = false;
};

class PostedPropagator::Actor final
    : public Gecode::NaryPropagator<Gecode::Int::BoolView, Gecode::Int::PC_BOOL_VAL> {
 public:
  Actor(Gecode::Space& home, Views& views, const PostedPropagator& posted)
      : NaryPropagator(home, views), posted_(posted), seen_(home.alloc<bool>(views.size())) {
    std::fill_n(seen_, x.size(), false);
  }

  Actor(Gecode::Space& home, Actor& other)
      : NaryPropagator(home, other),
        posted_(other.posted_),
        seen_(home.alloc<bool>(other.x.size())),
        load_(other.load_) {
    std::copy_n(other.seen_, x.size(), seen_);
  }

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Actor(home, *this); }

  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*lectures*/) const override {
    return x.size() > 200 ? Gecode::PropCost::cubic(Gecode::PropCost::HI, x.size())
                          : Gecode::PropCost::linear(Gecode::PropCost::HI, x.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home,
                               const Gecode::ModEventDelta& /*lectures*/) override {
    if (!Filtering(posted_, home, x).run(seen_, load_)) return Gecode::ES_FAILED;
    return x.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

  std::size_t dispose(Gecode::Space& home) override {
    NaryPropagator::dispose(home);
    return sizeof(*this);
  }

 private:
  const PostedPropagator& posted_;
  bool* seen_;
  cp::Weight load_ = 0;
};

PostedPropagator::PostedPropagator(std::shared_ptr<const cp::Propagator> propagator)
    : propagator_(std::move(propagator)), wiring_(propagator_->wiring()), scope_{cp::kTrue.var()} {
  // The constant is in every scope, and being assigned it has the propagator run once at the start.
  for (const cp::Term& watch : wiring_.watches) scope_.push_back(watch.lit.var());
  for (const Lit lit : wiring_.also_uses) scope_.push_back(lit.var());
  std::sort(scope_.begin(), scope_.end());
  scope_.erase(std::unique(scope_.begin(), scope_.end()), scope_.end());
  watches_of_.resize(scope_.size());
  for (std::uint32_t watch = 0; watch < wiring_.watches.size(); ++watch) {
    const auto at = std::ranges::lower_bound(scope_, wiring_.watches[watch].lit.var());
    watches_of_[at - scope_.begin()].push_back(watch);
  }
}

void PostedPropagator::post(Gecode::Space& home, const BoolLookup& bools) const {
  if (home.failed()) return;
  Gecode::BoolVarArgs vars;
  for (const std::uint32_t var : scope_) vars << bools(var);
  Views views(home, vars);
  new (home) Actor(home, views, *this);  // NOLINT(*-owning-memory): the space owns it
}

void PostedPropagator::post(Gecode::Space& home, const Gecode::BoolVarArray& bools) const {
  post(home, [&](std::uint32_t var) { return bools[static_cast<int>(var)]; });
}

}  // namespace aula::encoding
