#include "fair.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The chance of a chi-square this large: a finite sum, for whole degrees of freedom. */
static double upper_tail(double chi_square, double freedom)
{
    const double half = chi_square / 2;
    const bool odd = fmod(freedom, 2) > 0;
    double tail = odd ? erfc(sqrt(half)) : 0;
    for (uint32_t twice = odd; twice + 1 < freedom; twice += 2)
        tail += exp(twice / 2.0 * log(half + 1e-300) - half - lgamma(twice / 2.0 + 1));
    return tail;
}

void verdict(const char *what, double chi_square, double freedom)
{
    if (freedom < 1) {
        fprintf(stderr, "%s: too few trials to judge\n", what);
        exit(STATUS_MISUSE);
    }
    const double chance = upper_tail(chi_square, freedom);
    fprintf(stderr, "%s: chi-square %.1f on %.0f degrees of freedom, p = %.2g\n", what, chi_square,
            freedom, chance);
    if (!(chance >= FALSE_ALARM))
        exit(STATUS_BIASED);
}

void impossible(const char *what)
{
    fprintf(stderr, "an impossible outcome: %s\n", what);
    exit(STATUS_BIASED);
}

void judge_counts(const char *what, const uint64_t *counts, const double *chances, size_t cells)
{
    double total = 0;
    for (size_t i = 0; i < cells; i++)
        total += (double)counts[i];
    double chi_square = 0;
    double pools = 0;
    double seen = 0;
    double expected = 0;
    double to_come = total;
    for (size_t i = 0; i < cells; i++) {
        const double share = total * (chances ? chances[i] : 1 / (double)cells);
        seen += (double)counts[i];
        expected += share;
        to_come -= share;
        if ((expected >= 20 && to_come >= 20) || i + 1 == cells) {
            chi_square += (seen - expected) * (seen - expected) / expected;
            pools++;
            seen = expected = 0;
        }
    }
    if (fabs(to_come) > total * 1e-6) {
        fprintf(stderr, "%s: the chances do not add up to 1\n", what);
        exit(STATUS_MISUSE);
    }
    verdict(what, chi_square, pools - 1);
}

/* Each of a cell's two tails is at most exp(-surprise), and Bonferroni's bound joins them all. */
static void judge_worst(size_t cell, double surprise, size_t cells)
{
    const double chance = 2 * (double)cells * exp(-surprise);
    fprintf(stderr, "the worst of %zu cells is number %zu, p < %.2g\n", cells, cell + 1, chance);
    if (!(chance >= FALSE_ALARM))
        exit(STATUS_BIASED);
}

static double divergence(double seen, double chance)
{
    return seen > 0 ? seen * log(seen / chance) : 0;
}

/* Chernoff's bound, which holds for any chance, 0 and 1 included. */
void judge_chances(const uint64_t *counts, const double *chances, size_t cells, uint64_t trials)
{
    size_t worst = 0;
    double most = 0;
    for (size_t i = 0; i < cells; i++) {
        if (counts[i] > trials)
            impossible("a record twice");
        const double seen = (double)counts[i] / (double)trials;
        const double surprise =
            (double)trials * (divergence(seen, chances[i]) + divergence(1 - seen, 1 - chances[i]));
        worst = surprise > most ? i : worst;
        most = fmax(most, surprise);
    }
    judge_worst(worst, most, cells);
}

/* A self-normalized sum is close to normal. This bound is over ten times the normal tail, which
 * leaves room for skew. */
void judge_errors(const double *sums, const double *squares, size_t cells)
{
    size_t worst = 0;
    double most = 0;
    for (size_t i = 0; i < cells; i++) {
        if (!isfinite(squares[i]))
            impossible("a figure that is not finite");
        const double surprise = squares[i] > 0 ? sums[i] * sums[i] / squares[i] / 2 : 0;
        worst = surprise > most ? i : worst;
        most = fmax(most, surprise);
    }
    judge_worst(worst, most, cells);
}
