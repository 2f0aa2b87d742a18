#include "search/itc2019/student_moves.hpp"

#include <algorithm>

namespace aula::search::itc2019 {

StudentMoves::StudentMoves(State& state, std::uint64_t seed)
    : state_(state),
      parameters_(state.parameters()),
      instance_(state.blueprint().instance),
      students_(state.sectioning()),
      random_(seed),
      classes_of_course_(instance_.courses.size()) {
  for (int index = 0; index < instance_.class_count(); ++index) {
    const model::itc2019::Class& own = instance_.classes[index];
    if (state.has_rivals(index) && own.limit > 0) classes_of_course_[own.course].push_back(index);
  }
  confine({});
}

void StudentMoves::confine(const std::vector<int>& region) {
  std::vector<bool> is_wanted(instance_.students.size(), region.empty());
  for (const int index : region) {
    for (const int number : students_.roster(index)) is_wanted[request(number).student] = true;
  }
  open_requests_.clear();
  for (int at = 0; instance_.weights.student > 0 && at < std::ssize(students_.requests()); ++at) {
    if (is_wanted[request(at).student] && !classes_of_course_[request(at).course].empty())
      open_requests_.push_back(at);
  }
}

/// Those of a class with the student's classes of other courses.
inline int StudentMoves::conflicts_outside(const Request& own, int index) const {
  const std::span<const int> seats = students_.seats_of_student(own.student);
  const int* const course = students_.seats_of(own).data();
  const Place& place = state_.place(index);
  int count = 0;
  for (const int& other : seats) {
    if (other == kNone || (&other >= course && &other < course + own.seat_count)) continue;
    count += can_attend_both(instance_, place, state_.place(other)) ? 0 : 1;
  }
  return count;
}

int StudentMoves::conflicts(const Request& own, std::span<const int> classes) const {
  int count = 0;
  for (std::size_t at = 0; at < classes.size() && classes[at] != kNone; ++at) {
    count += conflicts_outside(own, classes[at]);
    for (const int other : classes.first(at))
      count += can_attend_both(instance_, state_.place(classes[at]), state_.place(other)) ? 0 : 1;
  }
  return count;
}

/// An enrolment with the wanted class that keeps what it can of the present one.
bool StudentMoves::complete(const Request& own, int wanted, Classes& classes) {
  const std::span<const int> now = students_.seats_of(own);
  const int config = instance_.classes[wanted].config;
  const bool keeps_config = instance_.classes[now.front()].config == config;
  std::fill_n(classes.begin(), own.seat_count, kNone);
  for (int index = wanted; index != kNone; index = instance_.classes[index].parent)
    classes[instance_.classes[index].subpart] = index;
  const auto fits = [&](int index) {
    const int parent = instance_.classes[index].parent;
    return parent == kNone || classes[instance_.classes[parent].subpart] == parent;
  };
  const model::itc2019::Config& subparts = instance_.courses[own.course].configs[config];
  for (std::size_t at = 0; at < subparts.size(); ++at) {
    if (classes[at] == kNone && keeps_config && fits(now[at])) classes[at] = now[at];
    if (classes[at] != kNone) continue;
    double least = 1e9;
    for (const int index : subparts[at]) {
      if (!fits(index)) continue;
      const double rank = conflicts_outside(own, index) +
                          (is_full(index) ? parameters_.itc_full_class : 0) + random_.real();
      if (rank < least) std::tie(least, classes[at]) = std::pair(rank, index);
    }
    if (classes[at] == kNone) return false;
  }
  return true;
}

void StudentMoves::try_any(double temperature) {
  const int number = random_.pick(open_requests_);
  const Request& own = request(number);
  const int before = conflicts(own, students_.seats_of(own));
  if (before == 0 && !random_.chance(parameters_.itc_student_drift)) return;
  const auto allowance =
      static_cast<int>(std::min(100.0, allowances_.draw(random_, temperature) /
                                           static_cast<double>(instance_.weights.student)));
  try_classes(number, before, allowance);
}

bool StudentMoves::improve(int number) {
  state_.charge(20);
  return try_classes(number, conflicts(request(number), students_.seats_of(request(number))), -1);
}

bool StudentMoves::try_classes(int number, int conflicts_now, int allowance) {
  const Request& own = request(number);
  const std::span<const int> now = students_.seats_of(own);
  Classes classes;  // Too hot to clear.
  for (int tries = 0; tries < parameters_.itc_classes_tried; ++tries) {
    const int wanted = random_.pick(classes_of_course_[own.course]);
    if (now[instance_.classes[wanted].subpart] == wanted ||
        conflicts_outside(own, wanted) > conflicts_now + allowance ||
        !complete(own, wanted, classes))
      continue;
    const int change = conflicts(own, cut(own, classes)) - conflicts_now;
    if (change > allowance) continue;
    int full = kNone;
    for (int at = 0; at < own.seat_count; ++at) {
      if (classes[at] != kNone && classes[at] != now[at] && is_full(classes[at]) && full != wanted)
        full = classes[at];
    }
    if (full == kNone) {
      state_.enrol(number, cut(own, classes), change);
      return true;
    }
    for (int partners = 0;
         partners < parameters_.itc_partners_tried && !students_.roster(full).empty(); ++partners) {
      if (exchange(number, conflicts_now, full, allowance)) return true;
    }
  }
  return false;
}

/// Swaps seats in the full class's subpart with one of its students, and in as many others as the
/// parents call for.
bool StudentMoves::exchange(int number, int conflicts_now, int full, int allowance) {
  const int partner = random_.pick(students_.roster(full));
  const Request& own = request(number);
  const Request& other = request(partner);
  const std::span<const int> own_now = students_.seats_of(own);
  Classes mine;
  Classes theirs;
  std::ranges::copy(own_now, mine.begin());
  std::ranges::copy(students_.seats_of(other), theirs.begin());
  const auto trade = [&](int at) {
    if (mine[at] != own_now[at] || mine[at] == theirs[at]) return false;
    std::swap(mine[at], theirs[at]);
    return true;
  };
  const bool is_same_config = instance_.classes[mine[0]].config == instance_.classes[full].config;
  for (int at = 0; at < own.seat_count; ++at) {
    if (!is_same_config || at == instance_.classes[full].subpart) trade(at);
  }
  for (bool has_changed = is_same_config; std::exchange(has_changed, false);) {
    for (int at = 0; at < own.seat_count && mine[at] != kNone; ++at) {
      for (const Classes* classes : {&mine, &theirs}) {
        const int parent = instance_.classes[(*classes)[at]].parent;
        if (parent == kNone || (*classes)[instance_.classes[parent].subpart] == parent) continue;
        has_changed = trade(at) || trade(instance_.classes[parent].subpart) || has_changed;
      }
    }
  }
  const int own_change = conflicts(own, cut(own, mine)) - conflicts_now;
  if (own_change > allowance) return false;
  const int other_change =
      conflicts(other, cut(own, theirs)) - conflicts(other, students_.seats_of(other));
  if (own_change + other_change > allowance) return false;
  state_.enrol(number, cut(own, mine), own_change);
  state_.enrol(partner, cut(own, theirs), other_change);
  return true;
}

}  // namespace aula::search::itc2019
