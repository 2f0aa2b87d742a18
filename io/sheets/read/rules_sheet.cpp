// What the rows of the rules sheet mean beside each other, and beside the other sheets.

#include <algorithm>
#include <array>
#include <bit>
#include <list>
#include <set>
#include <tuple>

#include "io/sheets/read/rule_row.hpp"
#include "model/weekly/term.hpp"

namespace aula::io {
namespace {

using model::SubjectKind;

struct SubjectColumn {
  SubjectKind kind;
  std::string_view name;
  Roll Reading::*roll;
  std::vector<Reference> Distribution::*named;
};

constexpr std::array<SubjectColumn, 3> kSubjectColumns{{
    {SubjectKind::Group, "Groups", &Reading::groups, &Distribution::groups},
    {SubjectKind::Teacher, "Teachers", &Reading::teachers, &Distribution::teachers},
    {SubjectKind::Course, "Courses", &Reading::courses, &Distribution::courses},
}};

bool names_nobody(const Row& row) {
  return !row.has("Groups") && !row.has("Teachers") && !row.has("Courses") && !row.has("Tags");
}

/// The types that limit the same thing share one.
const model::RuleType* family_of(const RuleRow& read) {
  const bool pays_worst_day = read.type->demand.limit.fold == model::Fold::WorstDay;
  return pays_worst_day ? read.type : &for_some_times(*read.type);
}

class RulesReader {
 public:
  explicit RulesReader(Reading& reading) : reading_(reading), problem_(reading.problem) {}

  void read(const Row& row) {
    std::optional<RuleRow> read = read_rule_row(reading_, row);
    if (!read) return;
    if (const Row* const meant = for_somebody(*read)) return this->read(*meant);
    if (read->words->lets_electives_overlap) {
      if (read->rule.required) row.refuse("Penalty", "what each slot of overlap costs, or 0");
      for (const char* column : {"Courses", "Teachers", "Tags", "With tag"}) {
        if (row.has(column))
          row.refuse(
              column,
              "blank, as this rule is for groups. One course takes 'may overlap' under Elective");
      }
    }
    read_exceptions(*read);
    if (!read->is_literal) read_between_courses(*read);
    rules_.push_back(std::move(*read));
  }

  void finish() {
    const bool has_parts = has_sections_or_batches();
    const bool has_weeks = model::term_weeks(problem_) > 1;
    const bool has_breaks = has_closed_hours_within_days();
    for (RuleRow& general : rules_) {
      for (const SubjectColumn& column : kSubjectColumns) {
        if (!general.is_literal && covers_all(general, column))
          yield_to_exceptions(general, column);
      }
    }
    for (RuleRow& read : rules_) {
      Distribution& rule = read.rule;
      if (!binds_somebody(read)) continue;
      if (read.words->lets_electives_overlap) {
        let_electives_overlap(rule);
        if (rule.penalty == 0) continue;
      }
      rule.same_weeks = !read.is_literal && has_weeks && skips_other_weeks(*read.type);
      if (!read.is_literal && rule.type == "NoGaps" && has_breaks) {
        rule.type = "MaxGaps(0)";
        if (rule.name.empty()) rule.name = "NoGaps";
      } else if (!read.is_literal && read.type->adds_up_sections) {
        rule.per_section = has_parts;
      }
      problem_.distributions.push_back(rule);
    }
    add_travel_rule();
  }

 private:
  [[nodiscard]] bool covers_all(const RuleRow& read, const SubjectColumn& column) const {
    return names_nobody(*read.row) ? read.type->default_subject == column.kind
                                   : (reading_.*column.roll).means_all(read.row->text(column.name));
  }

  static void exempt(RuleRow& read, const SubjectColumn& column, const std::string& id) {
    std::vector<Reference>& exempt = read.rule.exempt;
    if (!names_nobody(*read.row)) {
      std::erase_if(read.rule.*column.named, [&](const Reference& one) { return one.id == id; });
    } else if (std::ranges::count(exempt, id, &Reference::id) == 0) {
      exempt.emplace_back(id, read.rule.line);
    }
  }

  void read_exceptions(RuleRow& read) const {
    const auto is_general = [&](const SubjectColumn& column) { return covers_all(read, column); };
    const Row& row = *read.row;
    const auto column = std::ranges::find_if(kSubjectColumns, is_general);
    if (row.has("Except")) {
      if (std::ranges::count_if(kSubjectColumns, is_general) != 1)
        row.refuse("Except", "blank unless the rule names nobody, or 'all' of one kind");
      const Roll& roll = reading_.*column->roll;
      for (const int at : roll.listed(row, "Except")) exempt(read, *column, roll.ids()[at]);
    }
    // A course that is not held falls short of nothing.
    const SubjectColumn& courses = kSubjectColumns.back();
    if (!read.type->demand.limit.is_minimum) return;
    if (names_nobody(row) && !is_general(courses)) return;
    for (const std::string& id : reading_.not_held) exempt(read, courses, id);
  }

