#pragma once

#include <span>

#include "addon/context.hpp"
#include "core/hash/table.hpp"

namespace nc::addon {

/// The native side of a hash map or set.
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

std::span<const Operation> hashOperations();

}  // namespace nc::addon
