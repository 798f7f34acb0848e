#include "shard/layout.h"

#include "input/detect/dialect.h"
#include "scan/csv.h"
#include "scan/kernel.h"

static uint64_t lines_before(struct span header, size_t offset)
{
    return offset > 0
               ? kernel_count((struct span){header.data, offset}, header.data[header.size - 1])
               : 0;
}

struct shard_layout shard_layout_of(const struct header *header, bool csv, uint8_t separator,
                                    bool stands_for)
{
    return (struct shard_layout){stands_for, csv, separator,
                                 csv ? lines_before(buffer_span(&header->text), header->names_start)
                                     : 0};
}

static size_t start_of_last_row(struct span header, uint8_t separator)
{
    size_t start = 0;
    for (;;) {
        const size_t size =
            csv_row_size(span_from(header, start), separator, header.data[header.size - 1]);
        if (size == 0 || start + size == header.size)
            return start;
        start += size;
    }
}

struct shard_layout shard_layout_infer(const struct shard_options *options, struct span header)
{
    struct shard_layout layout = {.stands_for = shard_options_have(options, SHARD_STANDS_FOR),
                                  .csv = shard_options_have(options, SHARD_CSV)};
    const struct span given = options->values[SHARD_DELIMITER];
    layout.separator = layout.csv && given.size == 1 ? *given.data : 0;
    if (!layout.csv || header.size == 0)
        return layout;

    const uint8_t terminator = header.data[header.size - 1];
    const struct format format = {
        .type = &format_csv, .lines = 1, .header_rows = 1, .header_counted = true};
    struct dialect dialect;
    dialect_detect(header, SUPPLY_ENDED, terminator, &format, &dialect);
    if (!layout.separator && dialect.preamble > 0)
        layout.separator = dialect.delimiter; /* Excel's "sep=" line declares it. */

    const size_t names = shard_options_have(options, SHARD_HEADER)
                             ? start_of_last_row(header, layout.separator ? layout.separator : ',')
                             : header.size;
    layout.header_lines = lines_before(header, names);
    if (!layout.separator) {
        dialect_detect(span_from(header, names), SUPPLY_ENDED, terminator, &format, &dialect);
        layout.separator = dialect.delimiter;
    }
    return layout;
}

bool shard_layouts_equal(struct shard_layout a, struct shard_layout b)
{
    return a.stands_for == b.stands_for && a.csv == b.csv && a.separator == b.separator &&
           a.header_lines == b.header_lines;
}

void shard_layout_find_names(struct shard_layout layout, struct header *header)
{
    const struct span text = buffer_span(&header->text);
    header->names_start = 0;
    header->names_end = text.size;
    if (layout.header_lines > 0 && text.size > 0)
        header->names_start = kernel_chosen()->pass(text.data, text.size, text.data[text.size - 1],
                                                    &layout.header_lines);
}
