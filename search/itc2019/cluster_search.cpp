#include "search/itc2019/cluster_search.hpp"

#include <algorithm>
#include <numeric>

namespace aula::search::itc2019 {
namespace {

constexpr int kEntriesPerWork = 8;

}  // namespace

ClusterSearch::ClusterSearch(const Blueprint& blueprint, const std::vector<int>& classes)
    : classes_(classes) {
  for (const int index : classes) {
    const std::vector<Domain::When>& times = blueprint.domains[index].times;
    std::vector<Cost>& prices = members_.emplace_back().prices;
    for (const Domain::When& when : times) prices.push_back(when.price - times.front().price);
  }
}

void ClusterSearch::add(const PairCosts& costs, const PairCosts::Pair& pair, Cost least) {
  const auto position = [&](int index) {
    return static_cast<int>(std::ranges::lower_bound(classes_, index) - classes_.begin());
  };
  Member& first = members_[position(pair.first)];
  Member& second = members_[position(pair.second)];
  const auto rows = static_cast<int>(first.prices.size());
  const auto columns = static_cast<int>(second.prices.size());
  Table forth{position(pair.second), std::vector<Cost>(rows * columns)};
  Table back{position(pair.first), forth.entries};
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Cost entry = costs.at(pair, row, column);
      forth.entries[row * columns + column] = back.entries[column * rows + row] =
          entry == PairCosts::kForbidden ? entry : entry - least;
    }
  }
  work_ += rows * columns;
  first.tables.push_back(std::move(forth));
  second.tables.push_back(std::move(back));
}

void ClusterSearch::book(const Member& member, int sign) {
  for (const Table& table : member.tables) {
    Member& other = members_[table.other];
    if (other.time != kNone) continue;
    const Cost* const row = &table.entries[member.time * other.prices.size()];
    for (std::size_t at = 0; at < other.prices.size(); ++at) other.prices[at] += sign * row[at];
    work_ += 1 + std::ssize(other.prices) / kEntriesPerWork;
  }
}

void ClusterSearch::descend(Cost paid) {  // NOLINT(*-no-recursion)
  Cost bound = paid;
  for (const Member& member : members_) {
    if (member.time != kNone) continue;
    bound += std::ranges::min(member.prices);
    work_ += 1 + std::ssize(member.prices) / kEntriesPerWork;
    if (bound >= best_.extra) return;
  }
  Member* next = nullptr;
  std::ptrdiff_t fewest = 0;
  for (Member& member : members_) {
    if (member.time != kNone) continue;
    const Cost dearest = best_.extra - bound + std::ranges::min(member.prices);
    const auto left =
        std::ranges::count_if(member.prices, [&](Cost price) { return price < dearest; });
    work_ += 1 + std::ssize(member.prices) / kEntriesPerWork;
    if (next == nullptr || left * std::ssize(next->tables) < fewest * std::ssize(member.tables))
      std::tie(next, fewest) = std::pair(&member, left);
  }
  if (next == nullptr) {
    best_ = {paid, std::vector<int>(members_.size())};
    std::ranges::transform(members_, best_.times.begin(), &Member::time);
    return;
  }
  std::vector<int> order(next->prices.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int time) { return next->prices[time]; });
  work_ += std::ssize(order);
  for (const int time : order) {
    const Cost price = next->prices[time];
    if (bound + price - next->prices[order.front()] >= best_.extra || best_.extra <= at_least_ ||
        work_ > most_)
      break;
    next->time = time;
    book(*next, 1);
    descend(paid + price);
    book(*next, -1);
  }
  next->time = kNone;
}

std::optional<ClusterSearch::Answer> ClusterSearch::solve(Cost at_least, Work most) {
  at_least_ = at_least;
  most_ = most;
  descend(0);
  if (work_ > most && best_.extra > at_least) return std::nullopt;
  return best_;
}

}  // namespace aula::search::itc2019
