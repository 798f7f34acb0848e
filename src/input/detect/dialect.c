#include "input/detect/dialect.h"

#include "base/escape.h"
#include "input/detect/title.h"
#include "scan/csv.h"

#include <inttypes.h>
#include <stdio.h>

/* The first rows are judged from at most SAMPLE_MAX bytes. A title, a very long row or --header=N
 * can make detection read further, up to LOOK_AHEAD. */
#define SAMPLE_MAX (256 * KIB)
#define LOOK_AHEAD MIB

enum { ROWS_MAX = 64 };

/* The delimiters to try. A tie goes to the earlier one, which is less likely to occur in ordinary
 * text. */
static const uint8_t delimiters[] = {'\t', ';', ',', '|'};

/* The first rows of the file, as they would be split with one delimiter. */
struct grid {
    struct rows source; /* The text from rows[0] on. */
    bool complete;      /* True if more text would not change the grid. */
    size_t count;
    struct span rows[ROWS_MAX];
    size_t fields[ROWS_MAX];
};

/* One grid for each delimiter that the file may have. */
struct trial {
    struct grid grids[LENGTH(delimiters)];
    size_t count;
    const struct grid *fallback; /* The grid to use if no delimiter splits the rows. */
};

/* Fills `grid` with the rows that follow the first `titles` rows. */
static void tabulate(struct grid *grid, struct rows rows, uint64_t titles)
{
    while (titles > 0 && rows_next(&rows).data)
        titles--;
    grid->source = rows = rows_within(rows, SAMPLE_MAX);
    const bool full = rows.rest.size == SAMPLE_MAX;
    grid->count = 0;
    for (struct span row; titles == 0 && grid->count < ROWS_MAX; grid->count++) {
        row = rows_next(&rows);
        /* A row that is cut off counts only if there is no other. */
        if (!row.data && grid->count == 0 && full) {
            row = rows.rest;
            rows.rest.size = 0;
        }
        if (row.size == 0)
            break;
        grid->rows[grid->count] = row;
        grid->fields[grid->count] = row_fields(row, rows.delimiter);
    }
    grid->complete = grid->count == ROWS_MAX || (full && titles == 0);
}

static size_t rows_as_wide(const struct grid *grid, size_t from, size_t fields)
{
    size_t count = 0;
    for (size_t i = from; i < grid->count; i++)
        count += grid->fields[i] == fields;
    return count;
}

/* Returns the commonest number of fields in the later half of the rows, which should be clear of
 * any titles. A tie goes to the larger number. */
static size_t usual_width(const struct grid *grid)
{
    size_t usual = 0;
    size_t most = 0;
    for (size_t i = grid->count / 2; i < grid->count; i++) {
        const size_t fields = grid->fields[i];
        const size_t rows = fields == usual ? most : rows_as_wide(grid, grid->count / 2, fields);
        if (rows > most || (rows == most && fields > usual)) {
            usual = fields;
            most = rows;
        }
    }
    return usual;
}

/* Returns the grid of the likeliest delimiter. A grid's width is that of its first row if
 * `by_first`, and otherwise its usual width, and must be above 1. The grid with the most rows of
 * its own width wins, and a tie goes to the wider. */
static const struct grid *best_grid(const struct trial *trial, bool by_first)
{
    const struct grid *best = trial->fallback;
    size_t best_rows = 0;
    size_t best_fields = 0;
    for (const struct grid *grid = trial->grids; grid < trial->grids + trial->count; grid++) {
        const size_t fields = by_first && grid->count > 0 ? grid->fields[0] : usual_width(grid);
        const size_t rows = rows_as_wide(grid, 0, fields);
        if (fields > 1 && (rows > best_rows || (rows == best_rows && fields > best_fields))) {
            best = grid;
            best_rows = rows;
            best_fields = fields;
        }
    }
    return best;
}

struct tally {
    size_t filled; /* The number of fields that are not empty. */
    bool first_filled;
    bool wordy; /* No field is empty or starts like a number, as in most headers. */
};

static struct tally tally_row(const struct grid *grid, size_t index)
{
    struct tally tally = {.wordy = true};
    for (struct span rest = grid->rows[index]; rest.data;) {
        const bool first = rest.data == grid->rows[index].data;
        struct span field = span_trim(csv_split(&rest, grid->source.delimiter));
        if (span_starts(field, SPAN("\"")))
            field = span_equal(field, SPAN("\"\"")) ? SPAN("") : span_from(field, 1);
        tally.filled += field.size > 0;
        tally.first_filled |= first && field.size > 0;
        tally.wordy &= field.size > 0 && !byte_is_digit(field.data[0]) && field.data[0] != '-';
    }
    return tally;
}

/* Whether most rows after the first have at least `filled` fields that are not empty. */
static bool later_rows_fill(const struct grid *grid, size_t filled)
{
    size_t count = 0;
    for (size_t i = 1; i < grid->count; i++)
        count += tally_row(grid, i).filled >= filled;
    return 2 * count >= grid->count - 1;
}

