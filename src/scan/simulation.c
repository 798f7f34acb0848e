#include "scan/simulation.h"

#include <stdlib.h>

static bool is_word_byte(uint8_t byte)
{
    return byte_is_digit(byte) || byte_is_letter(byte) || byte == '_';
}

void simulation_init(struct simulation *simulation, const struct nfa *nfa)
{
    *simulation = (struct simulation){.nfa = nfa,
                                      .visited = memory_new(nfa->size / 64 + 1, sizeof(uint64_t)),
                                      .reached_at = memory_new(nfa->size + 1, sizeof(uint32_t))};
    for (size_t byte = 0; byte < 256; byte++)
        simulation->context_after[byte] =
            nfa->tests_words && is_word_byte((uint8_t)byte) ? AFTER_WORD : AFTER_OTHER;
}

void simulation_free(struct simulation *simulation)
{
    free(simulation->reached.items);
    free(simulation->pending.items);
    free(simulation->visited);
    free(simulation->reached_at);
}

/* Tests an assertion at a point in the line. `next` is the byte after that point, or NUL at the end
 * of the line. */
static bool assertion_holds(int32_t assertion, enum context context, uint8_t next)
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

static inline void visit(struct simulation *simulation, uint32_t address)
{
    const uint64_t bit = UINT64_C(1) << address % 64;
    if (!(simulation->visited[address / 64] & bit))
        index_list_push(&simulation->pending, address);
    simulation->visited[address / 64] |= bit;
}

/* Of the paths at the same point in the copies of a repeat, only the earliest is kept. So a gap
 * such as .{0,500} holds one path and not hundreds, and the DFA has few states for it. */
static inline void reach(struct simulation *simulation, uint32_t address)
{
    const struct instruction *const code = simulation->nfa->code;
    struct index_list *const reached = &simulation->reached;
    const uint32_t first = address - code[address].from_first_copy;
    /* `reached_at` is never cleared, so its entry counts only if `reached` bears it out. */
    const uint32_t index = simulation->reached_at[first];
    const uint32_t other = index < reached->count ? reached->items[index] : 0;
    if (other > 0 && other - code[other].from_first_copy == first) {
        reached->items[index] = MIN(other, address);
        return;
    }
    simulation->reached_at[first] = (uint32_t)reached->count;
    index_list_push(reached, address);
}

bool simulation_step(struct simulation *simulation, const uint32_t *addresses, size_t count,
                     enum context context, uint8_t byte)
{
    const struct nfa *const nfa = simulation->nfa;
    struct index_list *const pending = &simulation->pending;
    pending->count = 0;
    for (size_t i = 0; i < count; i++)
        visit(simulation, addresses[i]);
    simulation->reached.count = 0;

    bool matched = false;
    for (size_t i = 0; i < pending->count; i++) {
        const uint32_t address = pending->items[i];
        const struct instruction it = nfa->code[address];
        if (it.operation == NFA_BYTE || it.operation == NFA_SET) {
            if (it.operation == NFA_BYTE ? it.operand == byte : nfa->sets[it.operand].has[byte])
                reach(simulation, address + 1);
            continue;
        }
        matched |= it.operation == NFA_MATCH;
        if (it.operation == NFA_FORK || it.operation == NFA_JUMP)
            visit(simulation, address + (uint32_t)it.operand);
        if (it.operation == NFA_FORK ||
            (it.operation == NFA_ASSERT && assertion_holds(it.operand, context, byte)))
            visit(simulation, address + 1);
    }
    for (size_t i = 0; i < pending->count; i++)
        simulation->visited[pending->items[i] / 64] = 0;
    simulation->work += pending->count;
    return matched;
}

bool simulation_search(struct simulation *simulation, struct span line)
{
    struct index_list *const reached = &simulation->reached;
    enum context context = AT_START;
    reached->count = 0;
    for (size_t at = 0;; at++) {
        const uint8_t byte = at < line.size ? line.data[at] : '\0';
        index_list_push(reached, 0); /* A new match may start at every byte. */
        if (simulation_step(simulation, reached->items, reached->count, context, byte))
            return true;
        if (byte == '\0')
            return false;
        context = simulation->context_after[byte];
    }
}
