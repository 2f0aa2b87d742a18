#pragma once

// Branching by pseudo-costs: what setting a literal has raised the LP's bound by so far, for each
// unit that it moved the column. Until a literal has a record, its stake in the LP stands in, which
// is highest for the excesses and the windows.

#include <optional>
#include <unordered_map>

#include "cp/engine.hpp"
#include "propagators/linear_program.hpp"
#include "search/parameters.hpp"

namespace aula::search {

class LpBranching {
 public:
  explicit LpBranching(const Parameters& parameters) : parameters_(parameters) {}

  /// The fractional column that promises most in both directions. Once there is none, the columns
  /// that the LP sets, so that its solution is completed if it can be. Then kFalse.
  cp::Lit choose(const cp::Engine& engine, const propagators::LinearProgram& program);

 private:
  struct Record {
    double gain = 0;
    double distance = 0;
  };
  /// The last decision, and how things stood before it.
  struct Trial {
    cp::Lit lit;
    double distance;
    double stake;
    double room;
    std::int64_t conflicts;
  };

  void learn_from(const Trial& trial, const cp::Engine& engine, double room);
  [[nodiscard]] double expected_gain(cp::Lit lit, double distance, double stake) const;

  const Parameters& parameters_;
  std::unordered_map<std::uint32_t, Record> records_;  // By literal code.
  Record all_{1, 1};                                   // With each distance times its stake.
  std::optional<Trial> trial_;
};

}  // namespace aula::search
