/* Takes these of deal's options, each value as a word of its own, and writes what deal should:
 *
 *     -s -k -p --every --split --window --method --proportional --keep -I -i 1-N -w 2
 *     -g COLUMN, -c COLUMN, --budget BYTES, --budget COLUMN=N, --balance, --stable
 *
 * Without -i it reads lines of a group, a tab, a decimal weight, and optionally a tab and more.
 * A line may also be empty. Windows are counts of records. --keep takes a fixed string.
 * -w needs --proportional or --budget, and -c needs --split, with --balance or --stable.
 * Its own option, --trace, prints the intermediate values of the manual's worked examples.
 * Parts have no names but `rest`, and shares have at most two decimals. */

#include "replay.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 96, WHOLE = 10000 };

typedef char Line[LINE_SIZE];

static char **arguments;
static Line *lines; /* none with -i */
static bool tracing;

/* The lines that one sample or split is drawn from. With -i, only n is set. */
typedef struct {
    uint64_t n;
    List line_at, groups; /* for each position */
    double *weights;
    List kept; /* the lines that --keep took out */
} Population;

_Noreturn void fail(const char *message)
{
    fprintf(stderr, "replay: %s\n", message);
    exit(EXIT_FAILURE);
}

void *resize(void *array, size_t count, size_t size)
{
    void *const resized = count < SIZE_MAX / size ? realloc(array, (count + 1) * size) : NULL;
    if (!resized)
        fail("out of memory");
    return resized;
}

List zeros(size_t count)
{
    const List list = {resize(NULL, count, sizeof(uint64_t)), count, count};
    memset(list.items, 0, count * sizeof *list.items);
    return list;
}

void append(List *list, uint64_t item)
{
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 1;
        list->items = resize(list->items, list->capacity, sizeof item);
    }
    list->items[list->count++] = item;
}

void trace(const char *format, ...)
{
    if (!tracing)
        return;
    va_list values;
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
}

void trace_list(const char *name, const uint64_t *items, size_t count)
{
    trace("%s:", name);
    for (size_t i = 0; i < count; i++)
        trace(" %" PRIu64, items[i]);
    trace("\n");
}

/* The word after an option, which is empty if there is none, or null if it was not given. */
static const char *option(const char *name)
{
    for (char **word = arguments; *word; word++)
        if (strcmp(*word, name) == 0)
            return word[1] ? word[1] : "";
    return NULL;
}

static uint64_t parse_count(const char *text)
{
    if (!text || *text < '0' || *text > '9')
        fail("a count is missing");
    return strtoull(text, NULL, 10);
}

/* A count or a share of n, rounded down. The fraction is in units of 1/WHOLE. */
static uint64_t parse_size(const char *text, uint64_t n, uint64_t *fraction)
{
    char *end;
    const double percent = strtod(text, &end);
    *fraction = 0;
    if (*end != '%')
        return parse_count(text);
    const uint64_t share = (uint64_t)llround(percent * WHOLE / 100);
    *fraction = n % WHOLE * share % WHOLE;
    return n / WHOLE * share + n % WHOLE * share / WHOLE;
}

static size_t read_input(void)
{
    size_t n = 0, capacity = 0;
    for (Line line; fgets(line, sizeof line, stdin); n++) {
        if (!strchr(line, '\n') || (*line != '\n' && !strchr(line, '\t')))
            fail("a line is too long, or has no weight");
        if (n == capacity) {
            capacity = 2 * capacity + 1;
            lines = resize(lines, capacity, sizeof *lines);
        }
        memcpy(lines[n], line, sizeof line);
    }
    return n;
}

/* The text from the start of a column on, counting from 1, or null if the line lacks it. */
static const char *column(const char *line, uint64_t number)
{
    for (; line && number > 1; number--)
        line = strchr(line, '\t') ? strchr(line, '\t') + 1 : NULL;
    return line;
}

static double amount_in(const char *line, uint64_t number)
{
    const char *const text = column(line, number);
    return text ? read_weight(text) : 0;
}

