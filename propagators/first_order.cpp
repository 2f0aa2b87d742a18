#include "propagators/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace aula::propagators {
namespace {

constexpr std::uint8_t kInactive = 255;
constexpr int kIterationsBetweenBounds = 16;
constexpr int kMostIdleRounds = 4;
constexpr double kStep = 0.99;  // The diagonal scaling makes every step below 1 converge.
constexpr double kBrokenBy = 0.01;

}  // namespace

void FirstOrder::Side::clear() {
  first.assign(1, 0);
  entries.clear();
  whole.clear();
  for (std::vector<float>* vector : {&constant, &scale, &point}) vector->clear();
}

void FirstOrder::Side::add(int whole_index, float side, float start) {
  whole.push_back(whole_index);
  constant.push_back(side);
  point.push_back(start);
}

inline float FirstOrder::Side::times(int at, const std::vector<float>& other) const {
  float even = 0;
  float odd = 0;
  const Entry* entry = entries.data() + first[at];
  const Entry* const end = entries.data() + first[at + 1];
  for (; end - entry > 1; entry += 2) {
    even += entry[0].weight * other[entry[0].index];
    odd += entry[1].weight * other[entry[1].index];
  }
  return even + odd + (entry == end ? 0 : entry->weight * other[entry->index]);
}

FirstOrder::FirstOrder(const std::vector<cp::LinearModel::Row>& rows,
                       const std::vector<cp::Term>& cost, const std::atomic<bool>& stop)
    : rows_(rows), stop_(stop), duals_(rows.size()), idle_rounds_(rows.size(), kInactive) {
  const auto add_columns = [&](const std::vector<cp::Term>& terms) {
    for (const cp::Term& term : terms) {
      if (column_of_var_.size() <= term.lit.var()) column_of_var_.resize(term.lit.var() + 1, -1);
      if (column_of_var_[term.lit.var()] >= 0) continue;
      column_of_var_[term.lit.var()] = static_cast<int>(columns_.size());
      columns_.push_back(term.lit);
    }
  };
  for (int row = 0; row < std::ssize(rows); ++row) {
    add_columns(rows[row].terms);
    if (rows[row].low != rows[row].high) continue;
    active_.push_back(row);
    idle_rounds_[row] = 0;
  }
  add_columns(cost);
  values_.resize(columns_.size());
  stakes_.resize(columns_.size());
  prices_.resize(columns_.size());
  double smallest = std::numeric_limits<double>::max();
  for (const cp::Term& term : cost) {
    prices_[column_of_var_[term.lit.var()]] = static_cast<double>(term.weight);
    smallest = std::min(smallest, std::abs(static_cast<double>(term.weight)));
  }
  primal_weight_ = cost.empty() ? 1 : std::max(1.0, smallest);
}

void FirstOrder::start_from(const Point& earlier) {
  std::ranges::copy(earlier.duals, duals_.begin());
  std::ranges::copy(earlier.idle_rounds, idle_rounds_.begin());
  for (std::size_t at = 0; at < earlier.columns.size(); ++at) {
    const std::uint32_t var = earlier.columns[at].var();
    if (var < column_of_var_.size() && column_of_var_[var] >= 0)
      values_[column_of_var_[var]] = earlier.values[at];
  }
  primal_weight_ = earlier.primal_weight;
  separate();
}

bool FirstOrder::departs_from(const cp::Assignment& assignment) const {
  double distance = 0;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    if (assignment.is_true(columns_[at])) distance += 1 - values_[at];
    if (assignment.is_false(columns_[at])) distance += values_[at];
  }
  return distance > 0.05;
}

/// Builds the LP over the open columns, which deep in a search are few.
void FirstOrder::reduce(const cp::Assignment& assignment) {
  primal_.clear();
  dual_.clear();
  lowest_.clear();
  fixed_cost_ = 0;
  std::vector<int> position(columns_.size(), -1);
  for (int at = 0; at < std::ssize(columns_); ++at) {
    if (assignment.is_open(columns_[at])) {
      position[at] = primal_.size();
      primal_.add(at, static_cast<float>(prices_[at]), values_[at]);
    } else {
      values_[at] = assignment.is_true(columns_[at]) ? 1 : 0;
      fixed_cost_ += values_[at] * prices_[at];
    }
  }
  for (const int index : active_) {
    const cp::LinearModel::Row& row = rows_[index];
    cp::Weight side = row.high;
    cp::Weight largest = 0;
    cp::Weight size = 0;
    for (const auto [lit, weight] : row.terms) {
      if (const int at = position[column_of_var_[lit.var()]]; at >= 0) {
        dual_.entries.push_back({at, static_cast<float>(weight)});
        largest += std::max<cp::Weight>(0, weight);
        size += std::abs(weight);
      } else if (assignment.is_true(lit)) {
        side -= weight;
      }
    }
    work_ += std::ssize(row.terms) / 2;
    const bool is_equation = row.low == row.high;
    if (largest <= side && (!is_equation || size == 0)) {
      dual_.entries.resize(dual_.first.back());
      continue;
    }
    dual_.add(index, static_cast<float>(side), duals_[index]);
    dual_.first.push_back(static_cast<int>(dual_.entries.size()));
    dual_.scale.push_back(1 / static_cast<float>(std::max<cp::Weight>(size, 1)));
    lowest_.push_back(is_equation ? std::numeric_limits<float>::lowest() : 0);
  }
  transpose();
}

