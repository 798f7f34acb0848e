/* Compiles a POSIX extended regular expression to a nondeterministic automaton, by Thompson's
 * construction. The automaton is a program, in which each instruction leads to the next one unless
 * it says otherwise. Its size and the time to compile it are linear in the expression, once
 * counted repeats have been written out. */
#ifndef DEAL_SCAN_NFA_H
#define DEAL_SCAN_NFA_H

#include "scan/ere.h"

/* The limits on an expression: the instructions that it compiles to, and how deep groups nest. */
enum { NFA_SIZE_MAX = 250000, NFA_DEPTH_MAX = 1000 };

enum operation {
    NFA_BYTE,   /* Take one byte that equals `operand`. */
    NFA_SET,    /* Take one byte that is in set number `operand`. */
    NFA_ASSERT, /* Go on if the assertion holds that `operand` names: one of ^ $ b B < >. */
    NFA_FORK,   /* Go on both at the next instruction and `operand` instructions away. */
    NFA_JUMP,   /* Go on `operand` instructions away. */
    NFA_MATCH,
};

struct instruction {
    unsigned operation : 8;
    /* x{0,3} is written out as three optional copies of x. In the second and later copies, this is
     * how far back the same instruction stands in the first copy. Elsewhere it is 0. A path in an
     * earlier copy can match all that a path at the same point of a later copy can. */
    unsigned from_first_copy : 24;
    int32_t operand;
};

struct nfa {
    struct instruction *code;
    size_t size, capacity;
    struct nfa_set {
        struct span text; /* As it is written in the expression, such as [a-z]. */
        bool has[256];
    } * sets;
    size_t set_count, set_capacity;

    bool tests_words; /* Some assertion depends on whether a byte is part of a word. */
    /* The expression has a back-reference such as \1. No finite automaton can match those, so the
     * program then shows only that the expression is valid and within the limits. */
    bool refers_back;
    char problem[128]; /* Why nfa_compile() failed, in words to follow the expression. */
};

/* Compiles `text`, which the sets go on pointing into. Returns false, and fills `problem`, if it is
 * invalid or too large. Call nfa_free() either way. */
bool nfa_compile(struct nfa *nfa, const char *text);
void nfa_free(struct nfa *nfa);

#endif
