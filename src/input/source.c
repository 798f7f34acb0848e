#include "input/source.h"

#include "input/detect/dialect.h"
#include "input/detect/ending.h"
#include "input/stream/gunzip.h"
#include "input/stream/transcode.h"
#include "input/stream/unpack.h"
#include "scan/csv.h"

#include <inttypes.h>

enum { NESTING_MAX = 4 };

#define FIRST_READ (4 * KIB)

/* A live stream that pauses on a CR for this long has lines that end in CR. */
#define CR_PATIENCE_MS 500

struct opening {
    struct source *source;
    const struct format *format;
    const struct waiting *wait;
};

static void refuse(struct source *source, const char *what)
{
    buffer_format(&source->problem, "%s: this is %s, or take its bytes as they are with --raw",
                  source->input->name, what);
}

/* After a read that gave nothing. An interrupt ends the stream. */
static void await(const struct opening *opening)
{
    struct stream *const stream = opening->source->stream;
    struct waiting wait = *opening->wait;
    wait.deadline = 0;
    if (!stream->ended && stream->waits_on >= 0 && !wait_for(&wait, &stream->waits_on, 1))
        stream->ended = true;
}

/* Stacks what the content needs. It waits for a byte only while those so far could start a
 * signature. */
static void add_decoders(const struct opening *opening)
{
    struct source *const source = opening->source;
    for (;; source->layers++) {
        struct stream *const stream = source->stream;
        struct signature_match found;
        while ((found = signature_find((struct span){stream->peeked, stream->peeked_size},
                                       stream->ended))
                   .undecided)
            if (stream_peek(stream) == 0)
                await(opening);
        const bool packed = found.trait & TRAITS_COMPRESSION;
        source->traits |= found.trait;
        if (found.refusal || (packed && source->layers == NESTING_MAX)) {
            refuse(source,
                   packed ? "compressed too many times over; decompress it" : found.refusal);
            return;
        }
        if (!packed) {
            stream_drop(stream, found.trait ? found.size : 0);
            source->stream =
                found.trait & TRAITS_WIDE ? transcode_open(stream, found.trait) : stream;
            source->inflated &= source->stream == stream;
            return;
        }
        source->inflated = found.trait == TRAIT_GZIP;
        source->stream =
            source->inflated ? gunzip_open(stream) : unpack_open(stream, trait_name(found.trait));
    }
}

static struct span text_ahead(const struct source *source)
{
    return span_from(buffer_span(&source->ahead), source->taken);
}

/* Reads more. If somebody is waiting for records, it gives up after `patience` milliseconds, unless
 * that is -1. Returns SUPPLY_MORE if it got some. */
static enum supply look_further(const struct opening *opening, int patience)
{
    struct stream *const stream = opening->source->stream;
    struct buffer *const ahead = &opening->source->ahead;
    const size_t room = MAX(ahead->size, FIRST_READ);
    while (!stream_ended(stream)) {
        const size_t size = stream_read(stream, buffer_reserve(ahead, room), room);
        ahead->size += size;
        if (size > 0)
            return SUPPLY_MORE;
        if (opening->wait->flusher.flush && patience >= 0 && stream->waits_on >= 0 &&
            !io_ready(stream->waits_on, patience))
            return SUPPLY_PAUSED;
        await(opening);
    }
    return SUPPLY_ENDED;
}

/* Looks at a file's signature through the first read of its text, which saves a read of its own. */
static bool starts_plainly(const struct opening *opening, struct file *file)
{
    struct source *const source = opening->source;
    if (!file->seekable)
        return false;
    look_further(opening, -1);
    const struct signature_match found = signature_find(text_ahead(source), file->stream.ended);
    if (!found.trait && !found.refusal)
        return true;
    source->ahead.size = 0;
    file_seek(file, source->input->start);
    return false;
}

/* Whether nothing but line ends follows the offset. */
static bool only_line_ends_follow(const struct opening *opening, size_t offset)
{
    do {
        if (csv_chomp(text_ahead(opening->source)).size > offset)
            return false;
    } while (text_ahead(opening->source).size < offset + FIRST_READ &&
             look_further(opening, -1) == SUPPLY_MORE);
    return stream_ended(opening->source->stream);
}

