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

  /// Refuses a case of its type that Aula's rules cannot state, such as "below 100%".
  [[noreturn]] void refuse(const std::string& circumstance) const;

  /// The slots that it lists.
  model::Week slots() { return slots_in(*this); }
  /// Those that one of its parts lists.
  model::Week slots_in(Record& part) const;
  /// Those that these fields name, each by a day and an hour.
  [[nodiscard]] model::Week slots_of(const std::vector<Field>& list) const;
  /// The active ones of the activities that it lists, in its order. Like FET, it passes over an
  /// unknown id.
  std::vector<int> listed_activities() { return activities_in(*this); }
  std::vector<int> activities_in(Record& part);
  /// The active ones of the activities whose ids are in these fields, which must all be known.
  std::vector<int> named_activities(NameSpan keys);
  /// The same for its one Activity_Id.
  std::vector<int> named_activity();
  /// The active activities that match all that it gives of teacher, students, subject, tag,
  /// duration and part number.
  std::vector<int> filtered_activities();

  /// Where it is read as FET reads it, and its author may have meant otherwise.
  std::vector<std::string> doubts;

 private:
  bool read_active();
  [[nodiscard]] std::vector<int> active_of(const std::vector<Field>& ids) const;

  const Institution& institution_;
  bool is_active_;
  double percent_ = 0;
};

}  // namespace aula::io::fet
