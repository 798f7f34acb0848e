/* The functions that the table of hints calls. Each returns true if it sees its mistake, and has
 * then filled in the blanks of its message. */
#ifndef DEAL_HINT_RECOGNISERS_H
#define DEAL_HINT_RECOGNISERS_H

#include "hint/hints.h"

typedef bool recogniser(struct evidence *evidence);

/* Fills in the next blank. It returns true, so that a recogniser can end with it. */
bool evidence_fill(struct evidence *evidence, const char *format, ...) PRINTF_LIKE(2, 3);

/* options.c */
recogniser starts_at_blank_lines, has_placeholder, promises_other_format, is_count, is_prefix,
    is_no_path;

/* lines.c */
recogniser is_json_document, mixes_line_ends, has_cr_records;

/* reads.c */
recogniser cuts_reads, is_wrapped_read, is_short_read, has_adjacent_mates, has_mates_elsewhere,
    cuts_sequence, starts_as_sam;

/* Returns IS_FASTQ or IS_FASTA if a file that starts with `text` seems to be that, or else 0. */
uint32_t reads_format_of(struct span text, uint8_t terminator);

/* quotes.c */
recogniser is_torn_row, hides_delimiter, has_escaped_quote, has_text_quotes;

/* Sets IS_TABLE, the table's delimiter and its width from `text`, which follows any header. */
void quotes_find_table(struct evidence *evidence, struct span text);

/* columns.c */
recogniser is_json_lines, blanks_split_table, lacks_a_name;

/* headers.c */
recogniser starts_with_header, has_marked_header, has_longer_header, has_data_for_names,
    is_header_again;

/* totals.c */
recogniser is_last_total, is_named_total;

/* outline.c: a summary of one line's fields. */
struct outline {
    size_t fields, numbers;
    struct span first, last;
};

/* A `delimiter` of 0 means runs of blanks. With `quotes`, a delimiter inside quotes is text. */
struct outline outline(struct span record, uint8_t delimiter, bool quotes);

/* Returns the outline of a record that is split as the options say. */
struct outline outline_as_read(const struct evidence *evidence, struct span record);

/* Returns a record without its line end or its NUL. */
struct span without_ending(struct span record);

/* Returns true if the input's name has the suffix of a table, even before that of a compressor. */
bool is_named_as_table(const struct evidence *evidence);

#endif
