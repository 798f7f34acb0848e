/* The header: the text that comes before the records, and is written once at the top of each
 * output. */
#ifndef DEAL_INPUT_DETECT_HEADER_H
#define DEAL_INPUT_DETECT_HEADER_H

#include "data/buffer.h"

#define UTF8_BOM SPAN("\xef\xbb\xbf")

/* A zeroed struct is an empty header. */
struct header {
    bool bom;           /* True if a byte order mark comes first. */
    struct buffer text; /* Excel's "sep=" line, if any, and then the header's records. */
    /* The range of `text` that holds the record that names the fields. In CSV it is the last
     * record. */
    size_t names_start, names_end;
};

static inline struct span header_names(const struct header *header)
{
    return (struct span){buffer_span(&header->text).data + header->names_start,
                         header->names_end - header->names_start};
}

/* Returns true if two texts are equal, counting LF, CRLF and CR as the same line end. */
bool header_same(struct span a, struct span b);

/* Returns true if two CSV rows have the same names, ignoring their quoting, surrounding blanks and
 * line ends. */
bool header_same_names(struct span a, struct span b, uint8_t delimiter);

#endif
