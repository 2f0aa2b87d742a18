#include "search/cores/totalizer.hpp"

#include <algorithm>

namespace aula::search {

int Totalizer::add_node(std::span<const cp::Lit> inputs) {
  AULA_ASSERT(!inputs.empty());
  Node node{static_cast<int>(inputs.size()), 0, 0, {}};
  if (inputs.size() == 1) {
    node.outputs = {inputs.front()};
  } else {
    node.left = add_node(inputs.first(inputs.size() / 2));
    node.right = add_node(inputs.subspan(inputs.size() / 2));
  }
  nodes_.push_back(std::move(node));
  return static_cast<int>(nodes_.size()) - 1;
}

cp::Lit Totalizer::at_least(cp::Engine& engine, int count) {
  AULA_ASSERT(count >= 1 && count <= size());
  if (count == 1 && size() > 1) return any(engine);
  extend(engine, root_, count);
  return nodes_[root_].outputs[count - 1];
}

cp::Lits Totalizer::inputs() const {
  cp::Lits lits;
  for (const Node& node : nodes_) {
    if (node.size == 1) lits.push_back(node.outputs.front());
  }
  return lits;
}

cp::Lits Totalizer::outputs() const {
  cp::Lits lits = nodes_[root_].outputs;
  if (any_ == cp::kFalse) return lits;
  lits.resize(std::max<std::size_t>(1, lits.size()));
  lits.front() = any_;
  return lits;
}

/// Most sums are never asked for more, and this needs none of the tree's variables.
cp::Lit Totalizer::any(cp::Engine& engine) {
  if (any_ != cp::kFalse) return any_;
  any_ = engine.new_bool();
  cp::Audit& audit = engine.audit();
  bool witness_reaches = false;
  for (const cp::Lit input : inputs()) {
    engine.implies(input, any_);
    witness_reaches = witness_reaches || audit.witness_satisfies(input);
  }
  if (audit.has_witness()) audit.extend_witness(witness_reaches ? any_ : ~any_);
  return any_;
}

void Totalizer::extend(cp::Engine& engine, int node, int count) {
  count = std::min(count, nodes_[node].size);
  cp::Lits& outputs = nodes_[node].outputs;
  if (std::ssize(outputs) >= count) return;
  extend(engine, nodes_[node].left, count);
  extend(engine, nodes_[node].right, count);
  const cp::Lits& left = nodes_[nodes_[node].left].outputs;
  const cp::Lits& right = nodes_[nodes_[node].right].outputs;
  const auto reaches = [](const cp::Lits& lits, int n) { return n == 0 ? cp::kTrue : lits[n - 1]; };
  cp::Audit& audit = engine.audit();
  while (std::ssize(outputs) < count) {
    const cp::Lit output = outputs.emplace_back(engine.new_bool());
    const int sum = static_cast<int>(outputs.size());
    bool witness_reaches = false;
    for (int i = std::max(0, sum - static_cast<int>(right.size()));
         i <= std::min(sum, static_cast<int>(left.size())); ++i) {
      const cp::Lit from_left = reaches(left, i);
      const cp::Lit from_right = reaches(right, sum - i);
      engine.require({~from_left, ~from_right, output});
      witness_reaches = witness_reaches ||
                        (audit.witness_satisfies(from_left) && audit.witness_satisfies(from_right));
    }
    if (audit.has_witness()) audit.extend_witness(witness_reaches ? output : ~output);
  }
}

}  // namespace aula::search
