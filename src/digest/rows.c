#include "digest/rows.h"

#include "digest/ranking.h"

/* The log of a build has at least so many records. */
enum { BUILD_RECORDS_MIN = 50 };

static struct habits habits_of(const struct rows *rows)
{
    const uint64_t records = rows->catalogue->records;
    struct habits habits = {0};
    for (const struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
        const struct kind *const kind = row->kind;
        const double share =
            (double)kind->count / (double)MAX(records - rows->catalogue->left_out, 1);
        habits.ranked += kind->is_ranked ? share : 0;
        habits.prefixed += kind->is_prefixed ? share : 0;
        habits.ends_in_failure |= row->severity >= SEVERITY_FAILURE && kind->count == 1 &&
                                  records - kind->last.number <= records / 10;
    }
    habits.ends_in_failure &= habits.ranked < 0.5 && records >= BUILD_RECORDS_MIN;
    return habits;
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

struct rows rows_list(const struct catalogue *catalogue, bool with_gone)
{
    const double scale = catalogue->baseline ? change_scale(catalogue) : 1;
    struct rows rows = {catalogue, .list = memory_new(catalogue->names.count, sizeof *rows.list)};
    for (size_t i = 0; i < catalogue->names.count; i++) {
        const struct kind *const kind = &catalogue->kinds[i];
        const struct span name = name_table_name(&catalogue->names, i);
        if (kind->count == 0 && !with_gone)
            continue;
        const enum change change = catalogue->baseline ? change_of(kind, scale) : CHANGE_SAME;
        rows.list[rows.count++] =
            (struct digest_row){kind, name, name_severity(name), .change = change};
        rows.kinds += kind->count > 0;
        rows.changes[change]++;
    }
    const struct habits habits = habits_of(&rows);
    ranking_order(&rows, &habits);
    ranking_need(&rows, &habits);
    hide_wrappers(&rows);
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
