/* Every CSV kernel against a plain state machine, with the input cut into pieces. */
#include "targets.h"

#include "base/simd.h"
#include "data/buffer.h"

#include "scan/csv.h"
#include "scan/kernel.h"

struct reference {
    uint8_t delimiter, terminator;
    enum { FIELD_START, UNQUOTED, QUOTED, QUOTE_SEEN } state;
    bool filled, after_break, stray_break, any_blank;
    size_t row_start;
    uint64_t lines, fields;
};

static void check_row(const struct reference *reference, struct span row)
{
    struct buffer scratch = {0};
    uint64_t index = 0;
    struct span cell;
    CHECK(csv_is_blank(row, reference->delimiter, reference->terminator) == !reference->filled);
    row.size--;
    for (struct span rest = row; rest.data; index++) {
        const struct span field = csv_split(&rest, reference->delimiter);
        kernel_chosen()->column(&row, 1, SPLIT_CSV, reference->delimiter, index, &cell);
        CHECK(cell.data == field.data && cell.size == field.size);
        CHECK(csv_value(field, &scratch).size <= field.size);
    }
    kernel_chosen()->column(&row, 1, SPLIT_CSV, reference->delimiter, index, &cell);
    CHECK(!cell.data && index == reference->fields + 1);
    buffer_free(&scratch);
}

/* Returns whether a row ends with this byte. */
static bool step(struct reference *reference, uint8_t byte)
{
    const bool is_break = byte == '\r' || byte == '\n';
    const bool quoted = reference->state == QUOTED;
    reference->lines += byte == reference->terminator;
    reference->stray_break |= reference->after_break && !is_break;
    reference->after_break = !quoted && is_break && byte != reference->terminator;
    if (quoted) {
        reference->state = byte == '"' ? QUOTE_SEEN : QUOTED;
    } else if (byte == '"' && reference->state != UNQUOTED) {
        reference->state = QUOTED;
        reference->filled = true;
    } else if (byte == reference->terminator || byte == reference->delimiter) {
        reference->state = FIELD_START;
        reference->fields += byte == reference->delimiter;
    } else {
        reference->state = UNQUOTED;
        reference->filled |= !byte_is_blank(byte) && !is_break;
    }
    return !quoted && byte == reference->terminator;
}

/* Long enough for the kernels to take two bulks of masks at once. */
enum { LONG_TEXT = 12000 };

static void compare(struct span text, uint32_t choices)
{
    struct reference reference = {.delimiter = (uint8_t) ",,;\t"[choices % 4],
                                  .terminator = choices % 5 ? '\n' : '\r'};
    struct csv_state state = {.delimiter = reference.delimiter, .terminator = reference.terminator};
    for (size_t at = 0; at < text.size;) {
        choices = choices * 1664525 + 1013904223;
        const size_t end =
            MIN(text.size, at + 1 + (choices >> 16) % (choices % 3 ? 200 : LONG_TEXT));
        uint32_t ends[LONG_TEXT + CUT_SLACK];
        struct csv_state counting = state;
        const size_t counted =
            kernel_chosen()->count_csv((struct span){text.data + at, end - at}, &counting);
        const size_t count =
            kernel_chosen()->cut_csv((struct span){text.data, end}, at, &state, ends);
        size_t seen = 0;
        while (at < end) {
            if (!step(&reference, text.data[at++]))
                continue;
            CHECK(seen < count && ends[seen++] == at);
            check_row(&reference,
                      (struct span){text.data + reference.row_start, at - reference.row_start});
            reference.any_blank |= !reference.filled;
            reference.filled = false;
            reference.fields = 0;
            reference.row_start = at;
        }
        CHECK(seen == count && state.lines == reference.lines);
        CHECK(counted == count && counting.lines == state.lines && counting.quoted == state.quoted);
        CHECK(state.quoted == (reference.state == QUOTED) &&
              state.stray_break == reference.stray_break);
        CHECK(state.may_be_blank || !reference.any_blank);
    }
}

static void run(struct span input)
{
    struct buffer text = {0};
    buffer_append(&text, input);
    /* Some inputs are repeated to a great length, with plain text between the copies. */
    while (input.size % 64 == 5 && text.size < LONG_TEXT) {
        buffer_format(&text, "%*s\n", (int)(text.size % 4099), "x");
        buffer_append(&text, input);
    }
    memset(text.data + text.size, '"', BUFFER_SLACK);
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++)
        if (simd_choose(simd_name(simd)))
            compare(buffer_span(&text), (uint32_t)input.size);
    buffer_free(&text);
}

const struct fuzz_target fuzz_csv = {
    "csv", run, "\" \" \"\" ,\" \", , , ; \t \n \n \r\n \r a some-longer-text \n\" "};
