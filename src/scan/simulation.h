/* Runs an NFA over one byte, along all its paths at once. A step visits each instruction at most
 * once, so its cost has a bound that does not depend on the text. */
#ifndef DEAL_SCAN_SIMULATION_H
#define DEAL_SCAN_SIMULATION_H

#include "os/memory.h"
#include "scan/nfa.h"

/* What comes before a point in the line. */
enum context { AFTER_OTHER, AFTER_WORD, AT_START, CONTEXTS };

/* A growing list of addresses or of states. A zeroed struct is an empty list. */
struct index_list {
    uint32_t *items;
    size_t count, capacity;
};

static inline void index_list_push(struct index_list *list, uint32_t item)
{
    list->items = memory_fit(list->items, &list->capacity, list->count, sizeof item);
    list->items[list->count++] = item;
}

struct simulation {
    const struct nfa *nfa;
    uint8_t context_after[256]; /* The context that each byte leaves. */
    struct index_list reached;  /* The addresses at which paths stand after the latest step. */
    uint64_t work;              /* How many instructions all the steps have visited. */

    /* Working space for a step. */
    struct index_list pending;
    uint64_t *visited;    /* A bit for each instruction. */
    uint32_t *reached_at; /* For an instruction of a first copy, where `reached` may have a copy. */
};

/* `nfa` must outlive the simulation, and may be shared with others. */
void simulation_init(struct simulation *simulation, const struct nfa *nfa);
void simulation_free(struct simulation *simulation);

/* Runs the paths at `addresses` until each has taken `byte`, failed or matched, and fills
 * `reached`. Returns true if one has matched. A NUL stands for the end of the line. `addresses` may
 * be the items of `reached`. */
bool simulation_step(struct simulation *simulation, const uint32_t *addresses, size_t count,
                     enum context context, uint8_t byte);

/* Returns true if the expression matches anywhere in `line`. A NUL ends the line. */
bool simulation_search(struct simulation *simulation, struct span line);

#endif
