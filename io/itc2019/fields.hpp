#pragma once

// The attributes of ITC 2019 files that are more than a number or a word.

#include "io/xml.hpp"
#include "model/itc2019/instance.hpp"

namespace aula::io {

int integer_within(const Element& element, const char* attribute, int low, int high);
/// 0 when absent.
Cost term_penalty(const Element& element);
/// One 0 or 1 for each of `count` days or weeks, as it is written.
std::string mask_attribute(const Element& element, const char* attribute, int count);
model::itc2019::Time read_itc2019_time(const Element& element,
                                       const model::itc2019::Instance& instance);
/// All but the classes.
model::itc2019::Distribution read_itc2019_rule(const Element& element);

}  // namespace aula::io
