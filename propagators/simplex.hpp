#pragma once

#include <atomic>
#include <memory>
#include <utility>
#include <vector>

#include "cp/linear_model.hpp"

class ClpSimplex;

namespace aula::propagators {

/// A linear model in Clp's dual simplex. Its inequalities enter only once they are violated.
/// Nothing that it computes is trusted: it only suggests multipliers and branches.
class Simplex {
 public:
  struct Multiplier {
    std::size_t row;
    double value;
  };

  Simplex(const std::vector<cp::LinearModel::Row>& rows, const std::vector<cp::Term>& cost,
          const std::atomic<bool>& stop);
  ~Simplex();

  /// The positive literal of each column.
  [[nodiscard]] const cp::Lits& columns() const { return columns_; }
  [[nodiscard]] double value(std::size_t column) const { return values_[column]; }

  /// Takes over the assignment's bounds; false if the last optimum still fits them.
  bool follow(const cp::Assignment& assignment);

  enum class Status { Optimal, Infeasible, Unfinished };
  /// Stops early, as Infeasible, once the cost is certain to exceed `cutoff`.
  Status solve(double cutoff, int iterations);
  /// Adds the rows that the optimum violates most; false if there are none.
  bool separate();
  /// Takes out the rows that have room to spare.
  void drop_slack_rows();

  [[nodiscard]] double cost() const;
  [[nodiscard]] std::vector<Multiplier> duals() const;
  /// After Infeasible; of uncertain sign, and possibly empty.
  [[nodiscard]] std::vector<Multiplier> ray() const;
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  void add_rows(const std::vector<std::size_t>& rows);
  [[nodiscard]] std::vector<Multiplier> by_row(const double* values) const;

  const std::vector<cp::LinearModel::Row>& rows_;
  std::unique_ptr<ClpSimplex> clp_;
  cp::Lits columns_;
  std::vector<int> column_of_var_;
  std::vector<std::size_t> active_;
  std::vector<bool> is_active_;
  std::vector<double> values_;
  bool is_optimal_ = false;
  std::int64_t work_ = 0;
};

}  // namespace aula::propagators
