#include "search/cores/descent.hpp"

#include <algorithm>
#include <utility>

namespace aula::search {

Descent::Descent(cp::Engine& engine, std::vector<Totalizer>& sums, const Parameters& parameters,
                 Task task)
    : engine_(engine),
      sums_(sums),
      parameters_(parameters),
      task_(std::move(task)),
      gained_at_(engine.work()) {}

bool Descent::is_over() const {
  return is_surveyed_ && (debts_.empty() || engine_.work() - gained_at_ > task_.patience);
}

/// Propagation shows what the solution pays. A count that it exceeds is followed upwards, to the
/// first output that it does not reach.
void Descent::survey() {
  std::vector<Soft> softs = task_.softs;
  cp::Lits last_paid(softs.size(), cp::kFalse);
  cp::Weight owed = 0;
  for (bool has_risen = true; has_risen && engine_.simplify();) {
    has_risen = false;
    cp::Lits wanted = task_.from;
    for (const Soft& soft : softs) wanted.push_back(~soft.lit);
    cp::Lits fitting = engine_.prefer_together(wanted);
    std::ranges::sort(fitting);
    for (std::size_t at = 0; at < softs.size(); ++at) {
      Soft& soft = softs[at];
      if (std::ranges::binary_search(fitting, ~soft.lit)) continue;
      owed += soft.weight;
      last_paid[at] = soft.lit;
      const bool rises = soft.sum >= 0 && soft.count < sums_[soft.sum].size();
      soft.lit = rises ? sums_[soft.sum].at_least(engine_, ++soft.count) : cp::kFalse;
      has_risen = has_risen || rises;
    }
  }
  unpaid_.clear();
  debts_.clear();
  for (std::size_t at = 0; at < softs.size(); ++at) {
    unpaid_.push_back(~softs[at].lit);
    if (last_paid[at] != cp::kFalse)
      debts_.push_back({last_paid[at], static_cast<double>(parameters_.descent_conflicts)});
  }
  if (owed < owed_) gained_at_ = engine_.work();
  has_gained_ = has_gained_ || (owed < owed_ && owed_ != kInfinite);
  owed_ = owed;
  is_surveyed_ = true;
}

cp::Outcome Descent::attempt(cp::Effort effort) {
  if (!attempt_ends_at_) {
    engine_.prefer_together(task_.from);
    attempt_ends_at_ = engine_.conflicts() + static_cast<std::int64_t>(debts_.front().conflicts);
  }
  effort.conflicts = std::min(effort.conflicts, *attempt_ends_at_ - engine_.conflicts());
  if (engine_.paused()) return engine_.resume(effort);
  cp::Lits assumed{~debts_.front().lit};
  assumed.insert(assumed.end(), unpaid_.begin(), unpaid_.end());
  return engine_.solve_or_pause(assumed, effort);
}

bool Descent::step(cp::Effort effort) {
  if (!is_surveyed_) survey();
  if (debts_.empty()) return false;
  const cp::Outcome outcome = attempt(effort);
  if (outcome == cp::Outcome::Unknown && engine_.conflicts() < attempt_ends_at_) return false;
  attempt_ends_at_.reset();
  // Most debts are settled one way or the other at once, so a hard one waits for the rest.
  if (outcome == cp::Outcome::Unknown)
    debts_.push_back({debts_.front().lit, debts_.front().conflicts * parameters_.descent_growth});
  debts_.pop_front();
  if (outcome != cp::Outcome::Satisfiable) return false;
  task_.from = task_.choices;
  std::erase_if(task_.from, [&](cp::Lit lit) { return !engine_.solution().is_true(lit); });
  is_surveyed_ = false;
  return true;
}

}  // namespace aula::search
