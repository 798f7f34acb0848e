/* The whole input path, with tiny blocks and several threads, against a plain
 * byte-by-byte reader. */
#include "unit.h"

#include "base/simd.h"
#include "input/reader.h"
#include "os/memory.h"
#include "os/scratch.h"

#include <inttypes.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FILES_MAX = 3 };

struct expected_record {
    struct span text;
    uint64_t line;
};

struct trial {
    struct format format;
    struct span ending;
    size_t files;
    struct buffer texts[FILES_MAX];
    char paths[FILES_MAX][256];
    struct expected_record *records;
    size_t count, capacity;
    uint64_t blank_rows;
    uint64_t error_line; /* of a record that the last file leaves incomplete, or 0 */
};

/* The plain reader */

struct plain {
    enum { FIELD_START, UNQUOTED, QUOTED, QUOTE_SEEN } state;
    bool filled;
    uint64_t line, record_line, quote_line, header_left;
    size_t start;
};

/* Returns whether a row ends with this byte. */
static bool step_csv(struct plain *plain, uint8_t byte, uint8_t terminator)
{
    if (plain->state == QUOTED) {
        plain->state = byte == '"' ? QUOTE_SEEN : QUOTED;
        return false;
    }
    if (byte == '"' && plain->state != UNQUOTED) {
        plain->quote_line = plain->state == FIELD_START ? plain->line : plain->quote_line;
        plain->state = QUOTED;
    } else {
        plain->state = byte == ',' || byte == terminator ? FIELD_START : UNQUOTED;
    }
    plain->filled |= !strchr(", \t\r\n", byte);
    return byte == terminator;
}

static void end_record(struct trial *trial, struct plain *plain, struct span text, size_t end)
{
    if (trial->format.type == &format_csv && !plain->filled) {
        trial->blank_rows++;
    } else if (plain->header_left > 0) {
        plain->header_left--;
    } else {
        trial->records =
            memory_fit(trial->records, &trial->capacity, trial->count, sizeof *trial->records);
        trial->records[trial->count++] = (struct expected_record){
            {text.data + plain->start, end - plain->start}, plain->record_line};
    }
    plain->start = end;
    plain->record_line = plain->line;
    plain->filled = false;
}

static void read_plainly(struct trial *trial, struct span text)
{
    const struct format *const format = &trial->format;
    const uint8_t terminator = trial->ending.data[trial->ending.size - 1];
    struct plain plain = {.line = 1, .record_line = 1, .header_left = format->header_rows};
    for (size_t at = 0; at < text.size; at++) {
        const bool line_ends = text.data[at] == terminator;
        const bool row_ends =
            format->type == &format_csv && step_csv(&plain, text.data[at], terminator);
        plain.line += line_ends;
        if (format->type == &format_csv ? row_ends
            : format->start ? line_ends && (at + 1 == text.size || text.data[at + 1] == '>')
                            : line_ends && (plain.line - 1) % format->lines == 0)
            end_record(trial, &plain, text, at + 1);
    }
    if (plain.start < text.size)
        trial->error_line = format->type == &format_csv ? plain.quote_line : plain.record_line;
}

/* Gives each paragraph of the text one blank line in its own line end, in a copy that replaces the
 * text. */
static void read_paragraphs_plainly(struct trial *trial, struct buffer *text)
{
    const uint8_t terminator = trial->ending.data[trial->ending.size - 1];
    struct buffer tidy = {0};
    buffer_reserve(&tidy, text->size + 2);
    struct plain plain = {.line = 1, .header_left = trial->format.header_rows};
    for (struct span rest = buffer_span(text); rest.size > 0; plain.line++) {
        const struct span line = span_split(&rest, terminator);
        const bool is_blank =
            span_trim((struct span){line.data, line.size + 1 - trial->ending.size}).size == 0;
        plain.record_line = tidy.size == plain.start ? plain.line : plain.record_line;
        buffer_append(&tidy, is_blank ? span_empty : (struct span){line.data, line.size + 1});
        if (tidy.size > plain.start && (is_blank || rest.size == 0)) {
            buffer_append(&tidy, trial->ending);
            end_record(trial, &plain, buffer_span(&tidy), tidy.size);
        }
    }
    buffer_free(text);
    *text = tidy;
}

/* The inputs */

static void add_tokens(struct trial *trial, struct buffer *text)
{
    static const char *const tokens[] = {"a", "some-text", ",",  ",",  "\"", "\"\"", ",\"", "\",",
                                         " ", ">",         "\n", "\n", "\n", "\n\"", "\n>"};
    for (size_t left = unit_below(unit_below(4) ? 300 : 3000); left > 0; left--) {
        for (const char *at = tokens[unit_below(LENGTH(tokens))]; *at; at++)
            buffer_append(text,
                          *at == '\n' ? trial->ending : (struct span){(const uint8_t *)at, 1});
        /* Some records are longer than a block, and a few are long enough to be dropped. */
        const size_t run = unit_below(60) ? 0 : unit_below(3000) ? unit_below(700) : 3 * MIB / 2;
        memset(buffer_reserve(text, run), unit_below(4) ? 'y' : '"', run);
        text->size += run;
    }
}

