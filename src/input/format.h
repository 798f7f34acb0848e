/* The record format: what the user says about the input, and the type that acts on it.
 *
 * Each type of format is one file in formats/. The rest of input/ does what all formats share, and
 * calls the type for what differs. */
#ifndef DEAL_INPUT_FORMAT_H
#define DEAL_INPUT_FORMAT_H

#include "input/traits.h"
#include "scan/pattern.h"

/* The most bytes that one record may hold, not counting its terminator. */
#define RECORD_MAX GIB

struct block;
struct framer;
struct framing;
struct opening;
struct seam;

struct format {
    const struct format_type *type;
    bool zero_terminated, raw;
    bool has_delimiter; /* The user gave `delimiter` with -d. */
    uint8_t delimiter;
    uint64_t lines;                /* The count of -L, or 1. */
    const char *start;             /* The regular expression of --start, or NULL. */
    struct pattern *start_pattern; /* `start`, compiled. */
    uint64_t header_rows;          /* How many records at the top of each file are its header. */
    bool header_counted;           /* The user gave that number, so no title is looked for. */
    const char *header_prefix;     /* What the header's lines start with, or NULL. */
};

/* What counting found in some text. An "end" is that of a line, or of a row in a table. */
struct census {
    uint64_t ends, lines;
    bool irregular; /* Some row there may be no record, or may be an error. */
};

/* The "open record" is the one that has begun in the text so far, and has not yet ended. */
struct format_type {
    /* Every record has `lines` lines, so counting line ends is enough to find any record. */
    bool is_tallied;
    /* A record is known to have ended only when the first line of the next one is seen. */
    bool ends_before_next;
    /* A record may have several lines, and only the first is split into fields. */
    bool fields_in_first_line;
    /* A record's last line is blank, and is no part of its text as field 0. */
    bool ends_in_blank_line;
    /* Each input has a delimiter, which `examine` finds. Cells may be in quotes, and may then hold
     * delimiters and line breaks. Columns are added to the output with that delimiter. */
    bool quotes_cells;

    /* Every type has these three. */

    /* Returns the trait of a new input's line ends. */
    uint32_t (*find_ending)(const struct opening *opening);
    /* Reads whatever else the start of a new input tells, and sets aside any preamble. */
    void (*examine)(const struct opening *opening);
    /* Scans `text`, a first part of the block, from `framer->scanned` on. Adds the line ends that
     * it passes to `block->lines`, stores the offset after each record that ends in `ends`, and
     * returns how many it stored. `ends` has room for one at every byte. */
    size_t (*cut)(struct block *block, struct framer *framer, struct span text, uint32_t *ends);

    /* The others may be NULL. */

    /* A format has this function if the last row of its header names the columns. It returns true
     * if two such rows give the same names, and the rows above them need not agree. */
    bool (*same_names)(struct span a, struct span b, uint8_t delimiter);

    /* Counts the next text of an input, and does not note where records lie. A format that has this
     * function can be indexed. */
    struct census (*count)(const struct framing *framing, struct framer *framer, struct span text);
    /* Is called once a block has been cut. It may remove rows that are not records, such as blank
     * rows. */
    void (*finish_cutting)(struct block *block, const struct framer *framer);
    /* Blocks are cut side by side, so a format with state must guess it at the start of a block.
     * `confirm` later gets the true state there, and the block's text up to where the guess had the
     * first record end. It returns true if a record does end there. */
    void (*guess)(struct framer *framer, struct span text);
    bool (*confirm)(const struct framer *framer, struct span head);

    /* Is called once a block has passed the seam. It may change the text of the records. */
    void (*tidy)(struct block *block);

    /* Returns how many bytes may be dropped from the start of an open record that nobody wants.
     * Without this function, that is all but the last. */
    size_t (*prepare_to_drop)(struct seam *seam);
    /* Ends the run, if it can name a cause of the open record's being too long. */
    void (*explain_too_long)(const struct seam *seam);
    /* At the end of an input, `mend_end` may change the open record before it gets a terminator.
     * After that, `check_end` ends the run if a record is still open. */
    void (*mend_end)(struct seam *seam);
    void (*check_end)(const struct seam *seam);

    /* Looks at each block in turn, and ends the run if its records are run together. `names` is the
     * input's row of names, if it has one. */
    void (*check_block)(struct seam *seam, const struct block *block, struct span names);
    /* Is called after the last input, if no line was ever seen to start a record. */
    void (*warn_of_no_start)(const struct format *format);
};

extern const struct format_type format_lines, format_fixed_lines, format_entries, format_csv,
    format_paragraphs;

static inline uint8_t format_terminator(const struct format *format)
{
    return format->zero_terminated ? '\0' : '\n';
}

/* Returns true if some of a file's first lines may be set aside as a header. */
static inline bool format_may_have_header(const struct format *format)
{
    return format->type->same_names || format->header_rows > 0 || format->header_prefix;
}

/* Returns true if the lines of --header=PREFIX are the whole header, and so name the fields. */
static inline bool format_names_are_prefixed(const struct format *format)
{
    return format->header_prefix && !format->type->same_names;
}

/* Returns true if a field that is no column can be a key of JSON or logfmt. */
static inline bool format_has_keys(const struct format *format)
{
    return !format->type->quotes_cells;
}

/* Returns true if the CR of a CRLF is part of a line's text, for patterns and fields. */
static inline bool format_keeps_cr(const struct format *format)
{
    return format->zero_terminated || (format->raw && !format->type->quotes_cells);
}

#endif
