/* Examples of patterns. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "data/buffer.h"
#include "scan/ere.h"
#include "scan/pattern.h"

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

void test_pattern(void)
{
    static const char *const foreign[][2] = {{"^\\d", "[0-9]"},
                                             {"[\\d.]", "0-9"},
                                             {"^[^ \\t]", "[[:blank:]]"},
                                             {"\\p{L}", "[[:alpha:]]"},
                                             {"\\Aa", "^"},
                                             {"a\\z", "$"},
                                             {"(?i)a", "[Ee]"},
                                             {"(?:a|b)", "( )"},
                                             {"a+?", "lazy"},
                                             {"[^\\]]", "[^]a]"},
                                             {"[:digit:]", "[[:digit:]]"},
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
    check_long_line("[0-9a-f]+:");
    check_long_line("^x|(a|b){2,}:$");
}
