#include "input/detect/json_shape.h"

/* A first value that is still sound JSON after this many lines or bytes is read no further. */
enum { LINES_ENOUGH = 16 };
#define BYTES_ENOUGH MIB

/* Text that nests deeper, or has more white space before its first bracket, is left alone. */
enum { DEPTH_MAX = 64, INDENT_MAX = 1024 };

/* Bits for the tokens that the grammar allows next. */
enum { VALUE = 1, PROPERTY_NAME = 2, COLON = 4, COMMA = 8, CLOSER = 16 };

struct parser {
    struct span rest;
    uint32_t allowed;
    size_t depth;
    uint64_t objects; /* A stack of bits: 1 for each open object, 0 for each open array. */
    size_t lines;     /* Line ends passed since the first bracket. */
};

static void pass_white_space(struct parser *parser)
{
    for (; parser->rest.size > 0; parser->rest = span_from(parser->rest, 1)) {
        const uint8_t byte = *parser->rest.data;
        if (!byte_is_blank(byte) && byte != '\r' && byte != '\n')
            return;
        parser->lines += byte == '\n' && parser->depth > 0;
    }
}

/* Returns the size of the token that starts `text`. A string or word that reaches the end of `text`
 * may be incomplete. */
static size_t token_size(struct span text)
{
    size_t at = 0;
    if (*text.data == '"') {
        for (at = 1; at < text.size && text.data[at] != '"' && text.data[at] != '\n';)
            at += text.data[at] == '\\' ? 2 : 1;
        return MIN(at + 1, text.size);
    }
    while (at < text.size && (byte_is_digit(text.data[at]) || byte_is_letter(text.data[at]) ||
                              text.data[at] == '.' || text.data[at] == '+' || text.data[at] == '-'))
        at++;
    return MAX(at, 1);
}

static bool is_scalar(struct span token)
{
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (span_equal(token, span_of(words[i])))
            return true;
    if (*token.data == '"')
        return token.size > 1 && token.data[token.size - 1] == '"';
    /* Take anything that starts with a digit, after an optional minus sign, for a number. */
    return byte_is_digit(token.data[token.size > 1 && *token.data == '-']);
}

/* Returns false if the token cannot come here. */
static bool accept(struct parser *parser, struct span token)
{
    const uint32_t allowed = parser->allowed;
    const bool in_object = parser->objects & 1;
    switch (*token.data) {
    case '{':
    case '[':
        parser->objects = parser->objects << 1 | (*token.data == '{');
        parser->allowed = CLOSER | (*token.data == '{' ? PROPERTY_NAME : VALUE);
        return (allowed & VALUE) && parser->depth++ < DEPTH_MAX;
    case '}':
    case ']':
        parser->objects >>= 1;
        parser->allowed = COMMA | CLOSER;
        return (allowed & CLOSER) && in_object == (*token.data == '}') && parser->depth-- > 0;
    case ':':
        parser->allowed = VALUE;
        return allowed & COLON;
    case ',':
        parser->allowed = in_object ? PROPERTY_NAME : VALUE;
        return allowed & COMMA;
    default:
        parser->allowed = allowed & PROPERTY_NAME ? COLON : COMMA | CLOSER;
        return is_scalar(token) &&
               ((allowed & VALUE) || ((allowed & PROPERTY_NAME) && *token.data == '"'));
    }
}

enum json_shape json_shape_of(struct span start, bool ended)
{
    const bool enough = start.size >= BYTES_ENOUGH;
    struct parser parser = {.rest = {start.data, MIN(start.size, BYTES_ENOUGH)}, .allowed = VALUE};
    const enum json_shape if_more_comes = ended || enough ? JSON_HARMLESS : JSON_UNDECIDED;
    pass_white_space(&parser);
    if (parser.rest.data - start.data >= INDENT_MAX)
        return JSON_HARMLESS;
    if (parser.rest.size == 0)
        return if_more_comes;
    if (*parser.rest.data != '[' && *parser.rest.data != '{')
        return JSON_HARMLESS;
    const enum json_shape layout = *parser.rest.data == '[' ? JSON_ARRAY : JSON_INDENTED;

    struct span after_value;
    do {
        const size_t size = parser.rest.size > 0 ? token_size(parser.rest) : 0;
        /* A token that reaches the end of the text may be incomplete, so it is parsed only if the
         * input has ended. */
        if (size == parser.rest.size && enough)
            return layout == JSON_ARRAY || parser.lines > 0 ? layout : JSON_HARMLESS;
        if (size == parser.rest.size && (!ended || size == 0))
            return if_more_comes;
        if (!accept(&parser, (struct span){parser.rest.data, size}))
            return JSON_HARMLESS;
        parser.rest = span_from(parser.rest, size);
        after_value = parser.rest;
        pass_white_space(&parser);
    } while (parser.depth > 0 && parser.lines < LINES_ENOUGH);

    if (parser.lines > 0)
        return layout;
    if (layout == JSON_INDENTED) {
        while (span_starts(after_value, SPAN(" ")))
            after_value = span_from(after_value, 1);
        return after_value.size == 0      ? if_more_comes
               : *after_value.data == '{' ? JSON_JOINED
                                          : JSON_HARMLESS;
    }
    /* An array on one line is a record of JSON Lines, unless it is all that there is. */
    if (parser.rest.size > 0)
        return JSON_HARMLESS;
    return ended ? JSON_ARRAY : if_more_comes;
}
