/* The order in which a digest shows its rows. */
#include "data/sort.h"
#include "digest/ranking.h"
#include "log/vocabulary.h"

/* Trouble is not common unless it has this many records. */
enum { COMMON_MIN = 10 };

/* Records are in one run if each is within so many of the last. */
enum { RUN_GAP = 3 };

/* So many records before an error lead up to it. */
enum { LEAD_UP = 5 };

static uint64_t descending(uint64_t value)
{
    return UINT64_MAX - value;
}

/* Whether a rare kind comes just before an error. It may give the cause in words that no table
 * has. */
static bool leads_to_error(const struct catalogue *catalogue, const struct kind *kind,
                           const struct counter *errors)
{
    if (kind->count == 0 || kind->count > 2 || kind->last.number < catalogue->records / 2)
        return false;
    for (uint64_t ahead = 1; ahead <= LEAD_UP; ahead++)
        if (*counter_at(errors, kind->last.number + ahead) > 0)
            return true;
    return false;
}

/* Whether a kind has no words but levels. */
static bool says_nothing(struct span name)
{
    for (struct span rest = span_from(name, 1); rest.size > 0;) {
        const struct word word = words_take(&rest);
        if (word.class != WORD_LEVEL && word.text.size > 0 && !vocabulary_find(word.text)->as_level)
            return false;
    }
    return true;
}

static struct row order_of(const struct catalogue *catalogue, const struct digest_row *row,
                           size_t index, const struct habits *habits)
{
    const struct kind *const kind = row->kind;
    const uint64_t section = row->change == CHANGE_FEWER ? CHANGE_GONE : row->change;
    const bool has_levels = habits->ranked >= 0.5;
    /* In a log without levels, the few lines that state one are no more serious for it. */
    const enum severity severity =
        !has_levels && row->severity == SEVERITY_ERROR ? SEVERITY_FAILURE : row->severity;
    const uint64_t tier = row->leads_to_error ? 2 * (SEVERITY_FATAL - SEVERITY_FAILURE) + 1
                                              : 2 * (SEVERITY_FATAL - severity);
    const uint64_t count = section == CHANGE_GONE ? kind->baseline : kind->count;
    /* Without levels, later matters more. So trouble then goes by its count only if it is common,
     * and not even so in a build that failed. */
    const bool is_common = count >= COMMON_MIN && count > catalogue->records / COMMON_SHARE;
    const bool by_count = has_levels || section == CHANGE_GONE ||
                          (severity < SEVERITY_TROUBLE && !row->leads_to_error) ||
                          (is_common && !habits->ends_in_failure);
    /* Rows are sorted by section and tier, then by count, and then from the latest. */
    return (struct row){{(section * 16 + tier) * 2 + says_nothing(row->name),
                         descending(by_count ? count : 0),
                         kind->count > 0 ? descending(kind->last.number) : index},
                        index};
}

/* Rows that tie are in order from the latest. But where such records follow one another, they tell
 * one story, and the first is the likeliest cause. So each such run is turned round. */
static void turn_runs(struct row *order, size_t count)
{
    for (size_t start = 0, end; start < count; start = end) {
        for (end = start + 1; end < count && order[end].column[0] == order[start].column[0] &&
                              order[end].column[1] == order[start].column[1] &&
                              order[end].column[2] > UINT64_MAX / 2 &&
                              order[end].column[2] - order[end - 1].column[2] <= RUN_GAP;)
            end++;
        for (size_t low = start, high = end - 1; low < high; low++, high--) {
            const struct row moved = order[low];
            order[low] = order[high];
            order[high] = moved;
        }
    }
}

void ranking_order(struct rows *rows, const struct habits *habits)
{
    /* These are the numbers of the last record of each kind of error. */
    const struct counter errors = counter_new(rows->count);
    struct digest_row *const unsorted = rows->list;
    for (const struct digest_row *row = unsorted; row < unsorted + rows->count; row++)
        if (row->severity >= SEVERITY_FAILURE && row->kind->count > 0)
            ++*counter_at(&errors, row->kind->last.number);
    struct row *const order = memory_new(rows->count, sizeof *order);
    for (size_t i = 0; i < rows->count; i++) {
        unsorted[i].leads_to_error = habits->ends_in_failure &&
                                     unsorted[i].severity < SEVERITY_FAILURE &&
                                     leads_to_error(rows->catalogue, unsorted[i].kind, &errors);
        order[i] = order_of(rows->catalogue, &unsorted[i], i, habits);
    }
    sort_rows(order, rows->count, (struct row_order){{0, 1, 2}});
    turn_runs(order, rows->count);
    rows->list = memory_new(rows->count, sizeof *rows->list);
    for (size_t i = 0; i < rows->count; i++)
        rows->list[i] = unsorted[order[i].payload];
    free(errors.slots);
    free(unsorted);
    free(order);
}
