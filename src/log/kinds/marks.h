/* Marks: what a line says in places that its constant words leave out.
 *
 *     "GET /a HTTP/1.1" 500 9      the status 500
 *     "level":50  or  E0102 ...    the level 50, or E
 *     production.ERROR             the word ERROR
 *     node 3 is dead               the word dead
 *
 * lexer.h finds the places that are worth a look, and this module looks at each in turn. */
#ifndef DEAL_LOG_KINDS_MARKS_H
#define DEAL_LOG_KINDS_MARKS_H

#include "log/kinds/lexer.h"
#include "log/tables.h"

enum mark_type {
    MARK_WORD,
    MARK_JOINED_WORD, /* A verb after a hyphen: half-installed is not installed. */
    MARK_LEVEL,
    MARK_STATUS,
    MARK_EXCEPTION,
};

/* The most bytes of marks that a record has. Later ones are dropped. */
enum { MARKS_MAX = 1024 };

struct marks {
    struct span line;
    bool has_status;   /* The line has had its HTTP status. */
    bool only_trouble; /* Of the line's words, only those that tell of trouble are marks. */
    size_t size;       /* Of `text`. Set it to 0 at the start of each record. */
    uint8_t text[MARKS_MAX + BUFFER_SLACK]; /* Each mark, with a space after it. */
};

/* Adds a mark to the record's, unless it is there already. */
void marks_add(struct marks *marks, enum mark_type type, struct span text);

/* Starts on a line of the lexer's text, and looks at its first bytes. */
void marks_begin_line(struct marks *marks, struct span line, bool only_trouble);

/* Looks at one of the lexer's places that is not simple. Returns the constant word that ends there,
 * or an empty span. */
struct span marks_read_place(struct marks *marks, const struct lexer *lexer, size_t place);

/* Whether a column with this name holds a status, or a level. */
bool marks_is_status_name(struct span name);
bool marks_is_level_name(struct span name);

/* Whether `name`, which lies in the line, is the key of a status that has this value. */
bool marks_names_status(struct span line, struct span name, uint32_t value);

/* Returns the key of the value at an offset, as in ok=false and "ok": false. */
struct span marks_key_before(struct span line, size_t start);

#endif
