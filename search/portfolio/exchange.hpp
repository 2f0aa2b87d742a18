#pragma once

// Where the provers of a job leave clauses for each other. A literal means the same only in engines
// that were given the same model, so each fingerprint has a channel of its own.
//
// A clause stays at home if it names a literal that its prover made later, such as a totalizer's.
// It holds only for solutions cheaper than the best that its sender knew, so a receiver must read
// the board's cost after its messages, never before.

#include <atomic>
#include <map>
#include <mutex>
#include <span>
#include <vector>

#include "cp/engine.hpp"

namespace aula::search {

class Exchange {
 public:
  /// One engine's end. It shares the variables that the engine has when it joins.
  class Member {
   public:
    Member(Exchange& exchange, const cp::Engine& engine);

    /// Leaves the clause out if it has a variable that the others do not know.
    void send(std::span<const cp::Lit> clause);
    /// What the others have sent since the last call.
    std::vector<cp::Lits> receive();

   private:
    Exchange& exchange_;
    std::uint64_t channel_;
    std::uint32_t shared_variables_ = 0;
    int id_ = 0;
    std::size_t read_ = 0;
  };

  /// How many clauses have been received.
  [[nodiscard]] std::size_t delivered() const { return delivered_; }

 private:
  struct Message {
    int sender;
    cp::Lits clause;
  };

  std::mutex mutex_;
  std::map<std::uint64_t, std::vector<Message>> channels_;
  int members_ = 0;
  std::atomic<std::size_t> delivered_ = 0;
};

}  // namespace aula::search
