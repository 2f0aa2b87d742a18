#include <algorithm>
#include <array>
#include <functional>

#include "io/sheets/read/time_columns.hpp"

namespace aula::io {
namespace {

struct Wish {
  bool is_for = false;  // For the time, and so against all others.
  std::optional<Cost> penalty{};
};

/// Somebody or something that a row binds.
struct WishTarget {
  std::string key;
  std::function<void(const Span&, std::optional<Cost>, const std::string& room)> bind;
};

class WishReader {
 public:
  explicit WishReader(Reading& reading) : reading_(reading), problem_(reading.problem) {}

  void read(const Row& row) {
    const Wish wish = wish_in(row);
    const bool names_lectures =
        std::ranges::any_of(kWho, [&](auto column) { return row.has(column); });
    std::vector<std::string> only_in{""};
    if (names_lectures && row.has("Room")) {
      if (!wish.penalty || wish.is_for) {
        row.refuse("Penalty",
                   "a number where a room is named together with its users; the rooms "
                   "that a course may use go under its Rooms");
      }
      only_in.clear();
      for (const int room : listed(reading_.rooms, row, "Room"))
        only_in.push_back(problem_.rooms[room].id);
    }
    const std::vector<WishTarget> targets = targets_of(row);
    std::optional<Span> span =
        reading_.week->span(row, wish.is_for ? Cover::Inside : Cover::Touched, problem_.warnings);
    if (span) span->line = reading_.line(row);
    for (const WishTarget& target : targets) {
      if (wish.is_for) {
        Wanted& wanted =
            wanted_.try_emplace({target.key, wish.penalty}, Wanted{target, reading_.line(row)})
                .first->second;
        if (span) wanted.spans.push_back(*span);
      } else if (span) {
        for (const std::string& room : only_in) target.bind(*span, wish.penalty, room);
      }
    }
  }

  /// The times that somebody's rows ask for add up.
  void bind_unwanted_times() {
    for (const auto& [key, wanted] : wanted_) {
      model::Week others = slots_in(problem_, wanted.spans);
      for (model::DayMask& day : others) day = ~day & model::slot_run(0, problem_.slots_per_day);
      for (const Span& span : spans_of(others, wanted.line))
        wanted.target.bind(span, key.second, "");
    }
  }

 private:
  struct Wanted {
    WishTarget target;
    int line;
    std::vector<Span> spans{};
  };

  static constexpr std::array<std::string_view, 4> kWho{"Teacher", "Group", "Course", "Tag"};

  Wish wish_in(const Row& row) {
    const std::string word = case_folded(row.text("Penalty"));
    if (is_one_of(word, {"only", "onlythen", "available"})) return {true};
    if (word.starts_with("prefer")) {
      const std::vector<std::string> words = pieces(word, {" "});
      const std::optional<int> penalty = words.size() == 1 ? 1 : parse_whole_number(words.back());
      if (!penalty || words.size() > 2) row.refuse("Penalty", "such as 'prefer' or 'prefer 5'");
      return {true, penalty};
    }
    if (is_one_of(word, {"must", "always"}))
      row.refuse("Penalty", "'never' to rule this time out, or 'only' to rule out all others");
    const std::optional<Cost> penalty = penalty_in(row);
    if (penalty || is_one_of(word, {"never", "unavailable"})) return {false, penalty};
    const std::string_view column = word.empty() ? "Required" : "Penalty";
    const Doubt doubt{
        Topic::RequiredWish,
        row.cited(column) + " says that this wish must hold, but not which way. What does it ask?"};
    return {row.settle(column, doubt).is("only")};
  }

  static std::vector<int> listed(const Roll& roll, const Row& row, std::string_view column) {
    std::vector<int> found = roll.listed(row, column);
    if (found.empty() && row.has(column)) row.refuse(column, "one or more ids");
    return found;
  }

  template <typename Owner>
  static WishTarget target(std::string key, Owner& owner) {
    return {std::move(key),
            [&owner](const Span& span, std::optional<Cost> penalty, const std::string& room) {
              if (penalty) return owner.times.push_back({span, *penalty, room});
              owner.unavailable.push_back(span);
            }};
  }

