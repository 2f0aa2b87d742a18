#pragma once

// A relation says by how much the places of two lectures break it.

#include <span>
#include <utility>
#include <vector>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/row.hpp"

namespace aula::model {

struct Relation {
  Row row;
  /// By their times alone; `a` is the one named first.
  int (*excess)(const Instance&, const Meeting& a, const Meeting& b, Amount parameter);
  /// If set, the excess counts only where this holds of their rooms, which may be kNone.
  bool (*rooms_break)(const Instance&, int a, int b, Amount parameter) = nullptr;
};

/// The first rows of the table: those that Aula itself states, or has a shortcut for.
enum class RelationRow { MinDaysApart, NotOverlap, StartTogether, RealRoom, NoConflict };

std::span<const Relation> relations();

inline bool is(const Demand& demand, RelationRow row) {
  return demand.form == Form::Relation && demand.row == static_cast<int>(row);
}

inline int pair_excess(const Instance& instance, const Relation& relation, Amount parameter,
                       const Meeting& a, const Meeting& b) {
  const bool counts =
      relation.rooms_break == nullptr || relation.rooms_break(instance, a.room, b.room, parameter);
  return counts ? relation.excess(instance, a, b, parameter) : 0;
}

Cost relation_excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);

/// The pairs of courses whose lectures a relation on this subject binds, the first named first:
/// each member with each later one or, without two members, all of its courses with each other. A
/// course that is paired with itself binds each two of its lectures once.
std::vector<std::pair<int, int>> related_courses(const Instance& instance, const Subject& subject);
/// Whether that comes to each two of its lectures, once.
bool relates_all_once(const Instance& instance, const Subject& subject);

}  // namespace aula::model
