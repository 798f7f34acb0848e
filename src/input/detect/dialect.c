#include "input/detect/dialect.h"

#include "base/escape.h"
#include "scan/csv.h"

#include <stdio.h>

#define LOOK_AHEAD (256 * KIB)

enum { ROWS_MAX = 64 };

/* A tie goes to the earlier, as the less likely to stand in ordinary text. */
static const uint8_t candidates[] = {'\t', ';', ',', '|'};

struct row_shape {
    struct span text;
    size_t fields, filled; /* in all, and not empty */
    bool first_filled;
    bool wordy; /* no field is empty or starts like a number, as in most headers */
};

/* The first rows, as they would be with one delimiter. */
struct grid {
    uint8_t delimiter;
    size_t count;
    struct row_shape rows[ROWS_MAX];
};

static struct row_shape shape_of(struct span text, uint8_t delimiter)
{
    struct row_shape row = {.text = csv_chomp(text), .wordy = true};
    for (struct span rest = row.text; rest.data; row.fields++) {
        struct span field = span_trim(csv_split(&rest, delimiter));
        if (span_starts(field, SPAN("\"")))
            field = span_equal(field, SPAN("\"\"")) ? SPAN("") : span_from(field, 1);
        row.filled += field.size > 0;
        row.first_filled |= row.fields == 0 && field.size > 0;
        row.wordy &= field.size > 0 && !byte_is_digit(field.data[0]) && field.data[0] != '-';
    }
    return row;
}

/* The text that is judged, and how it is cut into rows. */
struct sample {
    struct span text;
    uint8_t terminator;
    bool ended;
    uint64_t titles; /* rows to pass over, known to stand above the header */
};

static void tabulate(struct grid *grid, struct sample sample, uint8_t delimiter)
{
    grid->delimiter = delimiter;
    grid->count = 0;
    for (struct span rest = sample.text; grid->count < ROWS_MAX && rest.size > 0;) {
        struct span text = {rest.data, csv_row_size(rest, delimiter, sample.terminator)};
        /* A row that is cut off counts only if there is no other. */
        if (text.size == 0 && !sample.ended && (grid->count > 0 || sample.text.size < LOOK_AHEAD))
            break;
        text = text.size > 0 ? text : rest;
        rest = span_from(rest, text.size);
        if (csv_is_blank(text, delimiter, sample.terminator))
            continue;
        if (sample.titles > 0)
            sample.titles--;
        else
            grid->rows[grid->count++] = shape_of(text, delimiter);
    }
}

static size_t rows_as_wide(const struct grid *grid, size_t from, size_t fields)
{
    size_t count = 0;
    for (size_t i = from; i < grid->count; i++)
        count += grid->rows[i].fields == fields;
    return count;
}

/* The commonest number of fields in the later half, clear of any preamble; the larger in a tie. */
static size_t usual_width(const struct grid *grid)
{
    size_t usual = 0;
    size_t most = 0;
    for (size_t i = grid->count / 2; i < grid->count; i++) {
        const size_t fields = grid->rows[i].fields;
        const size_t rows = rows_as_wide(grid, grid->count / 2, fields);
        if (rows > most || (rows == most && fields > usual)) {
            usual = fields;
            most = rows;
        }
    }
    return usual;
}

/* Of the delimiters that split the first row, or else the usual one, that which splits the most
 * rows alike, and then into the most fields. A single column gets a comma. */
static uint8_t best_delimiter(struct sample sample, bool by_first)
{
    uint8_t best = ',';
    size_t best_rows = 0;
    size_t best_fields = 0;
    for (size_t i = 0; i < LENGTH(candidates); i++) {
        struct grid grid;
        tabulate(&grid, sample, candidates[i]);
        const size_t fields = by_first && grid.count > 0 ? grid.rows[0].fields : usual_width(&grid);
        const size_t rows = rows_as_wide(&grid, 0, fields);
        if (fields > 1 && (rows > best_rows || (rows == best_rows && fields > best_fields))) {
            best = candidates[i];
            best_rows = rows;
            best_fields = fields;
        }
    }
    return best;
}

/* Whether most rows after this one have at least `filled` fields that are not empty. */
static bool later_rows_fill(const struct grid *grid, size_t index, size_t filled)
{
    size_t count = 0;
    for (size_t i = index + 1; i < grid->count; i++)
        count += grid->rows[i].filled >= filled;
    return 2 * count >= grid->count - index - 1;
}

