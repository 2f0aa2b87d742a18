#pragma once

// Each form of rule has a file of its own, as has each rule with a tuned encoding. It charges
// exactly model::excess, through Encoding::charge, which also covers the required form.

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// Any that are not folded into their courses.
void post_rules(Encoding& encoding, const std::vector<const model::Rule*>& rules);

void post_max_day_length(Encoding& encoding, const model::Rule& rule);
void post_no_gaps(Encoding& encoding, const model::Rule& rule);
void post_no_isolated(Encoding& encoding, const model::Rule& rule);
void post_half_day(Encoding& encoding, const model::Rule& rule);
void post_max_days(Encoding& encoding, const model::Rule& rule);
void post_min_days(Encoding& encoding, const model::Rule& rule);
void post_different_days(Encoding& encoding, const model::Rule& rule);
void post_same_start(Encoding& encoding, const model::Rule& rule);
void post_no_elective_overlap(Encoding& encoding, const model::Rule& rule);
void post_double_lectures(Encoding& encoding, const model::Rule& rule);
void post_no_travel(Encoding& encoding, const model::Rule& rule);

void post_measure(Encoding& encoding, const model::Rule& rule);
/// All at once, so that a pair of lectures that many rules bind alike is posted once.
void post_relations(Encoding& encoding, const std::vector<const model::Rule*>& rules);
/// Returns false, and posts nothing, unless the relation is one that is better counted by the day.
bool post_as_spread(Encoding& encoding, const model::Rule& rule);
void post_sum(Encoding& encoding, const model::Rule& rule);
void post_lecture_count(Encoding& encoding, const model::Rule& rule);
void post_max_at_once(Encoding& encoding, const model::Rule& rule, int allowed);
void post_max_rooms(Encoding& encoding, const model::Rule& rule);
void post_grouped(Encoding& encoding, const model::Rule& rule);
void post_pattern(Encoding& encoding, const model::Rule& rule);
void post_open_section(Encoding& encoding, const model::Rule& rule);
void post_best_section(Encoding& encoding, const model::Rule& rule);

}  // namespace aula::encoding
