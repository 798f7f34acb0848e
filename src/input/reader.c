#include "input/reader.h"

#include "input/detect/directive.h"
#include "os/cleanup.h"

/* Headers */

static void note_delimiter(struct reader *reader)
{
    const uint8_t delimiter = reader->source->framing.delimiter;
    const char *const name = reader->source->input->name;
    if (!reader->delimiter_file) {
        reader->delimiter = delimiter;
        reader->delimiter_file = name;
    } else if (delimiter != reader->delimiter) {
        fail("%s: its fields are separated by '%c', but those of %s by '%c'; -d sets one for all",
             name, delimiter, reader->delimiter_file, reader->delimiter);
    }
}

/* Ends the run if a later input's header does not match the first. Titles may differ from file to
 * file, and so may the dates among a log's directives, so there only the names are compared. */
static void check_header(const struct reader *reader)
{
    const struct source *const source = reader->source;
    const struct format_type *const type = source->framing.format->type;
    const bool by_names = type->same_names
                              ? source->header_rows > 0
                              : directive_fields(buffer_span(&source->preamble)).data != NULL;
    const struct header *const ours = &reader->source_header;
    const struct header *const first = &reader->header;
    const struct span text = by_names ? header_names(ours) : buffer_span(&ours->text);
    const struct span expected = by_names ? header_names(first) : buffer_span(&first->text);
    if (text.size > 0 && !header_same(text, expected) &&
        !(by_names && type->same_names &&
          type->same_names(text, expected, source->framing.delimiter)))
        fail("%s: its header differs from that of %s: '%s', not '%s'", source->input->name,
             reader->header_file, excerpt(text).text, excerpt(expected).text);
}

/* A later file may lack the lines of --header=PREFIX, but the first may not. */
static void check_prefixed_header(struct reader *reader)
{
    const struct source *const source = reader->source;
    const bool has_header = reader->source_header.text.size > 0;
    if (has_header && reader->headless_file)
        fail("%s: it has a header, but %s before it has none; name it first", source->input->name,
             reader->headless_file);
    if (!has_header && !source->empty && !reader->header_file && !reader->headless_file)
        reader->headless_file = source->input->name;
}

/* The first header is kept, and each later one must match it. An empty file has none. */
static void end_header(struct reader *reader)
{
    const struct source *const source = reader->source;
    const struct header *const ours = &reader->source_header;
    reader->header_left = 0;
    if (format_names_are_prefixed(reader->setup.format))
        check_prefixed_header(reader);
    if (ours->text.size > 0 && !reader->header_file) {
        buffer_append(&reader->header.text, buffer_span(&ours->text));
        reader->header.names_start = ours->names_start;
        reader->header.names_end = ours->names_end;
        reader->header_file = source->input->name;
    }
    check_header(reader);
    if (source->framing.delimiter && !source->empty &&
        (header_names(ours).size > 0 || source->header_rows == 0))
        note_delimiter(reader);
}

static void begin_header(struct reader *reader)
{
    const struct source *const source = reader->source;
    struct header *const header = &reader->source_header;
    const struct span preamble = buffer_span(&source->preamble);
    header->text.size = 0;
    buffer_append(&header->text, preamble);
    header->names_start = header->names_end = preamble.size;
    if (format_names_are_prefixed(reader->setup.format) && preamble.size > 0) {
        const struct span names = directive_names(preamble);
        header->names_start = (size_t)(names.data - preamble.data);
        header->names_end = header->names_start + names.size;
    }
    reader->header_left = source->header_rows;
    if (reader->header_left == 0)
        end_header(reader);
}

static void take_header(struct reader *reader, struct block *block)
{
    struct header *const header = &reader->source_header;
    while (reader->header_left > 0 && block->first < block->count) {
        header->names_start = header->text.size;
        buffer_append(&header->text, block_record(block, block->first++));
        header->names_end = header->text.size;
        block->annotated = false;
        if (reader->header_left-- == 1)
            end_header(reader);
    }
}

bool reader_is_header_line(const struct reader *reader, struct span line)
{
    const char *const prefix = reader->setup.format->header_prefix;
    /* Where files were joined with cat, each one's first line may have a byte-order mark. */
    line = span_from(line, span_starts(line, UTF8_BOM) ? UTF8_BOM.size : 0);
    return prefix && span_starts(line, span_of(prefix)) &&
           directive_is_header_line(buffer_span(&reader->header.text), line);
}

/* The block that frame_leave_out() is looking through. */
struct sieve {
    const struct reader *reader;
    const struct block *block;
};

static bool is_later_header_line(const void *context, struct span line)
{
    const struct sieve *const sieve = context;
    const struct header *const header = &sieve->reader->header;
    if (!reader_is_header_line(sieve->reader, line))
        return false;
    if (directive_changes_fields(buffer_span(&header->text), line))
        fail_at(
            reader_locate(sieve->reader, sieve->block, line.data),
            "the fields change here, to '%s' from '%s'; sample each stretch of the log by itself",
            excerpt(line).text, excerpt(header_names(header)).text);
    return true;
}

/* Sources */

