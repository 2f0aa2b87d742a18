#include "propagators/packing.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace aula::propagators {
namespace {

constexpr int kEvenWeight = 4;
constexpr int kMostSweeps = 60;
constexpr int kLongestRest = 256;
constexpr int kNoWeight = std::numeric_limits<int>::max() / 2;

class PackingCheck final : public cp::Propagator {
 public:
  explicit PackingCheck(Packing packing)
      : packing_(std::move(packing)), held_(packing_.items.size()), least_(held_.size()) {}

  [[nodiscard]] std::string_view name() const override { return "Packing"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const std::vector<Packing::Option>& item : packing_.items) {
      for (const Packing::Option& option : item) wiring.watch(~option.lit);
    }
    for (const Packing::Excuse& excuse : packing_.excuses) wiring.watch(~excuse.lit);
    wiring.deferred = true;
    return wiring;
  }

  bool propagate(cp::Context& context, std::uint32_t /*watch*/) const override {
    if (rest_left_ > 0) {
      --rest_left_;
      return true;
    }
    choose_members(context);
    context.charge(std::ssize(members_) + std::ssize(packing_.excuses) / 2);
    const auto is_lost = [&](int item) { return context.is_false(held(item).lit); };
    if (!count_loads() && std::ranges::none_of(members_, is_lost)) return true;
    if (!list_candidates(context)) return true;
    for (int round = 0; round < kMostSweeps; ++round) {
      context.charge(std::ssize(candidates_));
      if (const int excess = sweep(); excess > 0) {
        rest_ = 0;
        return context.infer(cp::kFalse, reason(excess - 1));
      }
      if (!reweigh()) {
        rest_ /= 2;
        return true;
      }
    }
    // Neither a packing nor a proof, and the next few calls would fare no better.
    rest_left_ = rest_ = std::min(kLongestRest, 2 * rest_ + 1);
    return true;
  }

