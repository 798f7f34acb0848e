/* Hashes LANES messages at once. siphash.c includes this file once for each width of vector. */

TARGET static void HASH_IN_LANES(struct salt salt, const struct span *messages, uint64_t *hashes)
{
    /* One word for each of the messages. */
    typedef uint64_t lanes __attribute__((vector_size(8 * LANES)));
    lanes sizes = {0};
    size_t longest = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++) {
        sizes[lane] = messages[lane].size;
        longest = MAX(longest, messages[lane].size);
    }
    lanes v[4] = START((lanes){0} + salt.low, (lanes){0} + salt.high);
    for (size_t at = 0; at <= longest; at += 8) {
        lanes word = {0};
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++)
            word[lane] = bits_load64(messages[lane].data + MIN(at, messages[lane].size));
        /* In a message's last word, clear the bytes past the end and put the size in the top byte.
         * A true comparison gives a lane of all ones. */
        const lanes last = (lanes)(sizes < at + 8);
        word = (word & ~(last << 8 * (sizes % 8))) | (sizes << 56 & last);
        const lanes before[4] = {v[0], v[1], v[2], v[3]};
        ABSORB(v, word);
        /* Undo this step in the lanes whose messages had already ended. */
        const lanes ended = (lanes)(sizes < at);
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++)
            v[i] = (v[i] & ~ended) | (before[i] & ended);
    }
    const lanes result = FINISH(v);
    memcpy(hashes, &result, sizeof result);
}

#undef HASH_IN_LANES
#undef TARGET
#undef LANES