/* Ends the run if reading has failed. A design that streams first writes what it has picked. */
static void report(const struct reader *reader, const struct buffer *problem)
{
    if (problem->size == 0)
        return;
    wait_flush(reader->setup.wait);
    fail("%s", (const char *)problem->data);
}

void reader_next_source(struct reader *reader)
{
    struct source *source = pipeline_next_source(reader->pipeline);
    /* An interrupt may have cut the opening short, and then nothing about the source is true. */
    if (cleanup_interrupted())
        source = NULL;
    reader->source = source;
    reader->step = AT_READ;
    reader->joined = reader->pending = NULL;
    reader->index_cursor = 0;
    reader->rows = 0;
    reader->has_records = false;
    if (!source)
        return;
    report(reader, &source->problem);
    /* An index or a second pass comes to an input again. */
    if (!reader->announced || source->input > reader->announced) {
        reader->announced = source->input;
        source->input->bgzf = source->starts_as_bgzf ? BGZF_YES : BGZF_NO;
        if (source->notice.size > 0)
            warning("%s", (const char *)source->notice.data);
    }
    if (reader->watcher && reader->first_pass)
        reader->watcher->see_source(reader->watcher->context, source);
    reader->traits |= source->traits;
    if (source->input == reader->setup.inputs->list)
        reader->header.bom = source->traits & TRAIT_UTF8_BOM;
    seam_start(&reader->seam, source);
    begin_header(reader);
}

static void end_source(struct reader *reader)
{
    const struct source *const source = reader->source;
    seam_check_end(&reader->seam);
    if (reader->header_left > 0)
        end_header(reader);
    if (reader->watcher && reader->first_pass)
        reader->watcher->see_end(reader->watcher->context);
    if (reader->first_pass && source->stream->warning)
        warning("%s: %s", source->input->name, source->stream->warning);
    reader->several_lines |= reader->seam.lines > 1;
    reader_next_source(reader);
    const struct format *const format = reader->setup.format;
    if (format->type->warn_of_no_start && !reader->source && !cleanup_interrupted() &&
        reader->first_pass && reader->several_lines && !reader->seam.framer.saw_start)
        format->type->warn_of_no_start(format);
}

/* Moves to the last point of the index that lies inside one of the next `unwanted` records. Returns
 * how many whole records that has passed. */
static uint64_t skip_by_index(struct reader *reader, uint64_t unwanted)
{
    struct source *const source = reader->source;
    const uint64_t each = source->framing.format->lines;
    const uint64_t rows = reader->rows;
    const struct line_point *const found = line_index_find(
        &reader->index, (size_t)(source->input - reader->setup.inputs->list), &reader->index_cursor,
        rows * each + reader->seam.framer.phase, (rows + MIN(unwanted, UINT32_MAX)) * each);
    if (!found || source_ended(source) || (!found->resume.access_point && !source->plain))
        return 0;
    source_resume(source, found->resume);
    seam_resume(&reader->seam, found->lines, found->ends % each, found->csv);
    reader->rows = found->ends / each;
    return reader->rows - rows;
}

/* Returns true if moving to the next input could take us past the window's deadline. That is so if
 * it is a pipe that stays silent until then, or a FIFO that has yet to be opened. */
static bool next_input_is_silent(const struct reader *reader)
{
    const struct inputs *const inputs = reader->setup.inputs;
    const struct input *const next = reader->source->input + 1;
    return next < inputs->list + inputs->count && !S_ISREG(next->status.st_mode) &&
           (next->fd < 0 || !wait_for(reader->setup.wait, &next->fd, 1));
}

static void show_long_line(const struct reader *reader)
{
    const struct seam *const seam = &reader->seam;
    if (reader->watcher && seam->text.size > LONG_LINE && seam->block.tail == 0 &&
        seam->dropped == 0)
        reader->watcher->see_long_line(reader->watcher->context, buffer_span(&seam->text));
}

/* Takes one step, and returns the block that it completes, if any. */
static struct block *step(struct reader *reader, uint64_t *unwanted, uint64_t *skipped,
                          bool *paused)
{
    if (reader->step == AT_END) {
        *paused = reader->setup.wait->deadline > 0 && next_input_is_silent(reader);
        if (!*paused)
            end_source(reader);
        return NULL;
    }
    if (reader->step == AT_JOINED) {
        reader->step = AT_CARRY;
        return reader->joined;
    }
    if (reader->step == AT_CARRY)
        seam_carry(&reader->seam, reader->joined);
    reader->step = AT_READ;
    if (reader->joined)
        report(reader, &reader->joined->problem);

    const bool wanted = *unwanted == 0 || reader->header_left > 0;
    /* The checks learn from an input's first record, so the index never skips that. */
    const uint64_t passed = wanted || !reader->has_records ? 0 : skip_by_index(reader, *unwanted);
    *unwanted -= passed;
    *skipped += passed;
    bool ended;
    reader->joined =
        pipeline_next_block(reader->pipeline, reader->setup.wait, reader->dense, &ended);
    *paused = !reader->joined && !ended;
    if (*paused && cleanup_interrupted() && seam_has_whole_lines(&reader->seam)) {
        *paused = false;
        seam_end(&reader->seam);
        return &reader->seam.block;
    }
    if (*paused)
        return NULL;
    if (ended) {
        report(reader, &reader->source->stream->problem);
        seam_end(&reader->seam);
        reader->step = AT_END;
    } else {
        show_long_line(reader);
        reader->step = seam_join(&reader->seam, reader->joined, wanted) ? AT_JOINED : AT_READ;
    }
    return &reader->seam.block;
}

