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

template <int Change>
double State::book(int lecture, const Place& place) {
  const Draft::Lecture& own = draft_.lectures[lecture];
  const Notes& notes = notes_[lecture];
  work_ += notes.effort;
  draft_.ledger.pay(Change * (own.starts->cheapest + own.starts->surcharge(place.start)));
  const int cell = draft_.grid.cell(place.start);
  double weight =
      Change * double{own.starts->light[cell] + own.starts->heavy[cell] * heavy_weight(lecture)};
  weight += calendars_.book<Change>(own.course, place);
  if (notes.has_gauges) weight += gauges_.book(lecture, place, Change);
  if (notes.has_pairs) weight += pairs_.book(lecture, place, Change);
  if (notes.has_sets) weight += sets_.book(lecture, place, Change);
  return weight + (draft_.scope.counts_rooms ? pools_.book(lecture, place, Change)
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

WeekWeights& State::weigh_week(int lecture) {
  const Draft::Lecture& own = draft_.lectures[lecture];
  const Notes& notes = notes_[lecture];
  work_ += notes.week_effort;
  week_.sum([&](const auto sums) { sums.begin(*own.starts, heavy_weight(lecture)); });
  calendars_.weigh_week(lecture, week_);
  draft_.scope.counts_rooms ? pools_.weigh_week(lecture, week_) : rooms_.weigh_week(lecture, week_);
  if (notes.has_gauges) gauges_.weigh_week(lecture, week_);
  if (notes.has_pairs) pairs_.weigh_week(lecture, week_);
  week_.sum([&](const auto sums) { sums.pay_tolls(own.length); });
  return week_;
}

State::Offer State::weigh_rest(int lecture, Start start, int usual_room, double most) {
  const Notes& notes = notes_[lecture];
  const Place place = draft_.place(lecture, start, usual_room);
  work_ += 4;
  double weight = notes.has_sets ? sets_.weigh_time(lecture, place) : 0;
  if (notes.has_gauges) weight += gauges_.weigh_time(lecture, place, most - weight);
  if (notes.has_sets || gauges_.weighs_singly(draft_.lectures[lecture].course))
    work_ += notes.effort / 2;
  if (draft_.scope.counts_rooms) return {weight, place};
  if (weight > most && !notes.has_room_rules) return {};
  if (rooms_.is_given(lecture) && !rooms_.options(lecture).empty()) {
    // The week has its clashes already.
    weight -=
        rooms_.weigh_clashes(lecture, {place.slots, start, rooms_.options(lecture).front().room});
  }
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

void State::raise_weights(Rise rise) {
  for (const int constraint : draft_.ledger.broken()) {
    const int index = draft_.ledger[constraint].index;
    using enum Ledger::Keeper;
    // clang-format off
    switch (draft_.ledger[constraint].keeper) {
      case Calendars: calendars_.raise(index, rise); break;
      case Gauges:    gauges_.raise(index, rise); break;
      case Rooms:     rooms_.raise(index, rise); break;
      case Pools:     pools_.raise(index, rise); break;
      case Pairs:
      case Sets:      draft_.ledger.raise({constraint}, 0, rise); break;
    }
    // clang-format on
  }
  work_ += (2 + draft_.grid.size() / 32) * std::ssize(draft_.ledger.broken());
  if (!draft_.scope.has_prices) return;
  strained_.clear();
  for (const int gauge : region_strains_) gauges_.strain(gauge, rise, strained_);
  for (const int lecture : region_heavies_) {
    const Starts& starts = *draft_.lectures[lecture].starts;
    if (!draft_.is_placed(lecture) ||
        starts.heavy[draft_.grid.cell(draft_.places[lecture].start)] == 0)
      continue;
    if (notes_[lecture].heavy_weight < starts.least_heavy) rise(notes_[lecture].heavy_weight);
    strained_.push_back(lecture);
  }
  work_ += std::ssize(region_heavies_) / 2;
}

void State::fade_weights(Fade fade) {
  draft_.ledger.fade(region_constraints_, fade);
  for (const int lecture : region_heavies_) fade(notes_[lecture].heavy_weight);
  work_ += std::ssize(region_constraints_);
}

}  // namespace aula::search::weekly::local
