#pragma once

#include "encoding/encoding.hpp"

namespace aula::encoding {

/// The variables of a course in focus: one event for each listed lecture or, if the course
/// chooses its parts, an optional one for each day.
std::vector<Event> make_events(Encoding& encoding, int course);
/// An event made of constants.
Event make_fixed_event(Encoding& encoding, const model::Meeting& meeting);

/// The course's shape, its blocks, the order of its identical lectures and its time prices.
void post_course(Encoding& encoding, int course);

/// No overlaps within a course, for a teacher, or in a track.
void post_cliques(Encoding& encoding);

}  // namespace aula::encoding
