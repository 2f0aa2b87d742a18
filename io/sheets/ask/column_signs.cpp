#include "io/sheets/ask/column_signs.hpp"

#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"

namespace aula::io {

Sample sample_of(const Grid& grid, std::size_t at) {
  constexpr std::size_t kMostValues = 30;
  Sample sample;
  for (const GridRow& row : grid.rows) {
    const std::string& text = row.cells[at].text;
    if (text.empty() || std::ranges::count(sample.values, text) > 0) continue;
    if (sample.first == nullptr) sample.first = &row;
    sample.values.push_back(text);
    if (sample.values.size() == kMostValues) break;
  }
  return sample;
}

bool is_amount(const std::string& text) {
  return text.find_first_not_of("0123456789.,+-x ") == std::string::npos || parse_minutes(text);
}

bool is_sentence(const std::string& text) {
  return std::ranges::any_of(pieces(text, {",", ";", "/", "&", "\n"}), [](const std::string& item) {
    return pieces(item, {" "}).size() > 5;
  });
}

bool has_word(const std::string& heading, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(tokens_of(without_accents(heading)), [&](const Token& token) {
    return std::ranges::count(words, heading_key(token.folded)) > 0;
  });
}

bool heads_remarks(const std::string& heading) {
  return has_word(
      heading,
      {"note",       "remark",    "comment",     "reason",   "why",        "memo",         "info",
       "nota",       "bemerkung", "bemerkungen", "remarque", "observacoe", "observacione", "ob",
       "keterangan", "catatan",   "uwagi",       "email",    "mail",       "phone",        "url"});
}

bool heads_bookkeeping(const std::string& heading) {
  return has_word(heading,
                  {"credit", "ect", "department", "dept", "language", "statu", "description"}) ||
         is_one_of(heading_key(heading), {"no", "nr", "#", "sn", "sno", "s/n", "row"});
}

bool heads_teaching(const std::string& heading) {
  return has_word(heading, {"hour", "hr", "lab", "tutorial", "practical", "seminar", "exercise"});
}

bool holds_terms(const std::string& heading, const Sample& sample) {
  const auto is_season = [](const std::string& text) {
    return has_word(text, {"autumn", "fall", "winter", "spring", "summer"});
  };
  return sample.values.size() > 1 &&
         (sample.mostly(is_season) ||
          has_word(heading, {"term", "semester", "sem", "semestre", "trimester", "quarter"})) &&
         !has_word(heading, {"hour", "week", "credit"});
}

std::string some_of(const Sample& sample) {
  std::vector<std::string> values;
  for (std::size_t at = 0; at < std::min<std::size_t>(sample.values.size(), 3); ++at)
    values.push_back(io::quoted(sample.values[at]));
  return model::joined(values) + (sample.values.size() > values.size() ? " and more" : "");
}

}  // namespace aula::io
