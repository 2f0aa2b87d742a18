#include "search/weekly/local_state.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/evaluate.hpp"

namespace aula::search::weekly {

using model::DayMask;
using model::kNone;
using model::Meeting;

LocalState::LocalState(const encoding::Blueprint& blueprint)
    : instance_(blueprint.instance),
      rooms_matter_(blueprint.rooms_matter),
      days_(instance_.days),
      width_(instance_.width),
      room_count_(instance_.room_count()),
      rules_(blueprint) {}

void LocalState::load(model::Schedule schedule, Cost cost) {
  meetings_ = std::move(schedule);
  std::sort(meetings_.begin(), meetings_.end());
  cost_ = cost;
  const std::size_t slots = instance_.week_slots();
  first_of_course_.assign(instance_.courses.size() + 1, 0);
  for (const Meeting& meeting : meetings_) ++first_of_course_[meeting.course + 1];
  std::partial_sum(first_of_course_.begin(), first_of_course_.end(), first_of_course_.begin());
  present_.assign(slots * rules_.words(), 0);
  occupant_.assign(slots * room_count_, kNone);
  room_busy_.clear();
  for (int day = 0; day < days_; ++day) {
    for (const model::Room& room : instance_.rooms) room_busy_.push_back(room.closed[day]);
  }
  room_uses_.assign(instance_.courses.size() * room_count_, 0);
  rooms_used_.assign(instance_.courses.size(), 0);
  calendars_.assign(rules_.calendars().size(), {});
  busy_.assign(calendars_.size() * days_, 0);
  places_.clear();
  for (int at = 0; at < std::ssize(meetings_); ++at) {
    const Meeting& meeting = meetings_[at];
    places_.push_back(&rules_.places(meeting));
    mark(at, meeting, true);
    enter_room(at);
    for (const int calendar : rules_.of_course(meeting.course).calendars) {
      busy_[calendar * days_ + meeting.day] |= meeting.slots();
      ++calendars_[calendar].lecture_count;
    }
  }
  for (std::size_t at = 0; at < calendars_.size(); ++at) {
    calendars_[at].week_price = rules_.calendars()[at].week_price(
        std::span(busy_).subspan(at * days_, days_), calendars_[at].lecture_count);
  }
  rule_price_.assign(instance_.rules.size(), 0);
  block_price_.clear();
  for (int course = 0; course < instance_.course_count(); ++course) {
    block_price_.push_back(block_price(course));
    for (const int rule : rules_.of_course(course).others)
      rule_price_[rule] = other_rule_price(rule);
  }
}

bool LocalState::attempt(Move& move, Cost allowance) {
  Cost delta = 0;
  touched_.clear();
  if (move.changes_times) {
    if (move.size > 1 && collides(move)) return false;
    for (const Move::Change& change : move.all()) {
      const Meeting& now = meetings_[change.meeting];
      const std::vector<Cost>& prices = places_[change.meeting]->time_price;
      delta += prices[change.day * width_ + change.start] - prices[now.day * width_ + now.start];
    }
    delta += price_calendars(move);
    if (delta > allowance && delta - hoped_saving(move) > allowance) return false;
  }
  int seated = 0;
  repriced_.clear();
  if (reseat(move, delta, seated) && (delta += price_other_rules(move)) <= allowance) {
    commit(move);
    cost_ += delta;
    return true;
  }
  for (int at = 0; at < move.size; ++at) {
    if (model::has_slot(seated, at)) leave_room(move.changes[at].meeting);
  }
  for (int at = 0; at < move.size; ++at) {
    meetings_[move.changes[at].meeting] = before_[at];
    enter_room(move.changes[at].meeting);
  }
  return false;
}

/// Whether two of the changed meetings would get in each other's way.
bool LocalState::collides(Move& move) const {
  for (int i = 1; i < move.size; ++i) {
    const Move::Change& a = move.changes[i];
    for (int j = 0; j < i; ++j) {
      const Move::Change& b = move.changes[j];
      if (a.day == b.day && a.start < b.start + meetings_[b.meeting].length &&
          b.start < a.start + meetings_[a.meeting].length &&
          rules_.in_conflict(meetings_[a.meeting].course, meetings_[b.meeting].course)) {
        return true;
      }
    }
  }
  return false;
}

/// A calendar's meetings overlap neither before nor after, so flipping their bits gives its masks.
Cost LocalState::price_calendars(Move& move) {
  if (++stamp_ == 0) {
    for (Calendar& calendar : calendars_) calendar.stamp = 0;
    stamp_ = 1;
  }
  for (const Move::Change& change : move.all()) {
    const Meeting& now = meetings_[change.meeting];
    std::array<DayMask, 2> toggled{};
    toggled[now.day == move.first_day ? 0 : 1] = now.slots();
    toggled[change.day == move.first_day ? 0 : 1] ^= model::slot_run(change.start, now.length);
    for (const int index : rules_.of_course(now.course).calendars) {
      Calendar& calendar = calendars_[index];
      if (calendar.stamp == stamp_) {
        calendar.toggled = {calendar.toggled[0] ^ toggled[0], calendar.toggled[1] ^ toggled[1]};
      } else {
        calendar.stamp = stamp_;
        calendar.toggled = toggled;
        touched_.push_back(index);
      }
    }
  }
  Cost delta = 0;
  for (const int index : touched_) {
    Calendar& calendar = calendars_[index];
    const MaskRules& rules = rules_.calendars()[index];
    const std::span<DayMask> busy(&busy_[static_cast<std::size_t>(index) * days_], days_);
    DayMask& first = busy[move.first_day];
    DayMask& second = busy[move.second_day];
    const auto [on_first, on_second] = calendar.toggled;
    if (!rules.day_rules.empty()) {
      delta += rules.day_price(first ^ on_first) - rules.day_price(first) +
               rules.day_price(second ^ on_second) - rules.day_price(second);
    }
    if (!rules.week_rules.empty()) {
      first ^= on_first;
      second ^= on_second;
      calendar.new_week_price = rules.week_price(busy, calendar.lecture_count);
      first ^= on_first;
      second ^= on_second;
      delta += calendar.new_week_price - calendar.week_price;
    }
    if (delta >= kForbidden / 2) return kForbidden;
  }
  return delta;
}

/// At least what the move can save on rooms, blocks and the other rules.
Cost LocalState::hoped_saving(Move& move) const {
  Cost saving = 0;
  for (const Move::Change& change : move.all()) {
    const Meeting& now = meetings_[change.meeting];
    const LocalRules::CourseRules& rules = rules_.of_course(now.course);
    if (rooms_matter_ && now.room != kNone) {
      saving += room_price(change.meeting, now);
      if (rooms_used_[now.course] > 1) saving += rules.per_extra_room;
    }
    if (rules.has_blocks) saving += block_price_[now.course];
    for (const int rule : rules.others) saving += rule_price_[rule];
  }
  return saving;
}

Cost LocalState::room_price(int at, const Meeting& meeting) const {
  const Cost price = places_[at]->room_price[meeting.room];
  return rules_.of_course(meeting.course).room_price_depends_on_time
             ? price + model::room_time_price(instance_, meeting)
             : price;
}

int LocalState::best_free_room(int at, const Meeting& meeting, int old_room) const {
  const DayMask* const busy = &room_busy_[static_cast<std::size_t>(meeting.day) * room_count_];
  const DayMask slots = meeting.slots();
  const Places& places = *places_[at];
  const Cost per_extra_room = rules_.of_course(meeting.course).per_extra_room;
  const int* const uses = &room_uses_[static_cast<std::size_t>(meeting.course) * room_count_];
  int best = kNone;
  Cost lowest = 2 * kForbidden;
  Meeting trial = meeting;
  const auto consider = [&](int room) {
    if ((busy[room] & slots) != 0) return;
    trial.room = room;
    const Cost price = room_price(at, trial) + (uses[room] == 0 ? per_extra_room : 0);
    if (price >= lowest) return;
    lowest = price;
    best = room;
  };
  // Where rooms are free of charge, the smallest leaves the most for others.
  if (rooms_matter_) consider(old_room);
  for (const int room : places.rooms) {
    if (places.room_price[room] >= lowest) break;
    consider(room);
  }
  return best;
}

/// Takes up the meeting's room and returns what that adds to the cost.
Cost LocalState::enter_room(int at) {
  const Meeting& meeting = meetings_[at];
  if (meeting.room == kNone) return 0;
  room_busy_[meeting.day * room_count_ + meeting.room] |= meeting.slots();
  if (!rooms_matter_) return 0;
  const bool extra = room_uses_[meeting.course * room_count_ + meeting.room]++ == 0 &&
                     rooms_used_[meeting.course]++ > 0;
  return room_price(at, meeting) + (extra ? rules_.of_course(meeting.course).per_extra_room : 0);
}

Cost LocalState::leave_room(int at) {
  const Meeting& meeting = meetings_[at];
  if (meeting.room == kNone) return 0;
  room_busy_[meeting.day * room_count_ + meeting.room] &= ~meeting.slots();
  if (!rooms_matter_) return 0;
  const bool extra = --room_uses_[meeting.course * room_count_ + meeting.room] == 0 &&
                     --rooms_used_[meeting.course] > 0;
  return room_price(at, meeting) + (extra ? rules_.of_course(meeting.course).per_extra_room : 0);
}

/// Moves the meetings and seats them, named rooms first. `seated` gets a bit for each success.
bool LocalState::reseat(Move& move, Cost& delta, int& seated) {
  for (int at = 0; at < move.size; ++at) {
    const Move::Change& change = move.changes[at];
    Meeting& meeting = meetings_[change.meeting];
    before_[at] = meeting;
    delta -= leave_room(change.meeting);
    meeting.day = change.day;
    meeting.start = change.start;
  }
  for (const bool named : {true, false}) {
    for (int at = 0; at < move.size; ++at) {
      const Move::Change& change = move.changes[at];
      Meeting& meeting = meetings_[change.meeting];
      if (before_[at].room == kNone || (change.room != Move::kAnyRoom) != named) continue;
      meeting.room = named ? change.room : best_free_room(change.meeting, meeting, meeting.room);
      if (meeting.room == kNone ||
          places_[change.meeting]->room_price[meeting.room] == kForbidden ||
          (room_busy_[meeting.day * room_count_ + meeting.room] & meeting.slots()) != 0) {
        return false;
      }
      delta += enter_room(change.meeting);
      seated |= 1 << at;
    }
  }
  return true;
}

Cost LocalState::price_other_rules(Move& move) {
  Cost delta = 0;
  const auto reprice = [&](Cost& price, auto compute) {
    if (delta >= kForbidden / 2 ||
        std::ranges::count(repriced_, &price, &std::pair<Cost*, Cost>::first) > 0) {
      return;
    }
    delta += repriced_.emplace_back(&price, compute()).second - price;
  };
  for (const Move::Change& change : move.all()) {
    const int course = meetings_[change.meeting].course;
    const LocalRules::CourseRules& rules = rules_.of_course(course);
    if (rules.has_blocks) reprice(block_price_[course], [&] { return block_price(course); });
    for (const int rule : rules.others) {
      reprice(rule_price_[rule], [&] { return other_rule_price(rule); });
    }
  }
  return delta;
}

Cost LocalState::other_rule_price(int rule) {
  const model::Rule& data = instance_.rules[rule];
  gathered_.clear();
  for (const int course : instance_.subjects[data.subject].courses) {
    const auto [first, last] = meetings_of(course);
    gathered_.insert(gathered_.end(), meetings_.begin() + first, meetings_.begin() + last);
  }
  return price_of(data, model::excess(instance_, data, gathered_));
}

Cost LocalState::block_price(int course) const {
  const auto [first, last] = meetings_of(course);
  return model::block_price(instance_.courses[course],
                            std::span(meetings_).subspan(first, last - first))
      .value_or(kForbidden);
}

void LocalState::mark(int at, const Meeting& meeting, bool present) {
  for (int slot = meeting.start; slot < meeting.end(); ++slot) {
    const int week_slot = meeting.day * width_ + slot;
    present_[week_slot * rules_.words() + meeting.course / 64] ^=
        model::slot_run(meeting.course % 64, 1);
    if (meeting.room != kNone)
      occupant_[week_slot * room_count_ + meeting.room] = present ? at : kNone;
  }
}

void LocalState::commit(Move& move) {
  for (int at = 0; at < move.size; ++at) mark(move.changes[at].meeting, before_[at], false);
  for (const Move::Change& change : move.all())
    mark(change.meeting, meetings_[change.meeting], true);
  for (const int index : touched_) {
    Calendar& calendar = calendars_[index];
    busy_[index * days_ + move.first_day] ^= calendar.toggled[0];
    busy_[index * days_ + move.second_day] ^= calendar.toggled[1];
    calendar.week_price = calendar.new_week_price;
  }
  for (const auto& [price, value] : repriced_) *price = value;
}

}  // namespace aula::search::weekly
