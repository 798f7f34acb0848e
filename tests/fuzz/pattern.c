/* Patterns: each strategy against the others and the C library, and its steps against a bound. */
#include "targets.h"

#include "base/simd.h"
#include "scan/dfa.h"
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
        /* POSIX defines no escapes but those of special characters. deal follows glibc, and other
         * libraries do not. They differ over bytes above 127 too. */
        if ((token.text.data[0] == '\\' && !byte_is_among(token.text.data[1], "^.[$()|*+?{\\")) ||
            memchr(token.text.data, 0xff, token.text.size))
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

/* Every strategy gives the same answers, whenever its credit runs out. The work has a bound that is
 * linear in the text, so a blow-up shows without a clock. A line is searched again when a strategy
 * gives up, and so may be searched three times. */
static void check_strategies(const struct nfa *nfa, struct span text, uint64_t state)
{
    enum { LONG_SUBJECT = 5 * SUBJECT_MAX };
    uint8_t subject[LONG_SUBJECT + BUFFER_SLACK];
    for (size_t at = 0; at < LONG_SUBJECT; at += SUBJECT_MAX)
        fill(subject + at, text, &state);
    const uint64_t credit = (uint64_t)1 << next_below(&state, 14);
    struct dfa *dfas[DFA_STRATEGIES];
    for (enum dfa_strategy strategy = 0; strategy < DFA_STRATEGIES; strategy++)
        dfa_adopt(dfas[strategy] = dfa_new(nfa), strategy, credit);

    uint64_t bytes = 0;
    for (uint32_t i = 0; i < 6; i++) {
        const size_t start = next_below(&state, LONG_SUBJECT);
        const struct span line = {subject + start, (LONG_SUBJECT - start) >> 2 * (i % 3)};
        const bool expected = dfa_search(dfas[DFA_SIMULATED], line);
        bytes += line.size + 1;
        for (enum dfa_strategy strategy = 0; strategy < DFA_SIMULATED; strategy++)
            CHECK(dfa_search(dfas[strategy], line) == expected);
    }
    CHECK(dfa_work(dfas[DFA_SIMULATED]) <= bytes * nfa->size);
    for (enum dfa_strategy strategy = 0; strategy < DFA_STRATEGIES; strategy++) {
        CHECK(dfa_work(dfas[strategy]) <= 2 * credit + 3 * (bytes + 16) * (nfa->size + 1));
        dfa_free(dfas[strategy]);
    }
}

static void run_pattern(struct span input)
{
    char text[PATTERN_MAX + 1] = {0};
    memcpy(text, input.data, MIN(input.size, PATTERN_MAX));
    struct nfa nfa;
    const bool accepted = nfa_compile(&nfa, text);
    if (accepted && !nfa.refers_back && nfa.size <= 2000)
        check_strategies(&nfa, span_of(text), input.size);
    nfa_free(&nfa);
    if (!is_tame(text))
        return;
    regex_t regex;
    struct span part;
    const bool valid = regcomp(&regex, text, REG_EXTENDED | REG_NOSUB) == 0;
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
    "\\d \377 .{0,9} .{7} {0,3} [a- -] [[.a.]-b] [[=a=]] [: :] [. .] [--0] [[:punct:]] "};
