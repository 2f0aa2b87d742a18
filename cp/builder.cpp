#include "cp/builder.hpp"

#include <algorithm>

namespace aula::cp {

Lit Builder::any_of(Lits inputs) {
  if (std::find(inputs.begin(), inputs.end(), kTrue) != inputs.end()) return kTrue;
  std::erase(inputs, kFalse);
  if (inputs.empty()) return kFalse;
  if (inputs.size() == 1 || (inputs.size() == 2 && inputs[0] == inputs[1])) return inputs.front();
  const Lit output = new_bool();
  for (const Lit input : inputs) implies(input, output);
  inputs.push_back(~output);
  add_clause(inputs);
  return output;
}

Lit Builder::all_of(Lits inputs) {
  return ~any_of(negated(std::move(inputs)));
}

Lits negated(Lits lits) {
  for (Lit& lit : lits) lit = ~lit;
  return lits;
}

}  // namespace aula::cp
