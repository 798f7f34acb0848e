/* Recognises columns that are not where the options take them to be. */
#include "hint/recognisers.h"

#include "input/detect/rows.h"

#include <inttypes.h>

static struct span first_line(const struct evidence *evidence)
{
    return evidence->names.size > 0 || evidence->count == 0 ? evidence->names
                                                            : evidence->records[0];
}

bool is_json_lines(struct evidence *evidence)
{
    const struct span line = without_ending(first_line(evidence));
    /* A user who splits JSON at its quotes, or at tabs between objects, knows what it is. */
    const bool deliberate = evidence->delimiter == '"' ||
                            (evidence->delimiter == '\t' && span_contains(line, SPAN("\t")));
    if (deliberate || !row_is_json(line))
        return false;
    size_t objects = 0;
    for (size_t i = 0; i < evidence->count; i++)
        objects += row_is_json(without_ending(evidence->records[i]));
    struct span rest = line;
    span_split(&rest, '"');
    return 2 * objects >= evidence->count &&
           evidence_fill(evidence, "%s", excerpt(span_split(&rest, '"')).text);
}

/* Whether blanks split lines that `delimiter` would split better. */
static bool blanks_split_csv(const struct evidence *evidence, uint8_t delimiter)
{
    const struct outline top = outline(first_line(evidence), delimiter, true);
    const size_t top_words = outline_as_read(evidence, first_line(evidence)).fields;
    bool words_vary = false;
    for (size_t i = 0; i < evidence->count; i++) {
        if (outline(evidence->records[i], delimiter, true).fields != top.fields)
            return false;
        words_vary |= outline_as_read(evidence, evidence->records[i]).fields != top_words;
    }
    /* Many logs have a comma in each line's time. */
    const bool tabular = evidence->names.size > 0 || top_words == 1 ||
                         (top.fields > 2 && top.numbers == 0 && top_words <= top.fields);
    return top.fields > 1 && tabular && (words_vary || (top_words > 1 && top_words < top.fields));
}

bool blanks_split_table(struct evidence *evidence)
{
    static const struct {
        uint8_t delimiter;
        const char *name;
    } separators[] = {{',', "commas"}, {';', "semicolons"}, {'|', "bars"}};
    for (size_t i = 0; i < LENGTH(separators) && evidence->delimiter == 0; i++)
        if (blanks_split_csv(evidence, separators[i].delimiter))
            return evidence_fill(evidence, "%s", separators[i].name);
    return false;
}

bool lacks_a_name(struct evidence *evidence)
{
    const size_t names = outline(evidence->names, evidence->delimiter, true).fields;
    struct span row_names[FIRST_RECORDS];
    bool last_used = false;
    for (size_t i = 0; i < evidence->count; i++) {
        const struct outline row = outline(evidence->records[i], evidence->delimiter, true);
        /* Between blanks, the last field may simply be two words. */
        const bool phrase = evidence->delimiter == 0 && !span_starts(row.first, SPAN("\"")) &&
                            !value_is_number(row.last);
        if (row.fields != names + 1 || phrase)
            return false;
        last_used |= csv_chomp(row.last).size > 0;
        row_names[i] = row.first;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (span_equal(row_names[earlier], row.first))
                return false; /* A column of row names would have no repeats. */
    }
    return last_used && evidence_fill(evidence, "%s", excerpt(evidence->name).text) &&
           evidence_fill(evidence, "%" PRIu64, evidence->named_column + 1) &&
           evidence_fill(evidence, "%" PRIu64, evidence->named_column + 2);
}
