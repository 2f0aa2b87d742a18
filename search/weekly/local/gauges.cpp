#include "search/weekly/local/gauges.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/rules/sums.hpp"

namespace aula::search::weekly::local {
namespace {

using model::Fold;

void add_stay(std::vector<model::Day<DayMask>::Stay>& stays, int building, DayMask slots) {
  const auto stay = std::ranges::find(stays, building, &model::Day<DayMask>::Stay::building);
  if (stay == stays.end()) {
    stays.push_back({building, slots});
  } else {
    stay->slots |= slots;
  }
}

}  // namespace

Gauges::Gauges(Draft& draft, Calendars& calendars)
    : draft_(draft),
      calendars_(calendars),
      days_(draft.instance.days),
      of_course_(draft.instance.courses.size()),
      shares_(draft.grid.stride, 64 * draft.instance.courses.size()) {}

Gauges::Gauge Gauges::make_gauge(const model::Rule& rule, Reads reads) {
  Gauge gauge{};
  gauge.setting = model::setting_of(draft_.instance, rule);
  gauge.limit = reads == Reads::Meetings ? model::Limit() : rule.limit;
  gauge.calendar = calendars_.of(draft_.instance.subjects[rule.subject].courses);
  gauge.reads = reads;
  gauge.rule = &rule;
  if (rule.form == model::Form::Measure) gauge.marks = model::measures_table()[rule.row].marks;
  gauge.only_grows = reads != Reads::Meetings && !has(rule, model::kNeedsCompany) &&
                     !gauge.limit.is_minimum &&
                     (reads != Reads::Buildings || gauge.setting.is_in_one_place);
  // Where no day may break it, the sum of the days' excesses shows the way better.
  const bool allows_no_day = gauge.limit.fold == Fold::WorstDay ||
                             (gauge.limit.fold == Fold::Days && gauge.limit.days_allowed == 0);
  if (rule.required && allows_no_day) gauge.limit.fold = Fold::EachDay;
  return gauge;
}

bool Gauges::adopt(const model::Rule& rule) {
  Reads reads = Reads::Meetings;
  if (is(rule, model::SumRow::Lectures)) {
    reads = Reads::Starts;
  } else if (rule.form == model::Form::Measure) {
    reads = rule.reads_rooms ? Reads::Buildings : Reads::Masks;
  } else if (!has(rule, model::kByDay)) {
    return false;
  }
  Gauge gauge = make_gauge(rule, reads);
  const model::Subject& subject = draft_.instance.subjects[rule.subject];
  Likeness key{rule,
               rule.required,
               gauge.calendar,
               reads == Reads::Meetings ? std::ssize(gauges_) : kNone,
               has(rule, model::kReadsClosed) ? subject.closed : model::Week(),
               subject.breaks};
  key.demand.limit = gauge.limit;
  const auto [entry, is_new] = known_.try_emplace(std::move(key), gauges_.size());
  if (!is_new) {
    gauges_[entry->second].account.penalty += rule.penalty;
    return true;
  }
  gauge.account = draft_.ledger.open(rule, Ledger::Keeper::Gauges, entry->second, days_);
  if (is_by_week(gauge) && gauge.limit.fold == Fold::WorstDay)
    gauge.strain = draft_.ledger.require(Ledger::Keeper::Gauges, entry->second, days_);
  gauges_.push_back(gauge);
  for (int day = 0; day < days_; ++day) readings_.push_back({.kind = kind_of(entry->second, day)});
  enlist(entry->second);
  return true;
}

bool Gauges::is_by_week(const Gauge& gauge) {
  return gauge.reads == Reads::Masks && gauge.limit.fold != Fold::Days &&
         (gauge.limit.fold != Fold::Week || gauge.limit.period == 0);
}

int Gauges::kind_of(int index, int day) {
  const Gauge& gauge = gauges_[index];
  if (!is_by_week(gauge)) return kNone;
  shares_.open();
  const model::Setting& setting = gauge.setting;
  model::Demand demand = *gauge.rule;
  demand.limit = gauge.limit;
  const bool is_unique = setting.reach != nullptr || !setting.breaks.empty();
  const DayMask closed = has(demand, model::kReadsClosed) ? setting.closed[day] : 0;
  const std::tuple key(demand, closed, setting.window[day],
                       is_unique ? index * days_ + day : kNone);
  return kinds_.try_emplace(key, kinds_.size()).first->second;
}

void Gauges::enlist(int index) {
  Gauge& gauge = gauges_[index];
  bool brings_stays = false;
  if (gauge.reads == Reads::Buildings) {
    const auto [entry, is_new] = stays_of_calendar_.try_emplace(gauge.calendar, stays_.size());
    if (is_new) stays_.resize(stays_.size() + days_);
    gauge.stays = entry->second;
    brings_stays = is_new;
  }
  for (const int course : calendars_.courses(gauge.calendar)) {
    OfCourse& own = of_course_[course];
    if (brings_stays) own.with_stays.push_back(index);
    std::vector<int>& list = is_by_week(gauge)         ? own.by_week
                             : gauge.rule->reads_rooms ? own.on_rooms
                                                       : own.on_times;
    list.insert(gauge.only_grows ? list.end() : list.begin(), index);
  }
}

void Gauges::reset() {
  for (Reading& reading : readings_) reading.value = reading.share = 0;
  for (std::vector<Day::Stay>& stays : stays_) stays.clear();
  for (Gauge& gauge : gauges_) {
    gauge.total = 0;
    gauge.excess = gauge.limit.fold == Fold::Week ? gauge.limit.excess(0) : 0;
    draft_.ledger.book(gauge.account, gauge.excess);
  }
}

int Gauges::read_buildings(const Gauge& gauge, const Place& place, int guest) const {
  const int day = place.start.day;
  std::span<const Day::Stay> stays = stays_[gauge.stays + day];
  if (guest != kNone && building_of(place) != kNone) {
    trial_stays_.assign(stays.begin(), stays.end());
    add_stay(trial_stays_, building_of(place), place.slots);
    stays = trial_stays_;
  }
  const DayMask busy = calendars_.busy(gauge.calendar, day) | (guest != kNone ? place.slots : 0);
  return model::value_of(gauge.marks({busy, day, gauge.setting, stays}), gauge.setting, day);
}

int Gauges::read_meetings(const Gauge& gauge, const Place& place, int guest) const {
  gathered_.clear();
  if (calendars_.busy(gauge.calendar, place.start.day) != 0) {
    draft_.for_each_placed(calendars_.courses(gauge.calendar), [&](int lecture) {
      if (draft_.places[lecture].start.day == place.start.day)
        gathered_.push_back(draft_.meeting(lecture));
    });
  }
  if (guest != kNone) gathered_.push_back(draft_.meeting(guest, place));
  return static_cast<int>(model::excess(draft_.instance, *gauge.rule, gathered_));
}

inline Gauges::Reading Gauges::read_mask(const Gauge& gauge, int day, DayMask busy) {
  const int value = model::value_of(gauge.marks({busy, day, gauge.setting}), gauge.setting, day);
  return {value, gauge.limit.share(value, busy != 0 && gauge.setting.window[day] != 0)};
}

inline Gauges::Reading Gauges::read(int index, const Place& place, int change, int guest) const {
  const Gauge& gauge = gauges_[index];
  const int day = place.start.day;
  const DayMask busy = calendars_.busy(gauge.calendar, day) | (guest != kNone ? place.slots : 0);
  if (gauge.reads == Reads::Masks) return read_mask(gauge, day, busy);
  int value = 0;
  if (gauge.reads == Reads::Starts) {
    value = readings_[index * days_ + day].value +
            (model::has_slot(gauge.setting.window[day], place.start.slot) ? change : 0);
  } else {
    value = gauge.reads == Reads::Buildings ? read_buildings(gauge, place, guest)
                                            : read_meetings(gauge, place, guest);
  }
  return {value, gauge.limit.share(value, busy != 0 && gauge.setting.window[day] != 0)};
}

inline std::pair<int, int> Gauges::fold(int index, int day, int share) const {
  const Gauge& gauge = gauges_[index];
  const int old = readings_[index * days_ + day].share;
  const int total = gauge.limit.fold == Fold::Days
                        ? gauge.total + (share > 0 ? 1 : 0) - (old > 0 ? 1 : 0)
                        : gauge.total + share - old;
  if (gauge.limit.fold == Fold::EachDay) return {total, total};
  if (gauge.limit.fold == Fold::Week) return {total, gauge.limit.excess(total)};
  return {total, fold_by_looking(index, day, share, total)};
}

int Gauges::fold_by_looking(int index, int day, int share, int total) const {
  const Gauge& gauge = gauges_[index];
  const int days_over = std::max(0, total - gauge.limit.days_allowed);
  if (gauge.limit.fold == Fold::Days && (days_over == 0 || !gauge.account.is_required()))
    return days_over;
  std::array<int, model::kMaxDays> shares;  // Too hot to clear.
  auto end = shares.begin();
  for (int at = 0; at < days_; ++at) {
    *end = at == day ? share : readings_[index * days_ + at].share;
    end += *end > 0 ? 1 : 0;
  }
  if (gauge.limit.fold == Fold::WorstDay)
    return end == shares.begin() ? 0 : *std::max_element(shares.begin(), end);
  // Clearing a day takes several moves, and each must count: the least that has to go.
  std::sort(shares.begin(), end);
  return std::reduce(shares.begin(), shares.begin() + days_over);
}

inline double Gauges::weigh(int index, int lecture, const Place& place) const {
  const int share = read(index, place, 1, lecture).share;
  if (share == readings_[index * days_ + place.start.day].share) return 0;
  const Gauge& gauge = gauges_[index];
  return draft_.ledger.weigh(gauge.account,
                             fold(index, place.start.day, share).second - gauge.excess,
                             place_of(gauge, place.start.day));
}

/// A weekly minimum counts downwards, so that for it too only what is above some value weighs.
float Gauges::fill_shares(const Gauge& gauge, int day, DayMask busy, int length, float* row) const {
  const auto share = [&](DayMask slots) {
    return static_cast<float>(sign_of(gauge) * read_mask(gauge, day, busy | slots).share);
  };
  for (int slot = 0; slot + length <= draft_.instance.width; ++slot)
    row[slot] = share(model::slot_run(slot, length));
  return share(0);
}

void Gauges::weigh_week(int lecture, WeekWeights& week) {
  week.sum([&](const auto sums) {
    const Place home = draft_.places[lecture];
    const RowCache::Finder rows = shares_.finder(draft_.lectures[lecture].length);
    for (const int index : of_course_[draft_.lectures[lecture].course].by_week) {
      const Gauge& gauge = gauges_[index];
      const Reading* readings = &readings_[index * days_];
      const Occupancy::Day* use = calendars_.use(gauge.calendar);
      const auto shares_on = [&](int day) __attribute__((always_inline)) {
        const DayMask others = use[day].without(home.slots_on(day));
        const auto fill = [&](float* row) {
          return fill_shares(gauge, day, others, rows.length, row);
        };
        return rows.find(readings[day].kind, others, fill);
      };
      if (gauge.limit.fold != Fold::Week) {
        const DayWeights weights = weights_of(gauge);
        const auto free = static_cast<float>(gauge.paid_for);
        for (int day = 0; day < sums.days(); ++day) {
          const RowCache::Row row = shares_on(day);
          sums.add_excess(day, row.values, row.before, free, weights[day]);
        }
        continue;
      }
      const int own = home.slots == 0 ? 0 : readings[home.start.day].share;
      const float spare =
          static_cast<float>(sign_of(gauge) * (gauge.limit.value - gauge.total + own)) -
          (home.slots == 0 ? 0 : shares_on(home.start.day).before);
      const auto weight = static_cast<float>(draft_.ledger.weight(gauge.account));
      for (int day = 0; day < sums.days(); ++day) {
        const RowCache::Row row = shares_on(day);
        sums.add_excess(day, row.values, row.before, spare + row.before, weight);
      }
    }
  });
}

double Gauges::hope(const std::vector<int>& gauges) const {
  double saving = 0;
  for (const int index : gauges) {
    const Gauge& gauge = gauges_[index];
    if (gauge.only_grows) break;
    if (gauge.excess == 0) continue;
    float heaviest = 0;
    for (int day = 0; day < days_; ++day) heaviest = std::max(heaviest, weight_on(gauge, day));
    saving += static_cast<double>(heaviest) * gauge.excess;
  }
  return saving;
}

double Gauges::weigh_time(int lecture, const Place& place, double most) const {
  double weight = 0;
  for (const int index : of_course_[draft_.lectures[lecture].course].on_times) {
    if (weight > most && gauges_[index].only_grows) return kNever;
    weight += weigh(index, lecture, place);
  }
  return weight;
}

double Gauges::weigh_room(int lecture, const Place& place, double most) const {
  double weight = 0;
  for (const int index : of_course_[draft_.lectures[lecture].course].on_rooms) {
    weight += weigh(index, lecture, place);
    if (weight > most && weight > 0) return kNever;
  }
  return weight;
}

void Gauges::book_stay(const Gauge& gauge, const Place& place, int change) {
  const int day = place.start.day;
  std::vector<Day::Stay>& stays = stays_[gauge.stays + day];
  if (change > 0) return add_stay(stays, building_of(place), place.slots);
  for (Day::Stay& stay : stays) stay.slots &= ~place.slots;
  std::erase_if(stays, [](const Day::Stay& stay) { return stay.slots == 0; });
  if ((calendars_.busy(gauge.calendar, day) & place.slots) == 0) return;
  draft_.for_each_placed(calendars_.courses(gauge.calendar), [&](int lecture) {
    const Place& other = draft_.places[lecture];
    if (other.overlaps(day, place.slots) && building_of(other) != kNone)
      add_stay(stays, building_of(other), other.slots);
  });
}

inline double Gauges::book_gauge(int index, const Place& place, int change) {
  const Reading now = read(index, place, change, kNone);
  Reading& old = readings_[index * days_ + place.start.day];
  old.value = now.value;
  if (now.share == old.share) return 0;
  Gauge& gauge = gauges_[index];
  const auto [total, excess] = fold(index, place.start.day, now.share);
  const int beyond = std::max(now.share, gauge.paid_for) - std::max(old.share, gauge.paid_for);
  old.share = now.share;
  gauge.total = total;
  const double weight =
      draft_.ledger.book(gauge.account, excess - std::exchange(gauge.excess, excess),
                         place_of(gauge, place.start.day));
  return gauge.strain.is_required() ? double{weight_on(gauge, place.start.day)} * beyond : weight;
}

double Gauges::book(int lecture, const Place& place, int change) {
  const OfCourse& own = of_course_[draft_.lectures[lecture].course];
  double weight = 0;
  for (const int index : own.by_week) weight += book_gauge(index, place, change);
  for (const int index : own.on_times) weight += book_gauge(index, place, change);
  if (!own.with_stays.empty() && building_of(place) != kNone) {
    for (const int index : own.with_stays) book_stay(gauges_[index], place, change);
  }
  for (const int index : own.on_rooms) weight += book_gauge(index, place, change);
  return weight;
}

void Gauges::blame(int index, Lottery& lottery, cp::Random& random) const {
  const Gauge& gauge = gauges_[index];
  // A gap or a short day may also be mended by a lecture from another day.
  const bool takes_any = !gauge.only_grows && random.below(4) == 0;
  const bool lacks = gauge.limit.is_minimum && gauge.limit.fold == Fold::Week;
  draft_.for_each_placed(calendars_.courses(gauge.calendar), [&](int lecture) {
    const Place& place = draft_.places[lecture];
    const bool is_outside =
        gauge.only_grows && (place.slots & gauge.setting.window[place.start.day]) == 0;
    if (takes_any || lacks || (readings_[index * days_ + place.start.day].share > 0 && !is_outside))
      lottery.enter(lecture);
  });
}

void Gauges::raise(int index, Rise rise) {
  const Gauge& gauge = gauges_[index];
  if (gauge.limit.fold != Fold::EachDay) return draft_.ledger.raise(gauge.account, 0, rise);
  for (int day = 0; day < days_; ++day) {
    if (readings_[index * days_ + day].share > 0) draft_.ledger.raise(gauge.account, day, rise);
  }
}

void Gauges::strain(int index, Rise rise, std::vector<int>& lectures) {
  Gauge& gauge = gauges_[index];
  if (gauge.excess == 0 && gauge.paid_for == 0) return;
  const Reading* readings = &readings_[index * days_];
  float beyond = 0;
  float at_limit = 0;
  for (int day = 0; day < days_; ++day) {
    if (readings[day].share > gauge.paid_for) {
      draft_.ledger.raise(gauge.strain, day, rise);
      beyond += weight_on(gauge, day);
    } else if (readings[day].share == gauge.paid_for) {
      at_limit += weight_on(gauge, day);
    }
  }
  const auto penalty = static_cast<float>(gauge.account.penalty);
  if (beyond == 0) {
    constexpr float kLighter = 0.8F;  // Less than 1, or it would swing to and fro.
    if (gauge.paid_for > 0 && at_limit < kLighter * penalty) --gauge.paid_for;
    return;
  }
  draft_.for_each_placed(calendars_.courses(gauge.calendar), [&](int lecture) {
    if (readings[draft_.places[lecture].start.day].share > gauge.paid_for)
      lectures.push_back(lecture);
  });
  if (beyond >= penalty) ++gauge.paid_for;
}

}  // namespace aula::search::weekly::local
