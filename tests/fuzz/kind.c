/* Kinds of message. Their words follow the rule as lexer.h states it, and their marks do not depend
 * on the kernel, on where the line lies among the lexer's masks, or on the line before. */
#include "targets.h"

#include "base/simd.h"
#include "log/kinds/kind.h"

#include <ctype.h>

static bool is_among(uint8_t byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte);
}

static bool comes_before(struct span text, size_t at, const char *word)
{
    return at >= strlen(word) && span_starts(span_from(text, at - strlen(word)), span_of(word));
}

static bool is_wide(struct span line, size_t at)
{
    for (size_t back = 0; line.data[at] > 127 && back <= MIN(at, 2); back++)
        if (line.data[at - back] >= 0xe3 && line.data[at - back] <= 0xef)
            return true;
    return false;
}

static bool is_in_colour_code(struct span line, size_t at)
{
    if (line.data[at] > 127 || !isalnum(line.data[at]))
        return false;
    while (at > 0 && is_among(line.data[at - 1], "0123456789[;"))
        at--;
    return comes_before(line, at, "\033");
}

static bool is_constant(struct span word)
{
    for (struct span dates =
             SPAN("jan feb mar apr may jun jul aug sep oct nov dec mon tue wed thu fri sat sun");
         dates.data;)
        if (span_alike(word, span_split(&dates, ' ')))
            return false;
    bool hex = true;
    for (const uint8_t *at = word.data; at < word.data + word.size; at++) {
        if (*at < 128 && !isalpha(*at) && *at != '_')
            return false;
        if (at >= word.data + 2 && isupper(*at) &&
            ((isupper(at[-2]) && islower(at[-1])) || (islower(at[-2]) && isupper(at[-1]))))
            return false;
        hex &= isxdigit(*at) != 0;
    }
    return !hex;
}

/* Returns the end of the word at `at`, which is `at` if there is none. */
static size_t word_end(struct span line, size_t at, bool *carried)
{
    const bool wide = is_wide(line, at);
    const char *stops = NULL;
    for (; at < line.size; at++) {
        const uint8_t byte = line.data[at];
        if (wide ? !is_wide(line, at) : stops && is_among(byte, stops))
            break;
        if (byte == '/' && comes_before(line, at, "Mozilla"))
            stops = "\"";
        if (!stops && (byte == '/' || (byte == '\\' && comes_before(line, at, ":"))))
            stops = " \t,|\"";
        if (!wide && !stops &&
            (is_wide(line, at) || is_in_colour_code(line, at) ||
             !(byte > 127 || isalnum(byte) || is_among(byte, "_.@+%-"))))
            break;
    }
    *carried = stops;
    return at;
}

static void plain_kind(struct span line, struct buffer *into)
{
    const size_t first = into->size;
    for (size_t at = 0; at < line.size;) {
        bool carried;
        struct span word = {line.data + at, word_end(line, at, &carried) - at};
        at += MAX(word.size, 1);
        while (comes_before(word, word.size, "."))
            word.size--;
        if (carried || !(is_constant(word) || comes_before(word, word.size, "Exception") ||
                         comes_before(word, word.size, "Error")))
            continue;
        if (into->size > first)
            buffer_push(into, ' ');
        buffer_append(into, word);
    }
}

static void run_kind(struct span input)
{
    struct buffer copy = {0};
    const struct span line = fuzz_with_slack(input, &copy);
    struct buffer words = {0};
    struct buffer first = {0};
    struct buffer filler = {0};
    struct kinds kinds = {0};
    plain_kind(line, &words);
    for (simd_chosen = 0; simd_chosen < SIMD_COUNT; simd_chosen++) {
        if (!simd_available(simd_chosen))
            continue;
        /* Some of the time, the line crosses the end of the lexer's first window. */
        filler.size = 0;
        buffer_format(
            &filler, "%*s",
            (int)((input.size % 8 == 0 ? 4000 : 0) + (input.size + 13 * (size_t)simd_chosen) % 96),
            "Mozilla/");
        struct span names[2];
        kinds_add_line(&kinds, buffer_span(&filler));
        kinds_end_record(&kinds);
        kinds_add_line(&kinds, line);
        kinds_end_record(&kinds);
        kinds_read(&kinds, names);
        if (simd_chosen == 0)
            buffer_append(&first, names[1]);
        CHECK(span_equal(names[1], buffer_span(&first)));
        CHECK(span_equal(span_trim(span_split(&names[1], '|')), buffer_span(&words)));
    }
    simd_chosen = SIMD_SCALAR;
    kinds_free(&kinds);
    buffer_free(&words);
    buffer_free(&first);
    buffer_free(&filler);
    buffer_free(&copy);
}

const struct fuzz_target fuzz_kind = {
    "kind", run_kind,
    "a f g z A F G Z E x word _ 0 9 . . - + % @ / : :\\ \\ , | \" \t ( ( = = ; ; Jan may SUN dec "
    "\033 \033[ \033[1;31m [ m Mozilla Mozilla/ Error Exception \303\251 \344\270\255 \357\274\232 "
    "\342\202\254 \351 GET HTTP/1.1 200 404 status level 50 E0102 ERROR failed dead \\u767b \\t ] "
    "DB Create "
    "averyveryveryveryveryveryveryveryveryveryveryveryveryveryveryverylongword "};
