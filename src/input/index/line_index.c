#include "input/index/line_index.h"

#include "os/memory.h"

#include <stdlib.h>

bool line_index_build(struct line_index *index, const struct index_setup *setup)
{
    const struct inputs *const inputs = setup->inputs;
    /* A header's prefix rules out an index: a line with it may be no record, and only reading the
     * line can tell. */
    if (!inputs->rereadable || setup->workers < 2 || !setup->format->type->count ||
        setup->format->header_prefix)
        return false;
    const bool plain = plain_index_pays(setup);
    if (!plain && !gzip_index_pays(setup))
        return false;

    *index = (struct line_index){.inputs = memory_new(inputs->count, sizeof *index->inputs),
                                 .count = inputs->count};
    if ((plain ? plain_index_build : gzip_index_build)(index, setup))
        return true;
    line_index_free(index);
    return false;
}

void line_index_free(struct line_index *index)
{
    for (size_t i = 0; i < index->count; i++)
        free(index->inputs[i].points);
    free(index->inputs);
    free(index->access_points);
    *index = (struct line_index){0};
}

const struct line_point *line_index_find(const struct line_index *index, size_t input,
                                         size_t *cursor, uint64_t from, uint64_t to)
{
    if (!index->inputs || index->inputs[input].count == 0)
        return NULL;
    const struct line_point *const points = index->inputs[input].points;
    const size_t count = index->inputs[input].count;
    /* The cursor is left on the last point that the reader has surely passed. */
    while (*cursor + 1 < count && points[*cursor + 1].ends < from)
        ++*cursor;
    size_t at = *cursor;
    while (!points[at].is_stop && at + 1 < count && points[at + 1].ends < to)
        at++;
    return points[at].ends > from && points[at].ends < to ? &points[at] : NULL;
}
