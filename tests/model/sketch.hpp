#pragma once

// Small problems in aula-1's own words.

#include <string>

#include "aula/aula.hpp"
#include "io/problem_file.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {

inline Problem sketch(int days, int slots, const std::string& sections,
                      const std::string& rules = "") {
  return io::parse_problem(
      io::decode("test.xml", "<problem format='aula-1' nrDays='" + std::to_string(days) +
                                 "' slotsPerDay='" + std::to_string(slots) + "'>" + sections +
                                 "<distributions>" + rules + "</distributions></problem>"));
}

/// `type` may be followed by further attributes.
inline std::string rule_of(const std::string& type, const std::string& weight,
                           const std::string& children) {
  const std::size_t space = std::min(type.find(' '), type.size());
  return "<distribution type='" + type.substr(0, space) + "' " + weight + type.substr(space) + ">" +
         children + "</distribution>";
}
inline std::string must(const std::string& type, const std::string& children = "") {
  return rule_of(type, "required='true'", children);
}
inline std::string should(const std::string& type, const std::string& children = "") {
  return rule_of(type, "penalty='1'", children);
}

/// A reference for each letter of `ids`.
inline std::string each(const std::string& kind, const std::string& ids) {
  std::string text;
  for (const char id : ids) text += "<" + kind + " id='" + id + "'/>";
  return text;
}

/// The messages of the broken rules, a line for each.
inline std::string complaints(const Problem& problem, const Timetable& timetable) {
  std::string text;
  for (const Violation& broken : evaluate(problem, timetable).violations)
    text += broken.message + "\n";
  return text;
}

}  // namespace aula::test
