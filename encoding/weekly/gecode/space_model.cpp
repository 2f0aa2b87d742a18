#include "encoding/weekly/gecode/space_model.hpp"

#include <algorithm>

namespace aula::encoding {

SpaceModel::SpaceModel(Gecode::Space& home, const Blueprint& blueprint, Settings settings,
                       bool compactness, const std::function<cp::Objective(Encoding&)>& extension,
                       const std::atomic<bool>* stop)
    : home_(home),
      bools_{Gecode::BoolVar(home, 1, 1)},
      lookup_([this](std::uint32_t var) { return bools_[var]; }),
      focus_(blueprint) {
  if (stop != nullptr) stop_when(*stop);
  encoding_.emplace(static_cast<cp::Builder&>(*this), blueprint, focus_, settings);
  if (compactness) encoding_->post_compactness();
  if (extension) extension_objective_ = extension(*encoding_);
  objective_ = encoding_->take_objective();
  objective_.offset += extension_objective_.offset;
  for (const cp::Term& term : extension_objective_.terms) objective_.terms.push_back(term);
}

Lit SpaceModel::make_bool() {
  bools_.emplace_back(home_, 0, 1);
  return Lit::positive(static_cast<std::uint32_t>(bools_.size()) - 1);
}

void SpaceModel::add_clause(std::span<const Lit> clause) {
  post_clause(home_, lookup_, clause);
}

void SpaceModel::add_propagator(std::shared_ptr<const cp::Propagator> propagator) {
  propagators_.emplace_back(std::move(propagator)).post(home_, lookup_);
}

Gecode::BoolVar SpaceModel::boolean(Lit lit) {
  if (!lit.is_negated()) return bools_[lit.var()];
  Gecode::BoolVar negation(home_, 0, 1);
  Gecode::rel(home_, negation, Gecode::IRT_NQ, bools_[lit.var()]);
  return negation;
}

Gecode::IntVar SpaceModel::position_among(const Lits& choices) {
  if (choices.empty()) return {home_, 0, 0};  // The model has failed already.
  Gecode::BoolVarArgs chosen;
  for (const Lit choice : choices) chosen << boolean(choice);
  Gecode::IntVar position(home_, 0, chosen.size() - 1);
  Gecode::channel(home_, chosen, position);
  return position;
}

Gecode::IntVar SpaceModel::value_at(const Gecode::IntVar& position,
                                    const std::vector<int>& values) {
  if (values.empty()) return position;
  Gecode::IntVar value(home_, Gecode::IntSet(Gecode::IntArgs(values)));
  Gecode::element(home_, Gecode::IntArgs(values), position, value);
  return value;
}

Gecode::IntVar SpaceModel::rank_of(std::vector<cp::Term> choices, cp::Random& random) {
  std::erase_if(choices, [](const cp::Term& choice) { return choice.lit == cp::kFalse; });
  random.shuffle(choices);
  std::ranges::stable_sort(choices, {}, &cp::Term::weight);
  Lits lits;
  for (const cp::Term& choice : choices) lits.push_back(choice.lit);
  return position_among(lits);
}

Decisions SpaceModel::decisions(unsigned seed) {
  const model::Instance& instance = encoding_->instance();
  cp::Random random(seed);
  Decisions decisions;
  for (const int course : focus_.courses) {
    for (const LectureVars& lecture : encoding_->lectures(course)) {
      std::vector<cp::Term> choices;
      Cost dearest = 0;
      for (int option = 0; option < lecture.time.option_count(); ++option) {
        const model::Meeting meeting =
            encoding_->meeting_at(lecture, lecture.time.options()[option]);
        choices.push_back({lecture.time.takes(option), model::time_price(instance, meeting)});
        dearest = std::max(dearest, choices.back().weight);
      }
      // Absence comes last: tried first, it would leave a course only its last days.
      choices.push_back({~lecture.time.present(), dearest + 1});
      decisions.times << rank_of(std::move(choices), random);
      if (lecture.room.values().size() < 2) continue;
      choices = {};
      for (const int room : lecture.room.values()) {
        const model::Meeting meeting =
            encoding_->meeting_at(lecture, lecture.time.options()[0], room);
        choices.push_back({lecture.room.equals(room), model::room_price(instance, meeting)});
      }
      decisions.rooms << rank_of(std::move(choices), random);
    }
  }
  return decisions;
}

void Decisions::branch(Gecode::Space& home, unsigned seed) const {
  cp::Random random(seed);
  for (Gecode::IntVarArgs ranks : {times, rooms}) {
    if (ranks.size() == 0) continue;
    // Ties go to the first. Gecode 6.2's own random tie-breaking leaks its generator.
    for (int left = ranks.size(); left > 1; --left) {
      std::swap(ranks[left - 1], ranks[random.below(left)]);
    }
    Gecode::branch(home, ranks, Gecode::INT_VAR_CHB_SIZE_MAX(), Gecode::INT_VAL_MIN());
  }
}

Gecode::BoolVarArray SpaceModel::finish(Gecode::Space& home) {
  return {home, Gecode::BoolVarArgs(std::exchange(bools_, {}))};
}

}  // namespace aula::encoding