/* Returns true if the first row does not look like a header. Only such a file may be refused, so do
 * not make this true of more files: scripts rely on every file that passes this test. */
static bool first_row_is_unfit(const struct grid *grid)
{
    if (grid->count < 2)
        return false;
    const struct tally first = tally_row(grid, 0);
    const struct tally next = tally_row(grid, 1);
    const size_t fields = grid->fields[0];
    const size_t width = usual_width(grid);
    const bool header_follows = next.wordy && grid->count > 2 && !tally_row(grid, 2).wordy;
    if (span_starts(grid->rows[0], SPAN("#")) &&
        (fields != width || header_follows ||
         (width == 1 && span_starts(grid->rows[0], SPAN("# ")))))
        return true;
    /* A row with one value is a title, which spreadsheets pad with empty fields. But a header may
     * leave an index column unnamed, so ask for fuller rows below if the first field is empty. */
    const bool lone = first.filled == 1 && later_rows_fill(grid, first.first_filled ? 2 : 3);
    return lone || 2 * fields <= width ||
           (header_follows && (fields != width || 2 * first.filled <= next.filled));
}

/* Returns true if `a` is a better header than `b`, which was found with another delimiter. */
static bool is_better_head(const struct table_head *a, const struct table_head *b)
{
    const enum confidence first = MIN(a->confidence, HEADER_LIKELY);
    const enum confidence second = MIN(b->confidence, HEADER_LIKELY);
    /* With the wrong delimiter, the lines of a quoted field can pass for a table further down. So
     * prefer a sound header that is in the very first row. */
    if (a->names > 1 && b->names > 1 && (a->titles == 0) != (b->titles == 0)) {
        const struct table_head *const top = a->titles == 0 ? a : b;
        if (top->misfits == 0 && !top->last && top->confidence > HEADER_DATA)
            return top == a;
    }
    if (first != second)
        return first > second;
    return a->misfits != b->misfits ? a->misfits < b->misfits : a->names > b->names;
}

/* Searches for the header with each delimiter, and returns the best result. */
static struct table_head find_head(const struct trial *trial, struct rows rows, bool one_column)
{
    struct table_head best = {.last = true};
    for (size_t i = 0; i < trial->count; i++) {
        rows.delimiter = trial->grids[i].source.delimiter;
        const struct table_head head = title_search(rows);
        if (is_better_head(&head, &best))
            best = head;
    }
    rows.delimiter = trial->fallback->source.delimiter;
    const bool stray =
        best.confidence == HEADER_NONE || (best.misfits > 0 && best.confidence < HEADER_PLAUSIBLE);
    return one_column && stray ? title_search_one_column(rows) : best;
}

#define SAY(dialect, ...) snprintf((dialect)->message, sizeof(dialect)->message, __VA_ARGS__)

static const char *separated_by(uint8_t delimiter)
{
    return delimiter == '\t'  ? "tab-separated"
           : delimiter == ';' ? "semicolon-separated"
           : delimiter == ',' ? "comma-separated"
           : delimiter == '|' ? "bar-separated"
                              : "divided";
}

static void refuse(struct dialect *dialect, const struct grid *grid, const struct table_head *head)
{
    const struct excerpt first = excerpt(grid->rows[0]);
    const bool one_column = grid->fields[0] == 1 && !span_starts(grid->rows[0], SPAN("#"));
    dialect->verdict = DIALECT_REFUSED;
    if (one_column && head->confidence < HEADER_LIKELY)
        SAY(dialect,
            "'%s' is either the name of one column or a title above %s rows; use --header=%" PRIu64
            " if '%s' is the header, or --header=1 for one column",
            first.text, separated_by(grid->source.delimiter), MAX(head->titles, 1) + 1,
            excerpt(head->titles > 0 ? head->row : grid->rows[1]).text);
    else if (head->confidence == HEADER_NONE)
        SAY(dialect,
            "'%s' looks like a title or comment, and no header follows it; use --header=N if the "
            "Nth row that is not blank is the header, or --header=1 if the first row is",
            first.text);
    else if (head->confidence == HEADER_DATA && head->titles > 1)
        SAY(dialect,
            "'%s' looks like a title or comment; use --header=%" PRIu64 " if '%s' is the header, "
            "or --header=%" PRIu64 " if it is the first record",
            first.text, head->titles + 1, excerpt(head->row).text, head->titles);
    else
        SAY(dialect,
            "'%s' looks like a title or comment; use --header=%" PRIu64 " if '%s' is the header, "
            "or --header=1 if the first row is",
            first.text, head->titles + 1, excerpt(head->row).text);
}

/* Decides whether to accept the first row as the header, to use `head` instead, to give a notice or
 * to refuse the file. `unfit` is the result of first_row_is_unfit(). */