/* Numbers the lines by the values in the column that an option names, or all as 0 without it.
 * Lines that lack the column share a number, unless they are to be `apart`. */
static List number_values(const List *line_at, const char *name, bool apart)
{
    const List numbers = zeros(line_at->count);
    if (!option(name))
        return numbers;
    const uint64_t number = parse_count(option(name));
    List firsts = zeros(0);
    for (size_t i = 0; i < numbers.count; i++) {
        const char *const value = column(lines[line_at->items[i]], number);
        const size_t size = value ? strcspn(value, "\t\n") : 0;
        size_t found = 0;
        for (; found < firsts.count; found++) {
            const char *const other = column(lines[firsts.items[found]], number);
            if (value && other ? strcspn(other, "\t\n") == size && memcmp(value, other, size) == 0
                               : !value && !other && !apart)
                break;
        }
        if (found == firsts.count)
            append(&firsts, line_at->items[i]);
        numbers.items[i] = found;
    }
    free(firsts.items);
    return numbers;
}

/* The column that has the costs, or 0 if there is none. */
static uint64_t budget_column(void)
{
    const char *const budget = option("--budget");
    return budget && strchr(budget, '=') ? parse_count(budget) : 0;
}

/* Numbers the positions and the groups of the `count` lines from `start` on. */
static Population open_population(uint64_t start, uint64_t count)
{
    Population population = {.n = count};
    if (!lines)
        return population;
    population.weights = resize(NULL, (size_t)count, sizeof *population.weights);
    const char *const keep = option("--keep");
    /* An empty line has the first column, and lacks the others. */
    const uint64_t group_column = option("-g") ? parse_count(option("-g")) : 0;
    const bool drops_blanks =
        !option("--split") && (group_column > 1 || option("-w") || budget_column() > 1);
    for (uint64_t number = start; number < start + count; number++) {
        const char *const line = lines[number];
        if (keep && strstr(line, keep)) {
            append(&population.kept, number);
        } else if (*line != '\n' || !drops_blanks) {
            population.weights[population.line_at.count] = amount_in(line, 2);
            append(&population.line_at, number);
        }
    }
    population.groups = number_values(&population.line_at, "-g", false);
    population.n = population.groups.count;
    return population;
}

static void close_population(const Population *population)
{
    free(population->line_at.items);
    free(population->groups.items);
    free(population->weights);
    free(population->kept.items);
}

static void write_record(uint64_t position)
{
    if (lines)
        fputs(lines[position], stdout);
    else
        printf("%" PRIu64 "\n", position + 1);
}

