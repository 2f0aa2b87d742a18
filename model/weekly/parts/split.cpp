// Copies each set of courses, with all that it refers to, into an instance of its own.

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "model/weekly/parts/parts.hpp"

namespace aula::model {
namespace {

/// kNone if it is not there.
int position_in(const std::vector<int>& ascending, int element) {
  const auto at = std::ranges::lower_bound(ascending, element);
  return at == ascending.end() || *at != element ? kNone : static_cast<int>(at - ascending.begin());
}

std::vector<int> positions_in(const std::vector<int>& ascending, const std::vector<int>& elements) {
  std::vector<int> positions;
  for (const int element : elements) {
    if (const int at = position_in(ascending, element); at != kNone) positions.push_back(at);
  }
  return positions;
}

/// Copies an entry of one of the whole's tables into the part's when it is first referred to.
class Borrower {
 public:
  template <typename Item, typename Convert = std::identity>
  void borrow(int& index, const std::vector<Item>& whole, std::vector<Item>& own,
              Convert convert = {}) {
    if (index == kNone) return;
    if (const auto known = positions_.find(index); known != positions_.end()) {
      index = known->second;
      return;
    }
    // Converting may borrow more from the same table.
    Item item = convert(whole[index]);
    index = positions_[index] = static_cast<int>(own.size());
    own.push_back(std::move(item));
  }

 private:
  std::unordered_map<int, int> positions_;
};

class PartMaker {
 public:
  PartMaker(const Instance& whole, const std::vector<int>& courses)
      : whole_(whole), part_{{}, courses}, own_(part_.instance) {
    own_.days = whole.days;
    own_.width = whole.width;
    own_.breaks = whole.breaks;
    own_.week_classes = whole.week_classes;
    own_.first_weeks = whole.first_weeks;
    own_.distances = whole.distances;
    own_.statements = whole.statements;
    own_.bells = whole.bells;
    own_.all_slots = whole.all_slots;
  }

  Part run(const Share& share) {
    add_rooms();
    for (const int course : part_.courses) add_course(whole_.courses[course]);
    for (const int index : share.subjects) subject(index);
    for (const int index : share.cliques) {
      const Clique& clique = whole_.cliques[index];
      own_.cliques.push_back({subject(clique.subject), courses(clique.courses), clique.week});
    }
    own_.rules.reserve(share.rules.size());
    for (const int index : share.rules) own_.rules.push_back(rule(whole_.rules[index]));
    return std::move(part_);
  }

 private:
  [[nodiscard]] std::vector<int> courses(const std::vector<int>& some) const {
    return positions_in(part_.courses, some);
  }
  [[nodiscard]] std::vector<int> rooms(const std::vector<int>& some) const {
    return positions_in(part_.rooms, some);
  }

  int subject(int index) {
    subjects_.borrow(index, whole_.subjects, own_.subjects, [&](Subject copy) {
      copy.courses = courses(copy.courses);
      for (std::vector<int>& track : copy.tracks) track = courses(track);
      for (std::vector<int>& member : copy.members) member = courses(member);
      return copy;
    });
    return index;
  }

  Rule rule(Rule copy) {  // NOLINT(*-no-recursion)
    copy.subject = subject(copy.subject);
    windows_.borrow(copy.window, whole_.windows, own_.windows);
    reaches_.borrow(copy.reach, whole_.reaches, own_.reaches);
    borrow_rooms(lists_, copy.room_list, &Instance::room_lists);
    for (int* listed : {&copy.sums, &copy.options}) {
      sums_.borrow(*listed, whole_.sums, own_.sums, [&](std::vector<Sum> sums) {
        for (Sum& sum : sums) renumber(sum);
        return sums;
      });
    }
    return copy;
  }

  void renumber(Sum& sum) {  // NOLINT(*-no-recursion)
    for (Weight& weight : sum.weights) {
      weight.course = position_in(part_.courses, weight.course);
      windows_.borrow(weight.window, whole_.windows, own_.windows);
      if (weight.room == kNone) continue;
      // No lecture of the part can be in a room that the part lacks.
      weight.room = position_in(part_.rooms, weight.room);
      if (weight.room == kNone) weight.room = own_.room_count();
    }
    std::erase_if(sum.weights, [](const Weight& weight) { return weight.course == kNone; });
    for (Rule& inner : sum.rules) inner = rule(inner);
    sum.blocks = courses(sum.blocks);
  }

  void borrow_rooms(Borrower& borrower, int& index,
                    std::vector<std::vector<int>> Instance::*table) {
    borrower.borrow(index, whole_.*table, own_.*table,
                    [&](const std::vector<int>& some) { return rooms(some); });
  }

