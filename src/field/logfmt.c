#include "field/logfmt.h"

#include "scan/masks.h"

static const char openers[] = "([{<";
static const char closers[] = ")]}>";

static bool is_separator(uint8_t byte)
{
    return byte == ',' || byte == ';' || byte == '|';
}

static bool may_precede_name(uint8_t byte)
{
    return is_separator(byte) || memchr(openers, byte, sizeof openers - 1);
}

static bool opens_quotes(struct span line, size_t at)
{
    const uint8_t before = at > 0 ? line.data[at - 1] : ' ';
    return !byte_is_digit(before) && !byte_is_letter(before);
}

/* Returns the offset after the quotes that open at `at`, or 0 if they never close. */
static size_t past_quotes(struct span line, size_t at)
{
    for (at++; at < line.size; at += line.data[at] == '\\' ? 2 : 1)
        if (line.data[at] == '"')
            return at + 1;
    return 0;
}

/* How well the equals sign at an offset marks a pair with that name. The best one is taken. */
enum fit { FIT_NONE, FIT_AFTER_PUNCTUATION, FIT_AFTER_BLANK };

static enum fit fit_of(struct span line, size_t equals, struct span name)
{
    const size_t start = equals - name.size;
    if (equals < name.size || !span_starts(span_from(line, start), name))
        return FIT_NONE;
    if (start == 0 || byte_is_blank(line.data[start - 1]))
        return FIT_AFTER_BLANK;
    return may_precede_name(line.data[start - 1]) ? FIT_AFTER_PUNCTUATION : FIT_NONE;
}

/* Returns the offset of the value of `name`, or 0. It visits only quotes, backslashes, and equals
 * signs that follow the name's last letter. A line that ends inside a quoted value was cut short,
 * and gives nothing. */
static ALWAYS_INLINE size_t search(const struct masks *masks, struct span line, struct span name)
{
    size_t found = 0;
    enum fit best = FIT_NONE;
    size_t opened = SIZE_MAX;  /* The offset of the quote that is open, if any. */
    size_t escaped = SIZE_MAX; /* The offset of the byte that a backslash last escaped. */
    uint64_t carry = 0;
    for (size_t base = 0; base < line.size; base += MASK_BYTES) {
        const uint8_t *const block = line.data + base;
        const uint64_t name_ends = masks->match(block, name.data[name.size - 1]);
        uint64_t events = masks->match(block, '"') | masks->match(block, '\\') |
                          (masks->match(block, '=') & (name_ends << 1 | carry));
        carry = name_ends >> 63;
        for (events &= mask_valid(line.size - base); events != 0; events &= events - 1) {
            const size_t at = base + bits_lowest(events);
            const uint8_t byte = line.data[at];
            if (opened != SIZE_MAX) {
                if (at != escaped && byte == '"')
                    opened = SIZE_MAX;
                else if (at != escaped && byte == '\\')
                    escaped = at + 1;
            } else if (byte == '"' && opens_quotes(line, at)) {
                opened = at;
            } else if (byte == '=' && best < FIT_AFTER_BLANK && fit_of(line, at, name) > best) {
                best = fit_of(line, at, name);
                found = at + 1;
            }
        }
    }
    return found && opened != SIZE_MAX && line.data[opened - 1] == '=' ? 0 : found;
}

