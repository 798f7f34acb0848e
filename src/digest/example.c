#include "digest/example.h"

#include "os/memory.h"

struct span example_copy_line(uint8_t *into, struct span line, size_t limit)
{
    const struct span cut = SPAN(" ... ");
    if (line.size <= limit)
        return (struct span){line.size > 0 ? memcpy(into, line.data, line.size) : into, line.size};
    const size_t start = limit / 2;
    const size_t end = limit - start - cut.size;
    memcpy(into, line.data, start);
    memcpy(into + start, cut.data, cut.size);
    memcpy(into + limit - end, line.data + line.size - end, end);
    return (struct span){into, limit};
}

struct example *example_new(const struct example *draft, size_t limit)
{
    const struct span whole = {draft->whole.data, MIN(draft->whole.size, limit)};
    size_t size = sizeof *draft + whole.size + BUFFER_SLACK;
    for (size_t i = 0; i < KEPT_MAX; i++)
        size += MIN(draft->kept[i].size, i == 0 ? limit : limit / 4);
    struct example *const example = memory_new(1, size);
    *example = *draft;
    example->size = size;
    example->whole = example_copy_line((uint8_t *)(example + 1), whole, limit);
    uint8_t *at = (uint8_t *)(example + 1) + whole.size;
    for (size_t i = 0; i < KEPT_MAX; at += example->kept[i++].size)
        example->kept[i] = example_copy_line(at, draft->kept[i], i == 0 ? limit : limit / 4);
    return example;
}
