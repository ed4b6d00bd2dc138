#pragma once

#include <span>

#include "addon/context.hpp"
#include "core/hash/table.hpp"

namespace nc::addon {

/// The native side of a hash map or set. A row's value, if it has one, is its first cell. Rows
/// that go out to JavaScript one by one or in a window have the element's serial as one more.
class HashContainer final : public Container {
 public:
  static constexpr ContainerKind kKind = ContainerKind::hash;

  HashContainer(Context& context, unsigned width, bool withValues, Word firstSerial)
      : Container(kKind),
        hasValues(withValues),
        table(context.heap, context.hasher, width, firstSerial) {}

  [[nodiscard]] std::size_t memoryUsage() const override {
    return sizeof *this + table.memoryUsage();
  }

  const bool hasValues;
  hash::Table table;
};

/// Each does what the tree operation of the same name does, with ranks in the order of insertion.
std::span<const Operation> hashOperations();

}  // namespace nc::addon
