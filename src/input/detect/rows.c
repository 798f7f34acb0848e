#include "input/detect/rows.h"

#include "scan/csv.h"

struct span rows_next(struct rows *rows)
{
    while (rows->rest.size > 0) {
        const size_t size = csv_row_size(rows->rest, rows->delimiter, rows->terminator);
        if (size == 0 && !rows->ended)
            break;
        const struct span row = {rows->rest.data, size > 0 ? size : rows->rest.size};
        rows->rest = span_from(rows->rest, row.size);
        if (!csv_is_blank(row, rows->delimiter, rows->terminator))
            return csv_chomp(row);
    }
    return SPAN_NONE;
}

struct rows rows_within(struct rows rows, size_t size)
{
    rows.ended &= rows.rest.size < size;
    rows.rest.size = MIN(rows.rest.size, size);
    return rows;
}

bool row_is_json(struct span row)
{
    row = span_trim(csv_chomp(row));
    row.size -= row.size > 0 && row.data[row.size - 1] == ',';
    if (row.size < 2 || row.data[0] != '{' || row.data[row.size - 1] != '}')
        return false;
    return span_starts(span_trim(span_from(row, 1)), SPAN("\"")) && memchr(row.data, ':', row.size);
}

enum content { CONTENT_NEITHER, CONTENT_NUMBER, CONTENT_WORD };

static bool is_letter(uint8_t byte)
{
    return byte_is_letter(byte) || byte > 0x7f;
}

/* Returns `value` without a leading euro, pound or yen sign, in UTF-8 or a Western code page. */
static struct span past_currency(struct span value)
{
    static const char *const signs[] = {"\xe2\x82\xac", "\xc2\xa3", "\xc2\xa5", "\x80", "\xa3"};
    for (size_t i = 0; i < LENGTH(signs); i++)
        if (span_starts(value, span_of(signs[i])))
            return span_from(value, strlen(signs[i]));
    return value;
}

static bool means_missing(struct span value)
{
    static const char *const marks[] = {"NA", "N/A", "NaN", "NULL", "None", "nil", "Inf", "N"};
    for (size_t i = 0; i < LENGTH(marks) && value.size <= 4; i++)
        if (span_alike(value, span_of(marks[i])))
            return true;
    return false;
}

static enum content content_of(struct span value)
{
    const size_t size = value.size;
    while (value.size > 0 && !is_letter(value.data[0]) && !byte_is_digit(value.data[0]))
        value = span_from(value, 1);
    if (value.size > 0 && value.data[0] > 0x7f)
        value = span_trim(past_currency(value));
    if (value.size == 0)
        return CONTENT_NEITHER;
    if (!byte_is_digit(value.data[0]))
        return size > 1 && means_missing(value) ? CONTENT_NEITHER : CONTENT_WORD;
    /* 1-Jul-13 and 5 kg are numbers, but "1st quarter" is a name. */
    size_t letters = 0;
    for (size_t i = 0; i < value.size; i++)
        letters += is_letter(value.data[i]);
    return letters <= 3 || 3 * letters <= value.size ? CONTENT_NUMBER : CONTENT_WORD;
}

bool value_is_number(struct span value)
{
    return content_of(value) == CONTENT_NUMBER;
}

bool value_is_year(struct span value)
{
    size_t digits = 0;
    while (digits < value.size && byte_is_digit(value.data[digits]))
        digits++;
    return digits == 4 && !span_starts(span_from(value, digits), SPAN(".")) &&
           (span_starts(value, SPAN("19")) || span_starts(value, SPAN("20")));
}

struct row_shape row_shape(struct span row, uint8_t delimiter)
{
    struct row_shape shape = {.text = row};
    struct span last_number = SPAN("");
    bool rising = true;
    bool falling = true;
    for (uint64_t bit = 1; row.data; shape.fields++, bit <<= 1) {
        const struct span value = csv_bare(csv_split(&row, delimiter));
        const enum content content = content_of(value);
        shape.filled += value.size > 0;
        shape.filled_bits |= value.size > 0 ? bit : 0;
        shape.word_bits |= content == CONTENT_WORD ? bit : 0;
        if (content != CONTENT_NUMBER)
            continue;
        shape.number_bits |= bit;
        const bool year = (rising || falling) && value_is_year(value);
        rising &= year && (shape.numbers == 0 || span_compare(last_number, value) < 0);
        falling &= year && (shape.numbers == 0 || span_compare(last_number, value) > 0);
        last_number = value;
        shape.numbers++;
    }
    shape.periods =
        (shape.numbers >= 2 || (shape.numbers == 1 && shape.filled == 2)) && (rising || falling);
    return shape;
}