static int ascending(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static bool has_share(void)
{
    const char *const size = option("-k");
    return size && strchr(size, '%');
}

/* What -k asks of n records. A share is rounded half up. */
static uint64_t size_for(uint64_t n)
{
    if (!option("-k"))
        return n;
    uint64_t fraction;
    const uint64_t k = parse_size(option("-k"), n, &fraction);
    return k + (2 * fraction >= WHOLE);
}

static List separate_quotas(const List *groups)
{
    const List quotas = group_sizes(groups);
    for (size_t group = 0; group < quotas.count; group++)
        quotas.items[group] = size_for(quotas.items[group]);
    return quotas;
}

/* Without -g, all the records are in one group. */
static List pick_in_groups(Stream *stream, const Population *population)
{
    const List *const groups = &population->groups;
    const bool weighted = option("-w"), by_size = option("--proportional") && !weighted;
    const bool keyed = !weighted && (option("--window") || !(by_size || has_share()));
    List keys = zeros(0);
    while (keyed && keys.count < groups->count)
        append(&keys, next_long(stream));
    const List quotas =
        by_size ? proportional_quotas(stream, size_for(population->n), groups, option("--balance"))
                : separate_quotas(groups);
    const List picks = weighted ? pick_by_weight(stream, &quotas, population->weights, groups)
                       : keyed  ? pick_by_keys(&keys, &quotas, groups)
                                : pick_by_selection(stream, &quotas, groups);
    free(keys.items);
    free(quotas.items);
    return picks;
}

static List pick_by_budget(Stream *stream, const char *budget, const Population *population)
{
    const uint64_t field = budget_column();
    if (!population->weights || (population->n > 0 && !population->line_at.items))
        fail("--budget needs lines");
    List costs = zeros(0);
    for (size_t i = 0; i < population->n; i++) {
        const char *const line = lines[population->line_at.items[i]];
        const double cost = field > 0 ? amount_in(line, field) : (double)strlen(line);
        append(&costs, (uint64_t)cost * 1000000 + (uint64_t)((cost - floor(cost)) * 1e6 + 0.5));
    }
    const uint64_t limit = parse_count(field > 0 ? strchr(budget, '=') + 1 : budget) * 1000000;
    const double *const weights = option("-w") ? population->weights : NULL;
    const List picks = pick_within_budget(stream, &costs, limit, weights, &population->groups);
    free(costs.items);
    return picks;
}

static List pick(Stream *stream, const char *method, const Population *population)
{
    if (option("--budget"))
        return pick_by_budget(stream, option("--budget"), population);
    if (option("-p"))
        return pick_bernoulli(stream, read_chance(option("-p")), population->n);
    if (option("--every"))
        return pick_every(stream, parse_count(option("--every")), &population->groups);
    if (option("-g") || option("-w"))
        return pick_in_groups(stream, population);
    return pick_simple(stream, method, size_for(population->n), population->n);
}

/* Samples the n records from `start` on. */
static void write_sample(const Key *key, uint64_t start, uint64_t n)
{
    const char *method = option("--method");
    if (!method)
        method = option("-i") || has_share() ? "d" : "z";
    Stream stream = open_stream(key, PURPOSE_PICKS, 0);
    const Population population = open_population(start, n);
    const List picks = pick(&stream, method, &population);
    List output = zeros(0);
    for (size_t i = 0; i < population.kept.count; i++)
        append(&output, population.kept.items[i]);
    for (size_t i = 0; i < picks.count; i++)
        append(&output, population.line_at.items ? population.line_at.items[picks.items[i]]
                                                 : start + picks.items[i]);
    const bool in_order = option("-I") || option("-p") || option("--every");
    const bool by_key =
        option("--budget") ? !option("-g") || option("-w") : strcmp(method, "pikk") == 0;
    if (in_order || !by_key) {
        qsort(output.items, output.count, sizeof *output.items, ascending);
        if (!in_order)
            shuffle(key, output.items, output.count, 0);
    }
    for (size_t i = 0; i < output.count; i++)
        write_record(output.items[i]);
    free(output.items);
    free(picks.items);
    close_population(&population);
}

static void write_windows(const Key *key, uint64_t span, uint64_t n)
{
    for (uint64_t window = 0, start = 0; start < n; window++, start += span) {
        const Key own = derived_key(key, PURPOSE_WINDOW, window);
        write_sample(&own, start, n - start < span ? n - start : span);
    }
}

static List fold_sizes(uint64_t folds, uint64_t n)
{
    List sizes = zeros(0);
    for (uint64_t fold = 0; fold < folds; fold++)
        append(&sizes, n / folds + (fold < n % folds));
    return sizes;
}

/* Sets `rest` to the part without a size, if there is one. */
static List part_sizes(const char *text, uint64_t n, size_t *rest)
{
    List quotas = zeros(0), sizes = zeros(0); /* quotas are in units of 1/WHOLE */
    uint64_t claimed = 0, left_over = n;
    for (; text; text = strchr(text, ',') ? strchr(text, ',') + 1 : NULL) {
        uint64_t size = 0, fraction = 0;
        if (strncmp(text, "rest", 4) == 0)
            *rest = quotas.count;
        else
            size = parse_size(text, n, &fraction);
        append(&quotas, size * WHOLE + fraction);
        claimed += size * WHOLE + fraction;
    }
    const uint64_t unclaimed = claimed < n * WHOLE ? n * WHOLE - claimed : 0;
    for (size_t part = 0; part < quotas.count; part++) {
        const uint64_t quota = part == *rest ? unclaimed : quotas.items[part];
        append(&sizes, quota / WHOLE);
        if (quota / WHOLE > left_over)
            fail("the parts add up to more than the whole");
        left_over -= quota / WHOLE;
        quotas.items[part] = quota % WHOLE;
    }
    for (; left_over > 0; left_over--) {
        size_t largest = 0;
        for (size_t part = 1; part < quotas.count; part++)
            if (quotas.items[part] > quotas.items[largest])
                largest = part;
        if (quotas.count == 0 || quotas.items[largest] == 0)
            fail("the parts add up to less than the whole");
        sizes.items[largest]++;
        quotas.items[largest] = 0;
    }
    free(quotas.items);
    return sizes;
}

static void write_in_part(uint64_t part, size_t rest, uint64_t position)
{
    if (part == rest)
        fputs("rest\t", stdout);
    else
        printf("%" PRIu64 "\t", part + 1);
    write_record(position);
}

static List split_stably(const Key *key, const char *text, size_t n)
{
    const uint64_t whole = strchr(text, ',') ? WHOLE : parse_count(text);
    const uint64_t number = option("-c") ? parse_count(option("-c")) : 0;
    const List shares =
        strchr(text, ',') ? part_sizes(text, whole, &(size_t){SIZE_MAX}) : fold_sizes(whole, whole);
    const List parts = zeros(n);
    for (size_t i = 0; i < n; i++) {
        const char *const value = number > 0 ? column(lines[i], number) : NULL;
        const uint64_t hash = value ? hash_value(key, value, strcspn(value, "\t\n"))
                                    : hash_value(key, lines[i], strcspn(lines[i], "\n"));
        parts.items[i] = part_of_hash(hash, &shares, whole);
        trace("hash = %016" PRIx64 ": part %" PRIu64 "\n", hash, parts.items[i] + 1);
    }
    free(shares.items);
    return parts;
}

static void write_split(const Key *key, const char *text, size_t n)
{
    size_t rest = SIZE_MAX;
    const List sizes =
        strchr(text, ',') ? part_sizes(text, n, &rest) : fold_sizes(parse_count(text), n);
    Stream stream = open_stream(key, PURPOSE_PICKS, 0);
    if (!option("--stable"))
        trace_list("sizes", sizes.items, sizes.count);
    const Population population = open_population(0, n);
    const List clusters = number_values(&population.line_at, "-c", true);
    const List *const groups = &population.groups;
    const List parts = option("--stable") ? split_stably(key, text, n)
                       : option("-c")     ? split_clusters(&stream, &sizes, &clusters, groups)
                       : option("-g") ? split_groups(&stream, &sizes, groups, option("--balance"))
                                      : split_whole(&stream, &sizes, n);
    free(clusters.items);
    close_population(&population);
    for (size_t i = 0; option("-I") && i < n; i++)
        write_in_part(parts.items[i], rest, i);
    for (size_t part = 0; !option("-I") && part < sizes.count; part++) {
        const Key own = derived_key(key, PURPOSE_PART, part);
        List members = zeros(0);
        for (size_t i = 0; i < n; i++)
            if (parts.items[i] == part)
                append(&members, i);
        shuffle(&own, members.items, members.count, 0);
        for (size_t i = 0; i < members.count; i++)
            write_in_part(part, rest, members.items[i]);
        free(members.items);
    }
    free(parts.items);
    free(sizes.items);
}

int main(int argc, char **argv)
{
    arguments = argv;
    tracing = option("--trace");
    const char *const seed = option("-s"), *const range = option("-i");
    if (argc < 3 || !seed || (range && strncmp(range, "1-", 2) != 0))
        fail("usage: replay -s SEED [-i 1-N] [OPTION...]");
    const Key key = seed_key(seed);
    const uint64_t n = range ? parse_count(range + 2) : read_input();
    if (option("--split"))
        write_split(&key, option("--split"), (size_t)n);
    else if (option("--window"))
        write_windows(&key, parse_count(option("--window")), n);
    else
        write_sample(&key, 0, n);
    if (fflush(stdout) != 0 || ferror(stdout))
        fail("cannot write the sample");
    return EXIT_SUCCESS;
}
