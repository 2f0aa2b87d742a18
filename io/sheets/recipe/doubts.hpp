#pragma once

// What a reading of sheets is unsure of. The recipe settles some of it, and the rest is asked.

#include <map>
#include <set>

#include "aula/questions.hpp"
#include "io/sheets/recipe/recipe.hpp"

namespace aula::io {

struct Doubt {
  Topic topic;
  std::string text;
  /// What an answer may be limited to, such as a course. Without one, it holds for the whole sheet.
  std::string subject{};
  std::string_view plain{};  ///< The reading that is plainly meant, if any. Then nothing is asked.
  std::vector<std::string_view> unfair{};  ///< The topic's choices that make no sense here.
  std::vector<Question::Answer> steps{};   ///< Readings that other lines of a recipe give.
  std::string kind{};                      ///< Doubts of one topic and kind make one question.
  /// Whether it comes of how its author writes, so that the answer offered is for all subjects.
  bool is_habit = false;
};

/// One of a topic's choices.
class Chosen {
 public:
  Chosen(Topic topic, std::string_view word, bool is_open = false)
      : topic_(topic), word_(word), is_open_(is_open) {}

  [[nodiscard]] bool is(std::string_view word) const;
  /// Whether it only stands in for an answer that is still to come.
  [[nodiscard]] bool is_open() const { return is_open_; }

 private:
  [[maybe_unused]] Topic topic_;
  std::string_view word_;
  bool is_open_;
};

/// Literally is with each topic's first choice. Aula 0.2.0 read so too, but knew fewer columns.
enum class Manner : std::uint8_t { Literal, Former };

class Doubts {
 public:
  /// Throws Error if the recipe gives two answers to one question.
  explicit Doubts(const Recipe& recipe);

  /// The recipe's answer, or the plain reading. Otherwise it is asked at `place`, whose cause goes
  /// before the text, and the topic's first choice lets the reading go on to find more.
  Chosen settle(std::string_view sheet, const Warning& place, const Doubt& doubt);
  /// A question that only steps answer. Those of one `kind` are asked once. `former` is the line
  /// that reads it as Aula 0.2.0 did, if that read it.
  void ask(const std::string& kind, const Warning& place, std::vector<Question::Answer> answers,
           const std::string& former = "");
  /// For what is not asked, but was read otherwise.
  void add_former(const std::string& line) { former_.push_back(line); }

  [[nodiscard]] bool is_open() const { return open_count_ > 0; }
  [[nodiscard]] std::vector<Question> questions() const;
  /// What the recipe lacks for all that was met to be read in this manner.
  [[nodiscard]] std::vector<std::string> lines_for(Manner manner) const;

 private:
  struct Unsettled {
    Question question;
    std::string_view sheet{};
    std::optional<Doubt> doubt{};
    std::set<std::string> subjects{};

    [[nodiscard]] bool is_open() const { return !doubt || doubt->plain.empty(); }
    [[nodiscard]] std::string line_for(std::string_view choice) const;
  };

  [[nodiscard]] std::string_view answer_to(std::string_view sheet, const Doubt& doubt) const;
  /// Counts one more place if the kind is known, and else returns true.
  bool is_first(const std::string& kind);

  std::map<std::tuple<Topic, std::string, std::string>, const Step*> answers_;
  std::multimap<Topic, std::pair<const Step*, const Wording*>> starred_;
  std::vector<Unsettled> unsettled_;
  std::map<std::string, std::size_t> by_kind_;
  std::vector<std::string> former_;
  int open_count_ = 0;
};

}  // namespace aula::io
