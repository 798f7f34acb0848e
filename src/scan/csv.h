/* The fields of one CSV row, by the same rules as the kernels. */
#ifndef DEAL_SCAN_CSV_H
#define DEAL_SCAN_CSV_H

#include "data/buffer.h"

/* As span_split(), but a delimiter inside quotes does not split. The field keeps its quotes. */
struct span csv_split(struct span *rest, uint8_t delimiter);

/* The field after `index` others, or SPAN_NONE. */
struct span csv_field(struct span row, uint8_t delimiter, uint64_t index);

/* A field's value: trimmed of blanks and, if it is quoted, of quotes. It lies in `field`, or in
 * `scratch` if doubled quotes had to be halved. */
struct span csv_value(struct span field, struct buffer *scratch);

/* The size of the row that starts `text`, with its terminator, or 0 if it is not all there. */
size_t csv_row_size(struct span text, uint8_t delimiter, uint8_t terminator);

/* Whether a row has nothing but delimiters, blanks and line ends, and so is no record. */
bool csv_is_blank(struct span row, uint8_t delimiter, uint8_t terminator);

/* A field trimmed as by csv_value(), but with any doubled quotes left as they are. */
struct span csv_bare(struct span field);

/* Without the LF, CRLF or CR at its end. */
struct span csv_chomp(struct span row);

#endif