  [[nodiscard]] bool have_same_times(const Distribution& a, const Distribution& b) const {
    const auto windows = [&](const Distribution& rule) {
      std::set<std::tuple<int, std::string, std::string>> found;
      for (const Hours& hours : rule.hours) {
        for (int day = 0; day < problem_.days; ++day) {
          if (hours.days.empty() || hours.days[day] == '1')
            found.emplace(day, hours.from_time, hours.to_time);
        }
      }
      return found;
    };
    return slots_in(problem_, a.slots) == slots_in(problem_, b.slots) && windows(a) == windows(b);
  }

  /// A looser limit for some would say nothing if the general one bound them too.
  void yield_to_exceptions(RuleRow& general, const SubjectColumn& column) {
    const Distribution& rule = general.rule;
    const bool is_minimum = general.type->name.starts_with("Min");
    for (const RuleRow& own : rules_) {
      const bool is_looser = is_minimum ? own.limit < general.limit : own.limit > general.limit;
      const bool is_between =
          own.rule.between || (own.type->is_relation() && own.rule.courses.size() > 1);
      const bool is_other_noon = rule.type.starts_with("HalfDay") && own.limit != general.limit;
      if (family_of(own) != family_of(general) || is_between || !(is_looser || is_other_noon) ||
          covers_all(own, column) || (own.rule.*column.named).empty() ||
          own.rule.with_tag != rule.with_tag || own.rule.together ||
          own.rule.days_allowed != rule.days_allowed || own.rule.per_days != rule.per_days ||
          (own.rule.per == "week") != (rule.per == "week") || !have_same_times(own.rule, rule))
        continue;
      const Doubt doubt{.topic = Topic::StricterRule,
                        .text = "the rule of line " + std::to_string(general.row->line()) +
                                " is stricter, and for all. Does it bind " +
                                own.row->cited(column.name) + "?",
                        .subject = own.row->text(column.name)};
      const bool is_exception =
          (own.rule.required == rule.required && own.rule.penalty == rule.penalty) ||
          (!own.rule.required && !general.row->has("Except") &&
           own.row->settle(column.name, doubt).is("exception"));
      if (!is_exception) continue;
      for (const Reference& one : own.rule.*column.named) exempt(general, column, one.id);
    }
  }

  static bool are_together(const Row& row, const std::string& seen) {
    const Doubt doubt{Topic::SeveralSubjects,
                      row.cited("Rule") + " " + seen + ". How are they judged?", row.text("Rule")};
    return row.settle("Rule", doubt).is("together");
  }

  /// These three judge each course alone, but are easily read as holding between the courses.
  void read_between_courses(RuleRow& read) {
    Distribution& rule = read.rule;
    const Row& row = *read.row;
    const int kinds = static_cast<int>(row.has("Groups")) + static_cast<int>(row.has("Teachers")) +
                      static_cast<int>(row.has("Courses"));
    const bool is_said = row.has("Together") || reading_.courses.means_all(row.text("Courses"));
    if (kinds > 1 && !is_said && !row.has("Rooms") &&
        std::ranges::none_of(kSubjectColumns,
                             [&](auto& column) { return covers_all(read, column); })) {
      rule.together = are_together(row, "names several kinds of subject");
    }
    if (read.type->is_relation() && rule.tags.size() > 1 && !is_said) {
      const Chosen chosen =
          row.settle("Tags", {Topic::SeveralTags,
                              row.cited("Rule") + " names several tags. Where does it hold?",
                              row.text("Rule")});
      rule.between = chosen.is("between");
      rule.together = rule.together || chosen.is("both");
    }
    const char* const between = rule.type == "DifferentDays" ? "MinDaysApart(1)"
                                : rule.type == "SameStart"   ? "SameHour"
                                : rule.type == "SameRoom"    ? "MaxRooms(1)"
                                                             : nullptr;
    if (between == nullptr) return;
    const bool is_of_courses = rule.groups.empty() && rule.teachers.empty() && rule.tags.empty() &&
                               rule.lectures.empty() && rule.with_tag.empty();
    if (is_of_courses && !rule.together) {
      if (is_said || rule.courses.size() < 2 || reading_.courses.knows(row.text("Courses"))) return;
      const auto has_one_lecture = [&](const Reference& course) {
        return problem_.courses[*reading_.courses.with_id(course.id)].lectures.size() == 1;
      };
      if (!std::ranges::all_of(rule.courses, has_one_lecture)) {
        rule.together =
            are_together(row, "names " + row.cited("Courses") + ", which have several lectures");
        if (!rule.together) return;
      }
    }
    if (rule.name.empty()) rule.name = rule.type;
    rule.together = rule.type == "SameRoom" &&
                    (rule.together || rule.courses.size() + rule.lectures.size() > 1);
    rule.type = between;
    read.type = model::find_rule_type(rule.type.substr(0, rule.type.find('(')));
  }

