#include "search/lp/core_program.hpp"

namespace aula::search {

cp::Lit CoreProgram::column_of(cp::Lit lit) const {
  const std::uint32_t own = relaxation_.end_of_columns - relaxation_.first_column;
  return lit.var() < relaxation_.first_column ? lit : cp::Lit::from_code(lit.code() + 2 * own);
}

std::vector<cp::Term> CoreProgram::in_columns(std::vector<cp::Term> terms) const {
  for (cp::Term& term : terms) term.lit = column_of(term.lit);
  return terms;
}

std::vector<std::uint8_t> CoreProgram::flags_of(const std::function<bool(cp::Lit)>& holds) const {
  std::vector<std::uint8_t> flags(column_of(cp::Lit::from_code(codes_)).code());
  for (std::uint32_t code = 0; code < codes_; ++code) {
    const cp::Lit lit = cp::Lit::from_code(code);
    flags[column_of(lit).code()] = holds(lit) ? 1 : 0;
  }
  return flags;
}

void CoreProgram::begin(CoreSearch& cores, cp::Engine& engine) {
  if (!engine.simplify()) return;  // The cores are about to say so.
  for (const CoreSearch::Row& row : cores.take_rows())
    relaxation_.rows.add_at_most(in_columns(row.terms), row.most);
  codes_ = static_cast<std::uint32_t>(2 * engine.variable_count());
  root_ = flags_of([&](cp::Lit lit) { return engine.root().is_true(lit); });
  excluded_from_ = cores.excluded_from();
  cost_ = {cores.objective().offset, in_columns(cores.objective().terms)};
  auto next =
      std::make_unique<propagators::LinearProgram>(relaxation_.rows, cost_, cores.limit(), stop_);
  if (program_) next->solver().start_from(program_->solver().point());
  program_ = std::move(next);
  work_ += std::ssize(root_) + 5 * std::ssize(relaxation_.rows.rows());
  is_running_ = true;
}

void CoreProgram::verify_witness(const cp::Audit& audit, cp::Weight cost) const {
  if (!audit.has_witness() || !is_running_) return;
  const std::vector<std::uint8_t> flags =
      flags_of([&](cp::Lit lit) { return audit.witness_satisfies(lit); });
  const cp::Assignment witness(flags.data());
  // The witness says nothing of the relaxation's own columns, which the LP has to settle.
  propagators::LinearProgram fixed(relaxation_.rows, cost_, cost + 1, stop_);
  while (fixed.tighten(witness) && fixed.climbs()) {
  }
  if (fixed.bound() > cost) throw cp::Unsound("the LP overprices the known solution");
  for (const cp::LinearModel::Row& row : relaxation_.rows.rows()) {
    cp::Weight least = 0;
    for (const auto [lit, weight] : row.terms) {
      if (weight > 0 ? witness.is_true(lit) : !witness.is_false(lit)) least += weight;
    }
    if (least > row.high) throw cp::Unsound("a row of the LP excludes the known solution");
  }
}

void CoreProgram::improve() {
  is_running_ = program_->tighten(cp::Assignment(root_.data())) && program_->climbs();
  work_ += program_->solver().take_work();
}

}  // namespace aula::search
