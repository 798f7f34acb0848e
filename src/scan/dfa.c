#include "scan/dfa.h"

#include "os/memory.h"

#include <stdlib.h>

/* Past this size the states that are not in use are dropped, to be built again when needed. */
#define CACHE_BYTES MIB

/* An unanchored automaton is given up when building it has run this many instructions. */
#define UNANCHORED_WORK_MAX (4 * MIB)

/* What comes before a place in the line. */
enum context { AFTER_OTHER, AFTER_WORD, AT_START, CONTEXTS };

/* The states lie end to end in one array of words, and a state is known by its offset there. It
 * has these words; then its successor for each class of bytes; and then the addresses of the NFA's
 * instructions that it stands for, in ascending order. */
enum {
    STATE_CHAIN, /* The next state in the same hash bucket, or UNKNOWN. */
    STATE_MARK,  /* Equals `step` if the state is already among those of the next step. */
    STATE_CONTEXT,
    STATE_SIZE, /* How many addresses it has. */
    STATE_NEXT,
};

/* Special values of a successor: not built yet, no match is possible, and a match is found. The
 * offset of every real state is at least FIRST_STATE. */
enum { UNKNOWN, DEAD, MATCHED, FIRST_STATE };

enum { BUCKET_BITS = 12 };

struct words {
    uint32_t *list;
    size_t count, capacity;
};

struct dfa {
    const struct nfa *nfa;
    uint8_t class_of[256]; /* The NFA treats the bytes of a class alike. NUL is class 0. */
    size_t class_count;
    uint8_t context_after[256];

    bool unanchored; /* Every state includes the start of a new match. */
    uint64_t work;   /* How many instructions have been run to build states. */
    struct words states;
    size_t states_max;
    uint32_t buckets[1 << BUCKET_BITS];
    uint32_t starts[CONTEXTS]; /* The state in which a match starts, for each context. */

    struct words active; /* The states of the matches that are under way. */
    uint32_t step;

    /* Working space for build_successor(). */
    struct words pending, reached;
    uint64_t *visited; /* A bit for each instruction. */
};

static void push(struct words *words, uint32_t word)
{
    words->list = memory_fit(words->list, &words->capacity, words->count, sizeof word);
    words->list[words->count++] = word;
}

static bool is_word_byte(size_t byte)
{
    return byte_is_digit((uint8_t)byte) || byte_is_letter((uint8_t)byte) || byte == '_';
}

static const uint32_t *addresses_of(const struct dfa *dfa, const uint32_t *state)
{
    return state + STATE_NEXT + dfa->class_count;
}

/* Returns the state with these addresses in this context, which is added if it is new. */
static uint32_t find_state(struct dfa *dfa, uint32_t context, const uint32_t *addresses,
                           size_t size)
{
    uint32_t hash = context;
    for (size_t i = 0; i < size; i++)
        hash = (hash + addresses[i]) * 0x9e3779b1U;
    uint32_t *const bucket = &dfa->buckets[hash >> (32 - BUCKET_BITS)];
    for (uint32_t at = *bucket; at != UNKNOWN; at = dfa->states.list[at + STATE_CHAIN]) {
        const uint32_t *const state = dfa->states.list + at;
        if (state[STATE_CONTEXT] == context && state[STATE_SIZE] == size &&
            memcmp(addresses_of(dfa, state), addresses, size * sizeof *addresses) == 0)
            return at;
    }

    const uint32_t added = (uint32_t)dfa->states.count;
    const uint32_t head[STATE_NEXT] = {*bucket, 0, context, (uint32_t)size};
    for (size_t i = 0; i < STATE_NEXT + dfa->class_count; i++)
        push(&dfa->states, i < STATE_NEXT ? head[i] : UNKNOWN);
    for (size_t i = 0; i < size; i++)
        push(&dfa->states, addresses[i]);
    return *bucket = added;
}

