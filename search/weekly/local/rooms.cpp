#include "search/weekly/local/rooms.hpp"

#include <algorithm>

namespace aula::search::weekly::local {
namespace {

// A priced list is a course's own, so a long one would make memory grow with courses times rooms.
constexpr std::size_t kMostPricedOptions = 256;

}  // namespace

Rooms::Rooms(Draft& draft) : draft_(draft), week_classes_(draft.instance.week_classes) {
  if (draft.scope.counts_rooms) return;
  for (const model::Room& room : draft.instance.rooms) {
    const auto index = static_cast<int>(accounts_.size());
    accounts_.push_back(
        room.is_virtual() ? Account()
                          : draft.ledger.require(Ledger::Keeper::Rooms, index, draft.grid.size()));
    closed_.insert(closed_.end(), room.closed.begin(), room.closed.end());
  }
}

const Rooms::Options& Rooms::options_for(int lecture, bool is_priced) {
  const model::Instance& instance = draft_.instance;
  const Draft::Lecture& own = draft_.lectures[lecture];
  const model::Need& need = instance.courses[own.course].need(own.index);
  const int set = draft_.scope.counts_rooms ? kNone : need.room_set;
  const auto [entry, is_new] =
      options_.try_emplace({set, need.room_optional ? 1 : 0, is_priced ? own.course : kNone,
                            is_priced ? own.length : 0});
  Options& options = entry->second;
  if (!is_new || set == kNone) return options;
  const auto add = [&](int room) {
    const model::Meeting meeting{own.course, own.index, 0, 0, own.length, room};
    options.push_back({room, is_priced ? model::room_price(instance, meeting) -
                                             model::room_time_price(instance, meeting)
                                       : 0});
  };
  std::ranges::for_each(instance.room_sets[set], add);
  if (need.room_optional) add(kNone);
  std::ranges::stable_sort(options, {}, &Option::price);
  if (is_priced && options.size() > kMostPricedOptions) {
    options.resize(kMostPricedOptions);
    options.shrink_to_fit();
  }
  return options;
}

void Rooms::reset() {
  const model::Instance& instance = draft_.instance;
  const bool is_priced =
      draft_.blueprint.rooms_matter && draft_.scope.has_prices && !draft_.scope.counts_rooms;
  const bool rooms_have_times = std::ranges::any_of(
      instance.rooms, [](const model::Room& room) { return !room.slot_price.empty(); });
  seats_.clear();
  for (int lecture = 0; lecture < draft_.size(); ++lecture) {
    const model::Course& course = instance.courses[draft_.lectures[lecture].course];
    seats_.push_back({&options_for(lecture, is_priced), course.weeks, 0, 0, is_priced,
                      is_priced && (rooms_have_times || !course.room_time_prices.empty())});
  }
  guests_.assign(accounts_.size(), {});
  use_.reset(accounts_.size() * week_classes_, instance.days, instance.width);
}

double Rooms::price(int lecture, const Place& place) const {
  // A lecture that takes no room may still pay for being outside the rooms that a rule names.
  if (options(lecture).empty() && place.room == kNone) {
    if (!seats_[lecture].is_priced) return 0;
    return static_cast<double>(model::room_price(draft_.instance, draft_.meeting(lecture, place)));
  }
  const auto option = std::ranges::find(options(lecture), place.room, &Option::room);
  if (option == options(lecture).end()) return kNever;
  return static_cast<double>(option->price + time_price(lecture, place));
}

double Rooms::book(int lecture, const Place& place, int change) {
  Seat& seat = seats_[lecture];
  if (change > 0 && seat.is_priced)
    seat.paid = model::room_price(draft_.instance, draft_.meeting(lecture, place));
  double weight = draft_.ledger.pay(change * seat.paid);
  if (place.room == kNone) return weight;
  std::vector<int>& guests = guests_[place.room];
  if (change > 0) {
    seat.position = static_cast<int>(guests.size());
    guests.push_back(lecture);
  } else {
    seats_[guests.back()].position = seat.position;
    guests[seat.position] = guests.back();
    guests.pop_back();
  }
  for (std::uint64_t weeks = seat.weeks; weeks != 0; weeks &= weeks - 1) {
    const std::size_t own = row(place.room, weeks);
    const DayMask shared = change > 0 ? use_.add(own, place.start.day, place.slots)
                                      : use_.remove(own, place.start.day, place.slots);
    weight += draft_.ledger.book_slots(accounts_[place.room], place.start.day, shared, change);
  }
  return weight;
}

void Rooms::weigh_week(int lecture, WeekWeights& week) const {
  if (!is_given(lecture) || options(lecture).empty()) return;
  const int room = options(lecture).front().room;
  if (room == kNone || !accounts_[room].is_required()) return;
  week.sum([&](const auto sums) {
    for (std::uint64_t weeks = seats_[lecture].weeks; weeks != 0; weeks &= weeks - 1) {
      sums.add_tolls(draft_.ledger.weights(accounts_[room]), &use_.at(row(room, weeks), 0),
                     draft_.places[lecture]);
    }
  });
}

void Rooms::raise(int room, Rise rise) {
  for (int day = 0; day < draft_.grid.days; ++day) {
    DayMask crowded = 0;
    for (std::size_t weeks = 0; weeks < week_classes_; ++weeks)
      crowded |= use_.at(room * week_classes_ + weeks, day).crowded;
    draft_.ledger.raise_slots(accounts_[room], day, crowded, rise);
  }
}

void Rooms::blame(int room, Lottery& lottery) const {
  for (const int lecture : guests_[room]) {
    const Place& place = draft_.places[lecture];
    DayMask crowded = 0;
    for (std::uint64_t weeks = seats_[lecture].weeks; weeks != 0; weeks &= weeks - 1)
      crowded |= use_.at(row(room, weeks), place.start.day).crowded;
    if ((crowded & place.slots) != 0) lottery.enter(lecture);
  }
}

}  // namespace aula::search::weekly::local
