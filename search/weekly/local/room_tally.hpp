#pragma once

// The rooms that a set of lectures is in, for the rules that limit their number.

#include <algorithm>
#include <vector>

#include "search/weekly/local/ledger.hpp"

namespace aula::search::weekly::local {

/// Such a rule costs the same whether one lecture strays from the set's usual rooms or ten do, so
/// hardly any single move looks like progress. A search may therefore steer: each stray and each
/// room too many then weigh a pull, which grows while the rule stays broken. Costs are not touched.
/// All but `fall` are shares of the rule's penalty.
struct RoomSteering {
  double worth;  ///< What a room too many weighs besides the pull.
  double least_pull;
  double most_pull;
  double rise;  ///< What the pull gains each time that the rule is found broken,
  double fall;  ///< and the share of itself that it loses each other time.
};

class RoomTally {
 public:
  /// Steering lets be the rooms that every timetable has beyond those allowed.
  explicit RoomTally(int allowed, int forced_excess = 0)
      : allowed_(allowed), usual_(allowed + forced_excess) {}

  /// Empties the rooms, and ends the steering.
  void clear() {
    uses_.clear();
    pull_ = discount_ = 0;
  }

  /// The rooms too many, if one more lecture were in this one. It may be kNone.
  [[nodiscard]] Cost excess_with(int room) const {
    const bool is_new = room != kNone && lectures_in(room) == 0;
    return std::max<Cost>(0, std::ssize(uses_) + (is_new ? 1 : 0) - allowed_);
  }

  /// What steering adds to the weight of one more lecture in the room. The usual rooms are the
  /// fullest.
  [[nodiscard]] double steer(int room) const {
    if ((pull_ == 0 && discount_ == 0) || room == kNone) return 0;
    const int there = lectures_in(room);
    const auto is_fuller = [&](const Use& use) { return use.lectures > there; };
    if (std::ranges::count_if(uses_, is_fuller) < usual_) return 0;
    return there > 0 ? pull_ : 2 * pull_ - discount_;
  }

  /// A lecture enters (1) or leaves (-1) the room. Returns what steering adds to the weight.
  double book(int room, int change) {
    if (room == kNone) return 0;
    const double before = change > 0 ? steer(room) : 0;
    auto use = std::ranges::find(uses_, room, &Use::room);
    if (use == uses_.end()) use = uses_.insert(use, {room, 0});
    use->lectures += change;
    if (use->lectures == 0) uses_.erase(use);
    return change > 0 ? before : -steer(room);
  }

  void adapt(const RoomSteering& steering, double penalty) {
    const double next =
        std::ssize(uses_) > usual_ ? pull_ + steering.rise * penalty : pull_ * (1 - steering.fall);
    pull_ = std::max(steering.least_pull * penalty, std::min(next, steering.most_pull * penalty));
    discount_ = (1 - steering.worth) * penalty;
  }

 private:
  struct Use {
    int room;
    int lectures;
  };

  [[nodiscard]] int lectures_in(int room) const {
    const auto use = std::ranges::find(uses_, room, &Use::room);
    return use == uses_.end() ? 0 : use->lectures;
  }

  int allowed_;
  int usual_;
  std::vector<Use> uses_;
  double pull_ = 0;
  double discount_ = 0;
};

}  // namespace aula::search::weekly::local
