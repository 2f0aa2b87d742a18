#include "search/portfolio.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace aula::search {
namespace {

// Slices start short, so that on an easy instance every worker has a turn early, and grow long
// enough for each to keep its data in cache.
constexpr Work kShortestSlice = 30'000;
constexpr Work kLongestSlice = 1'000'000;
constexpr std::chrono::milliseconds kPollInterval(10);

class Portfolio {
 public:
  Portfolio(const Workers& workers, Budget& budget) : budget_(budget) {
    for (const std::unique_ptr<Worker>& worker : workers) seats_.push_back({worker.get()});
  }

  void run(int thread_count, const std::function<void()>& poll) {
    std::vector<std::thread> threads;
    guarded([&] {
      while (std::ssize(threads) < thread_count) threads.emplace_back([&] { serve(); });
      while (!wait_for_end()) {
        if (budget_.out_of_time()) budget_.stop();
        poll();
      }
    });
    for (std::thread& thread : threads) thread.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  struct Seat {
    Worker* worker;
    double turn = 0;  // Effort so far, each slice divided by the share it had.
    double share = 0;
    Work slice = kShortestSlice;
    bool running = false;
  };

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
    for (Seat& seat : seats_) {
      if (seat.running) continue;
      seat.share = seat.worker->share();
      // Waiting earns no credit, or a worker that starts late would shut out the others.
      if (seat.share <= 0) seat.turn = std::max(seat.turn, now_);
      if (seat.share > 0 && (next == nullptr || seat.turn < next->turn)) next = &seat;
    }
    return next;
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
      seat->slice = std::min(kLongestSlice, seat->slice + seat->slice / 4);
      budget_.charge(work);
      lock.lock();
      // Time is the fairer measure, but only counted work repeats.
      const double effort = budget_.counts_work() ? static_cast<double>(work + 1) / kWorkPerUnit
                                                  : budget_.seconds() - began;
      seat->turn += effort / seat->share;
      seat->running = false;
      --running_;
      slice_done_.notify_all();
    }
    slice_done_.notify_all();
    ended_.notify_all();
  }

  Budget& budget_;
  std::mutex mutex_;
  std::condition_variable slice_done_;
  std::condition_variable ended_;
  std::vector<Seat> seats_;
  double now_ = 0;
  int running_ = 0;
  bool over_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void run_portfolio(const Workers& workers, int threads, Budget& budget,
                   const std::function<void()>& poll) {
  Portfolio(workers, budget).run(threads, poll);
}

}  // namespace aula::search
