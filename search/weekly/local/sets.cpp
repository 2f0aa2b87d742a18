#include "search/weekly/local/sets.hpp"

#include <algorithm>

#include "encoding/weekly/forced_rooms.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::search::weekly::local {
namespace {

// The ledger counts faults in an int.
constexpr Cost kMostFaults = 1'000'000'000;

}  // namespace

Sets::Sets(Draft& draft) : draft_(draft), of_course_(draft.instance.courses.size()) {
  // Each piece of a course has its blocks, and only one of them the price.
  for (int course = 0; course < draft.instance.course_count(); ++course) {
    if (!draft.instance.courses[course].blocks.empty()) with_blocks_.push_back(course);
  }
  for (const int& course : with_blocks_) {
    add({Judge::BlockFit,
         nullptr,
         {&course, 1},
         draft.ledger.require(Ledger::Keeper::Sets, static_cast<int>(sets_.size()))},
        false);
    if (draft.scope.has_prices) add({Judge::BlockPrice, nullptr, {&course, 1}, {kNone, 1}}, false);
  }
}

void Sets::add(Set set, bool reads_rooms) {
  for (const int course : set.courses) {
    OfCourse& own = of_course_[course];
    (reads_rooms ? own.on_rooms : own.on_times).push_back(static_cast<int>(sets_.size()));
  }
  sets_.push_back(std::move(set));
}

void Sets::adopt(const model::Rule& rule) {
  const std::optional<int> room_limit = model::room_limit(rule);
  add({room_limit ? Judge::RoomCount : Judge::Evaluator, &rule,
       draft_.instance.subjects[rule.subject].courses,
       draft_.ledger.open(rule, Ledger::Keeper::Sets, static_cast<int>(sets_.size())),
       RoomTally(room_limit.value_or(0), encoding::forced_room_excess(draft_.blueprint, rule))},
      rule.reads_rooms);
  if (rule.sums != kNone) sets_.back().sums = std::make_unique<SumTally>(draft_, rule);
}

void Sets::reset() {
  for (Set& set : sets_) {
    set.rooms.clear();
    if (set.sums) set.sums->clear();
    set.excess = excess(set, kNone, {});
    draft_.ledger.book(set.account, set.excess);
  }
}

Cost Sets::excess(const Set& set, int guest, const Place& place) const {
  if (set.judge == Judge::RoomCount)
    return set.rooms.excess_with(guest == kNone ? kNone : place.room);
  if (set.sums) {
    const Cost units = set.sums->excess_with(guest, place);
    return set.account.is_required() ? std::min(units, kMostFaults) : units;
  }
  gathered_.clear();
  draft_.for_each_placed(set.courses,
                         [&](int lecture) { gathered_.push_back(draft_.meeting(lecture)); });
  if (guest != kNone) gathered_.push_back(draft_.meeting(guest, place));
  if (set.judge == Judge::Evaluator) return model::excess(draft_.instance, *set.rule, gathered_);
  const model::Course& course = draft_.instance.courses[set.courses.front()];
  if (set.judge == Judge::BlockPrice) return model::block_price(course, gathered_).value_or(0);
  Cost fewest_outside = std::ssize(gathered_);
  for (const model::PricedBlock& block : course.blocks) {
    fewest_outside = std::min<Cost>(
        fewest_outside, std::ranges::count_if(gathered_, [&](const model::Meeting& meeting) {
          return (meeting.slots() & ~block.slots[meeting.day]) != 0;
        }));
  }
  return fewest_outside;
}

double Sets::hope(int course) const {
  double saving = 0;
  for (const int index : of_course_[course].on_times)
    saving += draft_.ledger.weigh(sets_[index].account, sets_[index].excess);
  return saving;
}

inline double Sets::weigh(const std::vector<int>& sets, int lecture, const Place& place) const {
  double weight = 0;
  for (const int index : sets) {
    const Set& set = sets_[index];
    weight += draft_.ledger.weigh(set.account, excess(set, lecture, place) - set.excess) +
              set.rooms.steer(place.room);
  }
  return weight;
}

double Sets::weigh_time(int lecture, const Place& place) const {
  return weigh(of_course_[draft_.lectures[lecture].course].on_times, lecture, place);
}

double Sets::weigh_room(int lecture, const Place& place) const {
  return weigh(of_course_[draft_.lectures[lecture].course].on_rooms, lecture, place);
}

double Sets::book(int lecture, const Place& place, int change) {
  const OfCourse& own = of_course_[draft_.lectures[lecture].course];
  double weight = 0;
  for (const auto* list : {&own.on_times, &own.on_rooms}) {
    for (const int index : *list) {
      Set& set = sets_[index];
      if (set.judge == Judge::RoomCount) weight += set.rooms.book(place.room, change);
      if (set.sums) set.sums->book(lecture, place, change);
      const Cost now = excess(set, kNone, place);
      weight += draft_.ledger.book(set.account, now - std::exchange(set.excess, now));
    }
  }
  return weight;
}

void Sets::adapt(const RoomSteering& steering) {
  for (Set& set : sets_) {
    if (set.judge == Judge::RoomCount && !set.account.is_required())
      set.rooms.adapt(steering, static_cast<double>(set.account.penalty));
  }
}

void Sets::blame(int set, Lottery& lottery) const {
  draft_.for_each_placed(sets_[set].courses, [&](int lecture) { lottery.enter(lecture); });
}

}  // namespace aula::search::weekly::local
