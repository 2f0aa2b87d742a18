#pragma once

// A relation says by how much the places of two lectures break it.

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct Relation {
  std::string_view name{};  ///< Empty if only Aula itself states it.
  /// By their times alone; `a` is the one named first.
  int (*excess)(const Instance&, const Meeting& a, const Meeting& b, int limit) = nullptr;
  /// If set, the excess counts only where this holds of their rooms, which may be kNone.
  bool (*rooms_break)(const Instance&, int a, int b, int limit) = nullptr;
  bool has_limit = false;
  bool is_ordered = false;  ///< Whether it matters which is named first.
  bool reads_days_only = false;
  /// Whether it leaves each lecture so few places beside the other that the two move as one.
  bool ties = false;
  bool reads_breaks = false;
};

std::span<const Relation> relations();
/// The row by which two rooms of one lecture seat `limit` students between them.
int seats_relation();
/// The row by which the second lecture is in set `limit` of the first one's virtual room.
int real_room_relation();

inline int pair_excess(const Instance& instance, const Relation& relation, int limit,
                       const Meeting& a, const Meeting& b) {
  const bool counts =
      relation.rooms_break == nullptr || relation.rooms_break(instance, a.room, b.room, limit);
  return counts ? relation.excess(instance, a, b, limit) : 0;
}

/// The pairs of courses whose lectures a relation on this subject binds, the first named first:
/// each member with each later one or, without two members, all of its courses with each other. A
/// course that is paired with itself binds each two of its lectures once.
std::vector<std::pair<int, int>> related_courses(const Subject& subject);

}  // namespace aula::model
