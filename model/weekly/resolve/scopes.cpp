#include "model/weekly/resolve/scopes.hpp"

#include <algorithm>
#include <numeric>

#include "model/weekly/resolve/students.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

std::string lecture_name(const LectureReference& lecture) {
  return lecture.course +
         (lecture.index ? " (lecture " + std::to_string(*lecture.index) + ")" : "");
}

/// Whether lectures that never overlap keep it as soon as each two of them do.
bool holds_by_pairs(const Demand& demand) {
  const Limit& limit = demand.limit;
  const bool binds_every_day = limit.fold == Fold::EachDay || limit.fold == Fold::WorstDay;
  return demand.form == Form::Relation ||
         (has(demand, kOfPairs) && !limit.is_minimum && binds_every_day);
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

std::vector<int> Scopes::named_by(const Distribution& distribution, const RuleType& type) {
  if (distribution.each_student) return each_student(distribution);
  if (!has_subjects(distribution)) return by_default(distribution, type.default_subject);
  const bool together = distribution.together || (type.joins_named() && !type.is_relation());
  std::vector<int> subjects = wholes(distribution);
  const std::vector<LectureReference> lectures = listed(distribution, type);
  if (distribution.between && subjects.size() > 1)
    return {related(subjects, {}, distribution, type)};
  if (type.is_relation() && lectures.size() > 1 && (subjects.empty() || !together)) {
    subjects.push_back(related({}, lectures, distribution, type));
  } else if (together && subjects.size() + lectures.size() > 1) {
    subjects = {list(subjects, lectures, false)};
  } else {
    for (const LectureReference& lecture : lectures) {
      subjects.push_back(
          narrowed(draft_.course_subject(draft_.courses.at(lecture.course)), courses_of(lecture)));
    }
  }
  return subjects;
}

std::vector<int> Scopes::owners(const Distribution& distribution) {
  std::vector<int> subjects = wholes(distribution);
  for (const Reference& course : distribution.courses)
    subjects.push_back(draft_.course_subject(draft_.courses.at(course.id)));
  return subjects;
}

int Scopes::related(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
                    const Distribution& distribution, const RuleType& type) {
  const int index = list(subjects, lectures, true);
  Subject& subject = instance_.subjects[index];
  if (const std::string* id = ordered_course(distribution, type)) {
    subject.kind = SubjectKind::Course;
    subject.id = *id;
    subject.is_part = true;
    return index;
  }
  WeekClasses common = ~WeekClasses{0};
  for (const int course : subject.courses) common &= instance_.courses[course].weeks;
  subject.same_weeks =
      (distribution.same_weeks || is(type.demand, RelationRow::NoConflict)) && common == 0;
  return index;
}

std::vector<int> Scopes::by_default(const Distribution& distribution, SubjectKind kind) {
  if (kind == SubjectKind::List) {
    Courses all(draft_.traits.size());
    std::iota(all.begin(), all.end(), 0);
    return {draft_.add_subject({{std::move(all), false}, kind, "of all lectures"})};
  }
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
  return distribution.together ? std::vector{list(subjects, {}, false)} : subjects;
}

std::vector<int> Scopes::each_student(const Distribution& distribution) {
  if (student_subjects_.empty()) student_subjects_ = add_students(draft_);
  std::set<std::string_view> exempt;
  for (const Reference& student : distribution.exempt) exempt.insert(student.id);
  std::vector<int> subjects;
  std::ranges::copy_if(student_subjects_, std::back_inserter(subjects), [&](int subject) {
    return !exempt.contains(instance_.subjects[subject].id);
  });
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
          {{tagged_[number], is_exclusive(tagged_[number])}, SubjectKind::Tag, tag.id});
    }
    subjects.push_back(tag_subjects_[number]);
  }
  return subjects;
}

