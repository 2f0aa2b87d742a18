#include "aula/error.hpp"
#include "aula/gecode.hpp"
#include "encoding/weekly/gecode/space_model.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"

namespace aula {

struct GecodeTimetable::Shared {
  Shared(Gecode::Space& home, const Problem& problem)
      : instance(model::resolve(problem)),
        blueprint(instance),
        space_model(home, blueprint,
                    {.symmetry = Symmetry::None, .room_variables = true, .exact_costs = true},
                    true) {}

  model::Instance instance;
  encoding::Blueprint blueprint;
  encoding::SpaceModel space_model;
  std::vector<Lecture> lectures;
  model::Schedule meetings;  // Their courses and indices in the instance.
  int time_decisions = 0;
};

namespace {

Gecode::IntVar post_cost(Gecode::Space& home, encoding::SpaceModel& model,
                         const std::string& file) {
  const cp::Objective& objective = model.objective();
  Cost most = objective.offset;
  for (const cp::Term& term : objective.terms) most += term.weight;
  if (most >= Gecode::Int::Limits::max) {
    throw Error(file, 0, "the costs could add up to more than a Gecode integer holds");
  }
  Gecode::IntArgs weights{static_cast<int>(objective.offset)};
  Gecode::BoolVarArgs paid{model.boolean(cp::kTrue)};
  for (const cp::Term& term : objective.terms) {
    weights << static_cast<int>(term.weight);
    paid << model.boolean(term.lit);
  }
  Gecode::IntVar cost(home, 0, static_cast<int>(most));
  Gecode::linear(home, weights, paid, Gecode::IRT_EQ, cost);
  return cost;
}

}  // namespace

GecodeTimetable::GecodeTimetable(Gecode::Space& home, const Problem& problem) {
  const auto shared = std::make_shared<Shared>(home, problem);
  shared_ = shared;
  encoding::SpaceModel& model = shared->space_model;
  Gecode::IntVarArgs days;
  Gecode::IntVarArgs starts;
  Gecode::IntVarArgs lengths;
  Gecode::IntVarArgs rooms;
  for (int course = 0; course < shared->instance.course_count(); ++course) {
    for (const encoding::LectureVars& lecture : model.encoding().lectures(course)) {
      const model::Course& own = shared->instance.courses[course];
      shared->lectures.push_back({own.id, std::nullopt});
      if (lecture.index != model::kNone)
        shared->lectures.back().index = own.source_lecture(lecture.index);
      shared->meetings.push_back({course, lecture.index});
      cp::Lits choices{~lecture.time.present()};
      model::Schedule meetings{{course, lecture.index, model::kNone, model::kNone, 0}};
      for (const cp::Interval option : lecture.time.options()) {
        choices.push_back(lecture.time.takes(option));
        meetings.push_back(model.encoding().meeting_at(lecture, option));
      }
      const Gecode::IntVar position = model.position_among(choices);
      const auto variable_of = [&](int model::Meeting::*field) {
        std::vector<int> values;
        for (const model::Meeting& meeting : meetings) values.push_back(meeting.*field);
        return model.value_at(position, values);
      };
      days << variable_of(&model::Meeting::day);
      starts << variable_of(&model::Meeting::start);
      lengths << variable_of(&model::Meeting::length);
      rooms << model.value_at(model.position_among(lecture.room.choices()), lecture.room.values());
    }
  }
  days_ = Gecode::IntVarArray(home, days);
  starts_ = Gecode::IntVarArray(home, starts);
  lengths_ = Gecode::IntVarArray(home, lengths);
  rooms_ = Gecode::IntVarArray(home, rooms);
  cost_ = post_cost(home, model, problem.file);
  const encoding::Decisions decisions = model.decisions(1);
  shared->time_decisions = decisions.times.size();
  decisions_ = Gecode::IntVarArray(home, decisions.times + decisions.rooms);
  literals_ = model.finish(home);
}

void GecodeTimetable::update(Gecode::Space& home, GecodeTimetable& other) {
  shared_ = other.shared_;
  days_.update(home, other.days_);
  starts_.update(home, other.starts_);
  lengths_.update(home, other.lengths_);
  rooms_.update(home, other.rooms_);
  cost_.update(home, other.cost_);
  decisions_.update(home, other.decisions_);
  literals_.update(home, other.literals_);
}

const std::vector<GecodeTimetable::Lecture>& GecodeTimetable::lectures() const {
  return shared_->lectures;
}

void GecodeTimetable::branch(Gecode::Space& home) const {
  encoding::Decisions decisions;
  for (int at = 0; at < decisions_.size(); ++at) {
    (at < shared_->time_decisions ? decisions.times : decisions.rooms) << decisions_[at];
  }
  decisions.branch(home, 1);
  Gecode::branch(home, literals_, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
}

Timetable GecodeTimetable::timetable() const {
  model::Schedule schedule;
  for (int at = 0; at < days_.size(); ++at) {
    if (lengths_[at].val() == 0) continue;
    schedule.push_back({shared_->meetings[at].course, shared_->meetings[at].index, days_[at].val(),
                        starts_[at].val(), lengths_[at].val(), rooms_[at].val()});
  }
  return model::to_timetable(shared_->instance, schedule);
}

}  // namespace aula
