/* Watches a run for the occasions on which hints are tried. It looks at the start of each input, at
 * one record of each block, and at the picks, so that counting records gets no slower. */
#ifndef DEAL_HINT_WATCH_H
#define DEAL_HINT_WATCH_H

#include "hint/hints.h"
#include "input/reader.h"

/* It must not be copied. */
struct watch {
    struct hints hints;
    struct watcher watcher; /* For the reader to call. */
    const char *sole_file;  /* The name of the only input, or NULL if there are more. */
    const struct input *furthest;
    uint32_t traits; /* Of all the inputs so far. */

    uint64_t picks;
    bool sees_every_pick;
    /* The first four bytes of the row of names. If it has fewer, `beyond_names` has all the bits
     * of the others set, and so has `names_start`. */
    uint32_t names_start, beyond_names;
};

/* Tries the hints about the options. `output` and `rest` may be NULL. */
void watch_init(struct watch *watch, const struct format *format, uint32_t circumstances,
                const char *output, const char *rest);

/* Returns advice on an operand that names no file, or NULL. It serves as a `struct adviser`. */
const char *watch_operand(void *watch, struct span operand);

/* Says how fields are split, and which record names them. `names` must outlast the picks. */
void watch_header(struct watch *watch, struct span names, uint8_t delimiter);

enum { RECORDS_CHECKED = 512 };

/* Looks at the run's first records, of which there are from 1 to RECORDS_CHECKED, in one block. The
 * evidence must say by now which columns are in use. */
void watch_first_records(struct watch *watch, const struct span *records, size_t count,
                         const char *file);

/* The slow path of watch_pick(). */
void watch_look_at_pick(struct watch *watch, struct span record);

/* The first picks are all looked at, and then a few. A pick that starts as the header does, or
 * with a byte order mark, always is. */
enum { FIRST_PICKS = 1024, PICKS_APART = 256 };

static inline void watch_pick(struct watch *watch, struct span record)
{
    uint32_t start;
    memcpy(&start, record.data, sizeof start);
    if (UNLIKELY(++watch->picks % PICKS_APART == 0 || watch->sees_every_pick ||
                 (start | watch->beyond_names) == watch->names_start ||
                 *record.data == *UTF8_BOM.data))
        watch_look_at_pick(watch, record);
}

#endif
