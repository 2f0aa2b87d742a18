#include "io/sheets/files/tab.hpp"

#include <algorithm>

namespace aula::io {

int Tab::last_line() const {
  if (records) return records->empty() ? 1 : records->back().line;
  return 1 + static_cast<int>(std::ranges::count(text, '\n'));
}

std::string cell_name(std::size_t column, int line) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  return letters + std::to_string(line);
}

}  // namespace aula::io
