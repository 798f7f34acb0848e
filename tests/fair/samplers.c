/* The samplers alone, with no I/O, against laws that are worked out here from first principles. */
#include "fair.h"

#include "data/sort.h"
#include "os/memory.h"
#include "sample/draws.h"
#include "sample/keys.h"
#include "sample/reservoir.h"
#include "sample/selection.h"
#include "sample/streaming.h"

#include <math.h>
#include <stdlib.h>

struct trial {
    const char *method;
    uint64_t trials, size, last;
    struct rng rng;
    uint64_t *picks; /* ascending */
};

static struct trial trial_new(const char *trials, const char *method, uint64_t size, uint64_t last)
{
    struct trial trial = {.method = method,
                          .trials = trials_from(trials),
                          .size = size,
                          .last = last,
                          .picks = memory_new(size, sizeof(uint64_t))};
    const struct seed seed = seed_from_text(span_of(trials));
    rng_init(&trial.rng, &seed, FOR_PICKS, 0);
    return trial;
}

static struct trial trial_of_words(char **words)
{
    return trial_new(words[0], words[1], strtoull(words[2], NULL, 10),
                     strtoull(words[3], NULL, 10) - 1);
}

static bool is(const struct trial *trial, const char *method)
{
    return strcmp(trial->method, method) == 0;
}

static skip_method *skip_method_of(const struct trial *trial)
{
    return is(trial, "s")   ? method_s_skip
           : is(trial, "a") ? method_a_skip
           : is(trial, "d") ? method_d_skip
                            : NULL;
}

static struct reservoir reservoir_of(struct trial *trial)
{
    return reservoir_start(&trial->rng, trial->size, is(trial, "z"));
}

static void collect(struct trial *trial, struct picks picks)
{
    for (uint64_t i = 0; i < trial->size; i++)
        if (!picks.next(picks.state, &trial->picks[i]))
            impossible("too few picks");
}

static void sample_by_keys(struct trial *trial)
{
    struct row *const rows = memory_new(trial->last + 1, sizeof *rows);
    for (uint64_t i = 0; i <= trial->last; i++)
        rows[i] = (struct row){{pikk_key(&trial->rng), i, 0}, i};
    sort_rows(rows, (size_t)trial->last + 1, (struct row_order){{0, 1, 2}});
    for (uint64_t i = 0; i < trial->size; i++)
        trial->picks[i] = rows[i].payload;
    free(rows);
}

static void sample(struct trial *trial)
{
    struct selection selection;
    struct draws draws;
    if (skip_method_of(trial)) {
        collect(trial, selection_start(&selection, skip_method_of(trial), &trial->rng, trial->size,
                                       (struct count){true, trial->last}));
    } else if (is(trial, "draws")) {
        collect(trial, draws_start(&draws, &trial->rng, trial->size, trial->last));
    } else if (is(trial, "floyd")) {
        free(trial->picks);
        trial->picks = floyd_sample(&trial->rng, trial->size, trial->last);
    } else if (is(trial, "pikk")) {
        sample_by_keys(trial);
        sort_words(trial->picks, (size_t)trial->size);
    } else {
        struct reservoir reservoir = reservoir_of(trial);
        free(trial->picks);
        trial->picks = reservoir_run(&reservoir, (struct count){true, trial->last});
    }
    for (uint64_t i = 0; i < trial->size; i++)
        if (trial->picks[i] > trial->last ||
            (i > 0 && trial->picks[i] < trial->picks[i - 1] + !is(trial, "draws")))
            impossible("a pick out of range, or twice");
}

/* The law of the records passed before the first pick; each gap of a sample has it too. Record s is
 * picked with chance k/(n - s) in a selection, and k/(n + s + 1) in a reservoir that has seen n. */
static void judge_skips(const struct trial *trial, const uint64_t *counts, size_t cells,
                        bool reservoir)
{
    double *const chances = memory_new(cells, sizeof *chances);
    const double count = (double)trial->last + 1;
    double unpicked = 1;
    for (size_t skip = 0; skip + 1 < cells; skip++) {
        chances[skip] = unpicked * (double)trial->size /
                        (reservoir ? count + (double)skip + 1 : count - (double)skip);
        unpicked -= chances[skip];
    }
    chances[cells - 1] = unpicked;
    judge_counts(trial->method, counts, chances, cells);
    free(chances);
}

static uint64_t reservoir_skip(struct trial *trial, uint64_t most)
{
    struct reservoir reservoir = reservoir_of(trial);
    const uint64_t seen = reservoir.seen = trial->last + 1;
    for (struct reservoir_step step;
         reservoir_next(&reservoir, &step) && step.position - seen < most;)
        if (step.slot < trial->size)
            return step.position - seen;
    return most;
}

void fair_skips(char **words, size_t count)
{
    (void)count;
    struct trial trial = trial_of_words(words);
    skip_method *const method = skip_method_of(&trial);
    const uint64_t most = method ? trial.last + 1 - trial.size : 4 * trial.last;
    uint64_t *const counts = memory_new(most + 1, sizeof *counts);
    for (uint64_t i = 0; i < trial.trials; i++) {
        const uint64_t skip =
            method ? method(&trial.rng, trial.size, most) : reservoir_skip(&trial, most);
        if (skip > most)
            impossible("a skip past the end");
        counts[skip]++;
    }
    judge_skips(&trial, counts, (size_t)most + 1, !method);
    free(counts);
    free(trial.picks);
}

