// Each propagator against a predicate of its own, with all reasons checked.

#include "cp/propagator_check.hpp"
#include "model/weekly/rules/rules.hpp"
#include "propagators/no_gaps.hpp"
#include "propagators/no_isolated.hpp"
#include "propagators/no_overlap.hpp"
#include "propagators/option_table.hpp"
#include "propagators/room_no_overlap.hpp"
#include "propagators/room_pool.hpp"
#include "propagators/weekly_load.hpp"
#include "propagators/weighted_sum.hpp"
#include "tests/support/catch.hpp"

namespace aula::propagators {
namespace {

using cp::Assignment;
using cp::Builder;
using cp::check_constraint;
using cp::Lits;

Lits slice(const Lits& lits, int first, int count) {
  return {lits.begin() + first, lits.begin() + first + count};
}

model::DayMask mask_of(const Assignment& all, const Lits& lits) {
  model::DayMask mask = 0;
  for (int at = 0; at < std::ssize(lits); ++at)
    mask |= all.is_true(lits[at]) ? model::slot_run(at, 1) : 0;
  return mask;
}

DayExtent extent_of(Builder& builder, const Lits& busy) {
  DayExtent extent;
  const int width = static_cast<int>(busy.size());
  for (int slot = 0; slot < width; ++slot) {
    extent.begun.push_back(builder.any_of(slice(busy, 0, slot + 1)));
    extent.lasting.push_back(builder.any_of(slice(busy, slot, width - slot)));
  }
  return extent;
}

}  // namespace

TEST_CASE("no-overlap allows one at a time", "[propagators]") {
  const int count = GENERATE(1, 2, 3, 6);
  CHECK_NOTHROW(
      check_constraint(count, post_no_overlap, [](const Assignment& all, const Lits& lits) {
        return std::popcount(mask_of(all, lits)) <= 1;
      }));
}

TEST_CASE("an option table raises its flag for exactly the bad pairs", "[propagators]") {
  const unsigned table = GENERATE(0U, 0xFFFU, 0x421U, 0xBDEU, 0x00FU, 0x5A3U, 0x111U);
  const bool is_hard = GENERATE(false, true);
  const auto is_bad = [&](int first, int second) {
    return model::has_slot(table, 4 * first + second);
  };
  CHECK_NOTHROW(check_constraint(
      8,
      [&](Builder& builder, const Lits& lits) {
        for (const Lits& options : {slice(lits, 0, 3), slice(lits, 3, 4)}) {
          builder.add_clause(options);
          post_no_overlap(builder, options);
        }
        post_option_table(builder, slice(lits, 0, 3), slice(lits, 3, 4), {3, 4, is_bad},
                          is_hard ? cp::kFalse : lits[7]);
      },
      [&](const Assignment& all, const Lits& lits) {
        const model::DayMask first = mask_of(all, slice(lits, 0, 3));
        const model::DayMask second = mask_of(all, slice(lits, 3, 4));
        return std::has_single_bit(first) && std::has_single_bit(second) &&
               (!is_bad(std::countr_zero(first), std::countr_zero(second)) ||
                (!is_hard && all.is_true(lits[7])));
      }));
}

TEST_CASE("a room pool allows as many as it has rooms", "[propagators]") {
  const int rooms = GENERATE(0, 1, 2, 3, 5, 8);
  CHECK_NOTHROW(check_constraint(
      6,
      [&](Builder& builder, Lits lits) {
        lits.insert(lits.end(), {cp::kTrue, cp::kFalse});
        post_room_pool(builder, lits, rooms);
      },
      [&](const Assignment& all, const Lits& lits) {
        return std::popcount(mask_of(all, lits)) + 1 <= rooms;
      }));
}

TEST_CASE("room no-overlap keeps lectures apart in time or in place", "[propagators]") {
  const auto lecture = [](const Lits& lits, int at) {
    return RoomUser{slice(lits, 5 * at, 3), slice(lits, 5 * at + 3, 2)};
  };
  CHECK_NOTHROW(check_constraint(
      15,
      [&](Builder& builder, const Lits& lits) {
        post_room_no_overlap(builder, {lecture(lits, 0), lecture(lits, 1), lecture(lits, 2)});
      },
      [&](const Assignment& all, const Lits& lits) {
        const auto clash = [&](int a, int b) {
          return (mask_of(all, lecture(lits, a).covers) & mask_of(all, lecture(lits, b).covers)) !=
                     0 &&
                 (mask_of(all, lecture(lits, a).in_room) &
                  mask_of(all, lecture(lits, b).in_room)) != 0;
        };
        return !clash(0, 1) && !clash(0, 2) && !clash(1, 2);
      }));
}

TEST_CASE("a long day forces its excess", "[propagators]") {
  const int limit = GENERATE(0, 1, 2, 4, 6);
  CHECK_NOTHROW(check_constraint(
      8,
      [&](Builder& builder, const Lits& lits) {
        builder.implies(lits[7], lits[6]);
        post_day_length(builder, extent_of(builder, slice(lits, 0, 6)), limit, slice(lits, 6, 2));
      },
      [&](const Assignment& all, const Lits& lits) {
        const model::DayMask excess = mask_of(all, slice(lits, 6, 2));
        return excess != 2 &&
               model::day_length(mask_of(all, slice(lits, 0, 6))) <= limit + std::popcount(excess);
      }));
}

TEST_CASE("gaps are exactly the idle slots inside a day", "[propagators]") {
  const int width = GENERATE(1, 2, 4, 5);
  CHECK_NOTHROW(check_constraint(
      2 * width,
      [&](Builder& builder, const Lits& lits) {
        const Lits busy = slice(lits, 0, width);
        post_no_gaps(builder, busy, extent_of(builder, busy), slice(lits, width, width));
      },
      [&](const Assignment& all, const Lits& lits) {
        const model::DayMask busy = mask_of(all, slice(lits, 0, width));
        const model::DayMask day =
            busy == 0 ? 0 : model::slot_run(std::countr_zero(busy), model::day_length(busy));
        return mask_of(all, slice(lits, width, width)) == (day & ~busy);
      }));
}

TEST_CASE("isolated slots are exactly the busy ones without a busy neighbour", "[propagators]") {
  const int width = GENERATE(1, 2, 4, 5);
  CHECK_NOTHROW(check_constraint(
      2 * width,
      [&](Builder& builder, const Lits& lits) {
        post_no_isolated(builder, slice(lits, 0, width), slice(lits, width, width));
      },
      [&](const Assignment& all, const Lits& lits) {
        const model::DayMask busy = mask_of(all, slice(lits, 0, width));
        return mask_of(all, slice(lits, width, width)) == (busy & ~(busy << 1U) & ~(busy >> 1U));
      }));
}

TEST_CASE("the days' loads reach the week's", "[propagators]") {
  const int total = GENERATE(0, 3, 6, 8, 9);
  const auto loads = [](const Lits& lits) {
    return std::vector{slice(lits, 0, 3), slice(lits, 3, 3), slice(lits, 6, 2)};
  };
  CHECK_NOTHROW(check_constraint(
      8,
      [&](Builder& builder, const Lits& lits) {
        for (const int at : {1, 2, 4, 5, 7}) builder.implies(lits[at], lits[at - 1]);
        post_weekly_load(builder, loads(lits), total);
      },
      [&](const Assignment& all, const Lits& lits) {
        const auto is_unary = [&](const Lits& load) {
          return std::has_single_bit(mask_of(all, load) + 1);
        };
        return std::ranges::all_of(loads(lits), is_unary) &&
               std::popcount(mask_of(all, lits)) >= total;
      }));
}

TEST_CASE("a weighted sum stays within its bound", "[propagators]") {
  const cp::Weight bound = GENERATE(-1, 0, 4, 9, 12, 30);
  // A literal may come twice, and in both signs.
  const auto terms = [](const Lits& lits) {
    return std::vector<cp::Term>{{lits[0], 1}, {lits[1], 7}, {lits[2], 3}, {lits[3], 3},
                                 {lits[4], 5}, {lits[5], 2}, {lits[5], 2}, {~lits[1], 1}};
  };
  CHECK_NOTHROW(check_constraint(
      6,
      [&](Builder& builder, const Lits& lits) {
        builder.add_propagator(std::make_shared<WeightedSum>(terms(lits), bound));
      },
      [&](const Assignment& all, const Lits& lits) {
        return all.sum({0, terms(lits)}) <= bound;
      }));
}

}  // namespace aula::propagators
