#include "io/sheets/recipe/recipe.hpp"

#include <algorithm>
#include <array>

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kLargestRecipe = std::size_t{1} << 20U;
constexpr std::size_t kMostSteps = 10'000;

/// What follows a verb.
enum class Takes : std::uint8_t { Nothing, Text, Name, TwoNames, List, Pairs };

struct VerbWords {
  Verb verb;
  std::string_view name;
  Takes takes;
  bool has_columns;
  std::string_view example;
};

// clang-format off
constexpr auto kVerbs = std::to_array<VerbWords>({
  {Verb::Hours, "hours", Takes::Text, false, "week: hours Mon-Fri 09:00-17:00"},
  {Verb::Encoding, "encoding", Takes::Name, false, "file: encoding windows-1252"},
  {Verb::Ignore, "ignore", Takes::List, false, "file: ignore Old list, Phones"},
  {Verb::From, "from", Takes::List, false, "courses: from Spring"},
  {Verb::Header, "header", Takes::Name, false, "courses: header 3"},
  {Verb::Rename, "rename", Takes::Pairs, false, "courses: rename Docente = Teachers, Vagas = Notes"},
  {Verb::Set, "set", Takes::Pairs, false, "courses: set Groups = {Programme} {Term}"},
  {Verb::Cut, "cut", Takes::Text, true, "courses [When]: cut {Periods} ({Rooms})"},
  {Verb::Separate, "separate", Takes::List, true, "courses [Groups]: separate /, dan"},
  {Verb::FillDown, "fill down", Takes::Nothing, true, "courses [Groups]: fill down"},
  {Verb::Keep, "keep", Takes::List, true, "courses [Term]: keep Autumn"},
  {Verb::Drop, "drop", Takes::List, true, "courses [Status]: drop cancelled"},
  {Verb::Replace, "replace", Takes::Pairs, true, "courses [Available]: replace morning = 08:00-12:00"},
  {Verb::Stack, "stack", Takes::TwoNames, true, "courses [Theory, Lab]: stack Tags, Hours"},
  {Verb::Gather, "gather", Takes::Name, true, "courses [G1..G9]: gather Groups"},
  {Verb::Subheadings, "subheadings", Takes::Name, false, "courses: subheadings Groups"},
});
// clang-format on

/// A word processor curls quotation marks.
constexpr auto kQuotes = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"\"", "\""}, {"\u201C", "\u201D"}, {"\u201E", "\u201C"}, {"\u00AB", "\u00BB"}});

class StepReader {
 public:
  StepReader(const Recipe& recipe, int line, std::string_view text)
      : recipe_(recipe), step_{line}, rest_(text) {}

