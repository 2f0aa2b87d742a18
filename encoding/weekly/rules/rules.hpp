#pragma once

// Each rule's encoding has a file of its own. It charges exactly the excess that model/rules.cpp
// defines, through Encoding::charge, which also covers the required form.

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

void post_rule(Encoding& encoding, const model::Rule& rule);

void post_max_day_length(Encoding& encoding, const model::Rule& rule);
void post_max_day_load(Encoding& encoding, const model::Rule& rule);
void post_min_day_load(Encoding& encoding, const model::Rule& rule);
void post_no_gaps(Encoding& encoding, const model::Rule& rule);
void post_no_isolated(Encoding& encoding, const model::Rule& rule);
void post_half_day(Encoding& encoding, const model::Rule& rule);
void post_max_days(Encoding& encoding, const model::Rule& rule);
void post_min_days(Encoding& encoding, const model::Rule& rule);
void post_different_days(Encoding& encoding, const model::Rule& rule);
void post_same_start(Encoding& encoding, const model::Rule& rule);
void post_same_room(Encoding& encoding, const model::Rule& rule);
void post_no_elective_overlap(Encoding& encoding, const model::Rule& rule);
void post_double_lectures(Encoding& encoding, const model::Rule& rule);
void post_no_travel(Encoding& encoding, const model::Rule& rule);

/// The course that a rule for courses judges.
inline int course_of(const Encoding& encoding, const model::Rule& rule) {
  return encoding.instance().subjects[rule.subject].courses.front();
}

}  // namespace aula::encoding
