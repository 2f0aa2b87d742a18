#include "model/weekly/resolve/scopes.hpp"

#include <algorithm>
#include <numeric>

namespace aula::model {
namespace {

std::string lecture_name(const LectureReference& lecture) {
  return lecture.course +
         (lecture.index ? " (lecture " + std::to_string(*lecture.index) + ")" : "");
}

}  // namespace

Scopes::Scopes(Draft& draft)
    : draft_(draft),
      instance_(draft.instance),
      tagged_(draft.tags.size()),
      tag_subjects_(draft.tags.size(), kNone) {
  for (int course = 0; course < std::ssize(draft.traits); ++course) {
    for (const int tag : draft.traits[course].tags) tagged_[tag].push_back(course);
  }
}

std::vector<int> Scopes::named_by(const Distribution& distribution, const RuleDefinition& meaning) {
  const bool together = distribution.together || meaning.kind == RuleKind::Grouped;
  if (!has_subjects(distribution)) {
    std::vector<int> all = everyone(distribution, meaning.default_subject);
    return distribution.together ? std::vector{list(all, {}, false)} : all;
  }
  std::vector<int> subjects = wholes(distribution);
  const std::vector<LectureReference> lectures = listed(distribution, meaning);
  if (meaning.kind == RuleKind::Relation && lectures.size() > 1 &&
      (subjects.empty() || !together)) {
    subjects.push_back(list({}, lectures, true));
  } else if (together && subjects.size() + lectures.size() > 1) {
    subjects = {list(subjects, lectures, false)};
  } else {
    for (const LectureReference& lecture : lectures) subjects.push_back(single(lecture));
  }
  return subjects;
}

std::vector<int> Scopes::everyone(const Distribution& distribution, SubjectKind kind) const {
  const bool of_groups = kind == SubjectKind::Group;
  const bool of_teachers = kind == SubjectKind::Teacher;
  const IndexById& ids = of_groups ? draft_.groups : of_teachers ? draft_.teachers : draft_.courses;
  const int first = of_groups     ? 0
                    : of_teachers ? draft_.teacher_subject(0)
                                  : draft_.course_subject(0);
  std::vector<int> subjects(ids.size());
  std::iota(subjects.begin(), subjects.end(), first);
  for (const Reference& exempt : distribution.exempt) subjects[ids.at(exempt.id)] = kNone;
  std::erase(subjects, kNone);
  return subjects;
}

std::vector<int> Scopes::wholes(const Distribution& distribution) {
  std::vector<int> subjects;
  for (const Reference& group : distribution.groups) subjects.push_back(draft_.groups.at(group.id));
  for (const Reference& teacher : distribution.teachers)
    subjects.push_back(draft_.teacher_subject(draft_.teachers.at(teacher.id)));
  for (const Reference& tag : distribution.tags) {
    const int number = draft_.tags.at(tag.id);
    if (tag_subjects_[number] == kNone) {
      tag_subjects_[number] = draft_.add_subject(
          {SubjectKind::Tag, tag.id, tagged_[number], {}, is_exclusive(tagged_[number])});
    }
    subjects.push_back(tag_subjects_[number]);
  }
  return subjects;
}

std::vector<LectureReference> Scopes::listed(const Distribution& distribution,
                                             const RuleDefinition& meaning) const {
  std::vector<LectureReference> lectures;
  if (const std::string* id = ordered_course(distribution, meaning)) {
    const aula::Course& course = draft_.problem.courses[draft_.courses.at(*id)];
    for (int index = 0; index < std::ssize(course.lectures); ++index)
      lectures.push_back({*id, index});
    return lectures;
  }
  for (const Reference& course : distribution.courses) lectures.push_back({course.id});
  lectures.insert(lectures.end(), distribution.lectures.begin(), distribution.lectures.end());
  return lectures;
}

const std::vector<int>& Scopes::courses_of(const LectureReference& lecture) const {
  const int course = draft_.courses.at(lecture.course);
  return lecture.index ? draft_.lecture_pieces.at({course, *lecture.index}) : draft_.pieces[course];
}

int Scopes::single(const LectureReference& lecture) {
  return narrowed(draft_.course_subject(draft_.courses.at(lecture.course)), courses_of(lecture));
}

int Scopes::list(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
                 bool has_members) {
  constexpr std::size_t kMostNames = 4;
  Subject all{SubjectKind::List, "", {}, {}, false};
  std::size_t names = 0;
  const auto add = [&](const std::string& name, const std::vector<int>& courses) {
    if (++names <= kMostNames) all.id += (names == 1 ? "" : ", ") + name;
    all.courses.insert(all.courses.end(), courses.begin(), courses.end());
    if (has_members) all.members.push_back(courses);
  };
  for (const int subject : subjects)
    add(instance_.subjects[subject].id, instance_.subjects[subject].courses);
  for (const LectureReference& lecture : lectures) add(lecture_name(lecture), courses_of(lecture));
  if (names > kMostNames) all.id += " and " + std::to_string(names - kMostNames) + " more";
  sort_unique(all.courses);
  draft_.limit("courses in the subjects of rules", size_ += std::ssize(all.courses),
               4 * kMaxExpansion);
  all.exclusive = is_exclusive(all.courses);
  return draft_.add_subject(std::move(all));
}

Scopes::Cut Scopes::cut_for(const Subject& subject, const Distribution& distribution,
                            const RuleDefinition& meaning) const {
  if (meaning.is_folded || meaning.kind == RuleKind::NoElectiveOverlap || !subject.members.empty())
    return Cut::Whole;
  if (meaning.kind == RuleKind::Grouped && subject.kind == SubjectKind::List) return Cut::Whole;
  if (subject.kind == SubjectKind::Group)
    return meaning.adds_up_sections && !distribution.per_section ? Cut::Batches : Cut::Tracks;
  if (subject.kind == SubjectKind::Course) return Cut::Batches;
  return instance_.week_classes == 1 ? Cut::Whole : Cut::Weeks;
}

const std::vector<int>& Scopes::parts(int subject, const Distribution& distribution,
                                      const RuleDefinition& meaning) {
  const Cut cut = cut_for(instance_.subjects[subject], distribution, meaning);
  const int tag = distribution.with_tag.empty() ? kNone : draft_.tags.at(distribution.with_tag);
  const auto [entry, is_new] = parts_.try_emplace({subject, cut, tag});
  if (!is_new) return entry->second;

  std::vector<std::vector<int>> sets;
  if (cut == Cut::Tracks) {
    sets = instance_.subjects[subject].tracks;
  } else if (cut == Cut::Whole) {
    sets.push_back(instance_.subjects[subject].courses);
  } else {
    for (View& view : draft_.divide(instance_.subjects[subject].courses, cut == Cut::Batches))
      sets.push_back(std::move(view.courses));
  }
  for (std::vector<int>& courses : sets) keep_tagged(courses, tag);
  sort_unique(sets);
  for (std::vector<int>& courses : sets)
    entry->second.push_back(narrowed(subject, std::move(courses)));
  return entry->second;
}

void Scopes::keep_tagged(std::vector<int>& courses, int tag) const {
  if (tag == kNone) return;
  std::erase_if(courses, [&](int course) {
    return !std::ranges::binary_search(draft_.traits[course].tags, tag);
  });
}

int Scopes::narrowed(int subject, std::vector<int> courses) {
  const Subject& whole = instance_.subjects[subject];
  if (courses == whole.courses) return subject;
  draft_.limit("courses in the subjects of rules", size_ += std::ssize(courses), 4 * kMaxExpansion);
  Subject part{whole.kind, whole.id, std::move(courses), {}, false, whole.closed, {}, true};
  const auto within = [&](const std::vector<int>& some) {
    std::vector<int> kept;
    std::ranges::copy_if(some, std::back_inserter(kept), [&](int course) {
      return std::ranges::binary_search(part.courses, course);
    });
    return kept;
  };
  if (std::ranges::find(whole.tracks, part.courses) != whole.tracks.end()) {
    part.tracks = {part.courses};
  } else {
    for (const std::vector<int>& track : whole.tracks) part.tracks.push_back(within(track));
  }
  for (const std::vector<int>& member : whole.members) part.members.push_back(within(member));
  part.exclusive = (whole.exclusive && std::ranges::includes(whole.courses, part.courses)) ||
                   is_exclusive(part.courses);
  return draft_.add_subject(std::move(part));
}

bool Scopes::is_exclusive(const std::vector<int>& courses) {
  if (courses.size() < 2) return true;
  if (cliques_of_course_.empty()) {
    cliques_of_course_.resize(instance_.courses.size());
    for (int clique = 0; clique < std::ssize(instance_.cliques); ++clique) {
      for (const int course : instance_.cliques[clique].courses)
        cliques_of_course_[course].push_back(clique);
    }
  }
  const int rarest =
      std::ranges::min(courses, {}, [&](int course) { return cliques_of_course_[course].size(); });
  return std::ranges::any_of(cliques_of_course_[rarest], [&](int clique) {
    return std::ranges::all_of(courses, [&](int course) {
      return std::ranges::binary_search(instance_.cliques[clique].courses, course);
    });
  });
}

}  // namespace aula::model
