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

namespace nc {
namespace {

std::size_t paddingAfter(const void* address) {
  return (0 - reinterpret_cast<std::uintptr_t>(address)) % kHugePageBytes;
}

}  // namespace

#if defined(_WIN32)

Mapping mapAligned(std::size_t bytes, bool /*preferHugePages*/) {
  NC_ASSERT(bytes % kHugePageBytes == 0);
  void* reservation = VirtualAlloc(nullptr, bytes + kHugePageBytes, MEM_RESERVE, PAGE_NOACCESS);
  if (reservation == nullptr) throw std::bad_alloc();
  char* start = static_cast<char*>(reservation) + paddingAfter(reservation);
  if (VirtualAlloc(start, bytes, MEM_COMMIT, PAGE_READWRITE) == nullptr) {
    VirtualFree(reservation, 0, MEM_RELEASE);
    throw std::bad_alloc();
  }
  return {start, reservation, bytes};
}

void unmap(Mapping mapping) noexcept { VirtualFree(mapping.reservation, 0, MEM_RELEASE); }

void unmap(void* start, std::size_t bytes) noexcept {
  MEMORY_BASIC_INFORMATION region;
  if (VirtualQuery(start, &region, sizeof region) != 0)
    unmap({start, region.AllocationBase, bytes});
}

#else

Mapping mapAligned(std::size_t bytes, [[maybe_unused]] bool preferHugePages) {
  NC_ASSERT(bytes % kHugePageBytes == 0);
  void* loose = mmap(nullptr, bytes + kHugePageBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (loose == MAP_FAILED) throw std::bad_alloc();
  const std::size_t padding = paddingAfter(loose);
  char* start = static_cast<char*>(loose) + padding;
  if (padding != 0) munmap(loose, padding);
  munmap(start + bytes, kHugePageBytes - padding);
#if defined(MADV_HUGEPAGE)
  madvise(start, bytes, preferHugePages ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#endif
  return {start, start, bytes};
}

void unmap(Mapping mapping) noexcept { munmap(mapping.reservation, mapping.bytes); }

void unmap(void* start, std::size_t bytes) noexcept { munmap(start, bytes); }

#endif

}  // namespace nc
