#include "ngmap/base/buffer.hpp"

#include <sys/mman.h>

#include <cstdint>

#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/execution.hpp"

namespace ngmap::detail {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

// AddressSanitizer watches the bounds and the sizes only of what comes from the heap.
#if defined(__SANITIZE_ADDRESS__)
constexpr std::size_t least_mapped = SIZE_MAX;
#elif defined(__has_feature)
constexpr std::size_t least_mapped = __has_feature(address_sanitizer) ? SIZE_MAX : huge_page;
#else
constexpr std::size_t least_mapped = huge_page;
#endif

std::size_t whole_huge_pages(std::size_t bytes) { return (bytes + huge_page - 1) & ~(huge_page - 1); }

}  // namespace

void* allocate_buffer(std::size_t bytes) {
    if (bytes < least_mapped) return ::operator new(bytes);

    // The kernel gives huge pages only to aligned ranges: take one page too many, and trim both ends.
    const std::size_t size = whole_huge_pages(bytes);
    void* mapping = mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) throw std::bad_alloc();
    const auto address = reinterpret_cast<std::uintptr_t>(mapping);
    const std::size_t lead = whole_huge_pages(address) - address;
    char* memory = static_cast<char*>(mapping) + lead;
    if (lead > 0) munmap(mapping, lead);
    munmap(memory + size, huge_page - lead);
#ifdef MADV_HUGEPAGE
    madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}

void touch_pages(void* memory, std::size_t bytes, const Execution& execution) {
    if (bytes < huge_page) return;
    run_blocks(execution, "taking memory", bytes, huge_page,
               [memory](Block block) { static_cast<char*>(memory)[block.begin] = 0; });
}

void free_buffer(void* memory, std::size_t bytes) noexcept {
    if (bytes < least_mapped) ::operator delete(memory);
    else munmap(memory, whole_huge_pages(bytes));
}

}  // namespace ngmap::detail
