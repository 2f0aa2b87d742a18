#pragma once

#include "encoding/itc2019/encoding.hpp"

namespace aula::encoding::itc2019 {

using Attendance = std::vector<std::vector<int>>;

/// Whether all who take its course attend the class.
bool is_unavoidable(const Instance& instance, int index);

/// What conflicts cost among the classes that students cannot avoid, whatever the sectioning.
std::map<ClassPair, Cost> unavoidable_company(const Blueprint& blueprint);

/// The same, and more for a model without sectioning: if 50 students take two courses, and one
/// has classes for 30 and 25, then at least 25 and 20 of them are in those.
std::map<ClassPair, Cost> least_company(const Blueprint& blueprint);

/// The classes that some student cannot avoid, for each different such set.
std::vector<std::vector<int>> unavoidable_timetables(const Instance& instance);

/// How many literals a SectioningEncoding would make.
std::int64_t sectioning_size(const Instance& instance);

/// Which classes each student attends, on top of a whole Encoding whose scope has the unavoidable
/// company. All other conflicts are posted where a solution has them.
class SectioningEncoding {
 public:
  SectioningEncoding(Encoding& classes, const Blueprint& blueprint);

  [[nodiscard]] Attendance decode(const cp::Assignment& solution) const;
  [[nodiscard]] cp::Lits describe(const Attendance& attended) const;
  /// Returns whether the model has grown. To be called before Encoding::refine().
  bool refine(const std::vector<Spot>& spots, const Attendance& attended);

 private:
  void add_request(std::map<int, cp::Lit>& attends, const model::itc2019::Course& course);

  Encoding& classes_;
  const Blueprint& blueprint_;
  std::vector<std::map<int, cp::Lit>> attends_;  // By student and class.
  std::set<std::pair<std::size_t, ClassPair>> posted_;
};

}  // namespace aula::encoding::itc2019
