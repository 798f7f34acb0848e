/* libFuzzer's entry point, and a stand-in for os/fail.c. */
#include "targets.h"

#include "os/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

jmp_buf fuzz_refused;

void fuzz_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
    abort();
}

const struct fuzz_target *fuzz_chosen(void)
{
    static const struct fuzz_target *const targets[] = {
        &fuzz_csv,     &fuzz_options,          &fuzz_numbers, &fuzz_shard,
        &fuzz_detect,  &fuzz_tool_environment, &fuzz_pattern, &fuzz_key,
        &fuzz_kind,    &fuzz_digest,           &fuzz_weight,  &fuzz_gzip,
        &fuzz_deflate, &fuzz_bzip2_tail};
    const char *const name = getenv("DEAL_FUZZ");
    for (size_t i = 0; name && i < LENGTH(targets); i++)
        if (strcmp(name, targets[i]->name) == 0)
            return targets[i];
    fuzz_fail(__FILE__, __LINE__, "DEAL_FUZZ names a target");
}

struct span fuzz_with_slack(struct span input, struct buffer *copy)
{
    buffer_append(copy, input);
    buffer_shrink(copy);
    for (size_t i = 0; i < BUFFER_SLACK; i++)
        copy->data[input.size + i] = input.size > 0 ? input.data[i % input.size] : 'x';
    return buffer_span(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (setjmp(fuzz_refused) == 0)
        fuzz_chosen()->run((struct span){data, size});
    return 0;
}

/* The messages are still formatted, so that a sanitizer sees their arguments. */
#define REFUSE(format)                                                                             \
    char text[256];                                                                                \
    va_list values;                                                                                \
    va_start(values, format);                                                                      \
    vsnprintf(text, sizeof text, format, values);                                                  \
    va_end(values);                                                                                \
    longjmp(fuzz_refused, 1)

void fail(const char *format, ...)
{
    REFUSE(format);
}

void fail_usage(const char *format, ...)
{
    REFUSE(format);
}

void fail_at(struct location location, const char *format, ...)
{
    (void)location;
    REFUSE(format);
}

void warning(const char *format, ...)
{
    (void)format;
}

/* No target does I/O, so none should get to these. */

void fail_errno(const char *format, ...)
{
    fuzz_fail(__FILE__, __LINE__, format);
}

void fail_closed_pipe(void)
{
    fail_errno("closed pipe");
}

void remark(const char *name, const char *value)
{
    fail_errno("%s%s", name, value);
}
