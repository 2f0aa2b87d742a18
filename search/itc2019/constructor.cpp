#include "search/itc2019/constructor.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "search/itc2019/first_sectioning.hpp"
#include "search/itc2019/state.hpp"

namespace aula::search::itc2019 {
namespace {

class Constructor final : public Worker {
 public:
  Constructor(Job& job, std::uint64_t seed)
      : job_(job), domains_(job.blueprint.domains), random_(seed) {}

  [[nodiscard]] std::string name() const override { return "constructor"; }
  [[nodiscard]] std::string why_idle() const override {
    return job_.board.has_solution() ? "there is a timetable" : "";
  }
  [[nodiscard]] double share() const override {
    // It cannot prove infeasibility, so it gives way to the prover in time.
    const bool wanted = job_.open() && !job_.board.has_solution();
    return wanted ? 1 + job_.parameters.itc_constructor_share /
                            (1 + static_cast<double>(work_) / kWorkPerUnit)
                  : 0;
  }

  [[nodiscard]] std::int64_t moves() const override { return placings_; }

  Work step(Work quota) override {
    const Work before = work_;
    if (!state_ && !set_up()) return quota;
    while (!waiting_.empty() && work_ - before < quota) {
      if (!is_first_pass()) std::swap(waiting_.back(), waiting_[random_.below(waiting_.size())]);
      const int next = waiting_.back();
      waiting_.pop_back();
      place(next);
      mend_sets();
      state_->commit();
      work_ += state_->take_work();
    }
    if (waiting_.empty()) {
      const Sectioning& students = state_->sectioning();
      work_ += job_.submit(job_.solution_of(state_->spots(), students.attendance(students.seats())),
                           state_->cost())
                   .work;
      state_.reset();
    }
    return work_ - before;
  }

 private:
  static constexpr std::size_t kAnyBlockers = 1'000'000;

  [[nodiscard]] bool is_first_pass() const { return placings_ < std::ssize(domains_); }

  bool set_up() {
    const FirstSectioning first = section_greedily(job_, std::exchange(has_tried_, true), random_);
    if (first.is_impossible) job_.raise_bound(kInfinite);
    if (!first.attended) return false;
    state_ = std::make_unique<State>(job_);
    state_->load_students(*first.attended);
    waiting_.resize(domains_.size());
    std::iota(waiting_.begin(), waiting_.end(), 0);
    random_.shuffle(waiting_);
    std::ranges::stable_sort(waiting_, std::greater(),
                             [&](int index) { return domains_[index].open.size(); });
    evicted_.assign(domains_.size(), 0);
    return true;
  }

  [[nodiscard]] std::uint64_t key(int index, int time, int other) const {
    return (std::uint64_t{1} * time * domains_.size() + index) * domains_.size() + other;
  }

  [[nodiscard]] double harm(int index, int time, std::span<const int> blockers) const {
    double sum = 0;
    for (const int other : blockers) {
      const auto weight = evictions_.find(key(index, time, other));
      sum += 1 + job_.parameters.itc_eviction_weight * evicted_[other] +
             (weight == evictions_.end() ? 0 : weight->second);
    }
    return sum;
  }

  void place(int index) {
    const Domain& domain = domains_[index];
    std::pair<double, Cost> least(1e300, 0);
    Spot best;
    const int offset = random_.below(domain.times.size());
    for (int step = 0; step < domain.time_count(); ++step) {
      const int time = (offset + step) % domain.time_count();
      const auto most = static_cast<std::size_t>(std::min<double>(least.first, kAnyBlockers));
      if (!state_->probe_time(probe_, index, time, State::kBarred, most)) continue;
      double in_time = harm(index, time, probe_.blockers);
      if (in_time > least.first) continue;
      if (state_->set_change(index, time) == State::kBarred)
        in_time += 1 + harm(index, time, {&index, 1});
      for (int room = 0; room < domain.room_count() && in_time <= least.first; ++room) {
        const Cost price = state_->probe_room(probe_, room, most);
        if (price == State::kBarred) continue;
        const double in_room =
            harm(index, time, std::span(probe_.blockers).subspan(probe_.time_blockers));
        const std::pair rank(in_time + in_room, price);
        if (rank < least) std::tie(least, best) = std::pair(rank, Spot{time, room});
        if (in_room == 0) break;
      }
    }
    state_->probe_time(probe_, index, best.time, State::kBarred, kAnyBlockers);
    state_->probe_room(probe_, best.room, kAnyBlockers);
    for (const int other : probe_.blockers) {
      ++evictions_[key(index, best.time, other)];
      evict(other);
    }
    if (state_->set_change(index, best.time) == State::kBarred)
      ++evictions_[key(index, best.time, index)];
    state_->probe_time(probe_, index, best.time, State::kBarred, 0);
    state_->drop(index, best, state_->probe_room(probe_, best.room, 0));
    latest_ = index;
    ++placings_;
  }

  void evict(int index) {
    state_->lift(index, state_->price_here(index));
    ++evicted_[index];
    waiting_.insert(is_first_pass() ? waiting_.begin() : waiting_.end(), index);
  }

  /// Evicts members of the required whole-set rules until all hold, those of the same days first.
  void mend_sets() {
    for (int set = 0; state_->breaks_a_set();
         set = (set + 1) % static_cast<int>(job_.blueprint.sets.size())) {
      const model::itc2019::Distribution& rule = *job_.blueprint.sets[set];
      if (!rule.required || state_->set_value(set) == 0) continue;
      const bool counts_days = rule.kind == model::itc2019::Kind::MaxDays;
      std::pair<double, int> likeliest(-1, kNone);
      for (const int member : rule.classes) {
        if (!state_->is_placed(member)) continue;
        const bool is_to_blame =
            share_date(state_->place(member).time, state_->place(latest_).time) != counts_days;
        likeliest = std::max(
            likeliest, {member == latest_ ? 0 : random_.real() + (is_to_blame ? 1 : 0), member});
      }
      evict(likeliest.second);
    }
  }

  Job& job_;
  const std::vector<Domain>& domains_;
  cp::Random random_;
  bool has_tried_ = false;
  std::unique_ptr<State> state_;
  State::Probe probe_;
  std::vector<int> waiting_;
  std::vector<int> evicted_;
  std::unordered_map<std::uint64_t, int> evictions_;
  int latest_ = 0;
  std::int64_t placings_ = 0;
  Work work_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed) {
  return std::make_unique<Constructor>(job, seed);
}

}  // namespace aula::search::itc2019
