#pragma once

// How poor a week is for the people in it, whatever it costs. It counts gaps, long days and missed
// lunches for each teacher and each part of a group, and lectures of one course on the same day.

#include <span>
#include <vector>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/breaks.hpp"

namespace aula::search::weekly::ties {

class Discomfort {
 public:
  /// The lectures that one person attends, or that one batch has of a course.
  struct Diary {
    std::vector<int> lectures;  ///< Positions in the schedule.
    const model::Subject* subject;
    int lunch;  ///< Into lunches_.
  };

  /// Any schedule that is judged later has the same lectures in the same order as this one.
  Discomfort(const Problem& problem, const model::Instance& instance,
             const model::Schedule& schedule);

  [[nodiscard]] const std::vector<Diary>& diaries() const { return diaries_; }
  [[nodiscard]] const std::vector<int>& diaries_of(int lecture) const {
    return diaries_of_[lecture];
  }
  /// Of one diary on the days of the mask. An hour's gap is 1.
  [[nodiscard]] double of(int diary, model::DayMask days, const model::Schedule& schedule) const;
  [[nodiscard]] double total(const model::Schedule& schedule) const;

 private:
  std::vector<int> add_lunches(const Problem& problem);
  [[nodiscard]] double of_day(const Diary& diary, int day, model::DayMask busy) const;

  const model::Instance& instance_;
  double hours_per_slot_;
  std::vector<model::BreakPlaces> lunches_;
  std::vector<Diary> diaries_;
  std::vector<std::vector<int>> diaries_of_;
};

}  // namespace aula::search::weekly::ties
