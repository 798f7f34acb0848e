/* The gzip decoder on streams that are written to order. */
#include "unit.h"

#include "../gzip/pieces.h"
#include "../gzip/random_stream.h"
#include "../gzip/reference.h"

#include "base/simd.h"
#include "gzip/bgzf.h"
#include "gzip/crc32.h"
#include "gzip/gzip.h"

/* The stream that a test is writing. */
static struct deflater stream;

/* It gives what was put into it and then this fault, in the reference and under every kernel. */
static void expect(const char *fault)
{
    static const struct pieces ways[] = {
        {1, 1, NULL},           {1, 70000, NULL},     {70000, 3, NULL},      {99, 999, NULL},
        {999, 9999, &unit_rng}, {70000, 40000, NULL}, {200000, 400000, NULL}};
    const struct span packed = buffer_span(&stream.packed);
    const struct span plain = buffer_span(&stream.plain);
    struct buffer reference = {0};
    const char *const found = reference_gunzip(packed, &reference);
    CHECK(fault ? found && strcmp(found, fault) == 0 : !found);
    CHECK(span_equal(buffer_span(&reference), plain));
    buffer_free(&reference);

    simd_choose("scalar");
    for (size_t i = 0; i < LENGTH(ways); i++)
        CHECK(decodes_to(packed, ways[i], plain, fault));
    simd_choose(NULL);
    for (size_t i = 3; i < LENGTH(ways); i++)
        CHECK(decodes_to(packed, ways[i], plain, fault));
    deflater_free(&stream);
}

static void begin(void)
{
    begin_member(&stream, 0, span_empty);
}

static void end(void)
{
    put_symbol(&stream, 256);
    end_member(&stream);
}

static void put_text(const char *text)
{
    for (; *text; text++)
        put_symbol(&stream, (uint8_t)*text);
}

static void put_noise(size_t size)
{
    static uint8_t noise[65535];
    for (size_t i = 0; i < size; i++)
        noise[i] = (uint8_t)rng_word(&unit_rng);
    put_stored_block(&stream, false, (struct span){noise, size});
}

static void put_small_member(uint8_t flags)
{
    begin_member(&stream, flags, SPAN("text"));
    begin_fixed_block(&stream, true);
    put_text("member\n");
    end();
}

/* Codewords of two bits for a, b, the end and a length of 3, and one distance of one bit. */
static const struct code_lengths small_code = {
    258, 1, {['a'] = 2, ['b'] = 2, [256] = 2, [257] = 2}, {1}};

void test_gzip_blocks(void)
{
    begin();
    put_stored_block(&stream, false, span_empty);
    put_noise(65535);
    begin_fixed_block(&stream, false);
    put_symbol(&stream, 256);
    begin_dynamic_block(&stream, false, &small_code);
    put_text("abba");
    put_symbol(&stream, 256);
    put_stored_block(&stream, true, SPAN("last"));
    end_member(&stream);
    expect(NULL);

    /* Every length, at distances on either side of each way of copying. */
    static const uint32_t distances[] = {1, 2, 3, 15, 16, 17, 63, 64, 65, 257, 258, 32767, 32768};
    begin();
    put_noise(32768);
    begin_fixed_block(&stream, true);
    for (uint32_t length = 3; length <= 258; length++) {
        for (size_t i = length % 2; i < LENGTH(distances); i += 2) {
            put_match(&stream, length, distances[i]);
            put_symbol(&stream, (uint32_t)unit_below(256));
        }
    }
    put_match_symbols(&stream, 284, 31, 0, 0); /* another way to say 258 */
    end();
    expect(NULL);

    for (uint32_t size = 1; size < 100000; size *= 3) {
        put_random_member(&stream, &unit_rng, size);
        put_random_member(&stream, &unit_rng, size);
        expect(NULL);
    }
}

/* A match of 48 bits: two codewords of 15, and the most extra bits. */
static void put_longest_codewords(void)
{
    struct code_lengths lengths = {286, 30, {[256] = 15, [284] = 15}, {[28] = 15, [29] = 15}};
    for (uint8_t i = 0; i < 14; i++)
        lengths.litlen['a' + i] = lengths.distance[i] = (uint8_t)(i + 1);
    put_noise(32768);
    begin_dynamic_block(&stream, true, &lengths);
    for (uint32_t i = 0; i < 14 * 8; i++) {
        put_symbol(&stream, 'a' + i % 14);
        put_match_symbols(&stream, 284, i % 32, i % 3 ? 29 : i % 14, i % 3 ? 8191 - i : 0);
    }
}

