/* Runs of deal against a law: a file of lines "CHANCE OUTCOME", or "MEAN RECORD". */
#include "fair.h"

#include "os/memory.h"
#include "store/name_table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { OUTCOMES_MAX = 4096 };

struct law {
    struct name_table outcomes;
    double chances[OUTCOMES_MAX];
    uint64_t counts[OUTCOMES_MAX];
    double sums[OUTCOMES_MAX], squares[OUTCOMES_MAX]; /* of each trial's error, for totals */
};

static struct span line_of(const char *text)
{
    return span_trim((struct span){(const uint8_t *)text, strcspn(text, "\n")});
}

static struct law *law_read(const char *path)
{
    struct law *const law = memory_new(1, sizeof *law);
    FILE *const file = fopen(path, "r");
    require(file != NULL);
    for (char line[256]; fgets(line, sizeof line, file);) {
        char *outcome;
        const double chance = strtod(line, &outcome);
        require(law->outcomes.count < OUTCOMES_MAX);
        law->chances[name_table_find(&law->outcomes, line_of(outcome))] += chance;
    }
    fclose(file);
    return law;
}

static size_t law_find(struct law *law, const char *outcome)
{
    const size_t known = law->outcomes.count;
    const size_t index = name_table_find(&law->outcomes, line_of(outcome));
    if (index == known)
        impossible(outcome);
    return index;
}

static void law_free(struct law *law)
{
    name_table_free(&law->outcomes);
    free(law);
}

static void count_outcome(void *context, char *outcome)
{
    struct law *const law = context;
    law->counts[law_find(law, outcome)]++;
}

void fair_tally(char **words, size_t count)
{
    (void)count;
    struct law *const law = law_read(words[0]);
    for (char line[256]; fgets(line, sizeof line, stdin);)
        count_outcome(law, line);
    judge_counts("outcomes", law->counts, law->chances, law->outcomes.count);
    law_free(law);
}

void fair_outcomes(char **words, size_t count)
{
    struct law *const law = law_read(words[1]);
    run_trials(trials_from(words[0]), words + 2, count - 2, count_outcome, law);
    judge_counts("outcomes", law->counts, law->chances, law->outcomes.count);
    law_free(law);
}

/* The size of the sample is fixed, so it is the sum of the chances. */
static void count_records(void *context, char *outcome)
{
    struct law *const law = context;
    double missing = 0;
    for (size_t i = 0; i < law->outcomes.count; i++)
        missing += law->chances[i];
    for (char *rest, *word = strtok_r(outcome, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        count_outcome(law, word);
        missing--;
    }
    if (fabs(missing) > 1e-6)
        impossible("a sample of the wrong size");
}

void fair_chances(char **words, size_t count)
{
    struct law *const law = law_read(words[1]);
    const uint64_t trials = trials_from(words[0]);
    run_trials(trials, words + 2, count - 2, count_records, law);
    judge_chances(law->counts, law->chances, law->outcomes.count, trials);
    law_free(law);
}

/* Cuts the column before the record out of a word, and returns its value. */
static double take_figure(char *word)
{
    char *const tab = strrchr(word, '\t');
    if (!tab)
        impossible(word);
    char *figure = tab;
    while (figure > word && figure[-1] != '\t')
        figure--;
    const double value = strtod(figure, NULL);
    memmove(figure, tab + 1, strlen(tab + 1) + 1);
    return value;
}

static void add_figures(void *context, char *outcome)
{
    struct law *const law = context;
    double figures[OUTCOMES_MAX];
    memset(figures, 0, law->outcomes.count * sizeof *figures);
    for (char *rest, *word = strtok_r(outcome, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        const double figure = take_figure(word);
        figures[law_find(law, word)] += figure;
    }
    for (size_t i = 0; i < law->outcomes.count; i++) {
        const double error = figures[i] - law->chances[i];
        /* Figures are written to ten digits. */
        if (fabs(error) < 1e-8)
            continue;
        law->sums[i] += error;
        law->squares[i] += error * error;
    }
}

/* Every total is estimated without bias just if each record stands for 1 on average. */
void fair_totals(char **words, size_t count)
{
    struct law *const law = law_read(words[1]);
    run_trials(trials_from(words[0]), words + 2, count - 2, add_figures, law);
    judge_errors(law->sums, law->squares, law->outcomes.count);
    law_free(law);
}