static void find_ending(const struct opening *opening)
{
    struct source *const source = opening->source;
    const bool csv = opening->format->csv;
    while (source->ahead.size < SIGNATURE_CHECKED && look_further(opening, 0) == SUPPLY_MORE)
        continue;
    struct ending_search search = {.csv = csv};
    uint32_t ending;
    for (bool last = false; (ending = ending_detect(&search, text_ahead(source), last)) == 0;)
        last = look_further(opening, search.after_cr ? CR_PATIENCE_MS : -1) != SUPPLY_MORE;
    /* An editor, or echo, may have put a line feed after the last of many rows that end in CR. */
    if (csv && ending != TRAIT_CR && search.lone_crs > 0 &&
        only_line_ends_follow(opening, search.at))
        ending = TRAIT_CR;
    source->ending = ending == TRAIT_CRLF ? SPAN("\r\n")
                     : ending == TRAIT_CR ? SPAN("\r")
                                          : SPAN("\n");
    source->traits |= source->ahead.size > 0 ? ending : 0;

    const char *const refusal = signature_check_text(text_ahead(source));
    if (refusal)
        refuse(source, refusal);
    else if (csv && ending != TRAIT_CR && search.lone_crs > 0)
        buffer_format(&source->problem, "%s: " MIXED_ROW_ENDS, source->input->name);
}

static void take_preamble(struct source *source, size_t size)
{
    buffer_append(&source->preamble, (struct span){text_ahead(source).data, size});
    source->taken += size;
}

static void take_prefixed_lines(const struct opening *opening)
{
    struct source *const source = opening->source;
    const struct span prefix = span_of(opening->format->header_prefix);
    for (size_t searched = 0;;) {
        const struct span text = text_ahead(source);
        const bool starts = span_starts(text, prefix);
        const uint8_t *const end =
            starts ? memchr(text.data + searched, source->framing.terminator, text.size - searched)
                   : NULL;
        searched = starts && !end ? text.size : 0;
        if (end) {
            take_preamble(source, (size_t)(end - text.data) + 1);
        } else if ((!starts && !span_starts(prefix, text)) || text.size > RECORD_MAX) {
            return;
        } else if (look_further(opening, -1) == SUPPLY_ENDED) {
            if (starts) {
                take_preamble(source, text.size);
                buffer_append(&source->preamble,
                              ending_after(source->ending, text.data[text.size - 1]));
            }
            return;
        }
    }
}

static void find_json_shape(const struct opening *opening)
{
    struct source *const source = opening->source;
    source->json_shape = json_shape_of(text_ahead(source), stream_ended(source->stream));
    for (enum supply supply = SUPPLY_MORE;
         source->json_shape == JSON_UNDECIDED && supply == SUPPLY_MORE;) {
        supply = look_further(opening, 0);
        source->json_shape = json_shape_of(text_ahead(source), supply == SUPPLY_ENDED);
    }
}

const char *source_json_advice(const struct source *source)
{
    if (source->json_shape == JSON_ARRAY)
        return "this looks like a JSON array, whose lines are not its elements; put each element "
               "on a line with jq -c '.[]'";
    if (source->json_shape == JSON_INDENTED)
        return "this looks like JSON with objects of several lines; put each object on a line with "
               "jq -c .";
    return NULL;
}

static void find_dialect(const struct opening *opening)
{
    struct source *const source = opening->source;
    struct dialect dialect;
    for (enum supply supply = SUPPLY_MORE; !dialect_detect(
             text_ahead(source), supply, source->framing.terminator, opening->format, &dialect);)
        supply = look_further(opening, supply == SUPPLY_PAUSED ? -1 : 0);
    source->framing.delimiter = dialect.delimiter;
    source->header_rows = dialect.header_rows;
    take_preamble(source, dialect.preamble);
    if (dialect.verdict == DIALECT_REFUSED && source_json_advice(source))
        buffer_format(&source->problem, "%s: %s", source->input->name, source_json_advice(source));
    else if (dialect.verdict != DIALECT_PLAIN && !source_json_advice(source))
        buffer_format(dialect.verdict == DIALECT_REFUSED ? &source->problem : &source->notice,
                      "%s: line %" PRIu64 ": %s", source->input->name, dialect.line,
                      dialect.message);
}