std::vector<LectureReference> Scopes::listed(const Distribution& distribution,
                                             const RuleType& type) const {
  std::vector<LectureReference> lectures;
  if (const std::string* id = ordered_course(distribution, type)) {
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

int Scopes::list(const std::vector<int>& subjects, const std::vector<LectureReference>& lectures,
                 bool has_members) {
  constexpr std::size_t kMostNames = 4;
  Subject all;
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
                            const RuleType& type) const {
  if (type.has(kOfLectures)) return Cut::Whole;
  if (subject.kind == SubjectKind::Student && type.is_relation()) return Cut::Whole;
  if (subject.kind == SubjectKind::Group)
    return type.adds_up_sections && !distribution.per_section ? Cut::Batches : Cut::Sections;
  if (subject.kind == SubjectKind::Course) return Cut::Batches;
  const bool is_between = subject.kind == SubjectKind::List && type.joins_named() &&
                          (!subject.members.empty() || !type.is_relation());
  return is_between ? Cut::Whole : Cut::Weeks;
}

/// There are far fewer pairs of electives than choices of them.
std::vector<Courses> Scopes::students(const Enrolment& section, Courses part, bool by_pairs,
                                      int line) {
  if (section.baskets.empty()) return {std::move(part)};
  if (by_pairs) {
    std::vector<Courses> sets = taken_together(draft_, section, part);
    if (std::ranges::all_of(sets, [&](const Courses& set) { return is_exclusive(set); }))
      return sets;
  }
  return choices_within(draft_, section, part, line);
}

const Scopes::Parts& Scopes::parts(int subject, const Distribution& distribution,
                                   const ParsedType& parsed) {
  const Cut cut = cut_for(instance_.subjects[subject], distribution, *parsed.type);
  const bool by_pairs = distribution.required && holds_by_pairs(parsed.demand);
  const int tag = distribution.with_tag.empty() ? kNone : draft_.tags.at(distribution.with_tag);
  const auto [entry, is_new] = parts_.try_emplace({subject, cut, tag, by_pairs});
  if (!is_new) return entry->second;

  const Subject& whole = instance_.subjects[subject];
  std::vector<Enrolment> sections{{whole.courses}};
  if (whole.kind == SubjectKind::Group)
    sections[0].baskets = draft_.enrolments[subject].whole.baskets;
  std::vector<std::vector<Courses>> parts;
  for (const Enrolment& section :
       cut == Cut::Sections ? draft_.enrolments[subject].sections : sections) {
    const Courses own = tagged(section.courses, tag);
    if (cut == Cut::Whole || own.empty()) {
      parts.push_back({own});
      continue;
    }
    for (View& view : draft_.divide(own, cut != Cut::Weeks)) {
      parts.push_back(students(section, std::move(view.courses), by_pairs, distribution.line));
      sort_unique(parts.back());
    }
  }
  sort_unique(parts);
  for (std::vector<Courses>& choices : parts) {
    std::vector<int>& subjects = entry->second.emplace_back();
    for (Courses& courses : choices) subjects.push_back(narrowed(subject, std::move(courses)));
  }
  return entry->second;
}

Courses Scopes::tagged(Courses courses, int tag) const {
  if (tag == kNone) return courses;
  std::erase_if(courses, [&](int course) {
    return !std::ranges::binary_search(draft_.traits[course].tags, tag);
  });
  return courses;
}

int Scopes::narrowed(int subject, std::vector<int> courses) {
  const Subject& whole = instance_.subjects[subject];
  if (courses == whole.courses) return subject;
  draft_.limit("courses in the subjects of rules", size_ += std::ssize(courses), 4 * kMaxExpansion);
  Subject part{{.courses = std::move(courses),
                .closed = whole.closed,
                .breaks = whole.breaks,
                .same_weeks = whole.same_weeks},
               whole.kind,
               whole.id,
               true};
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

int Scopes::with_companions(int subject) {
  Courses courses = instance_.subjects[subject].courses;
  for (const int course : instance_.subjects[subject].courses) {
    const std::vector<int>& companions = instance_.courses[course].companions;
    courses.insert(courses.end(), companions.begin(), companions.end());
  }
  std::ranges::sort(courses);
  return narrowed(subject, std::move(courses));
}

int Scopes::with_breaks(int subject, const std::vector<Break>& breaks) {
  Subject copy = instance_.subjects[subject];
  copy.breaks = breaks;
  copy.is_part = true;
  return draft_.add_subject(std::move(copy));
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
