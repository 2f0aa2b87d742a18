#pragma once

#include <string_view>
#include <vector>

#include "io/fet/institution.hpp"
#include "model/weekly/week.hpp"

namespace aula::io::fet {

constexpr std::string_view kTimeLock = "ConstraintActivityPreferredStartingTime";
constexpr std::string_view kRoomLock = "ConstraintActivityPreferredRoom";

/// One element of either list of constraints.
class Constraint : public Record {
 public:
  Constraint(const Institution& institution, const Element& source);

  [[nodiscard]] bool is_active() const { return is_active_; }
  /// Its element's name without "Constraint".
  [[nodiscard]] std::string_view type() const;
  [[nodiscard]] int line() const { return element().line(); }
  [[nodiscard]] bool is_hard() const;
  /// What one breach costs, in millionths of FET's total.
  [[nodiscard]] Cost penalty() const;
  /// Whether its weight is finer than that.
  [[nodiscard]] bool is_rounded() const;
  /// Refuses a weight below 100%, for the types that FET cannot count.
  void require_hard() const;

  /// The slots that it lists.
  model::Week slots();
  /// The active ones of the activities that it names by id, in its order.
  std::vector<int> listed_activities();
  /// The active activities that match all that it gives of teacher, students, subject, tag,
  /// duration and part number.
  std::vector<int> filtered_activities();

 private:
  const Institution& institution_;
  bool is_active_;
  double percent_ = 0;
};

}  // namespace aula::io::fet
