/* Patterns, against the C library's plain use of them. */
#include "targets.h"

#include "base/simd.h"
#include "scan/nfa.h"
#include "scan/pattern.h"

#include <regex.h>

enum { PATTERN_MAX = 48, SUBJECT_MAX = 200, SUBJECTS = 24 };

/* regcomp() itself takes exponential time or overflows its stack on some. */
static bool is_tame(const char *text)
{
    size_t repeats = 0;
    size_t assertions = 0;
    bool refers = false;
    bool long_count = false;
    for (enum ere_kind before = ERE_END; *text;) {
        const struct ere_token token = ere_take(&text);
        const bool count = token.text.data[0] == '{';
        const bool is_long =
            count && strspn((const char *)token.text.data + 1, "012,") != token.text.size - 2;
        if (count && (token.text.size > (is_long ? 4U : 5U) ||
                      (is_long && before != ERE_LITERAL && before != ERE_CLASS)))
            return false;
#ifndef __GLIBC__
        /* POSIX does not define \b, \B, \` or \'. deal follows glibc, and musl does not. */
        if (token.text.data[0] == '\\' && byte_is_among(token.text.data[1], "bB`'"))
            return false;
        /* When two branches can match nothing, musl holds both to the assertions of the first. */
        if (token.kind == ERE_BAR && assertions > 0)
            return false;
#endif
        /* When glibc copies a group to repeat it, the copies may lose their assertions. */
        if (token.kind == ERE_REPEAT && before != ERE_LITERAL && before != ERE_CLASS &&
            assertions > 0)
            return false;
        long_count |= is_long;
        repeats += token.kind == ERE_REPEAT;
        assertions += token.kind == ERE_OTHER || token.kind == ERE_START;
        refers |= token.kind == ERE_REFERENCE;
        before = token.kind;
    }
    return assertions <= 4 && repeats <= (refers ? 0U : long_count ? 1U : 3U);
}

static size_t next_below(uint64_t *state, size_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % limit;
}

/* Runs of the pattern's own bytes and of a few others, so that matches and near misses are common.
 * The slack is filled alike. */
static void fill(uint8_t *subject, struct span text, uint64_t *state)
{
    static const char others[] = "ab0 :-_\n\377";
    for (size_t at = 0; at < SUBJECT_MAX + BUFFER_SLACK;) {
        const size_t from = next_below(state, text.size + sizeof others);
        const size_t step = next_below(state, 4) != 0;
        for (size_t i = 0, run = 1 + next_below(state, step ? 4 : 70);
             i < run && at < SUBJECT_MAX + BUFFER_SLACK; i++)
            subject[at++] = from < text.size ? text.data[(from + i * step) % text.size]
                                             : (uint8_t)others[from - text.size];
    }
}

static void run_pattern(struct span input)
{
    char text[PATTERN_MAX + 1] = {0};
    memcpy(text, input.data, MIN(input.size, PATTERN_MAX));
    if (!is_tame(text))
        return;
    regex_t regex;
    struct nfa nfa;
    struct span part;
    const bool valid = regcomp(&regex, text, REG_EXTENDED | REG_NOSUB) == 0;
    const bool accepted = nfa_compile(&nfa, text);
    nfa_free(&nfa);
#ifdef __GLIBC__
    /* Where POSIX leaves the syntax open, deal follows glibc. */
    CHECK(accepted == valid || nfa.refers_back);
#endif
    if (!valid)
        return;
    if (!accepted || !*text || ere_foreign(text, &part)) {
        regfree(&regex);
        return;
    }
    struct pattern *const pattern = pattern_compile("--keep", (const char *[]){text}, 1);
    uint64_t state = input.size;
    for (uint32_t i = 0; i < SUBJECTS; i++) {
        uint8_t subject[SUBJECT_MAX + BUFFER_SLACK];
        fill(subject, span_of(text), &state);
        const size_t size = next_below(&state, i % 4 ? 10 : SUBJECT_MAX);
        /* Against POSIX, glibc lets an anchor within a pattern match beside a line feed. */
        for (size_t at = 0; strpbrk(text, "^$") && at < size; at++)
            subject[at] = subject[at] == '\n' ? ' ' : subject[at];
        char copy[SUBJECT_MAX + 1] = {0};
        memcpy(copy, subject, size);
        const bool expected = regexec(&regex, copy, 0, NULL, 0) == 0;
        for (simd_chosen = 0; simd_chosen < SIMD_COUNT; simd_chosen++)
            if (simd_available(simd_chosen))
                CHECK(pattern_matches(pattern, i % 2, (struct span){subject, size}) == expected);
    }
    simd_chosen = SIMD_SCALAR;
    regfree(&regex);
    pattern_free(pattern);
}

const struct fuzz_target fuzz_pattern = {
    "pattern", run_pattern,
    "a a b ab ba 0 : - ^ ^ ^ $ . * + ? | | | ( ) (a|b) (^|:) (a|b0) {2} {0} {1,} {0,2} {65} [ab] "
    "[^a] [0-9] []a] [^]] [[:alpha:]] [a\377] [ ] \\ \\. \\[ \\w \\S \\b \\B \\< \\> \\` \\' \\1 "
    "\\d \377 "};
