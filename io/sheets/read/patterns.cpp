#include "io/sheets/read/patterns.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/read/course_cells.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kMostPatterns = 5'000;
/// "1h" is a period of 50 minutes, and "90 min" one of 75.
constexpr int kMostPauseInLength = 15;

/// "Mon, Wed, Fri" for "MWF", and "Tue, Thu" for "TTh" or "TR". Other text stays as it is.
std::string with_days_spelt_out(const std::string& typed) {
  constexpr std::array<std::pair<std::string_view, int>, 14> kLetters{{{"mo", 0},
                                                                       {"tu", 1},
                                                                       {"we", 2},
                                                                       {"th", 3},
                                                                       {"fr", 4},
                                                                       {"sa", 5},
                                                                       {"su", 6},
                                                                       {"m", 0},
                                                                       {"t", 1},
                                                                       {"w", 2},
                                                                       {"r", 3},
                                                                       {"f", 4},
                                                                       {"s", 5},
                                                                       {"u", 6}}};
  const std::string letters = replaced(replaced(lower_case(typed), " ", ""), "/", "");
  std::vector<std::string> days;
  for (std::string_view rest = letters; !rest.empty();) {
    const auto* const day =
        std::ranges::find_if(kLetters, [&](auto& one) { return rest.starts_with(one.first); });
    if (day == kLetters.end()) return typed;
    days.push_back(weekday_name(day->second));
    rest.remove_prefix(day->first.size());
  }
  return parse_weekday(typed) ? typed : model::joined(days);
}

/// Each stretch of these periods that is a lecture of the length, give or take a pause.
std::vector<Bell> lectures_within(const std::set<Bell>& periods, const std::string& length,
                                  int pause) {
  const std::optional<int> count = parse_whole_number(length);
  const int minutes = parse_minutes(length).value_or(0);
  std::vector<Bell> found;
  for (auto first = periods.begin(); first != periods.end(); ++first) {
    int taken = 1;
    for (auto last = first; last != periods.end(); ++last, ++taken) {
      if (last != first && last->first - std::prev(last)->second >= model::kLongPause) break;
      const int missing = minutes - (last->second - first->first);
      if (count ? taken == *count : missing >= 0 && missing <= pause)
        found.emplace_back(first->first, last->second);
    }
  }
  return found;
}

/// Whether the row's lengths can only be told by the days' own periods.
bool goes_by_day_bells(const Reading& reading, const Row& row) {
  const SheetWeek& week = *reading.week;
  if (week.day_bells().is_cut)
    return row.has("Lectures") || row.has("Hours") || row.has("Length") || row.has("Slots");
  const std::string lengths = lower_case(row.text("Lectures") + row.text("Length"));
  return !week.day_bells().periods.empty() && !week.has_like_periods() &&
         lengths.find_first_of("mh:") != std::string::npos;
}

class PatternReader {
 public:
  PatternReader(const Reading& reading, const Row& row)
      : problem_(reading.problem),
        reading_(reading),
        week_(*reading.week),
        row_(row),
        clock_(problem_) {}

  std::vector<Split> run() {
    for (const char* column : {"Slots", "Min daily", "Max daily"}) {
      if (row_.has(column)) row_.refuse(column, "blank for a course with meeting patterns");
    }
    if (row_.has("Patterns")) {
      for (const std::string& item : items()) add_item(item);
    } else {
      for (const std::vector<std::string>& way : ways(row_)) add_by_bells(way, "");
    }
    keep_fixed();
    return std::move(splits_);
  }

 private:
  /// "MWF, TTh" is two, but "Mon, Wed" one.
  [[nodiscard]] std::vector<std::string> items() const {
    std::vector<std::string> all;
    for (const std::string& item : pieces(row_.text("Patterns"), {";", "\n", " or ", "|"})) {
      const std::vector<std::string> parts = pieces(item, {",", "/"});
      const bool are_patterns = std::ranges::all_of(parts, [](const std::string& part) {
        return with_days_spelt_out(part).find(',') != std::string::npos;
      });
      if (are_patterns) all.insert(all.end(), parts.begin(), parts.end());
      if (!are_patterns) all.push_back(item);
    }
    return all;
  }

