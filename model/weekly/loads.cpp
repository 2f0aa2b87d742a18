#include "model/weekly/loads.hpp"

#include <algorithm>
#include <numeric>

namespace aula::model {

std::vector<LoadShare> loads_of(const aula::Course& course, const Lecture& lecture) {
  std::vector<LoadShare> loads = lecture.loads;
  if (lecture.teachers.empty() && lecture.teacher_choices.empty()) {
    for (const LoadShare& load : course.loads) {
      if (std::ranges::count(loads, load.teacher, &LoadShare::teacher) == 0) loads.push_back(load);
    }
  }
  for (LoadShare& load : loads) {
    const int common = std::gcd(load.share, load.of);
    load.share /= common;
    load.of /= common;
  }
  std::ranges::sort(loads, {}, &LoadShare::teacher);
  return loads;
}

}  // namespace aula::model
