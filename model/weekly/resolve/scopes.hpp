#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "model/weekly/resolve/draft.hpp"

namespace aula::model {

/// Finds, and where need be makes, the subjects that distributions judge.
class Scopes {
 public:
  /// For each section, batch and kind of week: a subject for each choice of electives.
  using Parts = std::vector<std::vector<int>>;

  explicit Scopes(Draft& draft);

  /// What the distribution names: each thing alone, or one list of them.
  std::vector<int> named_by(const Distribution& distribution, const RuleType& type);
  /// The groups, teachers and courses that it names.
  std::vector<int> owners(const Distribution& distribution);
  /// The parts of one of its subjects that it judges on their own.
  const Parts& parts(int subject, const Distribution& distribution, const ParsedType& parsed);
  /// One subject of all these. Its members are each of them, if it is to have any.
  int list(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
           bool has_members);
  [[nodiscard]] const Courses& courses_of(const LectureReference& lecture) const;
  /// Whether their lectures can never overlap.
  bool is_exclusive(const Courses& courses);

  // Each gives a subject like this one.
  int narrowed(int subject, Courses courses);
  /// With what holds its lectures' further rooms.
  int with_companions(int subject);
  int with_breaks(int subject, const std::vector<Break>& breaks);

 private:
  enum class Cut { Whole, Weeks, Batches, Sections };

  std::vector<int> by_default(const Distribution& distribution, SubjectKind kind);
  std::vector<int> each_student(const Distribution& distribution);
  std::vector<int> wholes(const Distribution& distribution);
  [[nodiscard]] std::vector<LectureReference> listed(const Distribution& distribution,
                                                     const RuleType& type) const;
  int related(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
              const Distribution& distribution, const RuleType& type);
  [[nodiscard]] Cut cut_for(const Subject& subject, const Distribution& distribution,
                            const RuleType& type) const;
  std::vector<Courses> students(const Enrolment& section, Courses part, bool by_pairs, int line);
  [[nodiscard]] Courses tagged(Courses courses, int tag) const;

  Draft& draft_;
  Instance& instance_;
  std::vector<Courses> tagged_;
  std::vector<int> tag_subjects_;
  std::vector<int> student_subjects_;
  std::vector<std::vector<int>> cliques_of_course_;
  std::map<std::tuple<int, Cut, int, bool>, Parts> parts_;
  Cost size_ = 0;
};

}  // namespace aula::model
