#include "encoding/weekly/rooms.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "encoding/weekly/counting.hpp"
#include "encoding/weekly/crowding.hpp"
#include "encoding/weekly/room_counts.hpp"
#include "model/weekly/parts/parts.hpp"
#include "propagators/room_no_overlap.hpp"
#include "propagators/room_pool.hpp"

namespace aula::encoding {
namespace {

using model::kNone;
using model::WeekClasses;

/// One bit for each class of weeks, less those in which only some of another's courses are held.
std::vector<WeekClasses> fullest_weeks(const model::Instance& instance,
                                       const std::vector<int>& courses) {
  std::vector<WeekClasses> fullest;
  for (int own = 0; own < instance.week_classes; ++own) {
    const WeekClasses bit = WeekClasses{1} << own;
    WeekClasses with_all = ~bit;
    for (const int course : courses) {
      if (instance.week_classes > 1 && (instance.courses[course].weeks & bit) != 0)
        with_all &= instance.courses[course].weeks;
    }
    // An earlier class has been kept, or given way to one that was.
    if ((with_all & (bit - 1)) == 0) fullest.push_back(bit);
  }
  return fullest;
}

/// Each room costs what its cheapest time does, plus steps for the times that cost more there.
void post_room_prices(Encoding& encoding, const LectureVars& lecture) {
  std::vector<cp::Term> choices{{~lecture.time.present(), 0}};
  for (const int room : lecture.room.values()) {
    const auto price = [&](cp::Interval at) {
      return model::room_price(encoding.instance(), encoding.meeting_at(lecture, at, room));
    };
    Lit here = lecture.room.equals(room);
    if (room == kNone) {
      if (!encoding.instance().courses[lecture.course].need(lecture.index).room_optional) continue;
      here = encoding.builder().all_of({here, lecture.time.present()});
    }
    std::set<Cost> levels;
    for (const cp::Interval option : lecture.time.options()) levels.insert(price(option));
    Cost paid = levels.empty() ? 0 : *levels.begin();
    choices.push_back({here, paid});
    for (const Cost level : levels) {
      if (level == paid) continue;
      const Lit dear = encoding.shared_any_of(
          lecture.time.options_where([&](cp::Interval at) { return price(at) >= level; }));
      encoding.add_cost(encoding.builder().all_of({here, dear}), level - paid);
      paid = level;
    }
  }
  encoding.add_priced_choice(std::move(choices));
}

std::vector<int> real_rooms(const model::Instance& instance, const LectureVars& lecture) {
  std::vector<int> rooms = lecture.room.values();
  std::erase_if(rooms,
                [&](int room) { return room == kNone || instance.rooms[room].is_virtual(); });
  return rooms;
}

/// For lectures that compete for rooms with each other and with no others.
void post_room_clashes(Encoding& encoding, const std::vector<LectureVars*>& lectures) {
  const model::Instance& instance = encoding.instance();
  std::vector<int> courses;
  std::map<int, int> columns;
  for (const LectureVars* lecture : lectures) {
    encoding.heed_stop();
    courses.push_back(lecture->course);
    for (const int room : real_rooms(instance, *lecture)) columns.try_emplace(room, columns.size());
  }
  for (const WeekClasses weeks : fullest_weeks(instance, courses)) {
    std::vector<propagators::RoomUser> users;
    for (LectureVars* lecture : lectures) {
      encoding.heed_stop();
      if ((instance.courses[lecture->course].weeks & weeks) == 0) continue;
      users.push_back({encoding.covers(*lecture), Lits(columns.size(), cp::kFalse)});
      for (const int room : real_rooms(instance, *lecture))
        users.back().in_room[columns[room]] = lecture->room.equals(room);
    }
    propagators::post_room_no_overlap(encoding.builder(), std::move(users));
  }
}

void post_room_variables(Encoding& encoding) {
  model::DisjointSets contested(encoding.instance().room_count());
  std::vector<std::pair<LectureVars*, int>> users;
  for (const int course : encoding.focus().courses) {
    for (LectureVars& lecture : encoding.lectures(course)) {
      if (lecture.room_set == kNone) continue;
      encoding.heed_stop();
      if (encoding.blueprint().rooms_matter) post_room_prices(encoding, lecture);
      encoding.attribute_costs({course});
      const std::vector<int> rooms = real_rooms(encoding.instance(), lecture);
      if (lecture.is_fixed || rooms.empty()) continue;
      contested.unite(rooms);
      users.emplace_back(&lecture, rooms.front());
    }
  }
  std::map<int, std::vector<LectureVars*>> rivals;
  for (const auto& [lecture, room] : users) rivals[contested.find(room)].push_back(lecture);
  for (const auto& [root, lectures] : rivals) {
    if (lectures.size() > 1) post_room_clashes(encoding, lectures);
  }
}

void post_pool_in(Encoding& encoding, const Pool& pool, WeekClasses weeks) {
  const model::Instance& instance = encoding.instance();
  const std::vector<const Lits*> rows = covers_where(
      encoding, pool.courses, weeks, [&](const model::Course& /*course*/, const model::Need& need) {
        return pool.confines(need);
      });
  if (rows.empty()) return;
  post_packing_bounds(encoding, pool, weeks);
  std::vector<int> open = open_rooms(encoding, pool.rooms, weeks);
  for (const int index : pool.courses) {
    const model::Course& course = instance.courses[index];
    if (encoding.settings().room_variables || (course.weeks & weeks) == 0) continue;
    for (const model::Meeting& meeting : encoding.focus().fixed[index]) {
      if (!pool.confines(course.need(meeting.index))) continue;
      const cp::Interval interval = encoding.interval_of(meeting);
      for (int slot = interval.start; slot < interval.end(); ++slot) --open[slot];
    }
  }
  for (int slot = 0; slot < instance.week_slots(); ++slot) {
    if (std::ssize(rows) <= open[slot]) continue;
    encoding.heed_stop();
    const Lits present = column(rows, slot);
    propagators::post_room_pool(encoding.builder(), present, open[slot]);
    if (encoding.rows() != nullptr) encoding.rows()->add_at_most(cp::weighted(present), open[slot]);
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
  for (const WeekClasses weeks : fullest_weeks(encoding.instance(), pool.courses))
    post_pool_in(encoding, pool, weeks);
}

Cost least_room_price(const Encoding& encoding, const LectureVars& lecture,
                      model::Meeting meeting) {
  const model::Instance& instance = encoding.instance();
  meeting.room = kNone;
  if (lecture.room_set == kNone) return model::room_price(instance, meeting);
  if (encoding.settings().room_variables || !encoding.blueprint().rooms_matter) return 0;
  const model::Course& course = instance.courses[lecture.course];
  const model::Need& need = course.need(lecture.index);
  // Seats that some room has are post_crowding's to count, if it counts the lecture at all.
  const Cost beyond_all = course.price_per_unseated *
                          std::max(0, course.students - encoding.blueprint().largest_capacity);
  Cost least =
      need.room_optional ? model::room_price(instance, meeting) : std::numeric_limits<Cost>::max();
  for (const int room : instance.room_sets[lecture.room_set]) {
    if (least <= beyond_all && !need.room_optional) break;
    meeting.room = room;
    const Cost seats =
        course.price_per_unseated * model::unseated_students(course, instance.rooms[room]);
    least = std::min(least, model::room_price(instance, meeting) - seats + beyond_all);
  }
  return least;
}

}  // namespace aula::encoding
