#pragma once

#include "search/local/lns.hpp"
#include "search/weekly/lcg_model.hpp"

namespace aula::search::weekly {

/// The model of some meetings of a timetable, with the others fixed.
class FreedLectures final : public StepModel {
 public:
  FreedLectures(Job& job, encoding::Focus focus, cp::Random& random);

  /// Lets the meetings take only times that `is_allowed`, as their old ones must be.
  void restrict_times(const std::function<bool(const model::Meeting&)>& is_allowed);

  cp::Engine& engine() override { return model_.engine(); }
  cp::Objective take_objective() override { return model_.take_objective(); }
  [[nodiscard]] Cost old_cost() const override { return model_.focus().ceiling; }
  void prefer_old_places() override { model_.prefer(model_.focus().freed, random_); }
  void begin() override;
  Verdict accept(Cost limit) override;

  [[nodiscard]] Work work() const { return model_.work(); }

  std::optional<model::Schedule> best;  ///< With the fixed meetings.
  Cost saving = 0;

 private:
  Job& job_;
  cp::Random& random_;
  LcgModel model_;
};

}  // namespace aula::search::weekly
