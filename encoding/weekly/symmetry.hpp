#pragma once

// Torres & Torres's orderings. (23) and (24) put the identical lectures of a course in order of
// time; (25) and (26) order interchangeable rooms. Each admits the lexicographically smallest
// member of every class of equivalent timetables, so together they lose no cost.

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// Sets the predecessor of each free lecture that has an identical one before it.
void chain_identical_lectures(const model::Course& course, std::vector<LectureVars>& lectures);

/// (24): leaves room in the week for the lectures before and after this one in its chain.
void trim_to_rank(const model::Instance& instance, const std::vector<LectureVars>& lectures,
                  int lecture, std::vector<cp::Interval>& options);

/// (23): each lecture comes after its predecessor, on a later day if the days must differ.
void post_lecture_order(Encoding& encoding, int course);

/// Gives one course's meetings the indices under which they satisfy (23).
void renumber_in_time_order(const std::vector<LectureVars>& lectures, model::Schedule& meetings);

/// (25) for meetings at known times: the pairs whose first must get the smaller room. `rooms`
/// holds the rooms that each may have, smallest first.
std::vector<std::pair<int, int>> room_order(const model::Schedule& meetings,
                                            const std::vector<std::vector<int>>& rooms);

}  // namespace aula::encoding
