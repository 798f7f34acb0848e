#include "input/detect/ending.h"

#include "input/traits.h"
#include "scan/csv.h"

/* A CR does not prove that a file's lines end in CR: progress bars put many in one line of a log.
 * So lines are taken to end in CR only if there is no LF in this many bytes. */
#define LOOK_AHEAD MIB

/* Advances to the first LF outside quotes, and returns false if there is none. The delimiter is not
 * known yet, so a quote may open a field after any of the usual delimiters. */
static bool find_line_feed(struct ending_search *search, struct span text)
{
    for (; search->at < text.size; search->at++) {
        const uint8_t byte = text.data[search->at];
        if (byte == '\n' && !search->quoted)
            return true;
        search->lone_crs += search->after_cr && byte != '\r';
        search->after_cr = byte == '\r' && !search->quoted;
        if (search->csv && byte == '"' && (search->quoted || !search->mid_field)) {
            search->quoted = !search->quoted;
            search->mid_field = false;
        } else {
            search->mid_field =
                byte != ',' && byte != ';' && byte != '\t' && byte != '|' && byte != '\r';
        }
    }
    return false;
}

uint32_t ending_detect(struct ending_search *search, struct span text, bool last)
{
    text.size = MIN(text.size, LOOK_AHEAD);
    if (find_line_feed(search, text))
        return search->after_cr ? TRAIT_CRLF : TRAIT_LF;
    if (text.size == LOOK_AHEAD)
        return search->lone_crs > 0 ? TRAIT_CR : TRAIT_LF;
    return !last ? 0 : search->lone_crs > 0 || search->after_cr ? TRAIT_CR : TRAIT_LF;
}

/* line_has_cr_records() looks at no more than this many pieces of a line, and bytes of each
 * piece. */
enum { PIECES_MAX = 256, PIECE_BYTES_MAX = 256 };

static bool is_one_of(struct span text, size_t at, const char *bytes)
{
    return at < text.size && text.data[at] != '\0' && strchr(bytes, text.data[at]);
}

static size_t past(struct span text, size_t at, const char *bytes)
{
    while (is_one_of(text, at, bytes))
        at++;
    return at;
}

/* Returns true if a measure of progress, such as "45%" or "3/20", starts at `at`. A table's cell,
 * as in "a,45%", and a date such as 3/20/2026 do not count. */
static bool is_share(struct span piece, size_t at)
{
    if (!byte_is_digit(piece.data[at]) || (at > 0 && !is_one_of(piece, at - 1, " [(:|")))
        return false;
    at = past(piece, at, "0123456789.");
    if (is_one_of(piece, at, "/") && is_one_of(piece, at + 1, "0123456789"))
        return !is_one_of(piece, past(piece, at + 1, "0123456789"), "/,;\t");
    at = past(piece, at, " ");
    return is_one_of(piece, at, "%") && !is_one_of(piece, at + 1, ",;\t");
}

static bool shows_progress(struct span piece)
{
    static const char *const signs[] = {"\x1b[", "\b",  "...", "\xe2\x80\xa6", "[=",     "[#",
                                        "###",   "B/s", "t/s", "--:--",        "frame=", "ETA "};
    const bool spins = is_one_of(piece, 0, "|/-\\") && piece.size == 1;
    /* Trailing blanks wipe out a longer message. */
    if (spins || piece.data[piece.size - 1] == ' ')
        return true;
    piece.size = MIN(piece.size, PIECE_BYTES_MAX);
    for (size_t at = 0; at < piece.size; at++) {
        if (is_share(piece, at))
            return true;
        for (size_t i = 0; i < LENGTH(signs); i++)
            if (piece.data[at] == (uint8_t)*signs[i] &&
                span_starts(span_from(piece, at), span_of(signs[i])))
                return true;
    }
    return false;
}

bool line_has_cr_records(struct span line)
{
    struct span rest = csv_chomp(line);
    /* A program that redraws a line often returns to its start first. */
    if (rest.size == 0 || rest.data[0] == '\r' || !memchr(rest.data, '\r', rest.size))
        return false;
    size_t pieces = 0;
    size_t redrawn = 0;
    while (rest.data && pieces < PIECES_MAX) {
        const struct span piece = span_split(&rest, '\r');
        pieces += piece.size > 0;
        redrawn += piece.size > 0 && shows_progress(piece);
    }
    /* It takes at least three pieces, of which fewer than a third look like a progress display. */
    return pieces >= 3 && 3 * redrawn < pieces;
}
