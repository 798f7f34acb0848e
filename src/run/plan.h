/* The two decisions that are made before anything is read: which design serves a job, and how the
 * machine's memory, threads and descriptors are shared out for it. */
#ifndef DEAL_RUN_PLAN_H
#define DEAL_RUN_PLAN_H

#include "run/job.h"

struct run;

/* The plan follows from the options alone, never from the input, since each method picks
 * differently for the same seed. */
struct plan {
    void (*design)(struct run *run);
    const char *name;   /* Of the method, for --verbose. */
    enum method method; /* Never METHOD_DEFAULT. It matters only to designs that have a choice. */
    bool shuffled;      /* The sink shuffles the picks. */
    /* The design makes only one pass, and writes each pick as it passes. */
    bool streams;
    /* The job may need a second pass even over a pipe, which must then be copied as it is read. If
     * this is false, a design may still read regular files again to save time. */
    bool reads_twice;
    uint32_t held_quarters; /* How many quarters of --memory the design may hold picks in. */
};

struct plan plan_for(const struct job *job);

/* These resources change how fast a job runs, but never what it writes. Sizes are in bytes. */
struct resources {
    uint32_t workers; /* Threads, the main one included. */

    uint64_t pick_bytes; /* For the picks that a design holds. */
    uint64_t pool;       /* For the sink's pages, which hold records until they are written. */
    uint64_t shuffle;    /* For shuffling those records, a bucket at a time. */
    uint64_t kept;       /* For a merge to sort the records that --keep matched. */
    uint64_t look_ahead; /* For the blocks of later inputs that are decompressed side by side. */

    size_t inputs_held; /* How many inputs are opened at the start, and stay open. */
    size_t inputs_open; /* How many may be in the course of being read at once. */
    /* Each part's file is finished before the next is begun. That is so unless -I lets the parts be
     * written side by side, and there are the descriptors and the memory for it. */
    bool parts_in_turn;
};

struct resources resources_for(const struct job *job, const struct plan *plan);

#endif
