#pragma once

#include <stdexcept>
#include <string>

namespace aula::cp {

/// A check found the solver itself at fault.
class Unsound : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

#ifdef NDEBUG
constexpr bool kChecksInvariants = false;
#else
constexpr bool kChecksInvariants = true;
#endif

[[noreturn]] inline void fail_invariant(const char* condition, const char* file, int line) {
  throw Unsound(std::string(file) + ":" + std::to_string(line) + ": expected " + condition);
}

}  // namespace aula::cp

/// States an invariant. Where NDEBUG is undefined, breaking it throws cp::Unsound, so that a random
/// test can name its seed. Elsewhere the condition is compiled but never run.
#define AULA_ASSERT(condition)                                      \
  (::aula::cp::kChecksInvariants && !(condition)                    \
       ? ::aula::cp::fail_invariant(#condition, __FILE__, __LINE__) \
       : void())
