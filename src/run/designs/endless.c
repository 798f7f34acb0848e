/* -r without -k. Only a closed pipe, a failed write or a signal ends it. */
#include "run/designs/designs.h"

#include "sample/cumulative.h"
#include "store/record_table.h"

static _Noreturn void deal_cards(struct run *run)
{
    const struct count count = run->job->range.count;
    run_check_enough(run, 1, count, "records");
    for (;;)
        hand_deal(&run->hand, rng_upto(&run->picks, count.last), span_empty);
}

static void hold_all(struct run *run, struct record_table *table, struct cumulative *weights)
{
    struct values values;
    values_init(&values, &run->population, hash_key_from(&run->key));
    struct value value;
    for (uint64_t position = 0; values_fetch(&values, position, &value); position++) {
        if (value.weight <= 0)
            continue;
        if (run->job->weight)
            cumulative_add(weights, value.weight);
        record_table_add(table, position, value.record);
    }
    values_finish(&values);
    cumulative_close(weights);
}

void drive_endless(struct run *run)
{
    if (run->job->origin == FROM_RANGE)
        deal_cards(run);

    const bool weighted = run->job->weight != NULL;
    struct record_table table;
    record_table_init(&table, 2 * run->budget); /* there is no shuffle to share with */
    struct cumulative weights = {0};
    hold_all(run, &table, &weights);
    run_check_enough(run, 1, count_of(table.count),
                     weighted ? "records with a weight above 0" : "records");
    for (;;) {
        const struct item item =
            record_table_fetch(&table, weighted ? cumulative_draw(&weights, &run->picks)
                                                : rng_upto(&run->picks, table.count - 1));
        hand_deal(&run->hand, item.position, item.record);
    }
}
