#include "digest/rows.h"

#include "data/sort.h"

/* Each turn takes its rows before the next turn takes any. "News" is a row with words that no row
 * before it has. */
enum turn {
    /* It is trouble, and is out of place: it lacks the level or the time that nearly all records
     * have, or it is another kind's message with a failure added. These take turns with the first
     * errors. */
    TURN_STRAY,
    TURN_ERROR_NEWS,
    TURN_ODD_NEWS, /* It is no error, but has a word of failure, or is out of place. */
    TURN_ERROR,
    TURN_COMMON,
    TURN_TROUBLE_NEWS,
    TURN_NEWS,
    TURN_OTHER,
    TURN_COUNT,
};

/* A kind is common if it has this many records, and more than one in so many of them. */
enum { COMMON_MIN = 10, COMMON_SHARE = 50 };

/* Records are in one run if each is within so many of the last. */
enum { RUN_GAP = 3 };

/* A build has at least so many records, and so many of them lead up to an error. */
enum { BUILD_RECORDS_MIN = 50, LEAD_UP = 5 };

/* Strays start to take turns after so many errors. */
enum { ERRORS_BEFORE_STRAYS = 8 };

static uint64_t descending(uint64_t value)
{
    return UINT64_MAX - value;
}

/* What a log is like as a whole. */
struct habits {
    /* The shares of its records that have a level or the status of a request, and that have a
     * prefix. */
    double ranked, prefixed;
    /* It has few levels, and a rare error near its end, as the log of a build that failed has. */
    bool ends_in_failure;
    struct counter errors; /* The number of the last record of each kind of error. */
};

static struct habits habits_of(const struct catalogue *catalogue)
{
    const uint64_t records = catalogue->records;
    struct habits habits = {.errors = counter_new(catalogue->names.count)};
    for (size_t i = 0; i < catalogue->names.count; i++) {
        const struct kind *const kind = &catalogue->kinds[i];
        const double share = (double)kind->count / (double)MAX(records - catalogue->left_out, 1);
        habits.ranked += kind->is_ranked ? share : 0;
        habits.prefixed += kind->is_prefixed ? share : 0;
        if (kind->count == 0 ||
            name_severity(name_table_name(&catalogue->names, i)) < SEVERITY_FAILURE)
            continue;
        ++*counter_at(&habits.errors, kind->last.number);
        habits.ends_in_failure |= kind->count == 1 && records - kind->last.number <= records / 10;
    }
    habits.ends_in_failure &= habits.ranked < 0.5 && records >= BUILD_RECORDS_MIN;
    return habits;
}

/* Whether a rare kind comes just before an error. It may give the cause in words that we do not
 * know. */
