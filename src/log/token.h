/* Cuts a line, or its shape, into tokens, and looks at what lies round one. */
#ifndef DEAL_LOG_TOKEN_H
#define DEAL_LOG_TOKEN_H

#include "log/vocabulary.h"

enum token_type {
    TOKEN_NONE,   /* There is no token. Its text is empty. */
    TOKEN_WORD,   /* Letters and underscores, or a run of Chinese or of symbols. */
    TOKEN_NAME,   /* Words joined by points, hyphens and the like: java.io.File, read-only. */
    TOKEN_PATH,   /* Anything with a slash. */
    TOKEN_NUMBER, /* Only digits. */
    TOKEN_HIDDEN, /* One slot of a shape. */
    TOKEN_DATA,   /* Anything else that has a digit or a slot in it. */
};

struct token {
    enum token_type type;
    struct span text;
    struct span last; /* What follows its last joining point or hyphen, or else all of it. */
};

/* Removes the next token, and the punctuation before it, from `*rest`. Returns false if there is
 * none. */
bool token_take(struct span *rest, struct token *token);

static inline struct token token_next(struct span *rest)
{
    struct token token;
    token_take(rest, &token);
    return token;
}

/* What a reading of a shape would need to see of the line itself. */
enum { WISHED_NUMBERS_MAX = 24, WISHED_PATHS_MAX = 4 };
struct wishes {
    uint16_t numbers[WISHED_NUMBERS_MAX]; /* The indexes of slots that may be short numbers. */
    uint16_t paths[WISHED_PATHS_MAX];     /* Those of paths that belong in its kind. */
    uint8_t number_count, path_count;
    bool status; /* The line is a request, so some slot may be its status. */
};

/* A place in a shape. */
struct cursor {
    struct span shape;
    struct wishes *wishes;
    struct span text; /* The part of the shape that is being read. It needs a buffer's slack. */
    struct token previous, token;
    const struct term *term; /* Of the token's last word. */
    uint32_t prose;          /* How many words have come before it, apart from keys and values. */
};

/* Returns the text after a token. */
static inline struct span cursor_rest(const struct cursor *cursor, struct span token)
{
    return span_from(cursor->text, (size_t)(token.data - cursor->text.data) + token.size);
}

/* These two return the byte beside a token, or a space if the text ends there. */
static inline uint8_t cursor_byte_before(const struct cursor *cursor, struct span token)
{
    return token.data > cursor->text.data ? token.data[-1] : ' ';
}

static inline uint8_t cursor_byte_after(const struct cursor *cursor, struct span token)
{
    return cursor_rest(cursor, token).size > 0 ? token.data[token.size] : ' ';
}

/* The token that follows another, with nothing between them but a few blanks, quotes and signs. */
struct follower {
    struct token token; /* It is TOKEN_NONE if anything else is between them. */
    bool is_value;      /* There is a colon or an equals sign between them. */
    bool is_empty;      /* That sign is followed by "", [] or {}. */
};

struct follower cursor_follower(const struct cursor *cursor, struct span token);

/* Returns the index, among the shape's hidden slots, of the one at that place. */
uint16_t cursor_slot(const struct cursor *cursor, const uint8_t *place);

/* Wishes to see the slot at that place, if it is a short number. */
void cursor_wish(const struct cursor *cursor, const uint8_t *place);

/* Gives the value of a token that is a number of up to five digits, with any minus sign before it.
 * Returns false for any other token. If the token is hidden, that slot is wished for. */
bool cursor_number(const struct cursor *cursor, struct token token, int32_t *value);

#endif
