#include "reference.h"

/* After a fault, bits read as zeros, and every loop stops. */
struct decoder {
    struct span packed;
    size_t bit; /* the next one */
    struct buffer *plain;
    size_t member_start; /* in `plain` */
    const char *fault;
};

/* Notes a fault unless this holds, and says whether all is still well. */
static bool require(struct decoder *decoder, bool holds, const char *fault)
{
    if (!holds && !decoder->fault)
        decoder->fault = fault;
    return !decoder->fault;
}

static uint32_t read_bits(struct decoder *decoder, uint32_t count)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < count; i++, decoder->bit++) {
        if (!require(decoder, decoder->bit / 8 < decoder->packed.size, CUT_SHORT))
            return 0;
        value |= (uint32_t)(decoder->packed.data[decoder->bit / 8] >> decoder->bit % 8 & 1) << i;
    }
    return value;
}

static void skip_to_byte(struct decoder *decoder)
{
    decoder->bit = (decoder->bit + 7) / 8 * 8;
}

/* RFC 1951 */

uint32_t reference_length_extra(uint32_t symbol)
{
    return symbol < 265 || symbol == 285 ? 0 : (symbol - 261) / 4;
}

uint32_t reference_length_base(uint32_t symbol)
{
    uint32_t base = 3;
    for (uint32_t earlier = 257; earlier < symbol; earlier++)
        base += 1U << reference_length_extra(earlier);
    return symbol == 285 ? 258 : base;
}

uint32_t reference_distance_extra(uint32_t symbol)
{
    return symbol < 4 ? 0 : symbol / 2 - 1;
}

uint32_t reference_distance_base(uint32_t symbol)
{
    uint32_t base = 1;
    for (uint32_t earlier = 0; earlier < symbol; earlier++)
        base += 1U << reference_distance_extra(earlier);
    return base;
}

void reference_fixed_lengths(uint8_t *lengths)
{
    for (size_t i = 0; i < 288 + 32; i++)
        lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < 288 ? 8 : 5;
}

const uint8_t reference_length_order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                          11, 4,  12, 3, 13, 2, 14, 1, 15};

/* The codewords of each length are consecutive, from `first`, and in the order of their symbols. */
struct code {
    uint32_t first[16], count[16];
    uint16_t symbols[16][288];
    bool complete, usable;
};

static void make_code(struct code *code, const uint8_t *lengths, uint32_t symbols)
{
    memset(code->count, 0, sizeof code->count);
    for (uint32_t symbol = 0; symbol < symbols; symbol++)
        code->symbols[lengths[symbol]][code->count[lengths[symbol]]++] = (uint16_t)symbol;
    code->first[1] = 0;
    for (size_t length = 2; length <= 15; length++)
        code->first[length] = (code->first[length - 1] + code->count[length - 1]) * 2;
    const uint32_t used = symbols - code->count[0];
    code->complete = code->first[15] + code->count[15] == 1U << 15;
    code->usable = code->complete || used == 0 || (used == 1 && code->count[1] == 1);
}

/* Returns UINT32_MAX for bits that are no codeword. */
static uint32_t read_symbol(struct decoder *decoder, const struct code *code)
{
    uint32_t word = 0;
    for (size_t length = 1; length <= (code->complete ? 15 : 1); length++) {
        word = word * 2 + read_bits(decoder, 1);
        if (word - code->first[length] < code->count[length])
            return code->symbols[length][word - code->first[length]];
    }
    return UINT32_MAX;
}

static void read_match(struct decoder *decoder, uint32_t symbol, const struct code *distances)
{
    const uint32_t length =
        reference_length_base(symbol) + read_bits(decoder, reference_length_extra(symbol));
    symbol = read_symbol(decoder, distances);
    if (!require(decoder, symbol < 30, "a distance code is invalid"))
        return;
    const uint32_t distance =
        reference_distance_base(symbol) + read_bits(decoder, reference_distance_extra(symbol));
    struct buffer *const plain = decoder->plain;
    if (!require(decoder, distance <= plain->size - decoder->member_start,
                 "a match begins before the data"))
        return;
    for (uint32_t i = 0; i < length; i++)
        buffer_push(plain, plain->data[plain->size - distance]);
}

static const char wrong_lengths[] = "a block's code lengths are wrong";

static void read_symbols(struct decoder *decoder, const uint8_t *lengths, uint32_t litlen_count,
                         uint32_t distance_count)
{
    struct code litlen;
    struct code distances;
    make_code(&litlen, lengths, litlen_count);
    make_code(&distances, lengths + litlen_count, distance_count);
    require(decoder, litlen.usable && distances.usable && lengths[256] > 0, wrong_lengths);
    for (;;) {
        const uint32_t symbol = read_symbol(decoder, &litlen);
        if (!require(decoder, symbol < 286, "a literal or length code is invalid") || symbol == 256)
            return;
        if (symbol < 256)
            buffer_push(decoder->plain, (uint8_t)symbol);
        else
            read_match(decoder, symbol, &distances);
    }
}

