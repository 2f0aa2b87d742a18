#include "search/portfolio/exchange.hpp"

#include <algorithm>

namespace aula::search {

Exchange::Member::Member(Exchange& exchange, const cp::Engine& engine)
    : exchange_(exchange), channel_(engine.fingerprint()) {
  // From an engine's first variable of its own on, the numbers may differ.
  while (shared_variables_ < engine.variable_count() &&
         !engine.is_internal(cp::Lit::positive(shared_variables_)))
    ++shared_variables_;
  const std::lock_guard lock(exchange_.mutex_);
  id_ = exchange_.members_++;
}

void Exchange::Member::send(std::span<const cp::Lit> clause) {
  if (std::ranges::any_of(clause, [&](cp::Lit lit) { return lit.var() >= shared_variables_; }))
    return;
  const std::lock_guard lock(exchange_.mutex_);
  exchange_.channels_[channel_].push_back({id_, {clause.begin(), clause.end()}});
}

std::vector<cp::Lits> Exchange::Member::receive() {
  const std::lock_guard lock(exchange_.mutex_);
  const std::vector<Message>& messages = exchange_.channels_[channel_];
  std::vector<cp::Lits> clauses;
  for (; read_ < messages.size(); ++read_) {
    if (messages[read_].sender != id_) clauses.push_back(messages[read_].clause);
  }
  exchange_.delivered_ += clauses.size();
  return clauses;
}

}  // namespace aula::search
