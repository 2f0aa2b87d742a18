#pragma once

#include <array>
#include <memory_resource>
#include <vector>

namespace aula::model {

/// A vector that stays on the stack while it is short.
template <typename Item>
class Scratch {
  std::array<std::byte, 4096> buffer_;
  std::pmr::monotonic_buffer_resource memory_{buffer_.data(), buffer_.size()};

 public:
  Scratch() {}  // NOLINT(*-member-init,*-use-equals-default): the buffer need not be cleared.
  std::pmr::vector<Item> items{&memory_};
};

}  // namespace aula::model
