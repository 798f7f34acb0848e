/* Recognises lines of a prefixed header that appear among the records, and are not records
 * themselves.
 *
 * IIS and other writers of the W3C extended log format repeat their block of directives whenever
 * they restart. Zeek ends each log with "#close". Files that were joined with cat repeat their
 * whole header. But a data row may start with the prefix too, as in "#ff0000", and that is a
 * record. */
#ifndef DEAL_INPUT_DETECT_DIRECTIVE_H
#define DEAL_INPUT_DETECT_DIRECTIVE_H

#include "base/span.h"

/* Returns true if a file with this first line is a log in the W3C's format or in Zeek's. */
bool directive_opens_log(struct span line);

/* What to tell a user who names a field of such a log, and has not asked for its header. */
#define DIRECTIVE_ADVICE "the names of this log's fields are in its # lines, so use --header='#'"

/* Returns the last line of `header` that lists the fields, with its line end: W3C's "#Fields:" or
 * Zeek's "#fields". Returns SPAN_NONE if there is none. */
struct span directive_fields(struct span header);

/* Returns the line of `header` that names the fields: the one that lists them, or else the last. */
struct span directive_names(struct span header);

/* Returns true if `header` has begun a block of W3C directives, and has not yet listed the fields.
 * Some writers leave a blank line in such a block. */
bool directive_awaits_fields(struct span header);

/* Returns true if `line`, which starts with the prefix and comes after `header`, is a header line
 * and not a record. */
bool directive_is_header_line(struct span header, struct span line);

/* Returns true if `line` names the fields, and they differ from those that `header` names. */
bool directive_changes_fields(struct span header, struct span line);

/* Returns true if both headers list the fields, and list the same ones. */
bool directive_same_fields(struct span a, struct span b);

#endif
