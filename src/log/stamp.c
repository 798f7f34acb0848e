#include "log/stamp.h"

#include "log/kinds/context.h"
#include "log/vocabulary.h"
#include "scan/colour.h"

/* A time of day that starts later in a line than this is part of the message. */
enum { CLOCK_WITHIN = 80, KEY_WITHIN = 4096 };

static size_t past_digits(struct span line, size_t at)
{
    while (byte_is_digit(byte_at(line, at)))
        at++;
    return at;
}

/* Whether the field before a time of day is part of its date: a month, a weekday, or figures such
 * as 2026-01-02, 0102 and 7. `is_next` says that the time follows it directly. */
static bool is_part_of_date(struct span field, bool is_next, bool after_month)
{
    field.size -= span_ends(field, SPAN(",")) || span_ends(field, SPAN("."));
    size_t digits = 0;
    size_t signs = 0;
    for (size_t i = 0; i < field.size; i++) {
        digits += byte_is_digit(field.data[i]);
        signs += byte_is_among(field.data[i], "-/.");
    }
    if (digits == 0)
        return vocabulary_has_role(field, DATE);
    if (signs == 0)
        return digits == field.size && (is_next ? digits <= 8 : digits <= 2 && after_month);
    return is_next && signs <= 2 && digits >= 4 && field.size <= digits + signs + 3;
}

static size_t field_start(struct span line, size_t end)
{
    while (end > 0 && (byte_is_letter(line.data[end - 1]) || byte_is_digit(line.data[end - 1]) ||
                       byte_is_among(line.data[end - 1], "-/.,")))
        end--;
    return end;
}

/* `hour` is where the time of day starts. */
static size_t start_of_date(struct span line, size_t hour)
{
    /* The date may be joined to it, as in 2026-01-02T10:00 and 02/Jan/2026:10:00. */
    if (byte_is_among(byte_at(line, hour - 1), "T:_-") && byte_is_digit(byte_at(line, hour - 2))) {
        size_t start = field_start(line, hour - 1);
        while (!byte_is_digit(line.data[start]))
            start++;
        return start;
    }
    size_t start = hour;
    for (uint32_t fields = 0; fields < 4 && byte_at(line, start - 1) == ' ' && start > 1;
         fields++) {
        const size_t end = start - (span_ends((struct span){line.data, start}, SPAN(" - ")) ? 3
                                    : line.data[start - 2] == ' '                           ? 2
                                                                                            : 1);
        size_t next = field_start(line, end);
        /* glog puts the level before the date. */
        next += byte_is_upper(byte_at(line, next)) && byte_is_digit(byte_at(line, next + 1));
        const bool by_month =
            byte_is_letter(line.data[start]) || byte_is_letter(byte_at(line, next - 2));
        if (next >= end ||
            !is_part_of_date((struct span){line.data + next, end - next}, fields == 0, by_month))
            break;
        start = next;
    }
    return start;
}

/* `end` is where the minutes end. Seconds, a fraction, a zone and a year may follow. */
static size_t end_of_time(struct span line, size_t end, bool has_weekday)
{
    for (uint32_t i = 0;
         i < 2 && byte_is_among(byte_at(line, end), ":.,") && byte_is_digit(byte_at(line, end + 1));
         i++)
        end = past_digits(line, end + 1);
    const size_t zone = end + (byte_at(line, end) == ' ');
    if (byte_at(line, end) == 'Z')
        return end + 1;
    if (byte_is_among(byte_at(line, zone), "+-") && past_digits(line, zone + 1) == zone + 5)
        return zone + 5;
    if (byte_is_among(byte_at(line, zone), "+-") && byte_at(line, zone + 3) == ':')
        return past_digits(line, zone + 4);
    if (byte_at(line, end) == '+' && past_digits(line, end + 1) == end + 3)
        return end + 3;
    if (byte_is_among(byte_at(line, zone), "AP") && byte_at(line, zone + 1) == 'M' &&
        !goes_on(line, zone + 2))
        return zone + 2;
    return has_weekday && past_digits(line, zone) == zone + 4 ? zone + 4 : end;
}

