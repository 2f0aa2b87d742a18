#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <type_traits>

namespace aula::cp {

/// A vector that keeps its first few items inside itself. Most literals have only a few listeners,
/// so propagation saves a cache miss and model building an allocation.
template <typename T, std::uint32_t Inside>
class SmallList {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  SmallList() : heap_(nullptr) {}
  SmallList(SmallList&& other) noexcept
      : heap_(nullptr), size_(other.size_), capacity_(other.capacity_) {
    std::memcpy(static_cast<void*>(&inside_), &other.inside_, sizeof inside_);
    other.capacity_ = Inside;
    other.size_ = 0;
  }
  SmallList& operator=(SmallList&&) = delete;
  ~SmallList() { release(); }

  [[nodiscard]] T* begin() { return capacity_ == Inside ? inside_.data() : heap_; }
  [[nodiscard]] T* end() { return begin() + size_; }
  [[nodiscard]] std::uint32_t size() const { return size_; }

  void push_back(const T& item) {
    if (size_ == capacity_) grow();
    begin()[size_++] = item;
  }
  /// Keeps the items before `last`.
  void cut_at(const T* last) { size_ = static_cast<std::uint32_t>(last - begin()); }

  template <typename Predicate>
  void erase_if(Predicate unwanted) {
    cut_at(std::remove_if(begin(), end(), unwanted));
  }

 private:
  [[gnu::noinline]] void grow() {
    const std::uint32_t capacity = 2 * capacity_ + 4;
    T* const items = std::allocator<T>().allocate(capacity);
    std::uninitialized_copy(begin(), end(), items);
    release();
    heap_ = items;
    capacity_ = capacity;
  }

  void release() {
    if (capacity_ != Inside) std::allocator<T>().deallocate(heap_, capacity_);
  }

  union {
    T* heap_;
    std::array<T, Inside> inside_;
  };
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = Inside;
};

}  // namespace aula::cp