  [[nodiscard]] static std::vector<std::vector<std::string>> ways(const Row& row) {
    const std::optional<int> count =
        row.has("Lectures") ? parse_whole_number(row.text("Lectures")) : 1;
    if (row.has("Hours") || (row.has("Length") ? !count : !row.has("Lectures")))
      row.refuse(
          "Lectures",
          "such as '3x50 min or 2x75 min', without Hours, since the days have different bells");
    return typed_ways(row, "Lectures",
                      row.has("Length") ? std::to_string(*count) + "x" + row.text("Length")
                                        : row.text("Lectures"));
  }

  [[nodiscard]] std::string days_in(std::string_view column, const std::string& typed) const {
    const bool is_named = find_day(problem_.calendar.day_names, typed).has_value();
    const std::string spelt = is_named ? typed : with_days_spelt_out(typed);
    for (const std::string& item : day_items(spelt)) {
      if (item.find('-') == std::string::npos) std::ignore = week_.day(row_, column, item);
    }
    return week_.days(row_, column, spelt);
  }

  /// Such as "MWF", "Mon, Wed 09:00-10:15", or "Mon, Wed (2+1) at 09:00" with lectures of its own.
  void add_item(const std::string& item) {
    const std::vector<std::string> halves = pieces(item, {" at "});
    const std::vector<std::string> parts = pieces(halves.front(), {"(", ")"});
    if (halves.size() > 2 || parts.empty() || parts.size() > 2)
      row_.refuse("Patterns", "such as 'MWF or TTh', or 'Mon, Wed 09:00-10:15'");
    const DaysAndHours time = split_days_and_hours(parts.front());
    const std::string days =
        is_one_of(time.days, {"anydays"}) ? "" : days_in("Patterns", time.days);
    const auto slot_at = [&](const std::string& typed, bool must_begin) {
      return week_.slot(row_.with("Patterns", typed), "Patterns", must_begin);
    };
    const std::size_t known = splits_.size();
    if (!time.from.empty()) {
      const int start = slot_at(time.from, true);
      add({std::vector<int>(std::ranges::count(days, '1'), slot_at(time.to, false) - start), 0,
           days, start});
    } else if (parts.size() == 2) {
      add_ways(row_.with("Lectures", parts.back()).with("Hours", "").with("Length", ""), days);
    } else {
      add_ways(row_, days);
    }
    if (halves.size() == 2) {
      const int start = slot_at(halves.back(), true);
      const auto is_at_other_hour = [&](const Split& split) {
        return split.start.value_or(start) != start;
      };
      splits_.erase(std::remove_if(splits_.begin() + static_cast<std::ptrdiff_t>(known),
                                   splits_.end(), is_at_other_hour),
                    splits_.end());
      for (std::size_t at = known; at < splits_.size(); ++at) splits_[at].start = start;
    }
    if (splits_.size() > known) return;
    row_.fail("Patterns", io::quoted(item) +
                              " does not fit Lectures, which must give it one lecture for each of "
                              "its days, as in '3x1 or 2x90 min'");
  }

  /// Those of the row's ways that have a lecture for each of the days; all if there are no days.
  void add_ways(const Row& row, const std::string& days) {
    const auto fits = [&](const auto& way) {
      return days.empty() || std::ssize(way) == std::ranges::count(days, '1');
    };
    if (goes_by_day_bells(reading_, row)) {
      for (const std::vector<std::string>& way : ways(row)) {
        if (fits(way)) add_by_bells(way, days);
      }
      return;
    }
    for (const std::vector<int>& way : ways_in(reading_, row)) {
      if (fits(way)) add({way, 0, days});
    }
  }

