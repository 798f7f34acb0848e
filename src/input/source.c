#include "input/source.h"

#include "input/detect/dialect.h"
#include "input/frame/ending.h"
#include "input/stream/decode.h"
#include "os/fail.h"

static void find_ending(struct source *source, const struct format *format)
{
    struct window *const window = &source->scanner.window;
    if (format->zero_terminated || format->raw) {
        window->ending = format->zero_terminated ? SPAN("\0") : SPAN("\n");
        return;
    }
    while (window_ahead(window).size < DECODE_CHECKED && !window_stalls(window, 0) &&
           window_fill(window, 0))
        continue;
    decode_check_text(window_ahead(window), window->stream->name);
    const uint32_t ending = ending_detect(window, format->csv);
    decode_check_text(window_ahead(window), window->stream->name);
    if (window->any)
        source->traits |= ending;
}

static void start_csv(struct source *source, const struct format *format, uint8_t terminator)
{
    struct scanner *const scanner = &source->scanner;
    struct window *const window = &scanner->window;
    struct dialect dialect;
    enum supply supply = SUPPLY_MORE;
    while (!dialect_detect(window_ahead(window), supply, terminator, format, &dialect))
        supply = supply == SUPPLY_MORE && window_stalls(window, 0) ? SUPPLY_PAUSED
                 : window_fill(window, 0)                          ? SUPPLY_MORE
                                                                   : SUPPLY_ENDED;
    if (dialect.verdict == DIALECT_REFUSED)
        fail_at((struct place){window->stream->name, dialect.line}, "%s", dialect.message);
    if (dialect.verdict == DIALECT_NOTICE)
        warning("%s: line %llu: %s", window->stream->name, (unsigned long long)dialect.line,
                dialect.message);
    source->header_rows = dialect.header_rows;
    scanner->framer = framer_for_csv(terminator, dialect.delimiter);
    source->preamble = (struct span){window_ahead(&scanner->window).data, dialect.preamble};
    scanner->window.cursor += dialect.preamble;
    scanner->framer.state.lines = dialect.preamble > 0;
}

void source_open(struct source *source, struct file *file, const struct format *format,
                 uint32_t workers)
{
    struct scanner *const scanner = &source->scanner;
    source->traits = 0;
    source->header_rows = format->header_rows;
    source->preamble = SPAN("");
    struct stream *const text =
        format->raw ? &file->stream : decode(&file->stream, &source->traits);
    const bool direct = text == &file->stream && file->seekable;
    if (direct)
        file_seek(file, file->offset - text->peeked_size);
    window_reset(&scanner->window, text);

    find_ending(source, format);
    const struct span ending = scanner->window.ending;
    if (format->csv)
        start_csv(source, format, ending.data[ending.size - 1]);
    else
        scanner->framer = framer_for_lines(ending.data[ending.size - 1], format->lines);

    /* Whether CR lines are all there is shows only to one who reads every byte. */
    scanner->plain = direct && !scanner->window.refuse_line_feeds ? file : NULL;
    scanner->survey = (struct survey){.file = scanner->plain, .workers = workers};
}

void source_close(struct source *source)
{
    struct stream *const stream = source->scanner.window.stream;
    survey_free(&source->scanner.survey);
    stream->close(stream);
}
