/* Each step function consumes all the bits of an item or none of them, and returns true if decoding
 * can go on. A step that lacks bits leaves those that it has in the reader. The reader can hold the
 * longest item, which is a match of 48 bits. */
#include "gzip/inflate.h"

void inflate_init(struct inflate *inflate)
{
    inflate->stage = INFLATE_BLOCK_HEADER;
    inflate->fault = NULL;
    inflate->reader = (struct bit_reader){0};
    inflate->pending = 0;
    inflate->history.size = 0;
}

static bool refuse(struct inflate *inflate, const char *fault)
{
    inflate->stage = INFLATE_FAILED;
    inflate->fault = fault;
    return false;
}

static bool end_block(struct inflate *inflate)
{
    if (inflate->last_block)
        bit_reader_align(&inflate->reader);
    inflate->stage = inflate->last_block ? INFLATE_ENDED : INFLATE_BLOCK_HEADER;
    return true;
}

static bool read_block_header(struct inflate *inflate, struct span *input)
{
    enum { STORED, FIXED, DYNAMIC };
    if (!bit_reader_has(&inflate->reader, input, 3))
        return false;
    inflate->last_block = bit_reader_take(&inflate->reader, 1);
    const uint32_t type = bit_reader_take(&inflate->reader, 2);
    inflate->fixed_codes = type == FIXED;
    switch (type) {
    case STORED:
        bit_reader_align(&inflate->reader);
        inflate->stage = INFLATE_STORED_HEADER;
        return true;
    case FIXED:
        inflate->stage = INFLATE_SYMBOLS;
        return true;
    case DYNAMIC:
        inflate->header.stage = CODES_COUNTS;
        inflate->stage = INFLATE_CODES;
        return true;
    default:
        return refuse(inflate, "a block's type is unknown");
    }
}

static bool read_stored_header(struct inflate *inflate, struct span *input)
{
    if (!bit_reader_has(&inflate->reader, input, 32))
        return false;
    inflate->pending = bit_reader_take(&inflate->reader, 16);
    if (bit_reader_take(&inflate->reader, 16) != (inflate->pending ^ 0xffff))
        return refuse(inflate, "a stored block's length is wrong");
    inflate->stage = INFLATE_STORED;
    return true;
}

static size_t pending_that_fits(const struct inflate *inflate, const struct inflated *out)
{
    return MIN(inflate->pending, (size_t)(out->end - out->next));
}

static bool copy_stored(struct inflate *inflate, struct span *input, struct inflated *out)
{
    /* The block's first bytes may already be in the bit reader. */
    for (; inflate->reader.count > 0 && pending_that_fits(inflate, out) > 0; inflate->pending--)
        *out->next++ = (uint8_t)bit_reader_take(&inflate->reader, 8);
    const size_t size = MIN(pending_that_fits(inflate, out), input->size);
    if (size > 0) {
        memcpy(out->next, input->data, size);
        out->next += size;
        *input = span_from(*input, size);
        inflate->pending -= (uint32_t)size;
    }
    return inflate->pending == 0 && end_block(inflate);
}

static bool read_codes(struct inflate *inflate, struct span *input)
{
    codes_read(&inflate->codes, &inflate->header, &inflate->reader, input);
    if (inflate->header.stage == CODES_INVALID)
        return refuse(inflate, "a block's code lengths are wrong");
    if (inflate->header.stage != CODES_READY)
        return false;
    inflate->stage = INFLATE_SYMBOLS;
    return true;
}

static bool copy_match(struct inflate *inflate, struct inflated *out)
{
    const size_t size = pending_that_fits(inflate, out);
    history_copy(&inflate->history, out, inflate->distance, size);
    inflate->pending -= (uint32_t)size;
    return inflate->pending == 0;
}

/* Decodes the match that begins with this codeword. */
static bool decode_match(struct inflate *inflate, const struct codes *codes, struct codeword word,
                         struct inflated *out)
{
    /* Work on a copy of the reader, so that nothing is consumed unless the whole match is there. */
    struct bit_reader reader = inflate->reader;
    const struct symbol_range length = length_ranges[word.symbol - END_OF_BLOCK - 1];
    if (word.length + length.extra > reader.count)
        return false;
    bit_reader_drop(&reader, word.length);
    const uint32_t size = length.base + bit_reader_take(&reader, length.extra);

    word = huffman_decode(&codes->distance, reader.bits);
    if (word.length > reader.count)
        return false;
    if (word.symbol >= DISTANCE_SYMBOLS)
        return refuse(inflate, "a distance code is invalid");
    bit_reader_drop(&reader, word.length);
    const struct symbol_range distance = distance_ranges[word.symbol];
    if (distance.extra > reader.count)
        return false;
    inflate->distance = distance.base + bit_reader_take(&reader, distance.extra);
    if (inflate->distance > inflate->history.size + (size_t)(out->next - out->start))
        return refuse(inflate, "a match begins before the data");

    inflate->reader = reader;
    inflate->pending = size;
    return copy_match(inflate, out);
}

/* Decodes one symbol of any kind, with every check. */
static bool decode_symbol(struct inflate *inflate, const struct codes *codes, struct span *input,
                          struct inflated *out)
{
    bit_reader_fill(&inflate->reader, input);
    const struct codeword word = huffman_decode(&codes->litlen, inflate->reader.bits);
    if (word.length > inflate->reader.count)
        return false;
    if (word.symbol >= LITLEN_SYMBOLS)
        return refuse(inflate, "a literal or length code is invalid");
    if (word.symbol > END_OF_BLOCK)
        return decode_match(inflate, codes, word, out);
    if (word.symbol == END_OF_BLOCK) {
        bit_reader_drop(&inflate->reader, word.length);
        return end_block(inflate);
    }
    if (out->next == out->end)
        return false;
    bit_reader_drop(&inflate->reader, word.length);
    *out->next++ = (uint8_t)word.symbol;
    return true;
}

static bool decode_symbols(struct inflate *inflate, struct span *input, struct inflated *out)
{
    if (inflate->pending > 0 && !copy_match(inflate, out))
        return false;
    const struct codes *const codes = inflate->fixed_codes ? codes_fixed() : &inflate->codes;
    while (inflate->stage == INFLATE_SYMBOLS) {
        fast_loop(&codes->tables, &inflate->history, &inflate->reader, input, out);
        if (!decode_symbol(inflate, codes, input, out))
            return false;
    }
    return true;
}

static bool step(struct inflate *inflate, struct span *input, struct inflated *out)
{
    switch (inflate->stage) {
    case INFLATE_BLOCK_HEADER:
        return read_block_header(inflate, input);
    case INFLATE_STORED_HEADER:
        return read_stored_header(inflate, input);
    case INFLATE_STORED:
        return copy_stored(inflate, input, out);
    case INFLATE_CODES:
        return read_codes(inflate, input);
    case INFLATE_SYMBOLS:
        return decode_symbols(inflate, input, out);
    default:
        return false;
    }
}

size_t inflate_decode(struct inflate *inflate, struct span *input, uint8_t *into, size_t room)
{
    struct inflated out = {.end = into + room};
    out.start = out.next = into;
    while (step(inflate, input, &out))
        continue;
    const size_t size = (size_t)(out.next - into);
    if (inflate->stage != INFLATE_ENDED)
        history_append(&inflate->history, (struct span){into, size});
    return size;
}