void FirstOrder::transpose() {
  primal_.first.assign(primal_.size() + 1, 0);
  primal_.scale.assign(primal_.size(), 0);
  for (const Entry entry : dual_.entries) {
    ++primal_.first[entry.index + 1];
    primal_.scale[entry.index] += std::abs(entry.weight);
  }
  for (float& scale : primal_.scale) scale = 1 / std::max(scale, 1.0F);
  std::partial_sum(primal_.first.begin(), primal_.first.end(), primal_.first.begin());
  primal_.entries.resize(dual_.entries.size());
  std::vector<int> next = primal_.first;
  for (int row = 0; row < dual_.size(); ++row) {
    for (int at = dual_.first[row]; at < dual_.first[row + 1]; ++at) {
      primal_.entries[next[dual_.entries[at].index]++] = {row, dual_.entries[at].weight};
    }
  }
  for (Side* side : {&primal_, &dual_}) side->anchor = side->stepped = side->point;
  reflected_.resize(primal_.size());
}

void FirstOrder::iterate(int since_restart) {
  const float pull = 1 / static_cast<float>(since_restart + 2);
  const auto primal_step = static_cast<float>(kStep / primal_weight_);
  const auto dual_step = static_cast<float>(kStep * primal_weight_);
  for (int at = 0; at < primal_.size(); ++at) {
    const float slope = primal_.constant[at] + primal_.times(at, dual_.point);
    const float old = primal_.point[at];
    primal_.stepped[at] =
        std::min(1.0F, std::max(0.0F, old - primal_step * primal_.scale[at] * slope));
    reflected_[at] = 2 * primal_.stepped[at] - old;
    primal_.point[at] = reflected_[at] + pull * (primal_.anchor[at] - reflected_[at]);
  }
  for (int at = 0; at < dual_.size(); ++at) {
    const float excess = dual_.times(at, reflected_) - dual_.constant[at];
    const float old = dual_.point[at];
    dual_.stepped[at] = std::max(lowest_[at], old + dual_step * dual_.scale[at] * excess);
    const float reflected = 2 * dual_.stepped[at] - old;
    dual_.point[at] = reflected + pull * (dual_.anchor[at] - reflected);
  }
  work_ += std::ssize(dual_.entries) / 8 + (primal_.size() + dual_.size()) / 3 + 1;
}

/// Also balances the two step sizes by how far each side has travelled.
void FirstOrder::restart() {
  const auto travelled = [](Side& side) {
    double squares = 0;
    for (int at = 0; at < side.size(); ++at) {
      squares += std::pow(side.stepped[at] - side.anchor[at], 2) / side.scale[at];
    }
    side.anchor = side.point = side.stepped;
    return std::sqrt(squares);
  };
  const double primal = travelled(primal_);
  const double dual = travelled(dual_);
  if (primal < 1e-4 || dual < 1e-4) return;
  const double ratio = std::clamp(dual / primal / primal_weight_, 0.1, 10.0);
  primal_weight_ = std::clamp(primal_weight_ * std::pow(ratio, 0.3), 1e-3, 1e12);
}

double FirstOrder::dual_bound() const {
  double bound = fixed_cost_;
  for (int at = 0; at < dual_.size(); ++at) bound -= double{dual_.stepped[at]} * dual_.constant[at];
  for (int at = 0; at < primal_.size(); ++at) {
    bound += std::min(0.0, prices_[primal_.whole[at]] + primal_.times(at, dual_.stepped));
  }
  return bound;
}

FirstOrder::Progress FirstOrder::solve(const cp::Assignment& assignment, double cutoff,
                                       int iterations) {
  reduce(assignment);
  double best = std::numeric_limits<double>::lowest();
  for (int done = 0; done < iterations && best <= cutoff && !stop_;) {
    for (const int end = done + kIterationsBetweenBounds; done < end; ++done) iterate(done);
    if (const double bound = dual_bound(); bound > best) {
      best = bound;
      best_.clear();
      for (int at = 0; at < dual_.size(); ++at) {
        if (dual_.stepped[at] != 0)
          best_.push_back({static_cast<std::size_t>(dual_.whole[at]), dual_.stepped[at]});
      }
    }
  }
  if (best <= cutoff) restart();
  Progress progress = write_back();
  progress.bound = best;
  return progress;
}

FirstOrder::Progress FirstOrder::write_back() {
  Progress progress{.cost = fixed_cost_};
  for (int at = 0; at < primal_.size(); ++at) {
    values_[primal_.whole[at]] = primal_.stepped[at];
    progress.cost += primal_.stepped[at] * prices_[primal_.whole[at]];
    float stake = std::abs(primal_.constant[at]);
    for (int entry = primal_.first[at]; entry < primal_.first[at + 1]; ++entry) {
      stake +=
          std::abs(primal_.entries[entry].weight * dual_.stepped[primal_.entries[entry].index]);
    }
    stakes_[primal_.whole[at]] = stake;
  }
  for (int at = 0; at < dual_.size(); ++at) {
    duals_[dual_.whole[at]] = dual_.stepped[at];
    const double excess = dual_.times(at, primal_.stepped) - dual_.constant[at];
    progress.worst_violation =
        std::max(progress.worst_violation, lowest_[at] < 0 ? std::abs(excess) : excess);
  }
  return progress;
}

void FirstOrder::separate() {
  active_.clear();
  for (int index = 0; index < std::ssize(rows_); ++index) {
    const cp::LinearModel::Row& row = rows_[index];
    std::uint8_t& idle = idle_rounds_[index];
    double excess = -static_cast<double>(row.high);
    for (const auto [lit, weight] : row.terms) {
      excess += static_cast<double>(weight) * values_[column_of_var_[lit.var()]];
    }
    work_ += std::ssize(row.terms) / 8 + 1;
    if (row.low == row.high || duals_[index] != 0 || excess > kBrokenBy) {
      idle = 0;
    } else if (idle != kInactive && ++idle > kMostIdleRounds) {
      idle = kInactive;
    }
    if (idle != kInactive) active_.push_back(index);
  }
}

}  // namespace aula::propagators
