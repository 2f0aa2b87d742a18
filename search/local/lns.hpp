#pragma once

#include "cp/random.hpp"
#include "search/portfolio/job.hpp"
#include "search/portfolio/portfolio.hpp"

namespace aula::search {

/// A kind's model of the part that a step has freed, with the rest of the solution fixed.
class StepModel {
 public:
  struct Verdict {
    std::optional<Cost> cost{};  ///< Set if the solution is valid and has been kept as the best.
    bool has_grown = false;      ///< The model has new cost terms.
    bool gives_up = false;
  };

  virtual ~StepModel() = default;
  virtual cp::Engine& engine() = 0;
  /// The cost terms added since the last call.
  virtual cp::Objective take_objective() = 0;
  /// What the part costs where it was.
  [[nodiscard]] virtual Cost old_cost() const = 0;
  /// Called once the costs are posted, before the search.
  virtual void begin() {}
  virtual void prefer_old_places() = 0;
  /// Keeps the engine's solution if it is valid and costs less than `limit`. If it is not valid,
  /// the model must exclude it from now on.
  virtual Verdict accept(Cost limit) = 0;
};

/// A kind's selectors, which each free a part of its current solution, to be solved again.
class Neighbourhoods {
 public:
  struct Attempt {
    Work work = 0;
    bool finished = false;  ///< The part was solved to optimality.
    bool improved = false;
    std::int64_t conflicts = 0;
  };

  virtual ~Neighbourhoods() = default;
  [[nodiscard]] virtual double share() const = 0;
  [[nodiscard]] virtual int selector_count() const = 0;
  /// The size at which everything is free.
  [[nodiscard]] virtual int full_size() const = 0;
  virtual Attempt attempt(int selector, int size) = 0;
};

/// The step of LNS: minimises a freed part by cores, within so many conflicts. A solution that
/// costs the same is kept too, since wandering across a plateau is how most improvements are
/// reached. The attempt's work is the engine's.
Neighbourhoods::Attempt minimise(StepModel& part, const Parameters& parameters, int conflicts,
                                 cp::Random& random);

/// Large neighbourhood search. Each selector adapts its size so that about half of its attempts
/// finish, and selectors are drawn by how often they have lately improved the solution for the work
/// they took.
class Lns final : public Worker {
 public:
  Lns(AnyJob& job, std::unique_ptr<Neighbourhoods> source, std::uint64_t seed);

  [[nodiscard]] std::string name() const override { return "lns"; }
  [[nodiscard]] double not_before() const override { return job_.improve_from(); }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] double share() const override { return source_->share(); }
  [[nodiscard]] std::int64_t conflicts() const override { return conflicts_; }
  Work step(Work quota) override;

 private:
  struct Record {
    double size = 0;
    double improvements = 1;
    double work = 1e6;
  };

  int draw_selector();

  AnyJob& job_;
  std::unique_ptr<Neighbourhoods> source_;
  std::vector<Record> records_;
  cp::Random random_;
  std::int64_t conflicts_ = 0;
};

}  // namespace aula::search
