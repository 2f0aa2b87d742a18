#include "search/itc2019/clusters.hpp"

#include <algorithm>
#include <set>

#include "search/itc2019/cluster_search.hpp"

namespace aula::search::itc2019 {
namespace {

/// What one attempt to join two clusters may take: about a tenth of a second.
constexpr Work kWorkToJoin = 3'000'000;
/// It ends after so much without raising the job's bound, which another worker may hold far higher.
constexpr Work kIdleWork = 10 * kWorkToJoin;
constexpr double kShare = 0.5;

class ClusterBound final : public Worker {
 public:
  explicit ClusterBound(Job& job) : job_(job) {}

  [[nodiscard]] std::string name() const override { return "clusters"; }
  [[nodiscard]] double share() const override {
    return is_done_ || !job_.improvable() ? 0 : kShare;
  }
  [[nodiscard]] std::string why_idle() const override {
    return is_done_ ? "joining clusters no longer raises the bound" : job_.why_not_improvable();
  }

  Work step(Work quota) override {
    const Work before = work_;
    if (!costs_) begin();
    while (work_ < before + quota && !is_done_ && job_.open()) {
      if (least_.size() < costs_->pairs().size()) {
        add_least();
      } else {
        join_next();
      }
    }
    if (bound_ > job_.board.bound()) work_at_last_gain_ = work_;
    job_.raise_bound(bound_);
    return work_ - before;
  }

 private:
  struct Cluster {
    std::vector<int> classes;  ///< Ascending; empty once it has joined another.
    Cost extra = 0;
  };

  void begin() {
    const Blueprint& blueprint = job_.blueprint;
    costs_.emplace(blueprint);
    bound_ = blueprint.least_cost();
    pairs_of_.resize(blueprint.class_count());
    times_.resize(blueprint.class_count());
    for (int index = 0; index < blueprint.class_count(); ++index) {
      clusters_.push_back({{index}});
      cluster_of_.push_back(index);
      work_ += 5 * std::ssize(blueprint.domains[index].links);
    }
    work_ += job_.work_to_submit() + 20 * std::ssize(costs_->pairs());
  }

  void raise_by(Cost more) {
    if (more >= PairCosts::kForbidden)
      throw cp::Unsound("the classes' times exclude a valid timetable");
    bound_ += more;
  }

  void add_least() {
    const auto at = static_cast<int>(least_.size());
    const PairCosts::Pair& pair = costs_->pairs()[at];
    least_.push_back(costs_->least(pair, work_));
    raise_by(least_.back() + costs_->least_for_rooms(pair, work_));
    pairs_of_[pair.first].push_back(at);
    pairs_of_[pair.second].push_back(at);
    queue(at);
  }

  /// What the pair pays above its least at the clusters' present times. A forbidden pair may be
  /// cheap to part, so it counts as little.
  [[nodiscard]] Cost strain_of(int at) const {
    const PairCosts::Pair& pair = costs_->pairs()[at];
    if (cluster_of_[pair.first] == cluster_of_[pair.second]) return 0;
    const Cost entry = costs_->at(pair, times_[pair.first], times_[pair.second]);
    return entry == PairCosts::kForbidden ? 1 : entry - least_[at];
  }

  void queue(int at) {
    work_ += 10;
    if (const Cost strain = strain_of(at); strain > 0) strained_.emplace(-strain, at);
  }

  void join_next() {
    is_done_ = strained_.empty() || work_ - work_at_last_gain_ > kIdleWork;
    if (is_done_) return;
    const auto [strain, at] = strained_.extract(strained_.begin()).value();
    work_ += 10;
    const PairCosts::Pair& pair = costs_->pairs()[at];
    const int a = std::min(cluster_of_[pair.first], cluster_of_[pair.second]);
    const int b = std::max(cluster_of_[pair.first], cluster_of_[pair.second]);
    if (strain_of(at) == -strain && tried_.emplace(a, b).second) join(a, b);
  }

  void join(int a, int b) {
    Cluster both{{}, clusters_[a].extra + clusters_[b].extra};
    std::ranges::merge(clusters_[a].classes, clusters_[b].classes,
                       std::back_inserter(both.classes));
    const std::optional<ClusterSearch::Answer> answer = solve(both);
    if (!answer) return;
    raise_by(answer->extra == PairCosts::kForbidden ? answer->extra : answer->extra - both.extra);
    both.extra = answer->extra;
    for (std::size_t at = 0; at < both.classes.size(); ++at) {
      cluster_of_[both.classes[at]] = a;
      times_[both.classes[at]] = answer->times[at];
    }
    for (const int index : both.classes) {
      for (const int at : pairs_of_[index]) queue(at);
    }
    clusters_[a] = std::move(both);
    clusters_[b] = {};
  }

  std::optional<ClusterSearch::Answer> solve(const Cluster& cluster) {
    if (std::ssize(cluster.classes) > kLargestCluster) return std::nullopt;
    std::vector<int> inner;
    Work entries = 0;
    for (const int index : cluster.classes) {
      work_ += std::ssize(pairs_of_[index]);
      for (const int at : pairs_of_[index]) {
        const PairCosts::Pair& pair = costs_->pairs()[at];
        if (pair.first != index || !std::ranges::binary_search(cluster.classes, pair.second))
          continue;
        inner.push_back(at);
        entries += Work{job_.blueprint.domains[index].time_count()} *
                   job_.blueprint.domains[pair.second].time_count();
      }
    }
    if (entries > kWorkToJoin / 2) return std::nullopt;
    ClusterSearch search(job_.blueprint, cluster.classes);
    for (const int at : inner) search.add(*costs_, costs_->pairs()[at], least_[at]);
    std::optional<ClusterSearch::Answer> answer = search.solve(cluster.extra, kWorkToJoin);
    work_ += search.work();
    return answer;
  }

  Job& job_;
  std::optional<PairCosts> costs_;
  std::vector<Cost> least_;  // By pair, as far as they are done.
  std::vector<Cluster> clusters_;
  // By class.
  std::vector<std::vector<int>> pairs_of_;
  std::vector<int> cluster_of_;
  std::vector<int> times_;

  std::set<std::pair<Cost, int>> strained_;  // The most first; some may be out of date.
  std::set<std::pair<int, int>> tried_;
  Cost bound_ = 0;
  Work work_ = 0;
  Work work_at_last_gain_ = 0;
  bool is_done_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_cluster_bound(Job& job) {
  return std::make_unique<ClusterBound>(job);
}

}  // namespace aula::search::itc2019
