/* A reader with a line index gives the right records, and leaves out nearly all the others. */
#include "helpers.h"
#include "unit.h"

#include "input/reader.h"

#include <inttypes.h>
#include <stdio.h>

/* Each line has 16 bytes, so that every point of the index falls between two lines. */
enum { LINE_BYTES = 16, LINES = 600000, LINES_PER_POINT = 1024 };

static struct span line_for(uint64_t number, char text[32])
{
    snprintf(text, 32, "%015" PRIu64 "\n", number);
    return span_of(text);
}

/* Fetches the lines just before, at and just after some of the points. */
static void fetch_near_points(struct reader *reader)
{
    uint64_t number = 0;
    uint64_t seen = 0;
    uint64_t wanted = 0;
    for (struct block *block;
         (block = reader_next(reader, (struct demand){wanted - number, false}, &number));) {
        const uint64_t first = number;
        number += block->count - block->first;
        seen += block->count - block->first;
        for (char text[32]; wanted < number;) {
            const struct span line = block_record(block, block->first + (size_t)(wanted - first));
            CHECK(span_equal(line, line_for(wanted, text)));
            CHECK(reader_locate(reader, block, line.data).line == wanted + 1);
            wanted = (wanted / LINES_PER_POINT + 40 + unit_below(40)) * LINES_PER_POINT - 1 +
                     unit_below(3);
        }
    }
    CHECK(number == LINES && seen < LINES / 8);
}

static void read_through_index(const struct format_type *type)
{
    FILE *const file = fopen("lines", "w");
    CHECK(file != NULL);
    for (uint64_t number = 0; number < LINES; number++)
        CHECK(fwrite(line_for(number, (char[32]){0}).data, LINE_BYTES, 1, file) == 1);
    CHECK(fclose(file) == 0);

    struct inputs inputs;
    inputs_init(&inputs, (char *[]){(char[]){"lines"}}, 1, 1, NULL);
    const struct format format = {.type = type, .lines = 1, .header_counted = true};
    const struct waiting wait = WAIT_FOREVER;
    struct reader reader;
    reader_open(&reader,
                &(struct pipeline_setup){.inputs = &inputs,
                                         .format = &format,
                                         .wait = &wait,
                                         .workers = 3,
                                         .block_bytes = BLOCK_BYTES,
                                         .inputs_open = 1},
                NULL);
    CHECK(!reader_index(&reader, 1000, 0));
    CHECK(reader_index(&reader, 10, 0));
    for (int pass = 0; pass < 20; pass++) {
        fetch_near_points(&reader);
        reader_rewind(&reader);
    }
    reader_close(&reader);
    inputs_free(&inputs);
}

static void read_lines_and_rows(void)
{
    read_through_index(&format_lines);
    read_through_index(&format_csv);
}

void test_line_index(void)
{
    CHECK(apart(read_lines_and_rows) == 0);
}
