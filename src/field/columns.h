/* The fields that an option names, by number or by a name in the header. */
#ifndef DEAL_FIELD_COLUMNS_H
#define DEAL_FIELD_COLUMNS_H

#include "field/splitter.h"

struct column {
    uint64_t index;   /* from 0 */
    struct span name; /* as the user wrote it */
};

struct columns {
    struct column *list;
    size_t count;
};

/* Whether `text` is all digits. If so, gives its value, or UINT64_MAX if that is too large. */
bool column_number(struct span text, uint64_t *number);

/* The header against which names are looked up. */
struct names {
    struct splitter *splitter;
    struct span line; /* empty if there is no header */
    const char *file;
};

/* Resolves `text`: one field or, if `several`, a list with commas. An unknown or ambiguous name
 * ends the run. The caller frees `list`. */
struct columns columns_resolve(const char *text, bool several, const struct names *names);

/* Advice on the separator, to end a message about a missing field in this line. May be "". */
const char *columns_hint(const struct splitter *splitter, struct span line);

#endif