  /// The way at each hour, on each choice of days that one row of the week has. Failing that, rows
  /// that have a period in common count as one.
  void add_by_bells(const std::vector<std::string>& way, const std::string& wanted) {
    if (way.empty() || std::ranges::count(way, way.front()) < std::ssize(way))
      row_.refuse("Lectures",
                  "lectures of one length, as in 3x50 min, since the days have different bells");
    const std::size_t known = splits_.size();
    for (const int pause : {0, kMostPauseInLength}) {
      std::map<Bell, std::string> days_with;
      for (const auto& [days, periods] : week_.day_bells().periods) {
        for (const Bell& lecture : lectures_within(periods, way.front(), pause)) {
          add_choices_of_days(lecture, days, way.size(), wanted);
          std::string& all = days_with.try_emplace(lecture, days).first->second;
          std::ranges::transform(all, days, all.begin(),
                                 [](char a, char b) { return std::max(a, b); });
        }
      }
      if (splits_.size() > known) return;
      for (const auto& [lecture, days] : days_with)
        add_choices_of_days(lecture, days, way.size(), wanted);
      if (splits_.size() > known) return;
    }
    row_.fail("Lectures",
              "the week has no hour for a lecture of " + io::quoted(way.front()) + " on " +
                  (wanted.empty() ? model::counted(std::ssize(way), "day") : clock_.days(wanted)));
  }

  void add_choices_of_days(const Bell& lecture, const std::string& days, std::size_t count,
                           const std::string& wanted) {
    Split split{.start = 0};
    while (clock_.minute(*split.start) < lecture.first) ++*split.start;
    int length = 1;
    while (clock_.end_minute(*split.start + length) < lecture.second) ++length;
    split.lengths.assign(count, length);
    std::vector<int> offered;
    for (int day = 0; day < problem_.days; ++day) {
      if (days[day] == '1' && (wanted.empty() || wanted[day] == '1')) offered.push_back(day);
    }
    if (offered.size() < count) return;
    std::string taken = std::string(count, '1') + std::string(offered.size() - count, '0');
    do {
      split.days.assign(problem_.days, '0');
      for (std::size_t at = 0; at < offered.size(); ++at) split.days[offered[at]] = taken[at];
      add(split);
    } while (std::prev_permutation(taken.begin(), taken.end()));
  }

  void add(Split split) {
    split.line = reading_.line(row_);
    splits_.push_back(std::move(split));
    if (splits_.size() > kMostPatterns)
      row_.fail("Lectures",
                "it has more than 5,000 meeting patterns; name the usual ones under Patterns");
  }

  void keep_fixed() {
    if (row_.has("Fixed day")) {
      const std::string days = days_in("Fixed day", row_.text("Fixed day"));
      if (std::erase_if(splits_, [&](const Split& split) { return split.days != days; });
          splits_.empty())
        row_.refuse("Fixed day", "all the days of one of the course's meeting patterns");
    }
    if (!row_.has("Fixed start")) return;
    const int start = week_.slot(row_, "Fixed start", true);
    if (std::erase_if(splits_,
                      [&](const Split& split) { return split.start.value_or(start) != start; });
        splits_.empty())
      row_.refuse("Fixed start", "the hour of one of the course's meeting patterns");
    for (Split& split : splits_) split.start = start;
  }

  const Problem& problem_;
  const Reading& reading_;
  const SheetWeek& week_;
  const Row& row_;
  model::Clock clock_;
  std::vector<Split> splits_;
};

}  // namespace

bool has_patterns(const Reading& reading, const Row& row) {
  return row.text("Lectures") != "0" && (row.has("Patterns") || goes_by_day_bells(reading, row));
}

Row add_patterns(const Reading& reading, const Row& row, Course& course) {
  if (!course.splits.empty() || !course.lectures.empty())
    row.fail("Course",
             "a course with meeting patterns has one row; give these lectures an id of their own");
  if (row.has("Fixed room"))
    row.refuse("Fixed room", "blank for a course with meeting patterns; name the room under Rooms");
  if (row.integer("Batches") > 1)
    row.refuse("Batches",
               "blank for a course with meeting patterns; give each batch an id of its own");
  course.splits = PatternReader(reading, row).run();
  return row.with("Fixed day", "").with("Fixed start", "");
}

}  // namespace aula::io
