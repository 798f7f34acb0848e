#include "field/suspect.h"

#include "base/escape.h"
#include "input/detect/title.h"
#include "scan/cells.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* Returns true, so that a check can end with it. */
static PRINTF_LIKE(2, 3) bool advise(struct advice *advice, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(advice->text, sizeof advice->text, format, values);
    va_end(values);
    return true;
}

static struct span without_ending(struct span record)
{
    record.size -= record.size > 0 && record.data[record.size - 1] == '\0';
    return csv_chomp(record);
}

/* A summary of one line's fields. */
struct outline {
    size_t fields, numbers;
    struct span first, last;
};

/* A `delimiter` of 0 means runs of blanks. With `quotes`, a delimiter inside quotes is text. */
static struct outline outline(struct span record, uint8_t delimiter, bool quotes)
{
    struct outline line = {.first = SPAN(""), .last = SPAN("")};
    const enum splitting splitting = quotes ? SPLIT_CSV : SPLIT_AT_DELIMITER;
    const struct cell_rule rule = {delimiter == 0 ? SPLIT_AT_BLANKS : splitting, delimiter};
    struct span rest = without_ending(record);
    for (struct span field; (field = cells_next(rule, &rest)).data; line.fields++) {
        line.last = csv_bare(field);
        line.first = line.fields == 0 ? field : line.first;
        line.numbers += value_is_number(line.last);
    }
    return line;
}

/* The outline of a record, split as the options say. */
static struct outline as_read(const struct table_start *start, struct span record)
{
    return outline(record, start->delimiter, start->format->type->quotes_cells);
}

static struct span first_line(const struct table_start *start)
{
    return start->names.size > 0 || start->count == 0 ? start->names : start->records[0];
}

static bool json_lines(const struct table_start *start, struct advice *advice)
{
    const struct span line = without_ending(first_line(start));
    /* A user who splits JSON at its quotes, or at tabs between objects, knows what it is. */
    const bool deliberate = start->delimiter == '"' || (start->delimiter == '\t' && line.size > 0 &&
                                                        memchr(line.data, '\t', line.size));
    if (!(start->format->type->quotes_cells || start->by_number) || deliberate ||
        !row_is_json(line))
        return false;
    size_t objects = 0;
    for (size_t i = 0; i < start->count; i++)
        objects += row_is_json(without_ending(start->records[i]));
    struct span rest = line;
    span_split(&rest, '"');
    return 2 * objects >= start->count &&
           advise(
               advice,
               "this looks like JSON Lines, not a table; %sgive any field by its key, such as '%s'",
               start->format->type->quotes_cells ? "leave out --csv, and "
               : start->names.size > 0           ? "leave out -H, and "
                                                 : "",
               excerpt(span_split(&rest, '"')).text);
}

/* Returns true if the record at `index` looks like a row of names. That is so if it has no numbers,
 * and every later record has as many fields and some number. */
static bool names_the_rest(const struct table_start *start, size_t index)
{
    if (index + 1 >= start->count)
        return false;
    const struct outline names = as_read(start, start->records[index]);
    for (size_t i = index + 1; i < start->count; i++) {
        const struct outline row = as_read(start, start->records[i]);
        if (row.fields != names.fields || row.numbers == 0)
            return false;
    }
    return names.numbers == 0;
}

/* Returns how many of the first records start with `mark`, as the header does. Returns 0 if the
 * mark may simply be how ordinary records start. */
static size_t marked_records(const struct table_start *start, struct span mark)
{
    size_t marked = 0;
    while (marked < start->count && span_starts(start->records[marked], mark))
        marked++;
    size_t later = 0;
    for (size_t i = marked; i < start->count; i++)
        later += span_starts(start->records[i], mark);
    if (marked == 0 || 4 * later > start->count - marked)
        return 0;
    /* A colour may start with # and a user's handle with @. But no such value starts with "##",
     * with "# ", or with a SAM tag such as "@SQ\t". */
    const struct span text = span_from(start->records[0], mark.size);
    const bool comment = span_starts(text, mark) || span_starts(text, SPAN(" ")) ||
                         (text.size > 5 && text.data[2] == '\t' && text.data[5] == ':');
    const size_t width = as_read(start, start->records[start->count - 1]).fields;
    const bool as_wide = as_read(start, start->names).fields == width &&
                         as_read(start, start->records[0]).fields == width;
    const bool set_apart = marked < start->count && (!as_wide || (marked > 1 && later == 0));
    return comment || set_apart ? marked : 0;
}

