#include "io/sheets/cells/likeness.hpp"

#include <algorithm>

#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"

namespace aula::io {
namespace {

enum class Letter : std::uint8_t { Space, Digit, Alphabetic, Sign, Ideograph };

/// Of the UTF-8 character that begins the text.
std::pair<Letter, std::size_t> first_letter(std::string_view text) {
  const auto byte = static_cast<unsigned char>(text.front());
  if (byte >= 0xE0) return {byte == 0xE2 ? Letter::Sign : Letter::Ideograph, byte >= 0xF0 ? 4 : 3};
  if (text.starts_with("\u00A0")) return {Letter::Space, 2};
  if (text.starts_with("\u060C")) return {Letter::Sign, 2};  // The Arabic comma.
  if (byte >= 0x80) return {Letter::Alphabetic, 2};
  if (byte <= ' ') return {Letter::Space, 1};
  if (byte >= '0' && byte <= '9') return {Letter::Digit, 1};
  const bool is_alphabetic = (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z';
  return {is_alphabetic ? Letter::Alphabetic : Letter::Sign, 1};
}

bool is_numeral(const std::string& word) {
  return word.find_first_not_of("0123456789") == std::string::npos;
}

/// Without titles, accents and signs.
std::vector<std::string> bare_words(const std::string& name) {
  std::vector<std::string> words;
  for (const Token& token : tokens_of(without_accents(name))) {
    const bool is_dropped =
        token.is_sign ? is_one_of(token.folded, {"", ".", ",", "'"})
                      : is_one_of(token.folded, {"dr", "prof", "professor", "mr", "mrs", "ms"});
    if (!is_dropped) words.push_back(token.folded);
  }
  return words;
}

/// Names that differ in a number or a lone letter, as "Year 1 A" does, are meant to differ.
std::string numbering_of(const std::vector<std::string>& words) {
  std::string marks;
  for (const std::string& word : words) {
    if (word.size() <= 2 || is_numeral(word) || word.find_first_not_of("ivx") == std::string::npos)
      marks += word + " ";
  }
  return marks;
}

std::string in_any_order(std::vector<std::string> words) {
  std::ranges::sort(words);
  return model::joined(words, " ");
}

/// One of a person's names, or two of them, of which one may be an initial.
std::vector<std::string> shortenings_of(const std::vector<std::string>& words) {
  std::vector<std::string> forms;
  if (words.size() < 2 || words.size() > 6 || std::ranges::any_of(words, is_numeral)) return forms;
  for (const std::string& word : words) {
    if (word.size() <= 2) continue;
    forms.push_back(word);
    for (const std::string& other : words) {
      if (&other == &word) continue;
      if (words.size() > 2) forms.push_back(in_any_order({word, other}));
      if (other.size() > 2) forms.push_back(in_any_order({word, other.substr(0, 1)}));
    }
  }
  return forms;
}

struct NameKeys {
  NameKeys(const std::string& name, bool is_person) {
    constexpr std::size_t kLongestName = 100;
    const std::vector<std::string> words = bare_words(name);
    letters = model::joined(words, "");
    const bool has_order = !is_person || std::ranges::any_of(words, is_numeral);
    whole = has_order ? model::joined(words, " ") : in_any_order(words);
    if (is_person) shortened = shortenings_of(words);
    if (letters.size() < 5 || letters.size() > kLongestName) return;
    // Two names a typo apart are equal once each has lost at most one letter.
    const std::string numbering = numbering_of(words);
    for (std::size_t at = 1; at <= letters.size(); ++at)
      less_a_letter.push_back(
          std::hash<std::string>()(numbering + std::string(letters).erase(at, 1)));
  }

  std::string letters;
  std::string whole;
  std::vector<std::string> shortened;
  std::vector<std::size_t> less_a_letter;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  Letter before = Letter::Space;
  for (std::size_t at = 0; at < text.size();) {
    const auto [letter, size] = first_letter(text.substr(at));
    const std::size_t end = std::min(at + size, text.size());
    if (letter == before && (letter == Letter::Digit || letter == Letter::Alphabetic)) {
      tokens.back().end = end;
    } else if (letter != Letter::Space) {
      tokens.push_back({"", at, end, letter == Letter::Sign});
    }
    before = letter;
    at = end;
  }
  for (Token& token : tokens)
    token.folded = case_folded(text.substr(token.begin, token.end - token.begin));
  return tokens;
}

std::string spelling_of(std::string_view name) {
  const std::vector<Token> tokens = tokens_of(case_folded(name));
  std::string key;
  bool follows_number = false;
  for (const Token& token : tokens) {
    const bool is_inner = &token != &tokens.front() && &token != &tokens.back();
    if (token.folded == "." || (is_inner && is_one_of(token.folded, {"", ",", "'", "\u2019"})))
      continue;
    key += (follows_number && is_numeral(token.folded) ? " " : "") + token.folded;
    follows_number = is_numeral(token.folded);
  }
  return key;
}

bool differ_by_typo(std::string_view a, std::string_view b) {
  const auto same = std::ranges::mismatch(a, b).in1 - a.begin();
  a.remove_prefix(same);
  b.remove_prefix(same);
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  return std::max(a.size(), b.size()) == 1 ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

std::vector<int> LikeNames::like(const std::string& name) const {
  constexpr std::size_t kMostFound = 3;
  const NameKeys keys(name, are_people_);
  std::vector<int> found;
  const auto look_up = [&](const auto& index, const auto& key, bool needs_typo) {
    auto at = index.find(key);
    for (std::size_t seen = 0; at != index.end() && at->first == key && seen < kMostFound;
         ++at, ++seen) {
      if (std::ranges::count(found, at->second) == 0 &&
          (!needs_typo || differ_by_typo(keys.letters, letters_.at(at->second))))
        found.push_back(at->second);
    }
  };
  if (keys.whole.empty()) return found;
  look_up(whole_, keys.whole, false);
  look_up(shortened_, keys.whole, false);
  for (const std::string& form : keys.shortened) look_up(whole_, form, false);
  for (const std::size_t key : keys.less_a_letter) look_up(less_a_letter_, key, true);
  std::ranges::sort(found);
  found.resize(std::min(found.size(), kMostFound));
  return found;
}

void LikeNames::add(const std::string& name, int position) {
  const NameKeys keys(name, are_people_);
  whole_.emplace(keys.whole, position);
  for (const std::string& form : keys.shortened) shortened_.emplace(form, position);
  for (const std::size_t key : keys.less_a_letter) less_a_letter_.emplace(key, position);
  letters_[position] = keys.letters;
}

}  // namespace aula::io
