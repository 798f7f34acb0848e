#include "field/splitter.h"

struct splitter splitter_new(const struct format *format, uint8_t csv_delimiter, struct span first)
{
    struct splitter splitter = {.splitting = format->csv ? SPLIT_CSV : SPLIT_AT_DELIMITER,
                                .delimiter = format->csv ? csv_delimiter : format->delimiter,
                                .first_line = format->lines > 1 || format->start,
                                .keep_cr =
                                    (format->raw && !format->csv) || format->zero_terminated};
    if (!format->csv && !format->has_delimiter) {
        first = splitter_line(&splitter, first);
        splitter.delimiter = '\t';
        if (!memchr(first.data, '\t', first.size))
            splitter.splitting = SPLIT_AT_BLANKS;
    }
    return splitter;
}

struct span splitter_property_text(const struct splitter *splitter, struct span record)
{
    const struct span line = splitter_line(splitter, record);
    const struct span text = span_trim(line);
    const bool goes_on =
        splitter->first_line && span_starts(text, SPAN("{")) && text.data[text.size - 1] != '}';
    return goes_on ? (struct span){record.data, record.size - 1} : line;
}

struct span splitter_next(const struct splitter *splitter, struct span *rest)
{
    if (!rest->data)
        return SPAN_NONE;
    if (splitter->splitting != SPLIT_AT_BLANKS)
        return (splitter->splitting == SPLIT_CSV ? csv_split : span_split)(rest,
                                                                           splitter->delimiter);
    struct span word;
    kernel_chosen()->column(rest, 1, SPLIT_AT_BLANKS, 0, 0, &word);
    *rest = word.data ? span_from(*rest, (size_t)(word.data - rest->data) + word.size) : SPAN_NONE;
    return word;
}

size_t splitter_count(const struct splitter *splitter, struct span line)
{
    size_t count = 0;
    while (splitter_next(splitter, &line).data)
        count++;
    return count;
}

const char *splitter_hint(const struct splitter *splitter, struct span line)
{
    static const struct {
        uint8_t delimiter;
        const char *advice;
    } hints[] = {
        {'\t', "; the line has tabs, so try -d tab"},
        {';', "; the line has semicolons, so try --csv or -d ';'"},
        {',', "; the line has commas, so try --csv or -d ,"},
        {'|', "; the line has bars, so try --csv or -d '|'"},
    };
    /* A line that is already split is not the separator's fault. */
    const bool split =
        splitter->splitting != SPLIT_AT_BLANKS && memchr(line.data, splitter->delimiter, line.size);
    for (size_t i = 0; i < LENGTH(hints) && !split; i++)
        if (memchr(line.data, hints[i].delimiter, line.size))
            return hints[i].advice;
    return "";
}
