#include "os/tool_environment.h"

#include "base/span.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifndef HAVE_ENVIRON
extern char **environ;
#endif

#define BLANKS " \t\n\v\f\r"

/* The options that a variable may keep. `names` lists the long options, separated by spaces; a name
 * that ends in '=' needs a value. */
struct options {
    const char *letters, *letters_with_value, *names;
};

static const struct options none = {"", "", ""};
static const struct options gzip = {"123456789n", "", "fast best no-name rsyncable"};
static const struct options bzip2 = {"123456789s", "", "fast best small"};
static const struct options xz_reading = {"", "T", "threads="};
static const struct options xz = {
    "0123456789e", "CMT",
    "fast best extreme threads= check= block-size= block-list= flush-timeout= memory= memlimit= "
    "memlimit-compress= lzma2 delta x86 arm armthumb arm64 powerpc ia64 sparc riscv filters="};

/* pigz and lbzip2 are often installed under the usual names. zstd reads only ZSTD_CLEVEL and
 * ZSTD_NBTHREADS, which are numbers and can do no harm. */
static const struct {
    const char *start;
    const struct options *writing, *reading;
} variables[] = {
    {"GZIP=", &gzip, &none},       {"PIGZ=", &gzip, &none},    {"BZIP=", &bzip2, &none},
    {"BZIP2=", &bzip2, &none},     {"LBZIP2=", &bzip2, &none}, {"XZ_DEFAULTS=", &xz, &xz_reading},
    {"XZ_OPT=", &xz, &xz_reading},
};

/* Returns the next word of `*text` and advances past it. Returns an empty span at the end. */
static struct span next_word(const char **text)
{
    const char *const start = *text + strspn(*text, BLANKS);
    const size_t size = strcspn(start, BLANKS);
    *text = start + size;
    return (struct span){(const uint8_t *)start, size};
}

static void put(char **into, struct span text)
{
    memcpy(*into, text.data, text.size);
    *into += text.size;
}

/* Each option is written as one word with its value, so that no word can be taken for a file. */
static void put_option(char **into, struct span dashes, struct span name, struct span value)
{
    put(into, dashes);
    put(into, name);
    put(into, value);
    put(into, SPAN(" "));
}

static void filter_long(char **into, struct span word, const char **rest, const char *names)
{
    const uint8_t *const equals = memchr(word.data, '=', word.size);
    const size_t size = equals ? (size_t)(equals - word.data) : word.size;
    for (struct span name; (name = next_word(&names)).size > 0;) {
        const bool needs_value = name.data[name.size - 1] == '=';
        if (name.size - needs_value != size || memcmp(name.data, word.data, size) != 0)
            continue;
        const bool apart = needs_value && !equals;
        const struct span value = apart ? next_word(rest) : SPAN("");
        if (!apart || value.size > 0)
            put_option(into, SPAN("--"), apart ? name : word, value);
        return;
    }
}

static void filter_short(char **into, struct span word, const char **rest,
                         const struct options *allowed)
{
    uint8_t kept[32];
    size_t count = 0;
    struct span value = SPAN("");
    for (size_t i = 0; i < word.size && count < sizeof kept; i++) {
        const uint8_t letter = word.data[i];
        if (strchr(allowed->letters, letter))
            kept[count++] = letter;
        /* Each of these letters takes the rest of the word as its value, in at least one of the
         * tools. */
        if (!strchr("CFMSTbp", letter))
            continue;
        const struct span tail = {word.data + i + 1, word.size - i - 1};
        if (strchr(allowed->letters_with_value, letter))
            value = tail.size > 0 ? tail : next_word(rest);
        if (value.size > 0)
            kept[count++] = letter;
        break;
    }
    if (count > 0)
        put_option(into, SPAN("-"), (struct span){kept, count}, value);
}

static void filter(char **into, const char *text, const struct options *allowed)
{
    for (struct span word; (word = next_word(&text)).size > 0;) {
        if (span_starts(word, SPAN("--")))
            filter_long(into, (struct span){word.data + 2, word.size - 2}, &text, allowed->names);
        else if (word.data[0] == '-')
            filter_short(into, (struct span){word.data + 1, word.size - 1}, &text, allowed);
    }
}

void tool_environment_filter(char *into, const char *entry, enum tool_direction direction)
{
    for (size_t i = 0; i < LENGTH(variables); i++) {
        const struct span start = span_of(variables[i].start);
        if (!span_starts(span_of(entry), start))
            continue;
        put(&into, start);
        filter(&into, entry + start.size,
               direction == TOOL_COMPRESS ? variables[i].writing : variables[i].reading);
        /* End the string, overwriting the space after the last option if there is one. */
        into[into[-1] == ' ' ? -1 : 0] = '\0';
        return;
    }
    memcpy(into, entry, strlen(entry) + 1);
}

/* The most bytes of an entry that asks for threads, without the user's own options. */
enum { THREADS_ENTRY_MAX = 32 };

char **tool_environment(enum tool_direction direction, uint32_t threads)
{
    const struct span defaults = SPAN("XZ_DEFAULTS=");
    size_t count = 0;
    size_t bytes = (size_t)2 * THREADS_ENTRY_MAX;
    for (; environ[count]; count++)
        bytes += strlen(environ[count]) + 1;
    char **const entries = memory_new((count + 3) * sizeof *entries + bytes, 1);
    char **next = entries;
    char *text = (char *)(entries + count + 3);
    for (size_t i = 0; i < count; i++) {
        if (span_starts(span_of(environ[i]), defaults))
            continue;
        tool_environment_filter(*next++ = text, environ[i], direction);
        text += strlen(text) + 1;
    }
    if (!getenv("ZSTD_NBTHREADS"))
        text += snprintf(*next++ = text, THREADS_ENTRY_MAX, "ZSTD_NBTHREADS=%" PRIu32, threads) + 1;
    /* The user's own options come later, and so win. */
    text += snprintf(*next = text, THREADS_ENTRY_MAX, "XZ_DEFAULTS=-T%" PRIu32 " ", threads);
    const char *const own = getenv("XZ_DEFAULTS");
    filter(&text, own ? own : "", direction == TOOL_COMPRESS ? &xz : &xz_reading);
    text[-1] = '\0';
    return entries;
}

bool tool_environment_tunes_gzip(void)
{
    static const struct options tuning = {"123456789", "", "fast best rsyncable"};
    const char *const value = getenv("GZIP");
    if (!value)
        return false;
    char *const kept = memory_new(strlen(value) + 2, 1);
    char *end = kept;
    filter(&end, value, &tuning);
    const bool tunes = end > kept;
    free(kept);
    return tunes;
}
