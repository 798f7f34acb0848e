/* Lines of a prefixed header that stand among the records, and so are no records themselves.
 *
 * IIS and other writers of the W3C extended log format repeat their block of directives whenever
 * they restart. Zeek ends each log with "#close". Files that were joined with cat have their whole
 * header again. A data row may start with the prefix too, as in "#ff0000", and is none of these. */
#ifndef DEAL_INPUT_DETECT_DIRECTIVE_H
#define DEAL_INPUT_DETECT_DIRECTIVE_H

#include "base/span.h"

/* The last line of `header` that lists the fields, with its line end: W3C's "#Fields:" or Zeek's
 * "#fields". SPAN_NONE if there is none. */
struct span directive_fields(struct span header);

/* Whether a later line, which starts with the prefix, belongs to `header` and not to the records.
 */
bool directive_is_header_line(struct span header, struct span line);

/* Whether such a line lists other fields than `header` does. */
bool directive_changes_fields(struct span header, struct span line);

#endif
