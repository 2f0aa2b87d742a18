// The part of core search that knows where the terms lie.

#include <algorithm>
#include <map>
#include <utility>

#include "search/cores/core_search.hpp"

namespace aula::search {

void CoreSearch::use_windows(const Parameters& parameters, cp::Sites sites, std::uint64_t seed) {
  parameters_ = &parameters;
  descent_share_ = parameters.descent_share;
  softs_at_.resize(sites.choices.size() + 1);
  windows_.emplace(parameters, std::move(sites), seed);
}

void CoreSearch::take_in(const cp::Objective& objective) {
  const std::size_t before = softs_.size();
  const std::span<const cp::Term> terms = objective.terms;
  std::size_t first = 0;
  for (const cp::Objective::Source& source : objective.sources) {
    windows_->add_tie(source.sites);
    add_source(terms.subspan(first, source.end - first), add_reach(source.sites));
    first = source.end;
  }
  for (const cp::Term& term : terms.subspan(first)) add_soft({term.lit, term.weight});
  // The few terms by which a solution refines a model are not worth a round.
  if (softs_.size() - before <= before / 2) return;
  tier_ = kInfinite;
  begin_round();
}

void CoreSearch::add_source(std::span<const cp::Term> terms, int reach) {
  std::map<cp::Weight, cp::Lits> by_weight;
  for (const cp::Term& term : terms) by_weight[term.weight].push_back(term.lit);
  for (const auto& [weight, lits] : by_weight) {
    if (std::ssize(lits) < parameters_->count_terms_from ||
        std::ssize(lits) > parameters_->count_terms_most || reach == kEverywhere) {
      for (const cp::Lit lit : lits) add_soft({.lit = lit, .weight = weight, .reach = reach});
      continue;
    }
    const int sum = static_cast<int>(sums_.size());
    add_soft({sums_.emplace_back(lits).at_least(engine_, 1), weight, sum, 1, reach});
  }
}

int CoreSearch::add_reach(std::vector<int> sites) {
  if (sites.empty()) return kEverywhere;
  reaches_.push_back(std::move(sites));
  return static_cast<int>(reaches_.size()) - 1;
}

std::vector<int> CoreSearch::sites_of(const cp::Lits& terms) const {
  std::vector<int> sites;
  for (const cp::Lit lit : terms) {
    const std::vector<int>& own = reaches_[softs_[soft_of_lit_.at(lit.code())].reach];
    sites.insert(sites.end(), own.begin(), own.end());
  }
  std::ranges::sort(sites);
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return sites;
}

cp::Lits CoreSearch::choices_near(const std::vector<int>& sites) const {
  return windows_ ? windows_->choices(sites) : cp::Lits();
}

/// Each round takes in one more tier of terms, down to a weight that dwarfs the next lighter one.
void CoreSearch::begin_round() {
  engine_.simplify();  // A paused search would keep its old assumptions.
  descent_.reset();
  std::vector<cp::Weight> weights;
  for (const Soft& soft : softs_) {
    if (soft.weight > 0 && soft.weight < tier_ && !engine_.root().is_false(soft.lit))
      weights.push_back(soft.weight);
  }
  std::ranges::sort(weights, std::greater());
  const auto last = std::ranges::adjacent_find(weights, [&](cp::Weight heavy, cp::Weight light) {
    return heavy / parameters_->tier_factor >= light;
  });
  tier_ = last == weights.end() ? 1 : *last;
  windows_->begin_round();
  window_stratum_ = kInfinite;
  relaxation_due_ = true;
  round_began_at_ = engine_.conflicts();
  work_before_round_ = engine_.work();
  whole_patience_ = windows_->patience();
  note_progress();
}

/// Assumes the window's heaviest terms, and lighter ones each time that those seem to hold.
cp::Outcome CoreSearch::search_window(cp::Effort effort) {
  std::vector<int> near = softs_at_.back();
  for (const int site : windows_->sites())
    near.insert(near.end(), softs_at_[site].begin(), softs_at_[site].end());
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  std::erase_if(near, [&](int at) {
    const Soft& soft = softs_[at];
    return soft.weight < tier_ || engine_.root().is_false(soft.lit) ||
           !windows_->holds(reaches_[soft.reach]);
  });
  engine_.charge(std::ssize(near));
  cp::Weight heaviest = 0;
  for (const int at : near) {
    if (softs_[at].weight < window_stratum_ && softs_[at].reach != kEverywhere)
      heaviest = std::max(heaviest, softs_[at].weight);
  }
  next_window_stratum_ = heaviest == 0 ? 0 : heaviest / parameters_->window_stratum_factor + 1;
  if (heaviest == 0) return cp::Outcome::Plausible;
  cp::Lits terms;
  for (const int at : near) {
    if (softs_[at].weight >= next_window_stratum_) terms.push_back(softs_[at].lit);
  }
  return engine_.solve_or_pause(cp::negated(terms), effort, choices_near(windows_->sites()));
}

void CoreSearch::leave_window() {
  engine_.simplify();
  window_stratum_ = kInfinite;
  if (windows_->advance(engine_.conflicts() - progress_at_)) relaxation_due_ = true;
  note_progress();
  const auto spent = static_cast<double>(engine_.conflicts() - round_began_at_);
  const double share = is_endgame() ? parameters_->endgame_whole_share : parameters_->whole_share;
  whole_patience_ = windows_->patience() + static_cast<std::int64_t>(share * spent);
}

/// The last cores are wide, and the best solution is seldom dearer than it need be.
bool CoreSearch::is_endgame() const {
  return static_cast<double>(lower_) >= parameters_->endgame_from * static_cast<double>(limit_);
}

void CoreSearch::begin_descent() {
  const auto spent = static_cast<double>(engine_.work() - work_before_round_);
  Descent::Task task;
  task.patience = static_cast<cp::Work>(descent_share_ * spent);
  if (task.patience > 0 && guide_ && !is_endgame()) task.from = guide_();
  if (task.from.empty()) return begin_round();
  engine_.simplify();
  for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
  for (const Soft& soft : softs_) {
    if (soft.weight > 0 && !engine_.root().is_false(soft.lit)) task.softs.push_back(soft);
  }
  task.choices = windows_->all_choices();
  descent_.emplace(engine_, sums_, *parameters_, std::move(task));
}

/// Returns whether the engine holds a new solution.
bool CoreSearch::descend(cp::Effort effort) {
  if (!descent_->is_over()) return descent_->step(effort);
  descent_share_ = descent_->has_gained() ? parameters_->descent_share
                                          : descent_share_ * parameters_->descent_decay;
  begin_round();
  return false;
}

void CoreSearch::move_on_if_stuck() {
  if (!windows_) return;
  const std::int64_t idle = engine_.conflicts() - progress_at_;
  if (is_in_window() && idle > windows_->patience()) return leave_window();
  if (!is_in_window() && idle > whole_patience_) begin_descent();
}

}  // namespace aula::search
