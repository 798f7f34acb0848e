#include "fair.h"

#include "base/simd.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    size_t least;
    const char *usage;
    fair_command *run;
} commands[] = {
    {"skips", 4, "TRIALS METHOD K N: one skip of s, a or d from N; or of r or z after N",
     fair_skips},
    {"gaps", 4, "TRIALS METHOD K N: the gaps in whole samples", fair_gaps},
    {"positions", 4, "TRIALS METHOD K N: how often each position is picked", fair_positions},
    {"bits", 3, "TRIALS METHOD B: each byte of two cards from 2^B", fair_bits},
    {"top", 2, "TRIALS N: the last cards of N, drawn with replacement", fair_top},
    {"geometric", 2, "TRIALS P: Bernoulli skips", fair_geometric},
    {"outcomes", 3, "TRIALS LAW ARGUMENT...: runs of deal; '+' concatenates and '|' pipes",
     fair_outcomes},
    {"chances", 3, "TRIALS LAW ARGUMENT...: the same, for each record's chance", fair_chances},
    {"totals", 3, "TRIALS LAW ARGUMENT...: the same, for the mean of --stands-for", fair_totals},
    {"tally", 1, "LAW: outcomes on standard input, one to a line", fair_tally},
    {"scatter", 3, "N WHOLE BUCKET: writes a shuffle of 1 to N with those limits", fair_scatter},
    {"permutation", 1, "N: a shuffle of 1 to N on standard input", fair_permutation},
    {"reals", 2, "LO HI: numbers on standard input", fair_reals},
};

uint64_t trials_from(const char *text)
{
    const char *const scale = getenv("DEAL_TEST_SCALE");
    return strtoull(text, NULL, 10) * (scale ? strtoull(scale, NULL, 10) : 1);
}

int main(int argc, char **argv)
{
    if (!simd_choose(getenv("DEAL_SIMD")))
        return STATUS_MISUSE;
    for (size_t i = 0; i < LENGTH(commands); i++) {
        if ((size_t)argc >= commands[i].least + 2 && strcmp(argv[1], commands[i].name) == 0) {
            commands[i].run(argv + 2, (size_t)argc - 2);
            return STATUS_FAIR;
        }
    }
    for (size_t i = 0; i < LENGTH(commands); i++)
        fprintf(stderr, "fair %s %s\n", commands[i].name, commands[i].usage);
    return STATUS_MISUSE;
}
