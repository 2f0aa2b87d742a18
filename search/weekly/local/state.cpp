#include "search/weekly/local/state.hpp"

#include <algorithm>

namespace aula::search::weekly::local {
namespace {

constexpr int kMostRoomsWeighed = 48;

}  // namespace

int State::within_reach(int lecture, Start start) const {
  const Starts& starts = *draft_.lectures[lecture].starts;
  const Cost surcharge = starts.surcharge(start);
  return surcharge <= light_price_ ? notes_[lecture].near_cheapest
                                   : starts.count_within(surcharge + light_price_);
}

double State::weigh_start(int lecture, Start start) const {
  const Cost surcharge = draft_.lectures[lecture].starts->surcharge(start);
  const Cost light = std::min(surcharge, light_price_);
  const double weight = static_cast<double>(light) +
                        notes_[lecture].heavy_share * static_cast<double>(surcharge - light);
  return draft_.scope.has_prices ? weight : 0;
}

template <int Change>
double State::book(int lecture, const Place& place) {
  const Draft::Lecture& own = draft_.lectures[lecture];
  const Notes& notes = notes_[lecture];
  work_ += notes.effort;
  draft_.ledger.pay(Change * (own.starts->cheapest + own.starts->surcharge(place.start)));
  double weight = Change * weigh_start(lecture, place.start);
  weight += calendars_.book<Change>(own.course, place);
  if (notes.has_gauges) weight += gauges_.book(lecture, place, Change);
  if (notes.has_pairs) weight += pairs_.book(lecture, place, Change);
  if (notes.has_sets) weight += sets_.book(lecture, place, Change);
  return weight + (draft_.scope.counts_rooms ? pools_.book<Change>(lecture, place)
                                             : rooms_.book(lecture, place, Change));
}

double State::lift(int lecture) {
  return book<-1>(lecture, std::exchange(draft_.places[lecture], {}));
}

double State::drop(int lecture, const Place& place) {
  draft_.places[lecture] = place;
  return book<1>(lecture, place);
}

double State::hope(int lecture) const {
  const int course = draft_.lectures[lecture].course;
  return (notes_[lecture].has_gauges ? gauges_.hope(course) : 0) +
         (notes_[lecture].has_sets ? sets_.hope(course) : 0);
}

State::Offer State::weigh(int lecture, Start start, int usual_room, double most, double hope) {
  const Notes& notes = notes_[lecture];
  const Place place = draft_.place(lecture, start, usual_room);
  work_ += 4;
  double weight = weigh_start(lecture, start);
  weight += calendars_.weigh(draft_.lectures[lecture].course, place, most + hope - weight);
  if (weight > most + hope) return {};
  work_ += notes.effort / 2;
  if (draft_.scope.counts_rooms) weight += pools_.weigh(lecture, place);
  if (notes.has_pairs) weight += pairs_.weigh_time(lecture, place);
  if (weight > most + hope) return {};
  if (notes.has_sets) weight += sets_.weigh_time(lecture, place);
  if (notes.has_gauges) weight += gauges_.weigh_time(lecture, place, most - weight);
  if (draft_.scope.counts_rooms) return {weight, place};
  if (weight > most && !notes.has_room_rules) return {};
  Offer offer = weigh_rooms(lecture, place, most - weight);
  offer.weight += weight;
  return offer;
}

inline void State::try_room(int lecture, const Place& place, double price, Offer& best) {
  ++work_;
  double weight = price + rooms_.weigh_clashes(lecture, place);
  if (weight >= best.weight && (weight > 0 || !notes_[lecture].has_room_rules)) return;
  if (notes_[lecture].has_room_rules) {
    const Notes& notes = notes_[lecture];
    if (notes.has_sets) weight += sets_.weigh_room(lecture, place);
    if (notes.has_pairs) weight += pairs_.weigh_room(lecture, place);
    if (notes.has_gauges) weight += gauges_.weigh_room(lecture, place, best.weight - weight);
    work_ += notes.effort / 4;
  }
  if (weight < best.weight) best = {weight, place};
}

State::Offer State::weigh_rooms(int lecture, Place place, double most) {
  const Rooms::Options& options = rooms_.options(lecture);
  // Just above `most`, so that a place that weighs as much is still found.
  Offer best{std::min(most + 1e-9 * (1 + std::abs(most)), kNever / 2)};
  const int count = static_cast<int>(options.size());
  if (count == 0) {
    place.room = kNone;
    try_room(lecture, place, rooms_.price(lecture, place), best);
  }
  // Where rooms are all alike to the rules, the smallest leaves the most for others.
  if (count > 1 && place.room != kNone && draft_.blueprint.rooms_matter &&
      count <= kMostRoomsWeighed)
    try_room(lecture, place, rooms_.price(lecture, place), best);
  const bool is_many = count > kMostRoomsWeighed && options.back().price == options.front().price;
  for (int seen = 0, at = is_many ? random_.below(count) : 0; seen < count; ++seen) {
    const Rooms::Option& option = options[at];
    at = at + 1 < count ? at + 1 : 0;
    if (static_cast<double>(option.price) >= best.weight && best.place.slots != 0) break;
    if (seen >= kMostRoomsWeighed && most < kNever && draft_.scope.has_prices) break;
    place.room = option.room;
    try_room(lecture, place, static_cast<double>(option.price + rooms_.time_price(lecture, place)),
             best);
  }
  return best.place.slots == 0 ? Offer() : best;
}

int State::rival_for_room(int lecture, Place place) {
  if (draft_.scope.counts_rooms) return pools_.obstacle(lecture, place, random_);
  const Rooms::Options& options = rooms_.options(lecture);
  if (options.empty()) return kNone;
  if (random_.below(2) == 0) place.room = random_.pick(options).room;
  int rival = kNone;
  rooms_.for_each_obstacle(lecture, place, [&](int other) {
    rival = other;
    return false;
  });
  return rival;
}

int State::culprit(int constraint) {
  Lottery lottery(random_);
  const int index = draft_.ledger[constraint].index;
  work_ += 20;
  using enum Ledger::Keeper;
  // clang-format off
  switch (draft_.ledger[constraint].keeper) {
    case Calendars: calendars_.blame(index, lottery); break;
    case Gauges:    gauges_.blame(index, lottery, random_); break;
    case Pairs:     pairs_.blame(index, lottery); break;
    case Sets:      sets_.blame(index, lottery); break;
    case Rooms:     rooms_.blame(index, lottery); break;
    case Pools:     pools_.blame(index, lottery, random_); break;
  }
  // clang-format on
  return lottery.winner();
}

void State::list_on_long_days(std::vector<int>& lectures) const {
  lectures.clear();
  calendars_.list_on_long_days(region_calendars_, lectures);
}

void State::list_payers(std::vector<int>& lectures) {
  lectures.clear();
  for (const int lecture : region_) {
    if (!draft_.is_placed(lecture)) continue;
    const Draft::Lecture& own = draft_.lectures[lecture];
    const Notes& notes = notes_[lecture];
    bool pays = own.starts->surcharge(draft_.places[lecture].start) > 0 || rooms_.pays(lecture) ||
                (notes.has_pairs && pairs_.pays(lecture));
    const auto note = [&](Account account, int /*index*/, Cost excess) {
      pays = pays || (excess > 0 && !account.is_required());
    };
    if (notes.has_gauges) gauges_.for_each_account(own.course, note);
    if (notes.has_sets) sets_.for_each_account(own.course, note);
    if (pays) lectures.push_back(lecture);
  }
}

void State::set_weights(double weight, double heavy_share) {
  for (int index = 0; index < draft_.ledger.size(); ++index) draft_.ledger[index].weight = weight;
  calendars_.set_overrun_weights(weight);
  for (Notes& notes : notes_) notes.heavy_share = heavy_share;
}

void State::adapt(double broken_share, double rate, double least_weight) {
  constexpr double kLeastHeavyShare = 1e-3;
  const double up = 1 + rate * (1 - broken_share);
  const double down = 1 - rate * broken_share;
  const auto nudge = [&](double& weight, bool is_broken, double most) {
    weight = std::min(most, std::max(least_weight, weight * (is_broken ? up : down)));
  };
  for (const int index : region_constraints_) {
    Ledger::Constraint& constraint = draft_.ledger[index];
    nudge(constraint.weight, constraint.faults > 0, 1e6 * draft_.scope.step);
  }
  calendars_.adapt_day_lengths(region_calendars_, nudge);
  for (const int lecture : region_) {
    const bool pays = draft_.is_placed(lecture) && draft_.lectures[lecture].starts->surcharge(
                                                       draft_.places[lecture].start) > light_price_;
    double& share = notes_[lecture].heavy_share;
    share = std::clamp(share * (pays ? up : down), kLeastHeavyShare, 1.0);
  }
}

}  // namespace aula::search::weekly::local
