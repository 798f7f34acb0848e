/* The values read from the records of one block: each record's weight, group and cluster, and
 * whether it is eligible. Once the schema has settled, any thread may compute them. */
#ifndef DEAL_FIELD_VALUES_H
#define DEAL_FIELD_VALUES_H

#include "field/labels.h"
#include "field/log_lines.h"
#include "field/schema.h"

/* The label of a record that lacks a field of its cluster, and so is a cluster by itself. */
#define LABEL_NONE UINT32_MAX

/* What stands in a group's name for a missing value. */
#define VALUE_MISSING SPAN("\1-")

enum standing {
    ELIGIBLE,
    KEPT,  /* The record matches --keep. */
    BLANK, /* The record is a blank line that lacks a column. Under --split, none counts as one. */
};

/* How many eligible records have a field, and how many lack it. */
struct field_tally {
    uint64_t having, lacking;
    uint64_t lacking_at_start; /* How many lacked it before any had it. */
    size_t first_lacking;      /* The index in its block of the first that lacks it. */
};

/* The values of a field that is read as a weight is. */
struct amounts {
    double *of;
    uint8_t *forms; /* The weight_form bits of each. */
    size_t capacity, form_capacity;

    uint8_t all_forms; /* The block's forms, ORed together. */
    uint64_t missing, zeros;
    double total;
};

/* The amounts and the labels are indexed by a record's index in the block, and are valid only for
 * eligible records. */
struct values {
    struct amounts amounts[AMOUNTS_COUNT];
    struct labels groups, clusters;
    struct log_lines log; /* A digest has these in place of groups. */

    struct ineligible {
        uint32_t index;
        enum standing standing;
    } * ineligible; /* The records that are not eligible, in order. */
    size_t ineligible_count, ineligible_capacity;

    /* The index of the first wrong record, or the block's count if there is none. Later records
     * have no values. */
    size_t stop;
    struct buffer error; /* What is wrong with the record at `stop`. */
    const char *hint;    /* Advice to print after `error`. */
    bool may_be_header;  /* If true, an error on line 1 suggests -H in place of `hint`. */

    uint64_t empty_clusters;
    uint64_t frame_lines; /* With kinds: about how many records are only a line of a stack trace. */
    struct field_tally *tallies; /* One for each field of the schema. */

    /* Working space for reading the fields. */
    struct span *cells;
    size_t tally_capacity, cell_capacity;
    struct field_memory memory;
    struct buffer name;
};

/* Returns an annotator that attaches a `struct values` to each block, following `schema`. */
struct annotator values_annotator(struct schema *schema);

/* Marks the record at `index` as the first wrong one. Returns the buffer in which the caller must
 * write the cause. */
struct buffer *values_stop_at(struct values *values, size_t index);

/* Formats a group's name for a message, with commas between its fields. */
struct excerpt values_show_name(struct span name);

#endif
