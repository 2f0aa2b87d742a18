#pragma once

// Some classes of an ITC 2019 instance as variables and constraints. Each has a time and a room,
// and each pair of classes that a rule or a student relates has a table over their options.
//
// The model starts as a relaxation. Travel, whole-set rules, and in a large model the rooms'
// clashes, bind few of the many places where they might, so refine() posts each where a solution
// breaks it.

#include <map>
#include <set>

#include "cp/int_var.hpp"
#include "cp/sites.hpp"
#include "encoding/itc2019/crowds.hpp"
#include "propagators/option_table.hpp"

namespace aula::encoding::itc2019 {

using ClassPair = std::pair<int, int>;  ///< The smaller first.

/// What a model decides.
struct Scope {
  static constexpr Cost kBarred = -1;

  /// Every class, at the prices of its own options.
  static Scope whole(const Blueprint& blueprint);

  std::vector<int> classes;  ///< Ascending.
  /// For each of them by time and room: all that the place costs whatever the other free classes
  /// do, less the whole-set rules.
  std::vector<std::vector<Cost>> prices{};
  std::vector<Spot> spots{};             ///< By class; read for those that are not free.
  std::map<ClassPair, Cost> together{};  ///< What it costs when two free classes conflict.
  /// A step of LNS is small, so its room clashes are posted at once and its terms need no sites.
  bool is_step = false;
  bool keeps_tables = false;
};

class Encoding {
 public:
  /// A class's time or room: a variable over positions in `options`, which are cheapest first.
  struct Pick {
    [[nodiscard]] const cp::Lits& lits() const { return variable.choices(); }
    [[nodiscard]] cp::Lit takes(int option) const;

    std::vector<int> options;
    std::vector<Cost> price;  // By the domain's option.
    cp::IntVar variable;
  };
  struct Variables {
    Pick time;
    Pick room;
    const std::vector<Cost>* prices = nullptr;
  };

  /// If the two sides take a bad pair of options, the flag is true.
  struct Table {
    std::array<const Pick*, 2> sides;
    propagators::OptionPairs bad;
    cp::Lit flag;
    bool is_overlap;
  };

  /// Its arguments must outlive it.
  Encoding(cp::Builder& builder, const Blueprint& blueprint, const Scope& scope);

  /// Adds the count of the time that a crowd of free classes needs.
  void add_crowd(Crowd crowd);

  /// The cost terms posted since the last call.
  cp::Objective take_objective() { return std::exchange(objective_, {}); }
  /// The spots of all classes.
  [[nodiscard]] std::vector<Spot> decode(const cp::Assignment& solution) const;
  [[nodiscard]] cp::Lits describe(const std::vector<Spot>& spots) const;

  struct Refinement {
    bool has_grown = false;
    bool is_valid = true;
  };
  /// Posts whatever these spots break or pay that the model does not know yet. The spots satisfy
  /// the model as it is.
  Refinement refine(const std::vector<Spot>& spots);

  /// Is made true when no student can attend both free classes.
  cp::Lit conflict(ClassPair pair);
  /// The literals that constraints force to be true, but never to be false.
  [[nodiscard]] const cp::Lits& flags() const { return flags_; }
  cp::Lit new_flag() { return flags_.emplace_back(builder_.new_bool()); }
  /// The cost depends on these classes alone.
  void add_cost(cp::Lit lit, Cost weight, const std::vector<int>& classes);
  [[nodiscard]] cp::Builder& builder() const { return builder_; }

  /// A site for each class; for a whole scope.
  [[nodiscard]] cp::Sites sites() const;

  // For the relaxation.
  [[nodiscard]] const Blueprint& blueprint() const { return blueprint_; }
  [[nodiscard]] const Variables& variables(int index) const { return variables_.at(index); }
  /// Those that the scope has kept, less the required ones against overlaps.
  std::vector<Table> take_tables() { return std::exchange(tables_, {}); }
  /// Each overlap of two classes, with the conflict that it causes.
  [[nodiscard]] std::vector<std::pair<cp::Lit, cp::Lit>> implications() const;
  /// A literal that is true if the two overlap, without posting anything.
  [[nodiscard]] cp::Lit overlap_if_posted(ClassPair pair) const;

 private:
  // encoding.cpp
  void add_class(int index, const std::vector<Cost>& prices);
  void make_pick(int index, Pick& pick);
  void post_link(int index, const Link& link);
  /// The pairs of options for which `is_bad` holds; it gets their positions in the two domains.
  template <typename Predicate>
  propagators::OptionPairs option_pairs(ClassPair pair, Pick Variables::*pick,
                                        Predicate is_bad) const;
  template <typename Predicate>
  propagators::OptionPairs time_pairs(ClassPair pair, Predicate is_bad) const;
  template <typename Predicate>
  propagators::OptionPairs room_pairs(ClassPair pair, Predicate is_bad) const;
  cp::Lit flag_of(ClassPair pair, Pick Variables::*pick, propagators::OptionPairs bad,
                  bool is_overlap = false);
  void keep_table(ClassPair pair, Pick Variables::*pick, const propagators::OptionPairs& bad,
                  cp::Lit flag, bool is_overlap);
  /// Are made true when the two have fewer than `gap` slots between them, or need as many to
  /// travel.
  cp::Lit is_close(ClassPair pair, int gap);
  cp::Lit is_far(ClassPair pair, int gap);
  void post_room_clash(ClassPair pair);

  // refine.cpp
  void refine_rooms(const std::vector<Spot>& spots, Refinement& result);
  void refine_travel(const std::vector<Spot>& spots, Refinement& result);
  void refine_price(int index, Spot spot, Refinement& result);
  void refine_set(int set, const std::vector<Spot>& spots, Refinement& result);

  cp::Builder& builder_;
  const Blueprint& blueprint_;
  const Scope& scope_;
  std::map<int, Variables> variables_;
  std::set<int> sets_;
  cp::Objective objective_;
  cp::Lits flags_;
  std::vector<Table> tables_;
  bool keeps_tables_ = scope_.keeps_tables;  // Until the constructor ends.
  std::map<ClassPair, cp::Lit> conflicts_;
  std::map<std::pair<ClassPair, int>, cp::Lit> close_;
  std::set<std::pair<ClassPair, int>> travels_posted_;
  std::set<std::vector<int>> prices_posted_;
};

}  // namespace aula::encoding::itc2019
