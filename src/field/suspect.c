#include "field/suspect.h"

#include "base/escape.h"
#include "scan/csv.h"

#include <stdio.h>

struct advice suspect_start(const struct table_start *start)
{
    struct advice advice = {""};
    if (start->count > 0 && (start->format->csv || start->by_number) &&
        span_starts(start->records[0], SPAN("{\"")))
        snprintf(advice.text, sizeof advice.text,
                 "this looks like JSON Lines; give a key by name, without --csv or -H");
    return advice;
}

struct advice suspect_total(struct span line, uint8_t delimiter, double weight,
                            double sum_of_others, uint64_t others)
{
    struct advice advice = {""};
    if (others > 1 && weight >= sum_of_others &&
        span_alike(csv_bare(csv_field(line, delimiter ? delimiter : ' ', 0)), SPAN("total")))
        snprintf(advice.text, sizeof advice.text,
                 "the last row, '%s', looks like a total; remove it",
                 excerpt(csv_chomp(line)).text);
    return advice;
}
