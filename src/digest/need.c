/* The order in which the rows of a digest get room, if they do not all fit. */
#include "data/sort.h"
#include "digest/ranking.h"

/* Each turn takes its rows before the next turn takes any. "News" is a row with words that no row
 * before it has. */
enum turn {
    /* The first four share one turn, and go in by rotation. */
    TURN_STRAY, /* It is trouble, and lacks the level or the time that nearly all records have. */
    TURN_ADDED_FAILURE, /* It is another kind's message, with a failure added. */
    TURN_NEW_FAILURE,   /* No row before it has its word of failure. */
    TURN_ERROR_NEWS,
    TURN_ODD_NEWS, /* It is no error, but has a word of failure, or is a stray. */
    TURN_ERROR,
    TURN_COMMON,
    TURN_TROUBLE_NEWS,
    TURN_NEWS,
    TURN_OTHER,
    TURN_COUNT,
};

/* So many errors go in, in the order in which they are shown, before any row that is no error. */
enum { ERRORS_FIRST = 16 };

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
    for (size_t i = words->count; i-- > MAX(words->count / 3, 3);) {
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
    bool has_new_failure = false;
    for (size_t i = 0; i < words.count; i++) {
        const struct word word = words.list[i];
        const bool is_repeat = words_include(words.list, i, word);
        const bool is_first = !is_repeat && ++*counter_at(&rows->kinds_with, word_hash(word)) == 1;
        unseen += !is_first || word.class == WORD_WEAK ? 0 : word_is_fixed(word) ? 2 : 1;
        has_failure |= word.class >= WORD_FAILURE;
        has_new_failure |= word.class >= WORD_FAILURE && is_first;
    }
    const bool is_news = unseen >= 2 || (unseen == 1 && words.count <= 4);
    const bool is_stray = unseen > 0 && ((habits->ranked > 0.9 && !row->kind->is_ranked) ||
                                         (habits->prefixed > 0.9 && !row->kind->is_prefixed));
    if (is_stray && (has_failure || row->severity >= SEVERITY_TROUBLE))
        return TURN_STRAY;
    if (unseen > 0 && adds_failure(&words, names))
        return TURN_ADDED_FAILURE;
    if (has_new_failure)
        return TURN_NEW_FAILURE;
    if (row->severity >= SEVERITY_FAILURE)
        return is_news ? TURN_ERROR_NEWS : TURN_ERROR;
    if (is_stray || row->leads_to_error || (is_news && has_failure))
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

void ranking_need(struct rows *rows, const struct habits *habits)
{
    struct row *const order = memory_new(rows->count, sizeof *order);
    const struct counter names = counter_new(rows->count);
    size_t word_count = 0;
    for (size_t i = 0; i < rows->count; i++) {
        struct words words;
        words_of_name(&words, rows->list[i].name);
        ++*counter_at(&names, hash_beginnings(&words, (uint64_t[WORDS_MAX]){0}));
        word_count += words.count;
    }
    rows->kinds_with = counter_new(word_count);
    size_t taken[TURN_COUNT] = {0};
    for (size_t i = 0; i < rows->count; i++) {
        const struct digest_row *const row = &rows->list[i];
        enum turn turn = turn_of(rows, row, &names, habits);
        turn = i < ERRORS_FIRST && row->severity >= SEVERITY_FAILURE ? TURN_ERROR_NEWS : turn;
        const uint64_t stage = stage_of(row, turn);
        /* Of routine rows, the rarest are the ones that nobody would find by looking at the log. */
        const uint64_t rank =
            turn >= TURN_NEWS
                ? row->kind->count
                : taken[turn]++ + (row->severity < SEVERITY_FAILURE ? ERRORS_FIRST : 0);
        order[i] = (struct row){{stage * TURN_COUNT + MAX(turn, TURN_ERROR_NEWS), rank, i}, i};
    }
    free(names.slots);
    sort_rows(order, rows->count, (struct row_order){{0, 1, 2}});
    rows->by_need = memory_new(rows->count, sizeof *rows->by_need);
    for (size_t i = 0; i < rows->count; i++)
        rows->by_need[i] = (uint32_t)order[i].payload;
    free(order);
}
