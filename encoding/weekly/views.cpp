// The literals that rules share. Explaining in these terms lets one learnt clause speak of every
// lecture that could fill a slot.

#include <algorithm>

#include "encoding/weekly/courses.hpp"
#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

std::vector<LectureVars>& Encoding::lectures(int course) {
  std::vector<LectureVars>& lectures = courses_[course].lectures;
  if (lectures.empty()) {
    for (const model::Meeting& meeting : focus_.fixed[course]) {
      lectures.push_back(make_fixed_lecture(*this, meeting));
    }
  }
  return lectures;
}

std::vector<LectureVars*> Encoding::lectures_of(int subject) {
  std::vector<LectureVars*> all;
  for (const int course : instance().subjects[subject].courses) {
    for (LectureVars& lecture : lectures(course)) all.push_back(&lecture);
  }
  return all;
}

std::map<int, Lit> Encoding::buildings(const LectureVars& lecture) {
  std::map<int, Lits> rooms_by_building;
  for (const int room : lecture.room.values()) {
    if (room == model::kNone || instance().rooms[room].building == model::kNone) continue;
    rooms_by_building[instance().rooms[room].building].push_back(lecture.room.equals(room));
  }
  std::map<int, Lit> inside;
  for (const auto& [building, rooms] : rooms_by_building) {
    inside[building] =
        rooms.size() == lecture.room.values().size() ? cp::kTrue : shared_any_of(rooms);
  }
  return inside;
}

Lits Encoding::covered_slots(std::span<const LectureVars> lectures) {
  std::vector<std::pair<int, Lit>> covering;
  for (const LectureVars& lecture : lectures) {
    for (int option = 0; option < lecture.time.option_count(); ++option) {
      const cp::Interval interval = lecture.time.options()[option];
      for (int slot = interval.start; slot < interval.end(); ++slot) {
        covering.emplace_back(slot, lecture.time.takes(option));
      }
    }
  }
  std::sort(covering.begin(), covering.end());
  Lits slots(instance().week_slots(), cp::kFalse);
  for (auto entry = covering.begin(); entry != covering.end();) {
    const int slot = entry->first;
    Lits options;
    for (; entry != covering.end() && entry->first == slot; ++entry)
      options.push_back(entry->second);
    slots[slot] = one_of(options);
  }
  return slots;
}

const Lits& Encoding::covers(LectureVars& lecture) {
  if (courses_[lecture.course].lectures.size() == 1) return course_covers(lecture.course);
  if (lecture.covers.empty()) lecture.covers = covered_slots({&lecture, 1});
  return lecture.covers;
}

const Lits& Encoding::course_covers(int course) {
  Lits& covers = courses_[course].covers;
  if (covers.empty()) covers = covered_slots(lectures(course));
  return covers;
}

std::vector<Lits> Encoding::attendance(const std::vector<int>& courses) {
  std::vector<Lits> slots(instance().week_slots());
  for (const int course : courses) {
    if (focus_.decides(course)) {
      const Lits& covers = course_covers(course);
      for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (covers[slot] != cp::kFalse) slots[slot].push_back(covers[slot]);
      }
      continue;
    }
    for (const model::Meeting& meeting : focus_.fixed[course]) {
      const cp::Interval held = interval_of(meeting);
      for (int slot = held.start; slot < held.end(); ++slot) slots[slot].push_back(cp::kTrue);
    }
  }
  return slots;
}

const Lits& Encoding::busy(int subject) {
  Lits& busy = vars_of(subject).busy;
  if (!busy.empty()) return busy;
  busy.resize(instance().week_slots(), cp::kFalse);
  std::vector<const Lits*> open_courses;
  for (const int course : instance().subjects[subject].courses) {
    if (focus_.decides(course)) open_courses.push_back(&course_covers(course));
    for (const model::Meeting& meeting : focus_.fixed[course]) {
      std::fill_n(busy.begin() + interval_of(meeting).start, meeting.length, cp::kTrue);
    }
  }
  Lits inputs;
  for (std::size_t slot = 0; slot < busy.size(); ++slot) {
    if (busy[slot] == cp::kTrue) continue;
    inputs.clear();
    for (const Lits* covers : open_courses) {
      if ((*covers)[slot] != cp::kFalse) inputs.push_back((*covers)[slot]);
    }
    busy[slot] =
        instance().subjects[subject].exclusive ? shared_one_of(inputs) : bounded_any_of(inputs);
  }
  return busy;
}

