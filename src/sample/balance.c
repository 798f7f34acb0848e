#include "sample/balance.h"

#include "base/bits.h"
#include "data/heap.h"
#include "os/memory.h"
#include "sample/allocation.h"

#include <stdlib.h>

/* The search ends after this many tries in a row have failed, or once it has looked at this many
 * more pieces than there are. */
enum { PATIENCE = 20000, EFFORT = 4000000 };

/* With this few clusters a search can get stuck, so the best of several is taken. */
enum { FEW_CLUSTERS = 40, SEARCHES = 12 };

struct search {
    const struct balance *balance;
    struct rng *rng;
    size_t *first_piece; /* Of each cluster, and then the end of the list. */
    double *records;     /* Of each cluster. */
    double total;
    /* A group that cannot be spread, because one cluster has it all, has no column. */
    uint32_t *column_of;
    struct column {
        double records, weight;
    } * columns;
    size_t column_count;

    uint16_t *part_of;
    size_t members[PARTS_MAX]; /* How many clusters each part has. */
    /* How many records each part has beyond its share: in all, and in each column. */
    double excess[PARTS_MAX];
    double *column_excess;
    uint64_t effort;
};

#define NO_COLUMN UINT32_MAX

/* What a part's excess of records costs. It rises steeply beyond 1%, so that no gain in the groups
 * is bought with parts of the wrong size. */
static double cost_of_size(double excess, double size)
{
    const double beyond = MAX(MAX(excess, -excess) - size / 100, 0);
    return (excess * excess + 100 * beyond * beyond) / size;
}

/* Adds a cluster to a part if `sign` is 1, or takes it out if that is -1. Returns the change in
 * cost. */
static double shift(struct search *search, size_t cluster, size_t part, double sign)
{
    const double size = (double)search->balance->sizes[part];
    double change = -cost_of_size(search->excess[part], size);
    search->excess[part] += sign * search->records[cluster];
    search->members[part] = sign > 0 ? search->members[part] + 1 : search->members[part] - 1;
    change += cost_of_size(search->excess[part], size);
    for (size_t i = search->first_piece[cluster]; i < search->first_piece[cluster + 1]; i++) {
        const struct cluster_piece *const piece = &search->balance->pieces[i];
        const uint32_t column = search->column_of[piece->group];
        search->effort++;
        if (column == NO_COLUMN)
            continue;
        double *const excess = &search->column_excess[column * search->balance->part_count + part];
        const double added = sign * (double)piece->records;
        /* The square of the excess grows by (excess + added)^2 - excess^2. */
        change += added * (2 * *excess + added) * search->columns[column].weight / size;
        *excess += added;
    }
    return change;
}

static double move(struct search *search, size_t cluster, uint16_t part)
{
    const double change = shift(search, cluster, search->part_of[cluster], -1);
    search->part_of[cluster] = part;
    return change + shift(search, cluster, part, 1);
}

/* Takes the clusters in random order, and gives each to the part that is least full. Returns the
 * cost, measured from that of empty parts. */
static double deal_at_random(struct search *search)
{
    const struct balance *const balance = search->balance;
    struct heap emptiest = {0};
    for (uint32_t part = 0; part < balance->part_count; part++) {
        const double size = (double)balance->sizes[part];
        search->members[part] = 0;
        search->excess[part] = -size;
        for (size_t i = 0; i < search->column_count; i++)
            search->column_excess[i * balance->part_count + part] =
                -search->columns[i].records * size / search->total;
        if (size > 0)
            heap_push(&emptiest, (struct heap_entry){0, part});
    }

    uint32_t *const order = memory_new(balance->cluster_count, sizeof *order);
    for (uint32_t i = 0; i < balance->cluster_count; i++) {
        const size_t other = (size_t)rng_upto(search->rng, i);
        order[i] = order[other];
        order[other] = i;
    }
    double cost = 0;
    for (size_t i = 0; i < balance->cluster_count; i++) {
        const uint32_t part = heap_pop(&emptiest).number;
        const double size = (double)balance->sizes[part];
        search->part_of[order[i]] = (uint16_t)part;
        cost += shift(search, order[i], part, 1);
        /* The bits of a positive double are in the order of its values. */
        heap_push(&emptiest,
                  (struct heap_entry){bits_of_double((size + search->excess[part]) / size), part});
    }
    free(order);
    free(emptiest.entries);
    return cost;
}

