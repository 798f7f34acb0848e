/* Splits one CSV row into fields, by the same rules as the kernels in kernel.h. */
#ifndef DEAL_SCAN_CSV_H
#define DEAL_SCAN_CSV_H

#include "data/buffer.h"

/* Removes and returns the first field of `*rest`, as span_split() does, except that a delimiter
 * inside quotes does not split. The field keeps its quotes. */
struct span csv_split(struct span *rest, uint8_t delimiter);

/* Returns field number `index` of the row, counting from 0, or SPAN_NONE if there are too few. */
struct span csv_field(struct span row, uint8_t delimiter, uint64_t index);

/* Returns the value of a field, without surrounding blanks or enclosing quotes. The result points
 * into `field`, or into `scratch` if doubled quotes had to be made single. */
struct span csv_value(struct span field, struct buffer *scratch);

/* Returns the size of the row that starts `text`, including its terminator, or 0 if the row is
 * incomplete. */
size_t csv_row_size(struct span text, uint8_t delimiter, uint8_t terminator);

/* Returns true if a row has nothing but delimiters, blanks and line ends. Such a row is not a
 * record. */
bool csv_is_blank(struct span row, uint8_t delimiter, uint8_t terminator);

/* Like csv_value(), but leaves doubled quotes as they are, so the result always points into
 * `field`. */
struct span csv_bare(struct span field);

/* Returns `row` without any CRs and LFs at its end. */
struct span csv_chomp(struct span row);

#endif
