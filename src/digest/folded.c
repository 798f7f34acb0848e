#include "digest/folded.h"

#include "os/memory.h"

#include <stdlib.h>

struct word folded_gap(struct word word)
{
    static const uint8_t mark[2 * BUFFER_SLACK] = "w";
    return word.class == WORD_GAP ? word : (struct word){WORD_GAP, {mark, word.class == WORD_WEAK}};
}

void folded_count_words(const struct words *words, size_t *kept, size_t *gaps)
{
    *kept = *gaps = 0;
    for (const struct word *word = words->list; word < words->list + words->count; word++) {
        *gaps += word->class == WORD_GAP && word->text.size == 0;
        *kept +=
            word->class != WORD_GAP && word->class != WORD_LEVEL && word->class != WORD_LINE_BREAK;
    }
}

void folded_free(struct folded *folded)
{
    free(folded->list);
    free(folded->chains);
}

/* Lists the chains that some words lead to: one for each two neighbours, and one for each word that
 * has no neighbour. With `all`, every word has one of its own too. Returns how many there are. */
static size_t list_chains(const struct words *words, bool all, uint16_t chains[2 * WORDS_MAX + 1],
                          uint64_t *summary)
{
    size_t count = 0;
    uint64_t previous = 0;
    for (size_t i = 0; i < words->count; i++) {
        const uint64_t hash = words->list[i].class == WORD_GAP ? 0 : word_hash(words->list[i]);
        const bool is_alone =
            !previous && (i + 1 == words->count || words->list[i + 1].class == WORD_GAP);
        if (hash && previous)
            chains[count++] = (uint16_t)((hash * 31 + previous) % FOLDED_CHAINS);
        if (hash && (all || is_alone))
            chains[count++] = (uint16_t)(hash % FOLDED_CHAINS);
        *summary |= (uint64_t)(hash != 0) << (hash >> 58);
        previous = hash;
    }
    /* A name that is nothing but gaps is in the first chain. */
    chains[count] = 0;
    return count + (all || count == 0);
}

void folded_index(struct folded *folded, const struct name_table *names)
{
    folded_free(folded);
    folded->list = NULL;
    folded->chains = NULL;
    size_t count = 0;
    size_t capacity = 0;
    struct words words;
    for (uint32_t index = 0; index < names->count; index++) {
        words_of_name(&words, name_table_name(names, index));
        if (!words.has_gaps)
            continue;
        folded->chains =
            folded->chains ? folded->chains : memory_new(FOLDED_CHAINS, sizeof *folded->chains);
        folded->list = memory_fit(folded->list, &capacity, count, sizeof *folded->list);
        size_t kept;
        size_t gaps;
        folded_count_words(&words, &kept, &gaps);
        struct folded_name name = {
            .index = index, .is_vague = folded_is_vague(kept, gaps), .is_new = words.is_new};
        uint16_t chains[2 * WORDS_MAX + 1];
        size_t chain = 0;
        size_t shortest = SIZE_MAX;
        for (size_t i = 0, options = list_chains(&words, false, chains, &name.summary); i < options;
             i++) {
            size_t length = 0;
            for (uint32_t at = folded->chains[chains[i]]; at > 0; at = folded->list[at - 1].next)
                length++;
            chain = length < shortest ? chains[i] : chain;
            shortest = MIN(shortest, length);
        }
        for (size_t i = 0; i < words.count; i++)
            name.word_count += words.list[i].class != WORD_GAP;
        name.next = folded->chains[chain];
        folded->list[count++] = name;
        folded->chains[chain] = (uint32_t)count;
    }
}

bool folded_fits(const struct words *words, struct span name, uint64_t *in_gaps)
{
    struct words pattern;
    words_of_name(&pattern, name);
    size_t at = 0;
    *in_gaps = 0;
    for (size_t i = 0; i < pattern.count; i++) {
        const struct word wanted = pattern.list[i];
        if (wanted.class != WORD_GAP) {
            if (at == words->count || !word_equal(words->list[at++], wanted))
                return false;
            continue;
        }
        size_t next = i;
        while (next < pattern.count && pattern.list[next].class == WORD_GAP)
            next++;
        /* The gap stays empty if the word is the one after it, unless the words need every gap. */
        const bool is_needed = words->count - at >= pattern.count - i;
        if (at < words->count && !word_is_fixed(words->list[at]) &&
            (wanted.text.size == 0 || word_equal(folded_gap(words->list[at]), wanted)) &&
            (is_needed || next == pattern.count ||
             !word_equal(words->list[at], pattern.list[next])))
            *in_gaps |= UINT64_C(1) << at++;
    }
    return at == words->count && words->severity == pattern.severity;
}

static size_t count_gaps(const struct words *words)
{
    /* The gap of a plain word takes more than that of a weak one, so it counts for more. */
    size_t gaps = 0;
    for (size_t i = 0; words->has_gaps && i < words->count; i++)
        gaps += words->list[i].class == WORD_GAP ? 2 - words->list[i].text.size : 0;
    return gaps;
}

bool folded_match(const struct folded *folded, const struct name_table *names,
                  const struct words *words, struct match *match)
{
    if (!folded->chains)
        return false;
    uint16_t chains[2 * WORDS_MAX + 1];
    uint64_t summary = 0;
    const size_t count = list_chains(words, true, chains, &summary);
    const struct folded_name *best = NULL;
    for (size_t i = 0; i < count; i++) {
        for (uint32_t at = folded->chains[chains[i]]; at > 0; at = folded->list[at - 1].next) {
            const struct folded_name *const name = &folded->list[at - 1];
            if ((name->summary & ~summary) != 0 ||
                (name->is_vague && name->is_new != words->is_new) ||
                (best && (name->word_count < best->word_count ||
                          (name->word_count == best->word_count && name >= best))))
                continue;
            const struct span text = name_table_name(names, name->index);
            uint64_t in_gaps;
            if (!folded_fits(words, text, &in_gaps))
                continue;
            /* A folded name fits itself, and goes only into one that has more gaps. */
            struct words wider;
            if (words->has_gaps)
                words_of_name(&wider, text);
            if (!words->has_gaps || count_gaps(&wider) > count_gaps(words)) {
                best = name;
                *match = (struct match){name->index, in_gaps};
            }
        }
    }
    return best != NULL;
}
