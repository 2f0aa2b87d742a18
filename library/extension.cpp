#include "library/extension.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "aula/error.hpp"
#include "cp/counter.hpp"
#include "model/weekly/check/check.hpp"
#include "propagators/reified_sum.hpp"

namespace aula::library {
namespace {

Literal wrap(cp::Lit lit) {
  return detail::LiteralAccess::wrap(lit);
}

/// A lecture of the problem. Each of its choices of teacher and weeks has variables of its own.
class LectureView final : public LectureVariable {
 public:
  LectureView(encoding::Encoding& encoding, std::vector<encoding::LectureVars*> alternatives)
      : encoding_(encoding),
        instance_(encoding.instance()),
        alternatives_(std::move(alternatives)) {}

  [[nodiscard]] const std::string& course() const override {
    return instance_.courses[alternatives_.front()->course].id;
  }
  [[nodiscard]] std::optional<int> index() const override {
    const encoding::LectureVars& first = *alternatives_.front();
    if (first.index == model::kNone) return std::nullopt;
    return instance_.courses[first.course].source_lecture(first.index);
  }

  Literal present() override {
    return of_any([](encoding::LectureVars& own) { return own.time.present(); });
  }
  Literal on_day(int day) override {
    return of_any([&](encoding::LectureVars& own) {
      return encoding_.on_day(own)[week_slot(day, 0) / instance_.width];
    });
  }
  Literal starts_at(int day, int slot) override {
    return takes_any([start = week_slot(day, slot)](cp::Interval at) { return at.start == start; });
  }
  Literal starts_by(int day, int slot) override {
    return of_any(
        [&](encoding::LectureVars& own) { return own.time.starts_by(week_slot(day, slot)); });
  }
  Literal covers(int day, int slot) override {
    return of_any(
        [&](encoding::LectureVars& own) { return encoding_.covers(own)[week_slot(day, slot)]; });
  }
  Literal has_length(int length) override {
    return takes_any([length](cp::Interval at) { return at.length == length; });
  }
  Literal in_room(const std::string& room) override {
    const auto found = std::ranges::find(instance_.rooms, room, &model::Room::id);
    if (found == instance_.rooms.end())
      throw Error("the extension names unknown room '" + room + "'");
    const auto position = static_cast<int>(found - instance_.rooms.begin());
    return of_any([&](encoding::LectureVars& own) {
      cp::Lits ways{own.room.equals(position)};
      for (const int companion : instance_.courses[own.course].companions)
        ways.push_back(encoding_.lectures(companion).front().room.equals(position));
      return encoding_.builder().any_of(ways);
    });
  }

 private:
  template <typename Question>
  Literal of_any(Question ask) {
    cp::Lits ways;
    for (encoding::LectureVars* own : alternatives_) ways.push_back(ask(*own));
    return wrap(encoding_.builder().any_of(ways));
  }

  [[nodiscard]] int week_slot(int day, int slot) const {
    if (day < 0 || day >= instance_.days || slot < 0 || slot >= instance_.width) {
      throw Error("the extension names day " + std::to_string(day) + ", slot " +
                  std::to_string(slot) + ", which is outside the week");
    }
    return day * instance_.width + slot;
  }

  template <typename Predicate>
  Literal takes_any(Predicate wanted) {
    return of_any([&](encoding::LectureVars& own) {
      return encoding_.shared_any_of(own.time.options_where(wanted));
    });
  }

  encoding::Encoding& encoding_;
  const model::Instance& instance_;
  std::vector<encoding::LectureVars*> alternatives_;
};

class EncodingView final : public Model {
 public:
  explicit EncodingView(encoding::Encoding& encoding) : builder_(encoding.builder()) {
    // By the problem's course, and by index or else by day.
    std::map<std::pair<int, int>, std::vector<encoding::LectureVars*>> alternatives;
    for (int index = 0; index < encoding.instance().course_count(); ++index) {
      const model::Course& course = encoding.instance().courses[index];
      by_course_.try_emplace(course.id);
      if (course.host != model::kNone) continue;
      int position = 0;
      for (encoding::LectureVars& lecture : encoding.lectures(index)) {
        const int source = course.source == model::kNone ? index : course.source;
        const int number =
            lecture.index == model::kNone ? position++ : course.source_lecture(lecture.index);
        alternatives[{source, number}].push_back(&lecture);
      }
    }
    for (auto& [lecture, own] : alternatives) {
      all_.push_back(&views_.emplace_back(encoding, std::move(own)));
      by_course_[all_.back()->course()].push_back(all_.back());
    }
  }

  std::vector<LectureVariable*> lectures() override { return all_; }
  std::vector<LectureVariable*> lectures(const std::string& course) override {
    const auto found = by_course_.find(course);
    if (found == by_course_.end())
      throw Error("the extension names unknown course '" + course + "'");
    return found->second;
  }

  Literal new_literal() override { return wrap(builder_.new_bool()); }
  Literal any_of(const std::vector<Literal>& literals) override {
    return wrap(builder_.any_of(unwrap(literals)));
  }
  Literal all_of(const std::vector<Literal>& literals) override {
    return wrap(builder_.all_of(unwrap(literals)));
  }
  Literal at_least(const std::vector<Literal>& literals, int count) override {
    count = std::max(0, count);
    return wrap(cp::Counter(builder_, unwrap(literals), count).at_least(count));
  }

  void require(Literal literal) override {
    builder_.require(detail::LiteralAccess::unwrap(literal));
  }
  void add_cost(Literal literal, Cost penalty) override {
    if (penalty < 0 || penalty > model::kMaxPenalty || (total_ += penalty) > model::kMaxTotalCost) {
      throw Error("the extension's penalty " + std::to_string(penalty) + " is out of range");
    }
    objective_.add(detail::LiteralAccess::unwrap(literal), penalty);
  }
  void add_propagator(std::shared_ptr<const Propagator> propagator) override {
    builder_.add_propagator(adapt(std::move(propagator)));
  }

  Literal sum_at_least(const std::vector<WeightedLiteral>& terms, Cost bound) override {
    std::vector<cp::Term> own;
    for (const auto& [literal, weight] : terms) {
      if (weight < -model::kMaxPenalty || weight > model::kMaxPenalty)
        throw Error("the extension's weight " + std::to_string(weight) + " is out of range");
      own.push_back({detail::LiteralAccess::unwrap(literal), weight});
    }
    return wrap(propagators::sum_at_least(
        builder_, own, std::clamp(bound, -model::kMaxTotalCost, model::kMaxTotalCost)));
  }

  cp::Objective take_objective() { return std::move(objective_); }

 private:
  cp::Builder& builder_;
  std::deque<LectureView> views_;
  std::vector<LectureVariable*> all_;
  std::map<std::string, std::vector<LectureVariable*>> by_course_;
  cp::Objective objective_;
  Cost total_ = 0;
};

}  // namespace

cp::Lits unwrap(const std::vector<Literal>& literals) {
  cp::Lits lits;
  for (const Literal literal : literals) lits.push_back(detail::LiteralAccess::unwrap(literal));
  return lits;
}

cp::Objective post_extension(encoding::Encoding& encoding,
                             const std::function<void(Model&)>& extension) {
  EncodingView model(encoding);
  extension(model);
  return model.take_objective();
}

}  // namespace aula::library