#define VARIANT(set, target, simd)                                                                 \
    target static size_t search_##set(struct span line, struct span name)                          \
    {                                                                                              \
        return search(&masks_##set, line, name);                                                   \
    }
#define ENTRY(set, target, simd) [simd] = search_##set,
FOR_EACH_SIMD(VARIANT)

/* Whether `text` leaves a bracket of this kind open. */
static bool leaves_open(struct span text, size_t kind)
{
    size_t depth = 0;
    for (size_t at = 0; at < text.size; at++) {
        depth += text.data[at] == (uint8_t)openers[kind];
        depth -= text.data[at] == (uint8_t)closers[kind] && depth > 0;
    }
    return depth > 0;
}

bool logfmt_starts_with_pair(struct span text)
{
    size_t at = 0;
    while (at < text.size && (byte_is_letter(text.data[at]) || text.data[at] == '_' ||
                              (at > 0 && (byte_is_digit(text.data[at]) || text.data[at] == '.' ||
                                          text.data[at] == '-'))))
        at++;
    return at > 0 && at < text.size && text.data[at] == '=';
}

/* Whether the semicolon at `at`, which has a pair after it, is part of the value from `start`. That
 * is so for the parameters of a path or a media type, as in text/html;charset=utf-8, unless a
 * semicolon has already parted the line's pairs. */
static bool starts_parameter(struct span line, size_t start, size_t at)
{
    size_t word = start;
    while (word > 0 && !byte_is_blank(line.data[word - 1]) && line.data[word - 1] != ';')
        word--;
    return memchr(line.data + start, '/', at - start) && (word == 0 || line.data[word - 1] != ';');
}

/* Returns the offset at which a value without quotes ends. */
static size_t bare_value_end(struct span line, size_t start)
{
    static const bool is_notable[256] = {
        [' '] = true, ['\t'] = true, [','] = true, [';'] = true, ['|'] = true,
        ['='] = true, ['('] = true,  ['['] = true, ['{'] = true, ['<'] = true,
        [')'] = true, [']'] = true,  ['}'] = true, ['>'] = true};
    size_t depth = 0;            /* Of the brackets that the value itself has opened. */
    bool holds_pairs = false;    /* As dn=cn=a,ou=b does, whose commas are then its own. */
    bool has_parameters = false; /* Once it has one, every later semicolon starts another. */
    bool never_opened[sizeof closers] = {false};
    for (size_t at = start; at < line.size; at++) {
        const uint8_t byte = line.data[at];
        if (!is_notable[byte])
            continue;
        const struct span after = span_from(line, at + 1);
        const bool ends_word = after.size == 0 || byte_is_blank(*after.data);
        const char *const closer = strchr(closers, byte);
        if (byte_is_blank(byte) || (is_separator(byte) && ends_word && depth == 0))
            return at;
        if (is_separator(byte) && depth == 0 && !holds_pairs && logfmt_starts_with_pair(after)) {
            has_parameters = byte == ';' && (has_parameters || starts_parameter(line, start, at));
            if (!has_parameters)
                return at;
        }
        /* The > of an arrow, as in a->b, closes nothing. */
        if (closer && depth == 0 && !never_opened[closer - closers] &&
            !(byte == '>' && line.data[at - 1] == '-')) {
            if (leaves_open((struct span){line.data, start}, (size_t)(closer - closers)))
                return at;
            never_opened[closer - closers] = true;
        }
        holds_pairs |=
            byte == '=' && after.size > 0 && !is_separator(*after.data) && *after.data != '=';
        depth += strchr(openers, byte) != NULL;
        depth -= closer && depth > 0;
    }
    return line.size;
}

struct span logfmt_find(struct span line, struct span name)
{
    static size_t (*const variants[SIMD_COUNT])(struct span, struct span) = {FOR_EACH_SIMD(ENTRY)};
    const size_t start = name.size > 0 ? variants[simd_chosen](line, name) : 0;
    if (start == 0)
        return SPAN_NONE;
    const bool quoted = start < line.size && line.data[start] == '"';
    const size_t end = quoted ? past_quotes(line, start) : bare_value_end(line, start);
    return (struct span){line.data + start, end - start};
}

bool logfmt_next(struct span *rest, struct span *name)
{
    *name = SPAN_NONE;
    size_t start = 0; /* The offset of the word, or SIZE_MAX if it cannot be a name. */
    size_t at = 0;
    for (; at < rest->size; at++) {
        const uint8_t byte = rest->data[at];
        const bool between_pairs = byte_is_blank(byte) || may_precede_name(byte);
        if (between_pairs && name->data)
            break;
        if (byte == '=' && start < at)
            *name = (struct span){rest->data + start, at - start};
        if (byte == '=' || byte == '"')
            start = SIZE_MAX;
        if (between_pairs)
            start = at + 1;
        if (byte == '"' && opens_quotes(*rest, at)) {
            const size_t end = past_quotes(*rest, at);
            at = (end > 0 ? end : rest->size) - 1;
        }
    }
    *rest = span_from(*rest, at);
    return name->data;
}
