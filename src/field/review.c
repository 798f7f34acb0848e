#include "field/review.h"

#include "log/start_advice.h"
#include <inttypes.h>

void review_init(struct review *review, struct schema *schema, struct watch *watch, bool streams)
{
    *review = (struct review){
        .schema = schema, .watch = watch, .missing = {.schema = schema, .streams = streams}};
}

void review_free(struct review *review)
{
    missing_free(&review->missing);
    buffer_free(&review->last_line);
}

static struct span line_at(const struct review *review, size_t field, const struct block *block,
                           size_t index)
{
    const bool is_property = review->schema->fields.list[field].source == FIELD_PROPERTY;
    return (is_property ? splitter_property_text : splitter_line)(&review->schema->splitter,
                                                                  block_record(block, index));
}

/* The first records */

/* Warns if field 1 is the whole line and the line seems to use another separator. Field 1 is never
 * missing, so that mistake would otherwise go unnoticed. */
static bool warn_of_undivided(const struct schema *schema, struct span line)
{
    if (schema->fields.count != schema->groups_from + 1)
        return false;
    const struct field *const field = &schema->fields.list[schema->groups_from];

    const char *const hint = splitter_hint(&schema->splitter, line);
    const bool undivided = schema->splitter.cells.splitting == SPLIT_AT_BLANKS &&
                           cells_count(schema->splitter.cells, line) <= 1 && *hint &&
                           field->source == FIELD_COLUMN && field->index == 0 &&
                           field->limit == SIZE_MAX && *line.data != '{';
    if (undivided)
        warning("field 1 is the whole line%s", hint);
    return undivided;
}

static void warn_of_namesake(const struct field *field)
{
    const struct excerpt number = excerpt(span_trim(field->name));
    warning("%s is taken for a column's position, but the column named %s is field %" PRIu64
            "; write '\"%s\"' for that column, or 0%s for the position",
            number.text, number.text, field->namesake, number.text, number.text);
}

static void note_columns(const struct field_list *fields, struct evidence *evidence)
{
    for (size_t i = fields->count; i-- > 0;) {
        const struct field *const field = &fields->list[i];
        if (field->namesake > 0)
            warn_of_namesake(field);
        if (field->source != FIELD_COLUMN)
            continue;
        uint64_t number;
        const bool named = !names_number(span_trim(field->name), &number);
        evidence->circumstances |= USES_COLUMNS | (named ? COLUMN_BY_NAME : COLUMN_BY_NUMBER);
        evidence->name = named ? field->name : evidence->name;
        evidence->named_column = named ? field->index : evidence->named_column;
        evidence->last_column = MAX(evidence->last_column, field->index);
    }
}

static void review_start(struct review *review, const struct block *block, const char *file)
{
    struct schema *const schema = review->schema;
    const struct span names = header_names(&schema->reader->header);
    if (!schema->settled)
        schema_settle(schema, block);
    struct span records[RECORDS_CHECKED] = {block_record(block, block->first)};
    const size_t count = MIN(block->count - block->first, RECORDS_CHECKED);
    for (size_t i = 1; i < count; i++)
        records[i] = block_record(block, block->first + i);
    if (field_options_any(schema->options))
        missing_begin(&review->missing, records, MIN(count, FIRST_RECORDS));

    note_columns(&schema->fields, &review->watch->hints.evidence);
    if (warn_of_undivided(schema,
                          splitter_line(&schema->splitter, names.size > 0 ? names : records[0])))
        hints_drop_format(&review->watch->hints);
    watch_header(review->watch, names, splitter_separator(&schema->splitter));
    watch_first_records(review->watch, records, count, file);
}

/* Weights */

static bool uses_both_marks(uint8_t forms)
{
    return (forms & FORM_COMMA) && (forms & (FORM_POINT | FORM_THREE_PLACES));
}

/* Reads an ambiguous weight with the decimal mark that earlier weights have shown. Stops the
 * block's values here if no mark has been shown, or if both have. */
static void settle_weight(struct review *review, size_t field, const struct block *block,
                          size_t index)
{
    const struct schema *const schema = review->schema;
    struct values *const values = block->values;
    struct amounts *const amounts = &values->amounts[schema_amounts_of(schema, field)];
    const uint8_t form = amounts->forms[index];
    const uint8_t forms = review->seen[schema_amounts_of(schema, field)].forms |= form;
    if (!uses_both_marks(forms) && (form != FORM_EITHER || (forms & FORM_POINT)))
        return;

    const struct span line = line_at(review, field, block, index);
    struct span value;
    field_memory_reset(&values->memory, &line, 1, 1);
    field_read(&schema->fields.list[field], &schema->splitter, &line, 1, &value, &values->memory);
    const char *problem =
        "could be read in two ways; say which is the decimal mark, with --decimal=. or --decimal=,";
    amounts->total -= amounts->of[index];
    uint8_t settled_form;
    if (uses_both_marks(forms))
        problem = "has another decimal mark than an earlier one; say which is meant, with "
                  "--decimal=. or --decimal=,";
    else if (forms & FORM_COMMA)
        problem = weight_read(value, (struct weight_rule){',', schema->options->negative},
                              &amounts->of[index], &settled_form);
    amounts->total += amounts->of[index];
    if (problem)
        buffer_format(values_stop_at(values, index), "the %s '%s' %s",
                      schema_amount_noun(schema, field), excerpt(value).text, problem);
}

static void settle_weights(struct review *review, size_t field, const struct block *block)
{
    const struct values *const values = block->values;
    const size_t which = schema_amounts_of(review->schema, field);
    const uint8_t added = values->amounts[which].all_forms;
    uint8_t *const forms = &review->seen[which].forms;
    if (!uses_both_marks(*forms | added) && (!(added & FORM_EITHER) || (*forms & FORM_POINT))) {
        *forms |= added;
        return;
    }
    for (size_t index = block->first, next = 0; index < values->stop; index++) {
        if (next < values->ineligible_count && values->ineligible[next].index == index)
            next++;
        else
            settle_weight(review, field, block, index);
    }
}

