#include "aula/move.hpp"

#include <algorithm>

#include "library/kind.hpp"
#include "library/user_words.hpp"
#include "model/changes.hpp"
#include "model/faults.hpp"
#include "model/weekly/codes.hpp"

namespace aula {
namespace library {
namespace {

/// New places for some lectures, by position.
using Edit = std::vector<std::pair<int, Placement>>;

/// Tries edits on a timetable. One that was not valid may keep the faults that it had.
class Editor {
 public:
  struct Trial {
    Edit edit;
    Cost change = 0;
    std::vector<Violation> clashes{};
  };

  Editor(const Problem& problem, const Timetable& timetable)
      : problem_(problem),
        timetable_(timetable),
        evaluate_(kind_of(problem).evaluator(problem)),
        before_(evaluate_(timetable)),
        originals_(model::under_first_codes(problem, timetable)) {}

  [[nodiscard]] Cost cost() const { return before_.cost; }

  [[nodiscard]] Timetable edited(const Edit& edit) const {
    Timetable timetable = timetable_;
    for (const auto& [at, place] : edit) timetable[at] = place;
    return timetable;
  }

  /// The first that breaks nothing; else the one that breaks least.
  [[nodiscard]] Trial best_of(const std::vector<Edit>& edits) const {
    std::optional<Trial> best;
    for (const Edit& asked : edits) {
      const Edit edit = under_all_codes(asked);
      Evaluation after = evaluate_(edited(edit));
      std::erase_if(after.violations, [&](const Violation& broken) { return is_old(broken); });
      if (!best || after.violations.size() < best->clashes.size())
        best = {edit, after.cost - before_.cost, std::move(after.violations)};
      if (best->clashes.empty()) break;
    }
    return best.value();
  }

  /// The ways to move a lecture as asked, the least surprising first.
  [[nodiscard]] std::vector<Edit> moves(int at, const When& when, const std::string& room) const {
    const Placement& now = timetable_[at];
    std::vector<Opening> times = openings(problem_, timetable_, at);
    if (times.empty())
      throw Error(describe(problem_, now) + " is no place; 'aula repair' mends it");
    std::erase_if(times, [&](const Opening& opening) { return !when.matches(opening.time); });
    if (times.empty()) {
      throw Error(
          kind_of(problem_).name_of(now) +
          " cannot begin then: it would not fit into the day, or that is not among its times");
    }
    std::stable_partition(times.begin(), times.end(),
                          [&](const Opening& one) { return one.time.weeks == now.weeks; });
    std::vector<Edit> edits;
    for (const Opening& opening : times) {
      Placement place = opening.time;
      place.students = now.students;
      place.room = room.empty() ? now.room : room;
      place.more_rooms = now.more_rooms;
      edits.push_back({{at, place}});
      auto offer = std::ranges::find(opening.offers, place.room, &Opening::Offer::room);
      if (offer == opening.offers.end() && room.empty()) offer = opening.offers.begin();
      if (offer == opening.offers.end()) continue;
      place.room = offer->room;
      place.more_rooms = offer->more_rooms;
      edits.push_back({{at, place}});
    }
    return edits;
  }

  /// They exchange their rooms too, or else keep them.
  [[nodiscard]] std::vector<Edit> exchanges(int first, int second) const {
    Placement a = at_time_of(first, timetable_[second]);
    Placement b = at_time_of(second, timetable_[first]);
    // Neighbours of different lengths still fill the same run of slots.
    if (a.days.empty() && a.day == b.day && a.start == b.start + a.length) {
      a.start = b.start + b.length;
    } else if (a.days.empty() && a.day == b.day && b.start == a.start + b.length) {
      b.start = a.start + a.length;
    }
    const Edit in_own_rooms{{first, a}, {second, b}};
    std::swap(a.room, b.room);
    std::swap(a.more_rooms, b.more_rooms);
    if (a.room == b.room && a.more_rooms == b.more_rooms) return {in_own_rooms};
    return {{{first, a}, {second, b}}, in_own_rooms};
  }

 private:
  /// A class moves with all its codes.
  [[nodiscard]] Edit under_all_codes(const Edit& asked) const {
    Edit edit = asked;
    for (const auto& [at, place] : asked) {
      for (int other = 0; originals_[at] != model::kNone && other < std::ssize(timetable_);
           ++other) {
        if (other != at && originals_[other] == originals_[at])
          edit.emplace_back(other, place).second.course = timetable_[other].course;
      }
    }
    return edit;
  }

  [[nodiscard]] bool is_old(const Violation& broken) const {
    return std::ranges::any_of(before_.violations, [&](const Violation& old) {
      return old.message == broken.message && old.lectures == broken.lectures;
    });
  }

  [[nodiscard]] Placement at_time_of(int at, const Placement& other) const {
    Placement place = timetable_[at];
    place.day = other.day;
    place.start = other.start;
    if (other.days.empty()) return place;
    // A class takes its weeks and its length from its list of times.
    place.days = other.days;
    for (const Opening& opening : openings(problem_, timetable_, at)) {
      if (!When{other.days, other.start}.matches(opening.time)) continue;
      place.length = opening.time.length;
      place.weeks = opening.time.weeks;
      if (place.weeks == timetable_[at].weeks) break;
    }
    return place;
  }

