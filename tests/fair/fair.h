/* Tests of fairness. tests/README.md explains them; main.c lists the commands. */
#ifndef DEAL_TESTS_FAIR_H
#define DEAL_TESTS_FAIR_H

#include "base/platform.h"

/* The chance that one verdict condemns a fair sampler. */
#define FALSE_ALARM 1e-6

enum { STATUS_FAIR = 0, STATUS_MISUSE = 2, STATUS_BIASED = 3 };

/* Ends the program, with STATUS_BIASED, if chi-square is improbably large. */
void verdict(const char *what, double chi_square, double freedom);

/* The same for counts whose cells have the given chances, or equal ones if that is NULL.
 * Neighbouring cells are pooled until each expects at least 20. */
void judge_counts(const char *what, const uint64_t *counts, const double *chances, size_t cells);

/* One verdict on cells that may depend on each other: in how many trials each came up. */
void judge_chances(const uint64_t *counts, const double *chances, size_t cells, uint64_t trials);

/* The same for errors that should each have a mean of 0, given their sums and sums of squares. */
void judge_errors(const double *sums, const double *squares, size_t cells);

_Noreturn void impossible(const char *what);

/* Ends the program, with STATUS_MISUSE and errno's message, unless the condition holds. */
void require(bool condition);

/* An outcome is the first word of each line of output, with spaces between them. A tab does not end
 * a word, so it includes the columns that deal adds. */
typedef void outcome_visitor(void *context, char *outcome);

/* Runs deal with these words, and with each seed from 1 to `trials`. */
void run_trials(uint64_t trials, char **words, size_t count, outcome_visitor *visit, void *context);

/* Multiplied by DEAL_TEST_SCALE, if that is set. */
uint64_t trials_from(const char *text);

/* Each takes the words after its name. */
typedef void fair_command(char **words, size_t count);

fair_command fair_skips, fair_gaps, fair_positions, fair_bits, fair_top, fair_geometric;
fair_command fair_outcomes, fair_chances, fair_totals, fair_tally;
fair_command fair_scatter, fair_permutation, fair_reals;

#endif
