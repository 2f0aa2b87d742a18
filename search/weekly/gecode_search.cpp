#include "search/weekly/gecode_search.hpp"

#include <algorithm>
#include <gecode/search.hh>
#include <utility>

#include "encoding/weekly/gecode/seating.hpp"
#include "encoding/weekly/gecode/space_model.hpp"
#include "propagators/weighted_sum.hpp"
#include "search/weekly/selection.hpp"

namespace aula::search::weekly {
namespace {

constexpr Work kWorkPerPropagation = 40;  // With its share of copying spaces.

/// What all the spaces of one phase share.
struct PhaseState {
  PhaseState(Job& owner, cp::Random& source, bool compact_rules)
      : job(owner),
        random(source),
        compact(compact_rules),
        selection(owner.blueprint, owner.parameters, source) {}

  Job& job;
  cp::Random& random;
  bool compact;
  Selection selection;
  std::shared_ptr<encoding::SpaceModel> model;
  std::optional<encoding::PostedPropagator> cost_limit;
  std::shared_ptr<propagators::WeightedSum> cost;

  model::Schedule best;
  Cost limit = kInfinite;  // Solutions must cost less, on this phase's terms.
  std::vector<model::Schedule> clashes;
  bool seating_gave_up = false;
  bool last_was_complete = true;
  double size = job.parameters.gecode_first_size;
};

class TimetableSpace final : public Gecode::Space {
 public:
  TimetableSpace(PhaseState& state, bool room_variables) : state_(state) {
    Job& job = state.job;
    state.model = std::make_shared<encoding::SpaceModel>(
        *this, job.blueprint, encoding::Settings{job.symmetry(), room_variables}, state.compact,
        job.config.extension, &job.budget.stop_flag());
    const auto seed = static_cast<unsigned>(state.random.next());
    state.model->decisions(seed).branch(*this, seed);
    Gecode::branch(*this, [](Gecode::Space& home) { dynamic_cast<TimetableSpace&>(home).seat(); });
    bools_ = state.model->finish(*this);
    // What the lectures' places leave open are costs that need not be paid.
    Gecode::branch(*this, bools_, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
    state.cost =
        std::make_shared<propagators::WeightedSum>(state.model->objective().terms, kInfinite);
    state.cost_limit.emplace(state.cost);
  }

  TimetableSpace(TimetableSpace& other)
      : Gecode::Space(other), state_(other.state_), schedule_(other.schedule_) {
    bools_.update(*this, other.bools_);
  }
  Gecode::Space* copy() override { return new TimetableSpace(*this); }

  [[nodiscard]] const model::Schedule& schedule() const { return schedule_; }
  [[nodiscard]] Cost sum(const cp::Objective& objective) const {
    return cp::Assignment(encoding::assigned_literals(bools_).data()).sum(objective);
  }

  /// No-goods from a neighbourhood hold only inside it, so only a complete search's are kept.
  bool master(const Gecode::MetaInfo& info) override {
    if (state_.last_was_complete) info.nogoods().post(*this);
    const encoding::Encoding& encoding = state_.model->encoding();
    for (const model::Schedule& clash : std::exchange(state_.clashes, {})) {
      cp::Lits clause;
      for (const model::Meeting& meeting : clash) {
        clause.push_back(~encoding.lecture_of(meeting).time.takes(encoding.interval_of(meeting)));
      }
      encoding::post_clause(*this, bools_, clause);
    }
    return true;
  }

  bool slave(const Gecode::MetaInfo& info) override {
    const Parameters& parameters = state_.job.parameters;
    if (!state_.last_was_complete && info.solution() == 0) {
      // Few failures mean that the neighbourhood was exhausted.
      const bool grows = std::cmp_less(info.fail(), parameters.gecode_failures / 2);
      state_.size = std::max(2.0, state_.size * (1 + (grows ? 1 : -1) * parameters.gecode_growth));
    }
    adopt_shared_best();
    if (state_.limit != kInfinite) {
      state_.cost->tighten(state_.limit - 1 - state_.model->objective().offset);
      state_.cost_limit->post(*this, bools_);
    }
    state_.size = std::min<double>(state_.size, static_cast<double>(state_.best.size()) + 2);
    // Gecode takes its first search for complete, whatever this returns. Later complete ones come
    // at random: at a fixed period, they could all fall on Luby's shortest restarts.
    state_.last_was_complete = info.restart() == 0 ||
                               state_.size >= static_cast<double>(state_.best.size()) ||
                               state_.random.below(parameters.gecode_complete_every) == 0;
    if (!state_.last_was_complete) keep_all_but_a_neighbourhood();
    return state_.last_was_complete;
  }

 private:
  void adopt_shared_best() {
    if (!state_.compact || state_.job.board.cost() >= state_.limit) return;
    const auto best = state_.job.board.best();
    state_.best = best->solution;
    state_.limit = best->cost;
  }

  /// Identical lectures are held to their slots, not their indices, so (23) blocks no move.
  void keep_all_but_a_neighbourhood() {
    encoding::Encoding& encoding = state_.model->encoding();
    state_.selection.look_at(state_.best);
    const auto selector =
        static_cast<Selection::Selector>(state_.random.below(int{Selection::SelectorCount}));
    const std::vector<bool> free = state_.selection.choose(selector, static_cast<int>(state_.size));
    for (std::size_t at = 0; at < free.size(); ++at) {
      if (free[at]) continue;
      cp::Lits holders;
      for (const encoding::LectureVars& lecture :
           encoding.lectures_in_focus(state_.best[at].course)) {
        holders.push_back(lecture.time.takes(encoding.interval_of(state_.best[at])));
      }
      encoding::post_clause(*this, bools_, holders);
    }
  }

  /// Runs when every lecture has its time.
  void seat() {
    Job& job = state_.job;
    const encoding::Encoding& encoding = state_.model->encoding();
    schedule_ = encoding.decode(cp::Assignment(encoding::assigned_literals(bools_).data()));
    if (encoding.settings().room_variables) return;
    encoding::Seating seating =
        encoding::seat(job.blueprint, schedule_, job.symmetry(), job.budget.stop_flag());
    if (seating.result == encoding::Seating::Result::Seated) return;
    if (seating.result == encoding::Seating::Result::GaveUp) state_.seating_gave_up = true;
    if (!seating.clash.empty()) state_.clashes.push_back(std::move(seating.clash));
    fail();
  }

  PhaseState& state_;
  Gecode::BoolVarArray bools_;
  model::Schedule schedule_;
};

/// Pauses the search when its slice of work is used up.
class Slice final : public Gecode::Search::Stop {
 public:
  explicit Slice(const Budget& budget) : budget_(budget) {}

