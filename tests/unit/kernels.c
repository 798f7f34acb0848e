/* Every kernel that this processor has, against byte-by-byte loops. */
#include "unit.h"

#include "base/simd.h"
#include "os/memory.h"
#include "scan/kernel.h"

/* Bytes in an allocation that ends where a kernel must stop reading, for a sanitizer to guard. All
 * that lies around them is `target`, which a kernel must not count. */
struct specimen {
    uint8_t *allocation;
    struct span bytes;
};

static struct specimen specimen_new(size_t alignment, size_t size, uint8_t target, size_t one_in)
{
    const size_t total = alignment + size + BUFFER_SLACK - 1;
    uint8_t *const allocation = memory_new(total, 1);
    memset(allocation, target, total);
    /* The other bytes are the ones that a carry or a sign could confuse with it. */
    static const uint8_t flips[] = {0x01, 0x80, 0x7f, 0xff, 0x81};
    for (size_t i = 0; i < size; i++)
        if (unit_below(one_in) != 0)
            allocation[alignment + i] = target ^ flips[unit_below(LENGTH(flips))];
    return (struct specimen){allocation, {allocation + alignment, size}};
}

static void for_each_specimen(void (*check)(struct span bytes, uint8_t target))
{
    static const size_t edges[] = {0, 64, 128, 1024, 2048};
    static const size_t rarities[] = {1, 2, 9, 150, 100000};
    static const uint8_t targets[] = {'\n', 0, ' ', '\t', 0xff};
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++) {
        if (!simd_choose(simd_name(simd)))
            continue;
        for (size_t alignment = 0; alignment < 64; alignment++) {
            for (size_t i = 0; i < LENGTH(edges) * 8; i++) {
                /* One short of an edge, on it, one past it, and then anywhere near. */
                const size_t near = i % 8 < 3 ? i % 8 : unit_below(64);
                const size_t size = MAX(edges[i / 8] + near, 1) - 1;
                const uint8_t target = targets[unit_below(LENGTH(targets))];
                const struct specimen specimen =
                    specimen_new(alignment, size, target, rarities[unit_below(LENGTH(rarities))]);
                check(specimen.bytes, target);
                free(specimen.allocation);
            }
        }
    }
}

static void check_pass(struct span bytes, uint8_t target)
{
    const struct kernel *const kernel = kernel_chosen();
    uint64_t seen = 0;
    for (size_t at = 0; at < bytes.size; at++) {
        seen += bytes.data[at] == target;
        if (bytes.data[at] == target &&
            (seen < 20 || at % 1024 < 3 || at + 70 > bytes.size || seen % 37 == 0)) {
            uint64_t wanted = seen;
            CHECK(kernel->pass(bytes.data, bytes.size, target, &wanted) == at + 1 && wanted == 0);
        }
    }
    uint64_t wanted = seen + 1;
    CHECK(kernel->pass(bytes.data, bytes.size, target, &wanted) == bytes.size && wanted == 1);
    CHECK(kernel_count(bytes, target) == seen);

    uint32_t before[4];
    CHECK(kernel->tally(bytes, target, before) == seen);
    for (size_t i = 0; i <= bytes.size / TALLY_BYTES; i++)
        CHECK(before[i] == kernel_count((struct span){bytes.data, i * TALLY_BYTES}, target));
}

void test_kernel_pass(void)
{
    for_each_specimen(check_pass);
}

static bool is_same(struct span a, struct span b)
{
    return a.data == b.data && a.size == b.size;
}

static struct span cell_of(struct span line, enum splitting splitting, uint8_t delimiter,
                           uint64_t index)
{
    struct span cell;
    kernel_chosen()->column(&line, 1, splitting, delimiter, index, &cell);
    return cell;
}

static void check_words(struct span bytes)
{
    uint64_t index = 0;
    for (struct span rest = span_trim(bytes); rest.size > 0; index++) {
        struct span word = {rest.data, 0};
        while (word.size < rest.size && !byte_is_blank(word.data[word.size]))
            word.size++;
        CHECK(is_same(cell_of(bytes, SPLIT_AT_BLANKS, 0, index), word));
        rest = span_trim(span_from(rest, word.size));
    }
    CHECK(!cell_of(bytes, SPLIT_AT_BLANKS, 0, index).data);
}

static void check_field(struct span bytes, uint8_t target)
{
    uint32_t *const ends = memory_new(bytes.size + CUT_SLACK, sizeof *ends);
    const size_t cut = kernel_chosen()->cut(bytes, 0, target, ends);
    uint64_t index = 0;
    for (struct span rest = bytes; rest.data; index++) {
        const struct span field = span_split(&rest, target);
        if (index < 80 || !rest.data)
            CHECK(is_same(cell_of(bytes, SPLIT_AT_DELIMITER, target, index), field));
        CHECK(!rest.data || bytes.data + ends[index] == rest.data);
    }
    CHECK(!cell_of(bytes, SPLIT_AT_DELIMITER, target, index).data && cut == index - 1);
    check_words(bytes);
    free(ends);
}

void test_kernel_field(void)
{
    for_each_specimen(check_field);
}

/* What a scan of a sample of CSV must find, when plain text and one line feed surround it. */
struct csv_sample {
    const char *text;
    size_t rows, lines;
    bool stray_break, may_be_blank;
};

/* The text is two of the kernel's bulks of 4,096 bytes, and then a few masks more. */
enum { CSV_BULK = 4096, CSV_SIZE = 2 * CSV_BULK + 256 };

static void check_csv_sample(const struct csv_sample *sample, size_t offset)
{
    uint8_t text[CSV_SIZE + BUFFER_SLACK];
    memset(text, 'x', sizeof text);
    memcpy(text + offset, sample->text, strlen(sample->text));
    text[CSV_SIZE - 1] = '\n';
    struct csv_state state = {.delimiter = ',', .terminator = '\n'};
    CHECK(kernel_chosen()->count_csv((struct span){text, CSV_SIZE}, &state) == sample->rows);
    CHECK(state.stray_break == sample->stray_break && state.may_be_blank == sample->may_be_blank);
    CHECK(!state.quoted && state.lines == sample->lines);
}

/* Each sample is the only thing of note in its text, so nothing else can raise a flag for it. */
void test_csv_offsets(void)
{
    static const struct csv_sample samples[] = {
        {"\r\n", 2, 2, false, false},     {"\r", 1, 1, true, false},
        {"\n \n", 3, 3, false, true},     {"\n,\n", 3, 3, false, true},
        {"\"", 1, 1, false, false},       {",\"\n\n\"", 1, 3, false, false},
        {",\"\rx\"", 1, 1, false, false}, {",\"\"\"\n\"", 1, 2, false, false}};
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++)
        for (size_t i = 0; simd_choose(simd_name(simd)) && i < LENGTH(samples); i++)
            for (size_t step = 0; step < 140; step++) {
                check_csv_sample(&samples[i], CSV_BULK - 70 + step);
                check_csv_sample(&samples[i], 2 * CSV_BULK - 70 + step);
            }
}
