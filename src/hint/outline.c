/* What several recognisers ask of a line or an input. */
#include "hint/recognisers.h"

#include "input/detect/rows.h"

struct span without_ending(struct span record)
{
    record.size -= record.size > 0 && record.data[record.size - 1] == '\0';
    return csv_chomp(record);
}

struct outline outline(struct span record, uint8_t delimiter, bool quotes)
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

struct outline outline_as_read(const struct evidence *evidence, struct span record)
{
    return outline(record, evidence->delimiter, evidence->circumstances & READS_CSV);
}

bool is_named_as_table(const struct evidence *evidence)
{
    for (struct span rest = span_of(evidence->file); span_split(&rest, '.'), rest.data;) {
        const struct span suffix = span_split(&(struct span){rest.data, rest.size}, '.');
        if (span_alike(suffix, SPAN("csv")) || span_alike(suffix, SPAN("tsv")))
            return true;
    }
    return false;
}
