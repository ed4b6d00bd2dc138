#include "core/memory/system_memory.hpp"

#include <cstdint>
#include <new>

#include "core/assert.hpp"

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace nc {
namespace {

/// A multiple of every system's page size.
constexpr std::size_t kGrainBytes = 65536;

constexpr std::size_t inGrains(std::size_t bytes) {
  return (bytes + kGrainBytes - 1) / kGrainBytes * kGrainBytes;
}

/// What is mapped besides, to find an aligned start in.
constexpr std::size_t slackFor(std::size_t bytes) {
  return bytes >= kHugePageBytes ? kHugePageBytes : 0;
}

std::size_t paddingAfter(const void* address, std::size_t slack) {
  return slack == 0 ? 0 : (0 - reinterpret_cast<std::uintptr_t>(address)) % kHugePageBytes;
}

}  // namespace

#if defined(_WIN32)

void* mapMemory(std::size_t bytes, std::size_t /*hugeBytes*/) {
  bytes = inGrains(bytes);
  const std::size_t slack = slackFor(bytes);
  void* reservation = VirtualAlloc(nullptr, bytes + slack, MEM_RESERVE, PAGE_NOACCESS);
  if (reservation == nullptr) throw std::bad_alloc();
  char* start = static_cast<char*>(reservation) + paddingAfter(reservation, slack);
  if (VirtualAlloc(start, bytes, MEM_COMMIT, PAGE_READWRITE) == nullptr) {
    VirtualFree(reservation, 0, MEM_RELEASE);
    throw std::bad_alloc();
  }
  return start;
}

void unmapMemory(void* start, std::size_t /*bytes*/) noexcept {
  MEMORY_BASIC_INFORMATION region;
  if (VirtualQuery(start, &region, sizeof region) != 0) {
    VirtualFree(region.AllocationBase, 0, MEM_RELEASE);
  }
}

#else

void* mapMemory(std::size_t bytes, [[maybe_unused]] std::size_t hugeBytes) {
  NC_ASSERT(bytes != 0 && hugeBytes <= bytes);
  bytes = inGrains(bytes);
  const std::size_t slack = slackFor(bytes);
  void* loose =
      mmap(nullptr, bytes + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (loose == MAP_FAILED) throw std::bad_alloc();
  const std::size_t padding = paddingAfter(loose, slack);
  char* start = static_cast<char*>(loose) + padding;
  if (padding != 0) munmap(loose, padding);
  if (padding != slack) munmap(start + bytes, slack - padding);
#if defined(MADV_HUGEPAGE)
  const std::size_t huge = hugeBytes / kHugePageBytes * kHugePageBytes;
  if (huge != 0) madvise(start, huge, MADV_HUGEPAGE);
  if (huge != bytes) madvise(start + huge, bytes - huge, MADV_NOHUGEPAGE);
#endif
#if defined(NC_CHILDREN_ONLY_EXEC) && defined(MADV_DONTFORK)
  // Copying the page tables would be most of the cost of starting a child.
  madvise(start, bytes, MADV_DONTFORK);
#endif
  return start;
}

void unmapMemory(void* start, std::size_t bytes) noexcept { munmap(start, inGrains(bytes)); }

#endif

void trimMalloc() noexcept {
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
}

}  // namespace nc