static bool is_title(const struct grid *grid, size_t index)
{
    const struct row_shape *const row = &grid->rows[index];
    const struct row_shape *const next = row + 1;
    const size_t width = usual_width(grid);
    const bool header_follows = next->wordy && index + 2 < grid->count && !next[1].wordy;
    if (span_starts(row->text, SPAN("#")) && (row->fields != width || header_follows ||
                                              (width == 1 && span_starts(row->text, SPAN("# ")))))
        return true;
    /* Spreadsheets pad a title with empty fields. An index column may lack a name, too. */
    const bool lone = row->filled == 1 && later_rows_fill(grid, index, row->first_filled ? 2 : 3);
    return lone || 2 * row->fields <= width ||
           (header_follows && (row->fields != width || 2 * row->filled <= next->filled));
}

static void check_for_title(struct sample sample, uint8_t delimiter, struct dialect *dialect)
{
    struct grid grid;
    tabulate(&grid, sample, delimiter);
    size_t titles = 0;
    while (titles + 1 < grid.count && is_title(&grid, titles))
        titles++;
    if (titles == 0)
        return;
    dialect->verdict = DIALECT_REFUSED;
    dialect->line = dialect->preamble > 0 ? 2 : 1;
    for (const uint8_t *at = sample.text.data; at < grid.rows[0].text.data; at++)
        dialect->line += *at == sample.terminator;
    const struct excerpt first = excerpt(grid.rows[0].text);
    if (titles + 1 == ROWS_MAX)
        snprintf(dialect->message, sizeof dialect->message,
                 "'%s' looks like a title or comment, as do many rows after it; use --header=N if "
                 "the Nth row that is not blank is the header",
                 first.text);
    else
        snprintf(dialect->message, sizeof dialect->message,
                 "'%s' looks like a title or comment; use --header=%zu if '%s' is the header, or "
                 "--header=1 if this is",
                 first.text, titles + 1, excerpt(grid.rows[titles].text).text);
}

/* Excel's first line "sep=;", bare or quoted. */
static bool read_preamble(struct span text, uint8_t terminator, struct dialect *dialect)
{
    struct span rest = text;
    struct span line = csv_chomp(span_split(&rest, terminator));
    if (line.size == 7 && line.data[0] == '"' && line.data[6] == '"')
        line = (struct span){line.data + 1, 5};
    if (!rest.data || line.size != 5 || !span_alike((struct span){line.data, 4}, SPAN("sep=")))
        return false;
    dialect->delimiter = line.data[4];
    dialect->preamble = text.size - rest.size;
    return true;
}

static size_t fewest_rows(struct sample sample)
{
    size_t fewest = ROWS_MAX;
    for (size_t i = 0; i < LENGTH(candidates); i++) {
        struct grid grid;
        tabulate(&grid, sample, candidates[i]);
        fewest = MIN(fewest, grid.count);
    }
    return fewest;
}

bool dialect_detect(struct span text, enum supply supply, uint8_t terminator,
                    const struct format *format, struct dialect *dialect)
{
    const bool full = text.size >= LOOK_AHEAD;
    text.size = MIN(text.size, LOOK_AHEAD);
    *dialect = (struct dialect){.header_rows = format->header_rows};
    const bool known = read_preamble(text, terminator, dialect) || format->has_delimiter;
    const struct sample sample = {span_from(text, dialect->preamble), terminator,
                                  supply == SUPPLY_ENDED && !full, MAX(format->header_rows, 1) - 1};
    const size_t rows = fewest_rows(sample);
    const size_t needed = supply == SUPPLY_MORE ? ROWS_MAX : format->header_rows > 0 ? 2 : 1;
    if (supply != SUPPLY_ENDED && !full && rows < needed)
        return false;
    if (format->has_delimiter)
        dialect->delimiter = format->delimiter;
    if (!format->header_counted)
        check_for_title(sample, known ? dialect->delimiter : best_delimiter(sample, false),
                        dialect);
    if (!known && full && sample.titles > 0 && rows == 0) {
        dialect->verdict = DIALECT_REFUSED;
        dialect->line = 1;
        snprintf(dialect->message, sizeof dialect->message,
                 "the header is too far in to find its separator; give that with -d");
    }
    if (!known)
        dialect->delimiter = best_delimiter(sample, true);
    return true;
}
