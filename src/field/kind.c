#include "field/kind.h"

static bool is_plain(uint8_t byte)
{
    return (uint8_t)((byte | 0x20) - 'a') < 26 || byte > 127 || byte == '_';
}

static bool is_date(struct span word)
{
    static const char names[] = "JanFebMarAprMayJunJulAugSepOctNovDecMonTueWedThuFriSatSun";
    for (const char *name = names; word.size == 3 && *name; name += 3)
        if (memcmp(word.data, name, 3) == 0)
            return true;
    return false;
}

void kind_append(struct span line, struct buffer *into)
{
    const size_t first = into->size;
    for (size_t at = 0; at < line.size; at++) {
        struct span word = {line.data + at, 0};
        size_t others = 0;
        for (; at < line.size && (is_plain(line.data[at]) || line.data[at] == '@' ||
                                  (line.data[at] >= '-' && line.data[at] <= '9'));
             at++, word.size++)
            others += !is_plain(line.data[at]);
        if (others == 1 && line.data[at - 1] == '.') {
            others--;
            word.size--;
        }
        if (word.size == 0 || others > 0 || is_date(word))
            continue;
        if (into->size > first)
            buffer_push(into, ' ');
        buffer_append(into, word);
    }
}
