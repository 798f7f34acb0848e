/* Digests of any text: the counts add up, the size is kept to, all that is written is safe to show,
 * and neither the blocks nor the vector instructions change it. */
#include "targets.h"

#include "base/escape.h"
#include "base/simd.h"
#include "digest/change.h"
#include "digest/fold.h"
#include "digest/report.h"
#include "digest/tally.h"
#include "field/json.h"

#include <stdlib.h>

/* Counts the lines of a text, in blocks of that many. Each block is freed before the next. */
static void count_lines(struct catalogue *catalogue, struct span rest, size_t block_lines,
                        bool is_json)
{
    /* A memo is large, and what it remembers must not change a result. */
    static struct memo *memo;
    memo = memo ? memo : memo_new(catalogue->names.salt);
    struct rng rng;
    rng_init(&rng, &(struct seed){{0}}, FOR_PICKS, 0);
    struct tally tally = {catalogue, &rng, .joins_lines = rest.size % 7 > 0, .is_for_json = is_json,
                          .limit = UINT64_MAX};
    struct log_lines lines = {0};
    for (uint64_t line = 1; rest.size > 0;) {
        struct span text = rest;
        size_t count = 0;
        for (; count < block_lines && rest.size > 0; count++)
            span_split(&rest, '\n');
        text.size -= rest.size;
        struct buffer copy = {0};
        text = fuzz_with_slack(text, &copy);
        log_lines_reset(&lines, memo, text.data, count);
        for (size_t i = 0; i < count; i++) {
            const struct span own = span_split(&text, '\n');
            log_lines_add(&lines, &(struct log_record){
                                      i, {own.data, own.size + 1}, own, .is_one_line = true});
        }
        CHECK(tally_add(&tally, &lines, 0, count, "f", line) == count);
        line += count;
        buffer_free(&copy);
    }
    tally_finish(&tally);
    log_lines_free(&lines);
}

static uint64_t number_at(struct span line, const char *key)
{
    struct buffer stack = {0};
    struct span value = SPAN_NONE;
    CHECK(json_find(&line, span_of(key), &value, &stack));
    buffer_free(&stack);
    return value.data ? strtoull((const char *)value.data, NULL, 10) : 0;
}

/* Returns how many records a line of the digest accounts for. */
static uint64_t check_line(struct span line, bool is_json)
{
    for (size_t at = 0, size; is_json && at < line.size; at += size) {
        size = escape_character_size(span_from(line, at));
        CHECK(size > 0 && line.data[at] >= ' ');
    }
    if (is_json)
        return number_at(line, "count") + number_at(line, "left_out.records");
    char escaped[8 * KIB];
    struct span rest = line;
    CHECK(escape(&rest, escaped, sizeof escaped - 1) == line.size && rest.size == 0);
    escaped[line.size] = '\0';
    if (span_starts(line, SPAN("# left out")))
        return strtoull(strchr(escaped, ',') + 1, NULL, 10);
    /* A row's count stands in the first few columns. */
    return strspn(escaped, " ") < 8 ? strtoull(escaped, NULL, 10) : 0;
}

static void write_digest(struct span text, size_t block_lines, struct buffer *report)
{
    const bool is_json = text.size % 4 == 1;
    struct catalogue baseline = {.examples_each = 1};
    struct catalogue catalogue = {.examples_each = 1 + text.size % 3};
    /* The baseline is the whole text, or its second half. */
    const bool is_itself = text.size % 5 == 0;
    if (text.size % 5 < 2) {
        catalogue_open_baseline(&baseline);
        count_lines(&baseline, span_from(text, is_itself ? 0 : text.size / 2), block_lines,
                    is_json);
        catalogue_close_baseline(&baseline);
        catalogue_compare_with(&catalogue, &baseline);
    }
    count_lines(&catalogue, text, block_lines, is_json);
    fold_kinds(&catalogue, text.size % 2);
    for (size_t i = 0; is_itself && text.size % 7 > 0 && i < catalogue.names.count; i++)
        CHECK(catalogue.kinds[i].count == catalogue.kinds[i].baseline);

    const struct digest_style style = {(is_json ? DIGEST_JSON_BYTES_MIN : DIGEST_BYTES_MIN) +
                                           text.size * 37 % 2000,
                                       text.size % 2 ? 0 : text.size % 150,
                                       .closed = text.size % 11 ? NULL : "after record 1",
                                       .longest_file = 1,
                                       .is_json = is_json,
                                       .unicode = text.size % 3 == 0,
                                       .numbered = text.size % 13 < 4,
                                       .names_files = text.size % 17 < 4,
                                       .is_cut_short = text.size % 19 == 0};
    digest_report(&catalogue, &style, report);
    CHECK(report->size <= style.bytes);
    uint64_t records = 0;
    for (struct span rest = buffer_span(report); rest.size > 0;)
        records += check_line(span_split(&rest, '\n'), is_json);
    CHECK(records == catalogue.records);
    catalogue_free(&catalogue);
    catalogue_free(&baseline);
}

static void run_digest(struct span input)
{
    struct buffer text = {0};
    struct buffer reports[2] = {{0}};
    buffer_append(&text, input);
    buffer_push(&text, '\n');
    const enum simd chosen = simd_chosen;
    write_digest(buffer_span(&text), SIZE_MAX, &reports[0]);
    simd_chosen = 0;
    write_digest(buffer_span(&text), 1 + input.size % 3, &reports[1]);
    simd_chosen = chosen;
    CHECK(span_equal(buffer_span(&reports[0]), buffer_span(&reports[1])));
    buffer_free(&reports[0]);
    buffer_free(&reports[1]);
    buffer_free(&text);
}

const struct fuzz_target fuzz_digest = {
    "digest", run_digest,
    "\n \n \n \n \n1 \n\tat \n\t \n\t\t \n{\"msg\":\" \",\"level\": \"} { } [ ] \" , : = | \\n "
    "\\\" "
    "\\u001b[31m \033[31m \033 \r \t \1 \2 level= msg= status= time= 10:00:00 2026-01-02T Jan <11> "
    "%A-3-B E0102 ERROR WARN user ann bob x y failed errors 0 -1 IOException \nweb-1\t| \ndb\t| "
    "GET / /a/b HTTP/1.1 500 \344\270\255 \344 \377 \360\237\216\262 "};
