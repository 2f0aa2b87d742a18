#include "model/weekly/rules/rules.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "model/weekly/rules/measures/table.hpp"
#include "model/weekly/rules/relations.hpp"

namespace aula::model {
namespace {

constexpr SubjectKind kCourses = SubjectKind::Course;

/// In the order of RuleKind. The two without a name stand for a table's rows.
// clang-format off
constexpr auto kKinds = std::to_array<RuleDefinition>({
  {.kind = RuleKind::MaxDayLength, .name = "MaxDayLength", .has_limit = true, .is_compactness = true,
   .row = row_of<measures::Span>(), .adds_up_sections = true},
  {.kind = RuleKind::MaxDayLoad, .name = "MaxDayLoad", .has_limit = true,
   .row = row_of<measures::Load>(), .adds_up_sections = true},
  {.kind = RuleKind::MinDayLoad, .name = "MinDayLoad", .has_limit = true, .needs_company = true,
   .row = row_of<measures::Load>(), .is_minimum = true, .adds_up_sections = true},
  {.kind = RuleKind::NoGaps, .name = "NoGaps", .is_compactness = true, .needs_company = true,
   .row = row_of<measures::Idle>(), .adds_up_sections = true},
  {.kind = RuleKind::NoIsolated, .name = "NoIsolated", .is_compactness = true, .needs_company = true,
   .row = row_of<measures::Isolated>(), .adds_up_sections = true},
  {.kind = RuleKind::HalfDay, .name = "HalfDay", .has_limit = true,
   .row = row_of<measures::BothHalves>(), .adds_up_sections = true},
  {.kind = RuleKind::MaxDays, .name = "MaxDays", .has_limit = true,
   .default_subject = SubjectKind::Teacher, .row = row_of<measures::Load>(), .adds_up_sections = true},
  {.kind = RuleKind::MinDays, .name = "MinDays", .has_limit = true, .default_subject = kCourses,
   .needs_company = true, .row = row_of<measures::Attendance>(), .is_minimum = true,
   .adds_up_sections = true},
  {.kind = RuleKind::DifferentDays, .name = "DifferentDays", .default_subject = kCourses,
   .only_default_subject = true, .by_day = true},
  {.kind = RuleKind::SameStart, .name = "SameStart", .default_subject = kCourses,
   .only_default_subject = true},
  {.kind = RuleKind::SameRoom, .name = "SameRoom", .default_subject = kCourses,
   .only_default_subject = true, .reads_rooms = true},
  {.kind = RuleKind::RoomCapacity, .name = "RoomCapacity", .default_subject = kCourses,
   .only_default_subject = true, .is_folded = true},
  {.kind = RuleKind::NoElectiveOverlap, .name = "NoElectiveOverlap", .only_default_subject = true,
   .by_day = true},
  {.kind = RuleKind::DoubleLectures, .name = "DoubleLectures", .default_subject = kCourses,
   .only_default_subject = true, .reads_rooms = true, .needs_company = true, .by_day = true},
  {.kind = RuleKind::NoTravel, .name = "NoTravel", .reads_rooms = true, .by_day = true,
   .adds_up_sections = true},
  {.kind = RuleKind::Measure, .takes_slots = true},
  {.kind = RuleKind::Relation, .default_subject = kCourses},
  {.kind = RuleKind::MaxLectures, .name = "MaxLectures", .has_limit = true, .takes_fold = true,
   .takes_slots = true},
  {.kind = RuleKind::MinLectures, .name = "MinLectures", .has_limit = true, .needs_company = true,
   .is_minimum = true, .takes_fold = true, .takes_slots = true},
  {.kind = RuleKind::MaxAtOnce, .name = "MaxAtOnce", .has_limit = true, .by_day = true,
   .takes_slots = true},
  {.kind = RuleKind::MaxRooms, .name = "MaxRooms", .has_limit = true, .default_subject = kCourses,
   .reads_rooms = true},
  {.kind = RuleKind::Grouped, .name = "Grouped", .default_subject = kCourses, .needs_company = true},
  {.kind = RuleKind::StartsWithin, .name = "StartsWithin", .default_subject = kCourses,
   .is_folded = true, .takes_slots = true, .needs_slots = true},
  {.kind = RuleKind::InRooms, .name = "InRooms", .default_subject = kCourses, .is_folded = true},
});
// clang-format on

class TypeTable {
 public:
  TypeTable() {
    for (const RuleDefinition& kind : kKinds) {
      if (!kind.name.empty()) types.push_back(kind);
    }
    for (int row = 0; row < std::ssize(measures_table()); ++row) add_measure(row);
    for (int row = 0; row < std::ssize(relations()); ++row) add_relation(row);
  }

