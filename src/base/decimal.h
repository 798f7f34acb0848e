/* Decimal numbers, read and written without regard to the locale. */
#ifndef DEAL_BASE_DECIMAL_H
#define DEAL_BASE_DECIMAL_H

#include "base/span.h"

/* The number `digits` x 10^`exponent`. */
struct decimal {
    uint64_t digits;
    int64_t exponent;
    bool negative;
    bool inexact; /* nonzero digits past the 19th or 20th were dropped */
};

/* Reads [sign] digits [. digits] [e [sign] digits] from the start of `text`. Either run of digits
 * around the point may be empty. Returns the bytes used, which is 0 if there is no number. */
size_t decimal_scan(struct span text, struct decimal *number);

enum whole { WHOLE_OK, WHOLE_FRACTION, WHOLE_TOO_LARGE };

/* The number's magnitude as an integer. */
enum whole decimal_whole(struct decimal number, uint64_t *value);

/* The nearest double. Returns false if that is infinite, or is zero when the number is not. */
bool decimal_nearest(struct decimal number, double *value);

/* The same, but quicker and off by up to one place in the last bit, alike on every machine. */
bool decimal_approximate(const struct decimal *number, double *value);

/* The same value again, all eight bytes at once, if `text` is no more than that: digits and at most
 * one point. It needs a buffer's slack. */
bool decimal_read_short(struct span text, double *value);

#define DECIMAL_DIGITS_MAX 20

/* Writes the digits of `value` and returns how many. Needs DECIMAL_DIGITS_MAX bytes of room
 * whatever the value. Safe in a signal handler. */
size_t decimal_print(uint8_t *into, uint64_t value);

#endif