static struct block *next_records(struct reader *reader, uint64_t *unwanted, uint64_t *skipped,
                                  bool *paused)
{
    struct block *const block = step(reader, unwanted, skipped, paused);
    if (!block)
        return NULL;
    reader->blank_rows += reader->first_pass ? block->blank_rows : 0;
    reader->rows += block->count - MIN(block->first, block->count) + block->blank_rows;
    if (block->framing->format->type->tidy)
        block->framing->format->type->tidy(block);
    take_header(reader, block);
    if (block->has_prefixed)
        frame_leave_out(block, is_later_header_line, &(struct sieve){reader, block});
    if (block->first >= block->count)
        return NULL;
    if (block->framing->format->type->check_block)
        block->framing->format->type->check_block(&reader->seam, block,
                                                  header_names(&reader->source_header));
    if (reader->watcher && reader->first_pass)
        reader->watcher->see_block(reader->watcher->context, &reader->seam, block);
    reader->has_records = true;
    return block;
}

void reader_finish_header(struct reader *reader)
{
    uint64_t none = 0;
    for (bool paused = false; reader->header_left > 0 && !paused && reader->step != AT_END;)
        reader->pending = next_records(reader, &none, &none, &paused);
    if (reader->header_left > 0 && reader->step == AT_END) {
        seam_check_end(&reader->seam);
        end_header(reader);
    }
}

static void annotate(struct reader *reader, struct block *block)
{
    const struct annotator *const annotator = reader->setup.annotator;
    if (!annotator || block->annotated)
        return;
    frame_cut(block);
    if (annotator->annotate(annotator->context, block, 0) && !reader->shares_annotating) {
        reader->shares_annotating = true;
        pipeline_share_annotating(reader->pipeline);
    }
}

struct block *reader_next(struct reader *reader, struct demand demand, uint64_t *skipped)
{
    reader->dense = demand.dense;
    struct block *block = reader->pending;
    reader->pending = NULL;
    for (bool paused = false; !block && !paused && reader->source;)
        block = next_records(reader, &demand.unwanted, skipped, &paused);
    if (block && demand.dense)
        frame_cut(block);
    if (block)
        annotate(reader, block);
    return block;
}

struct location reader_locate(const struct reader *reader, const struct block *block,
                              const uint8_t *at)
{
    return seam_locate(&reader->seam, block, at);
}

/* Passes */

/* Returns true if the source had neither a header nor a record. Blank rows of CSV are neither. */
static bool gave_nothing(const struct reader *reader)
{
    return reader->source->empty ||
           (reader->step == AT_END && !reader->pending && !reader->header_file);
}

static void begin_pass(struct reader *reader)
{
    const bool has_header = format_may_have_header(reader->setup.format);
    inputs_begin_pass(reader->setup.inputs);
    reader->pipeline = pipeline_open(&reader->setup);
    reader->shares_annotating = false;
    reader_next_source(reader);
    for (reader_finish_header(reader); has_header && reader->source && gave_nothing(reader);
         reader_finish_header(reader)) {
        report(reader, &reader->source->stream->problem);
        reader_next_source(reader);
    }
}

void reader_open(struct reader *reader, const struct pipeline_setup *setup,
                 const struct watcher *watcher)
{
    *reader =
        (struct reader){.setup = *setup, .watcher = watcher, .first_pass = true, .delimiter = ','};
    begin_pass(reader);
}

void reader_rewind(struct reader *reader)
{
    reader->first_pass &= !reader_ended(reader);
    reader->blank_rows = reader->first_pass ? 0 : reader->blank_rows;
    pipeline_close(reader->pipeline);
    begin_pass(reader);
}

void reader_give_up_probing(struct reader *reader)
{
    /* Otherwise probing never began, and the reader still stands at the first record. */
    if (reader->setup.on_demand) {
        reader->setup.on_demand = false;
        reader_rewind(reader);
    }
}

bool reader_index(struct reader *reader, uint64_t picks, uint64_t allowance)
{
    struct pipeline_setup *const setup = &reader->setup;
    if (!line_index_build(&reader->index, &(struct index_setup){setup->inputs, setup->format,
                                                                setup->workers, picks, allowance}))
        return false;
    setup->on_demand = true;
    setup->block_bytes = MIN(setup->block_bytes, reader->index.read_bytes);
    reader_rewind(reader);
    return true;
}

void reader_close(struct reader *reader)
{
    pipeline_close(reader->pipeline);
    seam_free(&reader->seam, reader->setup.annotator);
    line_index_free(&reader->index);
    buffer_free(&reader->header.text);
    buffer_free(&reader->source_header.text);
}
