#pragma once

// The parts of a weekly problem in plain words.

#include "aula/problem.hpp"
#include "model/clock.hpp"

namespace aula::library {

class Sentences {
 public:
  explicit Sentences(const Problem& problem) : problem_(problem), clock_(problem) {}

  /// Such as "on Friday after 14:00".
  [[nodiscard]] std::string when(const std::vector<Span>& spans) const;
  [[nodiscard]] std::string course(const Course& course,
                                   const std::vector<std::string>& groups) const;
  [[nodiscard]] std::string length(int slots) const;

 private:
  [[nodiscard]] std::string lecture(const Course& course, const Lecture& lecture) const;

  /// One for each set of days that the course has patterns on.
  [[nodiscard]] std::vector<std::string> patterns(const Course& course) const;

  const Problem& problem_;
  model::Clock clock_;
};

std::string minutes_in_words(Cost minutes);
std::string basket_in_words(const Group& group, const Basket& basket);
/// Such as "A, B and C"; a long list is cut short.
std::string listing(std::vector<std::string> names, const std::string& last_word = "and");

}  // namespace aula::library
