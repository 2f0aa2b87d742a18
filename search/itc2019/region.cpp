#include "search/itc2019/region.hpp"

#include <algorithm>
#include <cmath>

#include "search/local/frontier.hpp"

namespace aula::search::itc2019 {
namespace {

/// By the square root of what it pays, as much of a large cost is often unavoidable.
int draw_payer(const State& state, cp::Random& random) {
  std::vector<double> totals;
  double total = 0;
  for (int index = 0; index < state.blueprint().class_count(); ++index) {
    const Cost excess = state.price_here(index) - state.blueprint().domains[index].least_price();
    totals.push_back(total += std::sqrt(static_cast<double>(excess) + 0.01));
  }
  return static_cast<int>(std::ranges::lower_bound(totals, random.real() * total) - totals.begin());
}

/// Visits each class that is tied to this one, with a strength of at most 1 for each tie.
template <typename Visit>
void for_each_partner(const State& state, int index, Visit visit) {
  const Instance& instance = state.blueprint().instance;
  const auto attendance = [&](int of) {
    return static_cast<double>(state.sectioning().roster(of).size());
  };
  for (const Ties::Block& block : state.ties().blocks(index)) {
    for (std::uint64_t bits = block.sharing; bits != 0; bits &= bits - 1) {
      const int other = block.word * 64 + std::countr_zero(bits);
      visit(other,
            state.ties().shared(index, other) / std::max(attendance(index), attendance(other)));
    }
  }
  for (const Link& link : state.blueprint().domains[index].links)
    visit(link.other, 1 / std::sqrt(static_cast<double>(link.rule->classes.size())));
  const model::itc2019::Class& own = instance.classes[index];
  const model::itc2019::Subpart& rivals =
      instance.courses[own.course].configs[own.config][own.subpart];
  for (const int other : rivals) visit(other, 1 / std::sqrt(static_cast<double>(rivals.size())));
  if (const int room = state.place(index).room; room != kNone) {
    for (const State::Guest& guest : state.guests(room))
      visit(guest.index, 1 / static_cast<double>(state.guests(room).size()));
  }
}

}  // namespace

std::vector<int> grow_class_region(const State& state, int size, cp::Random& random) {
  if (state.blueprint().class_count() == 0) return {};
  Frontier frontier(state.blueprint().domains.size(), draw_payer(state, random));
  std::vector<int> region;
  while (std::ssize(region) < size) {
    const std::optional<int> index = frontier.take_next();
    if (!index) break;
    if (state.blueprint().domains[*index].open.size() > 1) region.push_back(*index);
    for_each_partner(state, *index, [&](int other, double strength) {
      if (!frontier.is_inside(other)) frontier.pull(other, 2 * random.real() * strength);
    });
  }
  return region;
}

}  // namespace aula::search::itc2019
