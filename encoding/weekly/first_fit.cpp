#include "encoding/weekly/first_fit.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace aula::encoding {

using model::kNone;
using model::Meeting;

FirstFit::FirstFit(const Blueprint& blueprint, const std::vector<Meeting*>& day)
    : instance_(blueprint.instance),
      is_priced_(blueprint.rooms_matter),
      taken_(instance_.rooms.size() * instance_.week_classes) {
  for (int room = 0; room < instance_.room_count(); ++room) {
    std::fill_n(taken_.begin() + std::ptrdiff_t{room} * instance_.week_classes,
                instance_.week_classes, instance_.rooms[room].closed[day.front()->day]);
  }
  for (const Meeting* meeting : day) {
    take(*meeting);
    if (!instance_.courses[meeting->course].companions.empty()) hosts_[meeting->course] = meeting;
  }
}

bool FirstFit::seat(std::vector<Meeting*> meetings, const std::atomic<bool>& stop) {
  std::erase_if(meetings, [](const Meeting* meeting) { return meeting->room != kNone; });
  // Those with the least choice go first, and equals in order of time, which wastes no room.
  std::ranges::stable_sort(meetings, {}, [&](const Meeting* meeting) {
    const model::Course& course = instance_.courses[meeting->course];
    return std::tuple(course.host != kNone, need_of(*meeting).room_optional,
                      instance_.room_sets[need_of(*meeting).room_set].size(), meeting->start,
                      -course.students);
  });
  return std::ranges::all_of(meetings, [&](Meeting* meeting) {
    return !stop.load(std::memory_order_relaxed) && seat_one(*meeting);
  });
}

bool FirstFit::is_free(const Meeting& meeting, int room) const {
  for (model::WeekClasses left = instance_.courses[meeting.course].weeks; left != 0;
       left &= left - 1) {
    if ((taken_[room * instance_.week_classes + std::countr_zero(left)] & meeting.slots()) != 0)
      return false;
  }
  return true;
}

/// The set of its host's virtual room that a companion has to fill; null if there is none.
const std::vector<int>* FirstFit::set_of_host(const Meeting& companion) const {
  const auto host = hosts_.find(instance_.courses[companion.course].host);
  if (host == hosts_.end() || host->second->room == kNone) return nullptr;
  const std::vector<int>& companions = instance_.courses[host->first].companions;
  const std::vector<std::vector<int>>& sets = instance_.rooms[host->second->room].sets;
  const auto position = std::ranges::find(companions, companion.course) - companions.begin();
  return position < std::ssize(sets) ? &sets[position] : nullptr;
}

bool FirstFit::seat_one(Meeting& meeting) {
  const model::Need& need = need_of(meeting);
  const std::vector<int>* rooms = &instance_.room_sets[need.room_set];
  bool is_optional = need.room_optional;
  if (is_optional && instance_.courses[meeting.course].host != kNone) {
    rooms = set_of_host(meeting);
    if (rooms == nullptr) return true;
    is_optional = false;
  }
  Cost least =
      is_optional ? model::room_price(instance_, meeting) : std::numeric_limits<Cost>::max();
  Meeting trial = meeting;
  for (auto room = rooms->begin(); least > 0 && room != rooms->end(); ++room, ++work_) {
    if (!is_free(meeting, *room)) continue;
    trial.room = *room;
    const Cost price = is_priced_ ? model::room_price(instance_, trial) : 0;
    if (price >= least) continue;
    least = price;
    meeting.room = *room;
  }
  take(meeting);
  return is_optional || meeting.room != kNone;
}

void FirstFit::take(const Meeting& meeting) {
  if (meeting.room == kNone || instance_.rooms[meeting.room].is_virtual()) return;
  for (model::WeekClasses left = instance_.courses[meeting.course].weeks; left != 0;
       left &= left - 1) {
    taken_[meeting.room * instance_.week_classes + std::countr_zero(left)] |= meeting.slots();
  }
}

}  // namespace aula::encoding
