#include "search/weekly/advice/fewest_moves.hpp"

#include <algorithm>

#include "cp/counter.hpp"
#include "model/changes.hpp"
#include "model/weekly/diagnosis/requirements.hpp"
#include "model/weekly/evaluate.hpp"
#include "propagators/weighted_sum.hpp"
#include "search/cores/fewest_moves.hpp"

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
        builder_(encoding.builder()),
        instance_(encoding.instance()),
        old_(old),
        courses_(model::courses_by_id(instance_)) {
    for (int room = 0; room < instance_.room_count(); ++room)
      rooms_[instance_.rooms[room].id] = room;
    for (int at = 0; at < std::ssize(old.lectures); ++at)
      siblings_[old.lectures[at].course].push_back(at);
  }

  /// Posts the quotas and the newcomers, and returns the moves.
  cp::Lits run() {
    cp::Lits moves;
    for (int at = 0; at < std::ssize(old_.lectures); ++at)
      moves.push_back(~is_kept(at, Match::Exact));
    for (const model::Quota& quota : old_.quotas) {
      cp::Lits lost;
      for (const int at : quota.lectures) lost.push_back(~is_kept(at, Match::Chosen));
      post_at_most(builder_, lost, static_cast<int>(lost.size()) - quota.kept);
    }
    for (const Placement& place : old_.newcomers) post_newcomer(place);
    return moves;
  }

 private:
  using Lectures = std::vector<const encoding::LectureVars*>;
  /// A pin holds the solver to its old choices of weeks and teacher, but not the problem's author.
  enum class Match { Exact, Chosen };

  [[nodiscard]] static bool is_as_before(const model::Course& course, const Placement& place) {
    return model::is_same_weeks(course.term_weeks, place.weeks) &&
           course.chosen_teacher == place.teacher;
  }

  [[nodiscard]] bool matches(const model::Course& course, const Placement& place,
                             Match match) const {
    if (is_as_before(course, place)) return true;
    if (match == Match::Exact) return false;
    if (course.choice == model::kNone) return true;
    const std::vector<std::vector<int>>& alternatives =
        instance_.choices[course.choice].alternatives;
    return std::ranges::none_of(alternatives, [&](const std::vector<int>& courses) {
      return std::ranges::any_of(
          courses, [&](int other) { return is_as_before(instance_.courses[other], place); });
    });
  }

  /// The lectures of its course that might take the place.
  [[nodiscard]] Lectures candidates(const Placement& place, Match match) const {
    const auto own = courses_.find(place.course);
    if (own == courses_.end() || place.day < 0 || place.day >= instance_.days || place.start < 0 ||
        place.length < 1 || place.length > instance_.width - place.start)
      return {};
    Lectures found;
    for (const int index : own->second) {
      const model::Course& course = instance_.courses[index];
      if (course.host != model::kNone || !matches(course, place, match)) continue;
      for (const encoding::LectureVars& lecture : encoding_.lectures_in_focus(index)) {
        if (lecture.index == model::kNone || course.lectures[lecture.index].length == place.length)
          found.push_back(&lecture);
      }
    }
    return found;
  }

  cp::Lit is_kept(int at, Match match) {
    const Placement& place = old_.lectures[at];
    int peers = 0;  // Old lectures of the course that are as long.
    int earlier_peers = 0;
    int earlier_twins = 0;
    for (const int position : siblings_.at(place.course)) {
      Placement other = old_.lectures[position];
      if (other.length != place.length) continue;
      ++peers;
      if (position >= at) continue;
      ++earlier_peers;
      if (match == Match::Chosen)
        std::tie(other.weeks, other.teacher) = std::tie(place.weeks, place.teacher);
      if (model::is_same_place(other, place)) ++earlier_twins;
    }
    const Lectures heirs = candidates(place, match);
    // Where the candidates are all alike and enough, it loses nothing to name one.
    if (peers <= std::ssize(heirs) && heirs.front()->index != model::kNone && !old_.extension &&
        std::ranges::count(old_.newcomers, place.course, &Placement::course) == 0 &&
        model::has_alike_lectures(instance_, courses_.at(place.course)))
      return takes(*heirs[earlier_peers], place);
    if (match == Match::Chosen && earlier_twins > 0)
      return are_twins_kept(place, earlier_twins + 1);
    return take_it(heirs, place, earlier_twins + 1);
  }

  /// Lectures of other weeks or batches may share a time and a room, and then each needs an heir.
  cp::Lit are_twins_kept(const Placement& place, int count) {
    Lectures all;
    for (const int position : siblings_.at(place.course)) {
      if (old_.lectures[position].length != place.length) continue;
      for (const encoding::LectureVars* heir : candidates(old_.lectures[position], Match::Chosen)) {
        if (std::ranges::count(all, heir) == 0) all.push_back(heir);
      }
    }
    return builder_.all_of(
        {take_it(candidates(place, Match::Chosen), place, 1), take_it(all, place, count)});
  }

  /// Whether at least `count` of the lectures take the place.
  cp::Lit take_it(const Lectures& heirs, const Placement& place, int count) {
    cp::Lits ways;
    for (const encoding::LectureVars* heir : heirs) ways.push_back(takes(*heir, place));
    return count == 1 ? builder_.any_of(ways) : cp::Counter(builder_, ways, count).at_least(count);
  }

  [[nodiscard]] cp::Lit has_time(const encoding::LectureVars& lecture,
                                 const Placement& place) const {
    return lecture.time.takes(encoding_.interval_of(
        {lecture.course, lecture.index, place.day, place.start, place.length}));
  }

  [[nodiscard]] cp::Lit is_in(const encoding::LectureVars& lecture, const std::string& id) const {
    const auto room = rooms_.find(id);
    return room == rooms_.end() ? cp::kFalse : lecture.room.equals(room->second);
  }

  /// With its companions, it has the place's time and just its rooms, in any order.
  cp::Lit takes(const encoding::LectureVars& lecture, const Placement& place) {
    cp::Lits facts{has_time(lecture, place)};
    const std::vector<int>& companions = instance_.courses[lecture.course].companions;
    if (facts.front() == cp::kFalse || (companions.empty() && !place.more_rooms.empty()))
      return cp::kFalse;
    if (companions.empty()) return builder_.all_of({facts.front(), is_in(lecture, place.room)});
    Lectures party{&lecture};
    for (const int companion : companions) {
      for (const encoding::LectureVars& own : encoding_.lectures_in_focus(companion))
        party.push_back(&own);
    }
    std::vector<std::string> rooms = place.more_rooms;
    rooms.push_back(place.room);
    std::ranges::sort(rooms);
    if (std::ranges::adjacent_find(rooms) != rooms.end()) return cp::kFalse;
    std::vector<cp::Lits> guests(rooms.size());
    for (const encoding::LectureVars* member : party) {
      cp::Lits allowed{~member->time.present()};
      if (member != &lecture) allowed.push_back(is_in(*member, ""));
      for (std::size_t at = 0; at < rooms.size(); ++at) {
        allowed.push_back(builder_.all_of({member->time.present(), is_in(*member, rooms[at])}));
        guests[at].push_back(allowed.back());
      }
      facts.push_back(builder_.any_of(allowed));
    }
    for (const cp::Lits& own : guests) facts.push_back(builder_.any_of(own));
    return builder_.all_of(facts);
  }

  void post_newcomer(const Placement& place) {
    cp::Lits ways;
    for (const encoding::LectureVars* lecture : candidates(place, Match::Chosen)) {
      const int index = instance_.courses[lecture->course].source_lecture(lecture->index);
      if (index != place.index.value_or(model::kNone)) continue;
      ways.push_back(
          builder_.all_of({has_time(*lecture, place),
                           place.room.empty() ? cp::kTrue : is_in(*lecture, place.room)}));
    }
    builder_.add_clause(ways);
  }

  encoding::Encoding& encoding_;
  cp::Builder& builder_;
  const model::Instance& instance_;
  const OldPlaces& old_;
  std::map<std::string, std::vector<int>> courses_;
  std::map<std::string, std::vector<int>> siblings_;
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
  for (std::size_t at = 0; at < found.may_move.size(); ++at) {
    if (!found.may_move[at]) encoding.builder().require(~moves[at]);
  }
  post_at_most(encoding.builder(), moves, found.moves);
  return extra;
}

}  // namespace aula::search::advice
