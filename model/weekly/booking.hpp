#pragma once

#include <string>

#include "model/clock.hpp"

namespace aula::model {

/// Such as "a booking of room A1 and teacher T1 on Mon 09:00-11:00 in odd weeks".
std::string in_words(const Booking& booking, const Clock& clock);

}  // namespace aula::model
