#include "model/faults.hpp"

#include <algorithm>
#include <numeric>

namespace aula::model {
namespace {

constexpr int kMostFaults = 20;
constexpr std::size_t kLongestCompared = 80;

char folded(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Letters added, dropped, changed or swapped with their neighbour; case does not count.
std::size_t typos_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> earlier(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    earlier.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const bool same = folded(a[i - 1]) == folded(b[j - 1]);
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same ? 0 : 1)});
      if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
          folded(a[i - 2]) == folded(b[j - 1])) {
        row[j] = std::min(row[j], earlier[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

Location locate(const Problem& problem, int line) {
  for (auto sheet = problem.sheets.rbegin(); sheet != problem.sheets.rend(); ++sheet) {
    if (line >= sheet->first_line) return {sheet->file, line - sheet->first_line + 1};
  }
  return {problem.file, line};
}

Error error_at(const Problem& problem, int line, const std::string& cause) {
  const Location place = locate(problem, line);
  return {place.file, place.line, cause};
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  if (typed.size() > kLongestCompared) return "";
  const std::size_t allowed = std::min<std::size_t>(3, (typed.size() + 1) / 3);
  std::pair<std::size_t, std::string_view> best(allowed + 1, "");
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > typed.size() + allowed || typed.size() > candidate.size() + allowed)
      continue;
    if (!candidate.empty()) best = std::min(best, {typos_between(typed, candidate), candidate});
  }
  return best.first > allowed ? "" : "; did you mean '" + std::string(best.second) + "'?";
}

void Faults::add(const Error& error) {
  if (count_ < kMostFaults) text_ += (count_ == 0 ? "" : "\n") + std::string(error.what());
  if (++count_ > kMostFaults) throw Error(text_ + "\nthere are more faults; fix these first");
}

void Faults::raise() const {
  if (count_ > 0) throw Error(text_);
}

}  // namespace aula::model
