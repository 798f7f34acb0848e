/* --csv: a record is a row, and a quoted field may hold line breaks. Blank rows are no records. */
#include "scan/csv.h"

#include "input/detect/directive.h"
#include "input/detect/header.h"
#include "input/opening.h"
#include "input/seam.h"
#include "scan/cells.h"

#include <inttypes.h>

/* How far into a block, and at how many quotes, a guess at its first row looks. */
#define GUESS_BYTES (16 * KIB)
enum { GUESS_QUOTES = 32 };

/* Opening */

/* Whether nothing but line ends follows the offset. */
static bool only_line_ends_follow(const struct opening *opening, size_t offset)
{
    do {
        if (csv_chomp(source_ahead(opening->source)).size > offset)
            return false;
    } while (source_ahead(opening->source).size < offset + PAGE_BYTES &&
             opening_look_further(opening, -1) == SUPPLY_MORE);
    return stream_ended(opening->source->stream);
}

static uint32_t find_row_ending(const struct opening *opening)
{
    struct ending_search search = {.csv = true};
    const uint32_t ending = opening_search_ending(opening, &search);
    if (ending == TRAIT_CR || search.lone_crs == 0)
        return ending;
    /* An editor, or echo, may have put a line feed after the last of many rows that end in CR. */
    if (only_line_ends_follow(opening, search.at))
        return TRAIT_CR;
    buffer_format(&opening->source->problem, "%s: " MIXED_ROW_ENDS, opening->source->input->name);
    return ending;
}

static void find_dialect(const struct opening *opening)
{
    struct source *const source = opening->source;
    struct dialect dialect;
    for (enum supply supply = SUPPLY_MORE; !dialect_detect(
             source_ahead(source), supply, source->framing.terminator, opening->format, &dialect);)
        supply = opening_look_further(opening, supply == SUPPLY_PAUSED ? -1 : 0);
    source->framing.delimiter = dialect.delimiter;
    source->header_rows = dialect.header_rows;
    opening_take_preamble(opening, dialect.preamble);
    if (dialect.verdict == DIALECT_REFUSED && source_json_advice(source))
        buffer_format(&source->problem, "%s: %s", source->input->name, source_json_advice(source));
    else if (dialect.verdict != DIALECT_PLAIN && !source_json_advice(source))
        buffer_format(dialect.verdict == DIALECT_REFUSED ? &source->problem : &source->notice,
                      "%s: line %" PRIu64 ": %s", source->input->name, dialect.line,
                      dialect.message);
}

/* A log may name its columns in a directive and have no row of names, as Exchange's do. */
static void warn_of_directive(struct source *source)
{
    const struct span fields = directive_fields(buffer_span(&source->preamble));
    if (!fields.data || source->header_rows == 0 || source->notice.size > 0)
        return;
    const struct span names = span_trim(csv_chomp(span_from(fields, strlen("#Fields:"))));
    if (source_ahead(source).size >= names.size && !span_starts(source_ahead(source), names))
        buffer_format(&source->notice,
                      "%s: a directive names the fields, but --csv takes the row after it for "
                      "their names; give the separator with -d, in place of --csv",
                      source->input->name);
}

static void examine_table(const struct opening *opening)
{
    opening_find_json_shape(opening);
    opening_take_prefixed_lines(opening);
    if (opening->source->problem.size == 0)
        find_dialect(opening);
    if (opening->format->header_prefix)
        warn_of_directive(opening->source);
}

/* Cutting */

static size_t cut_rows(struct block *block, struct framer *framer, struct span text, uint32_t *ends)
{
    framer->csv.lines = 0;
    const size_t rows = kernel_chosen()->cut_csv(text, framer->scanned, &framer->csv, ends);
    block->lines += framer->csv.lines;
    return rows;
}

static bool is_blank_row(const void *context, struct span row)
{
    const struct framing *const framing = context;
    return csv_is_blank(row, framing->delimiter, framing->terminator);
}

/* Whether a row that starts in `text` is blank as far as the text goes. `state` is that at the
 * start of the text. */
static bool has_blank_row(const struct framing *framing, struct csv_state state, struct span text)
{
    enum { PIECE = 4096 };
    uint32_t ends[PIECE + CUT_SLACK];
    bool starts_here = !state.mid_row;
    size_t start = 0;
    for (size_t at = 0; at < text.size; at += PIECE) {
        const size_t rows = kernel_chosen()->cut_csv(
            (struct span){text.data, MIN(text.size, at + PIECE)}, at, &state, ends);
        for (size_t i = 0; i < rows; start = ends[i++], starts_here = true)
            if (starts_here &&
                is_blank_row(framing, (struct span){text.data + start, ends[i] - start}))
                return true;
    }
    return starts_here && start < text.size && is_blank_row(framing, span_from(text, start));
}

static struct census count_rows(const struct framing *framing, struct framer *framer,
                                struct span text)
{
    const struct csv_state before = framer->csv;
    struct csv_state *const state = &framer->csv;
    const size_t rows = kernel_chosen()->count_csv(text, state);
    const struct census census = {
        rows, state->lines,
        state->stray_break || (state->may_be_blank && has_blank_row(framing, before, text))};
    state->lines = 0;
    state->stray_break = state->may_be_blank = false;
    return census;
}

