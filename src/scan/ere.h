/* The syntax of POSIX extended regular expressions, with the GNU escapes. */
#ifndef DEAL_SCAN_ERE_H
#define DEAL_SCAN_ERE_H

#include "base/span.h"

enum ere_kind {
    ERE_END,
    ERE_LITERAL,   /* One byte, which is the last byte of the token's text. */
    ERE_CLASS,     /* any one of several bytes: . [a-z] \w */
    ERE_REPEAT,    /* * + ? {2,5} */
    ERE_OPEN,      /* ( */
    ERE_CLOSE,     /* ) */
    ERE_BAR,       /* | */
    ERE_START,     /* ^ */
    ERE_REFERENCE, /* \1 */
    ERE_OTHER      /* $ \b \< and escaped letters */
};

struct ere_token {
    enum ere_kind kind;
    struct span text;
};

/* Removes and returns the first token of `*text`, which need not be a valid expression. */
struct ere_token ere_take(const char **text);

/* Returns the end of the alternative that `text` points into: the next bar at this depth, the final
 * NUL or, if `in_group`, the group's closing parenthesis. Outside any group, a closing parenthesis
 * is a literal. */
const char *ere_alternative_end(const char *text, bool in_group);

/* Looks for syntax that Perl-style dialects read differently from regcomp(). Returns NULL if there
 * is none. Otherwise it sets `*part` to the first such piece, and returns advice on what to write
 * instead. */
const char *ere_foreign(const char *text, struct span *part);

#endif