/* Drops every state but the starting ones and those that are active. */
static void empty_cache(struct dfa *dfa)
{
    uint32_t *const old = dfa->states.list;
    dfa->states = (struct words){0};
    dfa->step = 0;
    memset(dfa->buckets, 0, sizeof dfa->buckets);
    while (dfa->states.count < FIRST_STATE)
        push(&dfa->states, 0);
    for (uint32_t context = 0; context < CONTEXTS; context++)
        dfa->starts[context] = find_state(dfa, context, &(const uint32_t){0}, 1);
    for (size_t i = 0; i < dfa->active.count; i++) {
        const uint32_t *const state = old + dfa->active.list[i];
        dfa->active.list[i] =
            find_state(dfa, state[STATE_CONTEXT], addresses_of(dfa, state), state[STATE_SIZE]);
    }
    free(old);
    /* The state after the first byte of a long list of alternatives is as large as the list. */
    const size_t least = MAX(CACHE_BYTES / sizeof(uint32_t), 16 * dfa->nfa->size);
    dfa->states_max = MAX(least, 2 * dfa->states.count);
}

/* Divides the byte values into classes: runs of consecutive values that the NFA treats alike. */
static void classify_bytes(struct dfa *dfa)
{
    const struct nfa *const nfa = dfa->nfa;
    bool starts_class[257] = {[1] = true};
    for (size_t i = 0; i < nfa->size; i++)
        if (nfa->code[i].operation == NFA_BYTE)
            starts_class[nfa->code[i].operand] = starts_class[nfa->code[i].operand + 1] = true;

    for (size_t byte = 1; byte < 256; byte++) {
        dfa->context_after[byte] =
            nfa->tests_words && is_word_byte(byte) ? AFTER_WORD : AFTER_OTHER;
        bool differs =
            starts_class[byte] || dfa->context_after[byte] != dfa->context_after[byte - 1];
        for (size_t i = 0; i < nfa->set_count; i++)
            differs |= nfa->sets[i].has[byte] != nfa->sets[i].has[byte - 1];
        dfa->class_of[byte] = (uint8_t)(dfa->class_of[byte - 1] + differs);
    }
    dfa->class_count = dfa->class_of[255] + 1U;
}

struct dfa *dfa_new(const struct nfa *nfa)
{
    struct dfa *const dfa = memory_new(1, sizeof *dfa);
    dfa->nfa = nfa;
    dfa->unanchored = true;
    dfa->visited = memory_new(nfa->size / 64 + 1, sizeof *dfa->visited);
    classify_bytes(dfa);
    empty_cache(dfa);
    return dfa;
}

void dfa_free(struct dfa *dfa)
{
    if (!dfa)
        return;
    free(dfa->states.list);
    free(dfa->active.list);
    free(dfa->pending.list);
    free(dfa->reached.list);
    free(dfa->visited);
    free(dfa);
}

/* Tests an assertion at a place in the line. `next` is the byte after that place, or NUL at the end
 * of the line. */
static bool assertion_holds(int32_t assertion, uint32_t context, uint8_t next)
{
    const bool word_before = context == AFTER_WORD;
    const bool word_after = is_word_byte(next);
    switch (assertion) {
    case '^':
        return context == AT_START;
    case '$':
        return next == '\0';
    case '<':
        return !word_before && word_after;
    case '>':
        return word_before && !word_after;
    default:
        return (word_before != word_after) == (assertion == 'b');
    }
}

static void visit(struct dfa *dfa, uint32_t address)
{
    const uint64_t bit = UINT64_C(1) << address % 64;
    if (!(dfa->visited[address / 64] & bit))
        push(&dfa->pending, address);
    dfa->visited[address / 64] |= bit;
}

