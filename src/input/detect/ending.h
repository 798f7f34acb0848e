/* Line endings. This works out whether a file's lines end in LF, CRLF or CR, completes a record
 * that lacks its ending, and tells CRs that end records from CRs that redraw a terminal's line. */
#ifndef DEAL_INPUT_DETECT_ENDING_H
#define DEAL_INPUT_DETECT_ENDING_H

#include "base/span.h"

#define MIXED_ROW_ENDS                                                                             \
    "some rows end in CR and others in LF; convert them to one kind, as with tr '\\r' '\\n'"

/* The state of ending_detect() between calls. To begin, set `csv` and zero the rest. */
struct ending_search {
    bool csv;
    size_t at;       /* How many bytes have been examined. */
    size_t lone_crs; /* How many CRs were followed by something other than CR or LF. */
    bool after_cr, quoted, mid_field;
};

/* Returns TRAIT_LF, TRAIT_CRLF or TRAIT_CR for a file that starts with `text`. Returns 0 if it must
 * be called again with a longer text, which never happens if `last` is true. It never needs text
 * beyond the first LF that ends a line. */
uint32_t ending_detect(struct ending_search *search, struct span text, bool last);

/* Returns the bytes to append to an unterminated record whose final byte is `last`. That is all of
 * `ending`, or only the LF if the record already has the CR of a CRLF. */
static inline struct span ending_after(struct span ending, uint8_t last)
{
    return span_from(ending, last == ending.data[0] ? 1 : 0);
}

/* Returns true if `line`, with or without its LF, is probably several records that end in CR, and
 * not one line that a program redrew on a terminal. */
bool line_has_cr_records(struct span line);

#endif
