#include "os/memory.h"

#include "os/fail.h"

#include <stdlib.h>
#include <sys/mman.h>
#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif

void memory_init(void)
{
#ifdef HAVE_MALLOPT
    /* Left alone, glibc raises this threshold to 32 MiB and gives each thread a 64 MiB arena. */
    mallopt(M_MMAP_THRESHOLD, (int)(128 * KIB));
    mallopt(M_ARENA_MAX, 1);
    /* Its fast bins would be emptied after every window, which costs more than they save. */
    mallopt(M_MXFAST, 0);
#endif
}

void memory_exhausted(void)
{
    fail("out of memory; a lower --memory moves more of the work to $TMPDIR");
}

static size_t array_size(uint64_t count, size_t size)
{
    if (count > SIZE_MAX / 2 / size)
        memory_exhausted();
    return count > 0 ? (size_t)count * size : 1;
}

static void *checked(void *memory)
{
    if (!memory)
        memory_exhausted();
    return memory;
}

void *memory_new(uint64_t count, size_t size)
{
    return checked(calloc(array_size(count, size), 1));
}

void *memory_resize(void *array, uint64_t count, size_t size)
{
    return checked(realloc(array, array_size(count, size)));
}

void *memory_grow(void *array, size_t *capacity, size_t index, size_t size)
{
    *capacity = index + index / 4 + 2;
    return memory_resize(array, *capacity, size);
}

void *memory_pages(size_t size)
{
    void *memory = NULL;
    if (posix_memalign(&memory,
                       size >= HUGE_PAGE  ? HUGE_PAGE
                       : size >= 64 * KIB ? 4 * KIB
                                          : 64,
                       size) != 0)
        memory_exhausted();
#ifdef HAVE_HUGE_PAGES
    if (size >= HUGE_PAGE)
        madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}
