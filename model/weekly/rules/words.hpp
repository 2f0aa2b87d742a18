#pragma once

// A rule's normal form in plain words.

#include <string>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// What its row asks, with these texts for its two numbers, and without its window and fold.
std::string row_in_words(const Demand& demand, const std::string& limit,
                         const std::string& parameter);

/// Why no timetable could break what the statement asks; empty if one might.
std::string why_idle(const Instance& instance, const Statement& statement);

}  // namespace aula::model
