#include "search/weekly/recombiner.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "search/weekly/freed_lectures.hpp"
#include "search/weekly/selection.hpp"

namespace aula::search::weekly {
namespace {

/// Says which times the courses have in some timetables.
class Parents {
 public:
  void add(const model::Schedule& parent) {
    ++count_;
    for (const model::Meeting& meeting : parent) ++uses_[time_of(meeting)];
  }
  [[nodiscard]] bool any_has(const model::Meeting& meeting) const {
    return uses_.contains(time_of(meeting));
  }
  [[nodiscard]] bool all_have(const model::Meeting& meeting) const {
    return any_has(meeting) && uses_.at(time_of(meeting)) == count_;
  }

 private:
  using CourseTime = std::tuple<int, int, int, int>;
  static CourseTime time_of(const model::Meeting& meeting) {
    return {meeting.course, meeting.day, meeting.start, meeting.length};
  }

  std::map<CourseTime, int> uses_;
  int count_ = 0;
};

class Recombiner final : public Worker {
 public:
  Recombiner(Job& job, std::uint64_t seed) : job_(job), random_(seed) {}

  [[nodiscard]] std::string name() const override { return "recombiner"; }
  [[nodiscard]] double share() const override {
    const bool has_news = job_.lineage.ended_count() > std::max(1, ended_count_);
    return has_news && job_.improvable() ? job_.parameters.recombiner_share : 0;
  }
  [[nodiscard]] std::string why_idle() const override {
    return job_.lineage.ended_count() < 2 ? "fewer than two lines have ended" : "";
  }
  [[nodiscard]] std::int64_t conflicts() const override { return conflicts_; }

  Work step(Work /*quota*/) override {
    ended_count_ = job_.lineage.ended_count();
    const auto best = job_.board.best();
    model::Schedule schedule = best->solution;
    std::sort(schedule.begin(), schedule.end());
    Parents parents;
    parents.add(schedule);
    for (const auto& end : job_.lineage.ends()) parents.add(end->solution);

    FreedLectures part(job_, {job_.blueprint, schedule, disputed(schedule, parents)}, random_);
    part.restrict_times([&](const model::Meeting& meeting) { return parents.any_has(meeting); });
    conflicts_ +=
        minimise(part, job_.parameters, job_.parameters.recombiner_conflicts, random_).conflicts;
    if (part.best && part.saving > 0) job_.submit(std::move(*part.best), best->cost - part.saving);
    return part.work();
  }

 private:
  /// Of a large timetable, only those in one corner.
  std::vector<bool> disputed(const model::Schedule& schedule, const Parents& parents) {
    Selection selection(job_.blueprint, job_.parameters, random_);
    selection.look_at(schedule);
    std::vector<bool> free = selection.choose(Selection::Subjects, job_.parameters.region_above);
    for (std::size_t at = 0; at < schedule.size(); ++at)
      free[at] = free[at] && !parents.all_have(schedule[at]);
    return free;
  }

  Job& job_;
  cp::Random random_;
  int ended_count_ = 0;
  std::int64_t conflicts_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_recombiner(Job& job, std::uint64_t seed) {
  return std::make_unique<Recombiner>(job, seed);
}

}  // namespace aula::search::weekly
