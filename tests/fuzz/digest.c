/* Digests of any text: the counts add up, the size is kept to, and all that is written is safe to
 * show. */
#include "targets.h"

#include "base/escape.h"
#include "digest/fold.h"
#include "digest/report.h"
#include "field/field.h"
#include "input/detect/entry_start.h"

#include <stdlib.h>

static void enter(struct catalogue *catalogue, struct span record, struct field_memory *memory)
{
    static const struct field whole = {
        .source = FIELD_LINE, .limit = SIZE_MAX, .kind = KIND_OF_DIGEST};
    struct span rest = record;
    const struct span line = span_split(&rest, '\n');
    struct span name = line;
    field_find_kinds(&whole, NULL, &record, &line, 1, &name, memory);
    const uint32_t index = catalogue_find(catalogue, name, siphash(catalogue->names.salt, name));
    struct example *const example = example_new(line, record);
    example->number = catalogue->records;
    catalogue_count(catalogue, &catalogue->kinds[index]);
    catalogue_offer(catalogue, &catalogue->kinds[index], example);
}

/* Returns how many records a line of the digest accounts for. */
static uint64_t check_line(struct span line)
{
    char escaped[8 * KIB];
    struct span rest = line;
    CHECK(escape(&rest, escaped, sizeof escaped - 1) == line.size && rest.size == 0);
    escaped[line.size] = '\0';
    if (span_starts(line, SPAN("# left out")))
        return strtoull(strchr(escaped, ',') + 1, NULL, 10);
    return strtoull(escaped, NULL, 10);
}

static void run_digest(struct span input)
{
    struct buffer text = {0};
    buffer_append(&text, input);
    buffer_push(&text, '\n');
    struct catalogue catalogue = {.examples_each = 1 + input.size % 3};
    struct field_memory memory = {0};
    const enum entry_start found = entry_start_detect(buffer_span(&text), '\n');
    const uint8_t *start = text.data;
    for (struct span rest = buffer_span(&text); rest.size > 0;) {
        span_split(&rest, '\n');
        struct span later = rest;
        if (rest.size > 0 && found && !entry_starts_at(span_split(&later, '\n'), found))
            continue;
        enter(&catalogue, (struct span){start, (size_t)(rest.data - start)}, &memory);
        start = rest.data;
        if (catalogue.records % 5 == 0)
            fold_kinds(&catalogue, 2);
    }

    const struct digest_style style = {DIGEST_BYTES_MIN + input.size * 37 % 2000,
                                       input.size % 2 ? 0 : input.size % 150, input.size % 3 == 0,
                                       input.size % 5 == 0, NULL};
    struct buffer report = {0};
    digest_report(&catalogue, &style, &report);
    CHECK(report.size <= style.bytes);
    uint64_t records = 0;
    for (struct span rest = buffer_span(&report); rest.size > 0;)
        records += check_line(span_split(&rest, '\n'));
    CHECK(records == catalogue.records);

    catalogue_free(&catalogue);
    field_memory_free(&memory);
    buffer_free(&report);
    buffer_free(&text);
}

const struct fuzz_target fuzz_digest = {"digest", run_digest,
                                        "\n \n \n \n1 \n\tat \n{\"msg\":\" \",\"level\": \"} { } "
                                        "\" , : \\n \\u001b[31m \033[31m \033 \r \t level= msg= "
                                        "ERROR WARN user ann bob x y failed IOException Caused by: "
                                        "GET / 500 \344\270\255 \344 \377 \360\237\216\262 "};
