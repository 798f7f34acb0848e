#include "shard/partial.h"

#include "input/detect/header.h"
#include "os/memory.h"
#include "shard/line.h"

#include <stdlib.h>

struct printer {
    const struct partial *partial;
    const struct groups *groups;
    struct writer *writer;
    struct rng positions;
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
    printer->line.position =
        printer->partial->origins ? item->position : rng_long(&printer->positions);
    printer->line.group = groups_name(printer->groups, (size_t)item->group);
    printer->line.record = item->record;
    print(printer, LINE_PICK);
}

static void print_kept(void *context, const struct item *item)
{
    struct printer *const printer = context;
    printer->line.position =
        printer->partial->origins ? item->position : rng_long(&printer->positions);
    printer->line.record = item->record;
    print(printer, LINE_KEEP);
}

struct named {
    struct span name;
    uint64_t records;
};

static int compare_names(const void *a, const void *b)
{
    return span_compare(((const struct named *)a)->name, ((const struct named *)b)->name);
}

/* Sorted, so that the order in which shards arrived leaves no trace. */
static void print_names(struct printer *printer, const struct groups *groups, enum line_kind kind,
                        bool all)
{
    size_t count = 0;
    size_t capacity = 0;
    struct named *list = NULL;
    for (size_t i = 0; i < groups->count; i++) {
        if (!all && groups->list[i].records > 0)
            continue;
        list = memory_fit(list, &capacity, count, sizeof *list);
        list[count++] = (struct named){groups_name(groups, i), groups->list[i].records};
    }
    if (count > 1)
        qsort(list, count, sizeof *list, compare_names);
    for (size_t i = 0; i < count; i++) {
        printer->line.id = printer->line.group = list[i].name;
        printer->line.records = list[i].records;
        print(printer, kind);
    }
    free(list);
}

static void print_layout(struct printer *printer)
{
    const struct shard_layout *const layout = &printer->partial->layout;
    printer->line.stands_for = layout->stands_for;
    printer->line.csv = layout->csv;
    printer->line.separator = (struct span){&layout->separator, layout->separator != 0};
    printer->line.header_lines = layout->header_lines;
    print(printer, LINE_LAYOUT);
}

static void print_seal(struct printer *printer)
{
    const struct partial *const partial = printer->partial;
    struct buffer header = {0};
    buffer_append(&header, partial->bom ? UTF8_BOM : span_empty);
    buffer_append(&header, partial->header);
    printer->line.id = partial->id;
    printer->line.options = partial->options;
    printer->line.header = buffer_span(&header);
    printer->line.records = partial->records;
    print(printer, LINE_SEAL);
    buffer_free(&header);
}

uint64_t partial_write(const struct partial *partial, struct top_k *top_k, struct writer *writer)
{
    struct printer printer = {.partial = partial,
                              .groups = &top_k->groups,
                              .writer = writer,
                              .line = {.tag = shard_tag(partial->id),
                                       .size = partial->size,
                                       .rule = top_k->rule,
                                       .id = partial->id}};
    if (partial->origins) {
        print_names(&printer, partial->origins, LINE_FROM, true);
    } else {
        rng_init(&printer.positions, partial->seed, FOR_MERGING, 0);
        print(&printer, LINE_FROM);
    }
    const uint64_t origins = printer.line.lines;
    sorter_visit(&top_k->winners, BY_KEY, (struct visitor){print_pick, &printer});
    const uint64_t picks = printer.line.lines - origins;
    if (partial->kept)
        sorter_visit(partial->kept, BY_POSITION, (struct visitor){print_kept, &printer});
    if (top_k->rule.grouped)
        print_names(&printer, &top_k->groups, LINE_GROUP, partial->counts_groups);
    if (!shard_layouts_equal(partial->layout,
                             shard_layout_infer(partial->options, partial->header)))
        print_layout(&printer);
    print_seal(&printer);
    return picks;
}
