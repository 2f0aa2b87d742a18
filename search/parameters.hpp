#pragma once

// Every tuning number of the search. A row is X(type, name, default, lowest, highest, reason).
// Any value in a row's range must give right answers: the random tests draw from the ranges. The
// engine, which cannot see this folder, keeps its rows in cp/tuning.hpp.

#include <span>
#include <string>
#include <string_view>

#include "cp/tuning.hpp"

// clang-format off
#define AULA_PARAMETERS(X) \
  /* The portfolio */ \
  X(int, slice_shortest, 30'000, 1'000, 1'000'000, "work in a worker's first turn; short, so that on an easy instance each has one early") \
  X(int, slice_longest, 1'000'000, 10'000, 30'000'000, "work in its later turns; long enough to keep its data in cache") \
  X(int, most_parts, 128, 1, 1'000, "independent parts beyond this many are bundled; each has workers of its own") \
  X(double, parts_wait_share, 0.5, 0.01, 1, "the share of the budget for which parts with a timetable leave the threads to those without") \
  X(double, patience_base, 2, 0.1, 100, "seconds without gain that halve a prover's share") \
  X(double, patience_growth, 0.05, 0, 1, "and what each second of the search adds to them") \
  X(double, hope_patience, 2, 0.5, 20, "a timetable counts as fresh until the search is this many times older than it") \
  X(double, hope_floor, 0.3, 0.01, 1, "the share that improving a stale timetable keeps") \
  X(double, hope_per_gap, 1.5, 0, 10, "a wide gap keeps this much of it for each unit of relative gap") \
  X(double, hope_gap_cap, 0.5, 0, 1, "but no more than this") \
  X(double, copies_heat, 1.5, 1, 10, "with many threads, annealers start their runs up to this many times hotter or colder") \
  X(double, copies_conflicts, 6, 1, 100, "and the steps of the weekly LNS workers take up to this many times more or fewer conflicts") \
  /* Models of a whole job */ \
  X(double, model_megabytes, 600, 20, 1'000'000, "once there is a timetable, a prover or LP whose model is estimated to be larger stays idle") \
  X(double, models_together, 1, 1, 1'000, "all such models together may take this many times as much") \
  X(double, model_small_megabytes, 30, 0, 10'000, "smaller models are built at once, since that takes no time to speak of") \
  X(double, model_wait, 0.01, 0, 1, "seconds for which each megabyte beyond that lets the constructors go first") \
  X(double, model_wait_share, 0.6, 0, 1, "but no more than this share of what set-up leaves of the budget") \
  /* Provers */ \
  X(int, polish_conflicts, 20, 0, 10'000, "what each attempt to shrink or exhaust a core may take; small cores make later ones easier") \
  X(int, count_terms_from, 6, 2, 1'000, "this many terms of one rule and weight are counted at once, and only the count is assumed") \
  X(int, count_terms_most, 300, 2, 100'000, "but not more than this many, which lie too far apart for one count") \
  X(int, window_sites, 3, 1, 1'000, "courses or classes in the first windows in which cores are sought") \
  X(double, window_growth, 1.4, 1.1, 10, "the factor by which each pass widens them") \
  X(double, window_widest, 0.7, 0, 1, "the share of all sites beyond which everything is assumed instead; 0 for no windows") \
  X(double, window_overlap, 1.5, 1, 10, "about how many windows of a pass hold each site") \
  X(int, window_stratum_factor, 8, 2, 1'000, "a window assumes terms down to the heaviest divided by this, and then lighter ones") \
  X(int, tier_factor, 8, 2, 1'000, "terms that the others outweigh this many times wait for the next round of windows") \
  X(int, window_conflicts, 120, 10, 1'000'000, "conflicts without a core after which a window is stuck") \
  X(double, window_patience_growth, 2, 1.2, 10, "the factor by which each round raises that") \
  X(int, windows_stuck, 4, 0, 100, "a round ends when a pass has this many more stuck windows than cores") \
  X(double, whole_share, 0.5, 0.01, 100, "after a round, all terms are assumed for this share of its conflicts beyond the last core") \
  X(double, descent_share, 0.7, 0, 10, "then a descent from the best timetable may take this share of the work of both without a gain") \
  X(double, descent_decay, 0.55, 0, 1, "what is left of that share after each descent in vain") \
  X(int, descent_conflicts, 600, 1, 1'000'000, "what its first attempt to be rid of a term may take") \
  X(double, descent_growth, 4, 1, 10, "the factor by which each further attempt at that term may take more") \
  X(double, endgame_from, 0.95, 0, 1, "once the cores have reached this share of the best cost, there are no more descents") \
  X(double, endgame_whole_share, 4, 0.01, 100, "and this takes the place of whole_share") \
  X(double, rows_first, 0.3, 0, 100, "work on cores before a prover first solves the LP over them and its rows") \
  X(double, rows_rest, 1.5, 0.1, 100, "between two solves, it works on cores for this many times what all before took") \
  X(double, guidance_growth, 1.25, 1, 4, "a prover is steered back to the best timetable when its conflicts have grown by this factor") \
  X(int, guidance_conflicts, 3'000, 10, 1'000'000, "and by this many more") \
  X(double, prover_least_patience, 0.4, 0.01, 1, "the share that a prover keeps however long its bound has stood still") \
  X(double, prover_nearness_share, 3, 0, 50, "what the weekly prover's share gains as its bound nears the cost") \
  X(double, prover_finishing_share, 12, 0, 100, "and what it gains on top over the last tenth, where a proof may end the search") \
  X(double, schedule_share, 0.1, 0, 1, "the share of the budget after which the schedule phase gives way") \
  X(int, second_prover_threads, 4, 1, 1'000, "from this many threads on, a second prover searches in a single phase") \
  X(double, second_prover_share, 0.3, 0.01, 4, "its share, where the first has 1") \
  X(int, shared_longest, 8, 0, 100, "the two share their cores, and learnt clauses of up to this many literals; 0 to share nothing") \
  X(int, seating_failures, 300, 0, 10'000, "timetables that cannot be seated before room variables take over") \
  X(int, seating_pools, 40, 0, 1'000, "the first so many failures may each add a pool of rooms, which prunes but slows") \
  /* The LP */ \
  X(double, lp_share, 1, 0, 10, "its share while its bound keeps rising") \
  X(double, lp_leading_share, 3, 0, 20, "its share while the best bound is its own") \
  X(double, lp_delay, 0.3, 0, 1, "seconds before it starts; a good timetable makes it much smaller, and easy instances need none") \
  X(double, lp_delay_share, 0.1, 0, 1, "but no more than this share of the budget") \
  X(double, lp_size_factor, 2, 1, 10, "the memory of its model and rows, where the prover's model takes 1") \
  X(double, lp_cores_stall, 0.7, 0.01, 10, "work without a higher bound after which it stops collecting cores of heavy terms") \
  X(double, lp_retire_below, 0.7, 0, 1, "it retires if its root bound is below this share of the cores' bound") \
  X(double, lp_quick_refutation, 1, 0, 100, "a target refuted with less work than this earns a longer stride, and with more a shorter") \
  X(int, lp_target_slack, 2, 0, 100, "a target further than this beyond the next stride is lowered before branching") \
  X(double, lp_integral, 0.02, 0.001, 0.2, "a column this near to 0 or 1 counts as settled") \
  X(double, lp_trust_in_stake, 0.5, 0.01, 100, "in a pseudo-cost, the guess from a column's stake weighs as much as branches that moved it this far") \
  X(double, lp_round_up, 0.3, 0.05, 0.95, "a branch first sets a column of at least this value") \
  /* Large neighbourhood search */ \
  X(double, lns_first_size, 15, 2, 200, "what a neighbourhood frees at first") \
  X(double, lns_growth, 1.06, 1.01, 2, "the factor by which a neighbourhood grows when solved and shrinks when not") \
  X(double, lns_memory, 0.98, 0.5, 1, "how much of a selector's record is kept at each attempt") \
  X(double, lns_benefit_of_doubt, 0.5, 0.01, 10, "improvements credited to every selector, which keeps all in play while none improves") \
  X(double, lns_old_places, 0.5, 0, 1, "how often a step starts from the old places, which finds a solution sooner but seldom a different one") \
  X(double, lns_share, 0.7, 0.01, 10, "its share while the timetable is fresh") \
  X(double, lns_share_cooling, 0.2, 0.01, 10, "the same where long runs of annealing will overtake it") \
  X(int, lns_conflicts, 150, 10, 10'000, "what a step may take; many small steps beat few large ones") \
  X(double, lns_blind_seed, 0.1, 0, 1, "how often a neighbourhood grows from any lecture rather than a costly one") \
  X(int, lns_most_days, 3, 2, 7, "the most days of a neighbourhood that keeps to a few") \
  X(double, lns_skip_dearer, 0.8, 0, 1, "how often the obstacles at a dearer time are not worth freeing") \
  X(double, lns_own_room, 0.7, 0, 1, "how often the next room to free is one of the same course") \
  /* The Gecode engine */ \
  X(int, gecode_failures, 60, 2, 10'000, "failures in a unit of its Luby restarts") \
  X(int, gecode_complete_every, 8, 1, 100, "one restart in so many searches the whole problem, which alone can prove anything") \
  X(double, gecode_first_size, 10, 2, 200, "what a neighbourhood frees at first") \
  X(double, gecode_growth, 0.1, 0.01, 0.5, "the share by which it grows when exhausted and shrinks when not") \
  /* ITC 2019 */ \
  X(int, itc_exact_sectioning, 5'000, 1'000, 1'000'000, "the prover sections students if they have at most this many open choices of a class") \
  X(double, itc_largest_tables, 6e8, 1e6, 1e11, "pairs of options in the prover's tables; each takes several nanoseconds to build") \
  X(int, itc_lp_terms, 4'000'000, 100, 1'000'000'000, "terms in the rows of its LP; each takes about 30 bytes") \
  X(int, itc_guidance_conflicts, 1'000, 10, 1'000'000, "as guidance_conflicts") \
  X(double, itc_least_patience, 0.05, 0.01, 1, "as prover_least_patience") \
  X(double, itc_nearness_share, 6, 0, 50, "what an exact prover's share gains as its bound nears the cost") \
  X(double, itc_relaxed_share, 0.7, 0.01, 10, "the share of a prover that leaves sectioning out") \
  X(double, itc_lns_share, 0.3, 0.01, 10, "the share of LNS while the annealers' long runs are still to end far below it") \
  X(double, itc_lns_final_share, 8, 0.01, 100, "its share at the end") \
  X(double, itc_lns_final_stretch, 0.05, 0, 1, "the share of the budget that counts as the end") \
  X(int, itc_lns_conflicts, 300, 10, 10'000, "what a step may take") \
  X(int, itc_lns_rounds, 60, 5, 1'000, "how many solutions a step may refine its model by") \
  X(int, itc_lns_largest, 200, 2, 2'000, "the most classes that a step frees; its model has every pair of them") \
  X(int, itc_lns_seed_draws, 3, 1, 20, "a neighbourhood grows from the dearest of this many classes") \
  X(double, itc_lns_by_students, 0.5, 0, 1, "how often it grows along a student rather than a rule") \
  X(double, itc_constructor_share, 8, 0, 100, "the constructor's extra share at first; it cannot prove infeasibility, so this fades") \
  X(double, itc_eviction_weight, 0.05, 0, 1, "what each eviction of a class adds to the harm of evicting it again") \
  X(int, itc_displace_percent, 85, 0, 100, "class moves that may evict others, which reach further and cost more") \
  X(int, itc_joint_percent, 80, 0, 100, "class moves after which students may change classes before the move is judged") \
  X(double, itc_avoidable_share, 0.1, 0, 1, "what such a move expects to be left of the conflicts that students might avoid") \
  X(int, itc_evict_dear_percent, 70, 0, 100, "moves with evictions that also evict what would cost more than they may spend") \
  X(int, itc_wide_percent, 10, 0, 100, "and those that evict whatever would cost anything, such as the rest of a series") \
  X(int, itc_relocation_tries, 6, 1, 50, "times that a move without evictions tries") \
  X(int, itc_displacement_tries, 3, 1, 50, "places that a move with evictions tries") \
  X(int, itc_relocate_room_percent, 5, 0, 100, "tries without evictions that keep the time") \
  X(int, itc_displace_room_percent, 10, 0, 100, "tries with evictions that keep the time") \
  X(int, itc_rooms_tried, 12, 1, 200, "rooms that a class tries at a new time") \
  X(int, itc_times_tried, 60, 1, 1'000, "times that an evicted class tries") \
  X(int, itc_most_blockers, 4, 1, 20, "classes that a move may evict at its start") \
  X(int, itc_longest_chain, 6, 1, 50, "evictions after which the evicted must find free places") \
  X(double, itc_student_drift, 0.02, 0, 1, "how often a student without conflicts moves; drifting ties ever more classes together") \
  X(double, itc_full_class, 0.8, 0, 10, "the conflicts that a student would rather have than a class that is full") \
  X(int, itc_classes_tried, 4, 1, 50, "classes that a student's move tries") \
  X(int, itc_partners_tried, 3, 1, 50, "students of a full class that are asked to swap") \
  /* Local search */ \
  X(double, anneal_first_run, 0.08, 0.001, 1, "seconds of work in the first of the growing runs") \
  X(double, anneal_growth, 4, 1.5, 10, "the factor by which they grow; a small one loses less when the search is stopped early") \
  X(double, anneal_last_share, 0.96, 0.5, 1, "of the time left, what the last run takes; LNS finishes its result") \
  X(double, anneal_share, 2, 0.1, 20, "the weekly annealer's claim on the threads") \
  X(int, region_above, 500, 2, 100'000, "more lectures than this are annealed a region at a time, as all are seldom valid at once") \
  X(int, region_size, 230, 2, 5'000, "the lectures in such a region") \
  X(double, sweeps_first, 400, 10, 10'000, "moves for each lecture in the first run that stays near one temperature") \
  X(double, sweeps_most, 15'000, 100, 1'000'000, "and in the longest") \
  X(double, sweeps_growth, 1.7, 1, 4, "the factor by which such runs grow") \
  X(double, heat_mild, 0.17, 0.05, 1, "such a run starts between this temperature, in steps of cost,") \
  X(double, heat_hot, 0.3, 0.05, 3, "and this") \
  X(double, heat_last, 0.15, 0.02, 0.5, "and ends at this") \
  X(double, line_patience, 1.5, 0, 1'000, "seconds for which their timetable may stand still before a dearer one takes its place") \
  X(double, line_patience_growth, 0.5, 0, 100, "and what each second that it took to reach adds") \
  X(double, line_heat, 0.6, 0.05, 10, "the temperature at which the run to that dearer one starts") \
  X(int, line_ends, 8, 1, 100, "the ends of so many lines are recombined with the best timetable") \
  X(int, recombiner_conflicts, 3'000, 10, 1'000'000, "what that may take") \
  X(double, recombiner_share, 2, 0, 20, "and its claim on the threads") \
  X(double, knit_for_cooling, 5, 0, 1'000, "soft rules that can cost a lecture this many steps call for long runs from far above") \
  X(double, heat_per_rule, 0.165, 0, 2, "such a run starts at this share of what the rules can cost a lecture") \
  X(double, heat_per_rule_last, 0.033, 0, 0.2, "and ends at this") \
  X(double, coarse_share, 0.75, 0, 1, "the runs that first settle heavy penalties at their own scale") \
  X(double, coarse_step, 0.25, 0.01, 2, "their step of cost, as a share of a heavy penalty") \
  X(int, anneal_batch, 170, 1, 10'000, "moves between two changes of the weights") \
  X(double, broken_first, 20, 0.1, 10'000, "the required rules that may be broken at the start of a run") \
  X(double, broken_last, 2, 0.1, 10'000, "and near its end") \
  X(double, weight_firming, 1.015, 1, 1.5, "the factor by which the least weight rises after a batch that leaves more, and sinks after any other") \
  X(double, weight_least, 1, 0.2, 10, "the least that a fault of a required rule weighs, in temperatures") \
  X(double, weight_least_steps, 0.35, 0, 5, "and in steps of cost") \
  X(double, weight_rise, 0.2, 0.01, 5, "what a weight gains after each batch of moves that leaves a fault there, in least weights,") \
  X(double, weight_growth, 0.028, 0, 0.3, "and in shares of itself, so as to catch up with heavy penalties") \
  X(double, weight_spread, 0.04, 0, 1, "the share of the former that the same rule's weights gain at all other times") \
  X(double, weight_fade, 0.002, 0, 0.03, "the share of what they have gained that all weights lose with each batch") \
  X(double, weight_insistence, 4, 1, 50, "how many times faster they rise at the end of a run, which must end valid") \
  X(double, reheat_share, 0.3, 0, 0.95, "the share of the long runs' time that reheats one region at a time") \
  X(double, reheat_least, 40, 1, 10'000, "the fewest lectures in such a region") \
  X(double, reheat_most, 160, 1, 10'000, "and the most") \
  X(double, reheat_sweeps, 800, 10, 100'000, "the moves for each") \
  X(double, reheat_heat, 1, 0.1, 2, "how hot it starts at most, where a long run ends at 0 and starts at 1") \
  X(double, seater_share, 6, 0.1, 50, "the seater's claim on the threads while it has new times") \
  X(double, seater_again, 0.15, 0.01, 1, "what is left of that for further tries at times that are not proven optimal") \
  X(double, seating_sweeps, 300, 10, 10'000, "moves for each lecture in its first try") \
  X(int, seating_room_percent, 12, 5, 100, "its moves that only change rooms") \
  X(int, seating_payer_percent, 50, 0, 100, "its moves that start from a lecture that pays") \
  X(double, seating_least_weight, 0.8, 0, 20, "as weight_least_steps; good times are easily lost through clashes") \
  X(double, seating_time_heat, 0.14, 0.01, 1, "the highest temperature for the others, in steps of cost") \
  X(double, seating_heat, 0.28, 0.05, 1, "the temperature at which rooms begin") \
  X(int, seating_kept_percent, 50, 0, 100, "its chains whose lectures keep their rooms") \
  X(double, steering_worth, 0.4, 0, 1, "the share of its penalty that a room too many weighs there; the pull adds to it") \
  X(double, steering_least, 0.08, 0, 2, "the weakest pull of a course's usual room, in penalties") \
  X(double, steering_most, 0.6, 0, 20, "and the strongest; much more gives up good times for rooms") \
  X(double, steering_rise, 0.012, 0, 1, "what it gains after each batch of moves that leaves the course in too many rooms") \
  X(double, steering_fall, 0.006, 0, 1, "and the share that it loses after each other batch") \
  X(int, culprit_percent, 55, 0, 100, "the moves that start from a lecture that breaks a rule, while any does") \
  X(int, chain_percent, 10, 0, 100, "the moves that shift a chain of lectures, where rules go beyond the length of days") \
  X(int, strained_percent, 20, 0, 100, "of the others, those that start from one at a heavy price, or on too bad a worst day") \
  X(int, payer_percent, 20, 0, 100, "of the rest, those that start from a lecture that pays") \
  X(double, repair_heat, 0.12, 0.01, 2, "the constructor's temperature, where a fault first weighs 1") \
  X(int, repair_period, 42, 1, 10'000, "its moves between two changes of the weights") \
  X(int, repair_period_hasty, 14, 1, 10'000, "the same in every other spell; some weeks need each pace, and stall at the other") \
  X(int, repair_culprit_percent, 97, 10, 100, "its moves that start from a lecture that breaks a rule; also those at the end of a run") \
  X(double, class_anneal_share, 4, 0.1, 20, "ITC 2019: an annealer's claim on the threads") \
  X(double, class_heat, 4, 0.1, 20, "its first temperature, in what a class pays on average,") \
  X(double, class_heat_per_step, 0.7, 0.1, 10, "but at least this many of the smallest step of cost") \
  X(double, class_heat_per_conflict, 1.5, 0, 10, "and this many of a student's conflict") \
  X(double, class_heat_last, 0.04, 0.001, 1, "its last temperature, in what a class pays") \
  X(double, class_region_share, 0.25, 0, 0.95, "the share of an annealer's time that reheats one region at a time") \
  X(double, class_region_least, 10, 1, 1'000, "the fewest classes in such a region") \
  X(double, class_region_most, 60, 1, 10'000, "and the most") \
  X(double, class_region_sweeps, 300, 10, 100'000, "the moves for each") \
  X(double, class_region_heat, 1, 0.1, 20, "the hottest start of such a run, where that of a whole run is 1") \
  X(double, student_heat, 0.3, 0.05, 100, "the highest temperature for students, in conflicts; scattered students tie all classes together") \
  X(double, student_moves, 0.1, 0.01, 2, "moves of students for each move of a class, per request with a choice and class") \
  X(double, student_moves_most, 4, 0.1, 20, "but no more than this") \
  /* End of the table */
// clang-format on

namespace aula::search {

struct Parameters : cp::Tuning {
  AULA_PARAMETERS(AULA_DECLARE_PARAMETER)

  /// Throws Error for an unknown name, or a value that is out of range or should be whole.
  void set(std::string_view name, double value);
};

/// A row of the table.
struct ParameterRow {
  std::string_view name;
  bool is_whole;
  double usual;
  double lowest;
  double highest;
  std::string_view reason;
  void (*assign)(Parameters&, double);
};

std::span<const ParameterRow> parameter_rows();

/// The shortest text that reads back as `value`.
std::string spell_number(double value);

}  // namespace aula::search
