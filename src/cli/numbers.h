/* Reads the numbers in options. Each function returns NULL, or what is wrong with the text. */
#ifndef DEAL_CLI_NUMBERS_H
#define DEAL_CLI_NUMBERS_H

#include "run/job.h"

/* 100, 1e6, 10k, 1.5M: powers of 1000. */
const char *parse_count(const char *text, uint64_t *count);

/* 4096, 512M, 1.5GiB: powers of 1024. */
const char *parse_bytes(const char *text, uint64_t *bytes);

/* 12.5% */
const char *parse_share(const char *text, struct share *share);

/* 0.01 or 1%, which give the same double. */
const char *parse_chance(const char *text, double *chance);

/* 500ms, 10s, 5min, 1h, or a count. */
const char *parse_window(const char *text, struct window_span *span);

/* LO-HI, as integers or as reals. */
const char *parse_range(const char *text, struct range *range);
const char *parse_interval(const char *text, struct interval *interval);

#endif