  const Problem& problem_;
  const Timetable& timetable_;
  Evaluator evaluate_;
  Evaluation before_;
  std::vector<int> originals_;
};

int one_lecture(const Problem& problem, const Timetable& timetable, const std::string& name) {
  const std::vector<int> found = find_lectures(problem, timetable, name);
  if (found.size() == 1) return found.front();
  std::string text = io::quoted(name) + " is " + std::to_string(found.size()) +
                     " lectures; say which, as COURSE@DAY or as one of";
  for (const int at : found) {
    const Placement& lecture = timetable[at];
    const auto earlier = std::ranges::count(timetable.begin(), timetable.begin() + at,
                                            lecture.course, &Placement::course);
    text += "\n  " + lecture.course + ":" +
            std::to_string(lecture.index.value_or(static_cast<int>(earlier))) + "  " +
            describe_place(problem, lecture);
  }
  throw Error(text);
}

std::vector<Edit> edits_for(const Editor& editor, const Problem& problem,
                            const Timetable& timetable, const MoveRequest& request) {
  const int at = one_lecture(problem, timetable, request.lecture);
  if (request.swap.empty() == (request.day + request.time + request.room).empty())
    throw Error("give a day, time or room to move it to, or else a lecture to swap it with");
  if (!request.swap.empty()) {
    const int other = one_lecture(problem, timetable, request.swap);
    if (other == at) throw Error("a lecture cannot be swapped with itself");
    return editor.exchanges(at, other);
  }
  const Placement& now = timetable[at];
  const std::string room = room_named(problem, request.room);
  if (!room.empty() && !problem.rooms.empty() &&
      std::ranges::count(problem.rooms, room, &Room::id) == 0) {
    throw Error("unknown room " + io::quoted(room) +
                model::suggestion(room, model::ids_of(problem.rooms)));
  }
  const std::string days = request.day.empty() ? "day " + std::to_string(now.day) : request.day;
  return editor.moves(
      at,
      {request.day.empty() && !now.days.empty() ? now.days : days_named(problem, days),
       request.time.empty() ? now.start : slot_named(problem, request.time)},
      room);
}

void make_room(const Problem& problem, const Edit& edit, const MoveRequest& request,
               const Options& options, MoveResult& moved) {
  RepairTask task{{}, request.pins};
  for (int at = 0; at < std::ssize(moved.timetable); ++at) {
    if (std::ranges::count(edit, at, &Edit::value_type::first) == 0)
      task.old.push_back(moved.timetable[at]);
  }
  for (const auto& [at, place] : edit) {
    task.newcomers.push_back(place);
    if (request.room.empty()) task.newcomers.back().room.clear();
  }
  const Kind& kind = kind_of(problem);
  const Repaired repaired = kind.repair(problem, task, options);
  moved.status = repaired.result.cost ? Status::Feasible : repaired.result.status;
  if (!repaired.result.cost) return;
  const Evaluation verdict = kind.evaluate(problem, repaired.result.timetable);
  if (!verdict.valid) throw CheckFailure("a timetable failed its final check");
  moved.timetable = repaired.result.timetable;
  moved.change = verdict.cost - moved.cost;
  const Changes others = model::changes(task.old, moved.timetable);
  moved.is_fewest = std::ssize(others.moved) + std::ssize(others.removed) == repaired.least_lost;
}

}  // namespace
}  // namespace library

MoveResult move_lecture(const Problem& problem, const Timetable& timetable,
                        const MoveRequest& request, const Options& options) {
  library::check_repair_options(options);
  if (!request.pins.empty() && !request.make_room) throw Error("pins apply only when making room");
  const library::Editor editor(problem, timetable);
  const library::Editor::Trial trial =
      editor.best_of(library::edits_for(editor, problem, timetable, request));
  MoveResult moved{.timetable = timetable, .cost = editor.cost(), .clashes = trial.clashes};
  if (trial.clashes.empty()) {
    moved.status = Status::Feasible;
    moved.timetable = editor.edited(trial.edit);
    moved.change = trial.change;
  } else if (request.make_room) {
    library::make_room(problem, trial.edit, request, options, moved);
  }
  moved.cost += moved.change;
  moved.changes = model::changes(timetable, moved.timetable);
  return moved;
}

std::vector<Swap> swaps(const Problem& problem, const Timetable& timetable, int lecture) {
  const std::vector<Opening> times = openings(problem, timetable, lecture);
  const library::Editor editor(problem, timetable);
  const Placement& own = timetable[lecture];
  std::vector<Swap> found;
  for (int at = 0; at < std::ssize(timetable); ++at) {
    const Placement& other = timetable[at];
    const auto is_at = [](const Placement& a, const Placement& b) {
      return a.day == b.day && a.start == b.start && a.days == b.days;
    };
    // Trying a swap takes a whole evaluation, so those that a third course forbids are left out.
    const auto may_take = [&](const Opening& opening) {
      return is_at(opening.time, other) &&
             std::ranges::all_of(opening.rivals, [&](auto& id) { return id == other.course; });
    };
    const bool may_slide = own.days.empty() && own.day == other.day;
    if (is_at(own, other) || (own.course == other.course && own.length == other.length) ||
        !(may_slide || std::ranges::any_of(times, may_take)))
      continue;
    const library::Editor::Trial trial = editor.best_of(editor.exchanges(lecture, at));
    if (trial.clashes.empty())
      found.push_back({at, trial.edit[0].second, trial.edit[1].second, trial.change});
  }
  std::ranges::stable_sort(found, {}, &Swap::change);
  return found;
}

}  // namespace aula