void test_gzip_codes(void)
{
    begin();
    begin_dynamic_block(&stream, true, &small_code);
    for (int i = 0; i < 200; i++) {
        put_text("ab");
        put_match(&stream, 3, 1);
    }
    end();
    expect(NULL);

    /* No distances. */
    begin();
    begin_dynamic_block(&stream, true, &(struct code_lengths){257, 1, {['a'] = 1, [256] = 1}, {0}});
    for (int i = 0; i < 1000; i++)
        put_text("a");
    end();
    expect(NULL);

    /* Nothing but the end, and lengths that begin by repeating. */
    begin();
    begin_dynamic_block(&stream, false, &(struct code_lengths){257, 1, {[256] = 1}, {0}});
    put_symbol(&stream, 256);
    begin_dynamic_block(&stream, true, &(struct code_lengths){257, 1, {[3] = 1, [256] = 1}, {0}});
    put_text("\3");
    end();
    expect(NULL);

    begin();
    put_longest_codewords();
    end();
    expect(NULL);
}

void test_gzip_members(void)
{
    for (uint8_t flags = 0; flags < 32; flags++) {
        put_small_member(flags);
        begin_member(&stream, flags, span_empty);
        begin_fixed_block(&stream, true);
        end();
    }
    put_bits(&stream, 0, 24);
    expect(NULL);

    /* A member that just fits is checked at once, and only its end is between members. */
    put_small_member(FNAME);
    const size_t size = stream.packed.size;
    put_bits(&stream, 0, 8);
    static struct gzip gzip;
    for (size_t cut = 0; cut <= size + 1; cut++) {
        uint8_t plain[7 + BUFFER_SLACK];
        struct span input = {stream.packed.data, cut};
        gzip_init(&gzip);
        gzip_decode(&gzip, &input, plain, 7);
        CHECK(input.size == 0 && !gzip.fault);
        CHECK(gzip_between_members(&gzip) == (cut == 0 || cut == size));
        CHECK(!gzip_finish(&gzip) == (cut == 0 || cut >= size));
    }
    deflater_free(&stream);
}

/* Follows a fault with enough input for the fast loop to meet it. */
static void expect_amid(const char *fault)
{
    for (int i = 0; i < 10; i++)
        put_bits(&stream, 0, 32);
    expect(fault);
}

static void expect_wrong_lengths(struct code_lengths lengths)
{
    begin();
    begin_dynamic_block(&stream, true, &lengths);
    expect_amid("a block's code lengths are wrong");
}

static void check_wrong_headers(void)
{
    expect_wrong_lengths((struct code_lengths){257, 1, {1, 1, [256] = 1}, {1}});
    expect_wrong_lengths((struct code_lengths){257, 1, {2, [256] = 1}, {1}});
    expect_wrong_lengths((struct code_lengths){257, 1, {1, 1}, {1}});
    expect_wrong_lengths((struct code_lengths){257, 3, {1, [256] = 1}, {1, 1, 1}});
    expect_wrong_lengths((struct code_lengths){257, 1, {1, [256] = 1}, {2}});
    expect_wrong_lengths((struct code_lengths){287, 1, {1, [256] = 1}, {1}});
    expect_wrong_lengths((struct code_lengths){257, 31, {1, [256] = 1}, {1}});

    /* The lengths of 16, 17, 18 and 0 are too many, too few, and then right but for a long run. */
    static const uint32_t length_codes[] = {01110, 00100, 00110};
    for (size_t i = 0; i < LENGTH(length_codes); i++) {
        begin();
        put_bits(&stream, 5, 3 + 14);
        put_bits(&stream, length_codes[i], 12);
        put_bits(&stream, 0xffff, 16);
        expect_amid("a block's code lengths are wrong");
    }

    begin();
    put_bits(&stream, 7, 3);
    expect_amid("a block's type is unknown");
    begin();
    put_bits(&stream, 1, 8);
    expect_amid("a stored block's length is wrong");
}

static void check_wrong_symbols(size_t before)
{
    for (uint32_t which = 0; which < 2; which++) {
        begin();
        put_noise(before);
        begin_fixed_block(&stream, true);
        put_symbol(&stream, 286 + which);
        expect_amid("a literal or length code is invalid");

        begin();
        put_noise(before);
        begin_fixed_block(&stream, true);
        put_text("a");
        put_symbol(&stream, 257);
        put_bits(&stream, which ? 0x1f : 0x0f, 5);
        expect_amid("a distance code is invalid");

        /* The missing half of a lone codeword, or any distance where there are none. */
        struct code_lengths lengths = small_code;
        lengths.distance[0] = (uint8_t)which;
        begin();
        put_noise(before);
        begin_dynamic_block(&stream, true, &lengths);
        put_text("a");
        put_symbol(&stream, 257);
        put_bits(&stream, which, 1);
        expect_amid("a distance code is invalid");
    }

    begin();
    put_noise(before);
    begin_dynamic_block(&stream, true, &(struct code_lengths){257, 1, {[256] = 1}, {0}});
    put_bits(&stream, 1, 1);
    expect_amid("a literal or length code is invalid");
}

