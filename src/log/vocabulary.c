#include "log/vocabulary.h"

#include "os/fail.h"

#include <pthread.h>
#include <stdatomic.h>

enum { TERMS_MAX = 1024, PHRASES_MAX = 256, SLOT_BITS = 13 };

/* The tables, indexed on first use. Term 0 is that of unknown words. */
static struct {
    struct term terms[TERMS_MAX];
    size_t term_count;
    uint16_t slots[1 << SLOT_BITS]; /* A hash table of the terms' indexes. */
    struct phrase {
        struct span text;
        uint32_t next; /* The next that ends in the same word, plus one, or else 0. */
    } phrases[PHRASES_MAX];
    size_t phrase_count;
    uint64_t leads_by_first_byte[256]; /* Bit i stands for leads[i]. */
} known;

static atomic_bool is_indexed;

/* Returns the word's slot, or the empty one where it would go. Setting bit 0x20 of each ASCII byte
 * lowers the case of letters, and turns no other byte into a letter. */
static ALWAYS_INLINE uint16_t *slot_for(struct span word, uint64_t letters[2])
{
    for (size_t i = 0; i < 2; i++) {
        const size_t size = MIN(word.size - MIN(word.size, 8 * i), 8);
        const uint64_t bytes = bits_load64(word.data + 8 * i);
        letters[i] =
            (bytes | (~bytes >> 2 & 0x2020202020202020U)) & ~(UINT64_MAX << 4 * size << 4 * size);
    }
    size_t at = (size_t)((letters[0] + letters[1]) * 0x9e3779b97f4a7c15U >> (64 - SLOT_BITS));
    while (known.slots[at] && (known.terms[known.slots[at]].letters[0] != letters[0] ||
                               known.terms[known.slots[at]].letters[1] != letters[1]))
        at = (at + 1) % LENGTH(known.slots);
    return &known.slots[at];
}

static void need_room(bool has_room)
{
    if (!has_room)
        fail("the tables of log words have outgrown their index");
}

/* Returns the term of a spelling, and adds it if it is new. */
static struct term *define(struct span spelling)
{
    need_room(spelling.size <= TERM_MAX && known.term_count < TERMS_MAX);
    uint8_t copy[TERM_MAX + 4] = {0};
    const struct span word = {memcpy(copy, spelling.data, spelling.size), spelling.size};
    struct term term = {.spelling = spelling};
    uint16_t *const slot = slot_for(word, term.letters);
    if (*slot == 0) {
        known.terms[known.term_count] = term;
        *slot = (uint16_t)known.term_count++;
    }
    return &known.terms[*slot];
}

static void index_senses(const struct sense_row *row)
{
    for (struct span rest = span_of(row->spellings); rest.data;) {
        struct term *const term = define(span_split(&rest, ' '));
        term->for_kinds = row->uses & FOR_KINDS ? row->sense : term->for_kinds;
        term->as_level = row->uses & AS_LEVEL ? row->sense : term->as_level;
        term->in_text = row->uses & IN_TEXT ? row->sense : term->in_text;
    }
}

static void index_roles(const struct role_row *row)
{
    for (struct span rest = span_of(row->spellings); rest.data;) {
        struct term *const term = define(span_split(&rest, ' '));
        term->roles |= row->role;
        term->roles_for_kinds |= row->uses & FOR_KINDS ? row->role : 0;
        term->key = row->role & (LEVEL_KEY | MESSAGE_KEY | TEXT_KEY) ? row : term->key;
    }
}

static void index_phrases(const char *list)
{
    for (struct span rest = span_of(list); rest.data;) {
        need_room(known.phrase_count < PHRASES_MAX);
        const struct span text = span_split(&rest, '|');
        size_t start = text.size;
        while (start > 0 && byte_is_letter(text.data[start - 1]))
            start--;
        struct term *const last = define(span_from(text, start));
        known.phrases[known.phrase_count++] = (struct phrase){text, last->first_phrase};
        last->first_phrase = (uint32_t)known.phrase_count;
    }
}

static void index_tables(void)
{
    known.term_count = 1;
    for (const struct sense_row *row = senses; row->spellings; row++)
        index_senses(row);
    for (const struct role_row *row = word_roles; row->spellings; row++)
        index_roles(row);
    for (const struct phrase_row *row = phrases; row->phrases; row++)
        index_phrases(row->phrases);
    for (size_t i = 0; leads[i].text.data; i++) {
        need_room(i < 64);
        known.leads_by_first_byte[*leads[i].text.data] |= UINT64_C(1) << i % 64;
    }
    is_indexed = true;
}

static ALWAYS_INLINE void have_index(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (UNLIKELY(!is_indexed))
        pthread_once(&once, index_tables);
}

const struct term *vocabulary_find(struct span word)
{
    uint64_t letters[2];
    have_index();
    return &known.terms[word.size <= TERM_MAX ? *slot_for(word, letters) : 0];
}

const struct term *vocabulary_terms(size_t *count)
{
    have_index();
    *count = known.term_count - 1;
    return known.terms + 1;
}

struct span vocabulary_phrase(struct span text, const struct term *last)
{
    for (uint32_t i = last->first_phrase; i > 0; i = known.phrases[i - 1].next) {
        const struct span phrase = known.phrases[i - 1].text;
        const size_t start = text.size - phrase.size;
        if (text.size >= phrase.size && (text.data[start] | 0x20) == (*phrase.data | 0x20) &&
            span_alike(span_from(text, start), phrase) &&
            (start == 0 || !byte_is_letter(text.data[start - 1])))
            return span_from(text, start);
    }
    return SPAN_NONE;
}

bool vocabulary_has_foreign_failure(struct span word)
{
    for (const char *const *stem = foreign_failures; *stem; stem++)
        if (span_contains(word, span_of(*stem)))
            return true;
    return false;
}

enum sense vocabulary_level_of_number(uint32_t number, enum scale scale)
{
    /* Go's loggers and Linux's command line use 0, and hardly any mean syslog's emergency. */
    if (scale == SCALE_GUESSED && number == 0)
        return SENSE_INFO;
    if (scale == SCALE_GUESSED)
        scale = number <= 7 ? SCALE_SYSLOG : number < 100 ? SCALE_PINO : SCALE_MONOLOG;
    const struct level_step *step = scales[scale];
    while (step[1].sense && number >= step[1].from)
        step++;
    return step->sense;
}

const struct lead *vocabulary_lead(struct span text, uint32_t uses)
{
    have_index();
    for (uint64_t rest = text.size > 0 ? known.leads_by_first_byte[*text.data] : 0; rest != 0;
         rest &= rest - 1) {
        const struct lead *const lead = &leads[bits_lowest(rest)];
        if ((lead->uses & uses) && span_starts(text, lead->text))
            return lead;
    }
    return NULL;
}

bool vocabulary_is_proxy_status(uint32_t status)
{
    const uint32_t *listed = proxy_statuses;
    while (*listed && *listed != status)
        listed++;
    return *listed != 0;
}
