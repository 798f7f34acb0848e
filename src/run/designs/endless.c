/* -r without -k. Only a closed pipe, a failed write or a signal ends it. */
#include "run/designs/quotas.h"

#include "sample/cumulative.h"
#include "store/record_table.h"

static void hold_all(struct run *run, struct record_table *table, struct cumulative *weights)
{
    const bool weighted = run->job->fields.weight != NULL;
    for (struct batch batch; population_next(&run->population, &batch);) {
        for (size_t i = 0; i < batch.count; i++) {
            if (weighted && batch_weight(&batch, i) <= 0)
                continue;
            if (weighted)
                cumulative_add(weights, batch_weight(&batch, i));
            const struct record record = batch_record(&batch, i);
            record_table_add(table, record.number, record.text);
        }
    }
    cumulative_close(weights);
}

void design_endless(struct run *run)
{
    if (run->job->origin == FROM_RANGE) {
        const struct count count = run->job->range.count;
        quota_check(run, 1, count, "records");
        for (;;)
            sink_put(&run->sink, (struct record){span_empty, rng_upto(&run->picks, count.last)}, 0);
    }
    const bool weighted = run->job->fields.weight != NULL;
    struct record_table table;
    record_table_init(&table, 2 * run->allowance); /* there is no shuffle to share with */
    struct cumulative weights = {0};
    hold_all(run, &table, &weights);
    quota_check(run, 1, count_of(table.count),
                weighted ? "records with a weight above 0" : "records");
    for (;;) {
        const struct item item =
            record_table_fetch(&table, weighted ? cumulative_draw(&weights, &run->picks)
                                                : rng_upto(&run->picks, table.count - 1));
        sink_put(&run->sink, (struct record){item.record, item.position}, 0);
    }
}
