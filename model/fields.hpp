#pragma once

// Tables of a struct's members, from which its reader, writer and Python binding are derived. A
// table that lacks a member, or has one twice, does not compile.

#include <array>
#include <cstddef>
#include <string_view>

namespace aula::model::fields {

// Each row ends in one of these, which says how aula-1 spells the member.

/// An attribute that is left out where the member has its default.
struct Optional {
  const char* attribute;
};
/// The same, but free text: it may be empty, and keeps its spaces. Commas part a list.
struct Label {
  const char* attribute;
};
struct Required {
  const char* attribute;
};
/// Read as an Optional, and written whenever its struct passes the test.
template <typename Test>
struct WrittenIf {
  const char* attribute;
  Test test;
};
template <typename Test>
WrittenIf(const char*, Test) -> WrittenIf<Test>;

/// One element, which is left out if it would be empty.
struct Child {
  const char* element;
};
/// An element for each item of a list. Items that are no structs are its `id`.
struct Children {
  const char* element;
};
/// The same, inside an element that holds nothing else.
struct Section {
  const char* element;
  const char* entry;
};

/// A struct whose members stand in its owner's element.
struct Inline {};
/// The line of the element. Python does not see it.
struct Line {};
/// No part of aula-1.
struct Unstored {};
/// Nor does Python see it.
struct Hidden : Unstored {};

template <typename Spelling>
concept Attribute = requires(Spelling spelling) {
  spelling.attribute;
};
template <typename Spelling>
concept Nested = requires(Spelling spelling) {
  spelling.element;
};

/// Specialised by AULA_FIELDS. `each(visit)` calls `visit(name, &Struct::member, spelling)` for
/// each row, in order.
template <typename Struct>
struct Table;

template <typename Struct>
concept Listed = requires {
  Table<Struct>::kName;
};

struct AnyMember {
  // With `const&&`, a member's own converting constructor wins, where the two would tie.
  template <typename Member>
  operator Member() const&&;
};

template <typename Struct, typename... Members>
constexpr std::size_t count_members() {
  if constexpr (requires { Struct{Members{}..., AnyMember{}}; }) {
    return count_members<Struct, Members..., AnyMember>();
  } else {
    return sizeof...(Members);
  }
}

template <typename Struct>
constexpr bool lists_each_member_once() {
  std::array<std::string_view, count_members<Struct>()> names{};
  std::size_t rows = 0;
  bool is_repeated = false;
  Table<Struct>::each([&](std::string_view name, auto /*member*/, auto /*spelling*/) {
    for (const std::string_view earlier : names) is_repeated = is_repeated || earlier == name;
    if (rows < names.size()) names[rows] = name;
    ++rows;
  });
  return rows == names.size() && !is_repeated;
}

}  // namespace aula::model::fields

// Only a macro can turn a member's name into text. Use them in aula::model::fields.
#define AULA_FIELD(member, ...) visit(#member, &Struct::member, __VA_ARGS__)
#define AULA_FIELDS(Name, ...)                       \
  template <>                                        \
  struct Table<aula::Name> {                         \
    using Struct = aula::Name;                       \
    static constexpr std::string_view kName = #Name; \
    template <typename Visit>                        \
    static constexpr void each(const Visit& visit) { \
      (__VA_ARGS__);                                 \
    }                                                \
  };                                                 \
  static_assert(lists_each_member_once<aula::Name>(), "each member of " #Name " needs one row")
