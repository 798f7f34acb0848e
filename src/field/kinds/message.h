/* The kind of a record as --digest sees it. That differs from the kind in kind.h in two ways.
 *
 * In JSON and logfmt, only the message's words count. The rest of the record adds nothing but its
 * level, its status and any words of trouble. And a very long kind is cut short. */
#ifndef DEAL_FIELD_KINDS_MESSAGE_H
#define DEAL_FIELD_KINDS_MESSAGE_H

#include "field/kinds/kind.h"

enum { MESSAGE_KIND_MAX = 768 };

/* A property of a line, or two of SPAN_NONE. */
struct message_part {
    struct span pair;  /* Its name and its value, with all that lies between them. */
    struct span value; /* With its escapes, but without its quotes. */
};

struct message {
    struct span before; /* The text before the line's JSON object. It is SPAN_NONE if the line has
                           neither JSON nor logfmt. */
    struct message_part level, text;
};

/* Finds the level and the message, by the names that common loggers give them. `scratch` is
 * overwritten. The line needs a buffer's slack, as do all the texts here. */
struct message message_find(struct span line, struct buffer *scratch);

/* Adds the texts of a record's first line to `kinds`. `field` is the text that the user chose as
 * the message, or SPAN_NONE. */
void message_add(struct kinds *kinds, struct span line, struct span field, struct buffer *scratch);

/* Shortens a name that kinds_read() has made, in place, to at most MESSAGE_KIND_MAX bytes. */
struct span message_shorten(struct kinds *kinds, struct span name);

/* Whether a word of a kind tells a level, a status, an exception or trouble. Kinds that differ in
 * such a word are never folded. */
bool message_word_is_fixed(struct span word);

#endif