  void begin(Work quota) { until_ = work_ + quota; }
  [[nodiscard]] std::int64_t failures() const { return failures_; }
  [[nodiscard]] Work work() const { return work_; }

  bool stop(const Gecode::Search::Statistics& spent, const Gecode::Search::Options&) override {
    work_ += 1000 + kWorkPerPropagation *
                        static_cast<Work>(spent.propagate - std::min(seen_, spent.propagate));
    seen_ = spent.propagate;
    failures_ += static_cast<std::int64_t>(spent.fail - std::min(seen_failures_, spent.fail));
    seen_failures_ = spent.fail;
    return work_ >= until_ || budget_.stopped();
  }

 private:
  const Budget& budget_;
  unsigned long seen_ = 0;
  unsigned long seen_failures_ = 0;
  std::int64_t failures_ = 0;
  Work work_ = 0;
  Work until_ = 0;
};

class GecodeSearch final : public Worker {
 public:
  GecodeSearch(Job& job, std::uint64_t seed)
      : job_(job),
        random_(seed),
        slice_(job.budget),
        room_variables_(job.blueprint.rooms_matter || job.config.extension) {}

  [[nodiscard]] std::string name() const override { return "gecode"; }
  [[nodiscard]] double share() const override { return job_.open() ? 1 : 0; }
  [[nodiscard]] double not_before() const override { return job_.improve_from(); }
  [[nodiscard]] std::int64_t conflicts() const override { return slice_.failures(); }

  Work step(Work quota) override {
    const Work before = slice_.work();
    if (job_.board.has_solution() &&
        job_.budget.spent() > job_.parameters.schedule_share * job_.budget.total()) {
      job_.scheduling = false;
    }
    if (!state_ || state_->compact == job_.scheduling) begin_phase();
    slice_.begin(quota);
    const std::unique_ptr<TimetableSpace> solution(search_ ? search_->next() : nullptr);
    if (state_->seating_gave_up) {
      room_variables_ = true;
      search_.reset();
      state_.reset();
    } else if (solution) {
      state_->best = solution->schedule();
      state_->limit = solution->sum(state_->model->objective());
      job_.submit(state_->best, std::nullopt, solution->sum(state_->model->extension_objective()));
    } else if (!search_ || !search_->stopped()) {
      job_.raise_bound(state_->limit);
      job_.scheduling = false;
    }
    return slice_.work() - before;
  }

 private:
  void begin_phase() {
    search_.reset();
    state_ = std::make_unique<PhaseState>(job_, random_, !job_.scheduling);
    const auto root = std::make_unique<TimetableSpace>(*state_, room_variables_);
    // Exhausted already; and Gecode 6.2 leaks when its restart engine is given a failed space.
    if (root->status() == Gecode::SS_FAILED) return;
    Gecode::Search::Options options;
    options.stop = &slice_;
    options.c_d = 16;
    options.nogoods_limit = 64;
    options.cutoff = Gecode::Search::Cutoff::luby(job_.parameters.gecode_failures);
    search_ = std::make_unique<Gecode::RBS<TimetableSpace, Gecode::DFS>>(root.get(), options);
  }

  Job& job_;
  cp::Random random_;
  Slice slice_;
  bool room_variables_;
  std::unique_ptr<PhaseState> state_;
  std::unique_ptr<Gecode::RBS<TimetableSpace, Gecode::DFS>> search_;
};

}  // namespace

std::unique_ptr<Worker> make_gecode_search(Job& job, std::uint64_t seed) {
  return std::make_unique<GecodeSearch>(job, seed);
}

}  // namespace aula::search::weekly
