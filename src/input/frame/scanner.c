#include "input/frame/scanner.h"

#include "input/format.h"
#include "os/fail.h"

#include <inttypes.h>

static struct place at_line(const struct scanner *scanner, uint64_t line)
{
    return (struct place){scanner->window.stream->name, line};
}

void scanner_fail_too_long(const struct scanner *scanner, uint64_t line)
{
    fail_at(at_line(scanner, line), "%sa record is longer than the limit of 1 GiB",
            scanner->framer.state.quoted ? "a quote opens here and is not closed before " : "");
}

/* Scans what is in the window, but no further than the open record may reach. */
static inline void scan(struct scanner *scanner, uint64_t *wanted)
{
    struct framer *const framer = &scanner->framer;
    struct span piece = window_ahead(&scanner->window);
    piece.size = (size_t)MIN(piece.size, RECORD_MAX + 1 - framer->state.open);
    scanner->window.cursor += framer_pass(framer, piece, wanted);
    if (framer->state.open > RECORD_MAX)
        scanner_fail_too_long(
            scanner,
            1 + (framer->state.quoted ? framer->quote_line : framer->state.lines - framer->phase));
}

static bool refill(struct scanner *scanner, size_t keep)
{
    const struct framer *const framer = &scanner->framer;
    const bool may_leap_again = scanner->plain && survey_covers(&scanner->survey);
    scanner->window.appetite = may_leap_again ? SURVEY_PIECE : WINDOW_READ;
    if (window_ahead(&scanner->window).size > 0 || window_fill(&scanner->window, keep))
        return true;
    if (framer->state.quoted)
        fail_at(at_line(scanner, framer->quote_line + 1),
                "a quote opens here and is never closed; without --csv, lines are records");
    if (framer->phase > 0)
        fail_at(at_line(scanner, framer->state.lines - framer->phase + 1),
                "the last record is incomplete: it has %" PRIu64 " of the %" PRIu64
                " lines that -L asks for",
                framer->phase, framer->lines_each);
    return false;
}

uint64_t scanner_pass(struct scanner *scanner, uint64_t wanted)
{
    uint64_t left = wanted;
    while (left > 0) {
        scan(scanner, &left);
        if (left == 0)
            break;
        /* Whether a byte of CSV is inside quotes shows only in sequence. */
        if (scanner->plain && !scanner->framer.csv && window_ahead(&scanner->window).size == 0)
            survey_leap(&scanner->survey, &scanner->framer, &left);
        if (!refill(scanner, 0))
            break;
    }
    return wanted - left;
}

size_t scanner_take(struct scanner *scanner, struct span *records, size_t most)
{
    const struct csv_state *const state = &scanner->framer.state;
    for (uint64_t wanted = 1;;) {
        scan(scanner, &wanted);
        if (wanted == 0)
            break;
        if (!refill(scanner, (size_t)state->open))
            return 0;
    }
    const struct span ahead = window_ahead(&scanner->window);
    records[0] = (struct span){ahead.data - state->closed, (size_t)state->closed};
    if (most == 1)
        return 1;
    size_t used;
    const size_t more = framer_cut(&scanner->framer, ahead, records + 1, most - 1, &used);
    scanner->window.cursor += used;
    return 1 + more;
}

uint64_t scanner_line(const struct scanner *scanner, struct span record)
{
    const struct framer *const framer = &scanner->framer;
    const struct span since = {record.data,
                               (size_t)(window_ahead(&scanner->window).data - record.data)};
    return framer->state.lines + 1 - kernel_count(framer->kernel, since, framer->state.terminator);
}
