#include "digest/catalogue.h"

#include "os/memory.h"

#include <stdlib.h>

/* There is room for KINDS_MAX kinds, then for KINDS_MORE of trouble, and then for twice as many
 * again that a baseline lacks. A long name counts as several kinds. */
enum { KINDS_MAX = 12288, KINDS_MORE = 2048, NAME_BYTES_EACH = 256 };

/* Kinds are folded when their number has doubled, and has grown by at least this many. */
enum { GROWTH_MIN = 4096 };

/* Once the examples take this much, later ones are kept shorter. */
enum { EXAMPLE_BYTES_AMPLE = 6 * MIB, EXAMPLE_TEXT_SHORT = 256 };

void catalogue_open_baseline(struct catalogue *catalogue)
{
    catalogue->met = met_new();
    /* Few of its examples will be shown, so they get a third of the memory. */
    catalogue->example_bytes = EXAMPLE_BYTES_AMPLE / 3 * 2;
}

void catalogue_close_baseline(struct catalogue *catalogue)
{
    catalogue_finish(catalogue);
    catalogue->old_kinds = memory_new(catalogue->names.count, sizeof *catalogue->old_kinds);
    for (size_t i = 0; i < catalogue->names.count; i++) {
        struct kind *const kind = &catalogue->kinds[i];
        catalogue->old_kinds[i] = (struct old_kind){kind->count, *kind->examples, kind->footprint};
        free(kind->examples);
        free(kind->variety);
    }
    free(catalogue->kinds);
    catalogue->kinds = NULL;
}

void catalogue_compare_with(struct catalogue *catalogue, const struct catalogue *baseline)
{
    const size_t count = baseline->names.count;
    catalogue->baseline = baseline;
    catalogue->count_after_folding = baseline->count_after_folding;
    catalogue->kinds = memory_fit(NULL, &catalogue->capacity, count, sizeof *catalogue->kinds);
    catalogue->from_baseline = memory_new(count, sizeof *catalogue->from_baseline);
    for (size_t i = 0; i < count; i++) {
        catalogue->from_baseline[i] = (uint32_t)i;
        const struct old_kind *const old = &baseline->old_kinds[i];
        name_table_find_hashed(&catalogue->names, name_table_name(&baseline->names, i),
                               baseline->names.entries[i].hash);
        catalogue->kinds[i] = (struct kind){.cutoff = UINT64_MAX,
                                            .footprint = old->footprint,
                                            .baseline = old->count,
                                            .old_example = old->example};
    }
    folded_index(&catalogue->folded, &catalogue->names);
}

void catalogue_free(struct catalogue *catalogue)
{
    for (size_t i = 0; catalogue->old_kinds && i < catalogue->names.count; i++)
        free(catalogue->old_kinds[i].example);
    free(catalogue->old_kinds);
    for (size_t i = 0; catalogue->kinds && i < catalogue->names.count; i++) {
        struct kind *const kind = &catalogue->kinds[i];
        while (kind->example_count > 0)
            free(kind->examples[--kind->example_count]);
        free(kind->examples);
        free(kind->variety);
    }
    name_table_free(&catalogue->names);
    folded_free(&catalogue->folded);
    free(catalogue->kinds);
    free(catalogue->met);
    free(catalogue->from_baseline);
}

static size_t load_of(const struct catalogue *catalogue)
{
    return MAX(catalogue->names.count, catalogue->names.names.size / NAME_BYTES_EACH);
}

/* Finds the folded kind that a name fits, or else adds a kind if there is room. */
static struct match place(struct catalogue *catalogue, struct span name, uint64_t hash,
                          const struct words *words)
{
    const struct catalogue *const baseline = catalogue->baseline;
    struct match match = {KIND_LEFT_OUT, 0};
    const size_t more = (size_t)(words->severity >= SEVERITY_TROUBLE) + (words->is_new ? 2 : 0);
    /* A kind that the baseline had no room for must not seem to be new. */
    if (folded_match(&catalogue->folded, &catalogue->names, words, &match) ||
        load_of(catalogue) >= KINDS_MAX + more * KINDS_MORE ||
        (baseline && baseline->left_out > 0 && !words->is_new))
        return match;
    const size_t index = name_table_find_hashed(&catalogue->names, name, hash);
    catalogue->kinds =
        memory_fit(catalogue->kinds, &catalogue->capacity, index, sizeof *catalogue->kinds);
    catalogue->kinds[index] = (struct kind){.cutoff = UINT64_MAX};
    return (struct match){(uint32_t)index, 0};
}

struct match catalogue_find(struct catalogue *catalogue, struct span name, uint64_t hash)
{
    size_t index;
    if (name_table_has(&catalogue->names, name, hash, &index))
        return (struct match){(uint32_t)index, 0};
    const struct met *const met = catalogue->baseline ? catalogue->baseline->met : catalogue->met;
    const uint32_t known = met ? met_find(met, name) : NEVER_MET;
    struct words words;
    words_of_name(&words, name);
    if (known < MET_ONLY) {
        struct match match = {catalogue->baseline ? catalogue->from_baseline[known] : known, 0};
        folded_fits(&words, name_table_name(&catalogue->names, match.index), &match.in_gaps);
        return match;
    }
    words.is_new = catalogue->baseline && known == NEVER_MET;
    const struct match match = place(catalogue, name, hash, &words);
    if (catalogue->met)
        met_add(catalogue->met, name, match.index == KIND_LEFT_OUT ? MET_ONLY : match.index);
    return match;
}