static void end_file(struct review *review)
{
    struct evidence *const evidence = &review->watch->hints.evidence;
    const char *const file = evidence->file;
    if (review->file_records < 2)
        return;
    evidence->file = review->file;
    evidence->weight = review->last_weight;
    evidence->sum_of_others = review->file_weight - review->last_weight;
    evidence->others = review->file_records - 1;
    hints_try(&review->watch->hints, ON_LAST_WEIGHT, buffer_span(&review->last_line));
    evidence->file = file;
}

static void follow_totals(struct review *review, const struct block *block, const char *file,
                          size_t eligible)
{
    const struct values *const values = block->values;
    if (file != review->file) {
        end_file(review);
        review->file = file;
        review->file_records = 0;
        review->file_weight = 0;
    }
    size_t last = block->count - 1;
    for (size_t i = values->ineligible_count; i > 0 && values->ineligible[i - 1].index == last; i--)
        last--;
    const struct span line = line_at(review, 0, block, last);
    const struct amounts *const amounts = &values->amounts[schema_amounts_of(review->schema, 0)];
    review->file_records += eligible;
    review->file_weight += amounts->total;
    review->last_weight = amounts->of[last];
    review->last_line.size = 0;
    buffer_append(&review->last_line, (struct span){line.data, MIN(line.size, 4 * KIB)});
}

/* Whether weights such as 1.234 were probably meant as thousands. They must be mixed only with
 * whole numbers below 1000, and there must be one more sign. Either the separator is a semicolon,
 * which suggests decimal commas, or a weight ends in 0: a program that writes 999 for 999.000 would
 * not write 12.500 for 12.5. */
static bool points_seem_thousands(const struct review *review, uint8_t forms)
{
    const bool mixed =
        (forms & FORM_SMALL) &&
        ((forms & FORM_ZERO_ENDED) || splitter_separator(&review->schema->splitter) == ';');
    return (forms & FORM_THREE_PLACES) && !(forms & (FORM_POINT | FORM_LARGE)) && mixed;
}

/* The whole input */

static void warn_of_traces(const struct review *review)
{
    const struct schema *const schema = review->schema;
    if (schema->options->digest || schema->format->type != &format_lines ||
        review->frame_lines * 2 < review->records || review->frame_lines < 2)
        return;
    warning("--kinds: most lines belong to stack traces, and each counts as a message; keep each "
            "trace with its entry by --start '%s', or use --digest",
            review->start_pattern);
}

void review_block(struct review *review, const struct block *block, const char *file,
                  struct locator locator)
{
    if (!review->begun)
        review_start(review, block, file);
    review->begun = true;
    const struct values *const values = block->values;
    if (!values)
        return;
    const struct schema *const schema = review->schema;
    for (size_t field = 0; field < schema->groups_from && !schema->options->decimal_mark; field++)
        settle_weights(review, field, block);
    const size_t eligible = block->count - block->first - values->ineligible_count;
    if (review->finished || values->stop < block->count || eligible == 0)
        return;
    if (schema->groups_from > 0 && schema->fields.list->source == FIELD_COLUMN)
        follow_totals(review, block, file, eligible);
    missing_add_block(&review->missing, block, locator);
    review->zero_weights += values->amounts[AMOUNTS_WEIGHT].zeros;
    review->empty_clusters += values->empty_clusters;
    for (size_t i = 0; i < AMOUNTS_COUNT; i++)
        review->seen[i].missing += values->amounts[i].missing;
    review->records += eligible;
    review->frame_lines += values->frame_lines;
    /* A block that is one record, from the seam, is too little to go by. */
    if (values->frame_lines > 0 && schema->format->type == &format_lines &&
        eligible > 2 * review->advice_records) {
        review->advice_records = eligible;
        review->start_pattern = start_advice(block->text, block->framing->terminator);
    }
}

void review_finish(struct review *review, bool complete)
{
    if (review->finished)
        return;
    review->finished = true;
    missing_report(&review->missing, complete);
    end_file(review);
    for (size_t field = 0; field < review->schema->groups_from; field++) {
        const struct amounts_seen *const seen =
            &review->seen[schema_amounts_of(review->schema, field)];
        const char *const noun = schema_amount_noun(review->schema, field);
        if (points_seem_thousands(review, seen->forms))
            warning("%ss such as 1.234 are read with a decimal point; if points separate "
                    "thousands, use --decimal=, and if not, --decimal=.",
                    noun);
        if (seen->missing > 0)
            warning("%" PRIu64 " %s an empty or NA %s, which counts as 0", seen->missing,
                    seen->missing == 1 ? "record has" : "records have", noun);
    }
    if (review->zero_weights > 0 && review->schema->options->stands_for)
        warning("--stands-for: no pick stands for the %" PRIu64 " of %" PRIu64
                " records whose weight is 0, so totals leave them out; if they should count, give "
                "them a small weight",
                review->zero_weights, review->records);
    warn_of_traces(review);
    if (review_warns_of_empty_cluster(review))
        warning("-c: %" PRIu64 " of %" PRIu64 " records have an empty value, and so form one "
                "cluster; if they are unrelated, give each a value of its own or remove them",
                review->empty_clusters, review->records);
}

void review_fail(const struct block *block, struct location location)
{
    const struct values *const values = block->values;
    fail_at(location, "%s%s", (const char *)values->error.data,
            values->may_be_header && location.line == 1 ? "; if this line is a header, use -H"
                                                        : values->hint);
}
