/* Takes these of deal's options, each value as a word of its own, and writes what deal should:
 *
 *     -s -k -p --every --split --window --method --proportional -I -i 1-N -g 1 -w 2
 *
 * Without -i it reads lines of a group, a tab, a plain decimal weight, a tab and anything.
 * Windows are for simple samples only.
 * Parts have no names but `rest`, and shares have at most two decimals. */

#include "replay.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 64, WHOLE = 10000 };

typedef char Line[LINE_SIZE];

static char **arguments;
static Line *lines; /* none with -i */
static double *weights;
static List groups;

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

static double parse_weight(const char *text)
{
    uint64_t digits = 0;
    double power = 1;
    for (bool past_point = false; *text != '\t' && *text != '\0'; text++) {
        if (*text == '.') {
            past_point = true;
        } else {
            digits = 10 * digits + (uint64_t)(*text - '0');
            power *= past_point ? 10 : 1;
        }
    }
    return (double)digits / power;
}

static size_t read_input(void)
{
    List firsts = zeros(0);
    for (Line line; fgets(line, sizeof line, stdin);) {
        const size_t n = groups.count, tab = strcspn(line, "\t");
        if (line[tab] != '\t' || !strchr(line, '\n'))
            fail("a line is too long, or has no weight");
        if (n == groups.capacity) {
            lines = resize(lines, 2 * n + 1, sizeof *lines);
            weights = resize(weights, 2 * n + 1, sizeof *weights);
        }
        memcpy(lines[n], line, sizeof line);
        weights[n] = parse_weight(line + tab + 1);
        const size_t compared = option("-g") ? tab + 1 : 0;
        size_t group = 0;
        while (group < firsts.count && memcmp(lines[firsts.items[group]], line, compared) != 0)
            group++;
        if (group == firsts.count)
            append(&firsts, n);
        append(&groups, group);
    }
    free(firsts.items);
    return groups.count;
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

static List pick(Stream *stream, const char *method, uint64_t n)
{
    if (option("-p"))
        return pick_bernoulli(stream, strtod(option("-p"), NULL), n);
    if (option("--every"))
        return pick_every(stream, parse_count(option("--every")), &groups);
    uint64_t k = n, fraction = 0;
    if (option("-k"))
        k = parse_size(option("-k"), n, &fraction);
    k += 2 * fraction >= WHOLE;
    if (!option("--proportional"))
        return pick_simple(stream, method, k, n);
    if (option("-w"))
        return pick_by_weight(stream, (size_t)k, weights, &groups);
    return pick_by_size(stream, k, &groups);
}

/* Samples the n records from `start` on. */
static void write_sample(const Key *key, uint64_t start, uint64_t n)
{
    const char *method = option("--method");
    if (!method)
        method = option("-i") || (option("-k") && strchr(option("-k"), '%')) ? "d" : "z";
    Stream stream = open_stream(key, PURPOSE_PICKS, 0);
    const List picks = pick(&stream, method, n);
    const bool in_order = option("-I") || option("-p") || option("--every");
    if (in_order || strcmp(method, "pikk") != 0) {
        qsort(picks.items, picks.count, sizeof *picks.items, ascending);
        if (!in_order)
            shuffle(key, picks.items, picks.count, 0);
    }
    for (size_t i = 0; i < picks.count; i++)
        write_record(start + picks.items[i]);
    free(picks.items);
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
    uint64_t unclaimed = n * WHOLE, left_over = n;
    for (; text; text = strchr(text, ',') ? strchr(text, ',') + 1 : NULL) {
        uint64_t size = 0, fraction = 0;
        if (strncmp(text, "rest", 4) == 0)
            *rest = quotas.count;
        else
            size = parse_size(text, n, &fraction);
        append(&quotas, size * WHOLE + fraction);
        unclaimed -= size * WHOLE + fraction;
    }
    if (unclaimed > (*rest < quotas.count ? n * WHOLE : 0))
        fail("the parts do not add up to the whole");
    for (size_t part = 0; part < quotas.count; part++) {
        const uint64_t quota = part == *rest ? unclaimed : quotas.items[part];
        append(&sizes, quota / WHOLE);
        left_over -= quota / WHOLE;
        quotas.items[part] = quota % WHOLE;
    }
    for (; left_over > 0; left_over--) {
        size_t largest = 0;
        for (size_t part = 1; part < quotas.count; part++)
            if (quotas.items[part] > quotas.items[largest])
                largest = part;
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

static void write_split(const Key *key, const char *text, size_t n)
{
    size_t rest = SIZE_MAX;
    const List sizes =
        strchr(text, ',') ? part_sizes(text, n, &rest) : fold_sizes(parse_count(text), n);
    Stream stream = open_stream(key, PURPOSE_PICKS, 0);
    const List parts =
        option("-g") ? split_groups(&stream, &sizes, &groups) : split_whole(&stream, &sizes, n);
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
