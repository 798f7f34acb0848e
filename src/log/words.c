#include "log/words.h"

#include "base/bits.h"

uint64_t word_hash(struct word word)
{
    uint64_t hash = (word.text.size * 16 + word.class + 1) * 0x9e3779b97f4a7c15U;
    for (size_t at = 0; at < word.text.size; at += 8) {
        const uint64_t bytes = bits_load64(word.text.data + at);
        hash = (hash ^ (bytes & bits_below(8 * MIN(word.text.size - at, 8)))) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return hash;
}

void words_of_name(struct words *words, struct span name)
{
    size_t count = 0;
    bool has_gaps = false;
    for (struct span rest = span_from(name, 1); rest.size > 0; count++) {
        has_gaps |= *rest.data == WORD_GAP;
        words->list[count] = words_take(&rest);
    }
    words->severity = name_severity(name);
    words->is_new = *name.data & NAME_IS_NEW;
    words->has_gaps = has_gaps;
    words->count = count;
}

void words_append(const struct word *list, size_t count, struct buffer *name)
{
    uint8_t *at = buffer_reserve(name, count * (2 + WORD_SIZE_MAX));
    for (const struct word *word = list; word < list + count; word++) {
        /* The end of a long path or name says more than its start. */
        const struct span text =
            span_from(word->text, word->text.size - MIN(word->text.size, WORD_SIZE_MAX));
        at[0] = (uint8_t)word->class;
        at[1] = (uint8_t)text.size;
        span_copy_with_slack(at + 2, text);
        at += 2 + text.size;
    }
    name->size = (size_t)(at - name->data);
}

bool words_include(const struct word *list, size_t count, struct word word)
{
    for (size_t i = 0; i < count; i++)
        if (word_equal(list[i], word))
            return true;
    return false;
}

size_t words_trim(struct word *list, size_t count, size_t limit)
{
    if (count <= limit)
        return count;
    /* Half of the room is for the start, a quarter for the end, and the rest for fixed words from
     * between those. */
    const size_t last = limit / 4;
    size_t kept = limit / 2;
    for (size_t i = kept; i < count - last && kept < limit - last; i++)
        if (word_is_fixed(list[i]) && !words_include(list, kept, list[i]))
            list[kept++] = list[i];
    memmove(list + kept, list + count - last, last * sizeof *list);
    return kept + last;
}
