#include "model/weekly/resolve/baskets.hpp"

#include <algorithm>

#include "model/faults.hpp"
#include "model/weekly/resolve/draft.hpp"

namespace aula::model {
namespace {

Courses joined_courses(const Courses& a, const Courses& b) {
  Courses both;
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

/// The parts of the basket's options that are among the courses.
std::vector<Courses> options_among(const Enrolment::Basket& basket, const Courses& courses) {
  std::vector<Courses> found;
  for (const Courses& option : basket.options) {
    Courses own;
    std::ranges::copy_if(option, std::back_inserter(own),
                         [&](int course) { return std::ranges::binary_search(courses, course); });
    if (!own.empty()) found.push_back(std::move(own));
  }
  return found;
}

void take_out(Courses& courses, const std::vector<Courses>& options) {
  Courses gone;
  for (const Courses& option : options) gone.insert(gone.end(), option.begin(), option.end());
  std::ranges::sort(gone);
  std::erase_if(courses, [&](int course) { return std::ranges::binary_search(gone, course); });
}

/// Each student so far, with each `count` of the options. Stops once there are too many.
void add_choices(const std::vector<Courses>& students, const std::vector<Courses>& options,
                 int count, std::vector<Courses>& found) {
  std::vector<bool> is_taken(options.size());
  std::fill_n(is_taken.begin(), count, true);
  do {
    Courses choice;
    for (std::size_t at = 0; at < options.size(); ++at) {
      if (is_taken[at]) choice = joined_courses(choice, options[at]);
    }
    for (const Courses& student : students) found.push_back(joined_courses(student, choice));
  } while (found.size() <= kMostChoices && std::prev_permutation(is_taken.begin(), is_taken.end()));
}

}  // namespace

std::vector<Courses> taken_together(Draft& draft, const Enrolment& enrolment,
                                    const Courses& courses) {
  // Any two courses of a basket go together, unless nobody takes two.
  Courses common = courses;
  std::vector<std::vector<Courses>> rivals;
  for (const Enrolment::Basket& basket : enrolment.baskets) {
    std::vector<Courses> options = options_among(basket, courses);
    if (basket.take > 1 || options.size() < 2) continue;
    take_out(common, options);
    rivals.push_back(std::move(options));
  }
  if (rivals.empty()) return {common};
  if (rivals.size() == 1) rivals.push_back({{}});
  std::vector<Courses> sets;
  for (auto first = rivals.begin(); first != rivals.end(); ++first) {
    for (auto second = first + 1; second != rivals.end(); ++second) {
      for (const Courses& a : *first) {
        for (const Courses& b : *second) {
          sets.push_back(joined_courses(common, joined_courses(a, b)));
          draft.count_divided(std::ssize(sets.back()));
        }
      }
    }
  }
  return sets;
}

std::vector<Courses> choices_within(Draft& draft, const Enrolment& enrolment, const Courses& part,
                                    int line) {
  std::vector<Courses> students{part};
  for (const Enrolment::Basket& basket : enrolment.baskets)
    take_out(students.front(), options_among(basket, part));
  for (const Enrolment::Basket& basket : enrolment.baskets) {
    const std::vector<Courses> options = options_among(basket, part);
    const auto offered = static_cast<int>(basket.options.size());
    const int here = static_cast<int>(options.size());
    const int most = std::min(basket.take.value_or(1), offered);
    const int fewest = basket.take ? std::max(0, most - (offered - here)) : 0;
    std::vector<Courses> more;
    for (int count = fewest; count <= std::min(most, here); ++count)
      add_choices(students, options, count, more);
    if (more.size() > kMostChoices) {
      throw error_at(draft.problem, line,
                     "this rule would have to judge more than " + std::to_string(kMostChoices) +
                         " choices of electives in one group; exempt the group, or divide it into "
                         "the usual choices");
    }
    students = std::move(more);
  }
  std::erase(students, Courses());
  for (const Courses& student : students) draft.count_divided(std::ssize(student));
  return students;
}

}  // namespace aula::model
