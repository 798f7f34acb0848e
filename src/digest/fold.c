/* Three steps each choose words to drop from some kinds. After any that finds some, all start
 * again:
 *
 *  1. A kind that fits the slots of a folded kind joins it.
 *  2. Where many kinds are equal but for the word at one place, that word goes.
 *  3. Where many kinds are equal but for their few rarest words, those go. This catches
 *     "order QXZKPL shipped to maria", in which no two kinds need differ in only one word. */
#include "digest/fold.h"

#include "base/bits.h"
#include "data/sort.h"
#include "os/memory.h"

#include <stdlib.h>

/* Real logs need under ten rounds. */
enum { ROUNDS_MAX = 40 };

/* The most words that step 3 drops at once. */
enum { RARE_MAX = 4 };

/* A multiset of hashes. Add them all, sort it, and then count them. */
struct bag {
    uint64_t *hashes;
    size_t count, capacity;
};

static void bag_add(struct bag *bag, uint64_t hash)
{
    bag->hashes = memory_fit(bag->hashes, &bag->capacity, bag->count, sizeof *bag->hashes);
    bag->hashes[bag->count++] = hash;
}

/* Returns how many hashes are below `hash` or, if `or_equal`, not above it. */
static size_t bag_rank(const struct bag *bag, uint64_t hash, bool or_equal)
{
    size_t low = 0;
    for (size_t high = bag->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (bag->hashes[middle] < hash || (or_equal && bag->hashes[middle] == hash))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t bag_count(const struct bag *bag, uint64_t hash)
{
    return bag_rank(bag, hash, true) - bag_rank(bag, hash, false);
}

struct folding {
    struct catalogue *catalogue;
    uint32_t values;
    struct bag words;    /* The words of all the kinds. */
    struct bag outlines; /* The outline of each kind, for each set of words that it might drop. */
    uint64_t *masks;     /* The words that each kind is to drop. */
};

/* A set of words that a kind drops if that many kinds share its outline without them. */
struct proposal {
    uint64_t mask;
    size_t kinds_needed;
    bool by_place; /* They must have had their words in the same places. */
};

/* An outline is a hash of the words that a name would keep. */
static uint64_t outline_of(const struct words *words, struct proposal proposal)
{
    uint64_t outline = proposal.by_place ? proposal.mask : 0;
    for (size_t i = 0; i < words->count; i++) {
        if (proposal.mask >> i & 1)
            continue;
        outline = (outline ^ words->hashes[i]) * 0x9e3779b97f4a7c15U;
        outline ^= outline >> 32;
    }
    return outline;
}

typedef size_t proposer(const struct folding *folding, const struct words *words,
                        struct proposal proposals[WORDS_MAX]);

static size_t propose_each_word(const struct folding *folding, const struct words *words,
                                struct proposal proposals[WORDS_MAX])
{
    /* Kinds that lose their only word have nothing left in common, so that takes many more. */
    const size_t needed = (words->count == 1 ? 8 : 1) * (size_t)folding->values;
    size_t count = 0;
    for (size_t i = 0; i < words->count; i++)
        if (!words_is_fixed(words, i))
            proposals[count++] = (struct proposal){UINT64_C(1) << i, needed, true};
    return count;
}

/* Proposes the rarest word, the two rarest, and so on, while as many words are left. The
 * kinds that share the outline must far outnumber those that have any one of the words. */
static size_t propose_rarest_words(const struct folding *folding, const struct words *words,
                                   struct proposal proposals[WORDS_MAX])
{
    size_t kinds_with[WORDS_MAX];
    for (size_t i = 0; i < words->count; i++)
        kinds_with[i] =
            words_is_fixed(words, i) ? SIZE_MAX : bag_count(&folding->words, words->hashes[i]);
    size_t count = 0;
    uint64_t mask = 0;
    for (size_t dropped = 1; dropped <= RARE_MAX && 2 * dropped <= words->count; dropped++) {
        size_t rarest = 0;
        for (size_t i = 1; i < words->count; i++)
            rarest = kinds_with[i] < kinds_with[rarest] ? i : rarest;
        if (kinds_with[rarest] == SIZE_MAX)
            break;
        mask |= UINT64_C(1) << rarest;
        /* Random words that are sometimes taken for data leave kinds with words in different
         * places. So do different messages with a common start, and so that takes more kinds. */
        const size_t needed = kinds_with[rarest] * folding->values / 2;
        proposals[count++] =
            (struct proposal){mask, MAX(needed, 4 * (size_t)folding->values), false};
        if (dropped > 1)
            proposals[count++] =
                (struct proposal){mask, MAX(needed, 2 * (size_t)folding->values), true};
        kinds_with[rarest] = SIZE_MAX;
    }
    return count;
}

static void split_kind(const struct folding *folding, size_t kind, struct words *words)
{
    words_split(words, name_table_name(&folding->catalogue->names, kind));
}

/* Sets the masks by the proposals that enough kinds share. Returns false if there are none. */
static bool vote(struct folding *folding, proposer *propose)
{
    const size_t kinds = folding->catalogue->names.count;
    struct words words;
    struct proposal proposals[WORDS_MAX];
    folding->outlines.count = 0;
    for (size_t kind = 0; kind < kinds; kind++) {
        split_kind(folding, kind, &words);
        for (size_t i = propose(folding, &words, proposals); i-- > 0;)
            bag_add(&folding->outlines, outline_of(&words, proposals[i]));
    }
    sort_words(folding->outlines.hashes, folding->outlines.count);

    uint64_t any = 0;
    for (size_t kind = 0; kind < kinds; kind++) {
        split_kind(folding, kind, &words);
        for (size_t i = propose(folding, &words, proposals); i-- > 0;)
            if (bag_count(&folding->outlines, outline_of(&words, proposals[i])) >=
                proposals[i].kinds_needed)
                folding->masks[kind] |= proposals[i].mask;
        any |= folding->masks[kind];
    }
    return any != 0;
}

/* Step 1. It also gathers the words for step 3. */
static bool join_folded(struct folding *folding)
{
    uint64_t any = 0;
    folding->words.count = 0;
    for (size_t kind = 0; kind < folding->catalogue->names.count; kind++) {
        struct words words;
        split_kind(folding, kind, &words);
        any |= folding->masks[kind] = catalogue_match(folding->catalogue, &words, &(uint32_t){0});
        for (size_t i = 0; i < words.count; i++)
            bag_add(&folding->words, words.hashes[i]);
    }
    sort_words(folding->words.hashes, folding->words.count);
    return any != 0;
}

void fold_kinds(struct catalogue *catalogue, uint32_t values)
{
    struct folding folding = {catalogue, values,
                              .masks = memory_new(catalogue->names.count, sizeof *folding.masks)};
    for (uint32_t round = 0;
         round < ROUNDS_MAX && (join_folded(&folding) || vote(&folding, propose_each_word) ||
                                vote(&folding, propose_rarest_words));
         round++)
        catalogue_drop_words(catalogue, folding.masks);
    catalogue->count_after_folding = catalogue->names.count;
    free(folding.words.hashes);
    free(folding.outlines.hashes);
    free(folding.masks);
}
