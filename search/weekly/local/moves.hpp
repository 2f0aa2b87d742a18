#pragma once

#include "search/local/annealing.hpp"
#include "search/weekly/local/bundles.hpp"
#include "search/weekly/local/state.hpp"

namespace aula::search::weekly::local {

/// Random moves within a State's region. Most draw a new place for one lecture, or for a bundle of
/// tied ones, from the whole week. A chain is taken or not by Metropolis's rule: if Algebra goes
/// from Monday 09:00 to Tuesday 11:00, what is in its way goes to Monday 09:00, and so on. No move
/// changes the lengths of a course's parts; LNS and the provers do that.
class Moves {
 public:
  /// How often each kind of move is tried, in percent. The rest are relocations.
  struct Mix {
    int chains = 0;
    int room_changes = 0;
    int chains_in_rooms = 0;  ///< Of the chains, those whose lectures keep their rooms.
    int culprits = 60;  ///< The moves that begin with a lecture that breaks something, if any does.
    int strained = 0;   ///< Of the others, those that begin with one of State::strained().
    int payers = 0;     ///< Of the rest, those that begin with one that pays for something else.
    double hottest_for_times = kNever;  ///< Only room changes are taken at a higher temperature.
  };

  Moves(State& state, std::uint64_t seed);

  /// Looks again at which lectures pay.
  void refresh();
  void try_any(const Mix& mix, double temperature);
  /// Puts a lifted lecture in the lightest of all its places, with its bundle if all of that is
  /// lifted. False if it has none.
  bool place_best(int lecture);

 private:
  static constexpr int kLongestChain = 24;
  static constexpr int kAnyRoom = -2;

  /// One lecture's part in a move of several.
  struct Step {
    int lecture;
    Place from;
    Place to;
    int direction;  // 1 with the first lecture, -1 against it.
  };

  int choose_lecture(const Mix& mix);
  Start propose(int lecture, int within_reach);
  double allowance() { return allowances_.draw(random_, temperature_); }
  /// Adds the rest to the lightest starts of the week, from `start` on, while they may beat `best`.
  State::Offer draw_place(int lecture, WeekWeights& week, Start start, State::Offer best,
                          int tries);
  void relocate(int lecture);
  /// Its lectures are all in the week, or all lifted. False if they stay as they were.
  bool relocate_bundle(const Bundle& bundle);
  [[nodiscard]] const Bundle* movable_bundle(int lecture);
  void shift_chain(int lecture, bool keeps_rooms);
  void change_rooms(int lecture);
  void switch_alternative(int lecture);
  bool add_step(int lecture, int days, int slots, int direction);
  bool close_chain(int days, int slots, int longest, bool pushes, bool keeps_rooms);
  /// Drops the lifted lectures of the steps, unless that weighs more than `most`.
  bool finish_steps(double most);
  void try_steps();

  State& state_;
  const Draft& draft_;
  cp::Random& random_;
  Allowances allowances_;
  double temperature_ = 1;
  Bundles bundles_;
  std::vector<float> option_weights_;
  std::vector<int> payers_;
  std::vector<Step> steps_;
  bool has_choices_ = !draft_.instance.choices.empty();
};

}  // namespace aula::search::weekly::local
