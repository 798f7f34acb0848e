#include "input/block.h"

#include "scan/kernel.h"

#include <stdlib.h>

void block_free(struct block *block, const struct annotator *annotator)
{
    if (block->values)
        annotator->free(block->values);
    buffer_free(&block->problem);
    free(block->bounds.list);
    free(block->filled_starts.list);
    free(block->tallies.list);
}

static size_t pass_lines(const struct block *block, size_t from, uint64_t lines)
{
    return from + kernel_chosen()->pass(block->text.data + from, block->text.size - from,
                                        block->framing->terminator, &lines);
}

size_t block_line_end(const struct block *block, uint64_t line)
{
    /* Start at the tally where the line would end if all lines were equally long, and walk from
     * there to the right one. */
    const uint32_t *const before = block->tallies.list;
    const size_t last = block->text.size / TALLY_BYTES;
    size_t at = (uint32_t)((line - 1) * last) / (uint32_t)block->lines;
    while (at < last && before[at + 1] < line)
        at++;
    while (before[at] >= line)
        at--;
    return pass_lines(block, at * TALLY_BYTES, line - before[at]);
}

struct span block_find_record(const struct block *block, size_t index)
{
    const uint64_t each = block->framing->format->lines;
    const size_t start = block_line_end(block, block->head_lines + (index - 1) * each);
    return (struct span){block->text.data + start, pass_lines(block, start, each) - start};
}
