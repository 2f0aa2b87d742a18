// Groups, teachers and courses as subjects, with their cliques and what they hand down to courses.

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/faults.hpp"
#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::model {
namespace {

class SubjectMaker {
 public:
  explicit SubjectMaker(Draft& draft)
      : draft_(draft), problem_(draft.problem), instance_(draft.instance) {}

  void run() {
    instance_.subjects.reserve(draft_.course_subject(static_cast<int>(problem_.courses.size())));
    std::vector<int> every_course(instance_.courses.size());
    std::iota(every_course.begin(), every_course.end(), 0);
    inherit("the calendar", problem_.calendar, every_course);
    for (const Group& group : problem_.groups) {
      if (std::ranges::any_of(group.baskets, &Basket::any_one)) {
        add_group(with_choice(group, {}));
      } else {
        add_group(group);
      }
    }
    std::vector<std::vector<int>> taught(problem_.teachers.size());
    for (const int course : every_course) {
      for (const int teacher : draft_.traits[course].teachers) taught[teacher].push_back(course);
    }
    for (std::size_t at = 0; at < taught.size(); ++at)
      add_attendee(SubjectKind::Teacher, problem_.teachers[at], std::move(taught[at]));
    for (std::size_t at = 0; at < problem_.courses.size(); ++at)
      add_attendee(SubjectKind::Course, problem_.courses[at], draft_.pieces[at]);
    for (int group = 0; group < std::ssize(problem_.groups); ++group) add_options(group);
  }

 private:
  /// Hands the owner's unavailable spans and time penalties down to its courses.
  template <typename Owner>
  void inherit(const std::string& name, const Owner& owner, const std::vector<int>& courses) {
    if (!owner.unavailable.empty()) {
      Closure& closure =
          instance_.closures.emplace_back(Closure{name, draft_.union_of(owner.unavailable)});
      for (const Span& span : owner.unavailable) closure.lines.push_back(span.line);
      sort_unique(closure.lines);
      for (const int index : courses) {
        Course& course = instance_.courses[index];
        course.closures.push_back(static_cast<int>(instance_.closures.size()) - 1);
        unite(course.closed, instance_.closures.back().slots);
      }
    }
    PriceSums::Layer layer;
    for (const TimePenalty& time : owner.times) {
      if (time.penalty == 0) continue;
      const Week slots = slots_of(instance_, time.span);
      if (time.room.empty()) {
        layer.emplace_back(slots, time.penalty);
      } else if (!std::is_same_v<Owner, Calendar>) {  // The room itself holds the calendar's.
        const int room = draft_.rooms.at(time.room);
        for (const int course : courses)
          instance_.courses[course].room_time_prices.push_back({room, slots, time.penalty});
      }
    }
    draft_.slot_prices.add(std::move(layer), courses);
  }

  template <typename Owner>
  void add(Subject subject, const Owner& owner) {
    subject.closed = instance_.breaks;
    if (!owner.unavailable.empty() || !owner.times.empty()) {
      inherit(describe(subject), owner, subject.courses);
      if (subject.kind != SubjectKind::Course && !owner.unavailable.empty())
        unite(subject.closed, instance_.closures.back().slots);
    }
    draft_.add_subject(std::move(subject));
  }

  [[nodiscard]] int next_subject() const { return static_cast<int>(instance_.subjects.size()); }

  /// A teacher, or the students of a course.
  template <typename Owner>
  void add_attendee(SubjectKind kind, const Owner& owner, std::vector<int> courses) {
    Subject subject{{std::move(courses)}, kind, owner.id};
    if (subject.courses.size() > 1) {
      subject.exclusive = false;
      for (View& view : draft_.divide(subject.courses, kind == SubjectKind::Course)) {
        subject.exclusive = subject.exclusive || view.courses.size() == subject.courses.size();
        if (view.courses.size() > 1)
          instance_.cliques.push_back({next_subject(), std::move(view.courses), view.week});
      }
    }
    add(std::move(subject), owner);
  }

  /// Of all its sections, if none is given. A course is then in a basket only if each has it there.
  [[nodiscard]] std::vector<Enrolment::Basket> baskets_of(
      const Group& group, std::optional<std::string_view> section) const {
    if (group.baskets.empty()) return {};
    std::map<const Courses*, std::string_view> basket_of;
    for (const GroupCourse& entry : group.courses) {
      if (section && !entry.section.empty() && entry.section != *section) continue;
      std::string_view& known = basket_of.emplace(&pieces_of(entry), entry.basket).first->second;
      if (known != entry.basket) known = "";
    }
    std::map<std::string_view, std::vector<Courses>> options;
    for (const auto& [pieces, basket] : basket_of) options[basket].push_back(*pieces);
    std::vector<Enrolment::Basket> baskets;
    baskets.reserve(group.baskets.size());
    for (const Basket& basket : group.baskets)
      baskets.push_back({std::move(options[basket.id]), basket.take});
    return baskets;
  }

  [[nodiscard]] const Courses& pieces_of(const GroupCourse& entry) const {
    return draft_.pieces[draft_.courses.at(entry.id)];
  }

