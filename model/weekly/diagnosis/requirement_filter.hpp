#pragma once

#include <set>
#include <tuple>
#include <unordered_map>

#include "model/clock.hpp"
#include "model/weekly/diagnosis/requirements.hpp"
#include "model/weekly/rules/types.hpp"

namespace aula::model {

/// Walks the requirements in one fixed order, and removes those that are not kept. Without flags it
/// keeps all, and lists them.
class RequirementFilter {
 public:
  RequirementFilter(const Problem& problem, const std::vector<bool>* kept,
                    const std::vector<int>& given_up);

  Relaxation result;
  std::vector<Requirement> listed;

 private:
  using Kind = Requirement::Kind;
  using Words = std::pair<std::string, std::string>;

  /// `describe` gives the text and the remedy, and is called only when listing.
  template <typename Describe>
  bool keeps(Requirement need, Describe describe) {
    if (kept_ != nullptr) {
      const int at = position_++;
      return (*kept_)[at] || (bases_.contains({need.kind, need.owner}) && !given_up_.contains(at));
    }
    std::tie(need.text, need.remedy) = describe();
    listed.push_back(std::move(need));
    return true;
  }

  // The rules, in rule_requirements.cpp.
  void filter_rules();
  bool keeps_any_of(Distribution& rule, const RuleType& type);
  bool keeps_any_student(Distribution& rule, const RuleType& type);
  bool keeps_rule(const Distribution& rule, const RuleType& type, const Distribution& on,
                  const aula::Student* student = nullptr);
  [[nodiscard]] Distribution with_everyone(Distribution rule, const RuleType& type) const;

  void filter_closures(const std::string& name, std::vector<Span>& spans, int course = kNone);
  bool keeps_booking(const Booking& booking);
  void filter_group(Group& group);
  bool keeps_sections(const Group& group, const Basket& basket, bool is_whole);
  void filter_course(int index);
  template <typename Part>
  void filter_teachers(int course, const std::string& name, Part& part);
  /// One who is always free, and whom no rule names.
  std::string add_teacher();
  void filter_pin(int course, const std::string& name, Lecture& lecture);
  void filter_rooms(int index, const std::string& name);
  void widen_rooms(aula::Course& course) const;
  void waive_room(aula::Course& course) const;
  void drop_idle_groups();

  Problem& problem_;
  Clock clock_;
  const std::vector<bool>* kept_;
  std::set<int> given_up_;
  int position_ = 0;
  std::unordered_map<std::string, int> courses_;
  std::set<std::string> teachers_;
  std::set<Requirement::Basis> bases_;
  // What the kept rules may need, although it need not be held.
  std::set<int> at_hand_;
  std::set<std::string> tags_at_hand_;
  bool has_room_rules_ = false;
  bool needs_all_ = false;
};

}  // namespace aula::model