static struct span find_clock(struct span line)
{
    for (size_t colon = 1; colon < MIN(line.size, CLOCK_WITHIN); colon++) {
        if (line.data[colon] != ':' || !byte_is_digit(line.data[colon - 1]) ||
            past_digits(line, colon + 1) != colon + 3)
            continue;
        const size_t hour = colon - 1 - byte_is_digit(byte_at(line, colon - 2));
        const uint8_t before = byte_at(line, hour - 1);
        const bool has_seconds =
            byte_at(line, colon + 3) == ':' && past_digits(line, colon + 4) == colon + 6;
        const size_t start = start_of_date(line, hour);
        /* Without seconds it could be a line and a column, so it must start the line. */
        if (byte_is_digit(before) || before == '.' || line.data[colon + 1] > '5' ||
            (!has_seconds && start > 1) || (before == ':' && start == hour))
            continue;
        /* In a progress meter, "0:00:01" is how long, and a number before it is no date. */
        if (colon == hour + 1 && line.data[hour] == '0' && hour - start < 5)
            continue;
        /* In "took 00:00:05" it is how long, and in "00:11:22:33:44:55" an address. */
        if ((start == hour && before == ' ' && byte_at(line, hour - 2) >= 'a' &&
             byte_at(line, hour - 2) <= 'z' &&
             !vocabulary_find(run_before(line, hour - 1))->as_level) ||
            (byte_at(line, colon + 6) == ':' && byte_at(line, colon + 9) == ':'))
            continue;
        const bool has_weekday =
            byte_is_letter(line.data[start]) && byte_is_letter(byte_at(line, start + 4));
        return (struct span){line.data + start, end_of_time(line, colon + 3, has_weekday) - start};
    }
    return span_empty;
}

static bool is_time_key(struct span key)
{
    return vocabulary_has_role(key, TIME_KEY) || span_equal(key, SPAN("__REALTIME_TIMESTAMP"));
}

/* Returns the value of the first key that names a time. */
static struct span find_by_key(struct span line)
{
    for (size_t sign = 1; sign < line.size; sign++) {
        const bool is_json = line.data[sign] == ':' && line.data[sign - 1] == '"';
        if ((!is_json && line.data[sign] != '=') || !is_time_key(run_before(line, sign - is_json)))
            continue;
        size_t start = sign + 1 + (byte_at(line, sign + 1) == ' ');
        const bool is_quoted = byte_at(line, start) == '"';
        size_t end = start += is_quoted;
        while (end < line.size && line.data[end] != '"' &&
               (is_quoted || !byte_is_among(line.data[end], " ,}")))
            end++;
        /* A short value, as in time=5ms, is how long something took. */
        const struct span value = {line.data + MIN(start, line.size), end - start};
        if (past_digits(value, 0) >= 9 || find_clock(value).size > 0)
            return value;
    }
    return span_empty;
}

/* The kernel counts seconds from its start, as in "[   12.345678]", and Squid from 1970. */
static struct span find_seconds(struct span line)
{
    const struct span text = span_trim(span_from(line, span_starts(line, SPAN("["))));
    const size_t point = past_digits(text, 0);
    const size_t end = byte_at(text, point) == '.' ? past_digits(text, point + 1) : point;
    const bool is_time =
        point == 10 || point == 13 || (point > 0 && end == point + 7 && byte_at(text, end) == ']');
    return (struct span){text.data, is_time ? end : 0};
}

struct stamp stamp_of(struct span line)
{
    struct buffer plain = {0};
    line.size = MIN(line.size, KEY_WITHIN);
    if (memchr(line.data, COLOUR_ESCAPE, MIN(line.size, CLOCK_WITHIN))) {
        colour_strip(line, &plain);
        line = buffer_span(&plain);
    }
    const bool is_json = span_starts(line, SPAN("{"));
    struct span time = is_json ? span_empty : find_seconds(line);
    time = time.size > 0 || is_json ? time : find_clock(line);
    time = time.size > 0 ? time : find_by_key(line);
    struct stamp stamp = {""};
    for (size_t i = 0;
         i < MIN(time.size, sizeof stamp.text - 1) && time.data[i] >= ' ' && time.data[i] < 127;
         i++)
        stamp.text[i] = (char)time.data[i];
    buffer_free(&plain);
    return stamp;
}
