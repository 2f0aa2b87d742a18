#include "platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <clocale>
#include <cwchar>

namespace aula::platform {
namespace {

/// While it exists, this thread measures UTF-8, whatever the program's locale is.
class Utf8Locale {
 public:
  Utf8Locale() : before_(uselocale(loaded())) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

  /// Null if the system lacks it.
  static locale_t loaded() {
    static const locale_t kLocale =
        newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);  // NOLINT(*-const)
    return kLocale;
  }

 private:
  locale_t before_;
};

}  // namespace

std::optional<int> terminal_columns() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

bool errors_go_to_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

bool can_ask() {
  return errors_go_to_terminal() && tcgetpgrp(STDIN_FILENO) == getpgrp();
}

std::string fitted(std::string_view text, int width) {
  const Utf8Locale utf8;
  std::string shown;
  std::string cut = "~" + std::string(width - 1, ' ');
  int used = 0;
  std::mbstate_t state{};
  while (!text.empty() && used <= width) {
    wchar_t letter = 0;
    // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe with a state of its own
    const std::size_t length = std::mbrtowc(&letter, text.data(), text.size(), &state);
    const bool is_read = Utf8Locale::loaded() != nullptr && length > 0 && length <= text.size();
    // Marks that turn the direction of writing would turn the grid with it.
    const bool turns =
        (letter >= 0x202A && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
    const int columns = is_read && !turns ? wcwidth(letter) : -1;
    shown += columns < 0 ? "?" : text.substr(0, length);
    used += columns < 0 ? 1 : columns;
    text.remove_prefix(is_read ? length : 1);
    if (used < width) cut = shown + "~" + std::string(width - 1 - used, ' ');
  }
  return used > width ? cut : shown + std::string(width - used, ' ');
}

}  // namespace aula::platform
