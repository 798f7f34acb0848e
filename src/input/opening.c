#include "input/opening.h"

#include "input/detect/directive.h"
#include "input/stream/transcode.h"
#include "input/stream/unpack.h"

/* How many layers of compression an input may have. */
enum { NESTING_MAX = 4 };

/* A live stream that pauses on a CR for this long has lines that end in CR. */
#define CR_PATIENCE_MS 500

static void refuse(struct source *source, const char *what)
{
    buffer_format(&source->problem, "%s: this is %s, or take its bytes as they are with --raw",
                  source->input->name, what);
}

/* Waits for input after a read that gave nothing. An interrupt ends the stream. */
static void await(const struct opening *opening)
{
    struct stream *const stream = opening->source->stream;
    struct waiting wait = *opening->wait;
    wait.deadline = 0;
    if (!stream->ended && stream->waits_on >= 0 && !wait_for(&wait, &stream->waits_on, 1))
        stream->ended = true;
}

/* Stacks on the file each decoder that its signature calls for. A live input must not be held up,
 * so this waits for a byte only while the bytes so far could be the start of a signature. */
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

enum supply opening_look_further(const struct opening *opening, int patience)
{
    struct stream *const stream = opening->source->stream;
    struct buffer *const ahead = &opening->source->ahead;
    const size_t room = MAX(ahead->size, PAGE_BYTES);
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

/* Returns true if a seekable file has no signature. The bytes that show this are kept as the start
 * of its text, which saves a read for each of many small files. */
static bool starts_plainly(const struct opening *opening, struct file *file)
{
    struct source *const source = opening->source;
    if (!file->seekable)
        return false;
    opening_look_further(opening, -1);
    const struct signature_match found = signature_find(source_ahead(source), file->stream.ended);
    if (!found.trait && !found.refusal)
        return true;
    source->ahead.size = 0;
    file_seek(file, source->input->start);
    return false;
}

uint32_t opening_search_ending(const struct opening *opening, struct ending_search *search)
{
    uint32_t ending;
    for (bool last = false;
         (ending = ending_detect(search, source_ahead(opening->source), last)) == 0;)
        last = opening_look_further(opening, search->after_cr ? CR_PATIENCE_MS : -1) != SUPPLY_MORE;
    return ending;
}

uint32_t opening_find_line_ending(const struct opening *opening)
{
    return opening_search_ending(opening, &(struct ending_search){0});
}

/* Finds the line ending, and refuses an input that is not text. */
static void examine_text(const struct opening *opening)
{
    struct source *const source = opening->source;
    while (source->ahead.size < SIGNATURE_CHECKED &&
           opening_look_further(opening, 0) == SUPPLY_MORE)
        continue;
    const uint32_t ending = opening->format->type->find_ending(opening);
    source->ending = ending == TRAIT_CRLF ? SPAN("\r\n")
                     : ending == TRAIT_CR ? SPAN("\r")
                                          : SPAN("\n");
    source->traits |= source->ahead.size > 0 ? ending : 0;

    const char *const refusal = signature_check_text(source_ahead(source));
    if (refusal) {
        source->problem.size = 0; /* Its line ends no longer matter. */
        refuse(source, refusal);
    }
}

void opening_take_preamble(const struct opening *opening, size_t size)
{
    struct source *const source = opening->source;
    buffer_append(&source->preamble, (struct span){source_ahead(source).data, size});
    source->taken += size;
}

/* Returns the size of the blank lines that come next, if they stand within a block of directives.
 * Otherwise returns 0. */
static size_t gap_between_directives(const struct opening *opening, struct span prefix)
{
    const struct source *const source = opening->source;
    if (!directive_awaits_fields(buffer_span(&source->preamble)))
        return 0;
    for (size_t gap = 0;;) {
        const struct span text = source_ahead(source);
        while (gap < text.size && (text.data[gap] == '\n' || text.data[gap] == '\r'))
            gap++;
        if (gap < text.size || gap > PAGE_BYTES || opening_look_further(opening, -1) != SUPPLY_MORE)
            return gap < text.size && text.data[gap] == *prefix.data ? gap : 0;
    }
}

void opening_take_prefixed_lines(const struct opening *opening)
{
    struct source *const source = opening->source;
    if (!opening->format->header_prefix || source->problem.size > 0)
        return;
    const struct span prefix = span_of(opening->format->header_prefix);
    for (size_t searched = 0;;) {
        opening_take_preamble(opening, gap_between_directives(opening, prefix));
        const struct span text = source_ahead(source);
        const bool starts = span_starts(text, prefix);
        const uint8_t *const end =
            starts ? memchr(text.data + searched, source->framing.terminator, text.size - searched)
                   : NULL;
        searched = starts && !end ? text.size : 0;
        if (end) {
            opening_take_preamble(opening, (size_t)(end - text.data) + 1);
        } else if ((!starts && !span_starts(prefix, text)) || text.size > RECORD_MAX) {
            return;
        } else if (opening_look_further(opening, -1) == SUPPLY_ENDED) {
            if (starts) {
                opening_take_preamble(opening, text.size);
                buffer_append(&source->preamble,
                              ending_after(source->ending, text.data[text.size - 1]));
            }
            return;
        }
    }
}

void opening_find_json_shape(const struct opening *opening)
{
    struct source *const source = opening->source;
    if (opening->format->raw || opening->format->zero_terminated || source->problem.size > 0)
        return;
    source->json_shape = json_shape_of(source_ahead(source), stream_ended(source->stream));
    for (enum supply supply = SUPPLY_MORE;
         source->json_shape == JSON_UNDECIDED && supply == SUPPLY_MORE;) {
        supply = opening_look_further(opening, 0);
        source->json_shape = json_shape_of(source_ahead(source), supply == SUPPLY_ENDED);
    }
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
        opening_look_further(&opening, format->header_rows > 0 ? -1 : 0);
    else if (source->problem.size == 0)
        examine_text(&opening);
    source->framing = (struct framing){.format = format,
                                       .terminator = source->ending.data[source->ending.size - 1]};
    format->type->examine(&opening);
    source->starts_as_bgzf =
        source->inflated && source->layers == 1 && gunzip_is_bgzf(source->stream);
    source->empty = source->ahead.size == 0 && stream_ended(source->stream);

    /* Any thread can read any part of a plain file, so what was read ahead is simply read again. */
    if (source->stream == &file->stream && file->seekable) {
        source->plain = file;
        file_seek(file, file->offset - file->stream.peeked_size - source_ahead(source).size);
        source->ahead.size = MIN(source->ahead.size, source->taken + PAGE_BYTES);
        buffer_shrink(&source->ahead);
        source->taken = source->ahead.size;
    }
}
