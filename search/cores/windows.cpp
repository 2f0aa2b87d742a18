#include "search/cores/windows.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "search/local/frontier.hpp"

namespace aula::search {

Windows::Windows(const Parameters& parameters, cp::Sites sites, std::uint64_t seed)
    : parameters_(parameters),
      choices_(std::move(sites.choices)),
      ties_of_(choices_.size()),
      random_(seed),
      is_inside_(choices_.size()) {
  for (const std::vector<int>& tie : sites.ties) add_tie(tie);
}

void Windows::add_tie(const std::vector<int>& sites) {
  if (sites.size() < 2 || (!ties_.empty() && ties_.back() == sites)) return;
  for (const int site : sites) ties_of_[site].push_back(static_cast<int>(ties_.size()));
  ties_.push_back(sites);
}

bool Windows::holds(std::span<const int> sites) const {
  return std::ranges::all_of(sites, [&](int site) { return is_inside_[site]; });
}

cp::Lits Windows::choices(std::span<const int> sites) const {
  cp::Lits lits;
  for (const int site : sites)
    lits.insert(lits.end(), choices_[site].begin(), choices_[site].end());
  return lits;
}

cp::Lits Windows::all_choices() const {
  cp::Lits lits;
  for (const cp::Lits& own : choices_) lits.insert(lits.end(), own.begin(), own.end());
  return lits;
}

void Windows::begin_round() {
  patience_ = std::clamp<double>(patience_ * parameters_.window_patience_growth,
                                 parameters_.window_conflicts, 1e12);
  size_ = std::max<double>(parameters_.window_sites, easy_size_ / parameters_.window_growth);
  begin_pass();
}

void Windows::begin_pass() {
  close();
  cores_ = stuck_ = 0;
  surplus_ = 0;
  seeds_.clear();
  const auto count = static_cast<int>(choices_.size());
  if (size_ > parameters_.window_widest * count) return;
  is_covered_.assign(count, false);
  for (int site = 0; site < count; ++site) seeds_.push_back(site);
  random_.shuffle(seeds_);
  open_next();
}

bool Windows::advance(std::int64_t conflicts) {
  close();
  const bool is_stuck = conflicts > patience();
  surplus_ += conflicts - 1;
  stuck_ += is_stuck ? 1 : 0;
  if (stuck_ > parameters_.windows_stuck + cores_) return true;
  if (open_next()) return false;
  if (stuck_ == 0) easy_size_ = std::max(easy_size_, size_);
  // Windows that meet hardly a conflict cost as much to settle, and are far too small.
  size_ = std::max(size_ + 1, size_ * std::pow(parameters_.window_growth, surplus_ < 0 ? 3 : 1));
  begin_pass();
  return true;
}

bool Windows::open_next() {
  while (!seeds_.empty() && is_covered_[seeds_.back()]) seeds_.pop_back();
  if (seeds_.empty()) return false;
  grow_from(seeds_.back());
  const double middle = static_cast<double>(window_.size()) / parameters_.window_overlap;
  for (int at = 0; at < middle; ++at) is_covered_[window_[at]] = true;
  return true;
}

/// By the site that comes nearest to completing the most ties.
void Windows::grow_from(int seed) {
  std::unordered_map<int, int> inside_of_tie;
  Frontier frontier(choices_.size(), seed);
  while (static_cast<double>(window_.size()) < size_) {
    const std::optional<int> site = frontier.take_next();
    if (!site) break;
    is_inside_[*site] = true;
    window_.push_back(*site);
    for (const int tie : ties_of_[*site]) {
      const auto members = static_cast<double>(ties_[tie].size());
      if (members > 2 * size_ && !frontier.is_empty()) continue;
      const double missing = members - ++inside_of_tie[tie];
      for (const int other : ties_[tie]) {
        if (!is_inside_[other]) frontier.pull(other, (0.5 + random_.real()) / (missing * missing));
      }
    }
  }
}

void Windows::close() {
  for (const int site : window_) is_inside_[site] = false;
  window_.clear();
}

}  // namespace aula::search
