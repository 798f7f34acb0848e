/* The sorter gives one answer at any allowance. */
#include "unit.h"

#include "helpers.h"
#include "store/sorter.h"

static bool keeps_best(void *quota, const struct ranking *ranking)
{
    return ranking->rank < *(const uint64_t *)quota;
}

struct expectation {
    const struct row *next, *end;
    bool with_arrivals;
};

static void expect_item(void *context, const struct item *item)
{
    struct expectation *const expectation = context;
    CHECK(expectation->next < expectation->end && item->number == expectation->next++->payload);
    CHECK(span_equal(item->record, record_for(item->number)));
    CHECK(item->arrival.position == (expectation->with_arrivals ? item->number : 0));
}

static void check_sorter(uint64_t allowance, uint64_t quota)
{
    const size_t count = 12000;
    struct row *const rows = random_rows(count, 5, 10);
    struct sorter sorter;
    const struct sorting sorting = {BY_GROUP, {keeps_best, &quota, false}, quota == 20};
    sorter_init(&sorter, allowance, sorting);
    for (size_t i = 0; i < count; i++) {
        struct item item =
            item_of_row(&rows[i], record_for(i), &(struct sorting){.with_arrivals = false});
        item.arrival.position = i;
        sorter_add(&sorter, &item);
    }

    qsort(rows, count, sizeof *rows, compare_rows);
    size_t kept = 0;
    for (uint64_t i = 0, rank = 0, group = 0; i < count; i++, rank++) {
        rank = rows[i].column[ITEM_GROUP] == group ? rank : 0;
        group = rows[i].column[ITEM_GROUP];
        if (rank < quota)
            rows[kept++] = rows[i];
    }
    const struct row_order orders[] = {BY_GROUP, BY_NUMBER, BY_KEY, BY_GROUP};
    for (size_t i = 0; i < LENGTH(orders); i++) {
        sort_rows(rows, kept, orders[i]);
        struct expectation expectation = {rows, rows + kept, sorting.with_arrivals};
        sorter_visit(&sorter, orders[i], (struct visitor){expect_item, &expectation});
        CHECK(expectation.next == expectation.end);
    }
    sorter_free(&sorter);
    free(rows);
}

void test_sorter(void)
{
    /* The smallest makes over 1,024 batches, which takes two rounds of merging. */
    const uint64_t budgets[] = {KIB, 40 * KIB, 400 * KIB, GIB};
    for (size_t i = 0; i < LENGTH(budgets); i++) {
        check_sorter(budgets[i], 1);
        check_sorter(budgets[i], 20);
        check_sorter(budgets[i], 1000);
    }
}
