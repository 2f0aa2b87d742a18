#include "propagators/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace aula::propagators {
namespace {

using cp::Weight;
__extension__ using Wide = __int128;

constexpr int kRootIterations = 256;
constexpr int kNodeIterations = 96;
constexpr int kNodeRounds = 4;
constexpr double kLargestMultiplier = 0x1p40;
constexpr double kFinestScale = 0x1p24;
constexpr Wide kLargestSum = Wide{1} << 62U;

}  // namespace

LinearProgram::LinearProgram(const cp::LinearModel& model, const cp::Objective& cost, Weight limit,
                             const std::atomic<bool>& stop)
    : model_(model),
      cost_(model.expand(cost.terms)),
      limit_(limit),
      solver_(model.rows(), cost_.terms, stop) {
  cost_.offset += cost.offset;
  std::uint32_t last_var = 0;
  for (const cp::Lit column : solver_.columns()) last_var = std::max(last_var, column.var());
  inference_of_var_.resize(last_var + 1);
}

Weight LinearProgram::Certificate::slack(const cp::Assignment& assignment) const {
  Weight left = most;
  for (const cp::Term& term : terms) left -= assignment.is_true(term.lit) ? term.weight : 0;
  return left;
}

double LinearProgram::cutoff() const {
  // A little past the limit, so that the multipliers still prove it after rounding.
  return static_cast<double>(limit_ - cost_.offset) - 0.98;
}

LinearProgram::Shared LinearProgram::certify() const {
  const std::vector<FirstOrder::Multiplier>& multipliers = solver_.multipliers();
  double largest = std::abs(cutoff()) + 1;
  for (const auto& [row, value] : multipliers) largest = std::max(largest, std::abs(value));
  const double scale = std::floor(std::min(kFinestScale, kLargestMultiplier / largest));
  if (!(scale >= 1)) return nullptr;

  Certificate sum;
  sum.scale = static_cast<Weight>(scale);
  sum.limit = limit_;
  std::vector<Wide> weights(inference_of_var_.size());
  Wide most = Wide{sum.scale} * (limit_ - 1 - cost_.offset);
  for (const cp::Term& term : cost_.terms) weights[term.lit.var()] = Wide{sum.scale} * term.weight;
  for (const auto& [index, value] : multipliers) {
    const cp::LinearModel::Row& row = model_.rows()[index];
    const Weight times = std::llround(value * scale);
    if (times == 0 || (times < 0 && row.low == cp::LinearModel::kUnbounded)) continue;
    sum.multipliers.emplace_back(index, times);
    most += Wide{times} * (times > 0 ? row.high : row.low);
    for (const cp::Term& term : row.terms) weights[term.lit.var()] += Wide{times} * term.weight;
  }
  Wide total = 0;
  for (const cp::Lit column : solver_.columns()) {
    const Wide weight = weights[column.var()];
    if (weight == 0) continue;
    if (weight < 0) most -= weight;
    if ((total += weight < 0 ? -weight : weight) >= kLargestSum) return nullptr;
    sum.terms.push_back(
        {weight < 0 ? ~column : column, static_cast<Weight>(weight < 0 ? -weight : weight)});
  }
  if (most >= kLargestSum || most <= -kLargestSum) return nullptr;
  sum.most = static_cast<Weight>(most);
  std::ranges::stable_sort(sum.terms, std::greater(), &cp::Term::weight);
  return std::make_shared<const Certificate>(std::move(sum));
}

bool LinearProgram::tighten(const cp::Assignment& root) {
  const int iterations = std::min(kRootIterations, 32 + 16 * static_cast<int>(history_.size()));
  const FirstOrder::Progress progress = solver_.solve(root, cutoff(), iterations);
  const bool is_best = history_.empty() || progress.bound > history_.back();
  history_.push_back(is_best ? progress.bound : history_.back());
  if (const Shared certificate = is_best ? certify() : nullptr) {
    bound_ = std::max(bound_, certificate->bound(certificate->slack(root)));
    latest_ = certificate;
  }
  room_ = cutoff() - history_.back();
  solver_.separate();
  const bool strays = progress.worst_violation > 0.05 && history_.size() < 200;
  return bound_ < limit_ && (climbs() || strays);
}