  Step run() {
    step_.scope = case_folded(wording("[:").text());
    if (take('[')) {
      do step_.subjects.push_back(wording(",]"));
      while (take(','));
      if (!take(']')) fail("a bracket is never closed");
    }
    if (step_.scope.empty() || !take(':'))
      fail("a line begins with a sheet and a colon, as in 'courses: rename Docente = Teachers'");
    rest_ = trimmed(rest_);
    const std::string words = lower_case(rest_) + " ";
    const std::size_t sign = words.find('=');
    const auto topic = std::ranges::find(topics(), simplified(words.substr(0, sign)),
                                         [](const auto& one) { return simplified(one.name); });
    if (topic != topics().end()) return answer(*topic, sign);
    for (const VerbWords& verb : kVerbs) {
      if (words.starts_with(std::string(verb.name) + " ")) return instruction(verb);
    }
    refuse_verb(std::string(trimmed(words.substr(0, sign))));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { recipe_.fail(step_, cause); }

  [[noreturn]] void refuse_verb(const std::string& words) const {
    std::vector<std::string_view> names;
    for (const TopicWords& topic : topics()) names.push_back(topic.name);
    const std::string hint = model::suggestion(words, names);
    if (!hint.empty()) fail("unknown question " + io::quoted(words) + hint);
    names.clear();
    for (const VerbWords& verb : kVerbs) names.push_back(verb.name);
    const std::string first = words.substr(0, words.find(' '));
    const std::string near = model::suggestion(first, names);
    fail("unknown step " + io::quoted(first) +
         (near.empty() ? "; the steps are " + model::joined({names.begin(), names.end()}) : near));
  }

  bool take(char mark) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Within quotation marks, two closing ones are one.
  std::string quotation(std::string_view closing) {
    std::string text;
    while (true) {
      const std::size_t end = rest_.find(closing);
      if (end == std::string_view::npos) fail("a quotation mark is never closed");
      text += rest_.substr(0, end);
      rest_.remove_prefix(end + closing.size());
      if (!rest_.starts_with(closing)) return text;
      text += closing;
      rest_.remove_prefix(closing.size());
    }
  }

  Wording wording(std::string_view ends) {
    rest_ = trimmed(rest_);
    for (const auto& [opening, closing] : kQuotes) {
      if (!rest_.starts_with(opening)) continue;
      rest_.remove_prefix(opening.size());
      return {quotation(closing), true};
    }
    const std::size_t end = std::min(rest_.find_first_of(ends), rest_.size());
    const std::string text(trimmed(rest_.substr(0, end)));
    rest_.remove_prefix(end);
    if (text.empty()) fail("a name or a value is missing; a blank is written \"\"");
    if (text == "..." || text == "\u2026") fail("put your own answer in place of the dots");
    if (text.starts_with('#') || text.find(" # ") != std::string::npos)
      fail("a comment takes a line of its own; quote a name that holds #");
    return {text, false};
  }

  Step answer(const TopicWords& topic, std::size_t sign) {
    const std::string typed = sign == std::string::npos ? "" : simplified(rest_.substr(sign + 1));
    std::vector<std::string> words;
    for (const TopicWords::Choice& choice : topic.choices) {
      words.push_back(io::quoted(choice.word));
      if (simplified(choice.word) == typed) step_.choice = choice.word;
    }
    if (step_.choice.empty())
      fail(io::quoted(topic.name) + " must be followed by = and " + model::joined(words, " or "));
    step_.topic = topic.topic;
    return step_;
  }

  Step instruction(const VerbWords& verb) {
    step_.verb = verb.verb;
    rest_ = trimmed(rest_.substr(verb.name.size()));
    const auto refuse = [&] {
      fail(io::quoted(verb.name) + " is written as in '" + std::string(verb.example) +
           "'; quote a name that holds a comma or =");
    };
    while (!rest_.empty()) {
      if (!step_.items.empty() && !take(',')) refuse();
      Step::Item item{wording(verb.takes == Takes::Text ? "" : ",=")};
      if (take('=') != (verb.takes == Takes::Pairs)) refuse();
      if (verb.takes == Takes::Pairs) item.value = wording(",=").text();
      step_.items.push_back(std::move(item));
      rest_ = trimmed(rest_);
    }
    const std::size_t count = step_.items.size();
    const bool is_counted = verb.takes == Takes::Nothing    ? count == 0
                            : verb.takes == Takes::TwoNames ? count == 2
                            : verb.takes >= Takes::List     ? count > 0
                                                            : count == 1;
    const bool is_for_file = verb.verb == Verb::Encoding || verb.verb == Verb::Ignore;
    if (!is_counted || verb.has_columns == step_.subjects.empty() ||
        is_for_file != (step_.scope == "file") ||
        (verb.verb == Verb::Hours && step_.scope != "week"))
      refuse();
    return step_;
  }

  const Recipe& recipe_;
  Step step_;
  std::string_view rest_;
};

/// The length of what the line has before its items, or 0 if it can take no more of them.
std::size_t shared_head(const std::string& line) {
  for (const VerbWords& verb : kVerbs) {
    const std::string mark = ": " + std::string(verb.name) + " ";
    const std::size_t at = line.find(mark);
    if (verb.takes >= Takes::List && verb.verb != Verb::Keep && at != std::string::npos &&
        line.find_first_of("\n\"") > at && line.find('\n') == std::string::npos)
      return at + mark.size();
  }
  return 0;
}

}  // namespace

void Recipe::fail(const Step& step, const std::string& cause) const {
  throw RecipeFault(name, step.line, cause);
}

std::string Recipe::said(Verb verb) const {
  const auto step =
      std::find_if(steps.rbegin(), steps.rend(), [&](const Step& one) { return one.verb == verb; });
  return step == steps.rend() ? "" : step->items.front().name.text();
}

Recipe parse_recipe(const Source& source) {
  if (source.text.size() > kLargestRecipe) throw Error(source.name, 0, "it is larger than 1 MiB");
  Recipe recipe{source.name};
  model::Faults faults;
  int line = 0;
  for (const std::string& text : split_at(source.text, '\n')) {
    ++line;
    if (text.empty() || text.starts_with('#') || text.starts_with("```")) continue;
    if (recipe.steps.size() == kMostSteps)
      throw Error(source.name, line, "a recipe has at most 10,000 steps");
    const std::string plain = model::joined(pieces(with_plain_spaces(text), {" ", "\t"}), " ");
    faults.attempt([&] { recipe.steps.push_back(StepReader(recipe, line, plain).run()); });
  }
  faults.raise();
  return recipe;
}

std::string recipe_word(const std::string& text) {
  const std::string line = replaced(text, "\n", " ");
  const bool is_bare =
      !line.empty() && line.find_first_of("\",=[]*#") == std::string::npos &&
      line.find("..") == std::string::npos && line != "\u2026" &&
      std::ranges::none_of(kQuotes, [&](auto& quote) { return line.starts_with(quote.first); });
  return is_bare ? line : '"' + replaced(line, "\"", "\"\"") + '"';
}

std::string recipe_line(std::string_view scope, const std::vector<std::string>& subjects,
                        const std::string& rest) {
  std::vector<std::string> names(subjects.size());
  std::ranges::transform(subjects, names.begin(), recipe_word);
  return std::string(scope) + (names.empty() ? "" : " [" + model::joined(names) + "]") + ": " +
         rest;
}

std::string with_lines(const Source& recipe, const std::vector<std::string>& lines) {
  std::vector<std::string> added;
  for (const std::string& line : lines) {
    const std::size_t head = shared_head(line);
    if (std::ranges::count(added, line) > 0) continue;
    if (head > 0 && !added.empty() && shared_head(added.back()) == head &&
        added.back().starts_with(line.substr(0, head))) {
      added.back() += ", " + line.substr(head);
    } else {
      added.push_back(line);
    }
  }
  std::string text = recipe.text;
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  for (const std::string& line : added) text += line + '\n';
  parse_recipe({recipe.name, text});
  return text;
}

}  // namespace aula::io
