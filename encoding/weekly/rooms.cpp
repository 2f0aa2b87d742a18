#include "encoding/weekly/rooms.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "propagators/room_no_overlap.hpp"
#include "propagators/room_pool.hpp"
#include "propagators/weighted_sum.hpp"

namespace aula::encoding {
namespace {

using model::kNone;

bool needs_seat(const LectureVars& lecture) {
  return !lecture.is_fixed && lecture.room_set != kNone;
}

/// By slot of the week, how many of the rooms are not taken.
std::vector<int> open_rooms(const Encoding& encoding, const std::vector<int>& rooms) {
  const model::Instance& instance = encoding.instance();
  std::vector<int> open(instance.week_slots(), static_cast<int>(rooms.size()));
  for (const int room : rooms) {
    for (int day = 0; day < instance.days; ++day) {
      for (model::DayMask taken = encoding.room_taken(room, day); taken != 0; taken &= taken - 1) {
        --open[day * instance.width + std::countr_zero(taken)];
      }
    }
  }
  return open;
}

/// The cover literals of the wanted lectures: the course's own where that says the same.
template <typename Predicate>
std::vector<const Lits*> covers_where(Encoding& encoding, Predicate wanted) {
  std::vector<const Lits*> rows;
  for (const int course : encoding.focus().courses) {
    std::vector<LectureVars>& lectures = encoding.lectures(course);
    const auto chosen = [&](const LectureVars& lecture) {
      return needs_seat(lecture) && wanted(lecture);
    };
    if (!lectures.empty() && std::all_of(lectures.begin(), lectures.end(), chosen)) {
      rows.push_back(&encoding.course_covers(course));
      continue;
    }
    for (LectureVars& lecture : lectures) {
      if (chosen(lecture)) rows.push_back(&encoding.covers(lecture));
    }
  }
  return rows;
}

Lits column(const std::vector<const Lits*>& rows, int slot) {
  Lits lits;
  for (const Lits* row : rows) {
    if ((*row)[slot] != cp::kFalse) lits.push_back((*row)[slot]);
  }
  return lits;
}

/// Each room costs what its cheapest time does, plus steps for the times that cost more there.
void post_room_prices(Encoding& encoding, const LectureVars& lecture) {
  std::vector<cp::Term> choices;
  for (const int room : lecture.room.values()) {
    const auto price = [&](cp::Interval at) {
      return model::room_price(encoding.instance(), encoding.meeting_at(lecture, at, room));
    };
    std::set<Cost> levels;
    for (const cp::Interval option : lecture.time.options()) levels.insert(price(option));
    Cost paid = levels.empty() ? 0 : *levels.begin();
    choices.push_back({lecture.room.equals(room), paid});
    for (const Cost level : levels) {
      if (level == paid) continue;
      const Lit dear = encoding.shared_any_of(
          lecture.time.options_where([&](cp::Interval at) { return price(at) >= level; }));
      encoding.add_cost(encoding.builder().all_of({lecture.room.equals(room), dear}), level - paid);
      paid = level;
    }
  }
  encoding.add_priced_choice(std::move(choices));
}

void post_room_variables(Encoding& encoding) {
  std::vector<propagators::RoomUser> users;
  for (const int course : encoding.focus().courses) {
    for (LectureVars& lecture : encoding.lectures(course)) {
      if (lecture.room_set == kNone) continue;
      if (encoding.blueprint().rooms_matter) post_room_prices(encoding, lecture);
      if (lecture.is_fixed) continue;
      users.push_back(
          {encoding.covers(lecture), Lits(encoding.instance().rooms.size(), cp::kFalse)});
      for (const int room : lecture.room.values()) {
        if (room != kNone) users.back().in_room[room] = lecture.room.equals(room);
      }
    }
  }
  propagators::post_room_no_overlap(encoding.builder(), std::move(users));
}

int largest_capacity(const model::Instance& instance) {
  int largest = 0;
  for (const model::Room& room : instance.rooms) largest = std::max(largest, room.capacity);
  return largest;
}

/// A lower bound on the cost of soft capacities that needs no room variables. Cut each lecture's
/// missing seats into bands between neighbouring capacities. If more lectures in a slot exceed a
/// capacity than rooms do, one of them pays for that band, up to its number of students.
void post_crowding(Encoding& encoding) {
  const model::Instance& instance = encoding.instance();
  std::set<int> capacities;
  for (const model::Room& room : instance.rooms) capacities.insert(room.capacity);
  for (auto band = capacities.begin(); band != capacities.end(); ++band) {
    if (std::next(band) == capacities.end()) break;
    std::vector<int> larger;
    for (int room = 0; room < instance.room_count(); ++room) {
      if (instance.rooms[room].capacity > *band) larger.push_back(room);
    }
    Cost price = std::numeric_limits<Cost>::max();
    const std::vector<const Lits*> rows = covers_where(encoding, [&](const LectureVars& lecture) {
      const model::Course& course = instance.courses[lecture.course];
      // Longer lectures pay once but would be counted in each of their slots.
      const bool counted = course.students > *band && course.price_per_unseated > 0 &&
                           course.need(lecture.index).length == 1;
      const int seats = std::min(course.students, *std::next(band)) - *band;
      if (counted) price = std::min(price, seats * course.price_per_unseated);
      return counted;
    });
    const std::vector<int> open = open_rooms(encoding, larger);
    for (int slot = 0; slot < instance.week_slots(); ++slot) {
      const Lits crowd = column(rows, slot);
      if (std::ssize(crowd) <= open[slot]) continue;
      const Lit crowded = encoding.builder().new_bool();
      std::vector<cp::Term> terms{{~crowded, std::ssize(crowd) - open[slot]}};
      for (const Lit lit : crowd) terms.push_back({lit, 1});
      encoding.builder().add_propagator(
          std::make_shared<propagators::WeightedSum>(std::move(terms), std::ssize(crowd)));
      encoding.add_cost(crowded, price);
    }
  }
}

}  // namespace

void post_rooms(Encoding& encoding) {
  for (const Pool& pool : encoding.blueprint().pools) post_pool(encoding, pool);
  if (encoding.settings().room_variables) {
    post_room_variables(encoding);
  } else if (encoding.blueprint().rooms_matter) {
    post_crowding(encoding);
  }
}

void post_pool(Encoding& encoding, const Pool& pool) {
  const model::Instance& instance = encoding.instance();
  const std::vector<const Lits*> rows = covers_where(
      encoding, [&](const LectureVars& lecture) { return pool.confines[lecture.room_set]; });
  if (rows.empty()) return;
  std::vector<int> open = open_rooms(encoding, pool.rooms);
  if (!encoding.settings().room_variables) {
    for (const model::Schedule& meetings : encoding.focus().fixed) {
      for (const model::Meeting& meeting : meetings) {
        const int set = instance.courses[meeting.course].need(meeting.index).room_set;
        if (set == kNone || !pool.confines[set]) continue;
        const cp::Interval interval = encoding.interval_of(meeting);
        for (int slot = interval.start; slot < interval.end(); ++slot) --open[slot];
      }
    }
  }
  for (int slot = 0; slot < instance.week_slots(); ++slot) {
    if (std::ssize(rows) <= open[slot]) continue;
    const Lits present = column(rows, slot);
    propagators::post_room_pool(encoding.builder(), present, open[slot]);
    if (encoding.rows() != nullptr) encoding.rows()->add_at_most(cp::weighted(present), open[slot]);
  }
}

Cost least_room_price(const Encoding& encoding, const LectureVars& lecture,
                      model::Meeting meeting) {
  if (encoding.settings().room_variables || !encoding.blueprint().rooms_matter) return 0;
  if (lecture.room_set == kNone) return 0;
  const model::Instance& instance = encoding.instance();
  Cost least = std::numeric_limits<Cost>::max();
  for (const int room : instance.room_sets[lecture.room_set]) {
    meeting.room = room;
    least = std::min(least, model::room_time_price(instance, meeting) +
                                model::room_list_price(instance, meeting));
  }
  // Seats that some room has are post_crowding's to count.
  const model::Course& course = instance.courses[lecture.course];
  return least +
         course.price_per_unseated * std::max(0, course.students - largest_capacity(instance));
}

}  // namespace aula::encoding
