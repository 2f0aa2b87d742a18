#pragma once

// The timetable that short runs and LNS work on. At first that is the board's best. But once it has
// been polished into a deep local optimum, no fresh timetable can compete with it, though many
// would end better with the same care. So when it has stood still for long, a dearer one takes its
// place and starts a new line. The board keeps the best of all lines.

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "model/weekly/evaluate.hpp"
#include "search/portfolio/job.hpp"

namespace aula::search::weekly {

class Lineage {
 public:
  using Timetables = Board<model::Schedule>;
  struct Head {
    std::shared_ptr<const Timetables::Entry> entry;
    int line = 0;  ///< Costs compare only within one line.
  };

  Lineage(const AnyJob& job, const Timetables& board) : job_(job), board_(board) {}

  /// The board must have a timetable.
  Head head();
  /// Takes a valid timetable if it is cheaper than the head, and comes from the head's line.
  void offer(int line, const model::Schedule& schedule, Cost cost);
  /// Whether the head has stood still for so long that its line should end.
  bool has_stalled();
  /// Goes back to the board's best. Returns whether there is time for another line.
  bool end_line();
  void begin_line(model::Schedule schedule, Cost cost);
  [[nodiscard]] int ended_count() const { return ended_count_; }
  /// The last heads of the latest lines.
  std::vector<std::shared_ptr<const Timetables::Entry>> ends();

 private:
  void follow_board();

  const AnyJob& job_;
  const Timetables& board_;
  std::mutex mutex_;
  Head head_;
  std::vector<std::shared_ptr<const Timetables::Entry>> ends_;
  std::atomic<int> ended_count_ = 0;
  Cost best_cost_ = kInfinite;  // The board's, when it was last looked at.
  // On the budget's clock.
  double began_at_ = 0;
  double improved_at_ = 0;
};

}  // namespace aula::search::weekly