  void add_group(const Group& group) { add(subject_of(group, instance_.cliques), group); }

  /// The group with only the chosen courses of its anyOne baskets, which are then compulsory.
  static Group with_choice(Group group, const std::map<std::string, std::string>& chosen) {
    std::set<std::string> any_one;
    for (const Basket& basket : group.baskets) {
      if (basket.any_one) any_one.insert(basket.id);
    }
    std::erase_if(group.baskets, [](const Basket& basket) { return basket.any_one; });
    std::erase_if(group.courses, [&](const GroupCourse& entry) {
      const auto choice = chosen.find(entry.basket);
      return any_one.contains(entry.basket) &&
             (choice == chosen.end() || choice->second != entry.id);
    });
    for (GroupCourse& entry : group.courses) {
      if (any_one.contains(entry.basket)) entry.basket.clear();
    }
    return group;
  }

  /// Each way to choose a course from every anyOne basket, by their ids.
  [[nodiscard]] std::vector<std::map<std::string, std::string>> choices_of(
      const Group& group) const {
    std::vector<std::map<std::string, std::string>> choices(1);
    for (const Basket& basket : group.baskets) {
      std::set<std::string> offered;
      for (const GroupCourse& entry : group.courses) {
        if (basket.any_one && entry.basket == basket.id) offered.insert(entry.id);
      }
      if (offered.empty()) continue;
      if (choices.size() * offered.size() > kMostChoices) {
        throw error_at(problem_, basket.line,
                       "group '" + group.id + "' has more than " + std::to_string(kMostChoices) +
                           " ways to choose its sections; give it fewer to choose from");
      }
      for (const auto& earlier : std::exchange(choices, {})) {
        for (const std::string& id : offered) choices.emplace_back(earlier)[basket.id] = id;
      }
    }
    return choices;
  }

  /// Only the option that is taken has to be free of overlaps, so rules stand in for its cliques.
  void add_options(int group) {
    for (const auto& chosen : choices_of(problem_.groups[group])) {
      if (chosen.empty()) return;
      std::vector<Clique> cliques;
      Subject subject = subject_of(with_choice(problem_.groups[group], chosen), cliques);
      subject.exclusive = false;
      subject.closed = instance_.subjects[group].closed;
      subject.is_part = true;
      GroupOption option{draft_.add_subject(subject), {}};
      subject.tracks.clear();
      for (Clique& clique : cliques) {
        if (std::ranges::includes(instance_.subjects[group].courses, clique.courses)) continue;
        subject.courses = std::move(clique.courses);
        const Demand one_at_once{Form::Set, false, static_cast<int>(SetRow::AtOnce), {1}};
        option.rules.push_back({one_at_once, true, 0, draft_.add_subject(subject)});
      }
      draft_.group_options[group].push_back(std::move(option));
    }
  }

  /// The subject that comes next, whose cliques it appends.
  Subject subject_of(const Group& group, std::vector<Clique>& cliques) {
    Subject subject{{.exclusive = false}, SubjectKind::Group, group.id};
    std::vector<std::string_view> sections;
    std::vector<const Courses*> pieces;
    for (const GroupCourse& entry : group.courses) {
      if (!entry.section.empty()) sections.emplace_back(entry.section);
      pieces.push_back(&pieces_of(entry));
      subject.courses.insert(subject.courses.end(), pieces.back()->begin(), pieces.back()->end());
    }
    sort_unique(subject.courses);
    sort_unique(sections);
    if (sections.empty()) sections.emplace_back();
    Enrolments& enrolments = draft_.enrolments[next_subject()];
    enrolments.whole.baskets = baskets_of(group, std::nullopt);
    for (const std::string_view section : sections) {
      Enrolment& enrolment =
          enrolments.sections.emplace_back(Enrolment{{}, baskets_of(group, section)});
      Courses& track = enrolment.courses;
      Courses free_to_overlap;
      for (std::size_t at = 0; at < pieces.size(); ++at) {
        const GroupCourse& entry = group.courses[at];
        if (!entry.section.empty() && entry.section != section) continue;
        track.insert(track.end(), pieces[at]->begin(), pieces[at]->end());
        if (entry.elective)
          free_to_overlap.insert(free_to_overlap.end(), pieces[at]->begin(), pieces[at]->end());
      }
      std::ranges::sort(track);
      std::ranges::sort(free_to_overlap);
      for (View& view : draft_.divide(track, true)) {
        Courses bound;
        std::ranges::set_difference(view.courses, free_to_overlap, std::back_inserter(bound));
        for (Courses& clique : taken_together(draft_, enrolment, bound)) {
          subject.exclusive = subject.exclusive || clique.size() == subject.courses.size();
          if (subject.courses.size() > 1)
            cliques.push_back({next_subject(), std::move(clique), view.week});
        }
        subject.tracks.push_back(std::move(view.courses));
      }
    }
    return subject;
  }

  Draft& draft_;
  const Problem& problem_;
  Instance& instance_;
};

}  // namespace

void add_subjects(Draft& draft) {
  SubjectMaker(draft).run();
}

}  // namespace aula::model
