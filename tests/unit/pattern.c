/* Examples of patterns. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "data/buffer.h"
#include "scan/byte_set.h"
#include "scan/dfa.h"
#include "scan/pattern.h"

#include <ctype.h>
#include <inttypes.h>

/* Quadratic time would be hours here. */
static void check_long_line(const char *text)
{
    struct buffer line = {0};
    memset(buffer_reserve(&line, 4 * MIB + BUFFER_SLACK), 'a', 4 * MIB + BUFFER_SLACK);
    line.size = 4 * MIB;
    struct pattern *const pattern = pattern_compile("--start", &text, 1);
    CHECK(!pattern_matches(pattern, 0, buffer_span(&line)));
    buffer_push(&line, ':');
    CHECK(pattern_matches(pattern, 1, buffer_span(&line)));
    pattern_free(pattern);
    buffer_free(&line);
}

/* Returns the mean work for each byte of random hexadecimal lines, none of which may match. */
static uint64_t work_per_byte(const char *text)
{
    enum { LINES = 1000, LINE_SIZE = 1000 };
    struct nfa nfa;
    CHECK(nfa_compile(&nfa, text));
    struct dfa *const dfa = dfa_new(&nfa);
    uint32_t state = 1;
    for (size_t i = 0; i < LINES; i++) {
        uint8_t line[LINE_SIZE];
        for (size_t at = 0; at < LINE_SIZE; at++)
            line[at] = (uint8_t) "0123456789abcdef"[(state = state * 1664525 + 1013904223) >> 28];
        CHECK(!dfa_search(dfa, (struct span){line, LINE_SIZE}));
    }
    const uint64_t work = dfa_work(dfa);
    dfa_free(dfa);
    nfa_free(&nfa);
    return work / LINES / LINE_SIZE;
}

static void check_work(void)
{
    CHECK(work_per_byte("[0-9].{0,60}[0-9].{0,60}Exception") < 1);
    CHECK(work_per_byte("00.{0,900}11.{0,900}22.{0,900}x") < 20);
    CHECK(work_per_byte("[0-9].{0,30}[0-9].{40}x") < 60);
    struct buffer list = {0};
    for (uint32_t i = 0; i < 7000; i++)
        buffer_format(&list, "%s(%08" PRIx32 "x)", i > 0 ? "|" : "", i * 2654435761U);
    CHECK(work_per_byte((const char *)list.data) < 40);
    buffer_free(&list);
}

static int is_word(int byte)
{
    return isalnum(byte) || byte == '_';
}

/* The program never sets a locale, so <ctype.h> has the classes of the C locale. */
static void check_sets(void)
{
    static const struct {
        const char *text;
        int (*has)(int byte);
        bool negated;
    } sets[] = {{"[[:alnum:]]", isalnum, false}, {"[[:alpha:]]", isalpha, false},
                {"[[:blank:]]", isblank, false}, {"[[:cntrl:]]", iscntrl, false},
                {"[[:digit:]]", isdigit, false}, {"[[:graph:]]", isgraph, false},
                {"[[:lower:]]", islower, false}, {"[[:print:]]", isprint, false},
                {"[[:punct:]]", ispunct, false}, {"[^[:space:]]", isspace, true},
                {"[[:upper:]]", isupper, false}, {"[[:xdigit:]]", isxdigit, false},
                {"\\s", isspace, false},         {"\\S", isspace, true},
                {"\\w", is_word, false},         {"\\W", is_word, true}};
    for (size_t i = 0; i < LENGTH(sets); i++) {
        bool has[256];
        CHECK(byte_set_parse(span_of(sets[i].text), has) && !has[0]);
        for (int byte = 1; byte < 256; byte++)
            CHECK(has[byte] == ((byte < 128 && sets[i].has(byte)) != sets[i].negated));
    }
}

void test_pattern(void)
{
    static const char *const foreign[][2] = {
        {"^\\d", "[0-9]"},         {"[\\d.]", "0-9"},   {"^[^ \\t]", "[[:blank:]]"},
        {"\\p{L}", "[[:alpha:]]"}, {"\\Aa", "^"},       {"a\\z", "$"},
        {"(?i)a", "[Ee]"},         {"(?:a|b)", "( )"},  {"a+?", "lazy"},
        {"[^\\]]", "[^]a]"},       {"[[:<:]]a", "\\<"}, {"[:digit:]", "[[:digit:]]"},
        {"[0-9]\\{4\\}", "{4}"}};
    static const char *const native[] = {"^\\S+\\s\\w\\W", "\\bx\\B\\<\\>", "\\\\d", "[\\\\d]",
                                         "[/\\]d",         "a.*?b",         "\\(?a", "[(?]",
                                         "[::]",           "[[:digit:]]"};
    struct span part;
    for (size_t i = 0; i < LENGTH(foreign); i++) {
        const char *const advice = ere_foreign(foreign[i][0], &part);
        CHECK(advice && strstr(advice, foreign[i][1]));
    }
    for (size_t i = 0; i < LENGTH(native); i++)
        CHECK(!ere_foreign(native[i], &part));
    check_sets();
    check_work();
    check_long_line("[0-9a-f]+:");
    check_long_line("^x|(a|b){2,}:$");
}
