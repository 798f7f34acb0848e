#include "field/missing.h"

#include "field/property.h"
#include "input/detect/directive.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* A design that streams warns when this many records have come without the field. */
enum { PATIENCE = 1000 };

void missing_begin(struct missing *missing, const struct span *records, size_t count)
{
    const struct splitter *const splitter = &missing->schema->splitter;
    const struct span first = span_trim(splitter_line(splitter, records[0]));
    struct buffer *const advice = &missing->property_advice;
    if (directive_opens_log(first)) {
        buffer_format(advice, DIRECTIVE_ADVICE);
        return;
    }

    struct buffer properties = {0};
    for (size_t i = 0; i < count && properties.size == 0; i++)
        property_list(splitter_property_text(splitter, records[i]), &properties);
    if (properties.size > 0)
        buffer_format(advice, "the keys seen first are %.*s", (int)properties.size,
                      (const char *)properties.data);
    else if (span_equal(first, SPAN("{")) || span_equal(first, SPAN("[")))
        buffer_format(advice, "JSON needs a line for each object, as jq -c writes it");
    else
        buffer_format(advice, "names of columns need a header, so add -H or --csv");
    if (!span_starts(first, SPAN("{")) && !span_equal(first, SPAN("[")))
        buffer_format(advice, "; in a plain log, give a field number such as 3, or 0:13 for the "
                              "first 13 bytes, or use --kinds");
    buffer_free(&properties);
}

static const char *noun_for(const struct field *field)
{
    return field->source == FIELD_PROPERTY ? "key" : "field";
}

/* The message about a column shows the first record that lacks it, so it is made while that record
 * is at hand. */
static void draft_complaint(struct missing *missing, size_t index, struct span record,
                            struct locator locator)
{
    const struct schema *const schema = missing->schema;
    const struct field *const field = &schema->fields.list[index];
    struct buffer *const complaint = &missing->fields[index].complaint;
    if (field->source == FIELD_PROPERTY) {
        buffer_format(complaint, "%s", (const char *)missing->property_advice.data);
        return;
    }
    const struct location location = locator.locate(locator.context, record);
    const struct span line = splitter_line(&schema->splitter, record);
    buffer_format(complaint, "%s: line %" PRIu64 ": there is no field %s in '%s'%s", location.file,
                  location.line, excerpt(field->text).text, excerpt(line).text,
                  splitter_hint(&schema->splitter, line));
}

void missing_add_block(struct missing *missing, const struct block *block, struct locator locator)
{
    const struct field_list *const fields = &missing->schema->fields;
    /* Until the schema is settled, a name in a header may prove to be a list of several. */
    if (missing->count < fields->count) {
        missing->fields = memory_resize(missing->fields, fields->count, sizeof *missing->fields);
        while (missing->count < fields->count)
            missing->fields[missing->count++] = (struct missing_field){0};
    }

    for (size_t i = 0; i < fields->count; i++) {
        const struct field_tally *const added = &((const struct values *)block->values)->tallies[i];
        struct field_tally *const tally = &missing->fields[i].tally;
        if (tally->lacking == 0 && added->lacking > 0)
            draft_complaint(missing, i, block_record(block, added->first_lacking), locator);

        const bool was_patient = tally->lacking_at_start < PATIENCE;
        tally->lacking_at_start += tally->having == 0 ? added->lacking_at_start : 0;
        tally->having += added->having;
        tally->lacking += added->lacking;
        if (missing->streams && was_patient && tally->lacking_at_start >= PATIENCE)
            warning("none of the first %d records has the %s '%s'; %s", PATIENCE,
                    noun_for(&fields->list[i]), excerpt(fields->list[i].text).text,
                    (const char *)missing->fields[i].complaint.data);
    }
}

static void fail_if_never_found(const struct missing *missing, size_t index)
{
    const struct schema *const schema = missing->schema;
    const struct field *const field = &schema->fields.list[index];
    const struct missing_field *const found = &missing->fields[index];
    if (found->tally.having > 0 || found->tally.lacking == 0)
        return;
    if (field->source == FIELD_COLUMN)
        fail("%s", (const char *)found->complaint.data);
    fail_usage("no record%s has the key '%s'; %s",
               schema->options->keep_pattern ? " that --keep leaves to be sampled" : "",
               excerpt(field->text).text, (const char *)found->complaint.data);
}

void missing_report(const struct missing *missing, bool complete)
{
    const struct schema *const schema = missing->schema;
    const size_t count = MIN(missing->count, schema->fields.count);
    for (size_t i = 0; complete && i < count; i++)
        fail_if_never_found(missing, i);

    struct buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        const struct field *const field = &schema->fields.list[i];
        const uint64_t lacking = missing->fields[i].tally.lacking;
        const char *const fate =
            i < schema->groups_from
                ? (schema_amounts_of(schema, i) == AMOUNTS_WEIGHT ? "weight 0" : "0 of the budget")
            : i < schema->clusters_from ? "one group"
            : schema->options->stable   ? "clusters by their whole text"
                                        : "a cluster each";
        if (lacking > 0)
            buffer_format(&text, "%s%" PRIu64 " %s the %s '%s' (%s)", text.size > 0 ? "; " : "",
                          lacking, lacking == 1 ? "record lacks" : "records lack", noun_for(field),
                          excerpt(field->text).text, fate);
    }
    if (text.size > 0)
        warning("%s", (const char *)text.data);
    buffer_free(&text);
}

void missing_free(struct missing *missing)
{
    for (size_t i = 0; i < missing->count; i++)
        buffer_free(&missing->fields[i].complaint);
    free(missing->fields);
    buffer_free(&missing->property_advice);
}
