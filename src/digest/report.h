/* Writes a digest, and chooses what to leave out if it does not fit. */
#ifndef DEAL_DIGEST_REPORT_H
#define DEAL_DIGEST_REPORT_H

#include "digest/catalogue.h"
#include "input/wait.h"

#define DIGEST_BYTES (16 * KIB)

/* Room for the first and last lines, whatever their numbers are. */
enum { DIGEST_BYTES_MIN = 200, DIGEST_JSON_BYTES_MIN = 600 };

struct digest_style {
    uint64_t bytes;    /* The most that the digest may take. */
    size_t columns;    /* The width of the terminal, or 0 if the output is none. */
    const char *field; /* The field that holds the message, or NULL. */
    /* For a window, when it closed, as in "at 10:00:00". Otherwise it is NULL. */
    const char *closed;
    size_t longest_file; /* The size of the longest name of an input, or of a baseline. */
    /* If there is no limit on the size, this may be called between rows, to empty the buffer. */
    struct flusher flusher;
    bool is_json;
    bool unicode;      /* The bars may be drawn with more than ASCII. */
    bool numbered;     /* Each example has its file and line before it. */
    bool names_files;  /* There are several inputs. */
    bool is_cut_short; /* A signal came before the end of the input. */
};

/* Folds the kinds as far as it must, and appends the digest. Returns how many examples it shows. */
uint64_t digest_report(struct catalogue *catalogue, const struct digest_style *style,
                       struct buffer *into);

#endif
