/* Lays out a digest, and chooses what to leave out if it does not fit. */
#ifndef DEAL_DIGEST_REPORT_H
#define DEAL_DIGEST_REPORT_H

#include "digest/catalogue.h"

#define DIGEST_BYTES (16 * KIB)

/* Room for the first and last lines, whatever their numbers are. */
enum { DIGEST_BYTES_MIN = 200 };

struct digest_style {
    uint64_t bytes;   /* The most that the digest may take. At least DIGEST_BYTES_MIN. */
    size_t columns;   /* The width of the terminal, or 0 if the output is none. */
    bool unicode;     /* The bars may be drawn with more than ASCII. */
    bool numbered;    /* Each example has its record's number before it. */
    const char *note; /* How the records were found, for a line under the first. May be NULL. */
};

/* Folds the kinds as far as it must, and appends the digest. */
void digest_report(struct catalogue *catalogue, const struct digest_style *style,
                   struct buffer *into);

#endif
