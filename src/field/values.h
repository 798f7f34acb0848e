/* What the records of one block say about themselves: a weight, a group, a cluster, and whether
 * they are to be sampled at all. Any thread may work it out. */
#ifndef DEAL_FIELD_VALUES_H
#define DEAL_FIELD_VALUES_H

#include "field/labels.h"
#include "field/schema.h"

/* The label of a record that lacks a field of its cluster, and so is a cluster by itself. */
#define LABEL_NONE UINT32_MAX

/* What stands in a group's name for a missing value. */
#define VALUE_MISSING SPAN("\1-")

enum standing {
    ELIGIBLE,
    KEPT,  /* it matches --keep */
    BLANK, /* it is a blank line, and so lacks a column */
};

/* How many eligible records have a field, and how many lack it. */
struct field_tally {
    uint64_t having, lacking;
    uint64_t lacking_at_start; /* How many lacked it before any had it. */
    size_t first_lacking;      /* The index in its block of the first that lacks it. */
};

/* Arrays are by the record's index in the block, and speak only of eligible records. */
struct values {
    double *weights;
    uint8_t *forms; /* of the weights */
    size_t weight_capacity, form_capacity;
    struct labels groups, clusters;

    struct exception {
        uint32_t index;
        enum standing standing;
    } * exceptions; /* the records that are not eligible, in order */
    size_t exception_count, exception_capacity;

    /* The first record that is wrong, or the block's count. Those after it have no values. */
    size_t stop;
    struct buffer error;
    const char *hint;   /* to follow the error, */
    bool may_be_header; /* unless that record could be a header instead */

    uint8_t all_forms;
    uint64_t missing_weights;
    double total_weight;
    uint64_t zero_weights, empty_clusters;
    struct field_tally *tallies; /* One for each field of the schema. */

    struct span *cells;
    size_t tally_capacity, cell_capacity;
    struct field_memory memory;
    struct buffer name;
};

/* Gives blocks a `struct values`, by that schema. */
struct annotator values_annotator(struct schema *schema);

/* Makes the record at `index` the first that is wrong, for a cause to be put in `error`. */
struct buffer *values_stop_at(struct values *values, size_t index);

/* A name as users would write it, with commas between its fields. */
struct excerpt values_show_name(struct span name);

#endif
