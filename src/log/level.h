/* Finds the level that a record states for itself. The spellings are in tables.c, and the rules
 * here say where such a word is a level and not just part of the message. */
#ifndef DEAL_LOG_LEVEL_H
#define DEAL_LOG_LEVEL_H

#include "log/token.h"

/* If a line seems to have several levels, the first of the surest counts. */
enum sureness {
    UNSTATED,
    BY_TRANSPORT, /* Syslog and journald give all of a program's output one level. */
    BY_GUESS,     /* A number of unknown scale, or a level within some other property. */
    STATED,
    OVERRIDING, /* PostgreSQL's own level, within a record of the program that relays it. */
};

struct level {
    enum sense sense;
    enum sureness sureness;
    struct span text; /* As it is written. It has a buffer's slack. */
};

/* Looks for a level that is written in figures or signs at the start of the cursor's text. */
struct level level_at_start(const struct cursor *cursor);

/* Looks at the cursor's token, which may be a level or the key of one. */
struct level level_at(const struct cursor *cursor);

#endif
