#include "scan/prefilter.h"

#include "scan/byte_set.h"
#include "scan/ere.h"
#include "scan/masks.h"

/* A longer expression gets no filter. This bounds the recursion, which puts a struct sequence on
 * the stack for each group. */
enum { TEXT_MAX = 400 };

static void append(struct sequence *sequence, struct ere_token token, size_t count)
{
    if (count == 0)
        return;
    const uint64_t offsets = bits_below(count) << sequence->size;
    bool has[256] = {false};
    if (token.kind == ERE_LITERAL)
        has[token.text.data[token.text.size - 1]] = true;
    else
        byte_set_parse(token.text, has);
    for (size_t byte = 0; byte < 256; byte++)
        sequence->offsets[byte] |= has[byte] ? offsets : 0;
    sequence->size += count;
}

/* Consumes any repeat operators at `*text`, and sets `*fewest` to the fewest repetitions that they
 * allow. Returns true if they allow only that number. */
static bool take_repeats(const char **text, size_t *fewest)
{
    *fewest = 1;
    bool fixed = true;
    for (const char *next = *text; ere_take(&next).kind == ERE_REPEAT; *text = next) {
        size_t times = **text == '+';
        const char *at = *text + 1;
        for (; **text == '{' && byte_is_digit((uint8_t)*at); at++)
            times = MIN(times * 10 + (size_t)(*at - '0'), SEQUENCE_MAX + 1);
        fixed &= **text == '{' && *at == '}';
        *fewest = MIN(*fewest * times, SEQUENCE_MAX + 1);
    }
    return fixed;
}

static const char *last_branch_end(const char *text)
{
    for (text = ere_alternative_end(text, true); *text == '|';)
        text = ere_alternative_end(text + 1, true);
    return text;
}

/* Returns the point just after the group that `text` points into. */
static const char *past_group(const char *text)
{
    text = last_branch_end(text);
    return *text ? text + 1 : text;
}

/* Chooses the two offsets with the narrowest ranges. Among equally narrow offsets it takes the
 * first and the last, whose bytes depend least on each other. */
static void choose_landmarks(struct sequence *sequence)
{
    int widths[2] = {128, 128};
    for (size_t offset = 0; offset < sequence->size; offset++) {
        struct landmark landmark = {(uint8_t)offset, UINT8_MAX, 0};
        for (size_t byte = 0; byte < 256; byte++) {
            if (sequence->offsets[byte] >> offset & 1) {
                landmark.low = (uint8_t)MIN(landmark.low, byte);
                landmark.high = (uint8_t)byte;
            }
        }
        const int width = landmark.high - landmark.low;
        /* masks->within() cannot test a range that crosses 128. */
        if ((landmark.low < 128) != (landmark.high < 128) || width > widths[1])
            continue;
        const size_t rank = width < widths[0] ? 0 : 1;
        sequence->landmarks[1] = sequence->has_landmarks ? sequence->landmarks[0] : landmark;
        widths[1] = widths[0];
        sequence->landmarks[rank] = landmark;
        widths[rank] = width;
        sequence->has_landmarks = true;
    }
}

static bool add_branches(struct prefilter *filter, const struct sequence *start, const char *text);

/* Extends `sequence` with the tokens of `text`, and adds it to the filter. At a group, it adds one
 * sequence for each path through the group. Returns false if the filter is full. */