static bool longer_header(const struct table_start *start, struct advice *advice)
{
    static const char *const marks[] = {"#", "@", "%", "!", "//", "--"};
    const struct format *const format = start->format;
    if (start->names.size == 0 || start->count == 0 || format->header_prefix)
        return false;
    const char *mark = NULL;
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (span_starts(start->names, span_of(marks[i])) && (uint8_t)*marks[i] != start->delimiter)
            mark = marks[i];
    const size_t marked = mark ? marked_records(start, span_of(mark)) : 0;
    const bool names_follow = names_the_rest(start, marked);
    const struct excerpt first = excerpt(without_ending(start->records[0]));
    /* With --csv, --header=PREFIX would also take the row after the marked lines as a header. */
    const bool names_are_marked = marked > 0 && marked < start->count && !names_follow &&
                                  as_read(start, start->records[marked]).numbers > 0;
    if (marked > 0 && !(format->type->quotes_cells ? names_are_marked : names_follow))
        return advise(
            advice,
            "'%s' looks like more of the header, but is taken for a record; use --header='%s'",
            first.text, mark);
    const bool below_title =
        names_follow && !format->type->quotes_cells && !format->header_counted &&
        start->count > 2 &&
        as_read(start, start->names).fields < as_read(start, start->records[0]).fields;
    return (marked > 0 || below_title) &&
           advise(advice,
                  "'%s' looks like more of the header, but is taken for a record; use "
                  "--header=%" PRIu64,
                  first.text, format->header_rows + marked + names_follow);
}

/* Whether blanks split lines that `delimiter` would split better. */
static bool blanks_split_csv(const struct table_start *start, uint8_t delimiter)
{
    const struct outline top = outline(first_line(start), delimiter, true);
    const size_t top_words = as_read(start, first_line(start)).fields;
    bool words_vary = false;
    for (size_t i = 0; i < start->count; i++) {
        if (outline(start->records[i], delimiter, true).fields != top.fields)
            return false;
        words_vary |= as_read(start, start->records[i]).fields != top_words;
    }
    /* Many logs have a comma in each line's time. */
    const bool tabular = start->names.size > 0 || top_words == 1 ||
                         (top.fields > 2 && top.numbers == 0 && top_words <= top.fields);
    return top.fields > 1 && tabular && (words_vary || (top_words > 1 && top_words < top.fields));
}

/* Whether a quoted delimiter moves or cuts a field that is known to be in use. */
static bool quotes_hide_delimiter(const struct table_start *start)
{
    const size_t width = outline(first_line(start), start->delimiter, true).fields;
    bool hidden = false;
    for (size_t i = 0; i < start->count; i++) {
        const struct cell_rule rule = {SPLIT_CSV, start->delimiter};
        struct span rest = without_ending(start->records[i]);
        size_t index = 0;
        for (struct span field; (field = cells_next(rule, &rest)).data; index++)
            hidden |= index <= (start->by_name ? start->index : 0) &&
                      memchr(field.data, start->delimiter, field.size);
        if (index != width)
            return false;
    }
    return hidden;
}

/* Returns true if a quoted field seems to hold a line break. The lines must be as wide as the
 * header up to one that leaves a quote open, and a later line must close that quote. */
static bool quotes_hide_line_end(const struct table_start *start, uint8_t delimiter)
{
    const size_t width = outline(start->names, delimiter, true).fields;
    bool open = false;
    for (size_t i = 0; i < start->count && width > 1; i++) {
        const struct span line = start->records[i];
        size_t quotes = 0;
        for (size_t at = 0; at < line.size; at++)
            quotes += line.data[at] == '"';
        if (open && quotes % 2 == 1)
            return true;
        open |= quotes % 2 == 1 && csv_row_size(line, delimiter, line.data[line.size - 1]) == 0;
        if (!open && outline(line, delimiter, true).fields != width)
            return false;
    }
    return false;
}

static bool forgotten_csv(const struct table_start *start, struct advice *advice)
{
    static const struct {
        uint8_t delimiter;
        const char *name;
    } separators[] = {{',', "commas"}, {';', "semicolons"}, {'|', "bars"}};
    const bool splits = start->by_number || start->by_name;
    if (start->format->type->quotes_cells || start->format->zero_terminated || start->count == 0 ||
        !(splits || start->header.size > 0))
        return false;
    for (size_t i = 0; i < LENGTH(separators); i++) {
        if (splits && start->delimiter == 0 && blanks_split_csv(start, separators[i].delimiter))
            return advise(
                advice,
                "fields are split at blanks, but this looks like a table with %s; use --csv",
                separators[i].name);
        if (start->delimiter != '\t' && quotes_hide_line_end(start, separators[i].delimiter))
            return advise(advice, "a quoted field seems to run over several lines, which are taken "
                                  "for separate records; use --csv");
    }
    return splits && start->delimiter != 0 && quotes_hide_delimiter(start) &&
           advise(advice, "a quoted field has the separator in it, and is split there; use --csv");
}