  void add_rooms() {
    std::vector<int> sets;
    for (const int index : part_.courses) {
      const Course& course = whole_.courses[index];
      for (int lecture = kNone; lecture < std::ssize(course.lectures); ++lecture) {
        const Need& need = course.need(lecture);
        if (need.room_set != kNone) sets.push_back(need.room_set);
        if (need.pinned_room != kNone) part_.rooms.push_back(need.pinned_room);
      }
      // An empty list would allow any room.
      if (!course.listed_rooms.empty()) part_.rooms.push_back(course.listed_rooms.front());
    }
    sort_unique(sets);
    std::vector<bool> is_used(whole_.rooms.size());
    for (const int set : sets) {
      for (const int room : whole_.room_sets[set]) {
        if (!is_used[room]) part_.rooms.push_back(room);
        is_used[room] = true;
      }
    }
    sort_unique(part_.rooms);
    for (const int room : part_.rooms) {
      for (std::vector<int>& set : own_.rooms.emplace_back(whole_.rooms[room]).sets)
        set = rooms(set);
    }
  }

  void renumber(RoomPrices& prices) const {
    for (auto& [room, price] : prices.listed) room = position_in(part_.rooms, room);
    std::erase_if(prices.listed, [](const auto& entry) { return entry.first == kNone; });
  }

  void renumber(Need& need) {
    need.pinned_room = position_in(part_.rooms, need.pinned_room);
    borrow_rooms(sets_, need.room_set, &Instance::room_sets);
  }

  void add_course(const Course& source) {
    Course& course = own_.courses.emplace_back(source);
    for (int& closure : course.closures) closures_.borrow(closure, whole_.closures, own_.closures);
    renumber(course.part);
    for (Need& need : course.lectures) renumber(need);
    course.listed_rooms = rooms(course.listed_rooms);
    renumber(course.room_price);
    renumber(course.lecture_room_price);
    for (RoomTimePrice& price : course.room_time_prices)
      price.room = position_in(part_.rooms, price.room);
    std::erase_if(course.room_time_prices,
                  [](const RoomTimePrice& price) { return price.room == kNone; });
    course.host = position_in(part_.courses, course.host);
    course.companions = courses(course.companions);
    choices_.borrow(course.choice, whole_.choices, own_.choices, [&](Choice choice) {
      for (std::vector<int>& alternative : choice.alternatives) alternative = courses(alternative);
      return choice;
    });
  }

  const Instance& whole_;
  Part part_;
  Instance& own_;
  Borrower closures_;
  Borrower sets_;
  Borrower lists_;
  Borrower windows_;
  Borrower choices_;
  Borrower reaches_;
  Borrower sums_;
  Borrower subjects_;
};

}  // namespace

std::vector<Share> shares(const Instance& instance,
                          const std::vector<std::vector<int>>& components) {
  std::vector<Share> all(components.size());
  std::vector<int> part_of(instance.courses.size());
  for (int part = 0; part < std::ssize(components); ++part) {
    for (const int course : components[part]) part_of[course] = part;
  }
  std::vector<int> home;
  for (const Subject& subject : instance.subjects) {
    const auto held =
        std::ranges::find_if(subject.courses, [&](int c) { return instance.courses[c].slots > 0; });
    const bool is_own = subject.kind == SubjectKind::Course && !subject.courses.empty();
    const int part = held != subject.courses.end() ? part_of[*held]
                     : is_own                      ? part_of[subject.courses.front()]
                                                   : 0;
    all[part].subjects.push_back(static_cast<int>(home.size()));
    home.push_back(part);
  }
  for (int at = 0; at < std::ssize(instance.cliques); ++at)
    all[home[instance.cliques[at].subject]].cliques.push_back(at);
  for (int at = 0; at < std::ssize(instance.rules); ++at)
    all[home[instance.rules[at].subject]].rules.push_back(at);
  return all;
}

Part make_part(const Instance& instance, const std::vector<int>& courses, const Share& share) {
  if (courses.size() < instance.courses.size()) return PartMaker(instance, courses).run(share);
  Part sole{instance, courses, std::vector<int>(instance.rooms.size())};
  std::iota(sole.rooms.begin(), sole.rooms.end(), 0);
  return sole;
}

std::vector<Part> split(const Instance& instance, const std::vector<std::vector<int>>& components) {
  const std::vector<Share> all = shares(instance, components);
  std::vector<Part> parts;
  parts.reserve(all.size());
  for (std::size_t at = 0; at < all.size(); ++at)
    parts.push_back(make_part(instance, components[at], all[at]));
  return parts;
}

Schedule Part::to_whole(Schedule schedule) const {
  for (Meeting& meeting : schedule) {
    meeting.course = courses[meeting.course];
    if (meeting.room != kNone && !rooms.empty()) meeting.room = rooms[meeting.room];
  }
  return schedule;
}

Schedule Part::from_whole(const Schedule& schedule) const {
  Schedule own;
  for (Meeting meeting : schedule) {
    meeting.course = position_in(courses, meeting.course);
    if (meeting.course == kNone) continue;
    if (rooms.size() == instance.rooms.size()) meeting.room = position_in(rooms, meeting.room);
    own.push_back(meeting);
  }
  return own;
}

}  // namespace aula::model