static bool add_branch(struct prefilter *filter, struct sequence sequence, const char *text)
{
    while (*text) {
        const struct ere_token token = ere_take(&text);
        const char *const inside = text;
        if (token.kind == ERE_BAR || token.kind == ERE_OPEN)
            text = past_group(text);
        if (token.kind == ERE_BAR || token.kind == ERE_CLOSE)
            continue;
        size_t count;
        const bool fixed = take_repeats(&text, &count);
        const bool once = fixed && count == 1;
        if (token.kind == ERE_OPEN && once)
            return add_branches(filter, &sequence, inside);
        if (token.kind == ERE_START && once && sequence.size == 0 && sequence.sufficient) {
            sequence.anchored = true;
            continue;
        }
        if (token.kind == ERE_LITERAL || token.kind == ERE_CLASS) {
            const size_t room = SEQUENCE_MAX - sequence.size;
            append(&sequence, token, MIN(count, room));
            if (fixed && count <= room)
                continue;
        }
        /* What follows this token is at no fixed offset, so the sequence ends here. But if it is
         * still empty, start it afresh with what follows. */
        sequence.sufficient = false;
        if (sequence.size > 0)
            break;
        sequence.anchored = false;
    }
    if (filter->count == SEQUENCES_MAX)
        return false;
    sequence.anchored |= sequence.size == 0;
    choose_landmarks(&sequence);
    filter->sequences[filter->count++] = sequence;
    return true;
}

static bool add_branches(struct prefilter *filter, const struct sequence *start, const char *text)
{
    for (; add_branch(filter, *start, text); text++) {
        text = ere_alternative_end(text, true);
        if (*text != '|')
            return true;
    }
    return false;
}

void prefilter_init(struct prefilter *filter, const char *text)
{
    filter->count = 0;
    /* Fall back on a filter that always says VERDICT_MAYBE if the expression is too long or has too
     * many paths. Do so too if a parenthesis closes nothing: that is a literal, which the code
     * above does not expect. */
    if (strlen(text) > TEXT_MAX || *last_branch_end(text) == ')' ||
        !add_branches(filter, &(struct sequence){.sufficient = true}, text)) {
        /* Every line has this empty sequence. */
        filter->sequences[0] = (struct sequence){.anchored = true};
        filter->count = 1;
    }
}

static ALWAYS_INLINE bool starts(const struct sequence *sequence, const uint8_t *at)
{
    for (size_t i = 0; i < sequence->size; i++)
        if ((sequence->offsets[at[i]] >> i & 1) == 0)
            return false;
    return true;
}

static ALWAYS_INLINE bool search(const struct masks *masks, const struct sequence *sequence,
                                 struct span line)
{
    const struct landmark one = sequence->landmarks[0];
    const struct landmark other = sequence->landmarks[1];
    const size_t count = line.size - sequence->size + 1;
    for (size_t at = 0; at < count; at += MASK_BYTES) {
        uint64_t candidates = mask_valid(count - at);
        if (sequence->has_landmarks)
            candidates &= masks->within(line.data + at + one.offset, one.low, one.high) &
                          masks->within(line.data + at + other.offset, other.low, other.high);
        for (; candidates != 0; candidates &= candidates - 1) {
            const size_t start = at + bits_lowest(candidates);
            if (starts(sequence, line.data + start))
                return !memchr(line.data, '\0', start);
        }
    }
    return false;
}

static ALWAYS_INLINE enum verdict test(const struct masks *masks, const struct prefilter *filter,
                                       struct span line)
{
    enum verdict verdict = VERDICT_NO;
    for (size_t i = 0; i < filter->count; i++) {
        const struct sequence *const sequence = &filter->sequences[i];
        if (line.size < sequence->size ||
            !(sequence->anchored ? starts(sequence, line.data) : search(masks, sequence, line)))
            continue;
        if (sequence->sufficient)
            return VERDICT_YES;
        verdict = VERDICT_MAYBE;
    }
    return verdict;
}

#define VARIANT(set, target, simd)                                                                 \
    target static enum verdict test_##set(const struct prefilter *filter, struct span line)        \
    {                                                                                              \
        return test(&masks_##set, filter, line);                                                   \
    }
#define ENTRY(set, target, simd) [simd] = test_##set,
FOR_EACH_SIMD(VARIANT)

enum verdict prefilter_test(const struct prefilter *filter, struct span line)
{
    static enum verdict (*const variants[SIMD_COUNT])(const struct prefilter *,
                                                      struct span) = {FOR_EACH_SIMD(ENTRY)};
    return variants[simd_chosen](filter, line);
}
