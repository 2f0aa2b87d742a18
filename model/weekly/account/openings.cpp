#include <algorithm>
#include <set>

#include "aula/error.hpp"
#include "model/clock.hpp"
#include "model/weekly/account/account.hpp"
#include "model/weekly/codes.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/parts/links.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

/// Moves a party: the lecture's meeting, and then its companions, which hold its further rooms.
class OpeningFinder {
 public:
  OpeningFinder(const Problem& problem, const Timetable& timetable, int lecture)
      : instance_(resolve(problem)),
        others_(to_whole_schedule(instance_, timetable)),
        position_(position_of(timetable, lecture)),
        now_{others_[position_]},
        course_(instance_.courses[now_.front().course]),
        lecture_(timetable[lecture]) {
    others_.erase(others_.begin() + position_);
    for (const int companion : course_.companions) {
      const auto own = std::ranges::find(others_, companion, &Meeting::course);
      now_.push_back(*own);
      others_.erase(own);
    }
    held_ = by_course(instance_, others_);
    const Links links(instance_);
    for (const Meeting& member : now_) {
      for (const int subject : links.subjects_of_course[member.course])
        rules_.insert(links.rules_of_subject[subject].begin(),
                      links.rules_of_subject[subject].end());
    }
    std::vector<std::string> unheard;
    cost_now_ = price(now_, unheard);
  }

  std::vector<Opening> run() {
    std::vector<Opening> found;
    Meeting there = now_.front();
    for (there.day = 0; there.day < instance_.days; ++there.day) {
      for (there.start = 0; there.end() <= instance_.width; ++there.start) {
        Opening& opening = found.emplace_back(Opening{lecture_});
        add_obstacles_in_time(there, opening);
        opening.time.day = there.day;
        opening.time.start = there.start;
        opening.time.room.clear();
        opening.time.more_rooms.clear();
        if (opening.obstacles.empty()) try_rooms(there, opening);
      }
    }
    return found;
  }

 private:
  static constexpr int kMostSeatings = 200;  // Of the companions, for each room of their host.

  [[nodiscard]] int position_of(const Timetable& timetable, int lecture) const {
    const int position = positions_in_schedule(instance_, timetable)[lecture];
    if (position != kNone) return position;
    throw Error("course " + timetable[lecture].course +
                " is not where the class that it is held with is; 'aula repair' mends it");
  }

  [[nodiscard]] const Need& need_of(const Meeting& meeting) const {
    const Course& course = instance_.courses[meeting.course];
    return course.need(meeting.index < std::ssize(course.lectures) ? meeting.index : kNone);
  }

  static bool overlap(const Meeting& a, const Meeting& b) {
    return a.day == b.day && (a.slots() & b.slots()) != 0;
  }

  static void note(std::vector<std::string>& obstacles, const std::string& obstacle) {
    if (std::ranges::count(obstacles, obstacle) == 0) obstacles.push_back(obstacle);
  }

  void add_obstacles_in_time(const Meeting& there, Opening& opening) const {
    std::vector<std::string>& obstacles = opening.obstacles;
    const Need& need = need_of(there);
    if ((need.day != kNone && need.day != there.day) ||
        (need.start != kNone && need.start != there.start)) {
      note(obstacles, "it is pinned");
    }
    for (const int index : course_.closures) {
      const Closure& closure = instance_.closures[index];
      if ((closure.slots[there.day] & there.slots()) != 0)
        note(obstacles, closure.owner + " is unavailable");
    }
    for (const Meeting& sibling : held_[there.course]) {
      if (overlap(sibling, there)) note(obstacles, "the course already meets then");
      if (sibling.day == there.day && course_.shape != Shape::Lectures)
        note(obstacles, "the course already meets that day");
    }
    for (const Clique& clique : instance_.cliques) {
      if (!std::ranges::binary_search(clique.courses, there.course)) continue;
      for (const Meeting& other : meetings_of(clique.courses, held_)) {
        if (other.course == there.course || !overlap(other, there)) continue;
        const Subject& subject = instance_.subjects[clique.subject];
        note(obstacles, subject.kind == SubjectKind::Course
                            ? "the course already meets then"
                            : describe(subject) + " has " + instance_.courses[other.course].id);
        note(opening.rivals, instance_.courses[other.course].id);
      }
    }
  }

