/* Parses the numbers in options. Each function stores its result and returns NULL, or returns a
 * static phrase that says what is wrong, worded to follow the quoted text in a message. */
#ifndef DEAL_CLI_NUMBERS_H
#define DEAL_CLI_NUMBERS_H

#include "run/job.h"

/* Parses a count such as 100, 1e6, 10k or 1.5M. The suffixes are powers of 1000. */
const char *parse_count(const char *text, uint64_t *count);

/* Parses a size such as 4096, 512M or 1.5GiB. The suffixes are powers of 1024. */
const char *parse_bytes(const char *text, uint64_t *bytes);

/* Parses a size as head -c does: K and KiB are 1024, but KB and kB are 1000. */
const char *parse_exact_bytes(const char *text, uint64_t *bytes);

/* Parses a percentage such as 12.5% into an exact fraction. */
const char *parse_share(const char *text, struct share *share);

/* Parses a probability such as 0.01 or 1%. Those two give exactly the same double. */
const char *parse_chance(const char *text, double *chance);

/* Parses a time such as 500ms, 10s, 5min or 1h, or else a count of records. */
const char *parse_window(const char *text, struct window_span *span);

/* These parse LO-HI, as a range of integers and as an interval of real numbers. */
const char *parse_range(const char *text, struct range *range);
const char *parse_interval(const char *text, struct interval *interval);

#endif
