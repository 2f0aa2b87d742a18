#include "propagators/option_table.hpp"

#include <algorithm>
#include <bit>

namespace aula::propagators {
namespace {

constexpr int kMostSupportsInClause = 4;

class OptionTable final : public cp::Propagator {
 public:
  OptionTable(std::array<cp::Lits, 2> sides, OptionPairs bad, cp::Lit flag,
              std::vector<std::pair<int, int>> watched)
      : sides_(std::move(sides)), bad_(std::move(bad)), flag_(flag), watched_(std::move(watched)) {}

  [[nodiscard]] std::string_view name() const override { return "OptionTable"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const auto& [side, option] : watched_) wiring.watch(sides_.at(side)[option]);
    wiring.watch(~flag_);
    wiring.threshold = 2;  // An option needs either its partner or the flag's denial.
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    if (context.is_true(flag_)) return true;
    if (watch < watched_.size()) return filter(context, watched_[watch]);
    context.charge(std::ssize(watched_) / 4);
    return std::ranges::all_of(watched_, [&](std::pair<int, int> entry) {
      return !context.is_true(sides_.at(entry.first)[entry.second]) || filter(context, entry);
    });
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    for (int first = 0; first < std::ssize(sides_[0]) && partial.is_false(flag_); ++first) {
      for (std::size_t second = 0; second < sides_[1].size() && partial.is_true(sides_[0][first]);
           ++second) {
        if (partial.is_true(sides_[1][second]) && bad_.is_bad(0, first, second)) return true;
      }
    }
    return false;
  }

 private:
  bool filter(cp::Context& context, std::pair<int, int> entry) const {
    const cp::Lit taken = sides_[entry.first][entry.second];
    const cp::Lit* others = sides_[1 - entry.first].data();
    const bool is_forbidden = context.is_false(flag_);
    for (std::uint64_t word : bad_.row(entry.first, entry.second)) {
      for (; word != 0; word &= word - 1) {
        const cp::Lit other = others[std::countr_zero(word)];
        if (is_forbidden && !context.infer(~other, {taken, ~flag_})) return false;
        if (context.is_true(other)) return context.infer(flag_, {taken, other});
      }
      others += 64;
    }
    return true;
  }

  std::array<cp::Lits, 2> sides_;
  OptionPairs bad_;
  cp::Lit flag_;
  std::vector<std::pair<int, int>> watched_;  // Side and option.
};

}  // namespace

void post_option_table(cp::Builder& builder, cp::Lits first, cp::Lits second, OptionPairs bad,
                       cp::Lit flag) {
  if (bad.none() || flag == cp::kTrue) return;
  std::array<cp::Lits, 2> sides{std::move(first), std::move(second)};
  std::vector<std::pair<int, int>> watched;
  for (int side = 0; side < 2; ++side) {
    const cp::Lits& others = sides.at(1 - side);
    for (int option = 0; option < std::ssize(sides.at(side)); ++option) {
      int bad_count = 0;
      for (const std::uint64_t word : bad.row(side, option)) bad_count += std::popcount(word);
      if (bad_count == 0) continue;
      watched.emplace_back(side, option);
      // With few partners left, losing them all should rule the option out too.
      if (std::ssize(others) - bad_count > std::min(kMostSupportsInClause, bad_count)) continue;
      cp::Lits clause{~sides.at(side)[option], flag};
      for (std::size_t other = 0; other < others.size(); ++other) {
        if (!bad.is_bad(side, option, other)) clause.push_back(others[other]);
      }
      builder.add_clause(clause);
    }
  }
  // Against a single option, those clauses say it all.
  if (sides[0].size() == 1 || sides[1].size() == 1) return;
  builder.add_propagator(
      std::make_shared<OptionTable>(std::move(sides), std::move(bad), flag, std::move(watched)));
}

}  // namespace aula::propagators