  /// All the cost that depends on the party. Adds the rules that it would break to `broken`.
  Cost price(const Schedule& party, std::vector<std::string>& broken) const {
    const auto with_party = [&](const std::vector<int>& courses) {
      Schedule meetings = meetings_of(courses, held_);
      for (const Meeting& member : party) {
        if (std::ranges::count(courses, member.course) > 0) meetings.push_back(member);
      }
      return meetings;
    };
    const std::optional<Cost> block = block_price(course_, with_party({party.front().course}));
    if (!block) note(broken, "the course would leave its block");
    Cost cost = block.value_or(0);
    for (const Meeting& member : party) {
      cost += slot_price(instance_, member) + room_time_price(instance_, member) +
              room_list_price(instance_, member);
    }
    for (const int number : rules_) {
      const Rule& rule = instance_.rules[number];
      const Subject& subject = instance_.subjects[rule.subject];
      const Cost units = excess(instance_, rule, with_party(subject.courses));
      if (!rule.required) cost += rule.penalty * units;
      if (rule.required && units > 0)
        note(broken, describe(subject) + " would break " + describe(instance_, rule));
    }
    return cost;
  }

  /// The rooms that suit the meeting and are free for it, and kNone if it can do without.
  [[nodiscard]] std::vector<int> free_rooms(const Meeting& there) const {
    const Need& need = need_of(there);
    if (need.room_set == kNone) return {kNone};
    std::vector<bool> taken(instance_.rooms.size());
    for (const Meeting& other : others_) {
      if (other.room != kNone && !instance_.rooms[other.room].is_virtual() &&
          overlap(other, there) && (instance_.courses[other.course].weeks & course_.weeks) != 0)
        taken[other.room] = true;
    }
    std::vector<int> rooms = instance_.room_sets[need.room_set];
    std::erase_if(rooms, [&](int room) {
      return taken[room] || (instance_.rooms[room].closed[there.day] & there.slots()) != 0;
    });
    if (need.room_optional && need.pinned_room == kNone) rooms.push_back(kNone);
    return rooms;
  }

  /// What a companion may take beside its host and the companions before it; its old room first.
  [[nodiscard]] std::vector<int> rooms_beside(const Schedule& party, std::size_t at) const {
    const int first = party.front().room;
    const bool is_virtual = first != kNone && instance_.rooms[first].is_virtual();
    const bool has_set = is_virtual && at <= instance_.rooms[first].sets.size();
    if (!has_set && need_of(party[at]).room_optional) return {kNone};
    std::vector<int> rooms = free_rooms(party[at]);
    std::erase_if(rooms, [&](int room) {
      return std::ranges::count(party.data(), &party[at], room, &Meeting::room) > 0 ||
             (has_set && std::ranges::count(instance_.rooms[first].sets[at - 1], room) == 0);
    });
    std::ranges::reverse(rooms);
    std::stable_partition(rooms.begin(), rooms.end(),
                          [&](int room) { return room == now_[at].room; });
    return rooms;
  }

  /// Seats the party from position `at` on, and adds an offer for the first way that breaks
  /// nothing.
  bool seat(Schedule& party, std::size_t at, int& tries,
            Opening& opening) const {  // NOLINT(*-no-recursion)
    if (at < party.size()) {
      for (const int room : rooms_beside(party, at)) {
        party[at].room = room;
        if (++tries > kMostSeatings) return false;
        if (seat(party, at + 1, tries, opening)) return true;
      }
      return false;
    }
    std::vector<std::string> broken;
    const Cost cost = price(party, broken);
    for (const std::string& rule : broken) note(opening.obstacles, rule);
    if (!broken.empty()) return false;
    const Placement place = to_timetable(instance_, party).front();
    opening.offers.push_back({place.room, cost - cost_now_, place.more_rooms});
    return true;
  }

  void try_rooms(const Meeting& there, Opening& opening) const {
    Schedule party = now_;
    for (Meeting& member : party)
      std::tie(member.day, member.start) = std::tie(there.day, there.start);
    for (const int room : free_rooms(there)) {
      party.front().room = room;
      int tries = 0;
      seat(party, 1, tries, opening);
    }
    if (opening.obstacles.empty()) note(opening.obstacles, "no suitable room is free");
  }

  Instance instance_;
  Schedule others_;
  int position_;
  Schedule now_;
  const Course& course_;
  Placement lecture_;
  std::vector<Schedule> held_;
  std::set<int> rules_;  // Those that read the party.
  Cost cost_now_ = 0;
};

}  // namespace

std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture) {
  return OpeningFinder(problem, timetable, lecture).run();
}

}  // namespace aula::model
