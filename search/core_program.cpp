#include "search/core_program.hpp"

namespace aula::search {

cp::Lit CoreProgram::column_of(cp::Lit lit) const {
  const std::uint32_t own = relaxation_.end_of_columns - relaxation_.first_column;
  return lit.var() < relaxation_.first_column ? lit : cp::Lit::from_code(lit.code() + 2 * own);
}

std::vector<cp::Term> CoreProgram::in_columns(std::vector<cp::Term> terms) const {
  for (cp::Term& term : terms) term.lit = column_of(term.lit);
  return terms;
}

void CoreProgram::begin(CoreSearch& cores, cp::Engine& engine) {
  if (!engine.simplify()) return;  // The cores are about to say so.
  for (const CoreSearch::Row& row : cores.take_rows())
    relaxation_.rows.add_at_most(in_columns(row.terms), row.most);
  const auto codes = static_cast<std::uint32_t>(2 * engine.variable_count());
  root_.assign(column_of(cp::Lit::from_code(codes)).code(), 0);
  for (std::uint32_t code = 0; code < codes; ++code) {
    const cp::Lit lit = cp::Lit::from_code(code);
    root_[column_of(lit).code()] = engine.root().is_true(lit) ? 1 : 0;
  }
  const cp::Objective cost{cores.objective().offset, in_columns(cores.objective().terms)};
  auto next =
      std::make_unique<propagators::LinearProgram>(relaxation_.rows, cost, cores.limit(), stop_);
  if (program_) next->solver().start_from(program_->solver());
  program_ = std::move(next);
  work_ += std::ssize(root_) + 5 * std::ssize(relaxation_.rows.rows());
  is_running_ = true;
}

void CoreProgram::improve() {
  is_running_ = program_->tighten(cp::Assignment(root_.data())) && program_->climbs();
  work_ += program_->solver().take_work();
}

}  // namespace aula::search
