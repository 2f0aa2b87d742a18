#include "search/weekly/advice/fewest_moves.hpp"

#include <algorithm>

#include "model/changes.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/requirements.hpp"
#include "propagators/weighted_sum.hpp"
#include "search/fewest_moves.hpp"

namespace aula::search::advice {
namespace {

void post_at_most(cp::Builder& builder, const cp::Lits& lits, int most) {
  std::vector<cp::Term> terms;
  for (const cp::Lit lit : lits) {
    if (lit == cp::kTrue) {
      --most;
    } else if (lit != cp::kFalse) {
      terms.push_back({lit, 1});
    }
  }
  if (most < 0) return builder.require(cp::kFalse);
  if (most >= std::ssize(terms)) return;
  builder.add_propagator(std::make_shared<propagators::WeightedSum>(std::move(terms), most));
}

class MovePoster {
 public:
  MovePoster(encoding::Encoding& encoding, const OldPlaces& old)
      : encoding_(encoding),
        instance_(encoding.instance()),
        old_(old),
        courses_(model::courses_by_id(instance_)) {
    for (int room = 0; room < instance_.room_count(); ++room)
      rooms_[instance_.rooms[room].id] = room;
  }

  /// Posts the quotas and the newcomers, and returns the moves.
  cp::Lits run() {
    cp::Lits moves;
    std::map<std::string, Timetable> earlier;
    const std::map<std::string, Timetable> all = model::placements_by_course(old_.lectures);
    for (const Placement& place : old_.lectures) {
      Timetable& before = earlier[place.course];
      const auto is_twin = [&](const Placement& other) {
        return model::is_same_place(other, place);
      };
      moves.push_back(std::ranges::any_of(before, is_twin)
                          ? cp::kTrue
                          : ~is_taken(place, heirs_of(place, before, all.at(place.course))));
      before.push_back(place);
    }
    for (const model::Quota& quota : old_.quotas) {
      cp::Lits own;
      for (const int at : quota.lectures) own.push_back(moves[at]);
      post_at_most(encoding_.builder(), own, static_cast<int>(own.size()) - quota.kept);
    }
    for (const Placement& place : old_.newcomers) post_newcomer(place);
    return moves;
  }

 private:
  using Lectures = std::vector<const encoding::LectureVars*>;

  /// The lectures of its course that are long enough to take the place, and no longer.
  [[nodiscard]] Lectures candidates(const Placement& place) const {
    const auto own = courses_.find(place.course);
    if (own == courses_.end() || place.day < 0 || place.day >= instance_.days || place.start < 0 ||
        place.length < 1 || place.length > instance_.width - place.start)
      return {};
    Lectures found;
    for (const int index : own->second) {
      const model::Course& course = instance_.courses[index];
      for (const encoding::LectureVars& lecture : encoding_.lectures_in_focus(index)) {
        if (lecture.index == model::kNone || course.lectures[lecture.index].length == place.length)
          found.push_back(&lecture);
      }
    }
    return found;
  }

  /// Where the candidates are all alike and enough, it loses nothing to name one.
  [[nodiscard]] Lectures heirs_of(const Placement& place, const Timetable& before,
                                  const Timetable& all) const {
    Lectures heirs = candidates(place);
    if (heirs.empty() || heirs.front()->index == model::kNone || old_.extension ||
        std::ranges::count(old_.newcomers, place.course, &Placement::course) > 0 ||
        std::ranges::count(all, place.length, &Placement::length) > std::ssize(heirs) ||
        !model::has_alike_lectures(instance_, courses_.at(place.course)))
      return heirs;
    return {heirs[std::ranges::count(before, place.length, &Placement::length)]};
  }

  [[nodiscard]] cp::Lit has_time(const encoding::LectureVars& lecture,
                                 const Placement& place) const {
    return lecture.time.takes(encoding_.interval_of(
        {lecture.course, lecture.index, place.day, place.start, place.length}));
  }

  cp::Lit is_taken(const Placement& place, const Lectures& heirs, bool in_any_room = false) {
    const auto room = rooms_.find(place.room);
    if (room == rooms_.end()) return cp::kFalse;
    cp::Lits ways;
    for (const encoding::LectureVars* heir : heirs) {
      ways.push_back(encoding_.builder().all_of(
          {has_time(*heir, place), in_any_room ? cp::kTrue : heir->room.equals(room->second)}));
    }
    return encoding_.builder().any_of(ways);
  }

  void post_newcomer(const Placement& place) {
    Lectures named = candidates(place);
    std::erase_if(named, [&](const encoding::LectureVars* lecture) {
      const Timetable own = model::to_timetable(instance_, {{lecture->course, lecture->index}});
      return own.front().index != place.index;
    });
    encoding_.builder().require(is_taken(place, named, place.room.empty()));
  }

  encoding::Encoding& encoding_;
  const model::Instance& instance_;
  const OldPlaces& old_;
  std::map<std::string, std::vector<int>> courses_;
  std::map<std::string, int> rooms_{{"", model::kNone}};
};

}  // namespace

FewestMoves fewest_moves(const Problem& problem, const OldPlaces& old, const Deadline& deadline) {
  HardModel hard(model::without_costs(problem), true, false);
  const cp::Objective extra = old.extension ? old.extension(hard.encoding()) : cp::Objective();
  const cp::Lits moves = MovePoster(hard.encoding(), old).run();
  FewestMoves found;
  const auto keep_if_better = [&] {
    const auto& solution = hard.engine().solution();
    const auto count = static_cast<int>(
        std::ranges::count_if(moves, [&](cp::Lit move) { return solution.is_true(move); }));
    if (!found.timetable || count < found.moves) {
      found.timetable = model::to_timetable(hard.instance(), hard.schedule());
      found.moves = count;
      found.extension_cost = solution.sum(extra);
    }
    return true;
  };
  MoveBound proof = minimise_moves(hard.engine(), moves, keep_if_better, deadline);
  found.is_infeasible = proof.is_infeasible;
  found.bound = proof.bound;
  found.may_move = std::move(proof.may_move);
  return found;
}

cp::Objective post_limit(encoding::Encoding& encoding, const OldPlaces& old,
                         const FewestMoves& found) {
  cp::Objective extra = old.extension ? old.extension(encoding) : cp::Objective();
  const cp::Lits moves = MovePoster(encoding, old).run();
  for (std::size_t at = 0; at < moves.size(); ++at) {
    if (!found.may_move[at]) encoding.builder().require(~moves[at]);
  }
  post_at_most(encoding.builder(), moves, found.moves);
  return extra;
}

}  // namespace aula::search::advice
