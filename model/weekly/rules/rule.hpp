#pragma once

// The normal form. `resolve` lowers each distribution of a file to these, and the evaluator, local
// search, the encoding and `check` see nothing else.

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "aula/problem.hpp"
#include "model/none.hpp"
#include "model/weekly/week.hpp"

namespace aula::model {

/// Each has a table, with a row for each thing that it can say.
enum class Form : std::uint8_t {
  Measure,   ///< Limits some marked slots of a subject's days: measures/table.hpp.
  Relation,  ///< Holds for pairs of lectures: relations.cpp.
  Sum,       ///< Limits what single lectures or other rules add up to: sums.cpp.
  Set,       ///< Has to see all of a subject's lectures at once: sets.cpp.
};

/// A count, or a length in slots or by the clock.
struct Amount {
  int value = 0;
  bool in_minutes = false;

  friend auto operator<=>(const Amount&, const Amount&) = default;
};

/// A limit on a value that each day has, or the week.
struct Limit {
  int value = 0;
  bool is_minimum = false;
  Fold fold = Fold::EachDay;
  int days_allowed = 0;
  int period = 0;  ///< If the value is in minutes: how many of them are one unit of excess.

  /// What one day adds to the week's account: its excess, or under Fold::Week its value. A limit
  /// from below binds only a day that is judged and has a lecture.
  [[nodiscard]] int share(int day_value, bool binds) const {
    if (fold == Fold::Week) return day_value;
    return is_minimum && !binds ? 0 : excess(day_value);
  }
  template <typename Number>
  [[nodiscard]] Number excess(Number amount) const {
    const auto over = std::max<Number>(0, is_minimum ? value - amount : amount - value);
    return period == 0 ? over : (over + period - 1) / period;
  }

  friend auto operator<=>(const Limit&, const Limit&) = default;
};

/// All that a rule asks of its subject. Rules with equal demands on equal subjects are
/// interchangeable.
struct Demand {
  Form form = Form::Measure;
  bool reads_rooms = false;  ///< Whether it needs more of a lecture's room than its price.
  int row = 0;
  Limit limit{};
  Amount parameter{};  ///< The row's own number, such as the longest run allowed.
  // Each is a position in the instance's table of that name, or kNone.
  int window = kNone;  ///< kNone for the whole week.
  int reach = kNone;   ///< kNone if the parameter counts slots, whichever they are.
  int room_list = kNone;
  int sums = kNone;
  int options = kNone;  ///< Into `sums` too, for a rule that goes by the best of them.

  friend auto operator<=>(const Demand&, const Demand&) = default;
};

struct Rule : Demand {
  bool required = false;
  Cost penalty = 0;
  int subject = kNone;
  int distribution = kNone;  ///< The one that it was stated by; kNone for Aula's own.
};

/// A length by the clock, or one that skips some slots, covers more slots at some times than at
/// others. Entry d has the slots from which it covers more than d.
using Reach = std::vector<DayMask>;

/// Free slots that are no gap: on each day, the first so many in the window.
struct Break {
  Week window;
  std::vector<int> slots;

  friend auto operator<=>(const Break&, const Break&) = default;
};

/// What each lecture of one course adds to a sum.
struct Weight {
  enum class Of : std::uint8_t {
    Start,      ///< `amount`, if it starts in the window and is in the room.
    Elsewhere,  ///< `amount`, if not.
    EachSlot,   ///< `amount` for each slot of the window that it covers in the room.
    TimePrice,  ///< All that it pays under "time".
    RoomPrice,  ///< All that it pays under "room".
  };

  int course = 0;
  Of of = Of::Start;
  Cost amount = 1;
  int window = kNone;
  int room = kNone;  ///< kNone for any.
};

/// Adds up the weights of single lectures, the costs of soft rules, and the prices of blocks.
struct Sum {
  std::vector<Weight> weights{};  ///< By ascending course.
  std::vector<Rule> rules{};
  std::vector<int> blocks{};  ///< Courses.
};

/// A distribution as it was understood.
struct Statement {
  std::string type;  ///< Such as "MaxDays(3)".
  std::string name;  ///< Its author's, if any.
  Demand demand;
  std::vector<int> subjects{};  ///< Those that it names, or has by default.
  std::vector<int> parts{};     ///< What it judges of them: sections, batches, weeks and choices.
};

}  // namespace aula::model
