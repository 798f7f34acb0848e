#include "shard/partial.h"

#include "os/memory.h"
#include "shard/line.h"

#include <stdlib.h>

struct printer {
    const struct partial *partial;
    const struct groups *groups;
    struct writer *writer;
    struct rng lots;
    struct shard_line line; /* its `lines` and `sum` run on towards the seal */
};

static void print(struct printer *printer, enum line_kind kind)
{
    printer->line.kind = kind;
    shard_line_print(&printer->line, &printer->writer->pending);
    writer_end_record(printer->writer);
    printer->line.lines++;
    printer->line.sum += printer->line.check;
}

static void print_pick(void *context, const struct item *item)
{
    struct printer *const printer = context;
    printer->line.key = item->key;
    printer->line.lot = printer->partial->origins ? item->position : rng_long(&printer->lots);
    printer->line.group = groups_name(printer->groups, (size_t)item->group);
    printer->line.record = item->record;
    print(printer, LINE_PICK);
}

static int compare_ids(const void *a, const void *b)
{
    return span_compare(*(const struct span *)a, *(const struct span *)b);
}

/* Sorted, so that the order in which shards arrived leaves no trace. */
static void print_origins(struct printer *printer, const struct groups *origins)
{
    struct span *const ids = memory_new(origins->count, sizeof *ids);
    for (size_t i = 0; i < origins->count; i++)
        ids[i] = groups_name(origins, i);
    qsort(ids, origins->count, sizeof *ids, compare_ids);
    for (size_t i = 0; i < origins->count; i++) {
        printer->line.id = ids[i];
        print(printer, LINE_FROM);
    }
    free(ids);
}

uint64_t partial_write(const struct partial *partial, struct top_k *top_k, struct writer *writer)
{
    struct printer printer = {.partial = partial,
                              .groups = &top_k->groups,
                              .writer = writer,
                              .line = {.tag = shard_tag(partial->id),
                                       .size = partial->size,
                                       .rule = top_k->rule,
                                       .id = partial->id,
                                       .records = partial->records,
                                       .options = partial->options,
                                       .header = partial->header}};
    if (partial->origins) {
        print_origins(&printer, partial->origins);
    } else {
        rng_init(&printer.lots, partial->key, FOR_LOTS, 0);
        print(&printer, LINE_FROM);
    }
    const uint64_t origins = printer.line.lines;
    sorter_visit(&top_k->winners, BY_KEY, (struct visitor){print_pick, &printer});
    const uint64_t picks = printer.line.lines - origins;
    printer.line.id = partial->id;
    print(&printer, LINE_SEAL);
    return picks;
}
