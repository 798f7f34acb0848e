/* Recognises a header that is taken for records, and a record that is taken for the header. */
#include "hint/recognisers.h"

#include "base/decimal.h"
#include "input/detect/header.h"
#include "input/detect/title.h"

#include <inttypes.h>
#include <math.h>

/* A header that is longer than the options say */

/* Returns true if the record at `index` looks like a row of names. That is so if it has no numbers,
 * and every later record has as many fields and some number. */
static bool names_the_rest(const struct evidence *evidence, size_t index)
{
    if (index + 1 >= evidence->count)
        return false;
    const struct outline names = outline_as_read(evidence, evidence->records[index]);
    for (size_t i = index + 1; i < evidence->count; i++) {
        const struct outline row = outline_as_read(evidence, evidence->records[i]);
        if (row.fields != names.fields || row.numbers == 0)
            return false;
    }
    return names.numbers == 0;
}

/* Returns how many of the first records start with `mark`, as the header does. Returns 0 if the
 * mark may simply be how ordinary records start. */
static size_t marked_records(const struct evidence *evidence, struct span mark)
{
    size_t marked = 0;
    while (marked < evidence->count && span_starts(evidence->records[marked], mark))
        marked++;
    size_t later = 0;
    for (size_t i = marked; i < evidence->count; i++)
        later += span_starts(evidence->records[i], mark);
    if (marked == 0 || 4 * later > evidence->count - marked)
        return 0;
    /* A colour may start with # and a user's handle with @. But no such value starts with "##",
     * with "# ", or with a SAM tag such as "@SQ\t". */
    const struct span text = span_from(evidence->records[0], mark.size);
    const bool comment = span_starts(text, mark) || span_starts(text, SPAN(" ")) ||
                         (text.size > 5 && text.data[2] == '\t' && text.data[5] == ':');
    const size_t width = outline_as_read(evidence, evidence->records[evidence->count - 1]).fields;
    const bool as_wide = outline_as_read(evidence, evidence->names).fields == width &&
                         outline_as_read(evidence, evidence->records[0]).fields == width;
    const bool set_apart = marked < evidence->count && (!as_wide || (marked > 1 && later == 0));
    return comment || set_apart ? marked : 0;
}

/* Returns the mark of a comment that the header starts with, or "". */
static const char *header_mark(const struct evidence *evidence)
{
    static const char *const marks[] = {"#", "@", "%", "!", "//", "--"};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (span_starts(evidence->names, span_of(marks[i])) &&
            (uint8_t)*marks[i] != evidence->delimiter)
            return marks[i];
    return "";
}

static bool fill_first_record(struct evidence *evidence)
{
    return evidence_fill(evidence, "%s", excerpt(without_ending(evidence->records[0])).text);
}

bool has_marked_header(struct evidence *evidence)
{
    const char *const mark = header_mark(evidence);
    const size_t marked = *mark ? marked_records(evidence, span_of(mark)) : 0;
    if (marked == 0 || evidence->format->header_prefix)
        return false;
    const bool names_follow = names_the_rest(evidence, marked);
    /* With --csv, --header=PREFIX would also take the row after the marked lines as a header. */
    const bool names_are_marked = marked < evidence->count && !names_follow &&
                                  outline_as_read(evidence, evidence->records[marked]).numbers > 0;
    return !(evidence->circumstances & READS_CSV ? names_are_marked : names_follow) &&
           fill_first_record(evidence) && evidence_fill(evidence, "%s", mark);
}

bool has_longer_header(struct evidence *evidence)
{
    const char *const mark = header_mark(evidence);
    const size_t marked = *mark ? marked_records(evidence, span_of(mark)) : 0;
    const bool names_follow = names_the_rest(evidence, marked);
    const bool below_title = names_follow &&
                             !(evidence->circumstances & (READS_CSV | HEADER_COUNTED)) &&
                             evidence->count > 2 &&
                             outline_as_read(evidence, evidence->names).fields <
                                 outline_as_read(evidence, evidence->records[0]).fields;
    return (marked > 0 || below_title) && !evidence->format->header_prefix &&
           fill_first_record(evidence) &&
           evidence_fill(evidence, "%" PRIu64,
                         evidence->format->header_rows + marked + names_follow);
}

/* A header that the options do not mention */

/* Whether the first row has a value in this column that no other row has, although the others take
 * few values there, as labels do. */
static bool names_a_category(const struct span *rows, size_t count, uint8_t delimiter,
                             size_t column)
{
    struct span values[FIRST_RECORDS];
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

/* Whether a cell is written as a program names a variable, such as user_name. */
static bool is_identifier(struct span cell)
{
    cell = csv_bare(cell);
    for (size_t i = 0; i < cell.size; i++)
        if (cell.data[i] != '_' && (cell.data[i] < 'a' || cell.data[i] > 'z'))
            return false;
    return cell.size > 0;
}

/* Whether the first row has only identifiers, and in this column no other row has one. */
static bool names_are_identifiers(const struct span *rows, size_t count, uint8_t delimiter,
                                  size_t column)
{
    for (struct span rest = rows[0]; rest.data;)
        if (!is_identifier(csv_split(&rest, delimiter)))
            return false;
    for (size_t i = 1; i < count; i++)
        if (is_identifier(csv_field(rows[i], delimiter, column)))
            return false;
    return count > 2;
}

/* Whether `text` is a table with this delimiter whose first row names the columns. */
static bool starts_with_names(struct span text, uint8_t delimiter, bool named_as_table)
{
    const struct rows source = {text, delimiter, text.data[text.size - 1], false};
    struct span rows[FIRST_RECORDS];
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
        if (names_a_category(rows, count, delimiter, column) ||
            names_are_identifiers(rows, count, delimiter, column))
            return true;
    return false;
}

bool starts_with_header(struct evidence *evidence)
{
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++)
        if (starts_with_names(evidence->text, (uint8_t)*delimiter, is_named_as_table(evidence)))
            return fill_first_record(evidence);
    return false;
}

