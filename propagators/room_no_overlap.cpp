#include "propagators/room_no_overlap.hpp"

#include <algorithm>

namespace aula::propagators {
namespace {

using cp::Lit;

class RoomNoOverlap final : public cp::Propagator {
 public:
  explicit RoomNoOverlap(std::vector<RoomUser> lectures)
      : lectures_(std::move(lectures)),
        by_slot_(lectures_.front().covers.size()),
        by_room_(lectures_.front().in_room.size()) {
    for (std::uint32_t lecture = 0; lecture < lectures_.size(); ++lecture) {
      const auto index = [&](const cp::Lits& lits, auto& lists, bool is_room) {
        for (std::uint32_t at = 0; at < lits.size(); ++at) {
          if (lits[at] == cp::kFalse) continue;
          lists[at].push_back({lecture, lits[at]});
          triggers_.push_back({lecture, at, is_room});
        }
      };
      index(lectures_[lecture].covers, by_slot_, false);
      index(lectures_[lecture].in_room, by_room_, true);
    }
  }

  [[nodiscard]] std::string_view name() const override { return "RoomNoOverlap"; }

  [[nodiscard]] cp::Wiring wiring() const override {
    cp::Wiring wiring;
    for (const Trigger& trigger : triggers_) {
      const RoomUser& lecture = lectures_[trigger.lecture];
      wiring.watch((trigger.is_room ? lecture.in_room : lecture.covers)[trigger.at]);
    }
    return wiring;
  }

  /// Slots and rooms play the same part, so one routine serves both kinds of trigger.
  bool propagate(cp::Context& context, std::uint32_t watch) const override {
    const Trigger trigger = triggers_[watch];
    const auto same_axis = trigger.is_room ? &RoomUser::in_room : &RoomUser::covers;
    const auto cross_axis = trigger.is_room ? &RoomUser::covers : &RoomUser::in_room;
    const Lit here = (lectures_[trigger.lecture].*same_axis)[trigger.at];
    const cp::Lits& own = lectures_[trigger.lecture].*cross_axis;
    const std::vector<Entry>& rivals = (trigger.is_room ? by_room_ : by_slot_)[trigger.at];
    for (const Entry& rival : rivals) {
      if (rival.lecture == trigger.lecture || !context.is_true(rival.lit)) continue;
      const cp::Lits& theirs = lectures_[rival.lecture].*cross_axis;
      for (std::size_t at = 0; at < own.size(); ++at) {
        if (!context.is_true(theirs[at])) continue;
        if (!context.infer(~own[at], {here, rival.lit, theirs[at]})) return false;
      }
    }
    for (std::size_t at = 0; at < own.size(); ++at) {
      if (!context.is_true(own[at])) continue;
      for (const Entry& rival : rivals) {
        if (rival.lecture == trigger.lecture || context.is_false(rival.lit)) continue;
        const Lit theirs = (lectures_[rival.lecture].*cross_axis)[at];
        if (!context.enforce_clause({~rival.lit, ~theirs, ~here, ~own[at]})) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool refutes(const cp::Assignment& partial) const override {
    std::vector<std::pair<std::size_t, std::size_t>> used;
    for (const RoomUser& lecture : lectures_) {
      for (std::size_t room = 0; room < lecture.in_room.size(); ++room) {
        if (!partial.is_true(lecture.in_room[room])) continue;
        for (std::size_t slot = 0; slot < lecture.covers.size(); ++slot) {
          if (partial.is_true(lecture.covers[slot])) used.emplace_back(room, slot);
        }
      }
    }
    std::sort(used.begin(), used.end());
    return std::adjacent_find(used.begin(), used.end()) != used.end();
  }

 private:
  struct Entry {
    std::uint32_t lecture;
    Lit lit;
  };
  struct Trigger {
    std::uint32_t lecture;
    std::uint32_t at;
    bool is_room;
  };

  std::vector<RoomUser> lectures_;
  std::vector<std::vector<Entry>> by_slot_;
  std::vector<std::vector<Entry>> by_room_;
  std::vector<Trigger> triggers_;
};

}  // namespace

void post_room_no_overlap(cp::Builder& builder, std::vector<RoomUser> lectures) {
  if (lectures.size() < 2) return;
  builder.add_propagator(std::make_shared<RoomNoOverlap>(std::move(lectures)));
}

}  // namespace aula::propagators
