#include "io/aula/writer.hpp"

#include "io/xml.hpp"
#include "model/clock.hpp"
#include "model/problem_fields.hpp"

namespace aula::io {
namespace {

namespace fields = model::fields;
using Node = pugi::xml_node;

template <typename Value>
std::string spelt(const Value& value) {
  if constexpr (std::is_same_v<Value, std::string>) {
    return value;
  } else if constexpr (std::is_same_v<Value, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::is_same_v<Value, std::optional<int>>) {
    return value ? spelt(*value) : "";
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    return model::joined(value, ",");
  } else if constexpr (std::is_same_v<Value, std::vector<int>>) {
    std::string sum;
    for (const int length : value) sum += (sum.empty() ? "" : "+") + spelt(length);
    return sum;
  } else {
    return std::to_string(value);
  }
}

template <typename Struct, typename Value, typename Spelling>
bool is_written(const Struct& owner, Value Struct::*member, const Spelling& spelling) {
  if constexpr (std::is_same_v<Spelling, fields::Required>) {
    return true;
  } else if constexpr (requires { spelling.test; }) {
    return spelling.test(owner);
  } else {
    static const Struct kDefault;
    return owner.*member != kDefault.*member;
  }
}

void write_into(Node node, const Reference& reference) {
  set_text(node, "id", reference.id);
}

template <fields::Listed Struct>
void write_into(Node node, const Struct& owner) {
  fields::Table<Struct>::each(
      [&]<typename Spelling>(const char*, auto member, const Spelling& spelling) {
        const auto& value = owner.*member;
        if constexpr (fields::Attribute<Spelling>) {
          if (is_written(owner, member, spelling)) set_text(node, spelling.attribute, spelt(value));
        } else if constexpr (std::is_same_v<Spelling, fields::Inline>) {
          write_into(node, value);
        } else if constexpr (std::is_same_v<Spelling, fields::Children>) {
          for (const auto& item : value) write_into(node.append_child(spelling.element), item);
        } else if constexpr (fields::Nested<Spelling>) {
          Node child = node.append_child(spelling.element);
          if constexpr (std::is_same_v<Spelling, fields::Section>) {
            for (const auto& item : value) write_into(child.append_child(spelling.entry), item);
          } else {
            write_into(child, value);
          }
          if (!child.first_attribute() && !child.first_child()) node.remove_child(child);
        }
      });
}

}  // namespace

std::string to_aula_xml(const Problem& problem, const std::string& comment) {
  pugi::xml_document document;
  if (!comment.empty()) {
    document.append_child(pugi::node_comment).set_value((" " + comment + " ").c_str());
  }
  const Node root = document.append_child("problem");
  set_text(root, "format", "aula-1");
  write_into(root, problem);
  return to_text(document);
}

}  // namespace aula::io
