/* Recognises text whose lines are not its records. */
#include "hint/recognisers.h"

#include "input/detect/ending.h"

bool is_json_document(struct evidence *evidence)
{
    const char *const advice = source_json_advice(evidence->source);
    return advice && evidence_fill(evidence, "%s", advice);
}

/* Other programs would read a CR line and the LF line after it as one. */
bool mixes_line_ends(struct evidence *evidence)
{
    const uint32_t traits = evidence->earlier_traits | evidence->source->traits;
    return (traits & TRAIT_CR) && (traits & (TRAIT_LF | TRAIT_CRLF));
}

bool has_cr_records(struct evidence *evidence)
{
    struct span rest = {evidence->text.data, MIN(evidence->text.size, 4 * KIB)};
    const struct span line = span_split(&rest, '\n');
    return evidence->terminator == '\n' && line_has_cr_records(line) &&
           evidence_fill(evidence, "%s", excerpt(line).text);
}
