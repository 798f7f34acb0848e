#include "scan/pattern.h"

#include "data/buffer.h"
#include "os/fail.h"
#include "os/memory.h"
#include "os/threads.h"
#include "scan/dfa.h"
#include "scan/prefilter.h"

#include <regex.h>
#include <stdlib.h>

/* The time and the stack that regcomp() takes grow with the square of an expression's size. */
enum { REFERRING_SIZE_MAX = 2000 };

struct pattern {
    /* The expressions without back-references, joined by bars. It is empty if there are none. */
    struct buffer text;
    struct prefilter filter;
    struct nfa nfa;
    struct dfa *dfas[THREADS_MAX]; /* Each worker builds its own. */

    /* The expressions with back-references, and a copy of the line for regexec(). */
    regex_t *referring;
    size_t referring_count;
    struct buffer subject;
};

static void compile(struct nfa *nfa, const char *option, const char *text)
{
    if (nfa_compile(nfa, text))
        return;
    nfa_free(nfa);
    fail_usage("%s: '%s' %s", option, excerpt(span_of(text)).text, nfa->problem);
}

/* POSIX gives extended expressions no back-references. Most C libraries but glibc then take \1 for
 * a 1, or the other escapes for letters, without a word. So the library is put to a test. */
static bool library_refers_back(void)
{
    regex_t regex;
    if (regcomp(&regex, "^\\<(a)\\B\\1\\>\\s\\b\\w\\W\\S$", REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    const bool matches = regexec(&regex, "aa b-c", 0, NULL, 0) == 0;
    regfree(&regex);
    return matches;
}

static void compile_referring(regex_t *regex, const char *option, const char *text, size_t size)
{
    if (!library_refers_back())
        fail_usage(
            "%s: '%s' has a back-reference, which this system's C library cannot match; write "
            "out the alternatives, as in aa|bb",
            option, excerpt(span_of(text)).text);
    if (size > REFERRING_SIZE_MAX)
        fail_usage("%s: '%s' is too large: with a back-reference, the limit is %d characters",
                   option, excerpt(span_of(text)).text, REFERRING_SIZE_MAX);
    const int error = regcomp(regex, text, REG_EXTENDED | REG_NOSUB);
    if (error == REG_ESPACE)
        memory_exhausted();
    if (error != 0) {
        char reason[128];
        regerror(error, regex, reason, sizeof reason);
        fail_usage("%s: '%s' is not an extended regular expression: %s", option,
                   excerpt(span_of(text)).text, reason);
    }
}

static void add_expression(struct pattern *pattern, const char *option, const char *text)
{
    struct span part;
    const char *const advice = ere_foreign(text, &part);
    if (advice)
        fail_usage("%s: '%s' is not an extended regular expression: %s is from another dialect; %s",
                   option, excerpt(span_of(text)).text, excerpt(part).text, advice);

    struct nfa alone;
    compile(&alone, option, text);
    nfa_free(&alone);
    if (alone.refers_back)
        compile_referring(&pattern->referring[pattern->referring_count++], option, text,
                          alone.size);
    else
        buffer_format(&pattern->text, "%s%s", pattern->text.size > 0 ? "|" : "", text);
}

struct pattern *pattern_compile(const char *option, const char *const *texts, size_t count)
{
    struct pattern *const pattern = memory_new(1, sizeof *pattern);
    pattern->referring = memory_new(count, sizeof *pattern->referring);
    for (size_t i = 0; i < count; i++)
        add_expression(pattern, option, texts[i]);
    if (pattern->text.size > 0) {
        compile(&pattern->nfa, option, (const char *)pattern->text.data);
        prefilter_init(&pattern->filter, (const char *)pattern->text.data);
    }
    return pattern;
}

static bool matches_referring(struct pattern *pattern, struct span line)
{
    pattern->subject.size = 0;
    buffer_append(&pattern->subject, line);
    buffer_push(&pattern->subject, '\0');
    int result = REG_NOMATCH;
    for (size_t i = 0; i < pattern->referring_count && result == REG_NOMATCH; i++)
        result = regexec(&pattern->referring[i], (const char *)pattern->subject.data, 0, NULL, 0);
    if (result != 0 && result != REG_NOMATCH)
        memory_exhausted();
    return result == 0;
}

bool pattern_matches(struct pattern *pattern, uint32_t worker, struct span line)
{
    /* If every expression has a back-reference, the filter is empty and gives VERDICT_NO. */
    const enum verdict verdict = prefilter_test(&pattern->filter, line);
    if (verdict == VERDICT_MAYBE && !pattern->dfas[worker])
        pattern->dfas[worker] = dfa_new(&pattern->nfa);
    return verdict == VERDICT_YES ||
           (verdict == VERDICT_MAYBE && dfa_search(pattern->dfas[worker], line)) ||
           (pattern->referring_count > 0 && matches_referring(pattern, line));
}

bool pattern_needs_main_thread(const struct pattern *pattern)
{
    return pattern && pattern->referring_count > 0;
}

void pattern_free(struct pattern *pattern)
{
    if (!pattern)
        return;
    for (size_t i = 0; i < THREADS_MAX; i++)
        dfa_free(pattern->dfas[i]);
    for (size_t i = 0; i < pattern->referring_count; i++)
        regfree(&pattern->referring[i]);
    free(pattern->referring);
    nfa_free(&pattern->nfa);
    buffer_free(&pattern->text);
    buffer_free(&pattern->subject);
    free(pattern);
}
