/* Searches lines with a deterministic automaton that is built from an NFA only as far as the lines
 * need it, within a fixed amount of memory and in time that is linear in the text.
 *
 * There are three strategies, and each takes over for good when the one before it costs too much.
 *
 * 1. Unanchored. The search is built into the automaton, as if the expression began with .*, and
 *    each byte takes one step. But a.{20}b needs 2^20 states, and a long list of alternatives makes
 *    each state slow to build.
 * 2. Anchored. The automaton matches from one starting byte only. A search follows a match from
 *    every byte at once, and keeps one of any that reach the same state. This suits long lists.
 * 3. Simulated. There are no states, and the NFA is run on each byte (see simulation.h).
 *
 * Each byte of text earns a strategy some credit, and each piece of work spends some. So the first
 * two strategies can never do much more work than the third would have. */
#ifndef DEAL_SCAN_DFA_H
#define DEAL_SCAN_DFA_H

#include "scan/nfa.h"

/* Returns a new automaton, which the caller frees with dfa_free(). Only one thread at a time may
 * use it. `nfa` must outlive it, and may be shared with other automata. */
struct dfa *dfa_new(const struct nfa *nfa);

/* Frees the automaton. Does nothing if `dfa` is NULL. */
void dfa_free(struct dfa *dfa);

/* Returns true if the expression matches anywhere in `line`. A NUL ends the line. */
bool dfa_search(struct dfa *dfa, struct span line);

/* The next two are for tests. */

enum dfa_strategy { DFA_UNANCHORED, DFA_ANCHORED, DFA_SIMULATED, DFA_STRATEGIES };

/* Starts on a strategy with that much credit, which is also the most that it can save up. */
void dfa_adopt(struct dfa *dfa, enum dfa_strategy strategy, uint64_t credit);

/* Returns the work done so far, apart from the one step for each byte: the instructions that have
 * been run, and the steps of anchored states. */
uint64_t dfa_work(const struct dfa *dfa);

#endif
