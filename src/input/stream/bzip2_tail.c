#include "input/stream/bzip2_tail.h"

#include "base/bits.h"

/* A stream ends with these 48 bits, which may start anywhere in a byte. A checksum and padding fill
 * the next four bytes. The bits occur by chance once in 35 TB, and -j 1 then reads the file. */
#define END_MARK UINT64_C(0x177245385090)
enum { CHECKSUM_BYTES = 4, SIGNATURE_BYTES = 4 };

static bool ends_in_mark(uint64_t window)
{
    for (uint32_t shift = 0; shift < 8; shift++)
        if ((window >> shift & bits_below(48)) == END_MARK)
            return true;
    return false;
}

void bzip2_tail_scan(struct bzip2_tail *tail, struct span bytes)
{
    /* The byte before the latest lies wholly within a mark, and so has one of eight values. */
    bool is_in_mark[256] = {false};
    for (uint32_t shift = 0; shift < 8; shift++)
        is_in_mark[(uint8_t)(END_MARK << shift >> 8)] = true;

    for (size_t i = 0; i < bytes.size; i++) {
        const uint64_t window = tail->window = tail->window << 8 | bytes.data[i];
        if (tail->after_end == 0) {
            tail->after_end = is_in_mark[(uint8_t)(window >> 8)] && ends_in_mark(window);
        } else if (tail->after_end++ == CHECKSUM_BYTES + SIGNATURE_BYTES) {
            const uint32_t lowest = 0x425a6831; /* "BZh1", and the signatures go up to "BZh9". */
            tail->has_garbage |= (uint32_t)window - lowest > 8;
            tail->after_end = 0;
        }
    }
}

bool bzip2_tail_has_garbage(const struct bzip2_tail *tail)
{
    return tail->has_garbage || tail->after_end > 1 + CHECKSUM_BYTES;
}
