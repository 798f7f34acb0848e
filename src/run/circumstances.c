#include "run/circumstances.h"

#include "hint/hints.h"

static bool takes_all(const struct job *job)
{
    return (job->amount == AMOUNT_ALL && !job->replace) ||
           (job->amount == AMOUNT_CHANCE && job->chance == 1) ||
           (job->amount == AMOUNT_EVERY && job->every == 1);
}

uint32_t circumstances_of(const struct job *job)
{
    const struct format *const format = &job->format;
    const bool shuffles = job->amount == AMOUNT_ALL && !job->in_order;
    const bool shuffles_by_share = job->amount == AMOUNT_SHARE && !job->in_order && !job->replace &&
                                   job->share.numerator >= job->share.denominator;
    const struct {
        bool holds;
        enum circumstance bit;
    } facts[] = {
        {format->type == &format_lines, READS_LINES},
        {format->type == &format_csv, READS_CSV},
        {format->type == &format_fixed_lines, READS_FIXED_LINES},
        {format->type == &format_paragraphs, READS_PARAGRAPHS},
        {format->type->fields_in_first_line, READS_SEVERAL_LINES},
        /* Operands are records as they stand, and a merge reads shards. */
        {format->raw || job->merge || job->origin == FROM_OPERANDS, READS_RAW},
        {format->zero_terminated, READS_NULS},
        {job->header_option, HEADER_GIVEN},
        {format->header_counted, HEADER_COUNTED},
        {job->amount == AMOUNT_SPLIT, SPLITS},
        {job->rest != NULL, WRITES_REST},
        {(takes_all(job) && shuffles) || shuffles_by_share, SHUFFLES_ALL},
        {takes_all(job) && !shuffles, COPIES_ALL},
        {job->amount == AMOUNT_ALL, HAS_NO_AMOUNT},
        {job->fields.weight || job->stands_for, AMOUNTS_MATTER},
        {job->fields.keep.count > 0, HAS_KEEP},
        {job->fields.cluster && strcmp(job->fields.cluster, "0") != 0, HAS_CLUSTERS},
        {job->fields.kinds && !job->fields.kinds_field, BARE_KINDS},
        {job->fields.digest, DIGESTS},
        {job->verbose && !job->seed_text, REPORTS_FRESH_SEED},
    };
    uint32_t circumstances = 0;
    for (size_t i = 0; i < LENGTH(facts); i++)
        circumstances |= facts[i].holds ? (uint32_t)facts[i].bit : 0;
    return circumstances;
}