  static bool skips_other_weeks(const model::RuleType& type) {
    return std::ranges::find(rule_words(), &type, &RuleWords::type)->same_weeks;
  }

  void let_electives_overlap(const Distribution& rule) {
    for (Group& group : problem_.groups) {
      if (rule.groups.empty() ? std::ranges::count(rule.exempt, group.id, &Reference::id) > 0
                              : std::ranges::count(rule.groups, group.id, &Reference::id) == 0)
        continue;
      for (GroupCourse& entry : group.courses)
        entry.elective = entry.elective || !entry.basket.empty();
    }
  }

  /// Where a rule is for all of a kind of which there are none: the row that is meant, if another.
  const Row* for_somebody(const RuleRow& read) {
    const Row& row = *read.row;
    const auto usual =
        std::ranges::find(kSubjectColumns, read.type->default_subject, &SubjectColumn::kind);
    if (!names_nobody(row) || usual == kSubjectColumns.end() ||
        !(reading_.*usual->roll).ids().empty())
      return nullptr;
    Doubt doubt{Topic::RuleForNobody,
                row.cited("Rule") + " names nobody, so it is for all " + lower_case(usual->name) +
                    ", and there are none. Whom does it bind?",
                row.text("Rule")};
    for (const auto& [word, roll] :
         {std::pair("groups", &reading_.groups), {"teachers", &reading_.teachers}}) {
      if (roll->ids().empty()) doubt.unfair.emplace_back(word);
    }
    const Chosen chosen = row.settle("Rule", doubt);
    for (const SubjectColumn& column : kSubjectColumns) {
      if (chosen.is(lower_case(column.name)))
        return &rewritten_.emplace_back(row.with(column.name, "*"));
    }
    return nullptr;
  }

  bool binds_somebody(const RuleRow& read) {
    if (names_nobody(*read.row) || model::has_subjects(read.rule)) return true;
    const Doubt doubt{.topic = Topic::RuleForNobody,
                      .text = read.row->cited("Rule") +
                              " binds nobody: there are none of those that it names, or all are "
                              "exceptions. Mend the row, or say that this is meant",
                      .subject = read.row->text("Rule"),
                      .unfair = {"teachers", "groups", "courses"},
                      .kind = "named"};
    return !read.row->settle("Rule", doubt).is("nobody");
  }

  [[nodiscard]] bool has_sections_or_batches() const {
    const auto has_section = [](const Group& group) {
      return std::ranges::any_of(group.courses, [](auto& entry) { return !entry.section.empty(); });
    };
    const auto has_batch = [](const Course& course) {
      return std::ranges::any_of(course.lectures,
                                 [](auto& lecture) { return lecture.batches > 1; });
    };
    return std::ranges::any_of(problem_.groups, has_section) ||
           std::ranges::any_of(problem_.courses, has_batch);
  }

  [[nodiscard]] bool has_closed_hours_within_days() const {
    const auto has_hole = [&](const auto& owner) {
      std::vector<Span> closed = problem_.calendar.unavailable;
      closed.insert(closed.end(), owner.unavailable.begin(), owner.unavailable.end());
      return std::ranges::any_of(slots_in(problem_, closed), [&](model::DayMask day) {
        const model::DayMask open = ~day & model::slot_run(0, problem_.slots_per_day);
        return model::day_length(open) > std::popcount(open);
      });
    };
    const bool judges_teachers = std::ranges::any_of(rules_, [](const RuleRow& read) {
      return read.type->name == "NoGaps" && !read.rule.teachers.empty();
    });
    return has_hole(problem_.calendar) || std::ranges::any_of(problem_.groups, has_hole) ||
           (judges_teachers && std::ranges::any_of(problem_.teachers, has_hole));
  }

  /// Travel times bind everybody, unless a row says whom.
  void add_travel_rule() {
    if (problem_.travel.empty() ||
        std::ranges::count(problem_.distributions, "TravelTime", &Distribution::type) > 0)
      return;
    Distribution rule{.type = "TravelTime", .required = true, .line = problem_.travel.front().line};
    for (const Group& group : problem_.groups) rule.groups.emplace_back(group.id, rule.line);
    for (const Teacher& teacher : problem_.teachers)
      rule.teachers.emplace_back(teacher.id, rule.line);
    problem_.distributions.push_back(std::move(rule));
  }

  Reading& reading_;
  Problem& problem_;
  std::vector<RuleRow> rules_;
  std::list<Row> rewritten_;
};

}  // namespace

void read_rules(Reading& reading, const std::vector<Row>& rows) {
  RulesReader reader(reading);
  reading.for_each(rows, [&](const Row& row) { reader.read(row); });
  reader.finish();
}

}  // namespace aula::io
