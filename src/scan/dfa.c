#include "scan/dfa.h"

#include "scan/simulation.h"

#include <stdlib.h>

/* When the states take this many words they are dropped, to be built again as they are needed. Each
 * thread has a cache of its own, out of the 4 MiB that the manual allows it. */
enum { CACHE_WORDS = 3 * MIB / 2 / sizeof(uint32_t) };

/* Credit is counted in instructions. A strategy starts with this much, and this much more for each
 * instruction of the NFA, which pays for building the states that are used most. */
enum { CREDIT_FIXED = 2 * MIB, CREDIT_PER_INSTRUCTION = 64 };

/* Sorting, hashing and storing a state take about as long as this many instructions. */
enum { STATE_COST = 16 };

/* The states lie end to end in one array of words, and a state is known by its offset there. It
 * has these words; then its successor for each class of bytes; and then the addresses of the NFA's
 * instructions that it stands for, in ascending order. */
enum {
    STATE_CHAIN, /* The next state in the same hash bucket, or UNKNOWN. */
    STATE_STAMP, /* Equals `step` if the state is already among those of the next step. */
    STATE_CONTEXT,
    STATE_SIZE, /* How many addresses it has. */
    STATE_NEXT,
};

/* Special values of a successor: not built yet, no match is possible, a match is found, and there
 * is no room or credit to build it. The offset of every real state is at least FIRST_STATE. */
enum { UNKNOWN, DEAD, MATCHED, GIVEN_UP, FIRST_STATE };

enum { BUCKET_BITS = 13 };

struct dfa {
    struct simulation simulation;
    uint8_t class_of[256]; /* The NFA treats the bytes of a class alike. NUL is class 0. */
    size_t class_count;

    enum dfa_strategy strategy;
    uint64_t earning;    /* The credit that a byte of text earns. */
    uint64_t credit_max; /* The most credit that can be saved up. */
    uint64_t work_limit; /* The credit is this less `simulation.work`. */
    uint64_t unpaid;     /* The bytes whose earnings are not yet in `work_limit`. */
    uint64_t built;      /* How many successors have been built. */

    uint32_t *states; /* CACHE_WORDS words, of which `used` are in use. */
    size_t used;
    uint32_t buckets[1 << BUCKET_BITS];
    uint32_t starts[CONTEXTS]; /* The state in which a match starts, for each context. */

    struct index_list active; /* The states of the matches that are under way. */
    uint32_t step;
};

/* The cache */

static const uint32_t *addresses_of(const struct dfa *dfa, const uint32_t *state)
{
    return state + STATE_NEXT + dfa->class_count;
}

/* Returns the state with these addresses in this context, which is added if it is new. Returns
 * GIVEN_UP if it does not fit. */
static uint32_t find_state(struct dfa *dfa, uint32_t context, const uint32_t *addresses,
                           size_t size)
{
    uint32_t hash = context;
    for (size_t i = 0; i < size; i++)
        hash = (hash + addresses[i]) * 0x9e3779b1U;
    uint32_t *const bucket = &dfa->buckets[hash >> (32 - BUCKET_BITS)];
    for (uint32_t at = *bucket; at != UNKNOWN; at = dfa->states[at + STATE_CHAIN]) {
        const uint32_t *const state = dfa->states + at;
        if (state[STATE_CONTEXT] == context && state[STATE_SIZE] == size &&
            memcmp(addresses_of(dfa, state), addresses, size * sizeof *addresses) == 0)
            return at;
    }

    const size_t head = STATE_NEXT + dfa->class_count;
    if (dfa->used + head + size > CACHE_WORDS)
        return GIVEN_UP;
    uint32_t *const state = dfa->states + dfa->used;
    memset(state, UNKNOWN, head * sizeof *state);
    state[STATE_CHAIN] = *bucket;
    state[STATE_CONTEXT] = context;
    state[STATE_SIZE] = (uint32_t)size;
    memcpy(state + head, addresses, size * sizeof *addresses);
    dfa->used += head + size;
    return *bucket = (uint32_t)(state - dfa->states);
}

/* An eighth of the cache is kept for the states that one more byte may add. */
static inline bool is_nearly_full(const struct dfa *dfa)
{
    return dfa->used > CACHE_WORDS - CACHE_WORDS / 8;
}

