#include "search/weekly/local_rules.hpp"

#include <algorithm>

namespace aula::search::weekly {

using model::kNone;

Cost MaskRules::compute_day_price(model::DayMask busy) const {
  Cost price = 0;
  for (const model::Rule& rule : day_rules) {
    price += price_of(rule, model::definition(rule.kind).day_excess(busy, rule.limit));
    if (price >= kForbidden) break;
  }
  return price;
}

LocalRules::LocalRules(const encoding::Blueprint& blueprint)
    : instance_(blueprint.instance),
      words_((instance_.course_count() + 63) / 64),
      conflicts_(instance_.courses.size() * words_),
      courses_(instance_.courses.size()) {
  const auto set_conflict = [&](std::size_t a, int b) {
    conflicts_[a * words_ + b / 64] |= model::slot_run(b % 64, 1);
  };
  for (const std::vector<int>& clique : blueprint.links.cliques) {
    for (const int a : clique) {
      for (const int b : clique) set_conflict(a, b);
    }
  }
  const bool rooms_have_times = std::ranges::any_of(
      instance_.rooms, [](const model::Room& room) { return !room.slot_price.empty(); });
  for (int c = 0; c < instance_.course_count(); ++c) {
    set_conflict(c, c);
    const model::Course& course = instance_.courses[c];
    courses_[c].room_price_depends_on_time = rooms_have_times || !course.room_time_prices.empty();
    courses_[c].has_blocks = !course.blocks.empty();
  }
  std::map<std::vector<int>, int> calendar_of_courses;
  for (int s = 0; s < std::ssize(instance_.subjects); ++s) {
    const model::Subject& subject = instance_.subjects[s];
    if (subject.kind != model::SubjectKind::Course) continue;
    if (instance_.courses[subject.courses.front()].shape == model::Shape::Lectures) continue;
    // The shape itself keeps the parts on different days.
    add_mask_rule({model::RuleKind::DifferentDays, 0, true, 0, s}, calendar_of_courses);
  }
  for (int rule = 0; rule < std::ssize(instance_.rules); ++rule)
    add_rule(rule, calendar_of_courses);
  add_day_tables();
}

void LocalRules::add_rule(int index, std::map<std::vector<int>, int>& calendar_of_courses) {
  const model::Rule& rule = instance_.rules[index];
  const model::RuleDefinition& meaning = model::definition(rule.kind);
  const model::Subject& subject = instance_.subjects[rule.subject];
  if (rule.kind == model::RuleKind::RoomCapacity) return;  // Part of the rooms' prices.
  if (rule.kind == model::RuleKind::SameRoom) {
    Cost& price = courses_[subject.courses.front()].per_extra_room;
    price = std::min(kForbidden, price + price_of(rule, 1));
    return;
  }
  if (!subject.exclusive || meaning.meetings_excess != nullptr) {
    for (const int course : subject.courses) courses_[course].others.push_back(index);
    return;
  }
  add_mask_rule(rule, calendar_of_courses);
}

void LocalRules::add_mask_rule(const model::Rule& rule,
                               std::map<std::vector<int>, int>& calendar_of_courses) {
  const model::RuleDefinition& meaning = model::definition(rule.kind);
  const model::Subject& subject = instance_.subjects[rule.subject];
  const auto [entry, is_new] = calendar_of_courses.try_emplace(subject.courses, calendars_.size());
  if (is_new) {
    calendars_.emplace_back();
    for (const int course : subject.courses) courses_[course].calendars.push_back(entry->second);
  }
  MaskRules& calendar = calendars_[entry->second];
  if (meaning.day_excess != nullptr) calendar.day_rules.push_back(rule);
  if (meaning.week_excess != nullptr) calendar.week_rules.push_back({rule, meaning.week_excess});
}

void LocalRules::add_day_tables() {
  constexpr int kWidestTable = 18;
  constexpr std::size_t kMostEntries = 1U << 22U;
  if (instance_.width > kWidestTable) return;
  const std::size_t masks = std::size_t{1} << static_cast<unsigned>(instance_.width);
  for (MaskRules& calendar : calendars_) {
    if (calendar.day_rules.empty()) continue;
    std::vector<Cost> key;
    for (const model::Rule& rule : calendar.day_rules) {
      key.insert(key.end(), {static_cast<Cost>(rule.kind), rule.limit, price_of(rule, 1)});
    }
    if (!day_tables_.contains(key) && day_tables_.size() * masks >= kMostEntries) continue;
    std::vector<Cost>& table = day_tables_[key];
    while (table.size() < masks) table.push_back(calendar.compute_day_price(table.size()));
    calendar.day_table = table.data();
  }
}

const Places& LocalRules::places(const model::Meeting& meeting) {
  const model::Course& course = instance_.courses[meeting.course];
  const model::Need& need = course.need(meeting.index);
  const auto [entry, is_new] =
      places_.try_emplace({meeting.course, meeting.length, need.day, need.start, need.room_set});
  Places& places = entry->second;
  if (!is_new) return places;

  places.time_price.assign(instance_.week_slots(), kForbidden);
  model::Meeting trial = meeting;
  for (trial.day = 0; trial.day < instance_.days; ++trial.day) {
    for (trial.start = 0; trial.end() <= instance_.width; ++trial.start) {
      const bool pinned_elsewhere = (need.day != kNone && need.day != trial.day) ||
                                    (need.start != kNone && need.start != trial.start);
      if (pinned_elsewhere || (course.closed[trial.day] & trial.slots()) != 0) continue;
      if (!model::block_price(course, {&trial, 1})) continue;
      places.starts.push_back({trial.day, trial.start});
      places.time_price[trial.day * instance_.width + trial.start] =
          model::time_price(instance_, trial);
    }
  }
  if (need.room_set == kNone) return places;
  places.rooms = instance_.room_sets[need.room_set];
  places.room_price.assign(instance_.rooms.size(), kForbidden);
  trial.day = trial.start = 0;  // Any time within the week will do; the meeting may have none yet.
  for (const int room : places.rooms) {
    trial.room = room;
    places.room_price[room] =
        model::room_price(instance_, trial) - model::room_time_price(instance_, trial);
  }
  std::ranges::stable_sort(places.rooms, {}, [&](int room) { return places.room_price[room]; });
  return places;
}

}  // namespace aula::search::weekly
