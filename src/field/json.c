/* Two things make this fast. One bit mask marks where strings may end, for 64 bytes at a time. And
 * the text is cut at its last closing brace, which stops every token but a string, so those tokens
 * need no test for the end of the text. */
#include "field/json.h"

#include "scan/masks.h"
#include "scan/unescape.h"

/* Tokens. Each function returns where one ends, or NULL if it is not valid. */

struct lexer {
    const uint8_t *end;  /* The end of the text. The byte before it is a closing brace. */
    const uint8_t *base; /* The byte that bit 0 of `stops` stands for. */
    uint64_t stops;      /* A bit for each quote, backslash, and byte past the end. */
    bool escaped;        /* True if the last string had an escape. */
};

static ALWAYS_INLINE void load_stops(const struct masks *masks, struct lexer *lexer,
                                     const uint8_t *at)
{
    const size_t left = (size_t)(lexer->end - at);
    lexer->base = at;
    lexer->stops =
        masks->match_any(at, '"', '\\', '\\') | (left < MASK_BYTES ? UINT64_MAX << left : 0);
}

static ALWAYS_INLINE const uint8_t *past_string(const struct masks *masks, struct lexer *lexer,
                                                const uint8_t *at)
{
    lexer->escaped = false;
    for (at++;;) {
        const size_t offset = (size_t)(at - lexer->base);
        if (offset < MASK_BYTES && lexer->stops >> offset != 0) {
            at += bits_lowest(lexer->stops >> offset);
        } else {
            for (load_stops(masks, lexer, at); lexer->stops == 0; load_stops(masks, lexer, at))
                at += MASK_BYTES;
            at += bits_lowest(lexer->stops);
        }
        if (at < lexer->end && *at == '"')
            return at + 1;
        if (lexer->end - at < 2)
            return NULL;
        at += 2; /* A backslash, and the byte that it hides. */
        lexer->escaped = true;
    }
}

/* A number, true, false or null, or any other bare word such as NaN, -Infinity or 007. */
static ALWAYS_INLINE const uint8_t *past_scalar(const uint8_t *start)
{
    const uint8_t *at = start;
    for (;;) {
        /* Skip up to eight digits at once. `others` gets the top bit of each byte that is not a
         * digit. A carry in the addition affects only bytes after the first such byte. */
        const uint64_t values = bits_load64(at) ^ 0x3030303030303030U;
        const uint64_t others = ((values + 0x7676767676767676U) | values) & 0x8080808080808080U;
        at += others != 0 ? bits_lowest(others) / 8 : 8;
        if (others == 0)
            continue;
        if (!byte_is_letter(*at) && *at != '.' && *at != '-' && *at != '+')
            return at > start ? at : NULL;
        for (at++; byte_is_letter(*at);)
            at++;
    }
}

