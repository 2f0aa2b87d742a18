#pragma once

// An instance as variables and constraints, for any engine. The literals that several rules share
// ("this group is busy in that slot") are made when first asked for.

#include <functional>
#include <map>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "aula/options.hpp"
#include "cp/counter.hpp"
#include "cp/interval_var.hpp"
#include "cp/linear_model.hpp"
#include "cp/sites.hpp"
#include "encoding/weekly/focus.hpp"
#include "propagators/day_length.hpp"

namespace aula::encoding {

using cp::Lit;
using cp::Lits;

struct Settings {
  Symmetry symmetry = Symmetry::All;
  /// Without room variables, rooms are only counted by pool and a solution has to be seated. If
  /// rooms matter, such a model is a relaxation: its cost may fall short of the timetable's.
  bool room_variables = false;
  /// Makes every cost literal false unless its cost is due. Minimising does so by itself.
  bool exact_costs = false;
  /// Also collects the rows of an LP relaxation.
  bool linear_rows = false;
  /// Any listed lecture may be absent, and so may a whole course that chooses its parts. Needs
  /// Symmetry::None, and leaves the objective without meaning.
  bool optional_lectures = false;
  /// For a builder without a stop flag: asked now and then whether to give up building.
  const std::function<bool()>* gives_up = nullptr;
};

/// A listed lecture, or what a course that chooses its parts holds on one day. Times are slots
/// of the week.
struct LectureVars {
  int course = 0;
  int index = model::kNone;
  int room_set = model::kNone;
  bool is_fixed = false;
  /// The identical lecture that must come before this one, as a position in the course's lectures.
  int predecessor = model::kNone;
  cp::IntervalVar time;
  cp::IntVar room;  ///< Takes kNone when there is no room, or no room variable.
  Lits covers;      ///< Cache of Encoding::covers.
  Lits on_day;      ///< Cache of Encoding::on_day.
};

class Encoding {
 public:
  /// Posts everything but the soft compactness rules. Its arguments must outlive it.
  Encoding(cp::Builder& builder, const Blueprint& blueprint, const Focus& focus, Settings settings);
  /// Posts the soft compactness rules; false if there are none.
  bool post_compactness();
  /// The cost terms posted since the last call.
  cp::Objective take_objective();

  /// A site for each course.
  [[nodiscard]] cp::Sites sites() const;

  /// The meetings in focus that a solution describes; unseated without room variables.
  [[nodiscard]] model::Schedule decode(const cp::Assignment& solution) const;
  /// Literals that put these meetings, all those in focus, at their times and in their rooms.
  /// Identical lectures swap places as the symmetry ordering demands.
  [[nodiscard]] Lits describe(const model::Schedule& meetings) const;
  /// The lecture of a meeting, whose course must be in focus.
  [[nodiscard]] const LectureVars& lecture_of(const model::Meeting& meeting) const;
  [[nodiscard]] cp::Interval interval_of(const model::Meeting& meeting) const;
  [[nodiscard]] model::Meeting meeting_at(const LectureVars& lecture, cp::Interval interval,
                                          int room = model::kNone) const;

