#pragma once

// Slot by slot, who wants a room and how many there are.

#include <algorithm>

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// By slot of the week, how many of the rooms are not taken.
inline std::vector<int> open_rooms(Encoding& encoding, const std::vector<int>& rooms,
                                   model::WeekClasses weeks) {
  const model::Instance& instance = encoding.instance();
  const std::vector<model::DayMask>& all_taken = encoding.rooms_taken(weeks);
  std::vector<int> open(instance.week_slots(), static_cast<int>(rooms.size()));
  for (const int room : rooms) {
    for (int day = 0; day < instance.days; ++day) {
      for (model::DayMask taken = all_taken[room * instance.days + day]; taken != 0;
           taken &= taken - 1) {
        --open[day * instance.width + std::countr_zero(taken)];
      }
    }
  }
  return open;
}

/// The cover literals of the wanted free lectures of these courses that are held in these weeks:
/// the course's own where that says the same.
template <typename Predicate>
std::vector<const Lits*> covers_where(Encoding& encoding, const std::vector<int>& courses,
                                      model::WeekClasses weeks, Predicate wanted) {
  std::vector<const Lits*> rows;
  for (const int index : courses) {
    if (!encoding.focus().decides(index)) continue;
    const model::Course& course = encoding.instance().courses[index];
    if ((course.weeks & weeks) == 0) continue;
    std::vector<LectureVars>& lectures = encoding.lectures(index);
    const auto chosen = [&](const LectureVars& lecture) {
      return !lecture.is_fixed && wanted(course, course.need(lecture.index));
    };
    if (!lectures.empty() && std::all_of(lectures.begin(), lectures.end(), chosen)) {
      rows.push_back(&encoding.course_covers(index));
      continue;
    }
    for (LectureVars& lecture : lectures) {
      if (chosen(lecture)) rows.push_back(&encoding.covers(lecture));
    }
  }
  return rows;
}

inline Lits column(const std::vector<const Lits*>& rows, int slot) {
  Lits lits;
  for (const Lits* row : rows) {
    if ((*row)[slot] != cp::kFalse) lits.push_back((*row)[slot]);
  }
  return lits;
}

}  // namespace aula::encoding
