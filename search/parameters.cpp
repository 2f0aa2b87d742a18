#include "search/parameters.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <type_traits>
#include <vector>

#include "model/faults.hpp"

namespace aula::search {

std::span<const ParameterRow> parameter_rows() {
#define AULA_ROW(type, name, value, lowest, highest, reason) \
  ParameterRow{#name,                                        \
               std::is_integral_v<type>,                     \
               value,                                        \
               lowest,                                       \
               highest,                                      \
               reason,                                       \
               [](Parameters& all, double given) { all.name = static_cast<type>(given); }},
  // NOLINTNEXTLINE(*-avoid-c-arrays): the table says how long it is.
  static constexpr ParameterRow kRows[] = {AULA_ENGINE_PARAMETERS(AULA_ROW)
                                               AULA_PARAMETERS(AULA_ROW)};
#undef AULA_ROW
  return kRows;
}

std::string spell_number(double value) {
  std::array<char, 32> text{};
  char* const last = text.data() + text.size();
  const bool is_whole = std::abs(value) < 1e15 && value == std::floor(value);
  return {text.data(), is_whole ? std::to_chars(text.data(), last, std::llround(value)).ptr
                                : std::to_chars(text.data(), last, value).ptr};
}

void Parameters::set(std::string_view name, double value) {
  const std::span<const ParameterRow> rows = parameter_rows();
  const auto row = std::ranges::find(rows, name, &ParameterRow::name);
  if (row == rows.end()) {
    std::vector<std::string_view> names;
    std::string all;
    for (const ParameterRow& known : rows) {
      names.push_back(known.name);
      all += (all.empty() ? "; the parameters are " : ", ") + std::string(known.name);
    }
    const std::string hint = model::suggestion(name, names);
    throw Error("unknown parameter '" + std::string(name) + "'" + (hint.empty() ? all : hint));
  }
  const bool is_in_range = value >= row->lowest && value <= row->highest;
  if (!is_in_range || (row->is_whole && value != std::floor(value))) {
    throw Error("the parameter " + std::string(name) + " is " + spell_number(value) +
                ", but must be " + (row->is_whole ? "a whole number " : "") + "from " +
                spell_number(row->lowest) + " to " + spell_number(row->highest) + " (default " +
                spell_number(row->usual) + ": " + std::string(row->reason) + ")");
  }
  row->assign(*this, value);
}

}  // namespace aula::search
