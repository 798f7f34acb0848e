/* What judges the start of a file: its answers hold together, however much it is shown. */
#include "targets.h"

#include "hint/watch.h"
#include "input/detect/dialect.h"
#include "input/detect/directive.h"
#include "input/detect/ending.h"
#include "input/detect/header.h"
#include "input/detect/json_shape.h"
#include "input/detect/rows.h"
#include "input/detect/signature.h"
#include "scan/csv.h"

static void check_signature(struct span input)
{
    const struct signature_match whole = signature_find(input, true);
    CHECK(!whole.undecided && whole.size <= input.size && !(whole.trait && whole.refusal));
    for (size_t size = 0; size <= MIN(input.size, SIGNATURE_MAX); size++) {
        const struct signature_match part = signature_find((struct span){input.data, size}, false);
        CHECK(part.undecided ? size < SIGNATURE_MAX
                             : part.trait == whole.trait && part.refusal == whole.refusal);
    }
    bool controls = false;
    for (size_t i = 0; i < input.size; i++)
        controls |= input.data[i] < ' ' && input.data[i] != '\n' && input.data[i] != '\t';
    CHECK(!signature_check_text(input) || controls);
}

/* A plain state machine's idea of the first row. */
static size_t first_row_size(struct span text, uint8_t delimiter)
{
    bool quoted = false;
    bool may_open = true;
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = text.data[i];
        if (byte == '\n' && !quoted)
            return i + 1;
        if (byte == '"' && (quoted || may_open))
            quoted = !quoted, may_open = true;
        else
            may_open = byte == delimiter;
    }
    return 0;
}

static struct dialect check_dialect(struct span input)
{
    const struct format format = {.type = &format_csv, .lines = 1, .header_rows = 1};
    struct dialect whole;
    struct dialect part;
    CHECK(dialect_detect(input, SUPPLY_ENDED, '\n', &format, &whole));
    CHECK((whole.verdict == DIALECT_PLAIN) == (*whole.message == '\0'));
    CHECK(strlen(whole.message) + 1 < sizeof whole.message);
    CHECK(whole.header_rows == 1 || whole.verdict == DIALECT_NOTICE);
    CHECK(csv_row_size(input, whole.delimiter, '\n') == first_row_size(input, whole.delimiter) ||
          whole.delimiter == '"');

    struct rows rows = {span_from(input, whole.preamble), whole.delimiter, '\n', true};
    for (uint64_t row = 0; row < whole.header_rows && whole.header_rows > 1; row++)
        CHECK(rows_next(&rows).data);

    const struct span start = {input.data, input.size * 3 / 4};
    if (dialect_detect(start, SUPPLY_MORE, '\n', &format, &part))
        CHECK(part.delimiter == whole.delimiter && strcmp(part.message, whole.message) == 0);
    if (dialect_detect(start, SUPPLY_PAUSED, '\n', &format, &part))
        CHECK(part.preamble <= start.size && part.header_rows >= 1);
    return whole;
}

static void check_advice(struct span input, uint8_t delimiter)
{
    struct span lines[FIRST_RECORDS + 1] = {SPAN("")};
    size_t count = 0;
    for (struct span rest = input; count < LENGTH(lines); count++) {
        const struct span line = span_split(&rest, '\n');
        if (!rest.data)
            break;
        lines[count] = (struct span){line.data, line.size + 1};
    }
    /* The size of the input chooses the circumstances, with few enough that most hints apply. */
    const uint64_t choices = input.size * UINT64_C(0x9e3779b97f4a7c15);
    const uint32_t circumstances =
        (uint32_t)(choices >> 32) &
        ~(uint32_t)(READS_RAW | READS_NULS | COPIES_ALL | DIGESTS | HAS_NAMES);
    const bool header = count > 1 && input.size % 3 > 0;
    const struct format format = {
        .type = &format_lines, .lines = input.size % 5 + 1, .header_rows = header};
    struct watch watch;
    watch_init(&watch, &format, circumstances, NULL, NULL);
    struct input file = {.name = input.size & 4 ? "a.csv" : "a"};
    struct source source = {.input = &file, .framing.terminator = '\n'};
    buffer_append(&source.ahead, input);
    watch.watcher.see_source(&watch, &source);
    watch_header(&watch, header ? lines[0] : span_empty,
                 (circumstances & READS_CSV) || (input.size & 8) ? delimiter : 0);
    watch.hints.evidence.name = input;
    if (count > 0)
        watch_first_records(&watch, lines + header, count - header, file.name);
    for (size_t i = 0; i < count; i++) {
        watch.hints.said = 0;
        watch_pick(&watch,
                   (struct span){lines[i].data, (size_t)(input.data + input.size - lines[i].data)});
        watch_pick(&watch, lines[i]);
        /* A hint is one line, whatever it quotes. */
        const struct span said = buffer_span(&watch.hints.message);
        CHECK(!span_contains(said, SPAN("\n")));
    }
    hints_free(&watch.hints);
    buffer_free(&source.ahead);
    CHECK(header_same_names(lines[0], lines[0], delimiter));
    CHECK(count < 2 || header_same_names(lines[0], lines[1], delimiter) ==
                           header_same_names(lines[1], lines[0], delimiter));
    CHECK(!line_has_cr_records(lines[0]) || memchr(lines[0].data, '\r', lines[0].size));
}

static void run(struct span input)
{
    input = input.size > 0 ? input : SPAN("");
    check_signature(input);
    /* More text may settle the layout of JSON, but never changes a verdict. */
    const enum json_shape so_far = json_shape_of((struct span){input.data, input.size / 2}, false);
    CHECK(so_far == JSON_UNDECIDED || so_far == json_shape_of(input, true));
    CHECK(json_shape_of(input, true) != JSON_UNDECIDED);
    const struct span fields = directive_fields(input);
    CHECK(!fields.data || directive_is_header_line(input, fields));
    struct buffer copy = {0};
    check_advice(fuzz_with_slack(input, &copy), check_dialect(input).delimiter);
    buffer_free(&copy);
}

const struct fuzz_target fuzz_detect = {
    "detect", run,
    "\n \n \n \r\n \r , , , ; \t | \" \"\" # ## @ : a name Total 1 2019 2020 NA 5% a,b\n 1,2\n "
    "1,2\n1,2\n1,2\n "
    "t,,\n x,y,z\n sep=;\n {\"a\":1}\n \x01 \x04 \xff\xfe BZh9 %PDF-1. [ [\n {\n ] } \"a\": "
    "#Fields: #fields\t @a\nACGT\n+\nIIII\n >a\nACGT\n \\\" "};
