// Activities that begin or end the day of their students or teachers.

#include <algorithm>
#include <array>
#include <set>

#include "io/fet/restatement.hpp"

namespace aula::io::fet {
namespace {

enum class Edge { Begin, End, Either };

/// A type's name up to "StudentsDay" or "TeachersDay".
struct EdgeType {
  std::string_view start;
  Edge edge;
};

constexpr auto kEdgeTypes = std::to_array<EdgeType>({
    {"ActivityBegins", Edge::Begin},
    {"ActivitiesBegin", Edge::Begin},
    {"ActivityEnds", Edge::End},
    {"ActivitiesEnd", Edge::End},
    {"ActivityBeginsOrEnds", Edge::Either},
    {"ActivitiesBeginOrEnd", Edge::Either},
});

class EdgeActivity {
 public:
  EdgeActivity(Restatement& restated, const Constraint& constraint, int index, bool of_teachers)
      : restated_(restated),
        constraint_(constraint),
        index_(index),
        activity_(restated.institution.activities[index]),
        of_teachers_(of_teachers) {}

  void state(Edge edge) {
    if (edge == Edge::Either) return state_either();
    std::set<int> others;
    for (const int person : people()) {
      const std::vector<int>& own = (of_teachers_ ? restated_.taught : restated_.attended)[person];
      others.insert(own.begin(), own.end());
    }
    others.erase(index_);
    if (!constraint_.is_hard() && others.size() > 1) return state_one_charge(edge, others);
    for (const int other : others) {
      restated_.add(rule_for(constraint_, "PrecedenceIfSameDay"),
                    edge == Edge::End ? std::vector{other, index_} : std::vector{index_, other});
    }
  }

 private:
  [[nodiscard]] const std::vector<int>& people() const {
    return of_teachers_ ? activity_.teachers : activity_.leaves;
  }

  /// Calls `visit` with each start of the activity, and the hours before and after it.
  template <typename Visit>
  void for_each_place(const Visit& visit) const {
    const int width = restated_.problem.slots_per_day;
    for (int day = 0; day < restated_.problem.days; ++day) {
      for (int start = 0; start + activity_.length <= width; ++start) {
        visit(restated_.hours_on(day, start, start + 1), restated_.hours_on(day, 0, start),
              restated_.hours_on(day, start + activity_.length, width));
      }
    }
  }

  /// A tag that only this activity and the other have.
  std::string pair_tag(int other) {
    const Institution& all = restated_.institution;
    std::string tag = "activities " + std::to_string(activity_.id) + " and " +
                      std::to_string(all.activities[other].id);
    while (all.tags.has_id(tag)) tag += '\'';
    for (const int member : {index_, other}) {
      std::vector<std::string>& tags = restated_.course(member).tags;
      if (std::ranges::find(tags, tag) == tags.end()) tags.push_back(tag);
    }
    return tag;
  }

  /// FET charges once, however many lie beyond the activity. So only the worst pair pays. A pair
  /// weighs 3 if the activity has this start and the other lies beyond, and else at most 2.
  void state_one_charge(Edge edge, const std::set<int>& others) {
    Distribution pattern = rule_for(constraint_, "MaxSum(2)");
    pattern.worst = true;
    for (const int other : others) pattern.tags.emplace_back(pair_tag(other), pattern.line);
    for_each_place([&](const model::Week& at, const model::Week& before, const model::Week& after) {
      const model::Week& beyond = edge == Edge::End ? after : before;
      if (is_empty(beyond)) return;
      Distribution rule = pattern;
      restated_.weigh_starts(rule, at, {.weight = 2, .course = restated_.course(index_).id});
      restated_.weigh_starts(rule, beyond);
      restated_.add(std::move(rule));
    });
  }

  /// Whoever starts something on one side of the activity has nothing on the other. A weight of
  /// `heavy` is more than all that a person can have there.
  void state_either() {
    if (!constraint_.is_hard()) constraint_.refuse("below 100%");
    if (people().empty()) return;
    const Institution& all = restated_.institution;
    const int heavy = restated_.problem.slots_per_day;
    Distribution pattern = rule_for(constraint_, with_number("MaxSum", 2 * heavy));
    for (const int person : people()) {
      (of_teachers_ ? pattern.teachers : pattern.groups)
          .emplace_back((of_teachers_ ? all.teachers : all.students).id(person), pattern.line);
    }
    for_each_place([&](const model::Week& at, const model::Week& before, const model::Week& after) {
      const bool is_early = count_of(before) < count_of(after);
      for (const model::Week& slot : restated_.single_slots(is_early ? before : after)) {
        Distribution rule = pattern;
        restated_.weigh_starts(rule, at, {.weight = heavy, .course = restated_.course(index_).id});
        restated_.weigh_starts(rule, slot, {.weight = heavy});
        restated_.weigh_starts(rule, is_early ? after : before);
        restated_.add(std::move(rule));
      }
    });
  }

  Restatement& restated_;
  const Constraint& constraint_;
  int index_;
  const Activity& activity_;
  bool of_teachers_;
};

}  // namespace

bool state_day_edge_rule(Restatement& restated, Constraint& constraint) {
  const std::string_view type = constraint.type();
  for (const std::string_view whose : {"StudentsDay", "TeachersDay"}) {
    if (!type.ends_with(whose)) continue;
    const auto* const meaning =
        std::ranges::find(kEdgeTypes, type.substr(0, type.size() - whose.size()), &EdgeType::start);
    if (meaning == kEdgeTypes.end()) return false;
    for (const int activity : type.starts_with("Activities") ? constraint.filtered_activities()
                                                             : constraint.named_activity())
      EdgeActivity(restated, constraint, activity, whose == "TeachersDay").state(meaning->edge);
    return true;
  }
  return false;
}

}  // namespace aula::io::fet
