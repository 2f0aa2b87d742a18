#include "search/weekly/local_moves.hpp"

namespace aula::search::weekly {

using model::kNone;
using model::Meeting;

// The rolls below are percentages.
bool LocalMoves::try_any(Cost allowance) {
  const int roll = random_.below(100);
  if (roll < (blueprint_.rooms_matter ? 12 : 2)) return try_room_change(allowance);
  const int meeting = random_.below(state_.schedule().size());
  // Between meetings of one slot, swaps and shifts are just relocations.
  if (state_.schedule()[meeting].length > 1 || !blueprint_.rooms_matter) {
    if (roll < 25) return try_swap(meeting, allowance);
    if (roll < 35) return try_shift(meeting, allowance);
  }
  return try_relocation(meeting, allowance);
}

bool LocalMoves::try_relocation(int meeting, Cost allowance) {
  const Meeting& now = state_.schedule()[meeting];
  const Places& places = state_.places(meeting);
  const Cost affordable = state_.time_price(meeting, now.day, now.start) + allowance;
  Places::Start target = random_.pick(places.starts);
  // A dearer time is seldom made up for elsewhere, so it is seldom proposed.
  for (int draws = 0; draws < 2 && state_.time_price(meeting, target.day, target.slot) > affordable;
       ++draws) {
    target = random_.pick(places.starts);
  }
  if (target.day == now.day && target.slot == now.start) return false;

  Move move;
  move.first_day = now.day;
  move.second_day = target.day;
  const int roll = random_.below(100);
  const bool keeps_rooms = blueprint_.rooms_matter && roll < 40;
  move.add({meeting, target.day, target.slot, keeps_rooms ? now.room : Move::kAnyRoom});
  if (!keeps_rooms && now.room != kNone && roll >= (blueprint_.rooms_matter ? 70 : 90)) {
    // Makes room at a time when every room is taken.
    const int other = state_.occupant(random_.pick(places.rooms), target.day, target.slot);
    if (other != kNone && other != meeting) {
      const int start = state_.schedule()[other].start - (target.slot - now.start);
      if (state_.time_price(other, now.day, start) == kForbidden) return false;
      move.add({other, now.day, start, Move::kAnyRoom});
    }
  }
  const int longest = random_.below(100) < 50 ? 8 : 3;
  return close(move, keeps_rooms ? Chain::KeepingRooms : Chain::Exchange, longest) &&
         state_.attempt(move, allowance);
}

/// Two meetings of a group or teacher trade places. If their lengths differ, each lines up with
/// the other's start or end.
bool LocalMoves::try_swap(int meeting, Cost allowance) {
  const Meeting& a = state_.schedule()[meeting];
  const std::vector<int>& cliques = blueprint_.links.cliques_of_course[a.course];
  const int course =
      cliques.empty() ? a.course : random_.pick(blueprint_.links.cliques[random_.pick(cliques)]);
  const auto [first, last] = state_.meetings_of(course);
  if (first == last) return false;
  const int other = first + random_.below(last - first);
  const Meeting& b = state_.schedule()[other];
  if (a.course == b.course && a.length == b.length) return false;
  const int alignment = random_.below(4);
  const int a_start = alignment % 2 == 0 ? b.start : b.end() - a.length;
  const int b_start = alignment / 2 == 0 ? a.start : a.end() - b.length;
  if (state_.time_price(meeting, b.day, a_start) == kForbidden ||
      state_.time_price(other, a.day, b_start) == kForbidden) {
    return false;
  }
  Move move;
  move.first_day = a.day;
  move.second_day = b.day;
  move.add({meeting, b.day, a_start, Move::kAnyRoom});
  move.add({other, a.day, b_start, Move::kAnyRoom});
  return close(move, Chain::Exchange, 4) && state_.attempt(move, allowance);
}

/// Slides a meeting by one slot, and with it all that it runs into.
bool LocalMoves::try_shift(int meeting, Cost allowance) {
  const Meeting& now = state_.schedule()[meeting];
  const int start = now.start + 2 * random_.below(2) - 1;
  if (state_.time_price(meeting, now.day, start) == kForbidden) return false;
  Move move;
  move.first_day = move.second_day = now.day;
  move.add({meeting, now.day, start, Move::kAnyRoom});
  return close(move, Chain::Push, 8) && state_.attempt(move, allowance);
}

/// Adds the obstacles of each change to the move, unless that takes more than `longest` changes.
bool LocalMoves::close(Move& move, Chain chain, int longest) const {
  for (int at = 0; at < move.size; ++at) {
    const Move::Change change = move.changes[at];
    const Meeting& now = state_.schedule()[change.meeting];
    const int shift = chain == Chain::Push ? change.start - now.start : now.start - change.start;
    const auto displace = [&](int obstacle) {
      if (obstacle == kNone || move.includes(obstacle)) return true;
      const Meeting& other = state_.schedule()[obstacle];
      if (move.size >= longest ||
          state_.time_price(obstacle, now.day, other.start + shift) == kForbidden) {
        return false;
      }
      move.add({obstacle, now.day, other.start + shift,
                chain == Chain::KeepingRooms ? other.room : Move::kAnyRoom});
      return true;
    };
    if (!state_.for_each_obstacle(change, displace)) return false;
    if (chain != Chain::KeepingRooms || now.room == kNone) continue;
    for (int slot = change.start; slot < change.start + now.length; ++slot) {
      if (!displace(state_.occupant(now.room, change.day, slot))) return false;
    }
  }
  return true;
}

/// One meeting, or all of a course's, take another room; its occupants get the best left.
bool LocalMoves::try_room_change(Cost allowance) {
  const model::Schedule& schedule = state_.schedule();
  const int meeting = random_.below(schedule.size());
  if (schedule[meeting].room == kNone) return false;
  auto [first, last] = state_.meetings_of(schedule[meeting].course);
  const std::vector<int>& rooms = state_.places(meeting).rooms;
  int room = schedule[first + random_.below(last - first)].room;
  if (room == kNone || room == schedule[meeting].room) {
    room = rooms[random_.below(random_.below(rooms.size()) + 1)];
    if (random_.below(2) == 0) room = random_.pick(rooms);
  }
  if (!blueprint_.rooms_matter || random_.below(2) == 0) {
    first = meeting;
    last = meeting + 1;
  }
  Move move;
  move.changes_times = false;
  for (int at = first; at < last; ++at) {
    if (schedule[at].room == kNone || schedule[at].room == room) continue;
    if (!evict(move, {at, schedule[at].day, schedule[at].start, room})) return false;
  }
  return move.size > 0 && state_.attempt(move, allowance);
}

bool LocalMoves::evict(Move& move, const Move::Change& newcomer) const {
  if (move.size == Move::kMostChanges) return false;
  move.add(newcomer);
  const Meeting& now = state_.schedule()[newcomer.meeting];
  for (int slot = now.start; slot < now.end(); ++slot) {
    const int other = state_.occupant(newcomer.room, now.day, slot);
    if (other == kNone || move.includes(other)) continue;
    if (move.size == Move::kMostChanges) return false;
    move.add({other, now.day, state_.schedule()[other].start, Move::kAnyRoom});
  }
  return true;
}

}  // namespace aula::search::weekly