  std::vector<WishTarget> targets_of(const Row& row) {
    const auto kinds = std::ranges::count_if(kWho, [&](auto column) { return row.has(column); });
    if (kinds > 1 || row.has("Tag") || row.has("Own lectures")) {
      if (std::vector<WishTarget> found = matching_lectures(row); !found.empty()) return found;
      const std::string cause = "no lecture matches all the cells of this row";
      if (row.has("Tag")) reading_.warn(row, "", cause + ", so it binds nothing");
      if (row.has("Tag") ||
          row.settle("", {Topic::UnmatchedWish, cause + ". Whom does it bind?"}).is("nothing"))
        return {};
    }
    std::vector<WishTarget> targets;
    const auto add = [&](const Roll& roll, std::string_view column, auto& owners) {
      for (const int at : listed(roll, row, column))
        targets.push_back(target(roll.kind() + "\n" + owners[at].id, owners[at]));
    };
    add(reading_.teachers, "Teacher", problem_.teachers);
    add(reading_.groups, "Group", problem_.groups);
    add(reading_.courses, "Course", problem_.courses);
    if (kinds == 0) add(reading_.rooms, "Room", problem_.rooms);
    if (kinds == 0 && !row.has("Room")) targets.push_back(target("", problem_.calendar));
    return targets;
  }

  std::vector<WishTarget> matching_lectures(const Row& row) {
    std::set<std::string> teachers;
    std::set<std::string> taken;
    for (const int at : listed(reading_.teachers, row, "Teacher"))
      teachers.insert(problem_.teachers[at].id);
    for (const int at : listed(reading_.groups, row, "Group")) {
      for (const GroupCourse& entry : problem_.groups[at].courses) taken.insert(entry.id);
    }
    const std::vector<std::string> tags = reading_.known_tags(row, "Tag");
    std::string cells;
    for (const std::string_view column : kWho) cells += case_folded(row.text(column)) + "\n";
    std::vector<WishTarget> targets;
    for (const int at :
         listed(reading_.courses, row.has("Course") ? row : row.with("Course", "*"), "Course")) {
      Course& course = problem_.courses[at];
      if (row.has("Group") && !taken.contains(course.id)) continue;
      const int count = std::max(1, static_cast<int>(course.lectures.size()));
      // A wish beside a row of courses is for that row's lectures, if it has any.
      const int line = reading_.line(row);
      const bool is_own =
          row.has("Own lectures") && std::ranges::count(course.lectures, line, &Lecture::line) > 0;
      std::vector<LectureReference> lectures;
      for (int index = 0; index < count; ++index) {
        const Lecture lecture = course.lectures.empty() ? Lecture() : course.lectures[index];
        const bool is_tagged = std::ranges::any_of(tags, [&](const std::string& tag) {
          return std::ranges::count(course.tags, tag) + std::ranges::count(lecture.tags, tag) > 0;
        });
        if ((tags.empty() || is_tagged) && (!is_own || lecture.line == line) &&
            (teachers.empty() || is_given(row, course, lecture, teachers)))
          lectures.push_back({course.id, index, reading_.line(row)});
      }
      if (std::ssize(lectures) == count) {
        targets.push_back(target(cells + course.id, course));
      } else if (!lectures.empty()) {
        targets.push_back(
            some_lectures(row, cells + course.id + (is_own ? std::to_string(line) : ""), lectures));
      }
    }
    return targets;
  }

  static bool is_given(const Row& row, const Course& course, const Lecture& lecture,
                       const std::set<std::string>& teachers) {
    const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
    const auto is_named = [&](const Reference& teacher) { return teachers.contains(teacher.id); };
    if (std::ranges::any_of(has_own ? lecture.teachers : course.teachers, is_named)) return true;
    if (std::ranges::none_of(has_own ? lecture.teacher_choices : course.teacher_choices, is_named))
      return false;
    row.fail("Teacher", io::quoted(course.id) +
                            " has a choice of teachers, so name only the "
                            "teacher, or only the lectures");
  }

  WishTarget some_lectures(const Row& row, std::string key,
                           const std::vector<LectureReference>& lectures) {
    if (row.has("Room"))
      row.refuse("Room", "blank where a wish binds only some lectures of a course");
    return {std::move(key),
            [this, lectures](const Span& span, std::optional<Cost> penalty, const std::string&) {
              problem_.distributions.push_back({.type = "MaxLoad(0)",
                                                .required = !penalty,
                                                .penalty = penalty.value_or(0),
                                                .line = span.line,
                                                .lectures = lectures,
                                                .slots = {span},
                                                .name = "wish"});
            }};
  }

  Reading& reading_;
  Problem& problem_;
  std::map<std::pair<std::string, std::optional<Cost>>, Wanted> wanted_;
};

}  // namespace

void read_wishes(Reading& reading, const std::vector<Row>& rows) {
  WishReader reader(reading);
  reading.for_each(plain_wishes(reading, rows), [&](const Row& row) { reader.read(row); });
  reader.bind_unwanted_times();
}

}  // namespace aula::io