static void judge(struct dialect *dialect, const struct grid *grid, const struct table_head *head,
                  bool unfit)
{
    if (head->confidence != HEADER_NONE && head->titles == 0)
        return;
    const bool clear = head->confidence >= HEADER_CLEAR || head->confidence == HEADER_PLAUSIBLE;
    if (head->confidence == HEADER_CERTAIN || (unfit && clear)) {
        dialect->verdict = DIALECT_NOTICE;
        dialect->delimiter = head->delimiter;
        dialect->header_rows = head->titles + 1;
        SAY(dialect,
            "'%s' looks like a title, so it stays on top and '%s' is the header, as with "
            "--header=%" PRIu64,
            excerpt(grid->rows[0]).text, excerpt(head->row).text, dialect->header_rows);
    } else if (unfit) {
        refuse(dialect, grid, head);
    } else if (head->confidence >= HEADER_LIKELY) {
        dialect->verdict = DIALECT_NOTICE;
        SAY(dialect,
            "'%s' is taken for the header, but looks like a title or note; use --header=%" PRIu64
            " if '%s' is the header, or --header=1 if the first row is",
            excerpt(grid->rows[0]).text, head->titles + 1, excerpt(head->row).text);
    }
}

/* Looks for titles above the header, and records the verdict in `dialect`. Returns false if it
 * needs more text. */
static bool check_for_title(struct dialect *dialect, const struct trial *trial, struct rows rows,
                            enum supply supply)
{
    const struct grid *const grid = best_grid(trial, false);
    /* There is no title to find in JSON Lines, or in fewer than two rows, unless a very long first
     * row has filled the sample. */
    if (grid->count < 2 ? grid->count == 0 || !grid->complete
                        : row_is_json(grid->rows[0]) && row_is_json(grid->rows[1]))
        return true;
    const bool unfit = first_row_is_unfit(grid);
    if (!unfit && title_ruled_out(best_grid(trial, true)->source))
        return true;
    const size_t reach = (unfit || grid->count < 2 ? LOOK_AHEAD : SAMPLE_MAX) - dialect->preamble;
    if (supply == SUPPLY_MORE && rows.rest.size < reach)
        return false;
    const struct table_head head =
        find_head(trial, rows_within(rows, reach), usual_width(grid) == 1);
    if (supply == SUPPLY_PAUSED && unfit && head.last && rows.rest.size < reach)
        return false;
    judge(dialect, grid, &head, unfit);
    for (const uint8_t *at = rows.rest.data; at < grid->rows[0].data; at++)
        dialect->line += *at == rows.terminator;
    return true;
}

/* Reads Excel's first line "sep=;", bare or quoted, which names the delimiter. Returns false if
 * there is no such line. */
static bool read_preamble(struct dialect *dialect, struct span text, uint8_t terminator)
{
    struct span rest = {text.data, MIN(text.size, KIB)};
    struct span line = csv_chomp(span_split(&rest, terminator));
    if (line.size == 7 && line.data[0] == '"' && line.data[6] == '"')
        line = (struct span){line.data + 1, 5};
    if (!rest.data || line.size != 5 || !span_alike((struct span){line.data, 4}, SPAN("sep=")))
        return false;
    dialect->delimiter = line.data[4];
    dialect->preamble = (size_t)(rest.data - text.data);
    dialect->line++;
    return true;
}

bool dialect_detect(struct span text, enum supply supply, uint8_t terminator,
                    const struct format *format, struct dialect *dialect)
{
    *dialect = (struct dialect){.delimiter = ',', .header_rows = format->header_rows, .line = 1};
    const bool known = read_preamble(dialect, text, terminator) || format->has_delimiter;
    if (format->has_delimiter)
        dialect->delimiter = format->delimiter;
    const bool may_grow = supply != SUPPLY_ENDED && text.size < LOOK_AHEAD;
    struct rows rows = rows_within(
        (struct rows){text, dialect->delimiter, terminator, supply == SUPPLY_ENDED}, LOOK_AHEAD);
    rows.rest = span_from(rows.rest, dialect->preamble);

    struct trial trial;
    trial.count = known ? 1 : LENGTH(delimiters);
    trial.fallback = trial.grids;
    for (size_t i = 0; i < trial.count; i++) {
        struct grid *const grid = &trial.grids[i];
        rows.delimiter = known ? dialect->delimiter : delimiters[i];
        tabulate(grid, rows, MAX(format->header_rows, 1) - 1);
        /* Ask for more text if it could change the grid. In a pause, make do with the header and
         * one row. */
        if (may_grow && !grid->complete &&
            (supply == SUPPLY_MORE || grid->count <= MIN(format->header_rows, 1)))
            return false;
        if (rows.delimiter == ',')
            trial.fallback = grid;
    }
    dialect->delimiter = best_grid(&trial, true)->source.delimiter;

    if (!format->header_counted)
        return check_for_title(dialect, &trial, rows, supply);
    if (!known && text.size >= LOOK_AHEAD && trial.fallback->count == 0) {
        dialect->verdict = DIALECT_REFUSED;
        SAY(dialect, "the header is too far in to find its separator; give that with -d");
    }
    return true;
}
