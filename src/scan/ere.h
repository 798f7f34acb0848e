/* The syntax of POSIX extended regular expressions, with the GNU escapes. */
#ifndef DEAL_SCAN_ERE_H
#define DEAL_SCAN_ERE_H

#include "base/span.h"

enum ere_kind {
    ERE_END,
    ERE_LITERAL,   /* one byte, which is the last of its text */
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

/* Removes the first token from `*text`, which need not be a valid expression. */
struct ere_token ere_take(const char **text);

/* Where the alternative that `text` is in ends: at a bar, at the NUL or, if it is `in_group`, at
 * the group's closing parenthesis. Outside any group, a closing parenthesis is a literal. */
const char *ere_alternative_end(const char *text, bool in_group);

/* Sets `has[byte]` to whether a token of ERE_CLASS matches the byte. No class has NUL. Returns
 * false if the token is not valid. */
bool ere_class_bytes(struct span class, bool has[256]);

/* Looks for what Perl and its kin would read one way and regcomp() another. Returns NULL, or gives
 * the first such part and returns what to write instead. */
const char *ere_foreign(const char *text, struct span *part);

#endif