static void check_wrong_members(void)
{
    /* In the second of two members. Those from its start leave its data unwritten. */
    static const struct {
        int offset;
        const char *fault;
    } flips[] = {
        {0, "there is trailing garbage"},
        {1, "there is trailing garbage"},
        {2, "the compression method is unknown"},
        {3, "a header has unknown flags"},
        {4, "a header's checksum is wrong"},
        {-5, "a checksum is wrong"},
        {-1, "a length is wrong"},
    };
    for (size_t i = 0; i < LENGTH(flips); i++) {
        put_small_member(0);
        const size_t start = stream.packed.size;
        put_small_member(FHCRC);
        const int offset = flips[i].offset;
        (stream.packed.data + (offset < 0 ? stream.packed.size : start))[offset] ^= 0x20;
        if (offset >= 0)
            stream.plain.size = stream.member_start;
        expect(flips[i].fault);
    }

    put_small_member(0);
    buffer_append(&stream.packed, SPAN("\0\x1f\x8b"));
    expect("there is trailing garbage");
    put_small_member(0);
    stream.packed.size--;
    expect(CUT_SHORT);
    put_bits(&stream, 0, 8);
    expect("it is not in gzip format");
}

void test_gzip_faults(void)
{
    check_wrong_headers();
    check_wrong_symbols(0);
    check_wrong_symbols(33000);
    check_wrong_members();

    /* A match cannot reach into the member before. */
    static const uint32_t sizes[] = {0, 1, 300, 32767};
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        put_small_member(0);
        begin();
        put_noise(sizes[i]);
        begin_fixed_block(&stream, true);
        put_match(&stream, 3, sizes[i] + 1);
        expect_amid("a match begins before the data");
    }
}

void test_crc32(void)
{
    uint8_t bytes[1200];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)rng_word(&unit_rng);
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++) {
        if (!simd_choose(simd_name(simd)))
            continue;
        CHECK(crc32_update(0, SPAN("123456789")) == 0xcbf43926);
        for (size_t size = 0; size <= sizeof bytes; size++) {
            const struct span all = {bytes + sizeof bytes - size, size};
            const size_t cut = unit_below(size + 1);
            const uint32_t first = crc32_update(0, (struct span){all.data, cut});
            CHECK(crc32_update(0, all) == reference_crc32(all));
            CHECK(crc32_update(first, span_from(all, cut)) == crc32_update(0, all));
        }
    }
}

/* With another subfield first. Returns where it ends. */
static size_t put_bgzf_member(size_t size)
{
    const size_t start = stream.packed.size;
    begin_member(&stream, FEXTRA, SPAN("XY\x01\0zBC\x02\0.."));
    put_noise(size);
    begin_fixed_block(&stream, true);
    end();
    const size_t stated = stream.packed.size - start - 1;
    stream.packed.data[start + 21] = (uint8_t)stated;
    stream.packed.data[start + 22] = (uint8_t)(stated >> 8);
    return stream.packed.size;
}

static bool scans(size_t cut, bool last, size_t room, size_t packed, size_t size)
{
    const struct bgzf_run run = bgzf_scan((struct span){stream.packed.data, cut}, last, room);
    return run.packed == packed && run.size == size;
}

void test_bgzf(void)
{
    const size_t first = put_bgzf_member(1000);
    const size_t second = put_bgzf_member(50);
    CHECK(scans(second, true, 1050, second, 1050));
    CHECK(scans(second, true, 1049, first, 1000));
    CHECK(scans(second, false, 1050, first, 1000));
    CHECK(scans(second - 1, true, 1050, first, 1000));
    CHECK(scans(first + 1, true, 1050, 0, 0));
    put_small_member(FEXTRA);
    CHECK(scans(stream.packed.size, true, MIB, second, 1050));
    CHECK(bgzf_packed_size((struct span){stream.packed.data, 23}) > 0);
    CHECK(bgzf_packed_size((struct span){stream.packed.data, 22}) == 0);
    CHECK(bgzf_is_undecided((struct span){stream.packed.data, 22}));
    CHECK(bgzf_packed_size(span_from(buffer_span(&stream.packed), second)) == 0);

    stream.packed.data[second - 2] = 1; /* it claims more than 64 KiB */
    CHECK(scans(second, true, MIB, first, 1000));
    stream.packed.data[first] = 0;
    CHECK(scans(second, true, MIB, 0, 0));
    deflater_free(&stream);

    buffer_append(&stream.packed,
                  SPAN("\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0"));
    const struct span mark = buffer_span(&stream.packed);
    CHECK(bgzf_is_end_mark(span_from(mark, mark.size - BGZF_END_MARK_SIZE)));
    CHECK(!bgzf_is_end_mark((struct span){mark.data, BGZF_END_MARK_SIZE}));
    CHECK(scans(mark.size, true, 0, mark.size, 0));
    expect(NULL);
}
