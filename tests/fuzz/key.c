/* Keys, against a plain recursive reader. An input is tried as a line, and as the choices that
 * build a line of JSON, since few random lines are that. */
#include "targets.h"

#include "base/simd.h"
#include "field/property.h"

#include <ctype.h>
#include <stdlib.h>

enum { INPUT_MAX = 1024, LINE_SIZE_MAX = 4096 };

/* The reader works on C strings, in which \1 stands for a NUL. */
struct text {
    char bytes[LINE_SIZE_MAX];
    size_t size;
};

static void put_code(struct text *text, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    const uint32_t more = (code > 0x7f) + (code > 0x7ff) + (code > 0xffff);
    text->bytes[text->size++] = (char)(leads[more] | code >> 6 * more);
    for (uint32_t i = more; i-- > 0;)
        text->bytes[text->size++] = (char)(0x80 | (code >> 6 * i & 0x3f));
}

static bool accept(const char **at, const char *word)
{
    const bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

static size_t skip(const char **at, const char *bytes)
{
    const size_t count = strspn(*at, bytes);
    *at += count;
    return count;
}

static long unit_at(const char *at)
{
    if (!accept(&at, "\\u") || strspn(at, "0123456789abcdefABCDEF") < 4)
        return -1;
    return strtol((const char[]){at[0], at[1], at[2], at[3], '\0'}, NULL, 16);
}

static bool read_string(const char **at, struct text *text)
{
    static const char letters[] = "\"\\/bfnrt";
    text->size = 0;
    for (bool open = accept(at, "\""); open && **at;) {
        const long unit = unit_at(*at);
        const long low = unit >= 0xd800 && unit < 0xdc00 ? unit_at(*at + 6) : -1;
        const char *const letter = **at == '\\' && (*at)[1] ? strchr(letters, (*at)[1]) : NULL;
        if (accept(at, "\""))
            return true;
        if (low >= 0xdc00 && low < 0xe000) {
            put_code(text, (uint32_t)(0x10000 + (unit & 0x3ff) * 0x400 + (low & 0x3ff)));
            *at += 12;
        } else if (unit >= 0 || letter) {
            put_code(text, (uint32_t)(letter ? "\"\\/\b\f\n\r\t"[letter - letters] : unit));
            *at += letter ? 2 : 6;
        } else {
            text->bytes[text->size++] = *(*at)++;
        }
    }
    return false;
}

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static const char spaces[] = " \t\n\r";

/* Sets `*member` to the first value of `key` in an object, or to the element that it numbers. */
static bool read_value(const char **at, struct span key, const char **member)
{
    static struct text text;
    const bool object = accept(at, "{");
    if (!object && !accept(at, "["))
        return **at == '"' ? read_string(at, &text) : skip(at, LETTERS "0123456789.+-") > 0;
    skip(at, spaces);
    if (accept(at, object ? "}" : "]"))
        return true;
    uint8_t index = '0';
    do {
        skip(at, spaces);
        if (!object && member && index <= '9' && span_equal(key, (struct span){&index, 1}))
            *member = *at;
        index += index <= '9';
        if (object) {
            if (!read_string(at, &text))
                return false;
            skip(at, spaces);
            if (!accept(at, ":"))
                return false;
            skip(at, spaces);
            if (member && !*member &&
                span_equal(key, (struct span){(uint8_t *)text.bytes, text.size}))
                *member = *at;
        }
        if (!read_value(at, key, NULL))
            return false;
        skip(at, spaces);
    } while (accept(at, ","));
    return accept(at, object ? "}" : "]");
}

static const char *member_of(const char *object, struct span key)
{
    const char *member = NULL;
    CHECK(read_value(&object, key, &member));
    return member;
}

static bool plain_json(const char *object, bool whole, struct span name, struct text *value)
{
    const char *at = object;
    if (!object || !read_value(&at, name, NULL) || (whole && at[strspn(at, spaces)]))
        return false;
    at = member_of(object, name);
    if (!at)
        for (at = object; at && name.data;)
            at = member_of(at, span_split(&name, '.'));
    if (!at || (strncmp(at, "null", 4) == 0 && strchr(",}] \t\n\r", at[4])))
        return false;
    if (*at == '"')
        return read_string(&at, value);
    const char *const start = at;
    read_value(&at, name, NULL);
    value->size = (size_t)(at - start);
    memcpy(value->bytes, start, value->size);
    return true;
}

/* The number of brackets of one kind that are open at `end`. */
static size_t open_brackets(const char *at, const char *end, const char *openers,
                            const char *closers)
{
    size_t depth = 0;
    for (; at < end; at++)
        depth += strchr(openers, *at) ? 1 : strchr(closers, *at) && depth > 0 ? SIZE_MAX : 0;
    return depth;
}

static bool is_pair(const char *at)
{
    return strspn(at, LETTERS "_") > 0 && at[strspn(at, LETTERS "_0123456789.-")] == '=';
}

static bool ends_value(const char *line, const char *value, const char *at)
{
    if (strchr(" \t", *at))
        return true;
    if (open_brackets(value, at, "([{<", ")]}>") > 0)
        return false;
    const char *const closer = strchr(")(][}{><", *at);
    if (strchr(")]}>", *at) && !(*at == '>' && at[-1] == '-'))
        return open_brackets(line, value, (char[]){closer[1], 0}, (char[]){*at, 0}) > 0;

    bool holds_pairs = false;
    for (const char *before = value; before < at; before++)
        holds_pairs |= *before == '=' && !strchr(",;|=", before[1]);
    char parted_by = ' ';
    for (const char *before = line; before < value; before++)
        if (strchr(" \t;", *before))
            parted_by = *before;
    holds_pairs |= *at == ';' && parted_by != ';' && memchr(value, '/', (size_t)(at - value));
    return strchr(",;|", *at) && (strchr(" \t", at[1]) || (is_pair(at + 1) && !holds_pairs));
}

static bool plain_logfmt(const char *coloured, const char *name, struct text *value)
{
    static char line[LINE_SIZE_MAX];
    for (char *to = line; (*to = *coloured);) {
        const char *rest = coloured;
        const bool is_code =
            accept(&rest, "\033[") && (skip(&rest, "0123456789:;"), isalpha((uint8_t)*rest));
        coloured = is_code ? rest + 1 : coloured + 1;
        to += !is_code;
    }

    const char *after_blank = NULL;
    const char *after_mark = NULL;
    for (const char *at = line; *at;) {
        const uint8_t before = at > line ? (uint8_t)at[-1] : ' ';
        const char *rest = at;
        const bool named = accept(&rest, name) && accept(&rest, "=");
        after_blank = !after_blank && named && byte_is_blank(before) ? rest : after_blank;
        after_mark = !after_mark && named && strchr(",;|([{<", before) ? rest : after_mark;
        if (*at != '"' || isalnum(before))
            at++;
        else if (!read_string(&at, value) && before == '=')
            return false;
    }
    const char *found = after_blank ? after_blank : after_mark;
    if (!found || *found == '"')
        return found && read_string(&found, value);
    for (value->size = 0; !ends_value(line, found, found + value->size); value->size++)
        value->bytes[value->size] = found[value->size];
    return true;
}

static const char *first_object(const char *line)
{
    static struct text key;
    for (; (line = strchr(line, '{')); line++) {
        const char *at = line + 1;
        if (*at == '"' ||
            (skip(&at, spaces), read_string(&at, &key) && (skip(&at, spaces), *at == ':')))
            break;
    }
    return line;
}

static void check_line(struct span bytes)
{
    static const char *const names[] = {"a",     "b",     "a.b",     "a.b.a",   "a.0",
                                        "b.1.a", "a.0.2", "a.b.0.b", "\303\251"};
    static char line[LINE_SIZE_MAX];
    static struct text value;
    struct buffer copy = {0};
    struct buffer scratch = {0};
    const struct span given = fuzz_with_slack(bytes, &copy);
    for (size_t i = 0; i < given.size; i++)
        line[i] = (char)(given.data[i] ? given.data[i] : 1);
    line[given.size] = '\0';
    for (size_t i = 0; i < LENGTH(names); i++) {
        const struct span name = span_of(names[i]);
        const bool has = *line == '{' && !is_pair(line + 1)
                             ? plain_json(line, true, name, &value)
                             : plain_logfmt(line, names[i], &value) ||
                                   plain_json(first_object(line), false, name, &value);
        for (simd_chosen = 0; simd_chosen < SIMD_COUNT; simd_chosen++) {
            if (!simd_available(simd_chosen))
                continue;
            const struct span found = property_find(given, name, &scratch);
            CHECK((found.data != NULL) == has && found.size == (has ? value.size : 0));
            for (size_t at = 0; at < found.size; at++)
                CHECK(MAX(found.data[at], 1) == MAX((uint8_t)value.bytes[at], 1));
        }
        simd_chosen = SIMD_SCALAR;
        scratch.size = 0;
        property_list(given, &scratch);
        CHECK(scratch.size < 1000 && (!has || scratch.size > 0));
    }
    buffer_free(&scratch);
    buffer_free(&copy);
}

/* Lines of JSON */

struct builder {
    uint64_t state;
    struct buffer line;
};

static size_t choose(struct builder *builder, size_t count)
{
    builder->state = builder->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(builder->state >> 33) % count;
}

/* Appends one of the choices, which have bars between them. */
static void add(struct builder *builder, const char *choices)
{
    size_t count = 1;
    for (const char *at = choices; *at; at++)
        count += *at == '|';
    struct span rest = span_of(choices);
    for (count = choose(builder, count); count > 0; count--)
        span_split(&rest, '|');
    buffer_append(&builder->line, span_split(&rest, '|'));
}

static void add_value(struct builder *builder, size_t depth)
{
    const size_t kind = depth == 0 ? 0 : choose(builder, 7) + (depth > 4 ? 3 : 0);
    if (kind < 3) {
        add(builder, kind < 2 ? "{" : "[");
        for (size_t left = choose(builder, 5); left > 0 && builder->line.size < INPUT_MAX;) {
            add(builder, "||| |\t");
            if (kind < 2) {
                add(builder,
                    "\"a\"|\"a\"|\"b\"|\"b\"|\"a.b\"|\"\\u0061\"|\"\\u00E9\"|\"\"|\"ab\"|\"0\"");
                add(builder, ":|:|: | :\r");
            }
            add_value(builder, depth + 1);
            add(builder, --left > 0 && builder->line.size < INPUT_MAX ? ",|,| ," : "|| ");
        }
        add(builder, kind < 2 ? "}" : "]");
    } else if (kind < 5) {
        add(builder,
            "0|-0|7|200|-1.50|1e5|1.25E-07|12345678901234567890|true|false|null|NaN|-Infinity");
    } else {
        add(builder, "\"");
        for (size_t left = choose(builder, 5); left > 0; left--)
            add(builder, "a|null|{|}|]|\\\"a\\\":| "
                         "a=1|\\\\|\\/|\\n|\\u0000|\\ud83d|\\ude00|\303\251|\344\270\255|"
                         "\360\237\230\200|some words that fill a good part of a block");
        add(builder, "\"");
    }
}

static void run_key(struct span input)
{
    input.size = MIN(input.size, INPUT_MAX);
    check_line(input);
    struct builder builder = {0};
    for (size_t i = 0; i < input.size; i++)
        builder.state = builder.state * 31 + input.data[i];
    add(&builder, "||||stdout F |b=\"x\" ");
    add_value(&builder, 0);
    add(&builder, "||||| | }");
    check_line(buffer_span(&builder.line));

    const size_t at = choose(&builder, builder.line.size);
    check_line((struct span){builder.line.data, at});
    builder.line.data[at] = input.size > 0 ? input.data[0] : 0;
    check_line(buffer_span(&builder.line));
    buffer_free(&builder.line);
}

const struct fuzz_target fuzz_key = {
    "key", run_key,
    "{ } [ ] , : \" \" \\ \\\" {\"a\": {\"a\": \"b\" 1} 0 1 - . e + true null a= a= b= a.b= =\" a "
    "\t \t \t "
    "\\u00e9 \\ud800 \\x \303\251 \200 ( ) < > ; | \033[1;31m \033 "
    "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx "};
