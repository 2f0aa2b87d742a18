#include "io/sheets/recipe/doubts.hpp"

#include <algorithm>
#include <cassert>

#include "io/sheets/cells/words.hpp"

namespace aula::io {

bool Chosen::is(std::string_view word) const {
  assert(std::ranges::count(words_of(topic_).choices, word, &TopicWords::Choice::word) == 1);
  return word == word_;
}

Doubts::Doubts(const Recipe& recipe) {
  for (const Step& step : recipe.steps) {
    if (step.verb != Verb::Answer) continue;
    const auto add = [&](const std::string& subject) {
      const Step& first =
          *answers_.try_emplace({step.topic, step.scope, case_folded(subject)}, &step)
               .first->second;
      if (first.choice != step.choice)
        recipe.fail(step, "line " + std::to_string(first.line) + " gives another answer");
    };
    if (step.subjects.empty()) add("");
    for (const Wording& subject : step.subjects) {
      if (subject.has_star()) starred_.emplace(step.topic, std::pair(&step, &subject));
      add(subject.text());
    }
  }
}

std::string_view Doubts::answer_to(std::string_view sheet, const Doubt& doubt) const {
  const std::string subject = case_folded(doubt.subject);
  if (const auto own = answers_.find({doubt.topic, std::string(sheet), subject});
      own != answers_.end())
    return own->second->choice;
  for (auto [at, end] = starred_.equal_range(doubt.topic); at != end; ++at) {
    const auto [step, wording] = at->second;
    if (step->scope == sheet && wording->matches(subject)) return step->choice;
  }
  const auto general = answers_.find({doubt.topic, std::string(sheet), ""});
  return general == answers_.end() ? "" : general->second->choice;
}

bool Doubts::is_first(const std::string& kind) {
  const auto [known, is_new] = by_kind_.try_emplace(kind, unsettled_.size());
  if (!is_new) ++unsettled_[known->second].question.places;
  return is_new;
}

Chosen Doubts::settle(std::string_view sheet, const Warning& place, const Doubt& doubt) {
  const std::string_view answer = answer_to(sheet, doubt);
  if (!answer.empty() && std::ranges::count(doubt.unfair, answer) == 0)
    return {doubt.topic, answer};
  const TopicWords& words = words_of(doubt.topic);
  const std::string kind = std::string(sheet) + "\n" + std::string(words.name) + "\n" +
                           std::string(doubt.plain) + "\n" + doubt.kind;
  if (is_first(kind)) {
    unsettled_.push_back({{place.file, place.line, place.cause + doubt.text}, sheet, doubt});
    open_count_ += doubt.plain.empty() ? 1 : 0;
  }
  if (!doubt.subject.empty()) unsettled_[by_kind_.at(kind)].subjects.insert(doubt.subject);
  return {doubt.topic, doubt.plain.empty() ? words.choices.front().word : doubt.plain,
          doubt.plain.empty()};
}

void Doubts::ask(const std::string& kind, const Warning& place,
                 std::vector<Question::Answer> answers, const std::string& former) {
  if (!is_first(kind)) return;
  unsettled_.push_back({{place.file, place.line, place.cause, 1, std::move(answers)}});
  ++open_count_;
  if (!former.empty()) add_former(former);
}

std::string Doubts::Unsettled::line_for(std::string_view choice) const {
  constexpr std::size_t kMostNamed = 20;
  std::vector<std::string> named;
  if (subjects.size() <= kMostNamed && !doubt->is_habit)
    named.assign(subjects.begin(), subjects.end());
  return recipe_line(sheet, named,
                     std::string(words_of(doubt->topic).name) + " = " + std::string(choice));
}

std::vector<Question> Doubts::questions() const {
  std::vector<Question> all;
  for (const Unsettled& one : unsettled_) {
    if (!one.is_open()) continue;
    all.push_back(one.question);
    if (!one.doubt) continue;
    std::vector<Question::Answer>& answers = all.back().answers;
    answers = one.doubt->steps;
    for (const auto& [word, reading] : words_of(one.doubt->topic).choices) {
      if (std::ranges::count(one.doubt->unfair, word) == 0)
        answers.push_back({std::string(reading), one.line_for(word)});
    }
  }
  return all;
}

std::vector<std::string> Doubts::lines_for(Manner manner) const {
  // Steps change what the rows are, so they come first, and by themselves.
  if (manner == Manner::Former && !former_.empty()) return former_;
  std::vector<std::string> lines;
  for (const Unsettled& one : unsettled_) {
    if (!one.doubt || (manner == Manner::Literal && one.doubt->topic == Topic::Elective)) continue;
    const std::string_view former = words_of(one.doubt->topic).choices.front().word;
    if (former != one.doubt->plain && std::ranges::count(one.doubt->unfair, former) == 0)
      lines.push_back(one.line_for(former));
  }
  return lines;
}

}  // namespace aula::io
