#include "cp/audit.hpp"

#include <algorithm>
#include <string>

namespace aula::cp {

void Audit::verify_reason(const Propagator& propagator, const Assignment& now,
                          std::size_t lit_count, Lit inferred, std::span<const Lit> because) {
  const auto fault = [&](const char* what) {
    return Unsound("propagator " + std::string(propagator.name()) + " gave a reason " + what);
  };
  if (!std::all_of(because.begin(), because.end(), [&](Lit lit) { return now.is_true(lit); })) {
    throw fault("with a literal that was not true");
  }
  scratch_.resize(lit_count);
  const auto mark = [&](std::uint8_t flag) {
    for (const Lit lit : because) scratch_[lit.code()] = flag;
    scratch_[(~inferred).code()] = flag;
    scratch_[kTrue.code()] = flag;
  };
  mark(1);
  const bool entails = propagator.refutes(Assignment(scratch_.data()));
  mark(0);
  if (!entails) throw fault("that does not entail its inference");
}

void Audit::transcribe_reason(Lit inferred, std::span<const Lit> because) const {
  if (!transcript_) return;
  Lits clause{inferred};
  for (const Lit cause : because) clause.push_back(~cause);
  transcript_(clause);
}

bool Audit::witness_satisfies(Lit lit) const {
  return lit.code() < witness_.size() && witness_[lit.code()] != 0;
}

void Audit::extend_witness(Lit true_lit) {
  witness_.resize(std::max<std::size_t>(witness_.size(), 2 * std::size_t{true_lit.var() + 1}));
  witness_[true_lit.code()] = 1;
  witness_[(~true_lit).code()] = 0;
}

bool Audit::witness_falsifies(std::span<const Lit> clause) const {
  return std::ranges::all_of(clause, [&](Lit lit) { return witness_satisfies(~lit); });
}

void Audit::define_as_none_of(Lit defined, std::span<const Lit> lits) {
  if (!has_witness()) return;
  const bool is_true = witness_falsifies(lits);
  const bool is_false = std::ranges::any_of(lits, [&](Lit lit) { return witness_satisfies(lit); });
  extend_witness(is_true ? defined : ~defined);
  if (!is_true && !is_false) witness_[(~defined).code()] = 0;
}

void Audit::verify_keeps_witness(std::span<const Lit> clause, std::string_view what) const {
  if (has_witness() && witness_falsifies(clause))
    throw Unsound(std::string(what) + " excludes the known solution");
}

}  // namespace aula::cp
