/* Each step function reads what it can of one part of a member. It returns true if decoding can go
 * on, and false if it needs more input or has found a fault. */
#include "gzip/gzip.h"

#include "gzip/crc32.h"

enum { FHCRC = 0x02, FEXTRA = 0x04, FNAME = 0x08, FCOMMENT = 0x10, RESERVED_FLAGS = 0xe0 };

static const char garbage[] = "there is trailing garbage";

static bool enter(struct gzip *gzip, enum gzip_part part)
{
    gzip->part = part;
    gzip->gathered = 0;
    if (part == GZIP_MAGIC || part == GZIP_DATA)
        gzip->crc = gzip->size = 0;
    if (part == GZIP_DATA)
        inflate_init(&gzip->inflate);
    return true;
}

void gzip_init(struct gzip *gzip)
{
    gzip->fault = NULL;
    gzip->has_member = false;
    enter(gzip, GZIP_MAGIC);
}

/* Goes on to the next part that this member's header has, or to its data. */
static bool advance(struct gzip *gzip)
{
    static const uint8_t flag_of[GZIP_DATA] = {
        [GZIP_EXTRA_SIZE] = FEXTRA, [GZIP_EXTRA] = FEXTRA,     [GZIP_NAME] = FNAME,
        [GZIP_COMMENT] = FCOMMENT,  [GZIP_HEADER_CRC] = FHCRC,
    };
    enum gzip_part part = gzip->part + 1;
    while (part < GZIP_DATA && !(gzip->flags & flag_of[part]))
        part++;
    return enter(gzip, part);
}

static bool refuse(struct gzip *gzip, const char *fault)
{
    gzip->fault = fault;
    return false;
}

static void consume(struct gzip *gzip, struct span *input, size_t size)
{
    if (gzip->part < GZIP_HEADER_CRC)
        gzip->crc = crc32_update(gzip->crc, (struct span){input->data, size});
    *input = span_from(*input, size);
}

/* Collects input in `field`, and returns true once that has `size` bytes. */
static bool gather(struct gzip *gzip, struct span *input, size_t size)
{
    const size_t more = MIN(size - gzip->gathered, input->size);
    memcpy(gzip->field + gzip->gathered, input->data, more);
    gzip->gathered += (uint32_t)more;
    consume(gzip, input, more);
    return gzip->gathered == size;
}

static bool read_magic(struct gzip *gzip, struct span *input)
{
    if (gzip->has_member && gzip->gathered == 0 && input->data[0] == 0)
        return enter(gzip, GZIP_PADDING);
    const bool whole = gather(gzip, input, 2);
    /* The second byte is normally 0x8b, but gzip 0.5 wrote 0x9e. */
    if (gzip->field[0] != 0x1f || (whole && gzip->field[1] != 0x8b && gzip->field[1] != 0x9e))
        return refuse(gzip, gzip->has_member ? garbage : "it is not in gzip format");
    return whole && enter(gzip, GZIP_HEADER);
}

static bool read_header(struct gzip *gzip, struct span *input)
{
    enum { DEFLATE = 8 };
    if (!gather(gzip, input, 8))
        return false;
    if (gzip->field[0] != DEFLATE)
        return refuse(gzip, "the compression method is unknown");
    gzip->flags = gzip->field[1];
    if (gzip->flags & RESERVED_FLAGS)
        return refuse(gzip, "a header has unknown flags");
    return advance(gzip);
}

static bool read_extra_size(struct gzip *gzip, struct span *input)
{
    if (!gather(gzip, input, 2))
        return false;
    gzip->extra_left = gzip->field[0] | (uint32_t)gzip->field[1] << 8;
    return advance(gzip);
}

static bool skip_extra(struct gzip *gzip, struct span *input)
{
    const size_t size = MIN(gzip->extra_left, input->size);
    consume(gzip, input, size);
    gzip->extra_left -= (uint32_t)size;
    return gzip->extra_left == 0 && advance(gzip);
}

static bool skip_string(struct gzip *gzip, struct span *input)
{
    const uint8_t *const end = memchr(input->data, 0, input->size);
    consume(gzip, input, end ? (size_t)(end + 1 - input->data) : input->size);
    return end && advance(gzip);
}

static bool check_header(struct gzip *gzip, struct span *input)
{
    if (!gather(gzip, input, 2))
        return false;
    if ((gzip->field[0] | (uint32_t)gzip->field[1] << 8) != (gzip->crc & 0xffff))
        return refuse(gzip, "a header's checksum is wrong");
    return advance(gzip);
}

static bool check_trailer(struct gzip *gzip, struct span *input)
{
    if (!gather(gzip, input, 8))
        return false;
    if (bits_load32(gzip->field) != gzip->crc)
        return refuse(gzip, "a checksum is wrong");
    if (bits_load32(gzip->field + 4) != gzip->size)
        return refuse(gzip, "a length is wrong");
    gzip->has_member = true;
    return enter(gzip, GZIP_MAGIC);
}

static bool skip_padding(struct gzip *gzip, struct span *input)
{
    for (; input->size > 0; *input = span_from(*input, 1))
        if (input->data[0] != 0)
            return refuse(gzip, garbage);
    return false;
}

/* The step function for every part except the data. Each needs at least one byte of input. */
static bool (*const steps[])(struct gzip *gzip, struct span *input) = {
    [GZIP_MAGIC] = read_magic,           [GZIP_HEADER] = read_header,
    [GZIP_EXTRA_SIZE] = read_extra_size, [GZIP_EXTRA] = skip_extra,
    [GZIP_NAME] = skip_string,           [GZIP_COMMENT] = skip_string,
    [GZIP_HEADER_CRC] = check_header,    [GZIP_TRAILER] = check_trailer,
    [GZIP_PADDING] = skip_padding,
};

static size_t read_data(struct gzip *gzip, struct span *input, uint8_t *into, size_t room)
{
    struct inflate *const inflate = &gzip->inflate;
    const size_t size = inflate_decode(inflate, input, into, room);
    gzip->crc = crc32_update(gzip->crc, (struct span){into, size});
    gzip->size += (uint32_t)size;
    gzip->fault = inflate->fault;
    if (inflate->stage == INFLATE_ENDED) {
        enter(gzip, GZIP_TRAILER);
        /* The bit reader may already have taken the first bytes of the trailer. */
        bits_store64(gzip->field, inflate->reader.bits);
        gzip->gathered = inflate->reader.count / 8;
    }
    return size;
}

size_t gzip_decode(struct gzip *gzip, struct span *input, uint8_t *into, size_t room)
{
    size_t size = 0;
    for (bool going = !gzip->fault; going;) {
        if (gzip->part == GZIP_DATA) {
            size += read_data(gzip, input, into + size, room - size);
            going = gzip->part != GZIP_DATA;
        } else {
            going = input->size > 0 && steps[gzip->part](gzip, input);
        }
    }
    return size;
}

bool gzip_between_members(const struct gzip *gzip)
{
    return gzip->part == GZIP_MAGIC && gzip->gathered == 0;
}

const char *gzip_finish(const struct gzip *gzip)
{
    if (gzip->fault)
        return gzip->fault;
    return gzip_between_members(gzip) || gzip->part == GZIP_PADDING ? NULL : "it ends too soon";
}
