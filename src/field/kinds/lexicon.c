#include "field/kinds/lexicon.h"

#include "base/bits.h"

#include <pthread.h>
#include <stdatomic.h>

/* Beside English, these have the levels of java.util.logging in other languages. */
static const char *const words_of[] = {
    [SENSE_OUTCOME] = "ok success successful succeeded pass passed done complete healthy ready "
                      "running pending active alive online",
    [SENSE_DEBUG] = "debug debu dbg trace trac verbose fine finer finest",
    [SENSE_INFO] = "info infos information informational inf notice",
    [SENSE_SETBACK] =
        "not timeout timeouts timed missing lost down offline dead bad broken invalid "
        "illegal unknown unexpected unsupported expired canceled cancelled killed "
        "retry retrying exceeded blocked dropped stuck degraded inactive errors "
        "failures unavailable unreachable unhealthy unauthorized forbidden wrong",
    [SENSE_WARNING] = "warn warning wrn warnung avertissement advertencia aviso",
    [SENSE_FAILURE] =
        "fail failed fails failing failure errored denied refused rejected declined "
        "abort aborted aborting crash crashed cannot unable corrupt corrupted deadlock "
        "exception traceback segfault oom oomkilled crashloopbackoff unsuccessful fehlgeschlagen "
        "falha fallo",
    [SENSE_ERROR] = "error err erro eror severe grave schwerwiegend fehler erreur errore",
    [SENSE_FATAL] = "fatal fata ftl crit critical alert emerg emergency panic pani",
};

/* Words of failure in other scripts, which are sought anywhere in a word: Chinese and Japanese for
 * error, failure and exception, Korean for error and failure, and the Russian stems for those. */
static const char *const foreign_failures[] = {"错误", "錯誤", "失败",   "失敗", "异常",
                                               "異常", "例外", "エラー", "重大", "严重",
                                               "오류", "실패", "шибк",   "ШИБК", "еудач"};

/* A hash table of the words in `words_of`. It is under a third full. */
enum { SLOT_BITS = 9, WORD_MAX = 16 };

/* Most words are in no list. A set bit says that a listed word may have that start and size, so the
 * others are turned away without a branch that could be mispredicted. */
enum { FILTER_BITS = 14 };
static uint8_t filter[(1 << FILTER_BITS) / 8];

static ALWAYS_INLINE uint32_t filter_bit(struct span word)
{
    const uint32_t letters =
        (uint32_t)(word.data[0] | word.data[1] << 8 | word.data[word.size - 1] << 16) | 0x202020;
    return (letters + ((uint32_t)word.size << 24)) * 0x9e3779b1U >> (32 - FILTER_BITS);
}
static struct slot {
    uint64_t letters[2];
    enum sense sense;
} slots[1 << SLOT_BITS];
static atomic_bool filled;

/* Returns the word's slot, or the empty one where it would go. Setting bit 0x20 of each byte lowers
 * the case of letters, and turns no other byte into a letter. */
static ALWAYS_INLINE struct slot *slot_for(struct span word, uint64_t letters[2])
{
    for (size_t i = 0; i < 2; i++) {
        const size_t size = MIN(word.size - MIN(word.size, 8 * i), 8);
        letters[i] = (bits_load64(word.data + 8 * i) | 0x2020202020202020U) &
                     ~(UINT64_MAX << 4 * size << 4 * size);
    }
    size_t at = (size_t)((letters[0] + letters[1]) * 0x9e3779b97f4a7c15U >> (64 - SLOT_BITS));
    while (slots[at].sense &&
           (slots[at].letters[0] != letters[0] || slots[at].letters[1] != letters[1]))
        at = (at + 1) % LENGTH(slots);
    return &slots[at];
}

static void fill_slots(void)
{
    for (enum sense sense = SENSE_OUTCOME; sense <= SENSE_FATAL; sense++) {
        for (struct span rest = span_of(words_of[sense]); rest.data;) {
            const struct span word = span_split(&rest, ' ');
            uint8_t copy[WORD_MAX] = {0};
            uint64_t letters[2];
            memcpy(copy, word.data, word.size);
            struct slot *const slot = slot_for((struct span){copy, word.size}, letters);
            *slot = (struct slot){{letters[0], letters[1]}, sense};
            filter[filter_bit(word) / 8] |= (uint8_t)(1 << filter_bit(word) % 8);
        }
    }
    filled = true;
}

enum sense lexicon_sense(struct span word)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (UNLIKELY(!filled))
        pthread_once(&once, fill_slots);
    if (word.size < 2 || word.size > WORD_MAX ||
        !(filter[filter_bit(word) / 8] >> filter_bit(word) % 8 & 1))
        return SENSE_NONE;
    uint64_t letters[2];
    return slot_for(word, letters)->sense;
}

bool lexicon_is_date(struct span word)
{
    static const char dates[] = "janfebmaraprmayjunjulaugsepoctnovdecmontuewedthufrisatsun";
    const uint32_t letters = (bits_load32(word.data) | 0x202020) & 0xffffff;
    for (size_t at = 0; word.size == 3 && at + 1 < sizeof dates; at += 3)
        if ((bits_load32((const uint8_t *)dates + at) & 0xffffff) == letters)
            return true;
    return false;
}

bool lexicon_is_exception(struct span word)
{
    return span_ends(word, SPAN("Exception")) || span_ends(word, SPAN("Error"));
}

