#include "shard/partial.h"

#include "os/memory.h"
#include "shard/line.h"

#include <stdlib.h>

struct printer {
    const struct partial *partial;
    const struct partial_contents *contents;
    struct writer *writer;
    struct rng orders;
    double highest_pick_cost;
    struct shard_line line; /* Reused for every line, so `lines` and `sum` add up for the seal. */
};

static void print(struct printer *printer, enum line_kind kind)
{
    printer->line.kind = kind;
    shard_line_print(&printer->line, printer->writer);
    printer->line.lines++;
    printer->line.sum += printer->line.check;
}

/* Returns a record's `order` value, which sorts a merged sample where the keys do not. */
static uint64_t order_of(struct printer *printer, uint64_t number)
{
    return printer->partial->origins ? number : rng_long(&printer->orders);
}

static void print_pick(void *context, const struct item *item)
{
    struct printer *const printer = context;
    printer->line.key = item->key;
    printer->line.order = order_of(printer, item->number);
    printer->line.group = name_table_name(printer->contents->groups, (size_t)item->group);
    printer->line.record = item->record;
    printer->line.cost = item->cost;
    printer->highest_pick_cost = MAX(printer->highest_pick_cost, item->cost);
    print(printer, LINE_PICK);
}

/* Writes the costs that are more than twice that of any pick. A merge refuses a budget below the
 * cost of a pick, and one just above it gives hardly any sample, so lower costs seldom matter.
 * Leaving them out keeps most shards in version 1.3. */
static void print_costs(struct printer *printer)
{
    const double *const costs = printer->partial->highest_costs.list;
    for (size_t i = 0; i < HIGHEST_COSTS && costs[i] > 2 * printer->highest_pick_cost; i++) {
        printer->line.cost = costs[i];
        print(printer, LINE_COST);
    }
}

static void print_kept(struct printer *printer)
{
    for (struct record record; record_queue_take(printer->contents->kept, &record);) {
        printer->line.order = order_of(printer, record.number);
        printer->line.record = record.text;
        print(printer, LINE_KEEP);
    }
}

struct named {
    struct span name;
    uint64_t records;
};

static int compare_names(const void *a, const void *b)
{
    return span_compare(((const struct named *)a)->name, ((const struct named *)b)->name);
}

/* Prints a line for each origin, or for each group that needs one. They are sorted by name, so that
 * the order in which shards arrived leaves no trace. */
static void print_names(struct printer *printer, const struct name_table *names,
                        enum line_kind kind)
{
    size_t count = 0;
    size_t capacity = 0;
    struct named *list = NULL;
    for (size_t i = 0; i < names->count; i++) {
        const uint64_t records =
            kind == LINE_GROUP ? printer->contents->top_k->groups[i].candidates : 0;
        if (records > 0 && !printer->partial->counts_groups)
            continue;
        list = memory_fit(list, &capacity, count, sizeof *list);
        list[count++] = (struct named){name_table_name(names, i), records};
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
    buffer_append(&header, partial->header->bom ? UTF8_BOM : span_empty);
    buffer_append(&header, buffer_span(&partial->header->text));
    printer->line.id = partial->id;
    printer->line.options = partial->options->text;
    printer->line.header = buffer_span(&header);
    printer->line.records = partial->records;
    print(printer, LINE_SEAL);
    buffer_free(&header);
}

uint64_t partial_write(const struct partial *partial, const struct partial_contents *contents,
                       struct writer *writer)
{
    const struct key_rule rule = contents->top_k->setup.rule;
    struct printer printer = {
        .partial = partial,
        .contents = contents,
        .writer = writer,
        .line = {
            .tag = shard_tag(partial->id), .size = partial->size, .rule = rule, .id = partial->id}};
    if (partial->origins) {
        print_names(&printer, partial->origins, LINE_FROM);
    } else {
        rng_init(&printer.orders, partial->seed, FOR_MERGING, 0);
        print(&printer, LINE_FROM);
    }

    const uint64_t origins = printer.line.lines;
    top_k_visit(contents->top_k, BY_KEY, (struct visitor){print_pick, &printer});
    const uint64_t picks = printer.line.lines - origins;
    print_costs(&printer);
    print_kept(&printer);
    if (rule.grouped)
        print_names(&printer, contents->groups, LINE_GROUP);
    if (!shard_layouts_equal(
            partial->layout,
            shard_layout_infer(partial->options, buffer_span(&partial->header->text))))
        print_layout(&printer);
    print_seal(&printer);
    return picks;
}
