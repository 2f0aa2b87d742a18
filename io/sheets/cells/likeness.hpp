#pragma once

// Names that may be one: spelt with other punctuation, shortened, or mistyped.

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace aula::io {

/// A run of letters, a run of digits, or any other sign. Where a script has no spaces, each of its
/// characters is one.
struct Token {
  std::string folded;
  std::size_t begin;
  std::size_t end;
  bool is_sign;
};

std::vector<Token> tokens_of(std::string_view text);
/// The same for "Dr Smith" and "dr. smith", or "A-101" and "A101", but not for "1.1" and "11".
std::string spelling_of(std::string_view name);
/// Whether one letter added, dropped, changed or swapped with the next makes one the other.
bool differ_by_typo(std::string_view a, std::string_view b);

/// Finds a like name in time that does not grow with their number.
class LikeNames {
 public:
  explicit LikeNames(bool are_people) : are_people_(are_people) {}

  /// The positions of a few that the name may be meant for.
  [[nodiscard]] std::vector<int> like(const std::string& name) const;
  void add(const std::string& name, int position);

 private:
  using Index = std::unordered_multimap<std::string, int>;

  bool are_people_;
  Index whole_;
  Index shortened_;
  std::unordered_multimap<std::size_t, int> less_a_letter_;
  std::unordered_map<int, std::string> letters_;
};

}  // namespace aula::io
