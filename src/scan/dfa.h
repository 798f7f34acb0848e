/* Searches lines with a deterministic automaton that is built from an NFA only as far as the lines
 * need it, within a fixed amount of memory.
 *
 * At first the search is built into the automaton, as if the expression began with .*, and each
 * byte takes one step. But that needs 2^20 states for an expression such as a.{20}b. So if the
 * states grow too many, the automaton is rebuilt to match from one starting byte only. A search
 * then follows a match from every byte at once, and keeps one of any that reach the same state. */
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

#endif