/* Returns the change in cost. No part that has a cluster is left without one. */
static double improve(struct search *search)
{
    const struct balance *const balance = search->balance;
    const uint64_t last_effort = search->effort + EFFORT + (uint64_t)balance->piece_count;
    const uint64_t patience =
        MIN(PATIENCE, 20 * (uint64_t)balance->cluster_count * balance->cluster_count);
    double total_change = 0;
    for (uint64_t failures = 0; failures < patience && search->effort < last_effort; failures++) {
        const size_t one = (size_t)rng_upto(search->rng, balance->cluster_count - 1);
        const size_t other = (size_t)rng_upto(search->rng, balance->cluster_count - 1);
        const uint16_t from = search->part_of[one];
        const uint16_t to = search->part_of[other];
        const bool swaps = rng_upto(search->rng, 3) > 0 || search->members[from] == 1;
        if (from == to)
            continue;
        double change = move(search, one, to);
        change += swaps ? move(search, other, from) : 0;
        /* The margin keeps rounding from passing for a gain. */
        if (change < -1e-9) {
            total_change += change;
            failures = 0;
        } else {
            move(search, one, from);
            if (swaps)
                move(search, other, to);
        }
    }
    return total_change;
}

/* A group's excess costs its square over the square of the group's size, so a rare group counts as
 * much as a common one. That is capped for groups so small that chance rules them. */
static void list_columns(struct search *search)
{
    const struct balance *const balance = search->balance;
    double *const records = memory_new(balance->group_count, sizeof *records);
    search->column_of = memory_new(balance->group_count, sizeof *search->column_of);
    for (size_t i = 0; i < balance->piece_count; i++) {
        const struct cluster_piece *const piece = &balance->pieces[i];
        records[piece->group] += (double)piece->records;
        search->column_of[piece->group]++;
        search->records[piece->cluster] += (double)piece->records;
        search->first_piece[piece->cluster + 1] = i + 1;
        search->total += (double)piece->records;
    }
    search->columns = memory_new(balance->group_count, sizeof *search->columns);
    for (size_t group = 0; group < balance->group_count; group++) {
        const bool is_spread = balance->group_count > 1 && search->column_of[group] > 1;
        const double ratio = search->total / records[group];
        search->column_of[group] = is_spread ? (uint32_t)search->column_count : NO_COLUMN;
        if (is_spread)
            search->columns[search->column_count++] = (struct column){
                records[group], ratio * MIN(ratio / (double)balance->group_count, 100)};
    }
    search->column_excess = memory_new((uint64_t)search->column_count * balance->part_count,
                                       sizeof *search->column_excess);
    free(records);
}

uint16_t *balance_clusters(const struct balance *balance, struct rng *rng)
{
    const size_t count = balance->cluster_count;
    uint16_t *const best = memory_new(count, sizeof *best);
    struct search *const search = memory_new(1, sizeof *search);
    search->balance = balance;
    search->rng = rng;
    search->first_piece = memory_new(count + 1, sizeof *search->first_piece);
    search->records = memory_new(count, sizeof *search->records);
    search->part_of = memory_new(count, sizeof *search->part_of);
    list_columns(search);

    double lowest = 0;
    for (uint32_t i = 0; count > 0 && i < (count <= FEW_CLUSTERS ? SEARCHES : 1); i++) {
        double cost = deal_at_random(search);
        cost += improve(search);
        if (i == 0 || cost < lowest - 1e-6) {
            lowest = cost;
            memcpy(best, search->part_of, count * sizeof *best);
        }
    }
    free(search->first_piece);
    free(search->records);
    free(search->part_of);
    free(search->column_of);
    free(search->columns);
    free(search->column_excess);
    free(search);
    return best;
}