static void leave_out_blank_rows(struct block *block, const struct framer *framer)
{
    const size_t rows = block->count;
    block->stray_break = framer->csv.stray_break;
    if (framer->csv.may_be_blank)
        frame_leave_out(block, is_blank_row, block->framing);
    block->blank_rows = rows - block->count;
}

/* A quote that has a separator before it and text after it opens a field. Each earlier quote went
 * into or out of quotes, so an odd number of those means that the block starts inside a field. */
static void guess_quoting(struct framer *framer, struct span text)
{
    const uint8_t delimiter = framer->csv.delimiter;
    text.size = MIN(text.size, GUESS_BYTES);
    framer->csv.mid_row = true;
    size_t at = 0;
    for (uint32_t quotes = 0; quotes < GUESS_QUOTES; quotes++, at++) {
        const uint8_t *const quote = memchr(text.data + at, '"', text.size - at);
        at = quote ? (size_t)(quote - text.data) : at;
        if (!quote || at + 1 == text.size)
            return;
        const bool after_separator =
            at > 0 && (quote[-1] == delimiter || quote[-1] == framer->csv.terminator);
        if (after_separator && quote[1] != delimiter && quote[1] != '"' && quote[1] >= ' ') {
            framer->csv.quoted = quotes % 2 == 1;
            return;
        }
    }
}

static bool ends_outside_quotes(const struct framer *framer, struct span head)
{
    struct csv_state state = framer->csv;
    kernel_chosen()->count_csv(head, &state);
    return !state.quoted;
}

/* The open row */

/* Returns the line on which the last quoted field before offset `size` opened. Quotes within a
 * field are doubled, so the field opened at the last run of an odd number of quotes. */
static uint64_t quote_line(const struct seam *seam, size_t size)
{
    const uint8_t *const text = seam->text.data;
    bool odd = false;
    for (; size > 0 && (text[size - 1] == '"' || !odd); size--)
        odd ^= text[size - 1] == '"';
    return odd ? seam_locate_offset(seam, size).line : seam->quote_line;
}

static struct location locate_quote(const struct seam *seam)
{
    return (struct location){seam->source->input->name, quote_line(seam, seam->text.size)};
}

/* A run of quotes at the end must stay whole, for quote_line(). A row that may yet prove blank, or
 * that has a stray line break, must stay to be checked. */
static size_t prepare_to_drop(struct seam *seam)
{
    const struct framing *const framing = &seam->source->framing;
    struct span start = {seam->text.data, seam->text.size - 1};
    while (start.size > 0 && start.data[start.size - 1] == '"')
        start.size--;
    if (start.size <= 1 || seam->framer.csv.stray_break || is_blank_row(framing, start))
        return 0;
    seam->quote_line = quote_line(seam, start.size);
    return start.size;
}

static void blame_open_quote(const struct seam *seam)
{
    if (seam->framer.csv.quoted)
        fail_at(locate_quote(seam), "a quote opens here and is still open after 1 GiB, the limit "
                                    "for a record; without --csv, lines are records");
}

/* Where rows end in CR, a line feed at the very end stands for the last CR. */
static void trim_last_row(struct seam *seam)
{
    if (seam->source->framing.terminator != '\r' || seam->framer.csv.quoted)
        return;
    seam->text.size = csv_chomp(buffer_span(&seam->text)).size;
    seam->framer.scanned = MIN(seam->framer.scanned, seam->text.size);
    seam->framer.csv.after_break = false;
}

static void check_last_row(const struct seam *seam)
{
    if (seam->framer.csv.quoted)
        fail_at(locate_quote(seam),
                "a quote opens here and is never closed; without --csv, lines are records");
}

/* Mixed line ends */

static bool has_break_outside_quotes(struct span row, uint8_t delimiter)
{
    for (row = csv_chomp(row); row.data;) {
        const struct span cell = csv_split(&row, delimiter);
        const bool quoted = span_starts(cell, SPAN("\""));
        for (size_t at = cell.size; at > 0 && !(quoted && cell.data[at - 1] == '"'); at--)
            if (cell.data[at - 1] == '\r' || cell.data[at - 1] == '\n')
                return true;
    }
    return false;
}

/* A line break of the other kind may be text, but not where it leaves a row as wide as two. */
static void check_rows(struct seam *seam, const struct block *block, struct span names)
{
    const uint8_t delimiter = block->framing->delimiter;
    const struct cell_rule rule = {SPLIT_CSV, delimiter};
    if (seam->width == 0)
        seam->width = cells_count(
            rule, csv_chomp(names.size > 0 ? names : block_record(block, block->first)));
    for (size_t i = block->first; block->stray_break && i < block->count; i++) {
        const struct span row = block_record(block, i);
        if (has_break_outside_quotes(row, delimiter) &&
            (cells_count(rule, csv_chomp(row)) >= 2 * seam->width - 1 || row.data[0] == '\n'))
            fail_at(seam_locate(seam, block, row.data), MIXED_ROW_ENDS);
    }
}

const struct format_type format_csv = {
    .quotes_cells = true,
    .find_ending = find_row_ending,
    .examine = examine_table,
    .cut = cut_rows,
    .same_names = header_same_names,
    .count = count_rows,
    .finish_cutting = leave_out_blank_rows,
    .guess = guess_quoting,
    .confirm = ends_outside_quotes,
    .prepare_to_drop = prepare_to_drop,
    .explain_too_long = blame_open_quote,
    .mend_end = trim_last_row,
    .check_end = check_last_row,
    .check_block = check_rows,
};
