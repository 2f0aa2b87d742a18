#include "search/portfolio/portfolio.hpp"

#include <algorithm>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <numbers>
#include <thread>

namespace aula::search {
namespace {

constexpr std::chrono::milliseconds kPollInterval(10);

class Portfolio {
 public:
  Portfolio(const Settings& settings, Budget& budget) : settings_(settings), budget_(budget) {}

  std::vector<WorkerStatistics> run(const std::function<Workers()>& set_up,
                                    const std::function<void()>& poll) {
    std::vector<std::thread> threads;
    const auto keep_watch = [&] {
      if (budget_.out_of_time()) budget_.stop();
      poll();
    };
    guarded([&] {
      poll();
      threads.emplace_back([&] {
        seat_workers(set_up);
        serve();
      });
      while (std::ssize(threads) < settings_.threads) threads.emplace_back([&] { serve(); });
      while (!wait_for_end()) keep_watch();
    });
    for (std::thread& thread : threads) thread.join();
    if (failure_) std::rethrow_exception(failure_);
    return statistics();
  }

 private:
  struct Seat {
    std::unique_ptr<Worker> worker;
    Work slice = 0;
    double turn = 0;  // Effort so far, each slice divided by the share it had.
    double share = 0;
    bool running = false;
    WorkerStatistics row{};
  };

  void seat_workers(const std::function<Workers()>& set_up) {
    Workers workers;
    guarded([&] { workers = set_up(); });
    book(set_up_, budget_.seconds(), 0);
    const std::lock_guard lock(mutex_);
    for (std::unique_ptr<Worker>& worker : workers)
      seats_.push_back({std::move(worker), settings_.parameters.slice_shortest});
    --running_;
    slice_done_.notify_all();
  }

  void book(WorkerStatistics& row, double seconds, Work work) {
    const Credit credit = budget_.take_credit();
    row.seconds += seconds;
    row.work += static_cast<double>(work) / kWorkPerUnit;
    row.timetables += credit.timetables;
    row.bounds += credit.bounds;
  }

  [[nodiscard]] std::vector<WorkerStatistics> statistics() const {
    std::vector<WorkerStatistics> rows{set_up_};
    for (const Seat& seat : seats_) {
      WorkerStatistics row = seat.row;
      row.name = seat.worker->name();
      row.copies = 1;
      row.moves = seat.worker->moves();
      row.conflicts = seat.worker->conflicts();
      row.idle = seat.worker->why_idle();
      merge_row(rows, row);
    }
    for (WorkerStatistics& row : rows) {
      if (row.seconds == 0 && row.idle.empty()) row.idle = "the search ended before its turn";
    }
    return rows;
  }

  template <typename Action>
  void guarded(Action action) {
    try {
      action();
    } catch (const cp::Interrupted&) {
      // The budget has stopped already, and a half-built model is of no use.
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      budget_.stop();
    }
  }

  bool wait_for_end() {
    std::unique_lock lock(mutex_);
    return ended_.wait_for(lock, kPollInterval, [&] { return over_; });
  }

  Seat* next_seat() {
    Seat* next = nullptr;
    Seat* early = nullptr;
    const double spent = budget_.spent();
    for (Seat& seat : seats_) {
      if (seat.running) continue;
      seat.share = seat.worker->share();
      AULA_ASSERT(seat.share >= 0);
      const bool is_due = seat.share > 0 && spent >= seat.worker->not_before();
      // Waiting earns no credit, or a worker that starts late would shut out the others.
      if (!is_due) seat.turn = std::max(seat.turn, now_);
      Seat*& best = is_due ? next : early;
      if (seat.share > 0 && (best == nullptr || seat.turn < best->turn)) best = &seat;
    }
    return next == nullptr && running_ == 0 ? early : next;
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!over_) {
      Seat* const seat = budget_.stopped() ? nullptr : next_seat();
      if (seat == nullptr) {
        over_ = running_ == 0;
        if (!over_) slice_done_.wait_for(lock, kPollInterval);
        continue;
      }
      seat->running = true;
      ++running_;
      now_ = seat->turn;
      lock.unlock();
      Work work = 0;
      const double began = budget_.seconds();
      guarded([&] { work = seat->worker->step(seat->slice); });
      const double seconds = budget_.seconds() - began;
      book(seat->row, seconds, work);
      seat->slice =
          std::min<Work>(settings_.parameters.slice_longest, seat->slice + seat->slice / 4);
      budget_.charge(work);
      lock.lock();
      // Time is the fairer measure, but only counted work repeats.
      const double effort =
          budget_.counts_work() ? static_cast<double>(work + 1) / kWorkPerUnit : seconds;
      seat->turn += effort / seat->share;
      seat->running = false;
      --running_;
      slice_done_.notify_all();
    }
    slice_done_.notify_all();
    ended_.notify_all();
  }

  const Settings& settings_;
  Budget& budget_;
  std::mutex mutex_;
  std::condition_variable slice_done_;
  std::condition_variable ended_;
  std::vector<Seat> seats_;
  double now_ = 0;
  WorkerStatistics set_up_{.name = "set-up", .copies = 1};
  int running_ = 1;  // The set-up, at first.
  bool over_ = false;
  std::exception_ptr failure_;
};

}  // namespace

double departure(int copy, double spread) {
  // Multiples of the golden ratio are spread evenly however many are taken.
  const double place = std::fmod(0.5 + std::max(0, copy - 1) * std::numbers::phi, 1);
  return std::pow(spread, 2 * place - 1);
}

std::vector<WorkerStatistics> run_portfolio(const std::function<Workers()>& set_up,
                                            const Settings& settings, Budget& budget,
                                            const std::function<void()>& poll) {
  return Portfolio(settings, budget).run(set_up, poll);
}

void merge_row(std::vector<WorkerStatistics>& rows, const WorkerStatistics& row) {
  const auto sum = std::ranges::find(rows, row.name, &WorkerStatistics::name);
  if (sum == rows.end()) return rows.push_back(row);
  sum->copies += row.copies;
  sum->seconds += row.seconds;
  sum->work += row.work;
  sum->timetables += row.timetables;
  sum->bounds += row.bounds;
  sum->moves += row.moves;
  sum->conflicts += row.conflicts;
  if (sum->idle.empty()) sum->idle = row.idle;
}

}  // namespace aula::search
