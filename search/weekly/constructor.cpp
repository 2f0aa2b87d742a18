#include "search/weekly/constructor.hpp"

#include <algorithm>

#include "cp/random.hpp"
#include "search/weekly/local_rules.hpp"

namespace aula::search::weekly {
namespace {

using model::kNone;
using model::Meeting;

bool is_constructible(const model::Instance& instance) {
  const auto plain = [](const model::Course& course) {
    return course.shape == model::Shape::Lectures && course.blocks.empty();
  };
  const auto known = [](const model::Rule& rule) {
    return !rule.required || rule.kind == model::RuleKind::DifferentDays ||
           rule.kind == model::RuleKind::RoomCapacity;
  };
  return std::ranges::all_of(instance.courses, plain) && std::ranges::all_of(instance.rules, known);
}

class Constructor final : public Worker {
 public:
  Constructor(Job& job, std::uint64_t seed)
      : job_(job),
        instance_(job.instance()),
        random_(seed),
        able_(job.config.allows_local_search() && is_constructible(instance_)) {}

  [[nodiscard]] std::string name() const override { return "constructor"; }
  [[nodiscard]] std::string why_idle() const override {
    return job_.board.has_solution() ? "there is a timetable" : "";
  }
  [[nodiscard]] double share() const override {
    // It cannot prove infeasibility, so it gives way to the prover in time.
    const bool wanted = able_ && job_.open() && !job_.board.has_solution();
    return wanted ? 4 / (1 + static_cast<double>(work_) / kWorkPerUnit) : 0;
  }

  Work step(Work quota) override {
    const Work before = work_;
    if (!rules_) set_up();
    while (able_ && !waiting_.empty() && work_ - before < quota) {
      const int next = waiting_.back();
      waiting_.pop_back();
      able_ = place(next);
    }
    if (able_ && waiting_.empty()) job_.submit(meetings_, std::nullopt);
    return work_ - before;
  }

 private:
  static constexpr Cost kImpossible = kInfinite / 2;

  void set_up() {
    rules_.emplace(job_.blueprint);
    std::vector<double> ease;
    for (int course = 0; course < instance_.course_count(); ++course) {
      const std::vector<model::Need>& needs = instance_.courses[course].lectures;
      int rivals = 0;
      for (int word = 0; word < rules_->words(); ++word)
        rivals += std::popcount(rules_->conflicts(course)[word]);
      for (int index = 0; index < std::ssize(needs); ++index) {
        waiting_.push_back(static_cast<int>(meetings_.size()));
        meetings_.push_back({course, index, kNone, 0, needs[index].length});
        places_.push_back(&rules_->places(meetings_.back()));
        ease.push_back(static_cast<double>(places_.back()->starts.size()) / rivals /
                       needs[index].length);
      }
    }
    std::ranges::stable_sort(waiting_, std::greater(), [&](int meeting) { return ease[meeting]; });
    standing_.assign(meetings_.size(), 1);
    in_slot_.resize(instance_.week_slots());
    occupant_.assign(in_slot_.size() * instance_.rooms.size(), kNone);
  }

  /// Visits each meeting that could not stay if this one were held at its time, in any room.
  template <typename Visit>
  void for_each_rival(int at, const Meeting& meeting, Visit visit) {
    for (int slot = meeting.start; slot < meeting.end(); ++slot) {
      const std::vector<int>& present = in_slot_[meeting.day * instance_.width + slot];
      work_ += 1 + std::ssize(present) / 4;
      for (const int other : present) {
        if (rules_->in_conflict(meeting.course, meetings_[other].course)) visit(other);
      }
    }
    if (!instance_.courses[meeting.course].on_different_days) return;
    const int first = at - meeting.index;
    for (int other = first; other < first + std::ssize(instance_.courses[meeting.course].lectures);
         ++other) {
      if (meetings_[other].day == meeting.day) visit(other);
    }
  }

  int& occupant(const Meeting& meeting, int slot) {
    return occupant_[(meeting.day * instance_.width + slot) * instance_.rooms.size() +
                     meeting.room];
  }

  /// Gives the meeting the room whose occupants are easiest to evict, and returns their standing.
  Cost seat(int at, Meeting& meeting) {
    if (instance_.courses[meeting.course].lectures[meeting.index].room_set == kNone) return 0;
    Cost least = kImpossible;
    Meeting trial = meeting;
    for (auto room = places_[at]->rooms.begin(); least > 0 && room != places_[at]->rooms.end();
         ++room) {
      ++work_;
      trial.room = *room;
      if ((instance_.rooms[*room].closed[trial.day] & trial.slots()) != 0) continue;
      Cost harm = 0;
      for (int slot = trial.start; slot < trial.end(); ++slot) {
        const int other = occupant(trial, slot);
        if (other != kNone && !rules_->in_conflict(trial.course, meetings_[other].course))
          harm += standing_[other];
      }
      if (harm < least) meeting.room = *room;
      least = std::min(least, harm);
    }
    return least;
  }

  /// False if the meeting has nowhere at all to go.
  bool place(int at) {
    Meeting best = meetings_[at];
    std::tuple<Cost, Cost, std::uint64_t> best_rank(kImpossible, 0, 0);
    for (const Places::Start start : places_[at]->starts) {
      Meeting trial{best.course, best.index, start.day, start.slot, best.length};
      Cost harm = 0;
      for_each_rival(at, trial, [&](int other) { harm += standing_[other]; });
      if (harm > std::get<0>(best_rank)) continue;
      harm += seat(at, trial);
      const std::tuple rank(harm, model::time_price(instance_, trial), random_.next());
      if (rank >= best_rank) continue;
      best_rank = rank;
      best = trial;
    }
    if (best.day == kNone) return false;
    std::vector<int> evicted;
    for_each_rival(at, best, [&](int other) { evicted.push_back(other); });
    for (int slot = best.start; best.room != kNone && slot < best.end(); ++slot)
      evicted.push_back(occupant(best, slot));
    for (const int other : evicted) evict(other);
    meetings_[at] = best;
    for (int slot = best.start; slot < best.end(); ++slot) {
      in_slot_[best.day * instance_.width + slot].push_back(at);
      if (best.room != kNone) occupant(best, slot) = at;
    }
    return true;
  }

  void evict(int at) {
    if (at == kNone || meetings_[at].day == kNone) return;
    Meeting& meeting = meetings_[at];
    for (int slot = meeting.start; slot < meeting.end(); ++slot) {
      std::erase(in_slot_[meeting.day * instance_.width + slot], at);
      if (meeting.room != kNone) occupant(meeting, slot) = kNone;
    }
    meeting.day = kNone;
    ++standing_[at];
    waiting_.push_back(at);
  }

  Job& job_;
  const model::Instance& instance_;
  cp::Random random_;
  bool able_;
  std::optional<LocalRules> rules_;
  model::Schedule meetings_;  // Those that wait have no day.
  std::vector<const Places*> places_;
  std::vector<Cost> standing_;
  std::vector<int> waiting_;
  std::vector<std::vector<int>> in_slot_;
  std::vector<int> occupant_;
  Work work_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed) {
  return std::make_unique<Constructor>(job, seed);
}

}  // namespace aula::search::weekly