void source_open(struct source *source, struct input *input, const struct format *format,
                 const struct waiting *wait)
{
    const struct opening opening = {source, format, wait};
    struct file *const file = file_open(input, wait);
    *source = (struct source){.input = input,
                              .stream = &file->stream,
                              .header_rows = format->header_rows,
                              .ending = format->zero_terminated ? SPAN("\0") : SPAN("\n")};
    if (!format->raw && !starts_plainly(&opening, file))
        add_decoders(&opening);
    if (format->raw || format->zero_terminated)
        look_further(&opening, format->header_rows > 0 ? -1 : 0);
    else if (source->problem.size == 0)
        find_ending(&opening);
    source->framing = (struct framing){.terminator = source->ending.data[source->ending.size - 1],
                                       .lines_each = format->lines,
                                       .csv = format->csv,
                                       .start = format->start_pattern,
                                       .keep_cr = format->raw || format->zero_terminated};
    const bool by_lines = format->lines == 1 && !format->start && !format->zero_terminated;
    if (by_lines && format->header_prefix && !format->csv)
        source->framing.prefix = span_of(format->header_prefix);
    if (by_lines && !format->raw && source->problem.size == 0)
        find_json_shape(&opening);
    if (format->header_prefix && source->problem.size == 0)
        take_prefixed_lines(&opening);
    if (format->csv && source->problem.size == 0)
        find_dialect(&opening);
    source->empty = source->ahead.size == 0 && stream_ended(source->stream);

    if (source->stream == &file->stream && file->seekable) {
        source->plain = file;
        file_seek(file, file->offset - file->stream.peeked_size - text_ahead(source).size);
        buffer_free(&source->ahead);
        source->taken = 0;
    }
}

void source_close(struct source *source)
{
    stream_close(source->stream);
    buffer_free(&source->preamble);
    buffer_free(&source->problem);
    buffer_free(&source->notice);
    buffer_free(&source->ahead);
}

bool source_read(struct source *source, struct chunk *chunk, size_t room)
{
    const size_t before = chunk->size;
    struct file *const plain = source->plain;
    const struct span ahead = text_ahead(source);
    if (plain) {
        /* The system copies faster from the start of a page. */
        const size_t size = room > FIRST_READ ? room - (size_t)(plain->offset % FIRST_READ) : room;
        chunk->offset = plain->offset;
        chunk->size = (size_t)MIN(size, source->input->end - plain->offset);
        file_seek(plain, chunk->offset + chunk->size);
        input_reach(source->input, plain->offset);
    } else if (ahead.size > 0) {
        const size_t size = MIN(ahead.size, room - before);
        memcpy(chunk->bytes + before, ahead.data, size);
        source->taken += size;
        chunk->size += size;
    } else {
        if (source->inflated && before == 0)
            chunk->size = gunzip_take_members(source->stream, &chunk->members, room);
        if (chunk->members.size == 0)
            chunk->size += stream_read(source->stream, chunk->bytes + before, room - before);
    }
    return chunk->size > before || chunk->members.size > 0;
}

void source_resume(struct source *source, const struct access_point *point)
{
    gunzip_resume(source->stream, point);
    source->taken = source->ahead.size;
}

void source_load(const struct source *source, struct chunk *chunk, struct block *block)
{
    const char *const name = source->input->name;
    block->framing = &source->framing;
    if (chunk->members.size > 0)
        chunk->size = gunzip_members(buffer_span(&chunk->members), chunk->bytes, chunk->size, name,
                                     &block->problem);
    else if (source->plain && !input_read_at(source->input, source->plain->fd, chunk->bytes,
                                             chunk->size, chunk->offset, &block->problem))
        chunk->size = 0;
    block->text = (struct span){chunk->bytes, chunk->size};

    const bool only_cr = (source->traits & TRAIT_CR) && !source->framing.csv;
    const uint8_t *const feed = only_cr ? memchr(chunk->bytes, '\n', chunk->size) : NULL;
    if (feed) {
        block->text.size = (size_t)(feed - chunk->bytes);
        block->problem.size = 0;
        buffer_format(&block->problem,
                      "%s: the first lines end in CR alone, but there is a line feed further on; "
                      "with --raw, only line feeds end lines",
                      name);
    }
}
