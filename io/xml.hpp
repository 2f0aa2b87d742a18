#pragma once

// Strict XML reading on pugixml: whatever a reader does not ask for is an error, with its line.

#include <initializer_list>
#include <optional>
#include <pugixml.hpp>
#include <span>
#include <string>
#include <vector>

#include "io/text.hpp"

namespace aula::io {

using Names = std::initializer_list<std::string_view>;
using NameSpan = std::span<const std::string_view>;

class Document;

class Element {
 public:
  Element(const Document& document, pugi::xml_node node) : document_(&document), node_(node) {}

  [[nodiscard]] std::string_view name() const { return node_.name(); }
  [[nodiscard]] int line() const;
  [[noreturn]] void fail(const std::string& cause) const;

  /// Refuses any other attribute or child element, a repeated attribute, and text.
  void allow(NameSpan attributes, NameSpan children) const;
  void allow(Names attributes, Names children = {}) const {
    allow(NameSpan(attributes), NameSpan(children));
  }
  [[nodiscard]] std::vector<Element> children(const char* name) const;
  /// All of them. Refuses text beside them.
  [[nodiscard]] std::vector<Element> children() const;
  /// The text of an element that holds nothing else.
  [[nodiscard]] std::string_view content() const;
  /// Refuses a second one.
  [[nodiscard]] std::optional<Element> child(const char* name) const;
  /// The entries of an optional section that has nothing else.
  [[nodiscard]] std::vector<Element> section(const char* name, const char* entry) const;

  [[nodiscard]] bool has(const char* attribute) const {
    return !node_.attribute(attribute).empty();
  }
  /// Free text; empty when absent.
  [[nodiscard]] std::string label(const char* attribute) const;
  /// Without surrounding spaces. Must be there, and not be empty.
  [[nodiscard]] std::string text(const char* attribute) const;
  /// Empty when absent, but must not be given empty.
  [[nodiscard]] std::string optional_text(const char* attribute) const;
  [[nodiscard]] int integer(const char* attribute) const;
  [[nodiscard]] std::optional<int> optional_integer(const char* attribute) const;
  /// False when absent.
  [[nodiscard]] bool flag(const char* attribute) const;

 private:
  [[nodiscard]] std::string tag() const;

  const Document* document_;
  pugi::xml_node node_;
};

/// No DTD is read, so a reference to any entity but XML's own five is an error.
class Document {
 public:
  /// What becomes of the spaces round the text of an element.
  enum class Spaces { Trimmed, Kept };

  explicit Document(const Source& source, Spaces spaces = Spaces::Trimmed);

  [[nodiscard]] Element root() const { return {*this, tree_.document_element()}; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int line_at(std::ptrdiff_t offset) const;

 private:
  std::string name_;
  std::vector<std::ptrdiff_t> line_starts_;
  pugi::xml_document tree_;
};

/// Sets an attribute unless the value is empty.
void set_text(pugi::xml_node node, const char* attribute, const std::string& value);
void set_number(pugi::xml_node node, const char* attribute, std::optional<Cost> value);
/// With a declaration, indented.
std::string to_text(pugi::xml_document& document);

}  // namespace aula::io
