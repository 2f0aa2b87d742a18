#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// The variables of a course in focus: one lecture for each listed lecture or, if the course
/// chooses its parts, an optional one for each day.
std::vector<LectureVars> make_lectures(Encoding& encoding, int course);
/// A lecture made of constants.
LectureVars make_fixed_lecture(Encoding& encoding, const model::Meeting& meeting);

/// The course's shape, its blocks, the order of its identical lectures and its time prices.
void post_course(Encoding& encoding, int course);

/// No overlaps within a course, for a teacher, or in a track.
/// Keeps the course within one of its blocks, and charges for the cheapest.
void post_blocks(Encoding& encoding, int index);
void post_cliques(Encoding& encoding);

}  // namespace aula::encoding
