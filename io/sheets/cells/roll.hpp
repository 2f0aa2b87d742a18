#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "io/sheets/cells/table.hpp"

namespace aula::io {

/// The rooms, teachers, courses or groups of a problem, to be found by what a cell calls them: an
/// id; or else an id in another letter case, or a name.
class Roll {
 public:
  explicit Roll(std::string kind) : kind_(std::move(kind)) {}

  [[nodiscard]] const std::string& kind() const { return kind_; }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

  /// It takes the next position.
  int add(const std::string& id);
  void add_name(int position, const std::string& name);
  /// Lets one word stand for several.
  void add_to_family(const std::string& family, int position);

  [[nodiscard]] std::optional<int> with_id(const std::string& id) const;
  /// The first whose id differs at most in letter case and spacing.
  [[nodiscard]] std::optional<int> with_id_like(const std::string& id) const;
  [[nodiscard]] bool knows(const std::string& typed) const { return !matches(typed).empty(); }
  /// Those that part of a cell stands for. Throws Error if there are none, or it is not clear.
  [[nodiscard]] std::vector<int> find(const Row& row, std::string_view column,
                                      const std::string& typed) const;
  /// What a cell lists, or the cell itself if it is known as a whole.
  [[nodiscard]] std::vector<std::string> items(const std::string& text) const;
  [[nodiscard]] bool means_all(const std::string& text) const;
  /// All that the cell lists, each once.
  [[nodiscard]] std::vector<int> listed(const Row& row, std::string_view column) const;
  /// The first whose id differs at most in letter case, spaces, dots and hyphens.
  [[nodiscard]] std::optional<int> spelt_like(const std::string& typed) const;

 private:
  using Index = std::unordered_map<std::string, std::vector<int>>;

  [[nodiscard]] std::vector<int> matches(const std::string& typed) const;

  std::string kind_;
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> positions_;
  Index by_folded_id_;
  Index by_name_;
  Index by_number_;
  Index families_;
  Index by_spelling_;
};

}  // namespace aula::io
