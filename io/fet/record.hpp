#pragma once

// FET keeps every value in a child element, under a name that varies between types and versions.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/xml.hpp"

namespace aula::io::fet {

/// A child element. Its key is its name without the suffix "_Name" and the prefixes "Preferred_",
/// "Preferred_Starting_" and "Selected_", so that all spellings meet.
struct Field {
  Element element;
  std::string_view key;
  bool is_read = false;

  /// Exactly as written, spaces included.
  [[nodiscard]] std::string_view text() const { return element.content(); }
  [[nodiscard]] int number(int least, int most) const;
  [[nodiscard]] bool flag() const;
};

/// An element and its fields. It remembers which were asked for, so that none is passed over.
class Record {
 public:
  explicit Record(const Element& element);

  [[nodiscard]] const Element& element() const { return element_; }
  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }

  std::vector<Field> all(std::string_view key);
  /// A field that holds fields. Refuses a second one, and none.
  Field part(std::string_view key);
  /// A value. Of several the last counts, as in FET.
  std::optional<Field> find(std::string_view key);
  /// The same, but an empty field counts as absent.
  std::optional<Field> filled(std::string_view key);
  Field get(std::string_view key);
  int number(std::string_view key, int least = 0);
  bool flag(std::string_view key, bool otherwise);

  /// Refuses any field that was not asked for and is not known to bind nothing.
  void finish() const;

 private:
  Element element_;
  std::vector<Field> fields_;
};

}  // namespace aula::io::fet
