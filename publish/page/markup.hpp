#pragma once

// The pieces of the page. page.js reads them back, so the two agree on classes and attributes.

#include <map>
#include <string>
#include <string_view>

#include "publish/agenda.hpp"

namespace aula::publish {

/// Safe as text and in a quoted attribute.
std::string escaped(std::string_view text);
/// What follows the '#' in the address of a week, such as "group/G1".
std::string address_of(const Party& party);
/// Such as "10:00–12:00".
std::string hours_markup(const Agenda& agenda, int start, int end);

/// A colour for each title.
using Hues = std::map<std::string, int>;
std::string week_markup(const Agenda& agenda, const Week& week, const Hues& hues);
/// A form that lists the rooms that are free at a time; empty if the agenda does not tell.
std::string free_view(const Agenda& agenda);

}  // namespace aula::publish
