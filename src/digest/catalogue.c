#include "digest/catalogue.h"

#include "base/bits.h"
#include "os/memory.h"

#include <stdlib.h>

/* A kind takes about 1 KiB, and at most 2. Beyond KINDS_MAX only errors are added. */
enum { KINDS_MAX = 12288, KINDS_WITH_ERRORS_MAX = 16384 };

/* Kinds are folded when their number has doubled, and has grown by at least this many. */
enum { GROWTH_MIN = 4096 };

static void free_lists(struct catalogue *catalogue)
{
    name_table_free(&catalogue->names);
    free(catalogue->kinds);
    free(catalogue->folded);
}

void catalogue_free(struct catalogue *catalogue)
{
    for (struct kind *kind = catalogue->kinds;
         kind && kind < catalogue->kinds + catalogue->names.count; kind++) {
        for (size_t i = 0; i < kind->example_count; i++)
            free(kind->examples[i]);
        free(kind->examples);
    }
    free_lists(catalogue);
}

static uint32_t find_or_add(struct catalogue *catalogue, struct span name, uint64_t hash)
{
    const size_t known = catalogue->names.count;
    const size_t index = name_table_find_hashed(&catalogue->names, name, hash);
    catalogue->kinds =
        memory_fit(catalogue->kinds, &catalogue->capacity, index, sizeof *catalogue->kinds);
    if (index == known)
        catalogue->kinds[index] = (struct kind){.cutoff = UINT64_MAX};
    return (uint32_t)index;
}

uint32_t catalogue_find(struct catalogue *catalogue, struct span name, uint64_t hash)
{
    size_t index;
    if (name_table_has(&catalogue->names, name, hash, &index))
        return (uint32_t)index;
    struct words words;
    uint32_t kind;
    words_split(&words, name);
    if (catalogue_match(catalogue, &words, &kind) != 0)
        return kind;
    const size_t count = catalogue->names.count;
    if (count >= KINDS_WITH_ERRORS_MAX ||
        (count >= KINDS_MAX && !severity_is_error(words_severity(&words))))
        return KIND_LEFT_OUT;
    return find_or_add(catalogue, name, hash);
}

bool catalogue_is_crowded(const struct catalogue *catalogue)
{
    const size_t before = catalogue->count_after_folding;
    return before + GROWTH_MIN <= KINDS_MAX &&
           catalogue->names.count >= MIN(before + MAX(before, GROWTH_MIN), KINDS_MAX);
}

void catalogue_widen_buckets(struct catalogue *catalogue)
{
    catalogue->bucket_shift++;
    for (size_t i = 0; i < catalogue->names.count; i++) {
        uint64_t *const buckets = catalogue->kinds[i].buckets;
        for (size_t at = 0; at < BUCKETS; at++)
            buckets[at] = 2 * at < BUCKETS ? buckets[2 * at] + buckets[2 * at + 1] : 0;
    }
}

static bool comes_before(const struct example *a, const struct example *b)
{
    return a->key != b->key ? a->key < b->key : a->number < b->number;
}

void catalogue_offer(const struct catalogue *catalogue, struct kind *kind, struct example *example)
{
    size_t at = kind->example_count++;
    kind->examples = memory_resize(kind->examples, kind->example_count, sizeof(struct example *));
    for (; at > 0 && comes_before(example, kind->examples[at - 1]); at--)
        kind->examples[at] = kind->examples[at - 1];
    kind->examples[at] = example;
    if (kind->example_count > catalogue->examples_each)
        free(kind->examples[--kind->example_count]);
    if (kind->example_count == catalogue->examples_each)
        kind->cutoff = kind->example_count > 0 ? kind->examples[kind->example_count - 1]->key : 0;
}

/* Folded kinds */

/* Returns the words that go into the slots of a folded kind, or 0 if the others are not
 * its name. */
