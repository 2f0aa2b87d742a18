#include "io/aula/reader.hpp"

#include "model/faults.hpp"
#include "model/problem_fields.hpp"

namespace aula::io {
namespace {

namespace fields = model::fields;

struct Allowed {
  std::vector<std::string_view> attributes;
  std::vector<std::string_view> children;

  template <typename Struct>
  void add() {
    if constexpr (std::is_same_v<Struct, Problem>) attributes.emplace_back("format");
    fields::Table<Struct>::each([this]<typename Member, typename Spelling>(
                                    const char*, Member Struct::*, const Spelling& spelling) {
      if constexpr (fields::Attribute<Spelling>) attributes.emplace_back(spelling.attribute);
      if constexpr (fields::Nested<Spelling>) children.emplace_back(spelling.element);
      if constexpr (std::is_same_v<Spelling, fields::Inline>) this->add<Member>();
    });
  }

  template <typename Struct>
  static Allowed in() {
    Allowed allowed;
    allowed.add<Struct>();
    return allowed;
  }
};

std::vector<int> lengths_in(const Element& element, const char* attribute) {
  std::vector<int> lengths;
  for (const std::string& part : split_at(element.text(attribute), '+')) {
    const std::optional<Cost> length = parse_integer(part);
    if (!length || *length != static_cast<int>(*length)) {
      element.fail(std::string(attribute) + " is " + io::quoted(element.text(attribute)) +
                   ", but must be like '2+1'");
    }
    lengths.push_back(static_cast<int>(*length));
  }
  return lengths;
}

template <typename Value>
Value value_in(const Element& element, const char* attribute) {
  if constexpr (std::is_same_v<Value, std::string>) {
    return element.text(attribute);
  } else if constexpr (std::is_same_v<Value, bool>) {
    return element.flag(attribute);
  } else if constexpr (std::is_same_v<Value, std::vector<int>>) {
    return lengths_in(element, attribute);
  } else {
    return element.integer(attribute);
  }
}

/// Reads an element by its struct's table. Each part of the root may add one fault to the list.
class MemberReader {
 public:
  explicit MemberReader(model::Faults& faults) : faults_(faults) {}

  template <typename Item>
  Item item_in(const Element& element) {
    if constexpr (fields::Listed<Item>) {
      static const Allowed kAllowed = Allowed::in<Item>();
      element.allow(kAllowed.attributes, kAllowed.children);
      if (std::is_same_v<Item, Lecture> && element.has("batch") != element.has("batches"))
        element.fail("batch and batches go together");
      Item item;
      read(element, fields::Inline{}, item);
      return item;
    } else if constexpr (std::is_same_v<Item, Reference>) {
      return {item_in<std::string>(element), element.line()};
    } else {
      element.allow({"id"});
      return element.text("id");
    }
  }

 private:
  template <typename Struct>
  void read(const Element& element, fields::Inline /*spelling*/, Struct& owner) {
    fields::Table<Struct>::each([&](const char*, auto member, const auto& spelling) {
      this->read(element, spelling, owner.*member);
    });
  }

  template <fields::Attribute Spelling, typename Value>
  void read(const Element& element, const Spelling& spelling, Value& value) {
    const char* const attribute = spelling.attribute;
    if (!std::is_same_v<Spelling, fields::Required> && !element.has(attribute)) return;
    if constexpr (!std::is_same_v<Spelling, fields::Label>) {
      value = value_in<Value>(element, attribute);
    } else if constexpr (std::is_same_v<Value, std::string>) {
      value = element.label(attribute);
    } else {
      value = split_at(element.label(attribute), ',');
    }
  }

  template <typename Item>
  void read(const Element& element, fields::Child spelling, Item& item) {
    faults_.attempt([&] {
      if (const std::optional<Element> child = element.child(spelling.element))
        item = item_in<Item>(*child);
    });
  }

  template <typename Item>
  void read(const Element& element, fields::Children spelling, std::vector<Item>& items) {
    for (const Element& child : element.children(spelling.element))
      items.push_back(item_in<Item>(child));
  }

  template <typename Item>
  void read(const Element& element, fields::Section spelling, std::vector<Item>& items) {
    faults_.attempt([&] {
      for (const Element& entry : element.section(spelling.element, spelling.entry))
        faults_.attempt([&] { items.push_back(item_in<Item>(entry)); });
    });
  }

  void read(const Element& element, fields::Line /*spelling*/, int& line) { line = element.line(); }
  void read(const Element& /*element*/, fields::Unstored /*spelling*/, auto& /*value*/) {}

  model::Faults& faults_;
};

}  // namespace

void require_aula_format(const Element& root) {
  if (root.text("format") != "aula-1") {
    root.fail("format " + io::quoted(root.text("format")) + " is not supported; expected 'aula-1'");
  }
}

Problem read_aula_problem(const Document& document) {
  require_aula_format(document.root());
  model::Faults faults;
  auto problem = MemberReader(faults).item_in<Problem>(document.root());
  problem.file = document.name();
  faults.raise();
  return problem;
}

}  // namespace aula::io
