#include "digest/words.h"

#include "base/bits.h"
#include "field/kinds/lexicon.h"
#include "field/kinds/marks.h"
#include "field/kinds/message.h"

static uint64_t hash_of(struct span word)
{
    uint64_t hash = word.size;
    for (size_t at = 0; at < word.size; at += 8) {
        const uint64_t used = word.size - at < 8 ? bits_below(8 * (word.size - at)) : UINT64_MAX;
        hash = (hash ^ (bits_load64(word.data + at) & used)) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return hash;
}

void words_split(struct words *words, struct span name)
{
    words->summary = 0;
    for (words->count = 0; name.size > 0; words->count++) {
        const struct span word = words->count + 1 < WORDS_MAX ? span_split(&name, ' ') : name;
        name = words->count + 1 < WORDS_MAX ? name : SPAN_NONE;
        words->list[words->count] = word;
        words->hashes[words->count] = hash_of(word);
        words->summary |= UINT64_C(1) << words->hashes[words->count] % 64;
    }
}

bool words_is_fixed(const struct words *words, size_t i)
{
    return i + 1 == WORDS_MAX || message_word_is_fixed(words->list[i]);
}

static uint32_t number_in(struct span text)
{
    uint32_t number = 0;
    for (size_t i = 0; i < MIN(text.size, 6) && byte_is_digit(text.data[i]); i++)
        number = number * 10 + (uint32_t)(text.data[i] - '0');
    return number;
}

/* Numbers are read as syslog's, as pino's and Bunyan's, or as Monolog's. */
static enum sense sense_of_level(struct span level)
{
    static const enum sense descending[] = {SENSE_FATAL, SENSE_ERROR, SENSE_WARNING, SENSE_INFO,
                                            SENSE_DEBUG};
    if (level.size > 0 && byte_is_digit(*level.data)) {
        const uint32_t number = number_in(level);
        /* Go's loggers and Linux's command line use 0, and hardly anything means syslog's
         * emergency. */
        if (number == 0)
            return SENSE_INFO;
        if (number <= 7)
            return descending[(number >= 3) + (number >= 4) + (number >= 5) + (number >= 7)];
        return descending[number < 100 ? 6 - MAX(MIN(number / 10, 6), 2)
                                       : 5 - MIN(number / 100, 5)];
    }
    const char *const letters = "fewidv";
    const char *const letter = level.size == 1 ? strchr(letters, *level.data | 0x20) : NULL;
    return letter ? descending[MIN(letter - letters, 4)] : lexicon_sense(level);
}

static bool is_in_capitals(struct span word)
{
    return byte_is_upper(word.data[0]) && byte_is_upper(word.data[word.size - 1]);
}

/* A level that was marked as one is the surest, then one in capitals, and then one in any case near
 * the start. Further on, "error" and "info" are ordinary words. */
static enum sense level_of(const struct words *words)
{
    enum sense level = SENSE_NONE;
    uint32_t sureness = 0;
    for (size_t i = 0; i < words->count; i++) {
        const struct span word = words->list[i];
        const bool marked = span_starts(word, MARK_LEVEL);
        const bool named = i > 0 && lexicon_lists("level lvl severity", words->list[i - 1]);
        const enum sense sense = marked ? sense_of_level(span_from(word, MARK_LEVEL.size))
                                 : word.size > 1 || (i < 2 && is_in_capitals(word))
                                     ? sense_of_level(word)
                                     : SENSE_NONE;
        const uint32_t own = marked || named ? 3 : is_in_capitals(word) ? 2 : i < 3;
        if (sense_is_level(sense) && own > sureness) {
            level = sense;
            sureness = own;
        }
    }
    return level;
}

enum severity words_severity(const struct words *words)
{
    const enum sense level = level_of(words);
    if (level >= SENSE_WARNING)
        return level == SENSE_FATAL   ? SEVERITY_FATAL
               : level == SENSE_ERROR ? SEVERITY_ERROR
                                      : SEVERITY_WARNING;

    enum severity severity = level == SENSE_DEBUG ? SEVERITY_DEBUG : SEVERITY_ROUTINE;
    for (const struct span *word = words->list; word < words->list + words->count; word++) {
        const uint32_t status =
            span_starts(*word, MARK_STATUS) ? number_in(span_from(*word, MARK_STATUS.size)) : 0;
        const enum sense sense = lexicon_sense_of_parts(*word);
        if (span_starts(*word, MARK_EXCEPTION) || status / 100 == 5 ||
            (!level && sense >= SENSE_FAILURE))
            severity = SEVERITY_FAILURE;
        else if (status / 100 == 4 || (status > 0 && status < 100) || sense >= SENSE_SETBACK)
            severity = MIN(severity,
                           !level && sense == SENSE_WARNING ? SEVERITY_WARNING : SEVERITY_TROUBLE);
    }
    return severity;
}

struct span words_headline(struct span word)
{
    if (span_starts(word, MARK_LEVEL))
        return span_from(word, MARK_LEVEL.size);
    if (span_starts(word, MARK_STATUS))
        return span_from(word, MARK_STATUS.size);
    if (word.size > 1 && is_in_capitals(word) && sense_is_level(lexicon_sense(word)))
        return word;
    const bool is_marked = span_starts(word, MARK_EXCEPTION);
    if (!is_marked && (!lexicon_is_exception(word) || lexicon_sense(word) != SENSE_NONE))
        return SPAN_NONE;
    const struct span value = span_from(word, is_marked ? MARK_EXCEPTION.size : 0);
    /* An exception is known by the last part of its name. */
    size_t start = value.size;
    while (start > 0 && value.data[start - 1] != '.' && value.data[start - 1] != '\\')
        start--;
    return span_from(value, start);
}
