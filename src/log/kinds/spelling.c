#include "log/kinds/spelling.h"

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

bool spelling_is_ordinary(struct span word)
{
    return !has_parts(word) && spelling_sense(word) == SENSE_NONE;
}

enum sense spelling_sense_of_parts(struct span word)
{
    enum sense sense = spelling_sense(word);
    if (sense || !has_parts(word))
        return sense;
    if (word.data[word.size - 1] > 127)
        return vocabulary_has_foreign_failure(word) ? SENSE_FAILURE : SENSE_NONE;
    if (spelling_is_exception(word))
        return SENSE_FAILURE;

    for (size_t start = 0, end = 1; end <= word.size; end++) {
        if (end < word.size && word.data[end] != '_' &&
            !(byte_is_upper(word.data[end]) && !byte_is_upper(word.data[end - 1])))
            continue;
        /* Random letters often spell a short word. */
        const bool counts = end - start >= 4 || memchr(word.data, '_', word.size);
        const enum sense part =
            counts ? spelling_sense((struct span){word.data + start, end - start}) : SENSE_NONE;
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
bool spelling_is_name(struct span word)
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
            spelling_is_among("get set put add new run open read send load save parse write close",
                              (struct span){word.data, end});
    }
    /* Each common pair makes random letters five times less likely. */
    return acronyms > 0 && (starts_with_verb || pairs >= 5 + 2 * acronyms);
}

bool spelling_is_among(const char *list, struct span word)
{
    for (const char *at = list; *at;) {
        size_t size = 0;
        while (size < word.size && at[size] > ' ' &&
               (uint8_t)at[size] == (word.data[size] | (byte_is_upper(word.data[size]) ? 0x20 : 0)))
            size++;
        if (size == word.size && at[size] <= ' ')
            return true;
        for (at += size; *at && *at++ != ' ';)
            continue;
    }
    return false;
}
