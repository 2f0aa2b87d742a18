#include "propagators/simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>

namespace aula::propagators {
namespace {

constexpr double kTolerance = 1e-6;
constexpr double kLeastViolation = 1e-3;
constexpr std::size_t kMostRowsPerRound = 1000;
// Clp's startFinishOptions: keep the work areas and the factorisation from one solve to the next.
constexpr int kKeepFactorisation = 1 | 2;

class StopWhenTold final : public ClpEventHandler {
 public:
  explicit StopWhenTold(const std::atomic<bool>& stop) : stop_(&stop) {}

  int event(Event kind) override { return kind == endOfIteration && stop_->load() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopWhenTold(*this); }

 private:
  const std::atomic<bool>* stop_;
};

}  // namespace

Simplex::Simplex(const std::vector<cp::LinearModel::Row>& rows, const std::vector<cp::Term>& cost,
                 const std::atomic<bool>& stop)
    : rows_(rows), clp_(std::make_unique<ClpSimplex>()), is_active_(rows.size()) {
  const auto add_columns = [&](const std::vector<cp::Term>& terms) {
    for (const cp::Term& term : terms) {
      if (column_of_var_.size() <= term.lit.var()) column_of_var_.resize(term.lit.var() + 1, -1);
      if (column_of_var_[term.lit.var()] >= 0) continue;
      column_of_var_[term.lit.var()] = static_cast<int>(columns_.size());
      columns_.push_back(term.lit);
    }
  };
  std::vector<std::size_t> equations;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    add_columns(rows[row].terms);
    if (rows[row].low == rows[row].high) equations.push_back(row);
  }
  add_columns(cost);
  values_.resize(columns_.size());
  std::vector<double> prices(columns_.size());
  for (const cp::Term& term : cost)
    prices[column_of_var_[term.lit.var()]] = static_cast<double>(term.weight);
  const std::vector<double> ones(columns_.size(), 1);
  const std::vector<CoinBigIndex> starts(columns_.size() + 1);
  clp_->setLogLevel(0);
  clp_->loadProblem(static_cast<int>(columns_.size()), 0, starts.data(), nullptr, nullptr,
                    values_.data(), ones.data(), prices.data(), nullptr, nullptr);
  clp_->scaling(0);
  clp_->setPerturbation(50);
  const StopWhenTold handler(stop);
  clp_->passInEventHandler(&handler);
  add_rows(equations);
}

Simplex::~Simplex() = default;

void Simplex::add_rows(const std::vector<std::size_t>& rows) {
  std::vector<double> lows;
  std::vector<double> highs;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> weights;
  for (const std::size_t index : rows) {
    const cp::LinearModel::Row& row = rows_[index];
    lows.push_back(row.low == cp::LinearModel::kUnbounded ? -COIN_DBL_MAX
                                                          : static_cast<double>(row.low));
    highs.push_back(static_cast<double>(row.high));
    for (const cp::Term& term : row.terms) {
      columns.push_back(column_of_var_[term.lit.var()]);
      weights.push_back(static_cast<double>(term.weight));
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    active_.push_back(index);
    is_active_[index] = true;
  }
  if (rows.empty()) return;
  clp_->addRows(static_cast<int>(rows.size()), lows.data(), highs.data(), starts.data(),
                columns.data(), weights.data());
  is_optimal_ = false;
}

bool Simplex::follow(const cp::Assignment& assignment) {
  work_ += std::ssize(columns_) / 2;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const double low = assignment.is_true(columns_[column]) ? 1 : 0;
    const double high = assignment.is_false(columns_[column]) ? 0 : 1;
    const double old_low = clp_->columnLower()[column];
    const double old_high = clp_->columnUpper()[column];
    if (low == old_low && high == old_high) continue;
    const bool still_fits =
        values_[column] > low - kTolerance && values_[column] < high + kTolerance;
    is_optimal_ = is_optimal_ && still_fits && low >= old_low && high <= old_high;
    clp_->setColumnBounds(column, low, high);
  }
  return !is_optimal_;
}

Simplex::Status Simplex::solve(double cutoff, int iterations) {
  if (active_.empty()) return Status::Unfinished;  // Clp does not take a problem without rows.
  clp_->setDualObjectiveLimit(cutoff);
  clp_->setMaximumIterations(iterations);
  clp_->dual(0, kKeepFactorisation);
  const std::int64_t size = std::ssize(active_) + std::ssize(columns_) / 3 + 100;
  work_ += (clp_->numberIterations() + 10) * size;
  std::copy_n(clp_->primalColumnSolution(), values_.size(), values_.begin());
  is_optimal_ = clp_->isProvenOptimal();
  if (is_optimal_) return Status::Optimal;
  return clp_->isProvenPrimalInfeasible() ? Status::Infeasible : Status::Unfinished;
}

bool Simplex::separate() {
  std::vector<std::pair<double, std::size_t>> violated;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (is_active_[row]) continue;
    double violation = -static_cast<double>(rows_[row].high);
    for (const cp::Term& term : rows_[row].terms) {
      violation += static_cast<double>(term.weight) * values_[column_of_var_[term.lit.var()]];
    }
    work_ += std::ssize(rows_[row].terms) / 4;
    if (violation > kLeastViolation) violated.emplace_back(-violation, row);
  }
  std::sort(violated.begin(), violated.end());
  std::vector<std::size_t> rows(std::min(violated.size(), kMostRowsPerRound));
  for (std::size_t at = 0; at < rows.size(); ++at) rows[at] = violated[at].second;
  add_rows(rows);
  return !rows.empty();
}

void Simplex::drop_slack_rows() {
  std::vector<int> dropped;
  std::vector<std::size_t> kept;
  for (int at = 0; at < std::ssize(active_); ++at) {
    const bool slack = clp_->getRowStatus(at) == ClpSimplex::basic &&
                       clp_->primalRowSolution()[at] < clp_->rowUpper()[at] - 0.1 &&
                       rows_[active_[at]].low == cp::LinearModel::kUnbounded;
    is_active_[active_[at]] = !slack;
    if (slack) dropped.push_back(at);
    if (!slack) kept.push_back(active_[at]);
  }
  if (!dropped.empty()) clp_->deleteRows(static_cast<int>(dropped.size()), dropped.data());
  active_ = std::move(kept);
}

double Simplex::cost() const {
  return clp_->objectiveValue();
}

std::vector<Simplex::Multiplier> Simplex::by_row(const double* values) const {
  std::vector<Multiplier> multipliers;
  for (std::size_t at = 0; values != nullptr && at < active_.size(); ++at) {
    if (std::isfinite(values[at]) && std::abs(values[at]) > 1e-9)
      multipliers.push_back({active_[at], values[at]});
  }
  return multipliers;
}

std::vector<Simplex::Multiplier> Simplex::duals() const {
  return by_row(clp_->dualRowSolution());
}

std::vector<Simplex::Multiplier> Simplex::ray() const {
  const std::unique_ptr<double[]> values(clp_->infeasibilityRay());  // NOLINT(*-avoid-c-arrays)
  return by_row(values.get());
}

}  // namespace aula::propagators
