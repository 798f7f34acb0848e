/* Recognises quotes that mean something else than the options take them to mean. */
#include "hint/recognisers.h"

#include "input/detect/rows.h"

/* Returns the width of the first row if nearly all the next rows have it too, and otherwise 0. */
static size_t common_width(struct rows rows, struct span names)
{
    const struct span first = names.size > 0 ? csv_chomp(names) : rows_next(&rows);
    if (first.size == 0 || *first.data == '{' || *first.data == '[')
        return 0;
    const size_t width = row_fields(first, rows.delimiter);
    size_t count = 0;
    size_t as_wide = 0;
    for (struct span row; count < FIRST_RECORDS && (row = rows_next(&rows)).data; count++)
        as_wide += row_fields(row, rows.delimiter) == width;
    return count > 0 && 10 * as_wide >= 9 * count ? width : 0;
}

/* Returns the rows without the first few that have only one field, as a title or a comment has. */
static struct rows below_title(struct rows rows)
{
    enum { TITLE_ROWS_MAX = 8 };
    struct rows rest = rows;
    for (size_t i = 0; i < TITLE_ROWS_MAX; i++) {
        const struct span row = rows_next(&rest);
        if (!row.data || row_fields(row, rows.delimiter) > 1)
            break;
        rows = rest;
    }
    return rows;
}

void quotes_find_table(struct evidence *evidence, struct span text)
{
    evidence->table_width = 0;
    evidence->named_as_table = is_named_as_table(evidence);
    for (const char *usual = ",;\t|"; *usual; usual++) {
        const uint8_t delimiter =
            evidence->format->has_delimiter || (evidence->circumstances & READS_CSV)
                ? evidence->delimiter
                : (uint8_t)*usual;
        const struct rows rows = {text, delimiter, evidence->terminator, false};
        size_t width = common_width(rows, evidence->names);
        /* Much source code has a list below a few lines, so a title needs the file's name too. */
        if (width <= 1 && evidence->names.size == 0 && evidence->named_as_table) {
            const size_t lower_width = common_width(below_title(rows), span_empty);
            width = MAX(width, lower_width);
        }
        if (width > evidence->table_width) {
            evidence->table_width = width;
            evidence->table_delimiter = delimiter;
        }
    }
    /* Any text has one column, so that width counts only if the file is named as a table. */
    const bool is_table = evidence->table_width > (evidence->named_as_table ? 0U : 1U);
    evidence->circumstances =
        (evidence->circumstances & ~(uint32_t)IS_TABLE) | (is_table ? IS_TABLE : 0);
}

/* What a row's quotes show. */
struct quoting {
    size_t fields;
    bool open;      /* A quoted field is still open at the end. */
    bool malformed; /* Text follows a closing quote. */
    bool several;   /* A line ends outside quotes, before the end. */
};

/* Reads a row that comes without its line end. With `escapes`, a backslash takes away the meaning
 * of the next byte in a quoted field. */
static struct quoting quoting_of(struct span row, uint8_t delimiter, bool escapes)
{
    struct quoting seen = {.fields = 1};
    bool may_open = true; /* At the start of a field, or just after a quote. */
    bool was_quoted = false;
    for (size_t at = 0; at < row.size; at++) {
        const uint8_t byte = row.data[at];
        if (seen.open) {
            at += escapes && byte == '\\';
            seen.open = byte != '"';
            may_open = was_quoted = true;
        } else if (byte == delimiter || byte == '\n') {
            seen.fields++;
            seen.several |= byte == '\n';
            may_open = true;
            was_quoted = false;
        } else {
            seen.open = byte == '"' && may_open;
            seen.malformed |= was_quoted && !seen.open && byte > ' ';
            may_open = false;
        }
    }
    return seen;
}

/* Returns true if the first quote that is not doubled could close a field. */
static bool closes_field(struct span line, uint8_t delimiter)
{
    for (size_t at = 0; at < line.size; at++)
        if (line.data[at] == '"' && (++at == line.size || line.data[at] != '"'))
            return at == line.size || line.data[at] == delimiter;
    return false;
}

bool is_torn_row(struct evidence *evidence)
{
    const struct span line = csv_chomp(evidence->text);
    const uint8_t delimiter = evidence->table_delimiter;
    if (!span_contains(line, SPAN("\"")))
        return false;
    const struct quoting seen = quoting_of(line, delimiter, false);
    /* Quotes are often only text in TSV, and then each line is as wide as the table. */
    const bool whole = kernel_count(line, delimiter) + 1 == evidence->table_width;
    if (seen.open && !seen.malformed && seen.fields <= evidence->table_width)
        return delimiter != '\t' || !whole;
    /* The end of a torn row is weak evidence. Many logs have a comma in each line's time, and so
     * look like tables of two columns, and a message of several lines may end in a quote. */
    if (evidence->table_width <= 2 && !evidence->named_as_table)
        return false;
    return !whole && seen.fields != evidence->table_width && kernel_count(line, '"') % 2 == 1 &&
           closes_field(line, delimiter);
}

bool hides_delimiter(struct evidence *evidence)
{
    const uint8_t delimiter = evidence->delimiter;
    struct span rest = csv_chomp(evidence->text);
    if (delimiter != evidence->table_delimiter ||
        row_fields(rest, delimiter) != evidence->table_width)
        return false;
    for (uint64_t column = 0; column <= evidence->last_column && rest.data; column++)
        if (span_contains(csv_split(&rest, delimiter), (struct span){&delimiter, 1}))
            return true;
    return false;
}

/* The number of cells that a row of --csv should have. */
static size_t expected_width(const struct evidence *evidence)
{
    return evidence->names.size > 0 ? row_fields(csv_chomp(evidence->names), evidence->delimiter)
                                    : evidence->table_width;
}

bool has_escaped_quote(struct evidence *evidence)
{
    const struct span row = csv_chomp(evidence->text);
    if (!span_contains(row, SPAN("\\\"")))
        return false;
    const struct quoting plain = quoting_of(row, evidence->delimiter, false);
    const struct quoting escaped = quoting_of(row, evidence->delimiter, true);
    /* A path may end in a backslash, so the row must be wrong as it is read. And there is no harm
     * unless the escapes would move the end of the row, or a column that is in use. */
    return (plain.malformed || plain.fields != expected_width(evidence)) && !escaped.malformed &&
           (escaped.open || escaped.several ||
            (escaped.fields != plain.fields && (evidence->circumstances & USES_COLUMNS)));
}

bool has_text_quotes(struct evidence *evidence)
{
    const struct span row = csv_chomp(evidence->text);
    const uint8_t delimiter = evidence->delimiter;
    if (!memchr(row.data, evidence->terminator, row.size))
        return false;
    struct span rest = row;
    const size_t delimiters = kernel_count(span_split(&rest, evidence->terminator), delimiter);
    if (delimiters == 0 || (evidence->names.size > 0 && delimiters + 1 != expected_width(evidence)))
        return false;
    while (rest.data)
        if (kernel_count(span_split(&rest, evidence->terminator), delimiter) != delimiters)
            return false;
    /* Prose has commas but hardly tabs, so only with tabs are the widths proof enough. */
    if (delimiter == '\t')
        return evidence_fill(evidence, "%s", "");
    return quoting_of(row, delimiter, false).malformed && !span_contains(row, SPAN("\\\"")) &&
           evidence_fill(evidence, " -d '%c'", delimiter);
}
