#include "scan/pattern.h"

#include "data/buffer.h"
#include "os/fail.h"
#include "os/memory.h"
#include "os/threads.h"
#include "scan/ere.h"
#include "scan/prefilter.h"

#include <regex.h>
#include <stdlib.h>

/* Each worker has its own, since glibc locks a regex_t while it runs. */
struct matcher {
    regex_t regex;
    struct buffer subject;
};

struct pattern {
    struct prefilter filter;
    struct buffer text; /* for regcomp() */
    struct matcher *matchers[THREADS_MAX];
};

static void check(const char *option, const char *text)
{
    struct span part;
    const char *const advice = ere_foreign(text, &part);
    if (advice)
        fail_usage("%s: '%s' is not an extended regular expression: %.*s is from another dialect; "
                   "%s",
                   option, text, (int)part.size, (const char *)part.data, advice);
    regex_t regex;
    const int error = regcomp(&regex, text, REG_EXTENDED | REG_NOSUB);
    if (error == REG_ESPACE)
        memory_exhausted();
    if (error != 0) {
        char reason[128];
        regerror(error, &regex, reason, sizeof reason);
        fail_usage("%s: '%s' is not an extended regular expression: %s", option, text, reason);
    }
    regfree(&regex);
}

/* regexec() starts afresh at every byte, which takes quadratic time if a branch can run on without
 * limit. After ^.* the branch matches the same lines, in one pass. */
static bool needs_anchor(const char *branch, const char *end)
{
    bool unbounded = false;
    while (branch < end) {
        const struct ere_token token = ere_take(&branch);
        if (token.kind == ERE_START || token.kind == ERE_REFERENCE)
            return false;
        const uint8_t last = token.text.data[token.text.size - 1];
        unbounded |= token.kind == ERE_REPEAT && last != '?' && (last != '}' || branch[-2] == ',');
    }
    return unbounded;
}

static void anchor_branches(const char *text, struct buffer *into)
{
    for (bool more = true; more;) {
        const char *end = ere_branch_end(text);
        while (*end == ')') /* it closes nothing */
            end = ere_branch_end(end + 1);
        if (needs_anchor(text, end))
            buffer_append(into, SPAN("^.*"));
        buffer_append(into, (struct span){(const uint8_t *)text, (size_t)(end - text) + 1});
        more = *end == '|';
        text = end + 1;
    }
}

struct pattern *pattern_compile(const char *option, const char *text)
{
    check(option, text);
    struct pattern *const pattern = memory_new(1, sizeof *pattern);
    prefilter_init(&pattern->filter, text);
    anchor_branches(text, &pattern->text);
    return pattern;
}

static bool run_regex(struct pattern *pattern, uint32_t worker, struct span line)
{
    struct matcher *matcher = pattern->matchers[worker];
    if (!matcher) {
        matcher = pattern->matchers[worker] = memory_new(1, sizeof *matcher);
        if (regcomp(&matcher->regex, (const char *)pattern->text.data, REG_EXTENDED | REG_NOSUB) !=
            0)
            memory_exhausted();
    }
    matcher->subject.size = 0;
    buffer_append(&matcher->subject, line);
    buffer_push(&matcher->subject, '\0');
    const int result = regexec(&matcher->regex, (const char *)matcher->subject.data, 0, NULL, 0);
    if (result != 0 && result != REG_NOMATCH)
        memory_exhausted();
    return result == 0;
}

bool pattern_matches(struct pattern *pattern, uint32_t worker, struct span line)
{
    const enum verdict verdict = prefilter_test(&pattern->filter, line);
    return verdict == VERDICT_MAYBE ? run_regex(pattern, worker, line) : verdict == VERDICT_YES;
}

void pattern_free(struct pattern *pattern)
{
    if (!pattern)
        return;
    for (size_t i = 0; i < THREADS_MAX; i++) {
        if (pattern->matchers[i]) {
            regfree(&pattern->matchers[i]->regex);
            buffer_free(&pattern->matchers[i]->subject);
            free(pattern->matchers[i]);
        }
    }
    buffer_free(&pattern->text);
    free(pattern);
}