static ALWAYS_INLINE bool is_space(uint8_t byte)
{
    return byte <= ' ' && (byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r');
}

static ALWAYS_INLINE const uint8_t *past_space(const uint8_t *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* The search for a name */

struct search {
    struct span name; /* The whole name, or SPAN_NONE once a top-level property has matched it. */
    struct span step, rest; /* The next name in the dotted path, and the names after it. */
    size_t depth; /* The depth at which `step` may match, or 0 once the path is found or lost. */
    const uint8_t *found; /* Where the value starts, or NULL if none has been found. */
    /* The array that the path has led to, or NULL. `step` and `rest` go on from there. */
    const uint8_t *array;
};

static ALWAYS_INLINE bool member_is(struct span member, bool escaped, struct span name)
{
    return escaped ? unescape_equals(member, name) : span_equal(member, name);
}

static ALWAYS_INLINE void consider(struct search *search, size_t depth, struct span member,
                                   bool escaped, const uint8_t *value)
{
    if (depth == 1 && search->name.data && member_is(member, escaped, search->name)) {
        *search = (struct search){.found = value};
    } else if (depth == search->depth && member_is(member, escaped, search->step)) {
        search->found = search->rest.data ? NULL : value;
        search->depth = search->rest.data && *value == '{' ? depth + 1 : 0;
        search->array = search->rest.data && *value == '[' ? value : NULL;
        struct span rest = search->rest;
        search->step = span_split(&rest, '.');
        search->rest = rest;
    }
}

/* The grammar */

/* Skips a member's name and its colon, and returns where the value starts. */
static ALWAYS_INLINE const uint8_t *past_member_name(const struct masks *masks, struct lexer *lexer,
                                                     const uint8_t *at, struct search *search,
                                                     size_t depth)
{
    const uint8_t *const end = *at == '"' ? past_string(masks, lexer, at) : NULL;
    const uint8_t *const colon = end ? past_space(end) : NULL;
    if (!colon || *colon != ':')
        return NULL;
    /* Reloading the mask early saves a mispredicted branch when the mask runs out. */
    load_stops(masks, lexer, at);
    const uint8_t *const value = past_space(colon + 1);
    consider(search, depth, (struct span){at + 1, (size_t)(end - at) - 2}, lexer->escaped, value);
    return value;
}

/* Skips a value of any type. `stack` holds the closing brackets that are still expected, and needs
 * a byte for each byte of the text. */
static ALWAYS_INLINE const uint8_t *past_value(const struct masks *masks, const uint8_t *at,
                                               const uint8_t *end, struct search *search,
                                               uint8_t *stack)
{
    struct lexer lexer = {.end = end, .base = at};
    size_t depth = 0;
    uint8_t closer = 0;
    for (;;) {
        if (closer == '}' && !(at = past_member_name(masks, &lexer, at, search, depth)))
            return NULL;
        if (*at == '"') {
            at = past_string(masks, &lexer, at);
        } else if (*at == '{' || *at == '[') {
            stack[depth++] = closer;
            closer = *at == '{' ? '}' : ']';
            at = past_space(at + 1);
            if (*at != closer)
                continue;
        } else {
            at = past_scalar(at);
        }
        for (;; at++) {
            if (!at || depth == 0)
                return at;
            if (at == end)
                return NULL;
            at = past_space(at);
            if (*at != closer)
                break;
            search->depth = search->depth == depth ? 0 : search->depth;
            closer = stack[--depth];
        }
        if (*at != ',')
            return NULL;
        at = past_space(at + 1);
    }
}

#define VARIANT(set, target, simd)                                                                 \
    target static const uint8_t *past_value_##set(const uint8_t *at, const uint8_t *end,           \
                                                  struct search *search, uint8_t *stack)           \
    {                                                                                              \
        return past_value(&masks_##set, at, end, search, stack);                                   \
    }
#define ENTRY(set, target, simd) [simd] = past_value_##set,
FOR_EACH_SIMD(VARIANT)

static const uint8_t *walk(const uint8_t *at, const uint8_t *end, struct search *search,
                           struct buffer *stack)
{
    static const uint8_t *(*const variants[SIMD_COUNT])(
        const uint8_t *, const uint8_t *, struct search *, uint8_t *) = {FOR_EACH_SIMD(ENTRY)};
    stack->size = 0;
    return variants[simd_chosen](at, end, search, buffer_reserve(stack, (size_t)(end - at)));
}

/* The value at `at`, in text that is valid. */
static struct span value_at(const uint8_t *at, const uint8_t *end, struct buffer *stack)
{
    return (struct span){at, (size_t)(walk(at, end, &(struct search){.depth = 0}, stack) - at)};
}

/* Returns where the text's last closing brace ends, or its start if it has none. */
static const uint8_t *after_last_brace(struct span text)
{
    const uint8_t *end = text.data + text.size;
    while (end > text.data && end[-1] != '}')
        end--;
    return end;
}

/* Returns where an element of a valid array starts, or NULL if `step` is not the index of one. */
static const uint8_t *element_of(const uint8_t *at, const uint8_t *end, struct span step,
                                 struct buffer *stack)
{
    size_t index = 0;
    for (size_t i = 0; i < step.size; i++) {
        if (!byte_is_digit(step.data[i]) || index > MIN((size_t)(end - at), SIZE_MAX / 16))
            return NULL;
        index = 10 * index + (size_t)(step.data[i] - '0');
    }
    for (; step.size > 0 && *at != ']' && *(at = past_space(at + 1)) != ']'; index--) {
        if (index == 0)
            return at;
        at = past_space(at + value_at(at, end, stack).size);
    }
    return NULL;
}

static const uint8_t *member_of(const uint8_t *at, const uint8_t *end, struct span step,
                                struct buffer *stack)
{
    struct span object = {at, (size_t)(end - at)};
    for (struct span member, value; json_next(&object, &member, &value, stack);)
        if (unescape_equals(member, step))
            return value.data;
    return NULL;
}

/* Follows a path from an array on. The first walk has found the text valid, and is not slowed by
 * counting elements for the few paths that need it. */
static const uint8_t *follow(const struct search *search, const uint8_t *end, struct buffer *stack)
{
    const uint8_t *at = element_of(search->array, end, search->step, stack);
    for (struct span rest = search->rest; at && rest.data;) {
        const struct span step = span_split(&rest, '.');
        at = *at == '['   ? element_of(at, end, step, stack)
             : *at == '{' ? member_of(at, end, step, stack)
                          : NULL;
    }
    return at;
}

bool json_find(struct span *text, struct span name, struct span *value, struct buffer *stack)
{
    const uint8_t *const end = after_last_brace(*text);
    struct search search = {.name = name, .rest = name};
    search.step = span_split(&search.rest, '.');
    search.depth = search.rest.data ? 1 : 0;
    const uint8_t *const after = end > text->data ? walk(text->data, end, &search, stack) : NULL;
    if (!after)
        return false;
    if (search.array)
        search.found = follow(&search, end, stack);
    *value = search.found ? value_at(search.found, end, stack) : SPAN_NONE;
    *text = span_from(*text, (size_t)(after - text->data));
    while (text->size > 0 && is_space(text->data[0]))
        *text = span_from(*text, 1);
    return true;
}

bool json_next(struct span *object, struct span *member, struct span *value, struct buffer *stack)
{
    const uint8_t *const end = object->data + object->size;
    const uint8_t *at = past_space(object->data);
    if (*at == '}' || *(at = past_space(at + 1)) == '}')
        return false;
    const struct span quoted = value_at(at, end, stack);
    *member = (struct span){quoted.data + 1, quoted.size - 2};
    *value = value_at(past_space(past_space(at + quoted.size) + 1), end, stack);
    *object = span_from(*object, (size_t)(value->data - object->data) + value->size);
    return true;
}
