/* Every CSV kernel against a plain state machine, with the input cut into pieces. */
#include "targets.h"

#include "base/simd.h"
#include "data/buffer.h"
#include "input/frame/framer.h"
#include "scan/csv.h"

struct reference {
    uint8_t delimiter, terminator;
    enum { FIELD_START, UNQUOTED, QUOTED, QUOTE_SEEN } state;
    bool filled;
    size_t row_start, record_start;
    uint64_t records, blank_rows, lines, quote_line, fields, record_fields;
};

static void end_row(struct reference *reference, size_t at)
{
    if (reference->filled) {
        reference->record_start = reference->row_start;
        reference->record_fields = reference->fields + 1;
    }
    reference->records += reference->filled;
    reference->blank_rows += !reference->filled;
    reference->filled = false;
    reference->fields = 0;
    reference->row_start = at + 1;
}

static void step(struct reference *reference, uint8_t byte, size_t at)
{
    reference->lines += byte == reference->terminator;
    if (reference->state == QUOTED) {
        reference->state = byte == '"' ? QUOTE_SEEN : QUOTED;
    } else if (byte == '"' && reference->state != UNQUOTED) {
        if (reference->state == FIELD_START)
            reference->quote_line = reference->lines;
        reference->state = QUOTED;
        reference->filled = true;
    } else if (byte == reference->terminator) {
        reference->state = FIELD_START;
        end_row(reference, at);
    } else if (byte == reference->delimiter) {
        reference->state = FIELD_START;
        reference->fields++;
    } else {
        reference->state = UNQUOTED;
        reference->filled |= !byte_is_blank(byte) && byte != '\r' && byte != '\n';
    }
}

static uint64_t count_fields(struct span row, uint8_t delimiter)
{
    struct buffer scratch = {0};
    uint64_t fields = 0;
    for (; row.data; fields++) {
        const struct span field = csv_split(&row, delimiter);
        CHECK(csv_value(field, &scratch).size <= field.size);
    }
    buffer_free(&scratch);
    return fields;
}

static void compare(struct span text, uint32_t choices)
{
    struct reference reference = {.delimiter = (uint8_t) ",,;\t"[choices % 4],
                                  .terminator = choices % 5 ? '\n' : '\r'};
    struct framer framer = framer_for_csv(reference.terminator, reference.delimiter);
    const struct csv_state *const state = &framer.state;
    uint64_t records = 0;
    for (size_t at = 0; at < text.size;) {
        choices = choices * 1664525 + 1013904223;
        const uint64_t asked = choices >> 31 ? 1 : 1 + (choices >> 8) % 100;
        const size_t size = MIN(text.size - at, 1 + (choices >> 16) % 200);
        uint64_t wanted = asked;
        const size_t used = framer_pass(&framer, (struct span){text.data + at, size}, &wanted);
        records += asked - wanted;
        for (const size_t end = at + used; at < end; at++)
            step(&reference, text.data[at], at);

        CHECK(records == reference.records && state->blank_rows == reference.blank_rows);
        CHECK(state->lines == reference.lines && state->open == at - reference.row_start);
        CHECK(state->quoted == (reference.state == QUOTED));
        CHECK(!state->quoted || framer.quote_line == reference.quote_line);
        CHECK(wanted == 0 || used == size);
        if (wanted == 0) {
            const struct span row = {text.data + reference.record_start,
                                     at - reference.record_start};
            CHECK(state->open == 0 && state->closed == row.size);
            CHECK(count_fields(row, reference.delimiter) == reference.record_fields);
        }
    }
}

static void run(struct span input)
{
    struct buffer text = {0};
    buffer_append(&text, input);
    memset(text.data + text.size, '"', BUFFER_SLACK);
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++)
        if (simd_choose(simd_name(simd)))
            compare(buffer_span(&text), (uint32_t)input.size);
    buffer_free(&text);
}

const struct fuzz_target fuzz_csv = {
    "csv", run, "\" \" \"\" ,\" \", , , ; \t \n \n \r\n \r a some-longer-text \n\" "};
