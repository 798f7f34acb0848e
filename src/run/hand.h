/* Where every driver sends its picks: out at once or by way of the shuffle, with the header first
 * and the other records to --rest. */
#ifndef DEAL_RUN_HAND_H
#define DEAL_RUN_HAND_H

#include "output/shuffle.h"
#include "run/population.h"
#include "sample/picks.h"
#include "store/item.h"

/* Points into itself, so it must not be copied. */
struct hand {
    struct population *population;
    struct layout layout;
    struct writer sample, rest;
    bool has_rest, shuffled;
    struct shuffle shuffle;
    uint64_t dealt;
    uint64_t undecided; /* the first position that has gone to neither output */
};

/* Opens the outputs, so that a bad name fails before any reading. */
void hand_open(struct hand *hand, struct population *population);

/* Queues the header of the population, which is now open. */
void hand_put_header(struct hand *hand);

/* From now on picks are shuffled, and nothing is written before hand_close(). */
void hand_shuffle(struct hand *hand, const struct key *key, uint64_t budget, uint32_t workers);

/* Ends the run at once if that many picks could never be shuffled here. */
void hand_expect(const struct hand *hand, uint64_t picks);

/* With --rest, fetches and writes the undecided records before `position`, and marks that one as
 * picked. Call it in ascending order, with the population no further on than the first of those. */
void hand_claim(struct hand *hand, uint64_t position);

/* Writes to --rest a record that was not picked, and that follows the last one decided. */
void hand_leave(struct hand *hand, struct span record);

/* The record needs a buffer's slack. */
static inline void hand_deal(struct hand *hand, uint64_t position, struct span record)
{
    hand->dealt++;
    if (hand->shuffled)
        shuffle_add(&hand->shuffle, position, &record, 1);
    else
        layout_write(&hand->layout, &hand->sample, position, record);
}

/* Fetches and deals each pick, and then reads to the end. */
void hand_deal_picks(struct hand *hand, struct picks picks);

/* Deals the whole population. */
void hand_deal_all(struct hand *hand);

/* Picks that are held, and can be visited more than once. sorter_visit() is one such function. */
struct held {
    void (*visit)(void *context, struct row_order order, struct visitor visitor);
    void *context;
};

/* Deals them in that order. For --rest, it reads the population a second time. */
void hand_deal_held(struct hand *hand, struct held held, struct row_order order);

/* Writes what is pending in the `struct hand` at `context`. */
void hand_flush(void *context);

/* Writes what is left and puts the outputs in place. */
void hand_close(struct hand *hand);

#endif