static void read_stored_block(struct decoder *decoder)
{
    skip_to_byte(decoder);
    const uint32_t size = read_bits(decoder, 16);
    require(decoder, size + read_bits(decoder, 16) == 0xffff, "a stored block's length is wrong");
    for (uint32_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)read_bits(decoder, 8);
        if (decoder->fault)
            return;
        buffer_push(decoder->plain, byte);
    }
}

static void read_fixed_block(struct decoder *decoder)
{
    uint8_t lengths[288 + 32];
    reference_fixed_lengths(lengths);
    read_symbols(decoder, lengths, 288, 32);
}

static void read_dynamic_block(struct decoder *decoder)
{
    const uint32_t litlen_count = 257 + read_bits(decoder, 5);
    const uint32_t distance_count = 1 + read_bits(decoder, 5);
    const uint32_t length_count = 4 + read_bits(decoder, 4);
    require(decoder, litlen_count <= 286 && distance_count <= 30, wrong_lengths);

    uint8_t lengths[288 + 32] = {0};
    for (uint32_t i = 0; i < length_count; i++)
        lengths[reference_length_order[i]] = (uint8_t)read_bits(decoder, 3);
    struct code code;
    make_code(&code, lengths, 19);
    require(decoder, code.complete, wrong_lengths);

    const uint32_t total = litlen_count + distance_count;
    for (uint32_t done = 0; done < total && !decoder->fault;) {
        const uint32_t symbol = read_symbol(decoder, &code);
        const uint32_t previous = done > 0 ? lengths[done - 1] : 0;
        const uint32_t length = symbol < 16 ? symbol : symbol == 16 ? previous : 0;
        uint32_t times = symbol < 16    ? 1
                         : symbol == 16 ? 3 + read_bits(decoder, 2)
                         : symbol == 17 ? 3 + read_bits(decoder, 3)
                                        : 11 + read_bits(decoder, 7);
        for (; times > 0 && require(decoder, done < total, wrong_lengths); times--)
            lengths[done++] = (uint8_t)length;
    }
    if (!decoder->fault)
        read_symbols(decoder, lengths, litlen_count, distance_count);
}

static void read_blocks(struct decoder *decoder)
{
    for (bool last = false; !last && !decoder->fault;) {
        last = read_bits(decoder, 1);
        const uint32_t type = read_bits(decoder, 2);
        if (type == 0)
            read_stored_block(decoder);
        else if (type == 1)
            read_fixed_block(decoder);
        else if (require(decoder, type == 2, "a block's type is unknown"))
            read_dynamic_block(decoder);
    }
    skip_to_byte(decoder);
}

/* RFC 1952 */

uint32_t reference_crc32(struct span bytes)
{
    uint32_t crc = 0xffffffff;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
    }
    return ~crc;
}

static const char garbage[] = "there is trailing garbage";

static void read_header(struct decoder *decoder)
{
    const size_t start = decoder->bit / 8;
    const char *const foreign = start > 0 ? garbage : "it is not in gzip format";
    require(decoder, read_bits(decoder, 8) == 0x1f, foreign);
    const uint32_t magic = read_bits(decoder, 8);
    require(decoder, magic == 0x8b || magic == 0x9e, foreign);
    const uint32_t method = read_bits(decoder, 8);
    const uint32_t flags = read_bits(decoder, 8);
    read_bits(decoder, 32); /* the time */
    read_bits(decoder, 16); /* the level and the system */
    require(decoder, method == 8, "the compression method is unknown");
    require(decoder, flags < 32, "a header has unknown flags");

    for (uint32_t left = flags & 4 ? read_bits(decoder, 16) : 0; left > 0; left--)
        read_bits(decoder, 8); /* the extra field */
    while (flags & 8 && read_bits(decoder, 8) != 0)
        continue; /* the name */
    while (flags & 16 && read_bits(decoder, 8) != 0)
        continue; /* the comment */
    if (flags & 2) {
        const struct span header = {decoder->packed.data + start, decoder->bit / 8 - start};
        require(decoder, read_bits(decoder, 16) == reference_crc32(header) % 65536,
                "a header's checksum is wrong");
    }
}

static void read_member(struct decoder *decoder)
{
    decoder->member_start = decoder->plain->size;
    read_header(decoder);
    read_blocks(decoder);
    const struct span data = span_from(buffer_span(decoder->plain), decoder->member_start);
    const uint32_t crc = read_bits(decoder, 32);
    const uint32_t size = read_bits(decoder, 32);
    require(decoder, crc == reference_crc32(data), "a checksum is wrong");
    require(decoder, size == (uint32_t)data.size, "a length is wrong");
}

const char *reference_gunzip(struct span packed, struct buffer *plain)
{
    struct decoder decoder = {.packed = packed, .plain = plain};
    while (!decoder.fault && decoder.bit / 8 < packed.size) {
        if (decoder.bit > 0 && packed.data[decoder.bit / 8] == 0)
            break;
        read_member(&decoder);
    }
    while (!decoder.fault && decoder.bit / 8 < packed.size)
        require(&decoder, read_bits(&decoder, 8) == 0, garbage);
    return decoder.fault;
}
