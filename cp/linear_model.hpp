#pragma once

#include <limits>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "cp/literal.hpp"

namespace aula::cp {

/// Linear rows over literals that every solution of a model satisfies: its LP relaxation. A literal
/// that is a sum of others is replaced by that sum, so it costs neither a column nor a row.
class LinearModel {
 public:
  static constexpr Weight kUnbounded = std::numeric_limits<Weight>::min();

  /// A constant plus terms of positive literals with weights of either sign, ordered by variable.
  using Sum = Objective;

  /// low <= terms <= high.
  struct Row {
    std::vector<Term> terms;
    Weight low;
    Weight high;
  };

  /// `lit` is true exactly when one of the parts is, and no two of them can be.
  void define(Lit lit, const Lits& parts);
  /// Exactly one of the literals is true. They become columns, which no definition replaces.
  void add_choice(const Lits& lits);
  void add_at_most(const std::vector<Term>& terms, Weight high) { add(terms, kUnbounded, high); }
  void add_equal(const std::vector<Term>& terms, Weight value) { add(terms, value, value); }

  [[nodiscard]] Sum expand(const std::vector<Term>& terms) const;
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

 private:
  void add(const std::vector<Term>& terms, Weight low, Weight high);

  std::unordered_map<std::uint32_t, Sum> definitions_;
  std::unordered_set<std::uint32_t> columns_;
  std::vector<Row> rows_;
};

/// Rows over the variables that an engine had when they were made, and over columns of their own.
struct Relaxation {
  LinearModel rows;
  std::uint32_t first_column = 0;
  std::uint32_t end_of_columns = 0;
};

/// Each literal with the same weight, after `terms`.
std::vector<Term> weighted(const Lits& lits, Weight weight = 1, std::vector<Term> terms = {});

}  // namespace aula::cp
