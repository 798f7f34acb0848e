/* One line of a partial sample, as deal-shard(5) defines it. */
#ifndef DEAL_SHARD_LINE_H
#define DEAL_SHARD_LINE_H

#include "os/fail.h"
#include "output/writer.h"
#include "store/top_k.h"

/* Each line is marked with the first format version that has its kind: 1.1 for group and keep, 1.2
 * for layout, and 1 for the others. Every line of a shard with a budget is marked 1.3, apart from
 * cost lines, which are of 1.4. */
enum line_kind {
    LINE_FROM,
    LINE_PICK,
    LINE_SEAL,
    LINE_GROUP,
    LINE_KEEP,
    LINE_LAYOUT,
    LINE_COST,
    LINE_KINDS
};

struct shard_line {
    enum line_kind kind;
    uint64_t tag;  /* The hash of the shard's ID, which is the same on all its lines. */
    uint64_t size; /* The sample size from -k, or the limit from --budget. */
    struct key_rule rule;
    uint64_t check; /* The checksum of the rest of the line. */

    struct span id; /* A shard's ID, in from and seal lines. */

    /* A pick line has all of the next four members. A keep line has `order` and `record`, and a
     * group line has `group`. `order` sorts the records of a merged sample where their keys do
     * not. */
    uint64_t key, order;
    struct span group, record;
    double cost; /* With a budget, a pick line has this too. A cost line has only this. */

    /* A seal line has the next five members, and a group line has `records`. `lines` counts the
     * shard's lines before the seal, and `sum` adds up their checksums. */
    uint64_t records, lines, sum;
    struct span options, header;

    /* Only a layout line has these. See shard/layout.h. */
    uint64_t stands_for, csv, header_lines;
    struct span separator;
};

/* Returns the tag for the lines of the shard with this ID. */
uint64_t shard_tag(struct span id);

/* Writes the line and sets its `check`. */
void shard_line_print(struct shard_line *line, struct writer *writer);

/* Parses `text`, which is a line without its line end. The spans of `line` then point into
 * `scratch`, and have a buffer's slack. A damaged line or an unknown version ends the run. */
void shard_line_parse(struct shard_line *line, struct span text, struct buffer *scratch,
                      struct location location);

#endif