/* Drops every state but the starting ones and those that are active. */
static void empty_cache(struct dfa *dfa)
{
    struct index_list saved = {0}; /* The context, size and addresses of each active state. */
    for (size_t i = 0; i < dfa->active.count; i++) {
        const uint32_t *const state = dfa->states + dfa->active.items[i];
        index_list_push(&saved, state[STATE_CONTEXT]);
        index_list_push(&saved, state[STATE_SIZE]);
        for (size_t j = 0; j < state[STATE_SIZE]; j++)
            index_list_push(&saved, addresses_of(dfa, state)[j]);
    }
    dfa->used = FIRST_STATE;
    dfa->step = 0;
    memset(dfa->buckets, UNKNOWN, sizeof dfa->buckets);
    for (uint32_t context = 0; context < CONTEXTS; context++)
        dfa->starts[context] = find_state(dfa, context, &(const uint32_t){0}, 1);
    for (size_t at = 0, i = 0; at < saved.count; at += 2 + saved.items[at + 1])
        dfa->active.items[i++] =
            find_state(dfa, saved.items[at], saved.items + at + 2, saved.items[at + 1]);
    dfa->simulation.work += saved.count;
    free(saved.items);
}

/* Strategies */

void dfa_adopt(struct dfa *dfa, enum dfa_strategy strategy, uint64_t credit)
{
    /* The unanchored strategy must earn its keep against the others, which take several steps for
     * a byte. The anchored one must beat simulation. A step of that costs what an unanchored
     * successor has cost, on average. */
    const uint64_t mean = dfa->simulation.work / MAX(dfa->built, 1);
    dfa->earning = strategy == DFA_UNANCHORED ? 1 : mean - MIN(mean, STATE_COST) + 1;
    dfa->strategy = strategy;
    dfa->credit_max = credit;
    dfa->work_limit = dfa->simulation.work + credit;
    dfa->unpaid = dfa->active.count = 0;
    empty_cache(dfa);
}

static bool has_credit(struct dfa *dfa)
{
    const uint64_t work = dfa->simulation.work;
    const uint64_t earned = MIN(dfa->unpaid, UINT32_MAX) * dfa->earning;
    dfa->work_limit = MIN(dfa->work_limit + earned, work + dfa->credit_max);
    dfa->unpaid = 0;
    return work <= dfa->work_limit;
}

uint64_t dfa_work(const struct dfa *dfa)
{
    return dfa->simulation.work;
}

/* Divides the byte values into classes: runs of consecutive values that the NFA treats alike. */
static void classify_bytes(struct dfa *dfa)
{
    const struct nfa *const nfa = dfa->simulation.nfa;
    const uint8_t *const context_after = dfa->simulation.context_after;
    bool starts_class[257] = {[1] = true};
    for (size_t i = 0; i < nfa->size; i++)
        if (nfa->code[i].operation == NFA_BYTE)
            starts_class[nfa->code[i].operand] = starts_class[nfa->code[i].operand + 1] = true;

    for (size_t byte = 1; byte < 256; byte++) {
        bool differs = starts_class[byte] || context_after[byte] != context_after[byte - 1];
        for (size_t i = 0; i < nfa->set_count; i++)
            differs |= nfa->sets[i].has[byte] != nfa->sets[i].has[byte - 1];
        dfa->class_of[byte] = (uint8_t)(dfa->class_of[byte - 1] + differs);
    }
    dfa->class_count = dfa->class_of[255] + 1U;
}

struct dfa *dfa_new(const struct nfa *nfa)
{
    struct dfa *const dfa = memory_new(1, sizeof *dfa);
    simulation_init(&dfa->simulation, nfa);
    dfa->states = memory_resize(NULL, CACHE_WORDS, sizeof *dfa->states);
    classify_bytes(dfa);
    dfa_adopt(dfa, DFA_UNANCHORED, CREDIT_FIXED + CREDIT_PER_INSTRUCTION * nfa->size);
    return dfa;
}

void dfa_free(struct dfa *dfa)
{
    if (!dfa)
        return;
    simulation_free(&dfa->simulation);
    free(dfa->states);
    free(dfa->active.items);
    free(dfa);
}

/* Searching. Each search returns MATCHED, DEAD or GIVEN_UP. */