void catalogue_renumber(struct catalogue *catalogue, const uint32_t *moved)
{
    if (catalogue->met)
        met_renumber(catalogue->met, moved);
    for (size_t i = 0; catalogue->baseline && i < catalogue->baseline->names.count; i++)
        catalogue->from_baseline[i] = moved[catalogue->from_baseline[i]];
}

void catalogue_note_values(struct kind *kind, struct span name, uint64_t in_gaps)
{
    for (struct span rest = span_from(name, 1); in_gaps != 0; in_gaps >>= 1) {
        const struct word word = words_take(&rest);
        if (in_gaps & 1)
            variety_add(&kind->variety, word.text, 1);
    }
}

bool catalogue_is_crowded(const struct catalogue *catalogue)
{
    const size_t before = catalogue->count_after_folding;
    return before + GROWTH_MIN <= KINDS_MAX && catalogue->names.count > before + GROWTH_MIN / 4 &&
           load_of(catalogue) >= MIN(before + MAX(before, GROWTH_MIN), KINDS_MAX);
}

void catalogue_widen_buckets(struct catalogue *catalogue, uint64_t number)
{
    for (; number >> catalogue->bucket_shift >= BUCKETS; catalogue->bucket_shift++) {
        for (size_t i = 0; i < catalogue->names.count; i++) {
            uint64_t *const buckets = catalogue->kinds[i].buckets;
            for (size_t at = 0; at < BUCKETS; at++)
                buckets[at] = 2 * at < BUCKETS ? buckets[2 * at] + buckets[2 * at + 1] : 0;
        }
    }
}

/* Examples */

static int compare_examples(const void *left, const void *right)
{
    const struct example *const a = *(const struct example *const *)left;
    const struct example *const b = *(const struct example *const *)right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->number > b->number) - (a->number < b->number);
}

static void keep_smallest_keys(struct catalogue *catalogue, struct kind *kind)
{
    if (kind->example_count > 1)
        qsort(kind->examples, kind->example_count, sizeof(struct example *), compare_examples);
    while (kind->example_count > catalogue->examples_each) {
        catalogue->example_bytes -= kind->examples[--kind->example_count]->size;
        free(kind->examples[kind->example_count]);
    }
    if (kind->example_count == catalogue->examples_each)
        kind->cutoff = kind->examples[kind->example_count - 1]->key;
}

static void add_example(struct catalogue *catalogue, struct kind *kind, struct example *example)
{
    if (kind->example_count == kind->example_capacity) {
        kind->example_capacity = 2 * kind->example_capacity + 2;
        kind->examples =
            memory_resize(kind->examples, kind->example_capacity, sizeof(struct example *));
    }
    kind->examples[kind->example_count++] = example;
    /* Sorting only when there is a surplus keeps the time nearly linear, however many are wanted.
     */
    if (kind->example_count >= catalogue->examples_each + catalogue->examples_each / 2)
        keep_smallest_keys(catalogue, kind);
}

void catalogue_offer(struct catalogue *catalogue, struct kind *kind, const struct example *draft)
{
    struct example *const example =
        example_new(draft, catalogue->example_bytes < EXAMPLE_BYTES_AMPLE ? EXAMPLE_TEXT_MAX
                                                                          : EXAMPLE_TEXT_SHORT);
    catalogue->example_bytes += example->size;
    add_example(catalogue, kind, example);
}

void catalogue_join(struct catalogue *catalogue, struct kind *into, struct kind *from)
{
    if (from->count > 0 && (into->count == 0 || from->first.number < into->first.number))
        into->first = from->first;
    if (from->count > 0 && (into->count == 0 || from->last.number > into->last.number))
        into->last = from->last;
    for (size_t i = 0; i < KEPT_MAX; i++)
        into->footprint.sizes[i] = MAX(into->footprint.sizes[i], from->footprint.sizes[i]);
    into->footprint.most_lines = MAX(into->footprint.most_lines, from->footprint.most_lines);
    into->is_ranked |= from->is_ranked;
    into->is_prefixed |= from->is_prefixed;
    into->count += from->count;
    into->baseline += from->baseline;
    if (!into->old_example ||
        (from->old_example && from->old_example->key < into->old_example->key))
        into->old_example = from->old_example;
    for (size_t i = 0; i < BUCKETS; i++)
        into->buckets[i] += from->buckets[i];
    /* Each of the two has the smallest keys of its records, so those of the union are among them.
     */
    for (size_t i = 0; i < from->example_count; i++)
        add_example(catalogue, into, from->examples[i]);
    free(from->examples);
    variety_join(&into->variety, from->variety);
}

void catalogue_finish(struct catalogue *catalogue)
{
    if (catalogue->records > 0)
        catalogue_widen_buckets(catalogue, catalogue->records - 1);
    for (size_t i = 0; i < catalogue->names.count; i++)
        keep_smallest_keys(catalogue, &catalogue->kinds[i]);
}
