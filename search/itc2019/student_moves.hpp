#pragma once

#include "search/itc2019/state.hpp"
#include "search/local/annealing.hpp"

namespace aula::search::itc2019 {

/// Random changes of sectioning that keep a complete State valid.
class StudentMoves {
 public:
  StudentMoves(State& state, std::uint64_t seed);

  /// From now on try_any() looks at the students of these classes; without any, at all.
  void confine(const std::vector<int>& region);
  /// How many of their requests have more than one way to be met.
  [[nodiscard]] int choice_count() const { return static_cast<int>(open_requests_.size()); }
  /// Looks at one request, and if it has a conflict, tries other classes for it. Where those are
  /// full, it tries to exchange them with another student's.
  void try_any(double temperature);
  /// The same for this request, but only if that leaves fewer conflicts. Returns whether it did.
  bool improve(int number);

 private:
  using Classes = std::array<int, model::itc2019::kMaxSubparts>;
  using Request = Sectioning::Request;

  [[nodiscard]] const Request& request(int number) const { return students_.requests()[number]; }
  [[nodiscard]] std::span<const int> cut(const Request& own, const Classes& classes) const {
    return std::span(classes).first(own.seat_count);
  }
  [[nodiscard]] bool is_full(int index) const {
    return std::ssize(students_.roster(index)) >= instance_.classes[index].limit;
  }
  [[nodiscard]] int conflicts_outside(const Request& own, int index) const;
  [[nodiscard]] int conflicts(const Request& own, std::span<const int> classes) const;
  bool complete(const Request& own, int wanted, Classes& classes);
  bool try_classes(int number, int conflicts_now, int allowance);
  bool exchange(int number, int conflicts_now, int full, int allowance);

  State& state_;
  const Parameters& parameters_;
  const Instance& instance_;
  const Sectioning& students_;
  cp::Random random_;
  Allowances allowances_;
  std::vector<int> open_requests_;
  std::vector<std::vector<int>> classes_of_course_;
};

}  // namespace aula::search::itc2019