Lits Encoding::on_day(const Lits& week, int day) const {
  const int first_slot = day * instance().width;
  const auto first = week.begin() + first_slot;
  return {first, first + instance().width};
}

const Lits& Encoding::on_day(LectureVars& lecture) {
  const int width = instance().width;
  while (std::ssize(lecture.on_day) < instance().days) {
    const int first = static_cast<int>(lecture.on_day.size()) * width;
    const Lit by_evening = lecture.time.starts_by(first + width - 1);
    const Lit before = lecture.time.starts_by(first - 1);
    lecture.on_day.push_back(by_evening == before ? cp::kFalse
                                                  : builder_.all_of({by_evening, ~before}));
    if (rows() == nullptr) continue;
    rows()->define(lecture.on_day.back(), lecture.time.options_where([&](cp::Interval at) {
      return at.start / width == first / width;
    }));
  }
  return lecture.on_day;
}

const Lits& Encoding::course_days(int course) {
  Lits& days = courses_[course].days;
  while (std::ssize(days) < instance().days) {
    Lits inputs;
    for (LectureVars& lecture : lectures(course)) inputs.push_back(on_day(lecture)[days.size()]);
    days.push_back(instance().courses[course].on_different_days ? one_of(inputs)
                                                                : bounded_any_of(inputs));
    if (!is_whole()) continue;
    // Implied, but a day's literal is defined by bounds, which leave the times between them open.
    Lits slots = on_day(course_covers(course), static_cast<int>(days.size()) - 1);
    for (const Lit slot : slots) builder_.implies(slot, days.back());
    slots.push_back(~days.back());
    builder_.add_clause(slots);
  }
  return days;
}

Lits Encoding::lecture_marks(int course, int day) {
  std::vector<LectureVars>& own = lectures(course);
  const auto is_short = [](const model::Need& need) { return need.length == 1; };
  const model::Course& data = instance().courses[course];
  if (data.shape == model::Shape::Lectures && std::ranges::all_of(data.lectures, is_short))
    return on_day(course_covers(course), day);
  Lits marks;
  for (LectureVars& lecture : own) marks.push_back(on_day(lecture)[day]);
  return marks;
}

const Lits& Encoding::working_days(int subject) {
  Lits& days = vars_of(subject).days;
  if (!days.empty()) return days;
  std::vector<Lits> inputs(instance().days);
  model::DayMask fixed_days = 0;
  for (const int course : instance().subjects[subject].courses) {
    for (const model::Meeting& meeting : focus_.fixed[course])
      fixed_days |= model::slot_run(meeting.day, 1);
    for (int day = 0; focus_.decides(course) && day < instance().days; ++day)
      inputs[day].push_back(course_days(course)[day]);
  }
  for (int day = 0; day < instance().days; ++day)
    days.push_back(model::has_slot(fixed_days, day) ? cp::kTrue : bounded_any_of(inputs[day]));
  return days;
}

const propagators::DayExtent& Encoding::extent(int subject, int day) {
  std::vector<propagators::DayExtent>& extents = vars_of(subject).extents;
  extents.resize(instance().days);
  propagators::DayExtent& extent = extents[day];
  if (!extent.begun.empty()) return extent;
  const auto running_any = [&](auto first, auto last, auto out) {
    // Past a slot that is certainly busy, the answer is known.
    for (Lit seen = cp::kFalse; first != last; ++first, ++out) {
      if (seen != cp::kTrue && *first != cp::kFalse) seen = shared_any_of({seen, *first});
      *out = seen;
    }
  };
  extent.begun = extent.lasting = busy(subject, day);
  running_any(extent.begun.begin(), extent.begun.end(), extent.begun.begin());
  running_any(extent.lasting.rbegin(), extent.lasting.rend(), extent.lasting.rbegin());
  if (rows() != nullptr) add_extent_rows(subject, day, extent);
  return extent;
}

