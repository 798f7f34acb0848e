/* Turns what an option says into fields: a number, a name in the header, or else a key. */
#ifndef DEAL_FIELD_NAMES_H
#define DEAL_FIELD_NAMES_H

#include "field/field.h"

/* The header against which names are looked up. */
struct names {
    const struct splitter *splitter;
    struct span line;   /* SPAN_NONE if there is no header */
    struct span prefix; /* that has been taken off it, and that a name may still have */
    const char *file;
};

struct field_list {
    struct field *list;
    size_t count, capacity;
};

void field_list_add(struct field_list *fields, struct field field);

/* Adds the fields of `text`: one or, if `several`, a list with commas. An unknown or ambiguous name
 * ends the run. */
void names_resolve(const struct names *names, const char *text, bool several,
                   struct field_list *into);

/* Whether `text` is all digits. If so, gives its value, or UINT64_MAX if that is too large. */
bool names_number(struct span text, uint64_t *number);

/* Removes a final ":N" from `*text` and returns N, or returns SIZE_MAX. */
size_t names_take_limit(struct span *text);

#endif
