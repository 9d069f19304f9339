#pragma once

#include <atomic>
#include <memory>

namespace ergon {

/// A value that is filled in once. If several threads compute it, the first result stays.
template <class T>
class Memo {
 public:
  ~Memo() { delete get(); }

  const T* get() const { return value_; }
  const T& fill(T value) {
    auto fresh = std::make_unique<const T>(std::move(value));
    const T* first = nullptr;
    return value_.compare_exchange_strong(first, fresh.get()) ? *fresh.release() : *first;
  }

 private:
  std::atomic<const T*> value_ = nullptr;
};

}  // namespace ergon
