#include "io/xml.hpp"

#include "aula/error.hpp"
#include "tests/support/catch.hpp"

namespace aula::test {
namespace {

std::string root_id(const std::string& bytes) {
  return io::Document(io::decode("f.xml", bytes)).root().label("id");
}

std::string xml_refusal(const std::string& bytes) {
  return message_of<Error>([&] { root_id(bytes); });
}

std::string declaring(const std::string& encoding, const std::string& id) {
  return "<?xml version='1.0' encoding='" + encoding + "'?><a id='" + id + "'/>";
}

}  // namespace

TEST_CASE("XML: a bad reference is refused with its line, in an attribute or in text", "[io]") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"&#0;", "does not allow"},          {"&#x00;", "does not allow"},
      {"&#4294967361;", "does not allow"}, {"&#x100000041;", "does not allow"},
      {"&#x110000;", "does not allow"},    {"&#xDFFF;", "does not allow"},
      {"&#;", "no character reference"},   {"&#X41;", "no character reference"},
      {"&#6a;", "no character reference"}, {"&#-1;", "no character reference"},
      {"&eacute;", "unknown entity"},      {"&AMP;", "unknown entity"},
      {"&dept;", "unknown entity"}};
  for (const auto& [reference, cause] : faults) {
    for (const std::string& root :
         {"<a b='<!--'\n id='x" + reference + "'/>", "<a>\n" + reference + "</a>"}) {
      const std::string message = xml_refusal("<!DOCTYPE a [<!ENTITY dept 'PHYS'>]>\n" + root);
      CAPTURE(root, message);
      CHECK(message.starts_with("f.xml:3: "));
      CHECK(contains(message, "'" + reference + "'"));
      CHECK(contains(message, cause));
    }
  }
}

TEST_CASE("XML: good references are expanded, and what is no reference stays", "[io]") {
  CHECK(root_id("<a id='&amp;#0;&lt;&gt;&quot;&apos;&#0000000000065;&#xe9;&#x1F600;'/>") ==
        "&#0;<>\"'Aé😀");
  CHECK(root_id("<a id='R&D & more; &'/>") == "R&D & more; &");
  CHECK(root_id("<!DOCTYPE a [<!-- it's --><!ENTITY b '>&c;'>]><?p &d;?>"
                "<a id='x'><!-- &#0; --><![CDATA[&e;]]></a>") == "x");
}

TEST_CASE("XML: any declared encoding is read, and a false claim of a wide one is refused",
          "[io]") {
  CHECK(root_id(declaring("ISO-8859-16",
                          "\xAAtiin\xFE"
                          "e")) == "Științe");
  for (const char* wide : {"UTF-16", "utf-16le", "UTF16", "UTF-32BE", "unicode"})
    CHECK(contains(xml_refusal(declaring(wide, "é")), std::string("the text is not ") + wide));
  std::string little("\xFF\xFE\0\0", 4);
  std::string big("\0\0\xFE\xFF", 4);
  for (const char letter : declaring("UTF-32", "\xE9")) {
    little += letter + std::string(3, '\0');
    big += std::string(3, '\0') + letter;
  }
  CHECK(root_id(little) == "é");
  CHECK(root_id(big) == "é");
  CHECK(contains(xml_refusal(declaring("made-up-16", "x")), "f.xml:1: unknown encoding"));
}

TEST_CASE("the last letter of a code page with accents is not lost", "[io]") {
  CHECK(io::decode("f.csv", "\xE0\xE1", "windows-1255").text == "\u05D0\u05D1");
}

}  // namespace aula::test