static uint64_t fit(const struct words *words, struct span name, const uint8_t *slots)
{
    uint64_t extra = 0;
    uint32_t used = 0;
    for (size_t i = 0; i < words->count; i++) {
        const struct span word = words->list[i];
        if (span_starts(name, word) && (name.size == word.size || name.data[word.size] == ' ')) {
            name = span_from(name, MIN(word.size + 1, name.size));
            slots++;
            used = 0;
        } else if (used++ < *slots && !words_is_fixed(words, i)) {
            extra |= UINT64_C(1) << i;
        } else {
            return 0;
        }
    }
    return name.size == 0 ? extra : 0;
}

uint64_t catalogue_match(const struct catalogue *catalogue, const struct words *words,
                         uint32_t *kind)
{
    for (size_t i = 0; i < catalogue->folded_count; i++) {
        const struct folded *const folded = &catalogue->folded[i];
        /* A kind with more slots than words would take in messages that have little in common. */
        if ((folded->summary & ~words->summary) != 0 || folded->word_count >= words->count ||
            words->count > 2 * folded->word_count + 1)
            continue;
        *kind = folded->kind;
        const uint64_t extra =
            fit(words, name_table_name(&catalogue->names, *kind), catalogue->kinds[*kind].slots);
        if (extra != 0)
            return extra;
    }
    return 0;
}

static int compare_folded(const void *left, const void *right)
{
    const struct folded *const a = left;
    const struct folded *const b = right;
    if (a->word_count != b->word_count)
        return a->word_count > b->word_count ? -1 : 1;
    return (a->kind > b->kind) - (a->kind < b->kind);
}

static void list_folded(struct catalogue *catalogue)
{
    static const uint8_t none[WORDS_MAX + 1];
    catalogue->folded = memory_new(catalogue->names.count, sizeof *catalogue->folded);
    for (uint32_t i = 0; i < catalogue->names.count; i++) {
        if (memcmp(catalogue->kinds[i].slots, none, sizeof none) == 0)
            continue;
        struct words words;
        words_split(&words, name_table_name(&catalogue->names, i));
        catalogue->folded[catalogue->folded_count++] =
            (struct folded){words.summary, i, (uint32_t)words.count};
    }
    qsort(catalogue->folded, catalogue->folded_count, sizeof *catalogue->folded, compare_folded);
}

/* Moves a kind into another catalogue, without the words in `mask`. Each becomes a slot. Each of
 * the two kinds has the smallest keys of its records, so those of the union are among them. */
static void move_kind(struct catalogue *into, struct kind *kind, const struct words *words,
                      uint64_t mask, struct buffer *name)
{
    uint32_t slots[WORDS_MAX + 1] = {kind->slots[0]};
    size_t kept = 0;
    name->size = 0;
    for (size_t i = 0; i < words->count; i++) {
        if (mask >> i & 1) {
            slots[kept]++;
        } else {
            buffer_append(name, kept++ > 0 ? SPAN(" ") : span_empty);
            buffer_append(name, words->list[i]);
        }
        slots[kept] += kind->slots[i + 1];
    }

    const uint32_t index =
        find_or_add(into, buffer_span(name), siphash(into->names.salt, buffer_span(name)));
    struct kind *const joined = &into->kinds[index];
    for (size_t i = 0; i <= kept; i++)
        joined->slots[i] = (uint8_t)MAX(joined->slots[i], MIN(slots[i], WORDS_MAX));
    joined->count += kind->count;
    for (size_t i = 0; i < BUCKETS; i++)
        joined->buckets[i] += kind->buckets[i];
    for (size_t i = 0; i < kind->example_count; i++)
        catalogue_offer(into, joined, kind->examples[i]);
    free(kind->examples);
}

void catalogue_drop_words(struct catalogue *catalogue, const uint64_t *masks)
{
    struct catalogue old = *catalogue;
    catalogue->names = (struct name_table){.salt = old.names.salt};
    catalogue->kinds = NULL;
    catalogue->capacity = catalogue->folded_count = 0;
    struct buffer name = {0};
    for (size_t i = 0; i < old.names.count; i++) {
        struct words words;
        words_split(&words, name_table_name(&old.names, i));
        move_kind(catalogue, &old.kinds[i], &words, masks[i], &name);
    }
    buffer_free(&name);
    free_lists(&old);
    list_folded(catalogue);
}
