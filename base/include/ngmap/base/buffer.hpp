// Arrays for millions of elements.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace ngmap {
namespace detail {

void* allocate_buffer(std::size_t bytes);
void free_buffer(void* memory, std::size_t bytes) noexcept;

template <class T>
struct BufferAllocator {
    using value_type = T;

    BufferAllocator() = default;
    template <class U>
    BufferAllocator(const BufferAllocator<U>& /*other*/) noexcept {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocate_buffer(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) noexcept { free_buffer(memory, count * sizeof(T)); }

    /// Leaves plain types unwritten, so that each page is first touched by the thread that fills it.
    template <class U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }

    bool operator==(const BufferAllocator&) const = default;
};

}  // namespace detail

/// A std::vector on huge pages when it is large. `Buffer<T>(n)` and `resize(n)` leave plain elements
/// uninitialised: write `Buffer<T>(n, value)` to fill it.
template <class T>
using Buffer = std::vector<T, detail::BufferAllocator<T>>;

}  // namespace ngmap