/* A record that is taken for the header */

/* Returns the value of a cell that is a number, or else NAN. */
static double number_in(struct span cell)
{
    struct decimal number;
    cell = csv_bare(cell);
    double value;
    return cell.size > 0 && decimal_scan(cell, &number) == cell.size &&
                   decimal_approximate(&number, &value)
               ? value
               : (double)NAN;
}

/* Returns true if a row has at least `least` numbers, and they only rise or only fall. */
static bool is_series(struct span row, uint8_t delimiter, size_t least)
{
    size_t count = 0;
    size_t rises = 0;
    size_t falls = 0;
    for (double previous = (double)NAN; row.data;) {
        const double value = number_in(csv_split(&row, delimiter));
        if (isnan(value))
            continue;
        count++;
        rises += value > previous;
        falls += value < previous;
        previous = value;
    }
    return count >= least && MAX(rises, falls) == count - 1;
}

/* Numbers can be names too: years, doses, wavelengths, or the 0, 1, 2 that pandas writes. They are
 * then in order, as the numbers of a record seldom are. */
static bool numbers_are_names(const struct evidence *evidence, struct row_shape names)
{
    const uint8_t delimiter = evidence->delimiter;
    if (names.periods || (names.numbers == 1 && value_is_year(csv_bare(names.text))))
        return true;
    const bool from_zero = span_equal(csv_bare(csv_field(names.text, delimiter, 0)), SPAN("0")) &&
                           (names.fields == 1 ||
                            (span_equal(csv_bare(csv_field(names.text, delimiter, 1)), SPAN("1")) &&
                             is_series(names.text, delimiter, 2)));
    /* Somebody who asks for column 2 and finds it named 2 has numbered columns. */
    const bool numbered =
        (evidence->circumstances & COLUMN_BY_NUMBER) && evidence->last_column > 0 &&
        number_in(csv_field(names.text, delimiter, 0)) == 1 &&
        is_series(names.text, delimiter, names.fields) &&
        number_in(csv_field(names.text, delimiter, names.fields - 1)) == (double)names.fields;
    size_t ordered = 0;
    for (size_t i = 0; i < evidence->count; i++)
        ordered += is_series(csv_chomp(evidence->records[i]), delimiter, 2);
    return from_zero || numbered ||
           (is_series(names.text, delimiter, 3) && 2 * ordered <= evidence->count);
}

/* Returns true if some name, such as 0-9 or 8:00, is no plain number, but stands above one. A name
 * such as #1 counts too, if the value below it has no such sign. */
static bool names_a_measure(struct span names, struct span record, uint8_t delimiter)
{
    while (names.data && record.data) {
        const struct span name = csv_bare(csv_split(&names, delimiter));
        const struct span value = csv_split(&record, delimiter);
        const bool differs = span_contains(name, SPAN("#"))
                                 ? !span_contains(value, SPAN("#"))
                                 : isnan(number_in(name)) && !isnan(number_in(value));
        if (differs && value_is_number(name))
            return true;
    }
    return false;
}

bool has_data_for_names(struct evidence *evidence)
{
    const uint8_t delimiter = evidence->delimiter;
    const struct row_shape names = row_shape(csv_chomp(evidence->names), delimiter);
    uint64_t numbers = 0;
    uint64_t words = 0;
    uint64_t always_filled = UINT64_MAX;
    for (size_t i = 0; i < evidence->count; i++) {
        const struct row_shape row = row_shape(csv_chomp(evidence->records[i]), delimiter);
        numbers |= row.number_bits;
        words |= row.word_bits;
        always_filled &= row.filled_bits;
    }
    /* A word above numbers, a number above words and a gap above values each show a header. */
    const bool differs = (names.word_bits & numbers & ~words) ||
                         (names.number_bits & words & ~numbers) ||
                         (~names.filled_bits & always_filled) ||
                         names_a_measure(names.text, csv_chomp(evidence->records[0]), delimiter);
    const struct rows rows = {evidence->names, delimiter, evidence->terminator, true};
    return (names.number_bits & numbers & ~words) && !differs &&
           !numbers_are_names(evidence, names) && !title_has_familiar_names(rows) &&
           evidence_fill(evidence, "%s", excerpt(names.text).text);
}

/* The header among the picks */

bool is_header_again(struct evidence *evidence)
{
    const struct span pick =
        span_from(evidence->text, span_starts(evidence->text, UTF8_BOM) ? UTF8_BOM.size : 0);
    if (evidence->circumstances & READS_CSV
            ? !header_same_names(pick, evidence->names, evidence->delimiter)
            : !header_same(pick, evidence->names))
        return false;
    /* A row with numbers may be a record that comes twice, and a lone word may be in a list. */
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        const struct row_shape names = row_shape(without_ending(pick), (uint8_t)*delimiter);
        if (names.fields > 1)
            return names.numbers == 0 || names.periods;
    }
    return evidence->circumstances & READS_CSV;
}
