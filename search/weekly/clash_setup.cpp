// How a ClashState is built and loaded.

#include <algorithm>
#include <set>

#include "search/weekly/clash_state.hpp"

namespace aula::search::weekly {
namespace {

// In steps of cost.
constexpr double kFirstWeight = 2;
constexpr double kLightPrice = 6;

/// Those that the state sees to by other means.
bool is_built_in(const model::Rule& rule) {
  return rule.kind == model::RuleKind::RoomCapacity ||
         (rule.kind == model::RuleKind::DifferentDays && rule.required);
}

}  // namespace

bool ClashState::suits(const encoding::Blueprint& blueprint) {
  const model::Instance& instance = blueprint.instance;
  const auto reads_masks = [&](const model::Rule& rule) {
    return is_built_in(rule) || (instance.subjects[rule.subject].exclusive &&
                                 model::definition(rule.kind).meetings_excess == nullptr);
  };
  const auto has_blocks = [](const model::Course& course) { return !course.blocks.empty(); };
  return !blueprint.rooms_matter && std::ranges::all_of(instance.rules, reads_masks) &&
         std::ranges::none_of(instance.courses, has_blocks);
}

ClashState::ClashState(const encoding::Blueprint& blueprint, double step)
    : blueprint_(blueprint),
      instance_(blueprint.instance),
      days_(instance_.days),
      step_(step),
      rules_(blueprint),
      calendars_of_course_(instance_.courses.size()) {
  add_calendars();
  pools_.resize(blueprint.pools.size());
  for (Pool& pool : pools_) pool.weight = kFirstWeight * step_;
}

void ClashState::add_calendars() {
  std::map<std::vector<int>, int> known;
  const auto calendar_of = [&](const std::vector<int>& courses) -> Calendar& {
    const auto [entry, is_new] = known.try_emplace(courses, calendars_.size());
    if (is_new) {
      calendars_.emplace_back().weight = kFirstWeight * step_;
      for (const int course : courses) calendars_of_course_[course].push_back(entry->second);
    }
    return calendars_[entry->second];
  };
  // Those with rules come first, since they are the likeliest to end weigh() early.
  for (const model::Rule& rule : instance_.rules) {
    if (!is_built_in(rule)) add_rule(calendar_of(instance_.subjects[rule.subject].courses), rule);
  }
  for (const std::vector<int>& clique : blueprint_.links.cliques) calendar_of(clique);
  for (int course = 0; course < instance_.course_count(); ++course) {
    if (calendars_of_course_[course].empty()) calendar_of({course});
  }
}

void ClashState::add_rule(Calendar& calendar, const model::Rule& rule) {
  const bool fits_bytes = days_ * (instance_.width - rule.limit) < 256;
  if (rule.kind != model::RuleKind::MaxDayLength || rule.required || !fits_bytes ||
      calendar.day_length != nullptr) {
    calendar.has_other_rules = true;
    calendar.other_rules.push_back(rule);
    return;
  }
  Overruns& overruns = overruns_[rule.limit];
  for (int length = 0; length <= instance_.width; ++length) {
    for (unsigned byte = 0; byte < 8; ++byte) {
      const std::uint64_t over = std::max(0, length - rule.limit - static_cast<int>(byte));
      overruns[length] |= over << (8 * byte);
    }
  }
  calendar.day_length = &rule;
  calendar.overruns = &overruns;
  calendar.stretch_price = static_cast<double>(rule.penalty);
  calendar.overrun_weight = std::min(calendar.stretch_price, kFirstWeight * step_);
}

const ClashState::Kind& ClashState::kind_of(const model::Meeting& meeting) {
  const Places& places = rules_.places(meeting);
  const auto [entry, is_new] = kinds_.try_emplace(&places);
  Kind& kind = entry->second;
  if (!is_new) return kind;
  for (const auto [day, slot] : places.starts) {
    kind.starts.push_back({model::slot_run(slot, meeting.length),
                           places.time_price[day * instance_.width + slot], 0, 0,
                           static_cast<std::int16_t>(day), static_cast<std::int16_t>(slot), 0});
  }
  std::ranges::stable_sort(kind.starts, {}, &Start::price);
  kind.by_slot.assign(instance_.week_slots(), model::kNone);
  const auto light = static_cast<Cost>(kLightPrice * step_);
  for (Start& start : kind.starts) {
    const Cost extra = start.price - kind.starts.front().price;
    start.light = static_cast<float>(std::min(extra, light));
    start.heavy = static_cast<float>(extra - std::min(extra, light));
    start.within_reach = static_cast<std::int16_t>(
        std::ranges::upper_bound(kind.starts, start.price + light, {}, &Start::price) -
        kind.starts.begin());
    kind.by_slot[start.day * instance_.width + start.slot] =
        static_cast<std::int16_t>(&start - kind.starts.data());
  }
  const int room_set = instance_.courses[meeting.course].need(meeting.index).room_set;
  for (int pool = 0; pool < std::ssize(pools_) && room_set != model::kNone; ++pool) {
    if (blueprint_.pools[pool].confines[room_set]) kind.pools.push_back(pool);
  }
  return kind;
}

void ClashState::load(const model::Schedule& schedule, std::vector<int> region) {
  faults_ = 0;
  cost_ = 0;
  layers_.assign(calendars_.size() * days_, {});
  days_used_.assign(instance_.courses.size(), 0);
  for (std::size_t at = 0; at < pools_.size(); ++at) {
    Pool& pool = pools_[at];
    pool.faults = 0;
    pool.rooms_left.assign(instance_.week_slots(), 0);
    pool.full.assign(days_, 0);
    for (int slot = 0; slot < instance_.week_slots(); ++slot) {
      const auto [day, hour] = std::div(slot, instance_.width);
      for (const int room : blueprint_.pools[at].rooms) {
        pool.rooms_left[slot] += model::has_slot(instance_.rooms[room].closed[day], hour) ? 0 : 1;
      }
      if (pool.rooms_left[slot] == 0) pool.full[day] |= model::slot_run(hour, 1);
    }
  }
  for (Calendar& calendar : calendars_) calendar.lectures.clear();
  lectures_.resize(schedule.size(), {nullptr, nullptr, 1, {}, false});
  for (int at = 0; at < size(); ++at) {
    lectures_[at].kind = &kind_of(schedule[at]);
    lectures_[at].loaded = schedule[at];
    lectures_[at].may_move = false;
    for (const int calendar : calendars_of_course_[schedule[at].course]) {
      calendars_[calendar].lectures.push_back(at);
    }
  }
  for (int at = 0; at < std::ssize(calendars_); ++at) {
    const Burden empty_week = other_burden(at, 0, 0);
    calendars_[at].overrun = 0;
    calendars_[at].faults = empty_week.faults;
    faults_ += empty_week.faults;
    cost_ += empty_week.price;
  }
  for (int at = 0; at < size(); ++at) drop(at, *start_at(at, schedule[at].day, schedule[at].start));
  region_ = std::move(region);
  std::set<int> calendars;
  for (const int lecture : region_) {
    lectures_[lecture].may_move = true;
    const std::vector<int>& own = calendars_of_course_[schedule[lecture].course];
    calendars.insert(own.begin(), own.end());
  }
  region_calendars_.assign(calendars.begin(), calendars.end());
}

bool ClashState::has_lengths_of(const model::Schedule& schedule) const {
  const auto alike = [](const Lecture& lecture, const model::Meeting& meeting) {
    return lecture.loaded.course == meeting.course && lecture.loaded.length == meeting.length;
  };
  return std::equal(lectures_.begin(), lectures_.end(), schedule.begin(), schedule.end(), alike);
}

model::Meeting ClashState::meeting(int lecture) const {
  model::Meeting meeting = lectures_[lecture].loaded;
  meeting.day = start(lecture).day;
  meeting.start = start(lecture).slot;
  return meeting;
}

}  // namespace aula::search::weekly
