#include "propagators/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace aula::propagators {
namespace {

using cp::Weight;
__extension__ using Wide = __int128;

constexpr int kRootIterations = 3000;
constexpr int kNodeIterations = 1000;
constexpr int kNodeRounds = 2;
constexpr double kLargestMultiplier = 0x1p40;
constexpr double kFinestScale = 0x1p24;
constexpr Wide kLargestSum = Wide{1} << 62U;

}  // namespace

LinearProgram::LinearProgram(const cp::LinearModel& model, const cp::Objective& cost, Weight limit,
                             const std::atomic<bool>& stop)
    : model_(model),
      cost_(model.expand(cost.terms)),
      limit_(limit),
      simplex_(model.rows(), cost_.terms, stop) {
  cost_.offset += cost.offset;
  std::uint32_t last_var = 0;
  for (const cp::Lit column : simplex_.columns()) last_var = std::max(last_var, column.var());
  inference_of_var_.resize(last_var + 1);
}

Weight LinearProgram::Certificate::slack(const cp::Assignment& assignment) const {
  Weight left = most;
  for (const cp::Term& term : terms) left -= assignment.is_true(term.lit) ? term.weight : 0;
  return left;
}

double LinearProgram::cutoff() const {
  // Well past the limit, so that the multipliers still prove it after rounding.
  return static_cast<double>(limit_ - cost_.offset) - 0.9;
}

LinearProgram::Shared LinearProgram::combine(const std::vector<Simplex::Multiplier>& multipliers,
                                             double sign, bool with_cost) const {
  double largest = with_cost ? std::abs(cutoff()) + 1 : 0;
  for (const auto& [row, value] : multipliers) largest = std::max(largest, std::abs(value));
  if (largest == 0) return nullptr;
  const double scale = with_cost ? std::floor(std::min(kFinestScale, kLargestMultiplier / largest))
                                 : kFinestScale / largest;
  if (with_cost && scale < 1) return nullptr;

  Certificate sum;
  sum.scale = with_cost ? static_cast<Weight>(scale) : 0;
  sum.limit = limit_;
  std::vector<Wide> weights(inference_of_var_.size());
  Wide most = Wide{sum.scale} * (limit_ - 1 - cost_.offset);
  for (const cp::Term& term : cost_.terms) weights[term.lit.var()] = Wide{sum.scale} * term.weight;
  for (const auto& [index, value] : multipliers) {
    const cp::LinearModel::Row& row = model_.rows()[index];
    const Weight times = std::llround(sign * value * scale);
    if (times == 0 || (times < 0 && row.low == cp::LinearModel::kUnbounded)) continue;
    sum.multipliers.emplace_back(index, times);
    most += Wide{times} * (times > 0 ? row.high : row.low);
    for (const cp::Term& term : row.terms) weights[term.lit.var()] += Wide{times} * term.weight;
  }
  Wide total = 0;
  for (const cp::Lit column : simplex_.columns()) {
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

LinearProgram::Shared LinearProgram::certify(Simplex::Status status,
                                             const cp::Assignment& assignment) const {
  Shared by_cost = combine(simplex_.duals(), -1, true);
  if (status != Simplex::Status::Infeasible || (by_cost && by_cost->slack(assignment) < 0))
    return by_cost;
  const std::vector<Simplex::Multiplier> ray = simplex_.ray();
  for (const double sign : {1.0, -1.0}) {
    Shared by_rows = combine(ray, sign, false);
    if (by_rows && by_rows->slack(assignment) < 0) return by_rows;
  }
  return by_cost;
}

bool LinearProgram::tighten(const cp::Assignment& root) {
  constexpr int kMostRounds = 200;
  simplex_.follow(root);
  const Simplex::Status status = simplex_.solve(cutoff(), kRootIterations);
  if (const Shared certificate = certify(status, root)) {
    // Each whole unit of slack is a unit by which the cost may still fall short of the limit.
    const Weight slack = certificate->slack(root);
    bound_ = std::max(bound_, slack < 0 ? limit_ : limit_ - 1 - slack / certificate->scale);
    latest_ = certificate;
  }
  if (bound_ >= limit_ || ++rounds_ > kMostRounds || status == Simplex::Status::Infeasible)
    return false;
  if (status == Simplex::Status::Unfinished) return true;
  if (rounds_ % 4 == 0) simplex_.drop_slack_rows();
  return simplex_.separate();
}

cp::Wiring LinearProgram::wiring() const {
  cp::Wiring wiring;
  for (const cp::Lit column : simplex_.columns()) wiring.watch_both_ways(column);
  wiring.deferred = true;
  return wiring;
}

/// The hint is the variable that was inferred, which for a conflict is the constant.
bool LinearProgram::propagate(cp::Context& context, std::uint32_t /*watch*/) const {
  // The last certificate holds everywhere, and is far cheaper to try than a new solve.
  if ((!latest_ || latest_->slack(context) >= 0) && simplex_.follow(context)) {
    Simplex::Status status = simplex_.solve(cutoff(), kNodeIterations);
    for (int round = 0;
         round < kNodeRounds && status == Simplex::Status::Optimal && simplex_.separate();
         ++round) {
      status = simplex_.solve(cutoff(), kNodeIterations);
    }
    latest_ = certify(status, context);
  }
  context.charge(simplex_.take_work() + std::ssize(simplex_.columns()));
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
