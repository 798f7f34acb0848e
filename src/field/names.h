/* Resolves the value of an option into fields. Each field is a column number, a name in the header
 * or, if there is no header, the name of a property. */
#ifndef DEAL_FIELD_NAMES_H
#define DEAL_FIELD_NAMES_H

#include "field/field.h"

/* The header against which names are looked up. */
struct names {
    const struct splitter *splitter;
    struct span line; /* SPAN_NONE if there is no header */
    /* A prefix that was removed from `line`. The user's names may still have it. */
    struct span prefix;
    const char *file;
};

struct field_list {
    struct field *list;
    size_t count, capacity;
};

void field_list_add(struct field_list *fields, struct field field);

/* Adds the field that `text` names or, if `several` is true, each field of a comma-separated list.
 * An unknown or ambiguous name ends the run. */
void names_resolve(const struct names *names, const char *text, bool several,
                   struct field_list *into);

/* Whether `text` is all digits. If so, gives its value, or UINT64_MAX if that is too large. */
bool names_number(struct span text, uint64_t *number);

/* Removes a final ":N" from `*text` and returns N, or returns SIZE_MAX. */
size_t names_take_limit(struct span *text);

#endif