static bool short_header(const struct table_start *start, struct advice *advice)
{
    if (!start->by_name || start->names.size == 0 || start->count == 0)
        return false;
    const size_t names = outline(start->names, start->delimiter, true).fields;
    struct span row_names[SUSPECT_RECORDS];
    bool last_used = false;
    for (size_t i = 0; i < MIN(start->count, SUSPECT_RECORDS); i++) {
        const struct outline row = outline(start->records[i], start->delimiter, true);
        /* Between blanks, the last field may simply be two words. */
        const bool phrase = start->delimiter == 0 && !span_starts(row.first, SPAN("\"")) &&
                            !value_is_number(row.last);
        if (row.fields != names + 1 || phrase)
            return false;
        last_used |= csv_chomp(row.last).size > 0;
        row_names[i] = row.first;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (span_equal(row_names[earlier], row.first))
                return false; /* A column of row names would have no repeats. */
    }
    return last_used &&
           advise(advice,
                  "the header is one field short, as when R writes row names, so '%s' is taken for "
                  "field %" PRIu64 " but is likely field %" PRIu64 "; give it by that number",
                  excerpt(start->name).text, start->index + 1, start->index + 2);
}

static bool is_named_as_table(const char *file)
{
    for (struct span rest = span_of(file); span_split(&rest, '.'), rest.data;) {
        const struct span suffix = span_split(&(struct span){rest.data, rest.size}, '.');
        if (span_alike(suffix, SPAN("csv")) || span_alike(suffix, SPAN("tsv")))
            return true;
    }
    return false;
}

/* Whether the first row has a value in this column that no other row has, although the others take
 * few values there, as labels do. */
static bool names_a_category(const struct span *rows, size_t count, uint8_t delimiter,
                             size_t column)
{
    struct span values[SUSPECT_RECORDS];
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        values[distinct] = csv_bare(csv_field(rows[i], delimiter, column));
        size_t equal = 0;
        while (!span_equal(values[equal], values[distinct]))
            equal++;
        if (i > 0 && equal == 0)
            return false;
        distinct += equal == distinct;
    }
    return count > 4 && 2 * distinct <= count + 2;
}

/* Whether `text` is a table with this delimiter whose first row names the columns. */
static bool starts_with_names(struct span text, uint8_t delimiter, bool named_as_table)
{
    const struct rows source = {text, delimiter, text.data[text.size - 1], false};
    struct span rows[SUSPECT_RECORDS];
    size_t count = 0;
    for (struct rows rest = source; count < LENGTH(rows) && (rows[count] = rows_next(&rest)).data;)
        count++;
    if (count < 2 || row_is_json(rows[0]))
        return false;

    const struct row_shape first = row_shape(rows[0], delimiter);
    size_t as_wide = 0;
    uint64_t numbers = 0;
    uint64_t words = 0;
    for (size_t i = 1; i < count; i++) {
        const struct row_shape row = row_shape(rows[i], delimiter);
        as_wide += row.fields == first.fields;
        numbers |= row.number_bits;
        words |= row.word_bits;
    }
    if ((first.numbers > 0 && !first.periods) || 4 * as_wide < 3 * (count - 1) ||
        (first.fields == 1 && !(named_as_table && delimiter == ',')))
        return false;
    if ((first.word_bits & numbers & ~words) || title_has_familiar_names(source))
        return true;
    for (size_t column = 0; named_as_table && column < MIN(first.fields, 64); column++)
        if (names_a_category(rows, count, delimiter, column))
            return true;
    return false;
}

static bool forgotten_header(const struct table_start *start, struct advice *advice)
{
    const struct format *const format = start->format;
    if (!start->dealt_to_parts || start->count < 2 || start->header.size > 0 ||
        format->type->quotes_cells || format->header_counted || format->zero_terminated)
        return false;
    /* The records are lines that lie end to end, and a quoted field may take several of them. */
    const struct span last = start->records[start->count - 1];
    const struct span text = {start->records->data,
                              (size_t)(last.data - start->records->data) + last.size};
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++)
        if (starts_with_names(text, (uint8_t)*delimiter, is_named_as_table(start->file)))
            return advise(advice,
                          "'%s' looks like a header, but goes to one part as a record; use --csv "
                          "or -H to give it to every part, or --header=0 if it is a record",
                          excerpt(csv_chomp(start->records[0])).text);
    return false;
}

struct advice suspect_start(const struct table_start *start)
{
    static bool (*const checks[])(const struct table_start *, struct advice *) = {
        json_lines, forgotten_header, longer_header, forgotten_csv, short_header};
    struct advice advice = {""};
    const bool by_lines = !start->format->type->fields_in_first_line;
    for (size_t i = 0; i < LENGTH(checks) && by_lines && !checks[i](start, &advice); i++)
        continue;
    return advice;
}
