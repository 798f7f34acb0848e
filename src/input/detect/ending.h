/* Works out what ends a file's lines, from its first one. */
#ifndef DEAL_INPUT_DETECT_ENDING_H
#define DEAL_INPUT_DETECT_ENDING_H

#include "base/span.h"

#define MIXED_ROW_ENDS                                                                             \
    "some rows end in CR and others in LF; convert them to one kind, as with tr '\\r' '\\n'"

/* Set `csv`, and zero the rest. */
struct ending_search {
    bool csv;
    size_t at;
    size_t lone_crs; /* followed by something other than CR or LF */
    bool after_cr, quoted, mid_field;
};

/* Returns TRAIT_LF, TRAIT_CRLF or TRAIT_CR; or 0 to be called again with a longer text, unless this
 * is the `last`. It never needs more than the first line feed that ends a line. */
uint32_t ending_detect(struct ending_search *search, struct span text, bool last);

/* What it takes to terminate a record that stops at `last`, which may be half of a CRLF. */
static inline struct span ending_after(struct span ending, uint8_t last)
{
    return span_from(ending, last == ending.data[0] ? 1 : 0);
}

/* Tells a CR that ends a record from one that redraws a terminal's line. */

/* Whether a line, with or without its LF, is likely to be several records that end in CR. */
bool line_has_cr_records(struct span line);

#endif
