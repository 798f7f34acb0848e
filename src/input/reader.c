#include "input/reader.h"

#include "os/progress.h"

static size_t take_here(struct reader *reader, struct span *records, size_t most)
{
    return reader->format->start ? entries_take(&reader->entries, &reader->source.scanner, records)
                                 : scanner_take(&reader->source.scanner, records, most);
}

static uint64_t pass_here(struct reader *reader, uint64_t wanted)
{
    if (!reader->format->start)
        return scanner_pass(&reader->source.scanner, wanted);
    uint64_t passed = 0;
    while (passed < wanted && entries_take(&reader->entries, &reader->source.scanner, NULL))
        passed++;
    return passed;
}

/* The first header is kept, and each later one must match it. An empty file has none. */
static void read_header(struct reader *reader, const char *name)
{
    struct header header = {.bom = reader->header.bom};
    buffer_append(&header.text, reader->source.preamble);
    header.names = header.text.size;
    struct span record;
    for (uint64_t row = 0; row < reader->source.header_rows && take_here(reader, &record, 1) > 0;
         row++) {
        header.names = header.text.size;
        buffer_append(&header.text, record);
    }

    if (header.text.size > 0 && !reader->header_file) {
        reader->header = header;
        reader->header_file = name;
        return;
    }
    if (header.text.size > 0 &&
        !(reader->format->csv
              ? header_same_names(header_names(&header), header_names(&reader->header),
                                  reader->delimiter)
              : header_same(buffer_span(&header.text), buffer_span(&reader->header.text))))
        fail("%s: its header differs from that of %s: '%s', not '%s'", name, reader->header_file,
             excerpt(buffer_span(&header.text)).text,
             excerpt(buffer_span(&reader->header.text)).text);
    buffer_free(&header.text);
}

static void note_delimiter(struct reader *reader, const char *name)
{
    const uint8_t delimiter = reader->source.scanner.framer.state.delimiter;
    if (!reader->delimiter_file) {
        reader->delimiter = delimiter;
        reader->delimiter_file = name;
    } else if (delimiter != reader->delimiter) {
        fail("%s: its fields are separated by '%c', but those of %s by '%c'; -d sets one for all",
             name, delimiter, reader->delimiter_file, reader->delimiter);
    }
}

static void close_source(struct reader *reader)
{
    if (!reader->open)
        return;
    reader->blank_rows_this_pass += reader->source.scanner.framer.state.blank_rows;
    reader->blank_rows = MAX(reader->blank_rows, reader->blank_rows_this_pass);
    reader->entries.next.size = 0;
    source_close(&reader->source);
    reader->open = false;
}

/* Other programs would read a CR line and the LF line after it as one. */
static bool mixes_line_ends(uint32_t traits)
{
    return (traits & TRAIT_CR) && (traits & (TRAIT_LF | TRAIT_CRLF));
}

bool reader_next_input(struct reader *reader)
{
    close_source(reader);
    if (reader->next_input == reader->inputs->count)
        return false;
    struct input *const input = &reader->inputs->list[reader->next_input++];
    const struct window *const window = &reader->source.scanner.window;
    if (window->idler.call && !input->regular && reader->next_input > 1)
        window->idler.call(window->idler.context); /* opening a FIFO can wait too */

    source_open(&reader->source, file_open(reader->inputs, input), reader->format, reader->workers);
    reader->open = true;
    const bool was_mixed = mixes_line_ends(reader->traits);
    reader->traits |= reader->source.traits;
    if (!was_mixed && mixes_line_ends(reader->traits))
        warning(
            "%s: some files' lines end in CR alone and others' in LF, and the output keeps both",
            input->name);
    if (reader->next_input == 1)
        reader->header.bom = reader->source.traits & TRAIT_UTF8_BOM;
    read_header(reader, input->name);
    if (reader->format->csv && window->any)
        note_delimiter(reader, input->name);
    return true;
}

void reader_rewind(struct reader *reader)
{
    close_source(reader);
    reader->blank_rows_this_pass = 0;
    reader->next_input = 0;
    progress_pass(inputs_size(reader->inputs));
    while (reader_next_input(reader) && !reader->source.scanner.window.any &&
           (reader->format->csv || reader->format->header_rows > 0))
        continue;
}

void reader_open(struct reader *reader, struct inputs *inputs, const struct format *format,
                 uint32_t workers, struct idler idler)
{
    *reader =
        (struct reader){.format = format, .inputs = inputs, .workers = workers, .delimiter = ','};
    reader->source.scanner.window.idler = idler;
    if (format->start)
        entries_init(&reader->entries, format->start, format->raw || format->zero_terminated);
    reader_rewind(reader);
}

void reader_close(struct reader *reader)
{
    close_source(reader);
    if (reader->format->start)
        entries_free(&reader->entries);
    buffer_free(&reader->source.scanner.window.bytes);
    buffer_free(&reader->header.text);
}

uint64_t reader_pass(struct reader *reader, uint64_t wanted)
{
    uint64_t passed = 0;
    while (reader->open) {
        passed += pass_here(reader, wanted - passed);
        if (passed == wanted)
            break;
        reader_next_input(reader);
    }
    return passed;
}

size_t reader_take(struct reader *reader, struct span *records, size_t most)
{
    size_t count = 0;
    while (reader->open && (count = take_here(reader, records, most)) == 0)
        reader_next_input(reader);
    return count;
}

struct place reader_place(const struct reader *reader, struct span record)
{
    const struct scanner *const scanner = &reader->source.scanner;
    return (struct place){scanner->window.stream->name, reader->format->start
                                                            ? reader->entries.line
                                                            : scanner_line(scanner, record)};
}
