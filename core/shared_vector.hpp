#pragma once

#include <memory>
#include <vector>

namespace ergon {

/// A vector whose copies share their items until one of them is edited. Threads may copy a constant one at once.
template <class T>
class SharedVector {
 public:
  const std::vector<T>& items() const {
    static const std::vector<T> none;
    return items_ ? *items_ : none;
  }
  /// The reference is good until this is next copied.
  std::vector<T>& edit() {
    if (items_.use_count() != 1) items_ = std::make_shared<std::vector<T>>(items());
    return *items_;
  }

  std::size_t size() const { return items_ ? items_->size() : 0; }
  bool empty() const { return size() == 0; }
  const T& operator[](std::size_t index) const { return (*items_)[index]; }
  auto begin() const { return items().begin(); }
  auto end() const { return items().end(); }
  void push_back(T item) { edit().push_back(std::move(item)); }

  friend bool operator==(const SharedVector& a, const SharedVector& b) { return a.items() == b.items(); }

 private:
  std::shared_ptr<std::vector<T>> items_;
};

}  // namespace ergon
