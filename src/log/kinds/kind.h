/* The kind of a log message: its constant words, which lexer.h defines, and then its marks, which
 * marks.h does. Shards store kinds, so the spelling of one is frozen unless it is wrong.
 *
 * Kinds are made for many records at a time. The caller adds the texts of each record, and then
 * has them all read. */
#ifndef DEAL_LOG_KINDS_KIND_H
#define DEAL_LOG_KINDS_KIND_H

#include "data/buffer.h"

/* What a text gives to the kind of its record. */
enum kind_role {
    ROLE_MESSAGE,   /* Its constant words, and its marks. */
    ROLE_DECODED,   /* The same, but the words count as marks too. */
    ROLE_DETAIL,    /* As marks, only its levels, its statuses and its words of trouble. */
    ROLE_EXCEPTION, /* The whole text, as the mark of an exception. */
};

/* A zeroed struct is empty. */
struct kinds {
    struct buffer text; /* The texts that have been added, between double quotes. */
    struct kind_text {
        size_t end;
        enum kind_role role;
        bool is_last; /* Of its record. */
    } * list;
    size_t count, capacity, records;
    struct lexer *lexer;
    struct buffer names; /* The kinds that kinds_read() made. */
};

void kinds_free(struct kinds *kinds);

/* Adds a text of the current record. It needs a buffer's slack. */
void kinds_add(struct kinds *kinds, enum kind_role role, struct span text);

/* Adds to the text that was added last, after a space. */
void kinds_extend(struct kinds *kinds, struct span text);

/* Adds a line as it was written in the log, and also what its backslash escapes stand for. */
void kinds_add_line(struct kinds *kinds, struct span line);

/* Adds whatever tells of trouble in the later lines of an entry, which end in `terminator`. */
void kinds_add_later(struct kinds *kinds, struct span later, uint8_t terminator);

/* Ends the current record, which must have a text. */
static inline void kinds_end_record(struct kinds *kinds)
{
    kinds->list[kinds->count - 1].is_last = true;
    kinds->records++;
}

/* Sets `names[i]` to the kind of record i, and forgets the texts. A kind is its words, a bar if
 * it has marks, and then those, with single spaces after all but the last. The names lie in
 * `kinds->names`, and are valid until the next call. */
void kinds_read(struct kinds *kinds, struct span *names);

#endif
