/* What comes before the records, to be written once at the top of each output. */
#ifndef DEAL_INPUT_DETECT_HEADER_H
#define DEAL_INPUT_DETECT_HEADER_H

#include "data/buffer.h"

#define UTF8_BOM SPAN("\xef\xbb\xbf")

/* A zeroed one is empty. */
struct header {
    bool bom;
    struct buffer text;            /* Excel's "sep=" line, if any, and the header's records */
    size_t names_start, names_end; /* The record that names the fields. In CSV it is the last. */
};

static inline struct span header_names(const struct header *header)
{
    return (struct span){buffer_span(&header->text).data + header->names_start,
                         header->names_end - header->names_start};
}

/* Whether two texts differ in nothing but their line ends. */
bool header_same(struct span a, struct span b);

/* Whether two CSV rows have the same names, whatever their quotes, blanks and line ends. */
bool header_same_names(struct span a, struct span b, uint8_t delimiter);

#endif
