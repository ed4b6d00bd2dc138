#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace nc {

/// Hands out cache-line-aligned blocks from 2 MiB slabs. A slab is cut into pages, each serving
/// one block size, and goes back to the system when its last block is freed. Not thread-safe.
class SlabPool {
 public:
  static constexpr std::size_t kMaxBlock = 16384;

  SlabPool() = default;
  SlabPool(const SlabPool&) = delete;
  SlabPool& operator=(const SlabPool&) = delete;
  /// Every block must have been freed.
  ~SlabPool();

  /// The size of the block that serves a request for `bytes`.
  static constexpr std::size_t roundUp(std::size_t bytes) {
    const std::size_t step = bytes <= kFineLimit ? kFineStep : kCoarseStep;
    return (bytes + step - 1) & ~(step - 1);
  }

  /// `bytes` is from 1 to `kMaxBlock`. Throws `std::bad_alloc`.
  void* allocate(std::size_t bytes);
  void deallocate(void* block) noexcept;

  /// Takes over `other`'s slabs, so that blocks it handed out are freed here. Their room is used
  /// only in place of a new slab: otherwise lasting blocks would move in and pin each of them.
  void adopt(SlabPool& other) noexcept;

  [[nodiscard]] std::size_t slabCount() const { return slabCount_; }

 private:
  struct Page;
  struct Slab;

  static constexpr std::size_t kFineStep = 64;
  static constexpr std::size_t kFineLimit = 2048;
  static constexpr std::size_t kCoarseStep = 512;

  static constexpr std::size_t classOf(std::size_t blockBytes) {
    return blockBytes <= kFineLimit
               ? blockBytes / kFineStep
               : kFineLimit / kFineStep + (blockBytes - kFineLimit) / kCoarseStep;
  }

  Page* findRoom(std::size_t blockBytes);
  void admit(Slab* slab) noexcept;
  Page* openPage(std::size_t blockBytes);
  void closePage(Slab* slab, Page* page) noexcept;
  void releaseSlab(Slab* slab) noexcept;

  std::array<Page*, kFineLimit / kFineStep + (kMaxBlock - kFineLimit) / kCoarseStep + 1>
      pagesWithRoom_{};
  Slab* slabsWithRoom_ = nullptr;
  Slab* fullSlabs_ = nullptr;
  Slab* guests_ = nullptr;  // adopted, with their pages in no list
  Slab* spare_ = nullptr;   // one empty slab is kept, or a size at the boundary would thrash
  std::size_t slabCount_ = 0;
};

}  // namespace nc