static int compare_addresses(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static uint32_t build_successor(struct dfa *dfa, uint32_t from, uint8_t byte)
{
    if (!has_credit(dfa))
        return GIVEN_UP;
    struct simulation *const simulation = &dfa->simulation;
    struct index_list *const reached = &simulation->reached;
    uint32_t *const state = dfa->states + from;
    const bool matched = simulation_step(simulation, addresses_of(dfa, state), state[STATE_SIZE],
                                         state[STATE_CONTEXT], byte);
    simulation->work += STATE_COST;
    dfa->built++;
    if (dfa->strategy == DFA_UNANCHORED)
        index_list_push(reached, 0);

    uint32_t successor = matched ? MATCHED : DEAD;
    if (!matched && reached->count > 0) {
        qsort(reached->items, reached->count, sizeof *reached->items, compare_addresses);
        successor =
            find_state(dfa, simulation->context_after[byte], reached->items, reached->count);
    }
    return state[STATE_NEXT + dfa->class_of[byte]] = successor;
}

static inline uint32_t known_successor(const struct dfa *dfa, uint32_t state, uint8_t byte)
{
    return dfa->states[state + STATE_NEXT + dfa->class_of[byte]];
}

static uint32_t search_unanchored(struct dfa *dfa, struct span line)
{
    uint32_t state = dfa->starts[AT_START];
    size_t counted = 0; /* How many of the line's bytes have been added to `unpaid`. */
    for (size_t at = 0;; at++) {
        const uint8_t byte = at < line.size ? line.data[at] : '\0';
        uint32_t next = known_successor(dfa, state, byte);
        if (UNLIKELY(next == UNKNOWN)) {
            dfa->unpaid += at - counted;
            counted = at;
            if (is_nearly_full(dfa)) {
                dfa->active.count = 0;
                index_list_push(&dfa->active, state);
                empty_cache(dfa);
                state = *dfa->active.items;
            }
            next = build_successor(dfa, state, byte);
        }
        if (next < FIRST_STATE || byte == '\0') {
            dfa->unpaid += at - counted;
            return next < FIRST_STATE ? next : DEAD;
        }
        state = next;
    }
}

/* Takes every active state over one byte. Returns MATCHED, GIVEN_UP, or else UNKNOWN. */
static inline uint32_t advance(struct dfa *dfa, uint8_t byte)
{
    uint32_t *const active = dfa->active.items;
    const uint32_t step = ++dfa->step;
    size_t kept = 0;
    for (size_t i = 0; i < dfa->active.count; i++) {
        uint32_t next = known_successor(dfa, active[i], byte);
        if (next == UNKNOWN)
            next = build_successor(dfa, active[i], byte);
        if (next == MATCHED || next == GIVEN_UP)
            return next;
        if (next != DEAD && dfa->states[next + STATE_STAMP] != step) {
            dfa->states[next + STATE_STAMP] = step;
            active[kept++] = next;
        }
    }
    dfa->simulation.work += dfa->active.count;
    dfa->active.count = kept;
    return dfa->simulation.work > dfa->work_limit && !has_credit(dfa) ? GIVEN_UP : UNKNOWN;
}

static uint32_t search_anchored(struct dfa *dfa, struct span line)
{
    dfa->active.count = 0;
    uint32_t context = AT_START;
    for (size_t at = 0;; at++) {
        const uint8_t byte = at < line.size ? line.data[at] : '\0';
        dfa->unpaid++;
        if (known_successor(dfa, dfa->starts[context], byte) != DEAD)
            index_list_push(&dfa->active, dfa->starts[context]);
        if (dfa->active.count > 0) {
            /* Emptying the cache also resets the stamps, before `step` can wrap round. */
            if (is_nearly_full(dfa) || dfa->step == UINT32_MAX)
                empty_cache(dfa);
            const uint32_t result = advance(dfa, byte);
            if (result != UNKNOWN)
                return result;
        }
        if (byte == '\0')
            return DEAD;
        context = dfa->simulation.context_after[byte];
    }
}

bool dfa_search(struct dfa *dfa, struct span line)
{
    while (dfa->strategy != DFA_SIMULATED) {
        const uint32_t result = dfa->strategy == DFA_UNANCHORED ? search_unanchored(dfa, line)
                                                                : search_anchored(dfa, line);
        if (result != GIVEN_UP)
            return result == MATCHED;
        dfa_adopt(dfa, dfa->strategy + 1, dfa->credit_max);
    }
    return simulation_search(&dfa->simulation, line);
}
