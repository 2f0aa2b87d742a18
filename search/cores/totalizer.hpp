#pragma once

#include "cp/engine.hpp"

namespace aula::search {

/// Counts true literals in unary, building each output only when it is first asked for. Outputs
/// are forced up, never down, which is all that a cost needs.
class Totalizer {
 public:
  explicit Totalizer(const cp::Lits& inputs) { root_ = add_node(inputs); }

  [[nodiscard]] int size() const { return nodes_[root_].size; }
  /// Needs 1 <= count <= size().
  cp::Lit at_least(cp::Engine& engine, int count);
  [[nodiscard]] cp::Lits inputs() const;
  /// Those that have been built, from "at least 1" on.
  [[nodiscard]] cp::Lits outputs() const;

 private:
  struct Node {
    int size;
    int left;
    int right;
    cp::Lits outputs;
  };

  int add_node(std::span<const cp::Lit> inputs);
  cp::Lit any(cp::Engine& engine);
  void extend(cp::Engine& engine, int node, int count);

  std::vector<Node> nodes_;
  int root_ = 0;
  cp::Lit any_ = cp::kFalse;
};

}  // namespace aula::search
