#include "io/itc2019/fields.hpp"

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "model/itc2019/rules.hpp"
#include "model/limits.hpp"

namespace aula::io {
namespace {

std::uint64_t bits_of(const std::string& mask) {
  std::uint64_t bits = 0;
  for (auto digit = mask.rbegin(); digit != mask.rend(); ++digit)
    bits = 2 * bits + (*digit == '1' ? 1 : 0);
  return bits;
}

}  // namespace

int integer_within(const Element& element, const char* attribute, int low, int high) {
  const int value = element.integer(attribute);
  if (value >= low && value <= high) return value;
  element.fail(std::string(attribute) + " is " + std::to_string(value) + ", but must be from " +
               std::to_string(low) + " to " + std::to_string(high));
}

Cost term_penalty(const Element& element) {
  return element.has("penalty") ? integer_within(element, "penalty", 0, model::kMaxCount) : 0;
}

std::string mask_attribute(const Element& element, const char* attribute, int count) {
  std::string mask = element.text(attribute);
  if (std::ssize(mask) == count && mask.find_first_not_of("01") == std::string::npos) return mask;
  element.fail(std::string(attribute) + " is " + io::quoted(mask) +
               ", but must be one 0 or 1 for each of the " + std::to_string(count) + " " +
               attribute);
}

model::itc2019::Time read_itc2019_time(const Element& element,
                                       const model::itc2019::Instance& instance) {
  const int start = integer_within(element, "start", 0, instance.slots - 1);
  const int length = integer_within(element, "length", 1, instance.slots);
  return {bits_of(mask_attribute(element, "weeks", instance.weeks)),
          static_cast<std::uint32_t>(bits_of(mask_attribute(element, "days", instance.days))),
          static_cast<std::int16_t>(start), static_cast<std::int16_t>(start + length)};
}

model::itc2019::Distribution read_itc2019_rule(const Element& element) {
  element.allow({"type", "required", "penalty"}, {"class"});
  model::itc2019::Distribution rule;
  rule.type = element.text("type");
  rule.required = element.flag("required");
  rule.penalty = rule.required ? 0 : term_penalty(element);
  rule.line = element.line();
  const std::size_t bracket = std::min(rule.type.find('('), rule.type.size());
  const std::string name(trimmed(rule.type.substr(0, bracket)));
  std::vector<std::string_view> names;
  for (const model::itc2019::KindName& kind : model::itc2019::kind_names())
    names.push_back(kind.name);
  const auto kind = std::ranges::find(names, name) - names.begin();
  if (kind == std::ssize(names))
    element.fail("unknown distribution type " + io::quoted(rule.type) +
                 model::suggestion(name, names));
  rule.kind = static_cast<model::itc2019::Kind>(kind);

  const int wanted = model::itc2019::kind_names()[kind].number_count;
  std::vector<std::string> numbers;
  if (bracket < rule.type.size())
    numbers = split_at(rule.type.substr(bracket + 1, rule.type.size() - bracket - 2), ',');
  bool is_whole = std::ssize(numbers) == wanted && (wanted == 0 || rule.type.ends_with(')'));
  for (int at = 0; at < wanted && is_whole; ++at) {
    const Cost number = parse_integer(numbers[at]).value_or(-1);
    is_whole = number >= 0 && number <= model::kMaxCount;
    rule.numbers.at(at) = static_cast<int>(number);
  }
  if (!is_whole)
    element.fail(name + " takes " + model::counted(wanted, "whole number") + ", unlike " +
                 io::quoted(rule.type));
  return rule;
}

}  // namespace aula::io