  /// Takes the last weights and members as a claimed proof, and does the sums afresh.
  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    std::vector<bool> counts(packing_.items.size());
    for (const int item : members_) counts[item] = true;
    for (const auto& [first, second, lit] : packing_.excuses) {
      if (counts[first] && counts[second] && !partial.is_false(lit)) return false;
    }
    cp::Weight room = 0;
    for (const int weight : weights_) room += std::abs(weight);
    for (const int item : members_) {
      cp::Weight lightest = kNoWeight;
      for (const auto& [lit, points] : packing_.items[item]) {
        cp::Weight sum = 0;
        for (const int point : points) sum += weights_[point];
        if (!partial.is_false(lit)) lightest = std::min(lightest, sum);
      }
      room -= lightest;
    }
    return room < 0;
  }

 private:
  [[nodiscard]] const Packing::Option& held(int item) const {
    return packing_.items[item][held_[item]];
  }

  /// Leaves out items until no two of the rest can be excused.
  void choose_members(const cp::Assignment& now) const {
    open_excuses_.assign(packing_.items.size(), 0);
    for (const auto& [first, second, lit] : packing_.excuses) {
      if (now.is_false(lit)) continue;
      ++open_excuses_[first];
      ++open_excuses_[second];
    }
    constexpr int kLeftOut = -1;
    // Either of two equals may be the one that the proof needs, so they take turns.
    prefers_first_ = !prefers_first_;
    for (const auto& [first, second, lit] : packing_.excuses) {
      int& a = open_excuses_[first];
      int& b = open_excuses_[second];
      if (a <= 0 || b <= 0 || now.is_false(lit)) continue;
      (a > b || (a == b && !prefers_first_) ? a : b) = kLeftOut;
    }
    members_.clear();
    for (int item = 0; item < std::ssize(packing_.items); ++item) {
      if (open_excuses_[item] != kLeftOut) members_.push_back(item);
    }
  }

  /// Returns whether two held options share a point.
  bool count_loads() const {
    loads_.assign(packing_.point_count, 0);
    int heaviest = 0;
    for (const int item : members_) {
      for (const int point : held(item).points) heaviest = std::max(heaviest, ++loads_[point]);
    }
    return heaviest > 1;
  }

  /// Also weighs all points within reach alike, which is the plain count. False if an item has no
  /// option left.
  bool list_candidates(cp::Context& context) const {
    weights_.assign(packing_.point_count, 0);
    candidates_.clear();
    candidate_ends_.clear();
    for (const int item : members_) {
      const std::vector<Packing::Option>& options = packing_.items[item];
      const std::size_t first = candidates_.size();
      for (int at = 0; at < std::ssize(options); ++at) {
        if (context.is_false(options[at].lit)) continue;
        if (options[at].points.empty()) {  // The item need not compete at all.
          candidates_.resize(first);
          candidates_.push_back(at);
          break;
        }
        candidates_.push_back(at);
      }
      context.charge(std::ssize(options) / 2);
      if (candidates_.size() == first) return false;
      candidate_ends_.push_back(candidates_.size());
      for (std::size_t at = first; at < candidates_.size(); ++at) {
        for (const int point : options[candidates_[at]].points) weights_[point] = kEvenWeight;
      }
    }
    return true;
  }

  /// Moves each member to where it is least in the way. Returns by how much their lightest options
  /// outweigh the points.
  int sweep() const {
    int excess = -std::reduce(weights_.begin(), weights_.end());
    std::size_t next = 0;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      const int item = members_[member];
      for (const int point : held(item).points) --loads_[point];
      least_[item] = kNoWeight;
      int best_score = kNoWeight;
      for (; next < candidate_ends_[member]; ++next) {
        int weight = 0;
        int crowding = 0;
        for (const int point : packing_.items[item][candidates_[next]].points) {
          weight += weights_[point];
          crowding += loads_[point];
        }
        least_[item] = std::min(least_[item], weight);
        if (const int score = weight + crowding; score < best_score) {
          best_score = score;
          held_[item] = candidates_[next];
        }
      }
      for (const int point : held(item).points) ++loads_[point];
      excess += least_[item];
    }
    return excess;
  }

  /// A subgradient step: shared points gain weight and idle ones lose it. False if none is shared.
  bool reweigh() const {
    bool is_shared = false;
    for (int point = 0; point < packing_.point_count; ++point) {
      weights_[point] = std::max(0, weights_[point] + loads_[point] - 1);
      is_shared = is_shared || loads_[point] > 1;
    }
    return is_shared;
  }

  /// The lighter options are gone, and the members may not overlap. Members that weigh no more than
  /// what the proof has to spare are let off.
  cp::Lits reason(int spare) const {
    std::erase_if(members_, [&](int item) {
      const bool is_needless = least_[item] <= spare;
      if (is_needless) spare -= least_[item];
      return is_needless;
    });
    cp::Lits because;
    for (const int item : members_) {
      for (const auto& [lit, points] : packing_.items[item]) {
        int weight = 0;
        for (const int point : points) weight += weights_[point];
        if (weight < least_[item]) because.push_back(~lit);
      }
    }
    for (const auto& [first, second, lit] : packing_.excuses) {
      if (std::ranges::binary_search(members_, first) &&
          std::ranges::binary_search(members_, second))
        because.push_back(~lit);
    }
    return because;
  }

  Packing packing_;
  mutable std::vector<int> held_;   // By item: its option in the last packing, or attempt at one.
  mutable std::vector<int> least_;  // By item: the weight of its lightest candidate.
  mutable std::vector<int> members_;
  mutable std::vector<int> open_excuses_;
  mutable std::vector<int> candidates_;
  mutable std::vector<std::size_t> candidate_ends_;  // By member.
  mutable std::vector<int> weights_;
  mutable std::vector<int> loads_;
  mutable bool prefers_first_ = false;
  mutable int rest_ = 0;
  mutable int rest_left_ = 0;
};

}  // namespace

void post_packing(cp::Builder& builder, Packing packing) {
  std::erase_if(packing.excuses, [](const auto& excuse) { return excuse.lit == cp::kFalse; });
  builder.add_propagator(std::make_shared<PackingCheck>(std::move(packing)));
}

}  // namespace aula::propagators
