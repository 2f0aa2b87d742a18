#include "search/weekly/clash_state.hpp"

#include <algorithm>

namespace aula::search::weekly {
namespace {

using model::DayMask;

constexpr double kAdaptionRate = 0.03;
constexpr int kMostLooks = 32;
constexpr double kLeastHeavyShare = 1e-3;

/// For masks of a few bits, on which it beats the portable popcount.
int few_bits(DayMask mask) {
  int count = 0;
  for (; mask != 0; mask &= mask - 1) ++count;
  return count;
}

}  // namespace

const ClashState::Start* ClashState::start_at(int lecture, int day, int slot) const {
  if (slot < 0 || slot >= instance_.width) return nullptr;
  const Kind& kind = *lectures_[lecture].kind;
  const int index = kind.by_slot[day * instance_.width + slot];
  return index == model::kNone ? nullptr : &kind.starts[index];
}

/// MaxDayLength pays for the longest day alone, so shortening one of two long days would gain
/// nothing. Instead: the best choice of an excess to pay for, plus a weight on all beyond it.
double ClashState::overrun_weight(const Calendar& calendar, std::uint64_t overrun) {
  double least = kNever;
  for (double paid = 0; paid < least; paid += calendar.stretch_price, overrun >>= 8U) {
    least = std::min(least, paid + calendar.overrun_weight * static_cast<int>(overrun & 0xFFU));
  }
  return least;
}

Cost ClashState::stretch_cost(int calendar) const {
  const model::Rule& rule = *calendars_[calendar].day_length;
  int longest = rule.limit;
  for (int day = 0; day < days_; ++day) {
    longest = std::max(longest, model::day_length(layers_[calendar * days_ + day][0]));
  }
  return rule.penalty * (longest - rule.limit);
}

/// What the calendar's other rules come to if that day has this mask.
ClashState::Burden ClashState::other_burden(int calendar, int day, DayMask busy) const {
  std::array<DayMask, model::kMaxDays> masks;  // Too hot to clear.
  for (int at = 0; at < days_; ++at) masks[at] = layers_[calendar * days_ + at][0];
  masks[day] = busy;
  const std::span<const DayMask> week(masks.data(), days_);
  const auto lecture_count = static_cast<int>(calendars_[calendar].lectures.size());
  Burden burden;
  for (const model::Rule& rule : calendars_[calendar].other_rules) {
    const model::RuleDefinition& meaning = model::definition(rule.kind);
    // A free day has no excess, so the other days' would only cancel out.
    const int excess = meaning.day_excess != nullptr
                           ? meaning.day_excess(busy, rule.limit)
                           : meaning.week_excess(week, rule.limit, lecture_count);
    burden.faults += rule.required ? excess : 0;
    burden.price += rule.penalty * excess;
  }
  return burden;
}

/// Books the rules' side of a change to a day's mask, and returns the weight that it adds.
inline double ClashState::busy_changed(int index, int day, DayMask before) {
  Calendar& calendar = calendars_[index];
  DayMask& busy = layers_[index * days_ + day][0];
  double added = 0;
  if (calendar.overruns != nullptr) {
    const std::uint64_t change = (*calendar.overruns)[model::day_length(busy)] -
                                 (*calendar.overruns)[model::day_length(before)];
    if (change != 0) {
      added -= overrun_weight(calendar, calendar.overrun);
      calendar.overrun += change;
      added += overrun_weight(calendar, calendar.overrun);
      cost_ += stretch_cost(index);
      std::swap(busy, before);
      cost_ -= stretch_cost(index);
      std::swap(busy, before);
    }
  }
  if (calendar.has_other_rules) {
    const Burden old = other_burden(index, day, before);
    const Burden now = other_burden(index, day, busy);
    calendar.faults += now.faults - old.faults;
    faults_ += now.faults - old.faults;
    cost_ += now.price - old.price;
    added +=
        static_cast<double>(now.price - old.price) + calendar.weight * (now.faults - old.faults);
  }
  return added;
}

double ClashState::lift(int lecture) {
  const Lecture& own = lectures_[lecture];
  const Start& start = *own.start;
  double weight = start.light + own.heavy_share * start.heavy;
  cost_ -= start.price;
  days_used_[own.loaded.course] &= ~model::slot_run(start.day, 1);
  for (const int index : calendars_of_course_[own.loaded.course]) {
    Layers& layers = layers_[index * days_ + start.day];
    const DayMask before = layers[0];
    if (const DayMask shared = layers[1] & start.slots; shared == 0) {
      layers[0] ^= start.slots;
    } else {
      const int clashes = few_bits(shared);
      calendars_[index].faults -= clashes;
      faults_ -= clashes;
      weight += clashes * calendars_[index].weight;
      for (int at = 0; at < 3; ++at) layers[at] &= ~start.slots | layers[at + 1];
      layers[3] &= ~start.slots;
    }
    weight -= busy_changed(index, start.day, before);
  }
  for (const int index : own.kind->pools) {
    Pool& pool = pools_[index];
    for (int slot = start.slot; slot < start.slot + own.loaded.length; ++slot) {
      const int left = ++pool.rooms_left[start.day * instance_.width + slot];
      if (left == 1) pool.full[start.day] ^= model::slot_run(slot, 1);
      if (left > 0) continue;
      --pool.faults;
      --faults_;
      weight += pool.weight;
    }
  }
  return weight;
}

double ClashState::weigh(int lecture, const Start& start, double most) const {
  const Lecture& own = lectures_[lecture];
  if (model::has_slot(days_used_[own.loaded.course], start.day)) return kNever;
  double weight = start.light + own.heavy_share * start.heavy;
  const std::vector<int>& calendars = calendars_of_course_[own.loaded.course];
  for (const int index : calendars) {
    const Calendar& calendar = calendars_[index];
    const Layers& layers = layers_[index * days_ + start.day];
    if (calendar.has_other_rules) {
      const Burden old = other_burden(index, start.day, layers[0]);
      const Burden now = other_burden(index, start.day, layers[0] | start.slots);
      weight +=
          static_cast<double>(now.price - old.price) + calendar.weight * (now.faults - old.faults);
    } else if (weight > most) {
      return kNever;  // Only other rules can lower it, and their calendars are among the first.
    }
    if (const DayMask shared = layers[0] & start.slots; shared != 0) {
      // The fourth layer is kept for lectures that follow a better timetable in.
      if ((layers[2] & start.slots) != 0) return kNever;
      weight += few_bits(shared) * calendar.weight;
    }
    if (calendar.overruns == nullptr) continue;
    const std::uint64_t change = (*calendar.overruns)[model::day_length(layers[0] | start.slots)] -
                                 (*calendar.overruns)[model::day_length(layers[0])];
    if (change == 0) continue;
    weight += overrun_weight(calendar, calendar.overrun + change) -
              overrun_weight(calendar, calendar.overrun);
  }
  if (weight > most) return kNever;
  for (const int index : own.kind->pools) {
    weight += few_bits(pools_[index].full[start.day] & start.slots) * pools_[index].weight;
  }
  return weight;
}

void ClashState::drop(int lecture, const Start& start) {
  Lecture& own = lectures_[lecture];
  own.start = &start;
  cost_ += start.price;
  if (instance_.courses[own.loaded.course].on_different_days) {
    days_used_[own.loaded.course] |= model::slot_run(start.day, 1);
  }
  for (const int index : calendars_of_course_[own.loaded.course]) {
    Layers& layers = layers_[index * days_ + start.day];
    const DayMask before = layers[0];
    if (const DayMask shared = before & start.slots; shared != 0) {
      calendars_[index].faults += few_bits(shared);
      faults_ += few_bits(shared);
      for (int at = 3; at > 0; --at) layers[at] |= layers[at - 1] & start.slots;
    }
    layers[0] |= start.slots;
    busy_changed(index, start.day, before);
  }
  for (const int index : own.kind->pools) {
    Pool& pool = pools_[index];
    for (int slot = start.slot; slot < start.slot + own.loaded.length; ++slot) {
      const int left = --pool.rooms_left[start.day * instance_.width + slot];
      if (left == 0) pool.full[start.day] ^= model::slot_run(slot, 1);
      if (left >= 0) continue;
      ++pool.faults;
      ++faults_;
    }
  }
}

int ClashState::obstacle(int lecture, const Start& start, cp::Random& random) const {
  const int course = lectures_[lecture].loaded.course;
  const std::vector<int>& calendars = calendars_of_course_[course];
  const bool has_sibling =
      start.day != lectures_[lecture].start->day && model::has_slot(days_used_[course], start.day);
  const int count = static_cast<int>(calendars.size());
  for (int seen = 0, at = random.below(count); seen < count;
       ++seen, at = at + 1 < count ? at + 1 : 0) {
    if (!has_sibling && (layers_[calendars[at] * days_ + start.day][0] & start.slots) == 0)
      continue;
    for (const int other : calendars_[calendars[at]].lectures) {
      const Lecture& rival = lectures_[other];
      if (rival.start->day != start.day || other == lecture) continue;
      if (has_sibling ? rival.loaded.course == course : (rival.start->slots & start.slots) != 0) {
        return other;
      }
    }
  }
  return model::kNone;
}

int ClashState::culprit(cp::Random& random) const {
  const int count = static_cast<int>(region_calendars_.size());
  const int looks = std::min(count, kMostLooks);
  for (int look = 0, at = random.below(count); look < looks;
       ++look, at = at + 1 < count ? at + 1 : 0) {
    const int index = region_calendars_[at];
    const Calendar& calendar = calendars_[index];
    if (calendar.faults == 0 && calendar.overrun == 0) continue;
    for (int draws = 1;; ++draws) {
      const int lecture = random.pick(calendar.lectures);
      const Layers& layers = layers_[index * days_ + start(lecture).day];
      const bool is_involved = calendar.faults > 0
                                   ? (layers[1] & start(lecture).slots) != 0
                                   : model::day_length(layers[0]) > calendar.day_length->limit;
      if (is_involved || draws == 6) return lecture;
    }
  }
  return model::kNone;
}

void ClashState::adapt(double broken_share, double least_weight) {
  const double most_weight = 1e6 * step_;
  const double up = 1 + kAdaptionRate * (1 - broken_share);
  const double down = 1 - kAdaptionRate * broken_share;
  const auto nudge = [&](double& weight, bool broken, double least, double most) {
    weight = std::min(most, std::max(least, weight * (broken ? up : down)));
  };
  for (const int index : region_calendars_) {
    Calendar& calendar = calendars_[index];
    nudge(calendar.weight, calendar.faults > 0, least_weight, most_weight);
    if (calendar.overruns == nullptr) continue;
    nudge(calendar.overrun_weight, calendar.overrun != 0, least_weight, calendar.stretch_price);
  }
  for (Pool& pool : pools_) nudge(pool.weight, pool.faults > 0, least_weight, most_weight);
  for (const int at : region_) {
    Lecture& lecture = lectures_[at];
    nudge(lecture.heavy_share, lecture.start->heavy > 0, kLeastHeavyShare, 1);
  }
}

}  // namespace aula::search::weekly
