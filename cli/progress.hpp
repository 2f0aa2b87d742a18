#pragma once

#include "aula/plan.hpp"

namespace aula::cli {

/// Progress on stderr: one line that keeps changing on a terminal, plain lines anywhere else.
class Progress {
 public:
  explicit Progress(bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { finish(); }

  void improved(const Outcome& outcome, double seconds);
  /// Shows what is due at this time.
  void tick(double seconds);
  void finish();

 private:
  void show(double seconds);

  bool quiet_;
  bool live_;
  std::string phase_ = "start";
  std::optional<Cost> cost_;
  std::optional<Cost> bound_;
  double improved_at_ = 0;
  double shown_at_ = -1;
  bool has_news_ = false;
  bool line_open_ = false;
};

}  // namespace aula::cli
