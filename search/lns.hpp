#pragma once

#include "cp/random.hpp"
#include "search/job.hpp"
#include "search/portfolio.hpp"

namespace aula::search {

/// A problem's ways of freeing part of its current solution and solving that part again.
class Neighbourhoods {
 public:
  struct Attempt {
    Work work = 0;
    bool finished = false;  ///< The part was solved to optimality.
    bool improved = false;
  };

  virtual ~Neighbourhoods() = default;
  [[nodiscard]] virtual double share() const = 0;
  [[nodiscard]] virtual int kind_count() const = 0;
  /// The size at which everything is free.
  [[nodiscard]] virtual int full_size() const = 0;
  virtual Attempt attempt(int kind, int size) = 0;
};

/// Large neighbourhood search. Each kind adapts its size so that about half of its attempts finish,
/// and kinds are drawn by how often they have lately improved the solution for the work they took.
class Lns final : public Worker {
 public:
  Lns(AnyJob& job, std::unique_ptr<Neighbourhoods> source, std::uint64_t seed);

  [[nodiscard]] std::string name() const override { return "lns"; }
  [[nodiscard]] std::string why_idle() const override { return job_.why_not_improvable(); }
  [[nodiscard]] double share() const override { return source_->share(); }
  Work step(Work quota) override;

 private:
  struct Kind {
    double size = 15;
    double improvements = 1;
    double work = 1e6;
  };

  int draw_kind();

  AnyJob& job_;
  std::unique_ptr<Neighbourhoods> source_;
  std::vector<Kind> kinds_;
  cp::Random random_;
};

}  // namespace aula::search
