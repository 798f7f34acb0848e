#include "scan/ere.h"

static bool is_among(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte);
}

/* Returns the end of the bracket expression that starts at `at`. A ] that comes first is a literal,
 * and the ] of [:name:], [.x.] or [=x=] does not close the expression. */
static const char *past_bracket(const char *at)
{
    at += at[1] == '^' ? 2 : 1;
    for (at += *at == ']'; *at && *at != ']'; at++) {
        if (at[0] == '[' && is_among(at[1], ":.=")) {
            const char *const end = strstr(at + 2, (const char[]){at[1], ']', '\0'});
            at = end ? end + 1 : at;
        }
    }
    return *at ? at + 1 : at;
}

static enum ere_kind kind_of_escape(char byte)
{
    if (is_among(byte, "sSwW"))
        return ERE_CLASS;
    if (is_among(byte, "123456789"))
        return ERE_REFERENCE;
    return is_among(byte, " !\"#$%&()*+,-./:;=?@[\\]^_{|}~") ? ERE_LITERAL : ERE_OTHER;
}

struct ere_token ere_take(const char **text)
{
    static const char operators[] = ".[*+?{()|^$";
    static const enum ere_kind kinds[] = {ERE_CLASS,  ERE_CLASS,  ERE_REPEAT, ERE_REPEAT,
                                          ERE_REPEAT, ERE_REPEAT, ERE_OPEN,   ERE_CLOSE,
                                          ERE_BAR,    ERE_START,  ERE_OTHER,  ERE_END};
    const char *const start = *text;
    /* strchr() also finds the terminating NUL, which selects the last kind, ERE_END. */
    const char *const found = strchr(operators, *start);
    enum ere_kind kind = found ? kinds[found - operators] : ERE_LITERAL;
    if (*start == '\\' && start[1]) {
        kind = kind_of_escape(start[1]);
        *text += 2;
    } else if (*start == '[') {
        *text = past_bracket(start);
    } else if (*start == '{' && strchr(start, '}')) {
        *text = strchr(start, '}') + 1;
    } else if (*start) {
        ++*text;
    }
    return (struct ere_token){kind, {(const uint8_t *)start, (size_t)(*text - start)}};
}

const char *ere_alternative_end(const char *text, bool in_group)
{
    for (size_t depth = 0;;) {
        const char *const at = text;
        const enum ere_kind kind = ere_take(&text).kind;
        if (kind == ERE_END || (depth == 0 && (kind == ERE_BAR || (kind == ERE_CLOSE && in_group))))
            return at;
        depth += kind == ERE_OPEN;
        depth -= kind == ERE_CLOSE && depth > 0;
    }
}

/* The letters that other dialects use after a backslash, with the advice to give outside brackets
 * and inside them. NULL means that the entry does not apply there. */
static const struct {
    const char *letters, *outside, *inside;
} escapes[] = {
    {"d", "write [0-9]", "within brackets write 0-9, as in [0-9]"},
    {"D", "write [^0-9]", "write [^0-9]"},
    {"s", NULL, "within brackets write [:space:], as in [[:space:]]"},
    {"S", NULL, "write [^[:space:]]"},
    {"w", NULL, "within brackets write [:alnum:]_, as in [[:alnum:]_]"},
    {"W", NULL, "write [^[:alnum:]_]"},
    {"h", "write [[:blank:]]", "within brackets write [:blank:], as in [[:blank:]]"},
    {"H", "write [^[:blank:]]", NULL},
    {"t", "write [[:blank:]], or a tab itself", "write a tab itself, or [[:blank:]] for any blank"},
    {"nrR", "a line is matched without its end, so write $", NULL},
    {"nr", NULL, "a line is matched without its end, so leave it out"},
    {"pP", "write a class such as [[:alpha:]]", "write a class such as [[:alpha:]]"},
    {"A", "write ^", NULL},
    {"zZ", "write $", NULL},
    {"Q", "put a backslash before each special character", NULL},
    {"K", "leave it out", NULL},
    {"0aefuvx", "write the character itself", NULL},
    {"ux", NULL, "write the character itself"},
};

static const char *foreign_escape(uint8_t letter, bool inside)
{
    for (size_t i = 0; i < LENGTH(escapes); i++) {
        const char *const advice = inside ? escapes[i].inside : escapes[i].outside;
        if (advice && is_among((char)letter, escapes[i].letters))
            return advice;
    }
    return NULL;
}

/* Checks the bracket expression `*part`, in which POSIX takes a backslash literally. Returns advice
 * and narrows `*part` to the fault, or returns NULL. */
static const char *foreign_bracket(struct span *part)
{
    const uint8_t *const end = part->data + part->size;
    if (span_equal(*part, SPAN("[[:<:]]")) || span_equal(*part, SPAN("[[:>:]]")))
        return "write \\< for the start of a word, and \\> for its end";
    /* Catch a class such as [:digit:] without its outer brackets. The letters are those of the
     * classes' names. */
    if (part->size >= 8 && part->data[1] == ':' && end[-2] == ':' &&
        strspn((const char *)part->data + 2, "abcdefghiklmnoprstuwx") == part->size - 4)
        return "a class goes within brackets, as in [[:digit:]]";
    for (const uint8_t *at = part->data; at + 1 < end; at++) {
        if (*at != '\\')
            continue;
        at++;
        const char *const advice = at + 1 == end && *end == ']'
                                       ? "within brackets put ] first, as in []a] or [^]a]"
                                       : foreign_escape(*at, true);
        if (advice) {
            *part = (struct span){at - 1, 2};
            return advice;
        }
    }
    return NULL;
}

/* Checks the token `*part`, which `next` follows. Returns advice and sets `*part` to the fault, or
 * returns NULL. */
static const char *foreign_token(enum ere_kind kind, struct span *part, const char *next)
{
    const uint8_t first = part->data[0];
    if (kind == ERE_OTHER && first == '\\')
        return foreign_escape(part->data[1], false);
    if (kind == ERE_OPEN && *next == '?') {
        part->size += next[1] ? 2 : 1;
        return next[1] == 'i'            ? "write both cases, as in [Ee]rror"
               : is_among(next[1], "=!") ? "there is no lookahead; try a class such as [^ ]"
                                         : "write a plain ( ) group";
    }
    /* POSIX reads the ? of a lazy repeat as making the repeat optional. That is harmless if the
     * repeat allows zero already, as in .*? and .??, so only the others are refused. */
    if (kind == ERE_REPEAT && *next == '?' &&
        (first == '+' || (first == '{' && part->data[1] != '0'))) {
        part->size++;
        return "no repeat is lazy, so leave out the ?";
    }
    if (first == '[' && strncmp(next, "\\{", 2) == 0 && byte_is_digit((uint8_t)next[2])) {
        *part = (struct span){(const uint8_t *)next, 2};
        return "write a count without backslashes, as in [0-9]{4}";
    }
    return first == '[' ? foreign_bracket(part) : NULL;
}

const char *ere_foreign(const char *text, struct span *part)
{
    while (*text) {
        const struct ere_token token = ere_take(&text);
        *part = token.text;
        const char *const advice = foreign_token(token.kind, part, text);
        if (advice)
            return advice;
    }
    return NULL;
}
