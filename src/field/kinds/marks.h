/* Marks: what a line says in places that its constant words leave out.
 *
 *     "GET /a HTTP/1.1" 500 9      status=500
 *     "level":50  or  E0102 ...    level=50  or  level=E
 *     production.ERROR             ERROR
 *     node 3 is dead               dead
 *
 * lexer.h finds the places that are worth a look, and kind.c calls the functions below for each in
 * turn. `end` is the offset just after the word, or the part of a word, to look at. */
#ifndef DEAL_FIELD_KINDS_MARKS_H
#define DEAL_FIELD_KINDS_MARKS_H

#include "base/span.h"

/* The most bytes of marks that a record has. Later ones are dropped. */
enum { MARKS_MAX = 1024 };

#define MARK_LEVEL SPAN("level=")
#define MARK_STATUS SPAN("status=")
#define MARK_EXCEPTION SPAN("exception=")

struct marks {
    size_t size;
    bool has_status;   /* The current line has had its HTTP status. */
    bool only_trouble; /* Of the current line's words, only those that tell of trouble are marks. */
    uint8_t text[MARKS_MAX + BUFFER_SLACK]; /* Each mark, with a space after it. */
};

/* Adds `label` and `value` as one mark, unless it is there already. */
void marks_add(struct marks *marks, struct span label, struct span value);

/* Starts on a line, and looks at its first bytes. */
void marks_begin_line(struct marks *marks, struct span line, bool only_trouble);

enum part_place {
    PART_FIRST,      /* Nothing so far shows that its word is data, so it may be a constant word. */
    PART_IN_DATA,    /* Its word is not constant. */
    PART_AFTER_DATE, /* It would be a word by itself, but the slash of a date took it in. */
};

/* A run of letters in a longer word, as in payment.failed, or one in mixed case. */
void marks_read_part(struct marks *marks, struct span line, struct span part,
                     enum part_place place);

/* A word of the letters a to f, or one capital before a slash. */
void marks_read_short_word(struct marks *marks, struct span line, size_t end);

/* A word that may be the name of a status or a level, with a value after it. */
void marks_read_name(struct marks *marks, struct span line, size_t end);

/* The word "false", which starts at `start`. It is a failure after a name such as "success". */
void marks_read_false(struct marks *marks, struct span line, size_t start);

/* Three digits, or a capital and the four or eight digits of a date. */
void marks_read_number(struct marks *marks, struct span line, size_t end);

/* Whether a column with this name holds a status, or a level. */
bool marks_is_status_name(struct span name);
bool marks_is_level_name(struct span name);

#endif
