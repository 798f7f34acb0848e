/* Which fields a job reads, and how. It is settled by the header or the first record. */
#ifndef DEAL_FIELD_SCHEMA_H
#define DEAL_FIELD_SCHEMA_H

#include "field/names.h"
#include "field/weight.h"
#include "input/reader.h"
#include "log/memo.h"

/* The options that concern fields. A string is NULL if its option was not given. */
struct field_options {
    const char *weight, *group, *cluster;
    const char *cost; /* The field of --budget. */
    enum negative negative;
    bool kinds; /* Records are grouped by kind, for --kinds or for --digest. */
    const char *kinds_field;
    bool digest;
    struct expressions keep;
    struct pattern *keep_pattern; /* The compiled form of `keep`. */
    uint8_t decimal_mark;         /* From --decimal; 0 if it was not given. */
    bool stands_for; /* Totals will be estimated, so records with no chance deserve a warning. */
    bool splits;     /* With --split, every record is dealt to a part, even a blank line. */
    /* With --stable, a record that lacks its cluster's field goes by its whole text. */
    bool stable;
};

static inline bool field_options_group(const struct field_options *given)
{
    return given->group || given->kinds;
}

static inline bool field_options_any(const struct field_options *given)
{
    return given->weight || given->cost || given->cluster || field_options_group(given);
}

struct schema {
    const struct field_options *options;
    const struct format *format;
    const struct reader *reader; /* Supplies the header and the delimiter. */
    struct salt salt;

    bool settled; /* Once this is true the schema does not change, and any thread may read it. */
    struct splitter splitter;
    /* The weight and the cost come first, if there are those, then the group's fields, then the
     * cluster's. */
    struct field_list fields;
    /* The indexes in `fields` of the first group field and the first cluster field. */
    size_t groups_from, clusters_from;
    uint64_t width; /* If this is not 0, a record with more fields than this is refused. */

    struct memo *memos[THREADS_MAX]; /* For a digest. Each worker makes its own. */
};

/* The two fields that are read as amounts. */
enum { AMOUNTS_WEIGHT, AMOUNTS_COST, AMOUNTS_COUNT };

/* Returns which of those a field before `groups_from` is. */
static inline size_t schema_amounts_of(const struct schema *schema, size_t field)
{
    return field == 0 && schema->options->weight ? AMOUNTS_WEIGHT : AMOUNTS_COST;
}

/* What a message calls a value of that field. */
static inline const char *schema_amount_noun(const struct schema *schema, size_t field)
{
    return schema_amounts_of(schema, field) == AMOUNTS_WEIGHT ? "weight" : "amount";
}

/* If there is a header, names are looked up now, and an unknown name ends the run. */
void schema_init(struct schema *schema, const struct field_options *given,
                 const struct format *format, const struct reader *reader, struct salt salt);
void schema_free(struct schema *schema);

/* Marks the schema as unsettled, so that every pass treats the records before the one that settles
 * it in the same way. */
void schema_begin_pass(struct schema *schema);

/* Whether a record has a line that matches --keep. */
bool schema_keeps(const struct schema *schema, struct span record, uint32_t worker);

/* Settles the schema from the block's first record that is neither blank nor kept, and returns that
 * record's index. If there is no such record, returns the block's count, and the fields are valid
 * only for this block. */
size_t schema_settle(struct schema *schema, const struct block *block);

/* Whether a record has nothing but blanks and line ends. */
bool record_is_blank(struct span record);

#endif