static int compare_addresses(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Runs the NFA from a state's addresses until each path has taken `byte`, failed or matched. */
static uint32_t build_successor(struct dfa *dfa, uint32_t from, uint8_t byte)
{
    const uint32_t *const state = dfa->states.list + from;
    dfa->pending.count = dfa->reached.count = 0;
    for (size_t i = 0; i < state[STATE_SIZE]; i++)
        visit(dfa, addresses_of(dfa, state)[i]);

    bool matched = false;
    for (size_t i = 0; i < dfa->pending.count; i++) {
        const uint32_t address = dfa->pending.list[i];
        const struct instruction it = dfa->nfa->code[address];
        matched |= it.operation == NFA_MATCH;
        if (it.operation == NFA_FORK || it.operation == NFA_JUMP)
            visit(dfa, address + (uint32_t)it.operand);
        if (it.operation == NFA_FORK ||
            (it.operation == NFA_ASSERT && assertion_holds(it.operand, state[STATE_CONTEXT], byte)))
            visit(dfa, address + 1);
        if ((it.operation == NFA_BYTE && it.operand == byte) ||
            (it.operation == NFA_SET && dfa->nfa->sets[it.operand].has[byte]))
            push(&dfa->reached, address + 1);
    }
    for (size_t i = 0; i < dfa->pending.count; i++)
        dfa->visited[dfa->pending.list[i] / 64] = 0;

    dfa->work += dfa->pending.count;
    if (dfa->unanchored)
        push(&dfa->reached, 0);

    uint32_t successor = matched ? MATCHED : DEAD;
    if (!matched && dfa->reached.count > 0) {
        qsort(dfa->reached.list, dfa->reached.count, sizeof(uint32_t), compare_addresses);
        successor =
            find_state(dfa, dfa->context_after[byte], dfa->reached.list, dfa->reached.count);
    }
    return dfa->states.list[from + STATE_NEXT + dfa->class_of[byte]] = successor;
}

static inline uint32_t known_successor(const struct dfa *dfa, uint32_t state, uint8_t byte)
{
    return dfa->states.list[state + STATE_NEXT + dfa->class_of[byte]];
}

/* Takes every active state over one byte. Returns true if one of them has matched. */
static inline bool advance(struct dfa *dfa, uint8_t byte)
{
    uint32_t *const active = dfa->active.list;
    const uint32_t step = ++dfa->step;
    size_t kept = 0;
    for (size_t i = 0; i < dfa->active.count; i++) {
        uint32_t next = known_successor(dfa, active[i], byte);
        if (next == UNKNOWN)
            next = build_successor(dfa, active[i], byte);
        if (next == MATCHED)
            return true;
        if (next != DEAD && dfa->states.list[next + STATE_MARK] != step) {
            dfa->states.list[next + STATE_MARK] = step;
            active[kept++] = next;
        }
    }
    dfa->active.count = kept;
    return false;
}

static bool search_from_each_byte(struct dfa *dfa, struct span line)
{
    dfa->active.count = 0;
    uint32_t context = AT_START;
    for (size_t at = 0;; at++) {
        const uint8_t byte = at < line.size ? line.data[at] : '\0';
        if (known_successor(dfa, dfa->starts[context], byte) != DEAD)
            push(&dfa->active, dfa->starts[context]);
        if (dfa->active.count > 0) {
            /* Emptying the cache also resets the marks, before `step` can wrap round. */
            if (dfa->states.count > dfa->states_max || dfa->step == UINT32_MAX)
                empty_cache(dfa);
            if (advance(dfa, byte))
                return true;
        }
        if (byte == '\0')
            return false;
        context = dfa->context_after[byte];
    }
}

bool dfa_search(struct dfa *dfa, struct span line)
{
    uint32_t state = dfa->starts[AT_START];
    for (size_t at = 0; dfa->unanchored; at++) {
        const uint8_t byte = at < line.size ? line.data[at] : '\0';
        const uint32_t known = known_successor(dfa, state, byte);
        state = known != UNKNOWN ? known : build_successor(dfa, state, byte);
        if (state == MATCHED || byte == '\0')
            return state == MATCHED;
        if (known == UNKNOWN &&
            (dfa->states.count > dfa->states_max || dfa->work > UNANCHORED_WORK_MAX)) {
            dfa->unanchored = false;
            empty_cache(dfa);
        }
    }
    return search_from_each_byte(dfa, line);
}
