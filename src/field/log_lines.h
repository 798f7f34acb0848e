/* The lines of one block as the digest reads them. Workers make this list, and the main thread then
 * joins the lines into entries. */
#ifndef DEAL_FIELD_LOG_LINES_H
#define DEAL_FIELD_LOG_LINES_H

#include "log/memo.h"

/* A zeroed struct is ready for log_lines_reset(). */
struct log_lines {
    const uint8_t *text; /* The start of the block. */
    struct log_line {
        uint32_t start, size; /* Where it lies in the block, without its line end. */
        uint32_t number;      /* How many line ends there are between the first record and it. */
        uint32_t label;
    } * list;
    size_t count, capacity;
    /* Record i has the lines from `first[i]` to just before `first[i + 1]`. */
    uint32_t *first;
    size_t first_capacity;

    /* Lines of one shape mostly share a label. */
    struct line_label {
        struct reading reading;
        uint32_t name_start, name_size; /* Where its name lies in `names`. */
        uint64_t hash;
    } * labels;
    size_t label_count, label_capacity;
    struct buffer names, scratch;

    struct memo *memo;
    uint32_t serial;      /* Tells this block from the memo's earlier ones. */
    const uint8_t *next;  /* The byte after the last record that was added, or NULL. */
    uint32_t next_number; /* The number of the line that starts there. */
};

/* One record of the block. */
struct log_record {
    size_t index;
    struct span text; /* With its terminator. */
    struct span line; /* Its first line or, in a table, its row. */
    /* The message, if --digest names a field, and otherwise SPAN_NONE. */
    struct span field;
    /* The level and status that a table's columns give, as keys with values. It may be empty. */
    struct span cells;
    bool is_one_line; /* The format allows no line end within it. */
};

/* Starts on a block that has that many records. */
void log_lines_reset(struct log_lines *lines, struct memo *memo, const uint8_t *text,
                     size_t records);
void log_lines_free(struct log_lines *lines);

/* Adds the lines of a record. Records must come in order, and their spans need a buffer's slack. */
void log_lines_add(struct log_lines *lines, const struct log_record *record);

static inline struct span log_lines_name(const struct log_lines *lines,
                                         const struct line_label *label)
{
    return (struct span){lines->names.data + label->name_start, label->name_size};
}

#endif
