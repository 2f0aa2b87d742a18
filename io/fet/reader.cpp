#include "io/fet/reader.hpp"

#include <algorithm>
#include <unordered_set>

#include "io/fet/restatement.hpp"
#include "model/faults.hpp"

namespace aula::io::fet {
namespace {

/// FET drops an exact repeat of three types on reading, so that it is charged once.
class Repeats {
 public:
  bool has_seen(const Constraint& constraint) {
    const std::string_view name = constraint.element().name();
    if (name != kTimeLock && name != kRoomLock && constraint.type() != "MinDaysBetweenActivities")
      return false;
    std::string whole =
        std::string(name) + (constraint.is_hard() ? "" : std::to_string(constraint.penalty()));
    for (const Field& field : constraint.fields()) {
      if (field.is_read || field.key == "Comments" || field.key == "Permanently_Locked") continue;
      whole.append(1, '\0').append(field.key).append(1, '\0').append(field.text());
    }
    return !seen_.insert(std::move(whole)).second;
  }

 private:
  std::unordered_set<std::string> seen_;
};

bool state(Restatement& restated, Constraint& constraint) {
  return state_time_rule(restated, constraint) || state_activity_rule(restated, constraint) ||
         state_count_rule(restated, constraint) || state_day_edge_rule(restated, constraint) ||
         state_person_rule(restated, constraint) || state_room_rule(restated, constraint);
}

void conclude(Problem& problem, Constraint& constraint) {
  constraint.finish();
  if (constraint.is_rounded()) {
    constraint.doubts.emplace_back(
        "the weight is rounded to four decimals, so the total may differ from FET's");
  }
  for (const std::string& doubt : constraint.doubts)
    problem.warnings.push_back({problem.file, constraint.line(), doubt});
}

void state_constraints(Restatement& restated) {
  Repeats repeats;
  model::Faults faults;
  std::vector<Constraint> others;
  for (const Element& element : restated.institution.constraints) {
    faults.attempt([&] {
      Constraint constraint(restated.institution, element);
      if (!constraint.is_active() || repeats.has_seen(constraint)) return;
      if (state(restated, constraint)) return conclude(restated.problem, constraint);
      others.push_back(constraint);
    });
  }
  settle_rooms(restated);
  for (Constraint& constraint : others) {
    faults.attempt([&] {
      if (state_room_use_rule(restated, constraint)) return conclude(restated.problem, constraint);
      constraint.element().fail("Aula does not know the constraint type " +
                                std::string(constraint.element().name()) +
                                "; deactivate it in FET to solve without it");
    });
  }
  faults.raise();
}

}  // namespace

bool is_fet(const Source& source) {
  return lower_case(source.root_name()) == "fet";
}

std::string constraint_on_line(std::string_view text, int line) {
  for (; line > 1 && !text.empty(); --line)
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  text = text.substr(0, text.find('\n'));
  constexpr std::string_view kOpening = "<Constraint";
  if (line != 1 || !trimmed(text).starts_with(kOpening) ||
      text.find(kOpening) != text.rfind(kOpening))
    return "";
  text = trimmed(text).substr(1);
  return std::string(text.substr(0, text.find_first_of(" />")));
}

Problem read_problem(const Source& source) {
  const Document document(source, Document::Spaces::Kept);
  const Institution institution(document);
  Restatement restated(institution);
  restated.problem.file = source.name;
  for (const Activity& activity : institution.activities) {
    if (!activity.is_left_out) continue;
    restated.problem.warnings.push_back(
        {source.name, activity.element.line(),
         "a partial timetable left out activity " + std::to_string(activity.id) +
             ", which still needs a place; to do without it, delete its comment in FET"});
  }
  state_constraints(restated);
  drop_alike_groups(restated);
  Problem& problem = restated.problem;
  problem.line = document.root().line();
  problem.timetable_format = TimetableFormat::Fet;
  problem.fet_source = source.text;
  return std::move(problem);
}

}  // namespace aula::io::fet
