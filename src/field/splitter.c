#include "field/splitter.h"

void splitter_init(struct splitter *splitter, const struct format *format, uint8_t csv_delimiter,
                   struct span first)
{
    *splitter =
        (struct splitter){.kernel = kernel_chosen(),
                          .splitting = format->csv ? SPLIT_CSV : SPLIT_AT_DELIMITER,
                          .delimiter = format->csv ? csv_delimiter : format->delimiter,
                          .first_line = format->lines > 1 || format->start,
                          .keep_cr = (format->raw && !format->csv) || format->zero_terminated};
    if (!format->csv && !format->has_delimiter) {
        first = splitter_line(splitter, first);
        splitter->delimiter = '\t';
        if (!memchr(first.data, '\t', first.size))
            splitter->splitting = SPLIT_AT_BLANKS;
    }
}

void splitter_free(struct splitter *splitter)
{
    buffer_free(&splitter->scratch);
}