/// begun + lasting - working is 1 in the slots from the day's first to its last, and else 0. These
/// rows are the day-window formulation, with a window given by its two ends.
void Encoding::add_extent_rows(int subject, int day, const propagators::DayExtent& extent) {
  const Lits slots = busy(subject, day);
  const Lit working = extent.begun.back();
  rows()->add_equal({{working, 1}, {extent.lasting.front(), -1}}, 0);
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    rows()->add_at_most(
        {{slots[slot], 1}, {working, 1}, {extent.begun[slot], -1}, {extent.lasting[slot], -1}}, 0);
    if (slot == 0) continue;
    rows()->add_at_most({{extent.begun[slot - 1], 1}, {extent.begun[slot], -1}}, 0);
    rows()->add_at_most({{extent.lasting[slot], 1}, {extent.lasting[slot - 1], -1}}, 0);
  }
  for (const int course : instance().subjects[subject].courses) {
    if (!instance().courses[course].on_different_days) continue;
    for (int slot = 0; slot < instance().width; ++slot) {
      std::vector<cp::Term> early{{extent.begun[slot], -1}};
      std::vector<cp::Term> late{{extent.lasting[slot], -1}};
      for (const LectureVars& lecture : lectures(course)) {
        for (int option = 0; option < lecture.time.option_count(); ++option) {
          const model::Meeting meeting = meeting_at(lecture, lecture.time.options()[option]);
          if (meeting.day == day && meeting.start <= slot)
            early.push_back({lecture.time.takes(option), 1});
          if (meeting.day == day && meeting.end() > slot)
            late.push_back({lecture.time.takes(option), 1});
        }
      }
      rows()->add_at_most(early, 0);
      rows()->add_at_most(late, 0);
    }
  }
}

Lit Encoding::one_of(const Lits& inputs) {
  const Lit output = builder_.any_of(inputs);
  if (rows() != nullptr) rows()->define(output, inputs);
  return output;
}

Lit Encoding::shared_one_of(const Lits& inputs) {
  const Lit output = shared_any_of(inputs);
  if (rows() != nullptr) rows()->define(output, inputs);
  return output;
}

Lit Encoding::bounded_any_of(const Lits& inputs) {
  const Lit output = shared_any_of(inputs);
  if (rows() == nullptr) return output;
  for (const Lit input : inputs) rows()->add_at_most({{input, 1}, {output, -1}}, 0);
  rows()->add_at_most(cp::weighted(inputs, -1, {{output, 1}}), 0);
  return output;
}

std::size_t Encoding::LitsHash::operator()(const Lits& lits) const {
  std::size_t hash = 0;
  for (const Lit lit : lits) hash = hash * 1'000'003 + lit.code();
  return hash;
}

Lit Encoding::shared_any_of(Lits inputs) {
  std::erase(inputs, cp::kFalse);
  sort_unique(inputs);
  if (inputs.size() < 2 || inputs.front() == cp::kTrue) return builder_.any_of(std::move(inputs));
  if (std::ranges::adjacent_find(inputs, [](Lit a, Lit b) { return a == ~b; }) != inputs.end())
    return cp::kTrue;
  const auto [entry, is_new] = shared_.try_emplace(inputs);
  if (is_new) entry->second = builder_.any_of(std::move(inputs));
  return entry->second;
}

Lit Encoding::at_least(const Lits& lits, int count, int ceiling) {
  Lits open;
  for (const Lit lit : lits) {
    if (!lit.is_constant()) open.push_back(lit);
  }
  const auto certain = static_cast<int>(std::ranges::count(lits, cp::kTrue));
  count -= certain;
  ceiling = std::min(ceiling - certain, static_cast<int>(open.size()));
  if (count <= 0 || count > std::ssize(open)) return cp::constant(count <= 0);
  if (ceiling == 1) return shared_any_of(std::move(open));
  auto entry = counters_.find(open);
  if (entry == counters_.end() || entry->second.ceiling < ceiling)
    entry =
        counters_.insert_or_assign(open, SharedCounter{{builder_, open, ceiling}, ceiling}).first;
  return entry->second.counter.at_least(count);
}

}  // namespace aula::encoding
