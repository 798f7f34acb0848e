/* Decimal numbers, read and written without regard to the locale. */
#ifndef DEAL_BASE_DECIMAL_H
#define DEAL_BASE_DECIMAL_H

#include "base/span.h"

/* The number `digits` x 10^`exponent`. */
struct decimal {
    uint64_t digits;
    int64_t exponent;
    bool negative;
    bool inexact; /* True if nonzero digits past the 19th or 20th were dropped. */
};

/* Reads [sign] digits [. digits] [e [sign] digits] from the start of `text`. Either run of digits
 * around the point may be empty. Returns the bytes used, which is 0 if there is no number. */
size_t decimal_scan(struct span text, struct decimal *number);

enum whole { WHOLE_OK, WHOLE_FRACTION, WHOLE_TOO_LARGE };

/* Stores the absolute value of `number` in `*value` and returns WHOLE_OK, or returns the reason why
 * that value is not a 64-bit integer. */
enum whole decimal_whole(struct decimal number, uint64_t *value);

/* Sets `*value` to the double nearest to `number`. Returns false if that double is infinite, or is
 * zero although the number is not. */
bool decimal_nearest(struct decimal number, double *value);

/* Like decimal_nearest(), but quicker. The result may be off by one unit in the last place, and is
 * the same on every machine. */
bool decimal_approximate(const struct decimal *number, double *value);

/* A fast path that gives the same value as decimal_scan() and decimal_approximate(), by working on
 * all the bytes at once. Returns false unless `text` is 1 to 8 bytes of digits with at most one
 * point. `text` must be followed by BUFFER_SLACK readable bytes. */
bool decimal_read_short(struct span text, double *value);

#define DECIMAL_DIGITS_MAX 20

/* Writes the digits of `value` and returns how many. Needs DECIMAL_DIGITS_MAX bytes of room
 * whatever the value. Safe in a signal handler. */
size_t decimal_print(uint8_t *into, uint64_t value);

#endif