  // For the rules.
  [[nodiscard]] cp::Builder& builder() const { return builder_; }
  [[nodiscard]] const Blueprint& blueprint() const { return blueprint_; }
  [[nodiscard]] const model::Instance& instance() const { return blueprint_.instance; }
  [[nodiscard]] const Focus& focus() const { return focus_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// False in an LNS step, which is over too soon to gain from most implied constraints.
  [[nodiscard]] bool is_whole() const { return focus_.freed.empty(); }
  /// Throws cp::Interrupted once the search is told to stop. For loops that make no variables.
  void heed_stop() const;
  /// By room * days + day, the slots at which no meeting in focus can have the room in these weeks.
  const std::vector<model::DayMask>& rooms_taken(model::WeekClasses weeks);
  /// True, unless the course is part of an alternative that is not picked.
  [[nodiscard]] Lit is_picked(int course) const { return courses_[course].is_picked; }

  std::vector<LectureVars>& lectures(int course);
  [[nodiscard]] const std::vector<LectureVars>& lectures_in_focus(int course) const {
    return courses_[course].lectures;
  }
  /// Those of all its courses, the fixed ones too.
  std::vector<LectureVars*> lectures_of(int subject);
  /// Whether it is in each building that it may be in.
  std::map<int, Lit> buildings(const LectureVars& lecture);
  /// By slot of the week.
  const Lits& covers(LectureVars& lecture);
  const Lits& course_covers(int course);
  /// A literal for each of the courses that may be held in the slot.
  std::vector<Lits> attendance(const std::vector<int>& courses);
  const Lits& busy(int subject);
  Lits busy(int subject, int day) { return on_day(busy(subject), day); }
  [[nodiscard]] Lits on_day(const Lits& week, int day) const;
  /// As many of these are true as the course has lectures on the day.
  Lits lecture_marks(int course, int day);
  /// By day.
  const Lits& on_day(LectureVars& lecture);
  const Lits& course_days(int course);
  const Lits& working_days(int subject);
  const propagators::DayExtent& extent(int subject, int day);
  /// Builder::any_of, but the same inputs give the same literal.
  Lit shared_any_of(Lits inputs);
  Lit shared_all_of(Lits inputs) { return ~shared_any_of(cp::negated(std::move(inputs))); }
  /// Whether `count` of the literals are true. Counters are shared too; `ceiling` is the largest
  /// count that the caller will ask of these literals.
  Lit at_least(const Lits& lits, int count, int ceiling);

  /// Builder::any_of for inputs that exclude each other, which the LP can then replace by their
  /// sum.
  Lit one_of(const Lits& inputs);
  Lit shared_one_of(const Lits& inputs);
  /// Where rows that every solution satisfies go; null unless the settings ask for them.
  cp::LinearModel* rows() { return settings_.linear_rows ? &linear_model_ : nullptr; }
  [[nodiscard]] const cp::LinearModel& linear_model() const { return linear_model_; }

  void add_cost(Lit lit, Cost weight) { objective_.add(lit, weight); }
  /// The costs that `post` adds, which are then no part of the objective.
  template <typename Post>
  cp::Objective costs_of(Post post) {
    cp::Objective others = take_objective();
    post();
    return std::exchange(objective_, std::move(others));
  }
  /// The costs added since the last call depend on these courses. None stands for any.
  void attribute_costs(const std::vector<int>& courses) {
    if (is_whole()) objective_.attribute_to(courses);
  }
  /// The rule's excess grows by `units` when `lit` is true.
  void charge(const model::Rule& rule, Lit lit, Cost units = 1);
  /// How many of these levels of excess need a literal: one past what can be paid for is enough to
  /// rule out all that follow.
  [[nodiscard]] int levels_to_charge(const model::Rule& rule, int levels) const;
  /// Charges one unit for each true literal beyond `allowed`, of which at most `most` can be.
  void charge_above(const model::Rule& rule, const Lits& lits, int allowed, int most);
  /// The same for each true literal short of `wanted`, if `binds` is true.
  void charge_below(const model::Rule& rule, const Lits& lits, int wanted, int most,
                    Lit binds = cp::kTrue);
  /// Exactly one of the choices is true, and its weight is paid. The terms are "costs at least
  /// this much", which keeps cores small.
  void add_priced_choice(std::vector<cp::Term> choices);

 private:
  struct CourseVars {
    std::vector<LectureVars> lectures;
    Lits covers;
    Lits days;
    Lit is_picked = cp::kTrue;
  };
  struct SubjectVars {
    Lits busy;
    Lits days;
    std::vector<propagators::DayExtent> extents;
  };

  struct LitsHash {
    std::size_t operator()(const Lits& lits) const;
  };
  struct SharedCounter {
    cp::Counter counter;
    int ceiling;
  };

  void make_choices();
  SubjectVars& vars_of(int subject) { return subjects_[blueprint_.first_alike[subject]]; }
  bool post_phase(bool compactness);
  void add_extent_rows(int subject, int day, const propagators::DayExtent& extent);
  Lit bounded_any_of(const Lits& inputs);
  Lits covered_slots(std::span<const LectureVars> lectures);

  cp::Builder& builder_;
  const Blueprint& blueprint_;
  const Focus& focus_;
  Settings settings_;
  std::map<model::WeekClasses, std::vector<model::DayMask>> rooms_taken_;
  std::vector<CourseVars> courses_;
  std::map<int, SubjectVars> subjects_;
  std::unordered_map<Lits, Lit, LitsHash> shared_;
  std::unordered_map<Lits, SharedCounter, LitsHash> counters_;
  mutable unsigned heeded_ = 0;
  cp::Objective objective_;
  cp::LinearModel linear_model_;
};

}  // namespace aula::encoding
