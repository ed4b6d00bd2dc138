#include "core/memory/slab_pool.hpp"

#include <bit>
#include <new>
#include <utility>

#include "core/assert.hpp"
#include "core/memory/system_memory.hpp"
#include "core/word.hpp"

namespace nc {
namespace {

constexpr std::size_t kSlabBytes = kHugePageBytes;
constexpr std::size_t kPageBytes = 65536;
constexpr std::size_t kPagesPerSlab = kSlabBytes / kPageBytes;
constexpr std::uint32_t kAllPages = UINT32_MAX;
static_assert(kPagesPerSlab == 32, "one bit a page");

template <class Item>
void pushFront(Item*& head, Item* item) {
  item->previous = nullptr;
  item->next = head;
  if (head != nullptr) head->previous = item;
  head = item;
}

template <class Item>
void unlink(Item*& head, Item* item) {
  NC_ASSERT((item->previous != nullptr ? item->previous->next : head) == item);
  NC_ASSERT(item->next == nullptr || item->next->previous == item);
  (item->previous != nullptr ? item->previous->next : head) = item->next;
  if (item->next != nullptr) item->next->previous = item->previous;
}

template <class Item>
void relink(Item* item, Item*& from, Item*& to) {
  unlink(from, item);
  pushFront(to, item);
}

}  // namespace

struct SlabPool::Page {
  Page* previous;
  Page* next;
  void* freed;      // each freed block holds the address of the next
  char* untouched;  // blocks from here on were never handed out
  std::uint32_t blockBytes;
  std::uint16_t used;
  std::uint16_t capacity;
};

/// Sits at the start of its own memory, so a block's address leads to it.
struct alignas(64) SlabPool::Slab {
  Slab* previous = nullptr;
  Slab* next = nullptr;
  Mapping mapping;
  std::uint32_t freePages = kAllPages;
  bool isGuest = false;
  std::array<Page, kPagesPerSlab> pages{};
};

SlabPool::~SlabPool() {
  if (spare_ != nullptr) releaseSlab(spare_);
  NC_ASSERT(slabCount_ == 0);
}

void* SlabPool::allocate(std::size_t bytes) {
  NC_ASSERT(bytes != 0 && bytes <= kMaxBlock);
  const std::size_t blockBytes = roundUp(bytes);
  Page*& withRoom = pagesWithRoom_[classOf(blockBytes)];
  Page* page = withRoom != nullptr ? withRoom : findRoom(blockBytes);
  NC_ASSERT(page->blockBytes == blockBytes && page->used < page->capacity);
  void* block = page->freed;
  if (block != nullptr) {
    page->freed = loadUnaligned<void*>(block);
  } else {
    block = std::exchange(page->untouched, page->untouched + blockBytes);
  }
  if (++page->used == page->capacity) unlink(withRoom, page);
  return block;
}

void SlabPool::deallocate(void* block) noexcept {
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % kSlabBytes;
  auto* slab = reinterpret_cast<Slab*>(static_cast<char*>(block) - offset);
  Page* page = &slab->pages[offset / kPageBytes];
  NC_ASSERT(page->used != 0 && block < page->untouched);
  NC_ASSERT((page->untouched - static_cast<char*>(block)) % page->blockBytes == 0);
  Page*& withRoom = pagesWithRoom_[classOf(page->blockBytes)];
  storeUnaligned(block, std::exchange(page->freed, block));
  if (page->used-- == page->capacity && !slab->isGuest) pushFront(withRoom, page);
  if (page->used == 0) {
    if (!slab->isGuest) unlink(withRoom, page);
    closePage(slab, page);
  }
}

void SlabPool::adopt(SlabPool& other) noexcept {
  NC_ASSERT(&other != this);
  if (other.spare_ != nullptr) other.releaseSlab(std::exchange(other.spare_, nullptr));
  other.pagesWithRoom_.fill(nullptr);
  for (Slab** list : {&other.slabsWithRoom_, &other.fullSlabs_, &other.guests_}) {
    while (Slab* slab = *list) {
      slab->isGuest = true;
      relink(slab, *list, guests_);
    }
  }
  slabCount_ += std::exchange(other.slabCount_, 0);
}

SlabPool::Page* SlabPool::findRoom(std::size_t blockBytes) {
  Page*& withRoom = pagesWithRoom_[classOf(blockBytes)];
  while (guests_ != nullptr && slabsWithRoom_ == nullptr && spare_ == nullptr) {
    admit(guests_);
    if (withRoom != nullptr) return withRoom;
  }
  pushFront(withRoom, openPage(blockBytes));
  return withRoom;
}

void SlabPool::admit(Slab* slab) noexcept {
  slab->isGuest = false;
  relink(slab, guests_, slab->freePages == 0 ? fullSlabs_ : slabsWithRoom_);
  for (Page& page : slab->pages) {
    if (page.used != 0 && page.used != page.capacity) {
      pushFront(pagesWithRoom_[classOf(page.blockBytes)], &page);
    }
  }
}

SlabPool::Page* SlabPool::openPage(std::size_t blockBytes) {
  if (slabsWithRoom_ == nullptr) {
    if (spare_ == nullptr) {
      // A huge page is resident whole, which a program with a few small containers should not pay.
      const Mapping mapping = mapAligned(kSlabBytes, slabCount_ > 0);
      spare_ = new (mapping.start) Slab{.mapping = mapping};
      ++slabCount_;
    }
    pushFront(slabsWithRoom_, std::exchange(spare_, nullptr));
  }
  Slab* slab = slabsWithRoom_;
  NC_ASSERT(slab->freePages != 0 && !slab->isGuest);
  const auto index = static_cast<std::size_t>(std::countr_zero(slab->freePages));
  slab->freePages &= slab->freePages - 1;
  if (slab->freePages == 0) relink(slab, slabsWithRoom_, fullSlabs_);

  const std::size_t start = index == 0 ? sizeof(Slab) : index * kPageBytes;
  Page* page = &slab->pages[index];
  page->freed = nullptr;
  page->untouched = reinterpret_cast<char*>(slab) + start;
  page->blockBytes = static_cast<std::uint32_t>(blockBytes);
  page->used = 0;
  page->capacity = static_cast<std::uint16_t>(((index + 1) * kPageBytes - start) / blockBytes);
  return page;
}

void SlabPool::closePage(Slab* slab, Page* page) noexcept {
  NC_ASSERT((slab->freePages >> (page - slab->pages.data()) & 1) == 0);
  if (slab->freePages == 0 && !slab->isGuest) relink(slab, fullSlabs_, slabsWithRoom_);
  slab->freePages |= 1U << (page - slab->pages.data());
  if (slab->freePages != kAllPages) return;
  unlink(std::exchange(slab->isGuest, false) ? guests_ : slabsWithRoom_, slab);
  if (spare_ == nullptr) {
    spare_ = slab;
  } else {
    releaseSlab(slab);
  }
}

void SlabPool::releaseSlab(Slab* slab) noexcept {
  NC_ASSERT(slab->freePages == kAllPages && slabCount_ != 0);
  unmap(slab->mapping);
  --slabCount_;
}

}  // namespace nc
