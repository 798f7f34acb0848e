#include "field/splitter.h"

struct splitter splitter_new(const struct format *format, uint8_t csv_delimiter, struct span first)
{
    struct splitter splitter = {.first_line = format->type->fields_in_first_line,
                                .blank_last = format->type->ends_in_blank_line,
                                .keep_cr = format_keeps_cr(format)};
    first = splitter_line(&splitter, first);
    if (format->type->quotes_cells)
        splitter.cells = (struct cell_rule){SPLIT_CSV, csv_delimiter};
    else if (format->has_delimiter)
        splitter.cells = (struct cell_rule){SPLIT_AT_DELIMITER, format->delimiter};
    else if (memchr(first.data, '\t', first.size))
        splitter.cells = (struct cell_rule){SPLIT_AT_DELIMITER, '\t'};
    else
        splitter.cells = (struct cell_rule){SPLIT_AT_BLANKS, '\t'};
    return splitter;
}

struct span splitter_whole(const struct splitter *splitter, struct span record)
{
    const uint8_t terminator = record.data[--record.size];
    while (splitter->blank_last && record.size > 0 && record.data[--record.size] != terminator)
        continue;
    while (record.size > 0 && record.data[record.size - 1] == '\r' && !splitter->keep_cr)
        record.size--;
    return record;
}

struct span splitter_property_text(const struct splitter *splitter, struct span record)
{
    const struct span line = splitter_line(splitter, record);
    const struct span text = span_trim(line);
    const bool goes_on =
        splitter->first_line && span_starts(text, SPAN("{")) && text.data[text.size - 1] != '}';
    return goes_on ? (struct span){record.data, record.size - 1} : line;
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
    const bool split = splitter->cells.splitting != SPLIT_AT_BLANKS &&
                       memchr(line.data, splitter->cells.delimiter, line.size);
    for (size_t i = 0; i < LENGTH(hints) && !split; i++)
        if (memchr(line.data, hints[i].delimiter, line.size))
            return hints[i].advice;
    return "";
}
