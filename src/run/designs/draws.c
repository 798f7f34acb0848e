/* Independent draws that are written as they are made: -r without -k, and --real. */
#include "run/common/quotas.h"
#include "run/designs/designs.h"
#include "sample/cumulative.h"
#include "store/record_table.h"

#include <stdio.h>

/* Holds every record that can be drawn and, with -w, its weight. */
static void hold_all(struct run *run, struct record_table *table, struct cumulative *weights)
{
    const bool weighted = run->job->fields.weight != NULL;
    for (struct batch batch; router_next(&run->router, &batch);) {
        for (size_t i = 0; i < batch.count; i++) {
            if (weighted && batch_weights(&batch)[i] <= 0)
                continue;
            if (weighted)
                cumulative_add(weights, batch_weights(&batch)[i]);
            record_table_add(table, batch_record(&batch, i));
        }
    }
    cumulative_close(weights);
}

/* It never returns. Only a closed pipe, a failed write or a signal ends the run. */
void design_endless(struct run *run)
{
    const struct key_rule rule = job_key_rule(run->job);
    if (run->job->origin == FROM_RANGE) {
        const struct count count = run->job->range.count;
        quota_check(run, rule, 1, count, SPAN_NONE);
        for (;;)
            sink_put(&run->sink, (struct record){span_empty, rng_upto(&run->pick_rng, count.last)},
                     0);
    }

    struct record_table table;
    struct cumulative weights = {0};
    record_table_init(&table, run->resources.pick_bytes);
    hold_all(run, &table, &weights);
    quota_check(run, rule, 1, count_of(table.count), SPAN_NONE);
    for (;;) {
        const uint64_t index = rule.weighted ? cumulative_draw(&weights, &run->pick_rng)
                                             : rng_upto(&run->pick_rng, table.count - 1);
        sink_put(&run->sink, record_table_fetch(&table, index), 0);
    }
}

void design_reals(struct run *run)
{
    for (uint64_t i = 0; i < run->job->size; i++) {
        /* Seventeen digits tell any two doubles apart. The array is large enough to give the record
         * a buffer's slack. */
        char text[32 + BUFFER_SLACK];
        size_t size = (size_t)snprintf(text, sizeof text, "%.17g",
                                       interval_draw(run->job->interval, &run->pick_rng));
        text[size++] = (char)format_terminator(&run->job->format);
        sink_put(&run->sink, (struct record){{(const uint8_t *)text, size}, i}, 0);
    }
}
