#pragma once

// An approximate LP solver: the primal-dual hybrid gradient method with Pock and Chambolle's
// diagonal steps, Halpern's averaging with reflection, and restarts. Any multipliers give a true
// bound, so a rough answer is as sound as an exact one. On these degenerate LPs it gets near the
// optimum long before the simplex method does.

#include <atomic>
#include <utility>

#include <vector>

#include "cp/linear_model.hpp"

namespace aula::propagators {

class FirstOrder {
 public:
  struct Multiplier {
    std::size_t row;
    double value;
  };
  struct Progress {
    double bound = 0;  ///< On the cost terms, from the best multipliers so far.
    double cost = 0;   ///< Of the current point, which may break rows a little.
    double worst_violation = 0;
  };
  /// Where a solver stands, for another to go on from.
  struct Point {
    cp::Lits columns;
    std::vector<float> values;
    std::vector<float> duals;
    std::vector<std::uint8_t> idle_rounds;
    double primal_weight = 1;
  };

  /// Minimises `cost` over columns from 0 to 1. The rows must outlive it. At first it holds the
  /// equations alone; the others come in as they are broken.
  FirstOrder(const std::vector<cp::LinearModel::Row>& rows, const std::vector<cp::Term>& cost,
             const std::atomic<bool>& stop);

  [[nodiscard]] Point point() const {
    return {columns_, values_, duals_, idle_rounds_, primal_weight_};
  }
  /// Takes over the point of a solver whose rows were the first of these.
  void start_from(const Point& earlier);

  [[nodiscard]] const cp::Lits& columns() const { return columns_; }

  /// The size of its price and of all the multipliers that bear on it.
  [[nodiscard]] double stake(std::size_t column) const { return stakes_[column]; }
  [[nodiscard]] double value(std::size_t column) const { return values_[column]; }
  /// Whether the current point is far from what the assignment fixes.
  [[nodiscard]] bool departs_from(const cp::Assignment& assignment) const;

  /// Goes on from the current point, and stops early once the bound is above `cutoff`.
  Progress solve(const cp::Assignment& assignment, double cutoff, int iterations);
  /// Takes in the rows that the point breaks, and lets go of those that are of no use.
  void separate();
  [[nodiscard]] const std::vector<Multiplier>& multipliers() const { return best_; }
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Entry {
    int index;
    float weight;
  };
  /// Rows or columns, with the vectors that belong to them.
  struct Side {
    void clear();
    void add(int whole_index, float side, float start);
    [[nodiscard]] int size() const { return static_cast<int>(whole.size()); }
    [[nodiscard]] float times(int at, const std::vector<float>& other) const;

    std::vector<int> first;
    std::vector<Entry> entries;
    std::vector<int> whole;
    std::vector<float> constant;  // A column's cost, or a row's right-hand side.
    std::vector<float> scale;     // One over the sum of the entries' sizes.
    std::vector<float> point;
    std::vector<float> anchor;
    std::vector<float> stepped;  // One plain step on from `point`; the only one within bounds.
  };

  void reduce(const cp::Assignment& assignment);
  void transpose();
  void iterate(int since_restart);
  void restart();
  [[nodiscard]] double dual_bound() const;
  Progress write_back();

  const std::vector<cp::LinearModel::Row>& rows_;
  const std::atomic<bool>& stop_;
  cp::Lits columns_;
  std::vector<int> column_of_var_;
  std::vector<double> prices_;
  std::vector<float> values_;
  std::vector<float> stakes_;
  std::vector<float> duals_;  // By row.
  std::vector<std::uint8_t> idle_rounds_;
  std::vector<int> active_;
  std::vector<Multiplier> best_;

  // The open columns, and the active rows that they can still break.
  Side primal_;
  Side dual_;
  std::vector<float> lowest_;  // By row of dual_: 0, or minus infinity for an equation.
  std::vector<float> reflected_;
  double fixed_cost_ = 0;
  double primal_weight_ = 1;
  std::int64_t work_ = 0;
};

}  // namespace aula::propagators
