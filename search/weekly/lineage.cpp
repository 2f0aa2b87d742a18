#include "search/weekly/lineage.hpp"

#include <algorithm>
#include <utility>

namespace aula::search::weekly {

void Lineage::follow_board() {
  if (board_.cost() >= best_cost_) return;
  head_.entry = board_.best();
  best_cost_ = head_.entry->cost;
  improved_at_ = job_.budget.spent();
}

Lineage::Head Lineage::head() {
  const std::lock_guard lock(mutex_);
  follow_board();
  return head_;
}

void Lineage::offer(int line, const model::Schedule& schedule, Cost cost) {
  const std::lock_guard lock(mutex_);
  follow_board();
  if (line != head_.line || cost >= head_.entry->cost) return;
  head_.entry = std::make_shared<const Timetables::Entry>(Timetables::Entry{schedule, cost});
  improved_at_ = job_.budget.spent();
}

bool Lineage::has_stalled() {
  const std::lock_guard lock(mutex_);
  follow_board();
  const Parameters& parameters = job_.parameters;
  return job_.budget.spent() - improved_at_ >
         parameters.line_patience + parameters.line_patience_growth * (improved_at_ - began_at_);
}

bool Lineage::end_line() {
  const std::lock_guard lock(mutex_);
  follow_board();
  ends_.push_back(head_.entry);
  if (std::ssize(ends_) > job_.parameters.line_ends) ends_.erase(ends_.begin());
  ++ended_count_;
  const double took = improved_at_ - began_at_;
  if (head_.entry->cost > board_.cost()) head_ = {board_.best(), head_.line + 1};
  improved_at_ = job_.budget.spent();
  return job_.budget.left() > took / 2;
}

void Lineage::begin_line(model::Schedule schedule, Cost cost) {
  const std::lock_guard lock(mutex_);
  follow_board();
  if (cost < best_cost_) return;
  head_ = {std::make_shared<const Timetables::Entry>(Timetables::Entry{std::move(schedule), cost}),
           head_.line + 1};
  began_at_ = improved_at_ = job_.budget.spent();
}

std::vector<std::shared_ptr<const Lineage::Timetables::Entry>> Lineage::ends() {
  const std::lock_guard lock(mutex_);
  return ends_;
}

}  // namespace aula::search::weekly
