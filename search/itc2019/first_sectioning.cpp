#include "search/itc2019/first_sectioning.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace aula::search::itc2019 {
namespace {

class CourseFiller {
 public:
  CourseFiller(const Instance& instance, const model::itc2019::Course& course)
      : instance_(instance), configs_(course.configs) {
    for (const model::itc2019::Config& config : configs_) {
      for (const model::itc2019::Subpart& subpart : config) {
        const auto above = [&](int index) {
          const int parent = instance.classes[index].parent;
          return parent == kNone ? kNone : instance.classes[parent].subpart;
        };
        const bool is_even = std::ranges::all_of(
            subpart, [&](int index) { return above(index) == above(subpart.front()); });
        is_regular_ = is_regular_ && is_even;
        for (const int index : subpart) left_[index] = instance.classes[index].limit;
        if (subpart.empty() || !is_even || above(subpart.front()) == kNone) continue;
        for (const int parent : config[above(subpart.front())]) {
          std::vector<int>& children = broods_[parent].emplace_back();
          std::ranges::copy_if(subpart, std::back_inserter(children),
                               [&](int index) { return instance.classes[index].parent == parent; });
        }
      }
    }
  }

  [[nodiscard]] bool is_regular() const { return is_regular_; }

  void shuffle(cp::Random& random) {
    random.shuffle(configs_);
    for (model::itc2019::Config& config : configs_) {
      for (model::itc2019::Subpart& subpart : config) random.shuffle(subpart);
    }
  }

  /// Appends the classes of one more student; false if it finds none.
  bool enrol(std::vector<int>& attended) {
    for (const model::itc2019::Config& config : configs_) {
      std::vector<int> chosen;
      for (const model::itc2019::Subpart& subpart : config) {
        const auto next = std::ranges::find_if(subpart, [&](int index) {
          const int parent = instance_.classes[index].parent;
          return (parent == kNone || std::ranges::count(chosen, parent) > 0) && has_room(index);
        });
        if (next != subpart.end()) chosen.push_back(*next);
      }
      if (chosen.empty() || chosen.size() < config.size()) continue;
      for (const int index : chosen) --left_[index];
      attended.insert(attended.end(), chosen.begin(), chosen.end());
      return true;
    }
    return false;
  }

 private:
  /// Whether the class can take a student, and so can one of its children in each subpart below.
  bool has_room(int index) {
    return left_[index] > 0 &&
           std::ranges::all_of(broods_[index], [&](const std::vector<int>& children) {
             return std::ranges::any_of(children, [&](int child) { return has_room(child); });
           });
  }

  const Instance& instance_;
  std::vector<model::itc2019::Config> configs_;
  bool is_regular_ = true;
  std::map<int, int> left_;
  std::map<int, std::vector<std::vector<int>>> broods_;
};

/// The students, ordered by their courses, the most popular course first.
std::vector<int> alike_together(const Instance& instance) {
  const std::vector<int> demand = instance.request_counts();
  std::vector<std::vector<std::pair<int, int>>> profiles;
  for (const model::itc2019::Student& student : instance.students) {
    std::vector<std::pair<int, int>>& profile = profiles.emplace_back();
    for (const int course : student.courses) profile.emplace_back(-demand[course], course);
    std::ranges::sort(profile);
  }
  std::vector<int> order(profiles.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return profiles[a] < profiles[b]; });
  return order;
}

}  // namespace

FirstSectioning section_greedily(const Job& job, bool shuffled, cp::Random& random) {
  constexpr int kTriesPerCourse = 20;
  const Instance& instance = job.instance;
  std::vector<std::vector<int>> takers(instance.courses.size());
  for (const int student : alike_together(instance)) {
    for (const int course : instance.students[student].courses) takers[course].push_back(student);
  }
  Attendance attended(instance.students.size());
  for (std::size_t course = 0; course < takers.size(); ++course) {
    Attendance own;
    for (int tries = 0; own.size() < takers[course].size(); ++tries) {
      CourseFiller filler(instance, instance.courses[course]);
      if (tries > 0 && (filler.is_regular() || tries == kTriesPerCourse))
        return {std::nullopt, filler.is_regular()};
      own.clear();
      for (std::vector<int> classes; own.size() < takers[course].size(); classes.clear()) {
        job.budget.check_set_up();
        if (!filler.is_regular() && (shuffled || tries > 0)) filler.shuffle(random);
        if (!filler.enrol(classes)) break;
        own.push_back(classes);
      }
    }
    for (std::size_t at = 0; at < own.size(); ++at) {
      std::vector<int>& classes = attended[takers[course][at]];
      classes.insert(classes.end(), own[at].begin(), own[at].end());
    }
  }
  return {std::move(attended), false};
}

}  // namespace aula::search::itc2019
