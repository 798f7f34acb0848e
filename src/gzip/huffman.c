#include "gzip/huffman.h"

#define REVERSED_2(n) (n), (n) + 128, (n) + 64, (n) + 192
#define REVERSED_4(n)                                                                              \
    REVERSED_2(n), REVERSED_2((n) + 32), REVERSED_2((n) + 16), REVERSED_2((n) + 48)
#define REVERSED_6(n) REVERSED_4(n), REVERSED_4((n) + 8), REVERSED_4((n) + 4), REVERSED_4((n) + 12)

const uint8_t huffman_reversed_bytes[] = {REVERSED_6(0), REVERSED_6(2), REVERSED_6(1),
                                          REVERSED_6(3)};

const struct symbol_range length_ranges[] = {
    {3, 0},  {4, 0},  {5, 0},  {6, 0},   {7, 0},   {8, 0},   {9, 0},   {10, 0},  {11, 1},  {13, 1},
    {15, 1}, {17, 1}, {19, 2}, {23, 2},  {27, 2},  {31, 2},  {35, 3},  {43, 3},  {51, 3},  {59, 3},
    {67, 4}, {83, 4}, {99, 4}, {115, 4}, {131, 5}, {163, 5}, {195, 5}, {227, 5}, {258, 0},
};

const struct symbol_range distance_ranges[] = {
    {1, 0},     {2, 0},     {3, 0},     {4, 0},      {5, 1},      {7, 1},
    {9, 2},     {13, 2},    {17, 3},    {25, 3},     {33, 4},     {49, 4},
    {65, 5},    {97, 5},    {129, 6},   {193, 6},    {257, 7},    {385, 7},
    {513, 8},   {769, 8},   {1025, 9},  {1537, 9},   {2049, 10},  {3073, 10},
    {4097, 11}, {6145, 11}, {8193, 12}, {12289, 12}, {16385, 13}, {24577, 13},
};

bool huffman_build(struct huffman *code, const uint8_t *lengths, uint32_t count)
{
    uint16_t counts[CODE_BITS_MAX + 1] = {0};
    for (uint32_t symbol = 0; symbol < count; symbol++)
        if (lengths[symbol] > 0)
            counts[lengths[symbol]]++;

    uint16_t next[CODE_BITS_MAX + 1];
    uint32_t limit = 0;
    uint32_t used = 0;
    for (uint32_t length = 0; length <= CODE_BITS_MAX; length++) {
        next[length] = code->first[length] = (uint16_t)used;
        used += counts[length];
        limit += (uint32_t)counts[length] << (CODE_BITS_MAX - length);
        code->limit[length] = (uint16_t)limit;
    }
    code->first[CODE_BITS_MAX + 1] = (uint16_t)used;

    for (uint32_t symbol = 0; symbol < count; symbol++)
        if (lengths[symbol] > 0)
            code->symbols[next[lengths[symbol]]++] = (uint16_t)symbol;
    return limit == 1U << CODE_BITS_MAX || used == 0 || (used == 1 && counts[1] == 1);
}
