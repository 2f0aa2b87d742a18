#include "platform/charset.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace aula::platform {

std::optional<Converted> convert_to_utf8(std::string bytes, const std::string& encoding) {
  // After a slash iconv takes options, one of which drops what it cannot read.
  if (encoding.find('/') != std::string::npos) return std::nullopt;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    if (errno == ENOMEM) throw std::bad_alloc();
    return std::nullopt;
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  Converted converted;
  std::array<char, 1U << 16U> chunk{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool is_last = false; !is_last && converted.is_whole;) {
    // A last call without input releases a letter that was held back in case an accent followed.
    is_last = in_left == 0;
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool failed =
        iconv(converter, is_last ? nullptr : &in, &in_left, &out, &out_left) == std::size_t(-1);
    converted.is_whole = !failed || errno == E2BIG;
    converted.text.append(chunk.data(), out);
  }
  return converted;
}

}  // namespace aula::platform
