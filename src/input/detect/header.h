/* What comes before the records, to be written once at the top of each output. */
#ifndef DEAL_INPUT_DETECT_HEADER_H
#define DEAL_INPUT_DETECT_HEADER_H

#include "data/buffer.h"

#define UTF8_BOM SPAN("\xef\xbb\xbf")

/* A zeroed one is empty. */
struct header {
    bool bom;
    struct buffer text; /* Excel's "sep=" line, if any, and the header's records */
    size_t names;       /* where the last of those records starts; it names the fields */
};

static inline struct span header_names(const struct header *header)
{
    return span_from(buffer_span(&header->text), header->names);
}

/* Whether two texts differ in nothing but their line ends. */
bool header_same(struct span a, struct span b);

/* Whether two CSV rows have the same names, whatever their quotes, blanks and line ends. */
bool header_same_names(struct span a, struct span b, uint8_t delimiter);

#endif
