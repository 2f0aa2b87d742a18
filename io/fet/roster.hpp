#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/fet/record.hpp"

namespace aula::io::fet {

/// A name without spaces at its ends and without control characters.
std::string plain_name(std::string_view name);

/// The names of one kind of thing, numbered in file order. FET tells "A" from "A ", and an id may
/// not end in a space, so each name also has an id: itself where it can be, else its plain form,
/// with a number if that is taken. The names are views of the document.
class Roster {
 public:
  explicit Roster(std::string kind) : kind_(std::move(kind)) {}

  /// Refuses a name that is empty or known.
  int add(const Field& name, std::string_view long_name = {});
  /// Takes any name, and says whether it is new. FET keeps the first of two that are alike.
  bool admit(const Field& name, std::string_view long_name = {});
  /// To be called after the last add().
  void assign_ids();

  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  /// Refuses a name that is not known.
  [[nodiscard]] int at(const Field& name) const;
  /// Each once, in the order of the fields. An empty field names nothing, unless
  /// something has that name.
  [[nodiscard]] std::vector<int> at(const std::vector<Field>& names) const;

  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] std::string_view name(int index) const { return names_[index]; }
  [[nodiscard]] const std::string& id(int index) const { return ids_[index]; }
  [[nodiscard]] bool has_id(const std::string& id) const {
    return std::ranges::find(ids_, id) != ids_.end();
  }
  /// Empty if the file gives none.
  [[nodiscard]] const std::string& long_name(int index) const { return long_names_[index]; }
  [[nodiscard]] const std::string& kind() const { return kind_; }
  [[nodiscard]] int line(int index) const { return lines_[index]; }

 private:
  std::string kind_;
  std::vector<std::string_view> names_;
  std::vector<std::string> ids_;
  std::vector<std::string> long_names_;
  std::vector<int> lines_;
  std::unordered_map<std::string_view, int> indices_;
};

}  // namespace aula::io::fet
