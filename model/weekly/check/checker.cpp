#include "model/weekly/check/checker.hpp"

#include <algorithm>
#include <utility>

namespace aula::model {

bool is_plain(const std::string& id) {
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
  return !id.empty() && id.front() != ' ' && id.back() != ' ' &&
         std::ranges::none_of(id, is_control);
}

void Checker::fail(int line, const std::string& cause) {
  ++fault_count;
  // A problem built in code has no lines, so the owner's id stands in for them.
  faults.add(error_at(problem, line, line == 0 && !owner.empty() ? owner + ": " + cause : cause));
}

bool Checker::in_range(int line, std::string_view what, Cost value, Cost low, Cost high) {
  if (value >= low && value <= high) return true;
  fail(line, std::string(what) + " is " + std::to_string(value) + ", but must be from " +
                 std::to_string(low) + " to " + std::to_string(high));
  return false;
}

bool Checker::known(int line, std::string_view kind, const std::string& id, const Ids& ids) {
  if (ids.contains(id)) return true;
  fail(line, "unknown " + std::string(kind) + " '" + id + "'" + suggestion(id, keys_of(ids)));
  return false;
}

bool Checker::is_repeat(int position) {
  if (position >= std::ssize(last_list)) last_list.resize(position + 1);
  return std::exchange(last_list[position], lists) == lists;
}

bool Checker::check_span(const Span& span) {
  const bool binary = span.days.find_first_not_of("01") == std::string::npos;
  const bool has_days = span.days.empty() || (binary && std::ssize(span.days) == problem.days);
  if (!has_days) {
    fail(span.line, "days is '" + span.days + "', but must be one 0 or 1 for each of the " +
                        std::to_string(problem.days) + " days");
  }
  const int width = problem.slots_per_day;
  return in_range(span.line, "start", span.start, 0, width - 1) &&
         in_range(span.line, "length", span.length.value_or(1), 1, width - span.start) && has_days;
}

void Checker::check_labels(int line, std::string_view kind,
                           const std::vector<std::string>& labels) {
  for (const std::string& label : labels) {
    if (is_plain(label)) continue;
    fail(line, "the " + std::string(kind) + " '" + label +
                   "' is empty, or has a control character or a space at one end");
  }
}

}  // namespace aula::model