bool LinearProgram::climbs() const {
  const double gain = history_.back() - history_[history_.size() * 3 / 4];
  const double gap = cutoff() - history_.back();
  return history_.size() < 12 || gain > 0.02 + 0.003 * gap;
}

std::vector<Weight> LinearProgram::bounds_if_true(const cp::Assignment& root) const {
  std::vector<Weight> bounds(2 * inference_of_var_.size(), std::min(bound_, limit_));
  for (const cp::Lit column : solver_.columns()) {
    if (!root.is_open(column)) bounds[(root.is_true(column) ? ~column : column).code()] = limit_;
  }
  if (!latest_) return bounds;
  const Weight slack = latest_->slack(root);
  for (const auto [lit, weight] : latest_->terms) {
    if (root.is_open(lit)) bounds[lit.code()] = std::min(limit_, latest_->bound(slack - weight));
  }
  return bounds;
}

cp::Wiring LinearProgram::wiring() const {
  cp::Wiring wiring;
  for (const cp::Lit column : solver_.columns()) wiring.watch_both_ways(column);
  wiring.deferred = true;
  return wiring;
}

/// The hint is the variable that was inferred, which for a conflict is the constant.
bool LinearProgram::propagate(cp::Context& context, std::uint32_t /*watch*/) const {
  // The last certificate holds everywhere, and is far cheaper to try than a new solve.
  if ((!latest_ || latest_->slack(context) >= 0) && solver_.departs_from(context)) {
    for (int round = 0; round < kNodeRounds; ++round) {
      const FirstOrder::Progress progress = solver_.solve(context, cutoff(), kNodeIterations);
      room_ = cutoff() - progress.bound;
      if (room_ < 0) break;
      if (round == 0 && ++rounds_ % 2 == 0) solver_.separate();
      // Stop once the point, for all its errors, is clearly cheap enough.
      const double room = cutoff() - std::max(progress.cost, progress.bound);
      if (room > 2 * progress.worst_violation + std::abs(progress.cost - progress.bound)) break;
    }
    latest_ = certify();
  }
  context.charge(solver_.take_work() + std::ssize(solver_.columns()));
  if (!latest_) return true;
  const Weight slack = latest_->slack(context);
  const auto infer = [&](cp::Lit lit, Weight weight) {
    inference_of_var_[lit.var()] = {latest_, weight};
    return context.infer_lazily(lit, lit.var());
  };
  if (slack < 0) return infer(cp::kFalse, 0);
  for (const cp::Term& term : latest_->terms) {
    if (term.weight <= slack) break;
    if (context.is_open(term.lit) && !infer(~term.lit, term.weight)) return false;
  }
  return true;
}

void LinearProgram::explain(const cp::History& before, std::uint32_t hint,
                            cp::Lits& because) const {
  const Certificate& certificate = *inference_of_var_[hint].certificate;
  explain_excess(certificate.terms, certificate.most - inference_of_var_[hint].weight, before,
                 because);
}

bool LinearProgram::refutes(const cp::Assignment& partial) const {
  std::vector<const Certificate*> tried;
  return std::ranges::any_of(inference_of_var_, [&](const Inference& inference) {
    const Certificate* const certificate = inference.certificate.get();
    if (certificate == nullptr || std::ranges::count(tried, certificate) > 0) return false;
    return refuted_by(*tried.emplace_back(certificate), partial);
  });
}

/// Adds the rows up afresh from the multipliers alone, and asks whether the sum can still hold.
bool LinearProgram::refuted_by(const Certificate& certificate,
                               const cp::Assignment& partial) const {
  std::map<cp::Lit, Wide> weights;
  Wide room = 0;
  const auto add = [&](const std::vector<cp::Term>& terms, Weight side, Weight times) {
    for (const cp::Term& term : terms) weights[term.lit] += Wide{times} * term.weight;
    room += Wide{times} * side;
  };
  add(cost_.terms, certificate.limit - 1 - cost_.offset, certificate.scale);
  for (const auto& [index, times] : certificate.multipliers) {
    const cp::LinearModel::Row& row = model_.rows()[index];
    add(row.terms, times > 0 ? row.high : row.low, times);
  }
  for (const auto& [lit, weight] : weights) {
    if (weight > 0 ? partial.is_true(lit) : !partial.is_false(lit)) room -= weight;
  }
  return room < 0;
}

}  // namespace aula::propagators
