#pragma once

#include <span>

#include "search/itc2019/kind.hpp"
#include "search/itc2019/ties.hpp"

namespace aula::search::itc2019 {

/// Who attends what, and how many students each pair of classes shares.
class Sectioning {
 public:
  /// One student's wish for one course. Its seats hold a class for each subpart, then kNone.
  struct Request {
    int student;
    int course;
    int first_seat;
    int seat_count;
  };

  /// It keeps the counts in `ties` up to date.
  Sectioning(const Instance& instance, Ties& ties);

  void load(const Attendance& attended, const Budget& budget);
  [[nodiscard]] const std::vector<int>& seats() const { return seats_; }
  /// From what seats() was at some time.
  [[nodiscard]] Attendance attendance(const std::vector<int>& seats) const;

  [[nodiscard]] const std::vector<Request>& requests() const { return requests_; }
  [[nodiscard]] std::span<const int> seats_of(const Request& request) const {
    return std::span(seats_).subspan(request.first_seat, request.seat_count);
  }
  [[nodiscard]] std::span<const int> seats_of_student(int student) const {
    return {seats_.data() + first_seats_[student], seats_.data() + first_seats_[student + 1]};
  }
  [[nodiscard]] int request_of(int seat) const { return request_of_seat_[seat]; }
  /// The requests that the class serves.
  [[nodiscard]] const std::vector<int>& roster(int index) const { return rosters_[index]; }

  /// Gives the request these classes, one for each of its seats. It does not look at limits.
  void enrol(int request, std::span<const int> classes);

 private:
  void count(int student, int index, int change);

  const Instance& instance_;
  Ties& ties_;
  std::vector<Request> requests_;
  std::vector<int> first_seats_;
  std::vector<int> seats_;
  std::vector<int> request_of_seat_;
  std::vector<int> roster_position_;  // By seat.
  std::vector<std::vector<int>> rosters_;
};

}  // namespace aula::search::itc2019
