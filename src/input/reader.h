/* The records of all the inputs as one sequence, with their headers set aside. */
#ifndef DEAL_INPUT_READER_H
#define DEAL_INPUT_READER_H

#include "input/detect/header.h"
#include "input/frame/entries.h"
#include "input/source.h"
#include "os/fail.h"

struct reader {
    const struct format *format;
    struct inputs *inputs;
    uint32_t workers;
    size_t next_input;
    bool open; /* `source` is in use; if not, every input has been read */
    struct source source;
    struct entries entries;

    struct header header;
    const char *header_file;
    uint8_t delimiter;          /* of CSV */
    const char *delimiter_file; /* where it was found */
    uint32_t traits;            /* of every input so far */
    uint64_t blank_rows, blank_rows_this_pass;
};

/* Reads as far as the first header, so that `header` and `delimiter` are final. */
void reader_open(struct reader *reader, struct inputs *inputs, const struct format *format,
                 uint32_t workers, struct idler idler);
void reader_close(struct reader *reader);

/* Counts records without keeping them. Returns fewer than `wanted` only at the end. */
uint64_t reader_pass(struct reader *reader, uint64_t wanted);

/* As scanner_take(). */
size_t reader_take(struct reader *reader, struct span *records, size_t most);

/* Where a record of the last take began. */
struct place reader_place(const struct reader *reader, struct span record);

/* Leaves the rest of this input unread. Returns false if there is no other. */
bool reader_next_input(struct reader *reader);

/* Goes back to the first record. Any input that is not regular must have been read to its end with
 * `inputs->twice` set. */
void reader_rewind(struct reader *reader);

#endif