  std::vector<RuleDefinition> types;

 private:
  void add_measure(int row) {
    const Measure<DayMask>& measure = measures_table()[row];
    RuleDefinition type = definition(RuleKind::Measure);
    type.row = row;
    type.has_parameter = measure.has_parameter;
    type.reads_rooms = measure.reads_buildings;
    type.needs_company = !measure.only_grows;
    type.needs_slots = row == row_of<measures::BlockedRuns>();
    type.takes_fold = !type.needs_slots;
    type.name = measure.ban;
    if (!type.name.empty()) types.push_back(type);
    if (measure.name.empty()) return;
    type.has_limit = true;
    type.name = names_.emplace_back("Max" + std::string(measure.name));
    types.push_back(type);
    type.is_minimum = type.needs_company = true;
    type.name = names_.emplace_back("Min" + std::string(measure.name));
    types.push_back(type);
  }

  void add_relation(int row) {
    const Relation& relation = relations()[row];
    if (relation.name.empty()) return;
    RuleDefinition& type = types.emplace_back(definition(RuleKind::Relation));
    type.row = row;
    type.name = relation.name;
    type.has_limit = relation.has_limit;
    type.reads_rooms = relation.rooms_break != nullptr;
    type.is_ordered = relation.is_ordered;
  }

  std::deque<std::string> names_;
};

const std::string* label_of(const Instance& instance, const Rule& rule) {
  if (!instance.rule_labels || rule.distribution == kNone) return nullptr;
  const std::string& label = (*instance.rule_labels)[rule.distribution];
  return label.empty() ? nullptr : &label;
}

}  // namespace

std::span<const RuleDefinition> rule_definitions() {
  static const TypeTable table;
  return table.types;
}

const RuleDefinition& definition(RuleKind kind) {
  return kKinds[static_cast<std::size_t>(kind)];
}

const RuleDefinition& definition(const Rule& rule) {
  return rule.type == kNone ? definition(rule.kind) : rule_definitions()[rule.type];
}

bool reads_rooms(const Rule& rule) {
  if (rule.kind == RuleKind::Relation) return relations()[rule.row].rooms_break != nullptr;
  if (rule.kind == RuleKind::Measure) return measures_table()[rule.row].reads_buildings;
  return definition(rule.kind).reads_rooms;
}

std::vector<std::string_view> rule_names() {
  std::vector<std::string_view> names(rule_definitions().size());
  std::ranges::transform(rule_definitions(), names.begin(), &RuleDefinition::name);
  return names;
}

std::string_view kind_name(SubjectKind kind) {
  constexpr std::array<std::string_view, 5> kNames{"group", "teacher", "course", "tag", "list"};
  return kNames[static_cast<std::size_t>(kind)];
}

std::string describe(const Rule& rule) {
  const RuleDefinition& meaning = definition(rule);
  // Only the rules that tie a lecture's rooms together have no name.
  if (meaning.name.empty()) return "the choice of its further rooms";
  std::string numbers;
  if (meaning.has_limit) numbers += "," + std::to_string(rule.limit);
  if (meaning.has_parameter) numbers += "," + std::to_string(rule.parameter);
  return std::string(meaning.name) + (numbers.empty() ? "" : "(" + numbers.substr(1) + ")");
}

std::string describe(const Instance& instance, const Rule& rule) {
  const std::string* label = label_of(instance, rule);
  return label != nullptr ? *label : describe(rule);
}

std::string_view component_name(const Instance& instance, const Rule& rule) {
  const std::string* label = label_of(instance, rule);
  return label != nullptr ? std::string_view(*label) : definition(rule).name;
}

}  // namespace aula::model
