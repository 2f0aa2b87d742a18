#include "cp/counter.hpp"

#include <algorithm>

namespace aula::cp {
namespace {

Lit reaches(const Lits& outputs, std::size_t count) {
  if (count == 0) return kTrue;
  return count <= outputs.size() ? outputs[count - 1] : kFalse;
}

Lits count_up_to(Builder& builder, std::span<const Lit> inputs, std::size_t ceiling) {
  if (inputs.size() <= 1) return {inputs.begin(), inputs.end()};
  const Lits left = count_up_to(builder, inputs.first(inputs.size() / 2), ceiling);
  const Lits right = count_up_to(builder, inputs.subspan(inputs.size() / 2), ceiling);
  Lits sum(std::min(inputs.size(), ceiling));
  for (Lit& output : sum) output = builder.new_bool();
  for (std::size_t i = 0; i <= left.size(); ++i) {
    for (std::size_t j = 0; j <= right.size() && i + j <= sum.size(); ++j) {
      builder.require({~reaches(left, i), ~reaches(right, j), reaches(sum, i + j)});
      if (i + j == sum.size()) continue;
      builder.require({reaches(left, i + 1), reaches(right, j + 1), ~sum[i + j]});
    }
  }
  return sum;
}

}  // namespace

Counter::Counter(Builder& builder, const Lits& inputs, int ceiling) {
  Lits open;
  for (const Lit input : inputs) {
    if (input == kTrue) ++certain_;
    if (!input.is_constant()) open.push_back(input);
  }
  if (ceiling > certain_) outputs_ = count_up_to(builder, open, ceiling - certain_);
}

Lit Counter::at_least(int count) const {
  return reaches(outputs_, std::max(0, count - certain_));
}

void require_count(Builder& builder, const Lits& lits, int low, int high, Lit condition) {
  const bool bounded_above = high < std::ssize(lits);
  const Counter counter(builder, lits, std::max(low, bounded_above ? high + 1 : 0));
  builder.implies(condition, counter.at_least(low));
  if (bounded_above) builder.implies(condition, counter.at_most(high));
}

}  // namespace aula::cp
