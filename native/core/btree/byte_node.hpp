#pragma once

// The parts of a node of byte keys, in the order that they lie in its block:
//
//   header | sizes | heads | tail places | rows | text: the common prefix, then the tails
//
// A key is the prefix, then up to eight bytes in its head, then its tail. The tail of a long key
// is the address of its blob. An erased tail stays in the text until the node is next rebuilt.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/assert.hpp"
#include "core/btree/byte_key.hpp"
#include "core/btree/node.hpp"
#include "core/simd/count_less.hpp"

namespace nc::btree::byte_node {

inline constexpr std::size_t kHeadBytes = sizeof(Word);

struct alignas(Word) Sizes {
  std::uint16_t prefix;
  std::uint16_t textStart;  // these three are offsets in the block
  std::uint16_t textEnd;
  std::uint16_t block;
};

struct TailPlace {
  static constexpr std::uint16_t kInBlob = UINT16_MAX;

  std::uint16_t offset;
  std::uint16_t suffixSize;  // head and tail together, or `kInBlob`
};

inline Sizes& sizesOf(const Node* node) { return *partOf<Sizes>(node, sizeof(Node)); }
inline Word* headsOf(const Node* node) { return partOf<Word>(node, sizeof(Node) + sizeof(Sizes)); }
inline TailPlace* placesOf(const Node* node) {
  return reinterpret_cast<TailPlace*>(headsOf(node) + node->capacity);
}
inline std::size_t rowsOffset(std::size_t capacity) {
  return sizeof(Node) + sizeof(Sizes) + (capacity + (capacity + 1) / 2) * sizeof(Word);
}
inline Bytes prefixOf(const Node* node) {
  return {partOf<std::uint8_t>(node, sizesOf(node).textStart), sizesOf(node).prefix};
}

/// The blob of a long key, or null.
inline Blob* blobAt(const Node* node, unsigned index) {
  NC_ASSERT(index < node->count);
  const TailPlace place = placesOf(node)[index];
  if (place.suffixSize != TailPlace::kInBlob) return nullptr;
  NC_ASSERT(place.offset + sizeof(void*) <= sizesOf(node).textEnd);
  return static_cast<Blob*>(loadUnaligned<void*>(partOf<char>(node, place.offset)));
}

/// Reads a key, putting a short one together in `kKeyScratchBytes` of `scratch`.
NC_ALWAYS_INLINE ByteKey readKey(const Node* node, unsigned index, std::uint8_t* scratch) {
  if (Blob* blob = blobAt(node, index)) return {blob->bytes(), blob};
  const Bytes prefix = prefixOf(node);
  const TailPlace place = placesOf(node)[index];
  NC_ASSERT(prefix.size() + place.suffixSize <= kMaxInlineKey);
  NC_ASSERT(place.offset + place.suffixSize <= sizesOf(node).textEnd + kHeadBytes);
  copyShort(scratch, prefix.data(), prefix.size());
  storeUnaligned(scratch + prefix.size(), swapBytes(headsOf(node)[index]));
  if (place.suffixSize > kHeadBytes) {
    copyShort(scratch + prefix.size() + kHeadBytes, partOf<std::uint8_t>(node, place.offset),
              place.suffixSize - kHeadBytes);
  }
  return Bytes(scratch, prefix.size() + place.suffixSize);
}

/// Copies out many keys of one node. Short parts move as whole blocks, since branching on their
/// sizes would cost more than the copy.
class KeyCopier {
 public:
  /// How far past a key's end a copy may write.
  static constexpr std::size_t kSpill = 32;

  explicit KeyCopier(const Node* node) : node_(node), prefixSize_(sizesOf(node).prefix) {
    const Sizes sizes = sizesOf(node);
    if (prefixSize_ > kBlock || sizes.block < kBlock) return;
    copyShort(prefix_.data(), prefixOf(node).data(), prefixSize_);
    tailLimit_ = sizes.block - kBlock + 1;
  }

  /// Returns the key's size.
  NC_ALWAYS_INLINE std::size_t copy(unsigned index, std::uint8_t* out) const {
    const TailPlace place = placesOf(node_)[index];
    if (place.suffixSize > kHeadBytes + kBlock || place.offset >= tailLimit_) [[unlikely]] {
      const ByteKey key = readKey(node_, index, out);
      if (key.blob != nullptr) std::copy_n(key.data, key.size, out);
      return key.size;
    }
    std::memcpy(out, prefix_.data(), kBlock);
    storeUnaligned(out + prefixSize_, swapBytes(headsOf(node_)[index]));
    std::memcpy(out + prefixSize_ + kHeadBytes, partOf<char>(node_, place.offset), kBlock);
    return prefixSize_ + place.suffixSize;
  }

 private:
  static constexpr std::size_t kBlock = kSpill - kHeadBytes;

  const Node* node_;
  std::size_t prefixSize_;
  /// A block may be read from any offset below this.
  std::size_t tailLimit_ = 0;
  std::array<std::uint8_t, kBlock> prefix_{};
};

/// Orders a stored key against `suffix`, given that their prefixes and heads are equal.
NC_ALWAYS_INLINE int compareTail(const Node* node, unsigned index, Bytes suffix) {
  if (const Blob* blob = blobAt(node, index)) {
    return compareBytes(blob->bytes().subspan(sizesOf(node).prefix), suffix);
  }
  const TailPlace place = placesOf(node)[index];
  const std::size_t shorter = std::min<std::size_t>(place.suffixSize, suffix.size());
  if (shorter > kHeadBytes) {
    const int order = compareSameSize(partOf<std::uint8_t>(node, place.offset),
                                      suffix.data() + kHeadBytes, shorter - kHeadBytes);
    if (order != 0) return order;
  }
  return static_cast<int>(place.suffixSize > shorter) - static_cast<int>(suffix.size() > shorter);
}

template <Side side>
NC_ALWAYS_INLINE Hit search(const Node* node, Bytes key, CountLess countLess) {
  const unsigned count = node->count;
  const Bytes prefix = prefixOf(node);
  const int outside = compareBytes(key.first(std::min(key.size(), prefix.size())), prefix);
  if (outside != 0) return {outside < 0 ? 0 : count, false};

  const Bytes suffix = key.subspan(prefix.size());
  const Word* heads = headsOf(node);
  const Word head = headOf(suffix.data(), suffix.size());
  unsigned low = countLess(heads, count, head);
  if (low == count || heads[low] != head) return {low, false};

  unsigned high = low + 1;
  if (high < count && heads[high] == head) {
    high = head == UINT64_MAX ? count : countLess(heads, count, head + 1);
  }
  bool exact = false;
  while (low < high) {
    const unsigned middle = (low + high) / 2;
    const int order = compareTail(node, middle, suffix);
    exact |= order == 0;
    if (side == Side::lower ? order < 0 : order <= 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {low, exact};
}

// The rest is as in `WordKeys`. A long key must come with its blob.
Node* make(Heap& heap, Node header, std::span<const ByteKey> keys, const ByteKey* incoming);
bool hasRoom(const Node* node, ByteKey key);
bool replaceKey(Heap& heap, Node* node, unsigned index, ByteKey key);
void insertKey(Node* node, unsigned index, ByteKey key);
void eraseKeys(Heap& heap, Node* node, unsigned from, unsigned to);
void retainKeys(const Node* node);
void releaseKeys(Heap& heap, const Node* node, unsigned from, unsigned to);
void evacuateKeys(Evacuation& evacuation, Node* node);
std::size_t overflowBytes(const Node* node);

}  // namespace nc::btree::byte_node
