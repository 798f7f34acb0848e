/* One line of a partial sample, as deal-shard(5) defines it. */
#ifndef DEAL_SHARD_LINE_H
#define DEAL_SHARD_LINE_H

#include "data/buffer.h"
#include "os/fail.h"
#include "store/top_k.h"

/* Each line bears the version of the format that brought its kind: 1.1 for group and keep, and 1.2
 * for layout. */
enum line_kind { LINE_FROM, LINE_PICK, LINE_SEAL, LINE_GROUP, LINE_KEEP, LINE_LAYOUT, LINE_KINDS };

struct shard_line {
    enum line_kind kind;
    uint64_t tag;  /* the same on every line of a shard */
    uint64_t size; /* K */
    struct key_rule rule;
    uint64_t check;

    struct span id; /* from, seal */

    uint64_t key, order; /* pick; keep and group each have some of these */
    struct span group, record;

    uint64_t records, lines, sum; /* seal; group has the first */
    struct span options, header;

    /* Of a layout line. */
    uint64_t stands_for, csv, header_lines;
    struct span separator;
};

uint64_t shard_tag(struct span id);

/* A design as the letters of its options. */
struct key_rule_letters {
    char text[8];
};

struct key_rule_letters key_rule_letters(struct key_rule rule);

/* Appends the line and sets its `check`. */
void shard_line_print(struct shard_line *line, struct buffer *into);

/* Reads a line, less its line end. Its spans then point into `scratch`, and have a buffer's slack.
 * Anything but a sound line of a known version ends the run. */
void shard_line_parse(struct shard_line *line, struct span text, struct buffer *scratch,
                      struct place place);

#endif