static void make_file(struct trial *trial, size_t file)
{
    struct buffer *const text = &trial->texts[file];
    const uint64_t head_lines = (trial->format.header_rows + 1) * trial->format.lines;
    for (uint64_t line = 0; line < head_lines; line++) {
        buffer_append(text, SPAN(">a,b"));
        buffer_append(text, trial->ending);
        buffer_append(text, trial->format.type == &format_paragraphs ? trial->ending : span_empty);
    }
    add_tokens(trial, text);
    const bool terminated =
        buffer_span(text).data[text->size - 1] == trial->ending.data[trial->ending.size - 1];
    snprintf(trial->paths[file], sizeof trial->paths[file], "%s/pipeline-XXXXXX",
             scratch_directory());
    const int fd = mkstemp(trial->paths[file]);
    CHECK(fd >= 0 && io_write(fd, text->data, text->size) && close(fd) == 0);
    if (!terminated)
        buffer_append(text, trial->ending);
    if (trial->format.type == &format_paragraphs)
        read_paragraphs_plainly(trial, text);
    else
        read_plainly(trial, buffer_span(text));
}

static void make_trial(struct trial *trial, struct pattern *pattern)
{
    const size_t kind = unit_below(6);
    const size_t ending = unit_below(kind < 2 || kind == 4 ? 3 : 4);
    static const struct format_type *const types[] = {&format_csv, &format_csv, &format_fixed_lines,
                                                      &format_entries, &format_paragraphs};
    *trial = (struct trial){
        .format = {.type = kind < LENGTH(types) ? types[kind] : &format_lines,
                   .zero_terminated = ending == 3,
                   .has_delimiter = true,
                   .delimiter = ',',
                   .lines = kind == 2 ? 2 + unit_below(3) : 1,
                   .start = kind == 3 ? "^>" : NULL,
                   .start_pattern = kind == 3 ? pattern : NULL,
                   .header_rows = unit_below(3),
                   .header_counted = true},
        .ending = (struct span[]){SPAN("\n"), SPAN("\r\n"), SPAN("\r"), SPAN("\0")}[ending]};
    for (const size_t files = 1 + unit_below(FILES_MAX);
         trial->files < files && !trial->error_line;)
        make_file(trial, trial->files++);
}

/* The real one */

static bool mark_block(void *context, struct block *block, uint32_t worker)
{
    (void)context;
    CHECK(worker < THREADS_MAX && block->cut);
    return block->annotated = true;
}

/* Takes records at random, so that others are passed over unwanted. */
static void compare_records(const struct trial *trial, struct reader *reader)
{
    const size_t gap = (size_t[]){1, 3, 200}[unit_below(3)];
    uint64_t number = 0;
    uint64_t wanted = unit_below(gap);
    for (struct block *block;
         (block = reader_next(reader, (struct demand){wanted - number, unit_below(2)}, &number));) {
        CHECK(block->annotated == (reader->setup.annotator != NULL));
        if (unit_below(4) == 0)
            frame_cut(block);
        const uint64_t first = number;
        for (number += block->count - block->first; wanted < number;
             wanted += 1 + unit_below(gap)) {
            const struct span record = block_record(block, block->first + (size_t)(wanted - first));
            CHECK(wanted < trial->count && span_equal(record, trial->records[wanted].text));
            CHECK(reader_locate(reader, block, record.data).line == trial->records[wanted].line);
        }
    }
    CHECK(number == trial->count);
    CHECK(reader->blank_rows == trial->blank_rows || trial->format.type == &format_paragraphs);
}

static void read_in_blocks(struct trial *trial)
{
    char *paths[FILES_MAX] = {NULL};
    size_t size = 0;
    for (size_t i = 0; i < trial->files; i++) {
        paths[i] = trial->paths[i];
        size += trial->texts[i].size;
    }
    struct inputs inputs;
    inputs_init(&inputs, paths, trial->files, 1, NULL);
    const struct annotator annotator = {mark_block, free, NULL};
    const struct waiting wait = WAIT_FOREVER;
    const size_t block_bytes =
        size > MIB ? 20000 + unit_below(20000) : 1 + unit_below(unit_below(2) ? 20 : 1500);
    struct reader reader;
    reader_open(
        &reader,
        &(struct pipeline_setup){&inputs, &trial->format, &wait, unit_below(2) ? &annotator : NULL,
                                 1 + (uint32_t)unit_below(4), block_bytes, FILES_MAX, 0, false},
        NULL);
    compare_records(trial, &reader);
    reader_rewind(&reader);
    compare_records(trial, &reader);
    reader_close(&reader);
    inputs_free(&inputs);
}

static void expect_error(struct trial *trial)
{
    int ends[2];
    CHECK(pipe(ends) == 0);
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        read_in_blocks(trial);
        _exit(0);
    }
    close(ends[1]);
    char said[2000] = "";
    for (ssize_t size = 0, part;
         (part = io_read(ends[0], said + size, sizeof said - 1 - (size_t)size)) > 0;)
        size += part;
    close(ends[0]);
    char expected[400];
    snprintf(expected, sizeof expected, "%s: line %" PRIu64 ": %s", trial->paths[trial->files - 1],
             trial->error_line,
             trial->format.type == &format_csv ? "a quote opens here"
                                               : "the last record is incomplete");
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 1);
    CHECK(strstr(said, expected));
}

void test_pipeline(void)
{
    const char *const scale = getenv("DEAL_TEST_SCALE");
    struct pattern *const pattern = pattern_compile("--start", (const char *[]){"^>"}, 1);
    const char *const full = getenv("DEAL_TEST_FULL");
    const long trials = full && *full ? 600 : 150;
    for (long left = trials * (scale ? strtol(scale, NULL, 10) : 1); left > 0; left--) {
        while (!simd_choose(simd_name((enum simd)unit_below(SIMD_COUNT))))
            continue;
        struct trial trial;
        make_trial(&trial, pattern);
        (trial.error_line ? expect_error : read_in_blocks)(&trial);
        for (size_t i = 0; i < trial.files; i++) {
            unlink(trial.paths[i]);
            buffer_free(&trial.texts[i]);
        }
        free(trial.records);
    }
    pattern_free(pattern);
}
