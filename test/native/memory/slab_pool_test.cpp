#include "core/memory/slab_pool.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "../support/random.hpp"

namespace nc::test {
namespace {

using Block = std::span<std::uint8_t>;

std::uint8_t markOf(Block block) { return static_cast<std::uint8_t>(block.size()); }

std::vector<Block> fill(SlabPool& pool, Random& random) {
  std::vector<Block> blocks;
  while (blocks.size() < 5000) {
    const std::size_t size = 1 + random.below(random.oneIn(4) ? SlabPool::kMaxBlock : 2100);
    blocks.emplace_back(static_cast<std::uint8_t*>(pool.allocate(size)), size);
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(blocks.back().data()) % 64, 0U);
    std::ranges::fill(blocks.back(), markOf(blocks.back()));
  }
  std::ranges::shuffle(blocks, random.engine);
  return blocks;
}

void drain(SlabPool& pool, std::span<const Block> blocks) {
  for (const Block block : blocks) {
    EXPECT_EQ(std::ranges::count(block, markOf(block)), std::ssize(block));
    pool.deallocate(block.data());
  }
}

TEST(SlabPool, BlocksNeverOverlapAndEmptySlabsGoBack) {
  Random random;
  SlabPool pool;
  const std::vector<Block> first = fill(pool, random);
  EXPECT_GT(pool.slabCount(), 4U);
  drain(pool, std::span(first).first(4000));
  const std::vector<Block> second = fill(pool, random);
  drain(pool, std::span(first).subspan(4000));
  drain(pool, second);
  EXPECT_EQ(pool.slabCount(), 1U);
}

TEST(SlabPool, ClosedSlabsGoBackOnceTheirBlocksHaveMoved) {
  for (const std::size_t bytes : {1024, 100000}) {
    SlabPool pool;
    std::vector<void*> all((std::size_t{40} << 20) / bytes);
    for (void*& block : all) block = pool.allocate(bytes);
    std::vector<void*> kept;
    for (std::size_t i = 0; i < all.size(); ++i) {
      i % 15 == 0 ? kept.push_back(all[i]) : pool.deallocate(all[i]);
    }
    EXPECT_GT(pool.newlyIdleBytes(), std::size_t{36} << 20);

    pool.closeSparseSlabs();
    for (void*& block : kept) {
      ASSERT_TRUE(SlabPool::isLeaving(block));
      pool.deallocate(std::exchange(block, pool.allocate(bytes)));
      ASSERT_FALSE(SlabPool::isLeaving(block));
    }
    pool.reopenSlabs();
    EXPECT_EQ(pool.slabCount(), 2U);
    EXPECT_EQ(pool.newlyIdleBytes(), 0U);
    for (void* block : kept) pool.deallocate(block);
  }
}

TEST(SlabPool, AdoptsAnotherPoolsBlocks) {
  Random random;
  SlabPool pool;
  const std::vector<Block> own = fill(pool, random);
  std::vector<Block> adopted;
  {
    SlabPool other;
    adopted = fill(other, random);
    pool.adopt(other);
    EXPECT_EQ(other.slabCount(), 0U);
  }
  drain(pool, fill(pool, random));
  drain(pool, adopted);
  drain(pool, own);
  EXPECT_EQ(pool.slabCount(), 1U);
}

TEST(SlabPool, LastingBlocksDoNotPinAdoptedSlabs) {
  SlabPool pool;
  std::vector<void*> lasting{pool.allocate(1024)};
  for (int round = 0; round < 100; ++round) {
    SlabPool other;
    void* passing = other.allocate(1024);
    pool.adopt(other);
    lasting.push_back(pool.allocate(1024));
    pool.deallocate(passing);
  }
  EXPECT_EQ(pool.slabCount(), 2U);  // and one is the spare
  for (void* block : lasting) pool.deallocate(block);
}

TEST(SlabPool, UsesAdoptedRoomBeforeItGrows) {
  SlabPool pool;
  SlabPool other;
  void* adopted = other.allocate(1024);
  pool.adopt(other);
  void* own = pool.allocate(64);
  EXPECT_EQ(pool.slabCount(), 1U);
  pool.deallocate(own);
  pool.deallocate(adopted);
}

}  // namespace
}  // namespace nc::test