static enum sense foreign_sense(struct span word)
{
    for (size_t i = 0; i < LENGTH(foreign_failures); i++)
        if (span_contains(word, span_of(foreign_failures[i])))
            return SENSE_FAILURE;
    return SENSE_NONE;
}

/* Lower-case ASCII has bit 0x20 and lacks bit 0x80, unlike capitals, the underscore and
 * the rest. */
static bool has_parts(struct span word)
{
    uint64_t others = 0;
    for (size_t at = 1; at < word.size; at += 8) {
        const size_t size = MIN(word.size - at, 8);
        others |= (bits_load64(word.data + at) ^ 0x2020202020202020U) &
                  ~(UINT64_MAX << 4 * size << 4 * size);
    }
    return (others & 0xa0a0a0a0a0a0a0a0U) != 0;
}

bool lexicon_is_ordinary(struct span word)
{
    return !has_parts(word) && lexicon_sense(word) == SENSE_NONE;
}

enum sense lexicon_sense_of_parts(struct span word)
{
    enum sense sense = lexicon_sense(word);
    if (sense || !has_parts(word))
        return sense;
    if (word.data[word.size - 1] > 127)
        return foreign_sense(word);
    if (lexicon_is_exception(word))
        return SENSE_FAILURE;

    for (size_t start = 0, end = 1; end <= word.size; end++) {
        if (end < word.size && word.data[end] != '_' &&
            !(byte_is_upper(word.data[end]) && !byte_is_upper(word.data[end - 1])))
            continue;
        /* Random letters often spell a short word. */
        const bool counts = end - start >= 4 || memchr(word.data, '_', word.size);
        const enum sense part =
            counts ? lexicon_sense((struct span){word.data + start, end - start}) : SENSE_NONE;
        /* Within a name, a level is only a noun: trace_id, getUserInfo, ErrorPage. */
        if (part >= SENSE_SETBACK)
            sense = MAX(sense, end == word.size ? MIN(part, SENSE_FAILURE) : SENSE_SETBACK);
        start = end + (end < word.size && word.data[end] == '_');
        end = start;
    }
    return sense == SENSE_WARNING ? SENSE_SETBACK : sense;
}

/* Whether one letter often follows another. These are the 300 commonest of the 676 pairs in the
 * English of manuals and programs, where they make up 99% of all. */
static bool is_common_pair(uint8_t first, uint8_t second)
{
    static const char *const followers[26] = {"bcdfgiklmnprstuvxy",
                                              "aeijlorsuy",
                                              "acehiklorstuy",
                                              "adeilorsuy",
                                              "abcdefghilmnpqrstuvwxy",
                                              "aefilorstuy",
                                              "aeghilnorsu",
                                              "aeiortuy",
                                              "abcdefgklmnoprstvxz",
                                              "eou",
                                              "eins",
                                              "adeilopstuy",
                                              "abeilmopsu",
                                              "acdefgiklmnopstuvy",
                                              "abcdefgiklmnoprstuvw",
                                              "adehiloprstu",
                                              "u",
                                              "abcdefgiklmnoprstuvwy",
                                              "acefhiklmnopstuwy",
                                              "acdehilmoprstuwy",
                                              "abcdefgilmnoprst",
                                              "aeio",
                                              "aehilnors",
                                              "aceipt",
                                              "eimnopst",
                                              "ae"};
    return strchr(followers[(first | 0x20) - 'a'], second) != NULL;
}

/* A name is made of acronyms, and of parts such as "create" or "Instance" that read as English. */
bool lexicon_is_name(struct span word)
{
    size_t pairs = 0;
    size_t acronyms = 0;
    bool starts_with_verb = false;
    for (size_t start = 0, end; start < word.size; start = end) {
        for (end = start; end < word.size && (byte_is_upper(word.data[end]) ||
                                              (end > start && byte_is_digit(word.data[end])));)
            end++;
        /* The last capital of a run starts the next part. */
        const size_t capitals = end - start - (end > start && end < word.size);
        if (capitals == 1 || capitals > 5)
            return false;
        acronyms += capitals > 0;
        start += capitals;
        bool has_vowel = start == word.size;
        for (end = start; end < word.size && (end == start || !byte_is_upper(word.data[end]));
             end++) {
            if (!byte_is_letter(word.data[end]) ||
                (end > start && !is_common_pair(word.data[end - 1], word.data[end])))
                return false;
            has_vowel |= strchr("aeiouy", word.data[end] | 0x20) != NULL;
            pairs += end > start;
        }
        if (!has_vowel || end == start + 1)
            return false;
        starts_with_verb |=
            start == 0 &&
            lexicon_lists("get set put add new run open read send load save parse write close",
                          (struct span){word.data, end});
    }
    /* Each common pair makes random letters five times less likely. */
    return acronyms > 0 && (starts_with_verb || pairs >= 5 + 2 * acronyms);
}

bool lexicon_lists(const char *list, struct span word)
{
    for (const char *at = list; *at;) {
        size_t size = 0;
        while (size < word.size && at[size] > ' ' && (uint8_t)at[size] == (word.data[size] | 0x20))
            size++;
        if (size == word.size && at[size] <= ' ')
            return true;
        for (at += size; *at && *at++ != ' ';)
            continue;
    }
    return false;
}