/* The first, a middle and the last gap. Errors could cancel if they were pooled. */
void fair_gaps(char **words, size_t count)
{
    (void)count;
    struct trial trial = trial_of_words(words);
    const size_t cells = (size_t)(trial.last + 2 - trial.size);
    uint64_t *const counts = memory_new(3 * cells, sizeof *counts);
    for (uint64_t i = 0; i < trial.trials; i++) {
        sample(&trial);
        counts[trial.picks[0]]++;
        counts[cells + trial.picks[trial.size / 2] - trial.picks[trial.size / 2 - 1] - 1]++;
        counts[2 * cells + trial.last - trial.picks[trial.size - 1]]++;
    }
    for (size_t gap = 0; gap < 3; gap++)
        judge_skips(&trial, counts + gap * cells, cells, false);
    free(counts);
    free(trial.picks);
}

void fair_positions(char **words, size_t count)
{
    (void)count;
    struct trial trial = trial_of_words(words);
    uint64_t *const counts = memory_new(trial.last + 1, sizeof *counts);
    for (uint64_t i = 0; i < trial.trials; i++) {
        sample(&trial);
        for (uint64_t pick = 0; pick < trial.size; pick++)
            counts[trial.picks[pick]]++;
    }
    const double last = (double)trial.last;
    const double expected = (double)(trial.trials * trial.size) / (last + 1);
    double chi_square = 0;
    for (uint64_t i = 0; i <= trial.last; i++)
        chi_square += pow((double)counts[i] - expected, 2) / expected;
    /* Without replacement, counts vary less by the finite population correction. */
    verdict(trial.method,
            is(&trial, "draws") ? chi_square : chi_square * last / (last + 1 - (double)trial.size),
            last);
    free(counts);
    free(trial.picks);
}

/* Either of two cards, taken by the toss of a coin, is uniform in every bit. So is the low byte of
 * their difference, where a reservoir's earlier skips cannot mask a fault. */
void fair_bits(char **words, size_t count)
{
    (void)count;
    const uint32_t bits = (uint32_t)strtoul(words[2], NULL, 10);
    struct trial trial = trial_new(words[0], words[1], 2, UINT64_MAX >> (64 - bits));
    uint64_t counts[9][256] = {{0}};
    for (uint64_t i = 0; i < trial.trials; i++) {
        sample(&trial);
        const uint64_t card = trial.picks[rng_word(&trial.rng) % 2];
        for (uint32_t byte = 0; byte < 8; byte++)
            counts[byte][card >> MIN(8 * byte, bits - 8) & 255]++;
        counts[8][(trial.picks[1] - trial.picks[0]) & 255]++;
    }
    for (uint32_t byte = 0; byte < LENGTH(counts); byte++)
        judge_counts(trial.method, counts[byte], NULL, 256);
    free(trial.picks);
}

/* The last 256 cards of a draw with replacement. Each trial's first long is planted among those
 * that lead there, since too few would by chance. */
void fair_top(char **words, size_t count)
{
    (void)count;
    struct trial trial = trial_new(words[0], "draws", 1, strtoull(words[1], NULL, 10) - 1);
    uint64_t counts[256] = {0};
    for (uint64_t i = 0; i < trial.trials; i++) {
        const uint64_t planted = UINT64_MAX - rng_upto(&trial.rng, UINT64_MAX / trial.last * 512);
        rng_refill(&trial.rng);
        trial.rng.logs_left = 0;
        trial.rng.words[0] = (uint32_t)planted;
        trial.rng.words[1] = (uint32_t)(planted >> 32);
        sample(&trial);
        if (trial.last - trial.picks[0] < LENGTH(counts))
            counts[trial.last - trial.picks[0]]++;
    }
    judge_counts("last cards", counts, NULL, LENGTH(counts));
    free(trial.picks);
}

/* Skips in 64 classes of about equal chance and, if they are long, by their low byte. */
void fair_geometric(char **words, size_t count)
{
    (void)count;
    const double chance = strtod(words[1], NULL);
    struct trial trial = trial_new(words[0], "bernoulli", 2, 0);
    double ends[64];
    double chances[64];
    double beyond = 1;
    for (size_t i = 0; i < 64; i++) {
        ends[i] = i < 63 ? ceil(log1p(-((double)i + 1) / 64) / log1p(-chance)) : INFINITY;
        chances[i] = beyond - exp(ends[i] * log1p(-chance));
        beyond -= chances[i];
    }
    uint64_t classes[64] = {0};
    uint64_t low_bytes[256] = {0};
    for (uint64_t i = 0; i < trial.trials; i++) {
        struct bernoulli bernoulli;
        collect(&trial, bernoulli_start(&bernoulli, &trial.rng, chance));
        const uint64_t skip = i % 2 ? trial.picks[0] : trial.picks[1] - trial.picks[0] - 1;
        size_t class = 0;
        while ((double)skip >= ends[class])
            class ++;
        classes[class]++;
        low_bytes[skip & 255]++;
    }
    judge_counts("classes", classes, chances, 64);
    if (chance < 1e-9)
        judge_counts("low byte", low_bytes, NULL, 256);
    free(trial.picks);
}
