#pragma once

// What the solver will do for a distribution, said back from its normal form.

#include "library/weekly/sentences.hpp"
#include "model/weekly/instance.hpp"

namespace aula::library {

class RuleSentence {
 public:
  RuleSentence(const Problem& problem, const model::Instance& instance, const Distribution& rule,
               const model::Statement& stated)
      : problem_(problem), instance_(instance), rule_(rule), stated_(stated), words_(problem) {}

  /// Such as "every group but G1: at most 4 hours of lectures each day (required)".
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::string subjects() const;
  [[nodiscard]] std::string amount(model::Amount number, bool is_length) const;
  [[nodiscard]] std::string where() const;
  [[nodiscard]] std::string demand() const;

  const Problem& problem_;
  const model::Instance& instance_;
  const Distribution& rule_;
  const model::Statement& stated_;
  Sentences words_;
};

}  // namespace aula::library
