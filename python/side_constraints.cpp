#include "python/side_constraints.hpp"

#include <algorithm>
#include <map>
#include <memory>

#include "aula/extension.hpp"

namespace aula::python {
namespace {

Literal ask(const Step& step, LectureVariable& lecture) {
  if (step.test == "on_day") return lecture.on_day(step.day);
  if (step.test == "starts_at") return lecture.starts_at(step.day, step.number);
  if (step.test == "starts_by") return lecture.starts_by(step.day, step.number);
  if (step.test == "covers") return lecture.covers(step.day, step.number);
  if (step.test == "has_length") return lecture.has_length(step.number);
  if (step.test == "in_room") return lecture.in_room(step.room);
  return lecture.present();
}

bool ask(const Step& step, const Placement& lecture) {
  const bool is_on_day = lecture.day == step.day;
  if (step.test == "on_day") return is_on_day;
  if (step.test == "starts_at") return is_on_day && lecture.start == step.number;
  if (step.test == "starts_by")
    return lecture.day < step.day || (is_on_day && lecture.start <= step.number);
  if (step.test == "covers")
    return is_on_day && lecture.start <= step.number &&
           step.number < lecture.start + lecture.length;
  if (step.test == "has_length") return lecture.length == step.number;
  if (step.test == "in_room")
    return lecture.room == step.room || std::ranges::count(lecture.more_rooms, step.room) > 0;
  return true;
}

Literal literal_of(const Step& step, const std::vector<Literal>& earlier, Model& model) {
  if (step.test == "sum") {
    std::vector<WeightedLiteral> terms;
    for (std::size_t at = 0; at < step.inputs.size(); ++at)
      terms.push_back({earlier.at(step.inputs[at]), step.weights.at(at)});
    return model.sum_at_least(terms, step.bound);
  }
  std::vector<Literal> ways;
  for (LectureVariable* lecture : model.lectures(step.course)) {
    if (lecture->index() != step.index) continue;
    const Literal is_it = step.part_day ? lecture->on_day(*step.part_day) : lecture->present();
    if (is_it != Literal::constant(false))
      ways.push_back(model.all_of({is_it, ask(step, *lecture)}));
  }
  return model.any_of(ways);
}

void post(const std::vector<Step>& steps, Model& model) {
  std::vector<Literal> literals;
  for (const Step& step : steps) {
    literals.push_back(literal_of(step, literals, model));
    if (step.required) model.require(literals.back());
    if (step.penalty != 0) model.add_cost(literals.back(), step.penalty);
  }
}

std::optional<Cost> price(const std::vector<Step>& steps, const Timetable& timetable) {
  std::map<std::string_view, std::vector<const Placement*>> by_course;
  for (const Placement& lecture : timetable) by_course[lecture.course].push_back(&lecture);
  std::vector<bool> holds;
  Cost total = 0;
  for (const Step& step : steps) {
    Cost sum = 0;
    for (std::size_t at = 0; at < step.inputs.size(); ++at)
      sum += holds.at(step.inputs[at]) ? step.weights.at(at) : 0;
    const auto is_it = [&](const Placement* lecture) {
      return lecture->index == step.index && step.part_day.value_or(lecture->day) == lecture->day &&
             ask(step, *lecture);
    };
    holds.push_back(step.test == "sum" ? sum >= step.bound
                                       : std::ranges::any_of(by_course[step.course], is_it));
    if (step.required && !holds.back()) return std::nullopt;
    total += holds.back() ? step.penalty : 0;
  }
  return total;
}

}  // namespace

void impose(std::vector<Step> steps, Options& options) {
  if (steps.empty()) return;
  const auto shared = std::make_shared<const std::vector<Step>>(std::move(steps));
  options.extension = [shared](Model& model) { post(*shared, model); };
  options.price = [shared](const Timetable& timetable) { return price(*shared, timetable); };
}

}  // namespace aula::python
