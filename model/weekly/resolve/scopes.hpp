#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "model/weekly/resolve/draft.hpp"

namespace aula::model {

/// Finds, and where need be makes, the subjects that distributions judge.
class Scopes {
 public:
  explicit Scopes(Draft& draft);

  /// What the distribution names: each thing alone, or one list of them.
  std::vector<int> named_by(const Distribution& distribution, const RuleDefinition& meaning);
  /// The parts of one of those that it judges on their own: sections, batches and kinds of week.
  const std::vector<int>& parts(int subject, const Distribution& distribution,
                                const RuleDefinition& meaning);
  /// A subject like this one, with other courses.
  int narrowed(int subject, std::vector<int> courses);

 private:
  enum class Cut { Whole, Weeks, Batches, Tracks };

  [[nodiscard]] std::vector<int> everyone(const Distribution& distribution, SubjectKind kind) const;
  std::vector<int> wholes(const Distribution& distribution);
  [[nodiscard]] std::vector<LectureReference> listed(const Distribution& distribution,
                                                     const RuleDefinition& meaning) const;
  [[nodiscard]] const std::vector<int>& courses_of(const LectureReference& lecture) const;
  int single(const LectureReference& lecture);
  int list(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
           bool has_members);
  [[nodiscard]] Cut cut_for(const Subject& subject, const Distribution& distribution,
                            const RuleDefinition& meaning) const;
  void keep_tagged(std::vector<int>& courses, int tag) const;
  bool is_exclusive(const std::vector<int>& courses);

  Draft& draft_;
  Instance& instance_;
  std::vector<std::vector<int>> tagged_;
  std::vector<int> tag_subjects_;
  std::vector<std::vector<int>> cliques_of_course_;
  std::map<std::tuple<int, Cut, int>, std::vector<int>> parts_;
  Cost size_ = 0;
};

}  // namespace aula::model
