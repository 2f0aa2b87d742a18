#include "search/itc2019/sectioning.hpp"

#include <algorithm>

namespace aula::search::itc2019 {

Sectioning::Sectioning(const Instance& instance, Ties& ties)
    : instance_(instance), ties_(ties), first_seats_{0}, rosters_(instance.classes.size()) {
  for (const model::itc2019::Student& student : instance.students) {
    int next = first_seats_.back();
    for (const int course : student.courses) {
      int widest = 0;
      for (const model::itc2019::Config& config : instance.courses[course].configs)
        widest = std::max(widest, static_cast<int>(config.size()));
      requests_.push_back({static_cast<int>(first_seats_.size()) - 1, course, next, widest});
      next += widest;
      request_of_seat_.resize(next, static_cast<int>(requests_.size()) - 1);
    }
    first_seats_.push_back(next);
  }
  seats_.assign(first_seats_.back(), kNone);
  roster_position_.resize(seats_.size());
}

void Sectioning::load(const Attendance& attended, const Budget& budget) {
  std::vector<int> classes;
  for (int at = 0; at < std::ssize(requests_); ++at) {
    budget.check_set_up();
    classes.assign(requests_[at].seat_count, kNone);
    for (const int index : attended[requests_[at].student]) {
      if (instance_.classes[index].course == requests_[at].course)
        classes[instance_.classes[index].subpart] = index;
    }
    enrol(at, classes);
  }
}

Attendance Sectioning::attendance(const std::vector<int>& seats) const {
  Attendance attended(instance_.students.size());
  for (std::size_t student = 0; student < attended.size(); ++student) {
    attended[student].assign(seats.begin() + first_seats_[student],
                             seats.begin() + first_seats_[student + 1]);
    std::erase(attended[student], kNone);
  }
  return attended;
}

void Sectioning::count(int student, int index, int change) {
  for (const int other : seats_of_student(student)) {
    if (other == kNone) continue;
    ties_.add_shared(index, other, change);
    ties_.add_shared(other, index, change);
  }
}

void Sectioning::enrol(int request, std::span<const int> classes) {
  const Request& own = requests_[request];
  for (int subpart = 0; subpart < own.seat_count; ++subpart) {
    const int seat = own.first_seat + subpart;
    if (seats_[seat] == classes[subpart]) continue;
    if (const int old = std::exchange(seats_[seat], kNone); old != kNone) {
      count(own.student, old, -1);
      std::vector<int>& roster = rosters_[old];
      roster[roster_position_[seat]] = roster.back();
      roster_position_[requests_[roster.back()].first_seat + subpart] = roster_position_[seat];
      roster.pop_back();
    }
    if (classes[subpart] == kNone) continue;
    count(own.student, classes[subpart], 1);
    seats_[seat] = classes[subpart];
    roster_position_[seat] = static_cast<int>(rosters_[classes[subpart]].size());
    rosters_[classes[subpart]].push_back(request);
  }
}

}  // namespace aula::search::itc2019
