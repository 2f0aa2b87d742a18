#include "io/xml.hpp"

#include <algorithm>
#include <cctype>
#include <cstring>
#include <limits>
#include <sstream>

#include "io/xml_references.hpp"
#include "model/faults.hpp"

namespace aula::io {
namespace {

bool is_among(std::string_view name, NameSpan names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string expected(std::string_view found, NameSpan names) {
  if (std::string hint = model::suggestion(found, {names.begin(), names.end()}); !hint.empty())
    return hint;
  std::string list;
  for (const std::string_view name : names) list += (list.empty() ? "" : ", ") + std::string(name);
  return list.empty() ? "; it takes none" : "; expected one of: " + list;
}

}  // namespace

Document::Document(const Source& source, Spaces spaces) : name_(source.name), line_starts_{0} {
  constexpr std::ptrdiff_t kMostTags = 10'000'000;
  if (std::ranges::count(source.text, '<') > kMostTags)
    throw Error(name_, 0, "it has more than 10,000,000 tags");
  for (std::ptrdiff_t at = 0; at < std::ssize(source.text); ++at) {
    if (source.text[at] == '\n') line_starts_.push_back(at + 1);
  }
  // As a fragment, so that text outside the root is kept and can be refused.
  const pugi::xml_parse_result parsed = tree_.load_buffer(
      source.text.data(), source.text.size(),
      pugi::parse_default | pugi::parse_fragment |
          (spaces == Spaces::Kept ? pugi::parse_ws_pcdata_single : pugi::parse_trim_pcdata),
      pugi::encoding_utf8);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed) {
    throw Error(name_, line_at(parsed.offset),
                std::string("malformed XML: ") + parsed.description());
  }
  if (const std::optional<BadReference> bad = find_bad_reference(source.text))
    throw Error(name_, line_at(bad->offset), bad->cause);
  if (!tree_.document_element()) throw Error(name_, 1, "malformed XML: there is no element");
  for (const pugi::xml_node node : tree_.children()) {
    if (node == tree_.document_element()) continue;
    throw Error(name_, line_at(node.offset_debug()),
                "malformed XML: content outside the root element");
  }
}

int Document::line_at(std::ptrdiff_t offset) const {
  return static_cast<int>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

int Element::line() const {
  return document_->line_at(node_.offset_debug());
}

std::string Element::tag() const {
  return "<" + std::string(name()) + ">";
}

void Element::fail(const std::string& cause) const {
  throw Error(document_->name(), line(), cause);
}

void Element::allow(NameSpan attributes, NameSpan children) const {
  for (const pugi::xml_attribute attribute : node_.attributes()) {
    const std::string_view key = attribute.name();
    const bool points_to_schema = key.starts_with("xmlns:") || key.starts_with("xsi:");
    if (points_to_schema && node_.parent().type() == pugi::node_document) continue;
    if (!is_among(key, attributes)) {
      fail("unknown attribute " + io::quoted(key) + " on " + tag() + expected(key, attributes));
    }
    if (node_.attribute(attribute.name()) != attribute) {
      fail("attribute " + io::quoted(key) + " is given twice on " + tag());
    }
  }
  for (const pugi::xml_node node : node_.children()) {
    const Element child(*document_, node);
    if (node.type() != pugi::node_element) {
      child.fail("unexpected text " + io::quoted(node.value()) + " in " + tag());
    }
    if (!is_among(child.name(), children)) {
      child.fail("unknown element " + io::quoted(child.name()) + " in " + tag() +
                 expected(child.name(), children));
    }
  }
}

std::vector<Element> Element::children(const char* name) const {
  std::vector<Element> elements;
  for (const pugi::xml_node node : node_.children(name)) elements.emplace_back(*document_, node);
  return elements;
}

std::vector<Element> Element::children() const {
  std::vector<Element> elements;
  elements.reserve(8);
  for (pugi::xml_node node = node_.first_child(); !node.empty(); node = node.next_sibling()) {
    if (node.type() == pugi::node_element) {
      elements.emplace_back(*document_, node);
    } else if (const std::string_view text = trimmed(node.value()); !text.empty()) {
      fail("unexpected text " + io::quoted(text) + " in " + tag());
    }
  }
  return elements;
}

std::string_view Element::content() const {
  const pugi::xml_node first = node_.first_child();
  if (first.type() == pugi::node_element || !first.next_sibling().empty())
    fail(tag() + " must hold one piece of text");
  return first.value();
}

std::optional<Element> Element::child(const char* name) const {
  const std::vector<Element> all = children(name);
  if (all.size() > 1) all[1].fail("a second <" + std::string(name) + ">");
  return all.empty() ? std::nullopt : std::optional(all.front());
}

std::vector<Element> Element::section(const char* name, const char* entry) const {
  std::vector<Element> entries;
  for (const Element& section : children(name)) {
    section.allow({}, {entry});
    for (const Element& element : section.children(entry)) entries.push_back(element);
  }
  return entries;
}

std::string Element::label(const char* attribute) const {
  return node_.attribute(attribute).value();
}

std::string Element::text(const char* attribute) const {
  const pugi::xml_attribute given = node_.attribute(attribute);
  if (given.empty()) fail(tag() + " needs the attribute '" + attribute + "'");
  std::string value(trimmed(given.value()));
  if (value.empty()) fail(std::string(attribute) + " is empty");
  return value;
}

std::string Element::optional_text(const char* attribute) const {
  return has(attribute) ? text(attribute) : "";
}

int Element::integer(const char* attribute) const {
  const std::string value = text(attribute);
  const std::optional<Cost> number = parse_integer(value);
  const bool digits =
      value.size() > 1 &&
      value.find_first_not_of("0123456789", value[0] == '-' ? 1 : 0) == std::string::npos;
  if (!number && !digits) {
    fail(std::string(attribute) + " is " + io::quoted(value) + ", which is not a whole number");
  }
  if (!number || *number != static_cast<int>(*number)) {
    fail(std::string(attribute) + " is " + io::quoted(value) + ", which is out of range");
  }
  return static_cast<int>(*number);
}

std::optional<int> Element::optional_integer(const char* attribute) const {
  return has(attribute) ? std::optional(integer(attribute)) : std::nullopt;
}

bool Element::flag(const char* attribute) const {
  if (!has(attribute)) return false;
  if (const std::optional<bool> value = parse_flag(label(attribute))) return *value;
  fail(std::string(attribute) + " is " + io::quoted(label(attribute)) +
       ", but must be true or false");
}

void set_text(pugi::xml_node node, const char* attribute, const std::string& value) {
  if (!value.empty() && !node.append_attribute(attribute).set_value(value.c_str()))
    throw std::bad_alloc();
}

void set_number(pugi::xml_node node, const char* attribute, std::optional<Cost> value) {
  if (value) set_text(node, attribute, std::to_string(*value));
}

std::string to_text(pugi::xml_document& document) {
  pugi::xml_node declaration = document.prepend_child(pugi::node_declaration);
  set_text(declaration, "version", "1.0");
  set_text(declaration, "encoding", "UTF-8");
  std::ostringstream text;
  text.exceptions(std::ios::badbit);  // Or lack of memory would only cut the text short.
  document.save(text, "  ");
  return text.str();
}

}  // namespace aula::io
