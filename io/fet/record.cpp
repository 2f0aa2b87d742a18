#include "io/fet/record.hpp"

#include "model/weekly/check/check.hpp"

namespace aula::io::fet {
namespace {

std::string_view key_of(std::string_view name) {
  for (const std::string_view prefix : {"Preferred_Starting_", "Preferred_", "Selected_"}) {
    if (name.starts_with(prefix)) return name.substr(prefix.size());
  }
  constexpr std::string_view kSuffix = "_Name";
  if (name.ends_with(kSuffix)) name.remove_suffix(kSuffix.size());
  return name;
}

/// Remarks, and the length that precedes a list.
bool binds_nothing(const Field& field) {
  const std::string_view name = field.element.name();
  return name.starts_with("Number_of_") || name == "Comments" || name == "Long_Name" ||
         name == "Code" || name == "Permanently_Locked";
}

std::string tag_of(const Element& element) {
  return "<" + std::string(element.name()) + ">";
}

}  // namespace

int Field::number(int least, int most) const {
  const std::optional<Cost> value = parse_integer(text());
  if (!value || *value < least || *value > most) {
    element.fail(tag_of(element) + " is " + io::quoted(text()) +
                 ", but must be a whole number from " + std::to_string(least) + " to " +
                 std::to_string(most));
  }
  return static_cast<int>(*value);
}

bool Field::flag() const {
  if (const std::optional<bool> value = parse_flag(text())) return *value;
  element.fail(tag_of(element) + " is " + io::quoted(text()) + ", but must be true or false");
}

Record::Record(const Element& element) : element_(element) {
  const std::vector<Element> children = element.children();
  fields_.reserve(children.size());
  for (const Element& child : children) fields_.push_back({child, key_of(child.name())});
}

std::vector<Field> Record::all(std::string_view key) {
  std::vector<Field> found;
  for (Field& field : fields_) {
    if (field.key != key) continue;
    field.is_read = true;
    found.push_back(field);
  }
  return found;
}

Field Record::part(std::string_view key) {
  const std::vector<Field> found = all(key);
  if (found.size() > 1)
    found[1].element.fail("a second " + tag_of(found[1].element) + " in " + tag_of(element_));
  return get(key);
}

std::optional<Field> Record::find(std::string_view key) {
  std::optional<Field> found;
  for (Field& field : fields_) {
    if (field.key != key) continue;
    // Which of two spellings counts depends on FET's version.
    if (found && found->element.name() != field.element.name() && found->text() != field.text())
      field.element.fail(tag_of(field.element) + " contradicts " + tag_of(found->element));
    field.is_read = true;
    found = field;
  }
  return found;
}

std::optional<Field> Record::filled(std::string_view key) {
  const std::optional<Field> found = find(key);
  return found && !found->text().empty() ? found : std::nullopt;
}

Field Record::get(std::string_view key) {
  const std::optional<Field> found = find(key);
  if (!found) element_.fail(tag_of(element_) + " needs <" + std::string(key) + ">");
  return *found;
}

int Record::number(std::string_view key, int least) {
  return get(key).number(least, model::kMaxCount);
}

bool Record::flag(std::string_view key, bool otherwise) {
  const std::optional<Field> field = filled(key);
  return field ? field->flag() : otherwise;
}

void Record::finish() const {
  for (const Field& field : fields_) {
    if (field.is_read || binds_nothing(field)) continue;
    field.element.fail("Aula does not know what " + tag_of(field.element) + " means in " +
                       tag_of(element_));
  }
}

}  // namespace aula::io::fet