static bool leads_to_error(const struct catalogue *catalogue, const struct kind *kind,
                           const struct habits *habits)
{
    if (!habits->ends_in_failure || kind->count == 0 || kind->count > 2 ||
        kind->last.number < catalogue->records / 2)
        return false;
    for (uint64_t ahead = 1; ahead <= LEAD_UP; ahead++)
        if (*counter_at(&habits->errors, kind->last.number + ahead) > 0)
            return true;
    return false;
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
    struct words words;
    words_of_name(&words, row->name);
    const bool says_nothing =
        words.count == 0 ||
        (words.count == 1 && (words.list->class == WORD_LEVEL || words.list->class == WORD_BLANK));
    const uint64_t count = section == CHANGE_GONE ? kind->baseline : kind->count;
    /* Without levels, later matters more. So trouble then goes by its count only if it is common,
     * and not even so in a build that failed. */
    const bool is_common = count >= COMMON_MIN && count > catalogue->records / COMMON_SHARE;
    const bool by_count = has_levels || section == CHANGE_GONE ||
                          (severity < SEVERITY_TROUBLE && !row->leads_to_error) ||
                          (is_common && !habits->ends_in_failure);
    return (struct row){{(section * 16 + tier) * 2 + says_nothing, descending(by_count ? count : 0),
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

/* An exception that wraps another is shown only if nothing else tells the row from a neighbour. */
static void hide_wrappers(struct rows *rows)
{
    const struct counter looks = counter_new(rows->count);
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
            struct words words;
            words_of_name(&words, row->name);
            uint64_t look = 0;
            for (size_t i = 0, line = 0; i < words.count; i++) {
                line += words.list[i].class == WORD_LINE_BREAK;
                if (!(row->kind->footprint.wrappers >> line & 1))
                    look = look * 31 + word_hash(words.list[i]);
            }
            *counter_at(&looks, look) += pass == 0;
            row->hidden = *counter_at(&looks, look) == 1 ? row->kind->footprint.wrappers : 0;
        }
    }
    free(looks.slots);
}

/* Hashes the words of a name, and gives the hash of each of its beginnings too. Weak words are left
 * out, since only errors have them. */
static uint64_t hash_beginnings(const struct words *words, uint64_t before[WORDS_MAX])
{
    uint64_t hash = 0;
    for (size_t i = 0; i < words->count; i++) {
        before[i] = hash;
        if (words->list[i].class != WORD_WEAK)
            hash = hash * 31 + word_hash(words->list[i]);
    }
    return hash;
}

/* Whether the words are all those of another kind, and then some with a failure among them. */
static bool adds_failure(const struct words *words, const struct counter *names)
{
    uint64_t before[WORDS_MAX];
    hash_beginnings(words, before);
    bool has_failure = false;
    for (size_t i = words->count; i-- > 2;) {
        has_failure |= words->list[i].class >= WORD_FAILURE;
        if (has_failure && *counter_at(names, before[i]) > 0)
            return true;
    }
    return false;
}

/* Counts the row's words, and returns its turn. Rows must come in the order in which they are
 * shown. */
static enum turn turn_of(struct rows *rows, const struct digest_row *row,
                         const struct counter *names, const struct habits *habits)
{
    struct words words;
    words_of_name(&words, row->name);
    size_t unseen = 0;
    bool has_failure = false;
    for (size_t i = 0; i < words.count; i++) {
        const struct word word = words.list[i];
        bool is_repeat = false;
        for (size_t before = 0; before < i; before++)
            is_repeat |= word_equal(words.list[before], word);
        const bool is_first = !is_repeat && ++*counter_at(&rows->kinds_with, word_hash(word)) == 1;
        unseen += !is_first || word.class == WORD_WEAK ? 0 : word_is_fixed(word) ? 2 : 1;
        has_failure |= word.class >= WORD_FAILURE;
    }
    const bool is_news = unseen >= 2 || (unseen == 1 && words.count <= 4);
    const bool is_out_of_place = is_news && ((habits->ranked > 0.9 && !row->kind->is_ranked) ||
                                             (habits->prefixed > 0.9 && !row->kind->is_prefixed) ||
                                             adds_failure(&words, names));
    if (is_out_of_place && (has_failure || row->severity >= SEVERITY_TROUBLE))
        return TURN_STRAY;
    if (row->severity >= SEVERITY_FAILURE)
        return is_news ? TURN_ERROR_NEWS : TURN_ERROR;
    if (is_out_of_place || row->leads_to_error || (is_news && has_failure))
        return TURN_ODD_NEWS;
    if (row->kind->count > rows->catalogue->records / COMMON_SHARE)
        return TURN_COMMON;
    return !is_news                            ? TURN_OTHER
           : row->severity >= SEVERITY_TROUBLE ? TURN_TROUBLE_NEWS
                                               : TURN_NEWS;
}

/* Beside a baseline, the turns are taken once in each stage. */
static uint64_t stage_of(const struct digest_row *row, enum turn turn)
{
    enum { NEW, MORE, ERRORS, REST, GONE_AND_FAMILIAR };
    if (row->change == CHANGE_NEW || row->change == CHANGE_MORE)
        return row->change == CHANGE_NEW ? NEW : MORE;
    if (row->change == CHANGE_GONE)
        return turn == TURN_OTHER ? GONE_AND_FAMILIAR : REST;
    return row->change == CHANGE_FEWER || turn <= TURN_ERROR ? ERRORS : REST;
}

static void order_by_need(struct rows *rows, struct row *order, const struct habits *habits)
{
    const struct counter names = counter_new(rows->count);
    size_t word_count = 0;
    for (size_t i = 0; i < rows->count; i++) {
        struct words words;
        words_of_name(&words, rows->list[i].name);
        ++*counter_at(&names, hash_beginnings(&words, (uint64_t[WORDS_MAX]){0}));
        word_count += words.count;
    }
    rows->kinds_with = counter_new(word_count);
    size_t taken[TURN_COUNT] = {[TURN_STRAY] = ERRORS_BEFORE_STRAYS};
    for (size_t i = 0; i < rows->count; i++) {
        const struct digest_row *const row = &rows->list[i];
        const enum turn turn = turn_of(rows, row, &names, habits);
        const uint64_t stage = stage_of(row, turn);
        /* Of routine rows, the rarest are the ones that nobody would find by looking at the log. */
        const uint64_t rank = turn >= TURN_NEWS ? row->kind->count : taken[turn]++;
        order[i] = (struct row){{stage * TURN_COUNT + MAX(turn, TURN_ERROR_NEWS), rank, i}, i};
    }
    free(names.slots);
    sort_rows(order, rows->count, (struct row_order){{0, 1, 2}});
    rows->by_need = memory_new(rows->count, sizeof *rows->by_need);
    for (size_t i = 0; i < rows->count; i++)
        rows->by_need[i] = (uint32_t)order[i].payload;
}

struct rows rows_list(const struct catalogue *catalogue, bool with_gone)
{
    const size_t count = catalogue->names.count;
    const double scale = catalogue->baseline ? change_scale(catalogue) : 1;
    const struct habits habits = habits_of(catalogue);
    struct rows rows = {catalogue, .list = memory_new(count, sizeof *rows.list)};
    struct digest_row *const unsorted = memory_new(count, sizeof *unsorted);
    struct row *const order = memory_new(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        const struct kind *const kind = &catalogue->kinds[i];
        const struct span name = name_table_name(&catalogue->names, i);
        if (kind->count == 0 && !with_gone)
            continue;
        unsorted[i] = (struct digest_row){kind, name, name_severity(name),
                                          .change = catalogue->baseline ? change_of(kind, scale)
                                                                        : CHANGE_SAME};
        unsorted[i].leads_to_error =
            unsorted[i].severity < SEVERITY_FAILURE && leads_to_error(catalogue, kind, &habits);
        order[rows.count++] = order_of(catalogue, &unsorted[i], i, &habits);
        rows.kinds += kind->count > 0;
        rows.changes[unsorted[i].change]++;
    }
    sort_rows(order, rows.count, (struct row_order){{0, 1, 2}});
    turn_runs(order, rows.count);
    for (size_t i = 0; i < rows.count; i++)
        rows.list[i] = unsorted[order[i].payload];
    hide_wrappers(&rows);
    order_by_need(&rows, order, &habits);
    free(habits.errors.slots);
    free(unsorted);
    free(order);
    return rows;
}

void rows_free(struct rows *rows)
{
    free(rows->list);
    free(rows->by_need);
    free(rows->kinds_with.slots);
}

/* Each bucket goes to the column in which its middle lies, so columns may cover different numbers
 * of records. */
void rows_bars(const struct catalogue *catalogue, const struct kind *kind,
               uint64_t own[BAR_COLUMNS], uint64_t all[BAR_COLUMNS])
{
    const uint64_t width = UINT64_C(1) << catalogue->bucket_shift;
    for (size_t i = 0; i < BAR_COLUMNS; i++)
        own[i] = all[i] = 0;
    for (size_t i = 0; i < BUCKETS && i * width < catalogue->records; i++) {
        const uint64_t covered = MIN(width, catalogue->records - i * width);
        const size_t column = (size_t)(((double)(i * width) + (double)covered / 2) * BAR_COLUMNS /
                                       (double)catalogue->records);
        own[column] += kind->buckets[i];
        all[column] += covered;
    }
}

struct left_out rows_left_out(const struct rows *rows)
{
    struct left_out left = {0, rows->catalogue->left_out, 0, rows->catalogue->errors_left_out};
    for (const struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
        if (row->is_shown)
            continue;
        const bool is_error = row->severity >= SEVERITY_FAILURE && row->kind->count > 0;
        left.kinds++;
        left.records += row->kind->count;
        left.error_kinds += is_error;
        left.error_records += is_error ? row->kind->count : 0;
    }
    return left;
}
