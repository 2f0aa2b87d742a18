#pragma once

// Constraints, costs and propagators of your own, posted through Options::extension. While there
// is an extension, Aula leaves out everything that could not see it: symmetry breaking, solving by
// parts, seating rooms afterwards and, unless Options::price is given, local search. LNS then works
// within the whole model.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "aula/problem.hpp"

namespace aula {

namespace detail {
struct LiteralAccess;
}

/// A statement that is true or false in each timetable. It belongs to the model that made it.
class Literal {
 public:
  static Literal constant(bool value) { return Literal(value ? 0 : 1); }
  Literal operator~() const { return Literal(code_ ^ 1U); }
  friend bool operator==(Literal, Literal) = default;

 private:
  friend struct detail::LiteralAccess;
  explicit Literal(std::uint32_t code) : code_(code) {}
  std::uint32_t code_;
};

struct WeightedLiteral {
  Literal literal;
  Cost weight = 1;  ///< At most 1,000,000,000, of either sign.
};

/// A lecture's interval variable. A course with splits or a daily range has one for each day, which
/// may be absent. What cannot happen is the constant false.
class LectureVariable {
 public:
  [[nodiscard]] virtual const std::string& course() const = 0;
  /// Its place among the course's `lectures`; absent for the other shapes.
  [[nodiscard]] virtual std::optional<int> index() const = 0;

  virtual Literal present() = 0;
  virtual Literal on_day(int day) = 0;
  virtual Literal starts_at(int day, int slot) = 0;
  /// Starts at that time or earlier in the week.
  virtual Literal starts_by(int day, int slot) = 0;
  virtual Literal covers(int day, int slot) = 0;
  virtual Literal has_length(int length) = 0;
  /// Whether it is one of its rooms. Throws Error for an unknown room.
  virtual Literal in_room(const std::string& room) = 0;

 protected:
  ~LectureVariable() = default;
};

/// What is known of some literals. One that is neither true nor false is still open.
class Assignment {
 public:
  [[nodiscard]] virtual bool is_true(Literal literal) const = 0;
  [[nodiscard]] bool is_false(Literal literal) const { return is_true(~literal); }

 protected:
  ~Assignment() = default;
};

/// What a propagator may do. `because` holds true literals that entail the inference. Both return
/// false on a conflict, and the propagator should then return.
class Inferences : public Assignment {
 public:
  virtual bool infer(Literal literal, const std::vector<Literal>& because) = 0;
  bool fail(const std::vector<Literal>& because) {
    return infer(Literal::constant(false), because);
  }

 protected:
  ~Inferences() = default;
};

/// A constraint that explains itself. It must keep no state between calls.
class Propagator {
 public:
  virtual ~Propagator() = default;
  [[nodiscard]] virtual std::string name() const = 0;
  /// All that it reads or infers, in either sign. It runs whenever one of them is decided.
  [[nodiscard]] virtual std::vector<Literal> literals() const = 0;
  virtual void propagate(Inferences& state) const = 0;
  /// The constraint's definition: whether the decided literals break it, however the open ones are
  /// decided. Keep it far simpler than propagate(): it judges each reason when reasons are checked,
  /// and every complete assignment always.
  [[nodiscard]] virtual bool refutes(const Assignment& partial) const = 0;
};

class Model {
 public:
  /// Course by course, in the problem's order. They live as long as the call to the extension.
  virtual std::vector<LectureVariable*> lectures() = 0;
  /// Throws Error for an unknown course.
  virtual std::vector<LectureVariable*> lectures(const std::string& course) = 0;

  virtual Literal new_literal() = 0;
  virtual Literal any_of(const std::vector<Literal>& literals) = 0;
  virtual Literal all_of(const std::vector<Literal>& literals) = 0;
  /// Whether at least `count` of the literals are true.
  virtual Literal at_least(const std::vector<Literal>& literals, int count) = 0;

  virtual void require(Literal literal) = 0;
  /// `penalty`, from 0 to 1,000,000,000, is paid when the literal is true.
  virtual void add_cost(Literal literal, Cost penalty) = 0;
  virtual void add_propagator(std::shared_ptr<const Propagator> propagator) = 0;

  /// Whether the weights of the true literals add up to at least `bound`.
  virtual Literal sum_at_least(const std::vector<WeightedLiteral>& terms, Cost bound) = 0;

 protected:
  ~Model() = default;
};

/// The reason checker on its own. Makes a propagator over `literal_count` fresh literals and runs
/// it on their partial assignments: on all of them for up to 8 literals, else on a seeded sample.
/// Throws CheckFailure if a reason names a literal that is not true or does not entail its
/// inference, or if an inference cuts off an assignment that refutes() accepts.
void check_propagator(
    int literal_count,
    const std::function<std::shared_ptr<const Propagator>(const std::vector<Literal>&)>& make);

}  // namespace aula
