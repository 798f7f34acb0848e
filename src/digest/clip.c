#include "digest/clip.h"

#include "digest/message.h"
#include "log/token.h"

/* What it is worth to show a token, and what it costs to leave a gap in the middle of a text. */
enum {
    WORTH_DATA = 10,
    WORTH_OTHER_WORD = 30, /* It is no part of the kind, or has been shown already. */
    WORTH_SHARED = 60,     /* Most rows have it. */
    WORTH_PLAIN = 100,
    WORTH_RAREST = 350, /* No word of this row is in fewer rows. It is added to those below. */
    WORTH_SETBACK = 150,
    WORTH_FAILURE = 300,
    WORTH_EXCEPTION = 500,
    WORTH_MARK = 700, /* A level or a status. */
    GAP_COST = 200,
};

/* A text is kept or left out a piece at a time. */
enum { PIECE_MAX = 32, ELLIPSIS = 3 };

struct piece {
    struct span text;
    struct extent extent;
    int32_t worth;
    bool is_kept;
    /* Whether the piece before is kept, in the best choice without this one and in that with it. */
    bool follows_kept[2];
};

struct extent clip_measure(struct span text)
{
    struct extent extent = {text.size, 0};
    for (const uint8_t *at = text.data; at < text.data + text.size; at++) {
        /* Nearly all characters from U+3000 on, such as Chinese and emoji, are two columns wide. So
         * is Korean's block at U+1100. */
        const bool is_wide = *at >= 0xe3 || (*at == 0xe1 && at[1] >> 1 == 0x84 >> 1);
        extent.columns += is_wide ? 2 : (*at & 0xc0) != 0x80;
    }
    return extent;
}

void clip_prepare(struct span line, const char *field, struct buffer *into)
{
    struct buffer arranged = {0};
    message_arrange(line, field, &arranged);
    /* A tab becomes a space, and blanks that line up columns become two. */
    size_t size = 0;
    for (size_t i = 0; i < arranged.size; i++) {
        const uint8_t byte = arranged.data[i] == '\t' ? ' ' : arranged.data[i];
        if (byte != ' ' || size < 2 || arranged.data[size - 1] != ' ' ||
            arranged.data[size - 2] != ' ')
            arranged.data[size++] = byte;
    }
    arranged.size = size;
    buffer_escape(into, span_trim(buffer_span(&arranged)));
    buffer_free(&arranged);
}

/* Sets the worth of each word of the row's name. */
static void weigh_words(const struct rows *rows, const struct words *words,
                        int32_t worths[WORDS_MAX])
{
    uint32_t kinds_with[WORDS_MAX];
    uint32_t fewest = UINT32_MAX;
    uint32_t most = 0;
    for (size_t i = 0; i < words->count; i++) {
        kinds_with[i] = *counter_at(&rows->kinds_with, word_hash(words->list[i]));
        fewest = words->list[i].text.size > 1 ? MIN(fewest, kinds_with[i]) : fewest;
        most = MAX(most, kinds_with[i]);
    }
    for (size_t i = 0, rarest = 0; i < words->count; i++) {
        const enum word_class class = words->list[i].class;
        const int32_t by_rarity = 2 * (size_t)kinds_with[i] > rows->count && rows->count >= 4
                                      ? WORTH_SHARED
                                      : WORTH_PLAIN;
        const int32_t by_class = class == WORD_LEVEL || class == WORD_STATUS   ? WORTH_MARK
                                 : class == WORD_EXCEPTION                     ? WORTH_EXCEPTION
                                 : class == WORD_FAILURE                       ? WORTH_FAILURE
                                 : class == WORD_SETBACK || class == WORD_WEAK ? WORTH_SETBACK
                                                                               : 0;
        /* If many words are the rarest, any few of them tell the row apart. */
        worths[i] = MAX(by_rarity, by_class) +
                    (kinds_with[i] == fewest && fewest < most && rarest++ < 4 ? WORTH_RAREST : 0);
    }
}

/* Whether a text has a word, or as much of it as comes before the star that stands for an ID. */
static bool has_start_of(struct span text, struct span word)
{
    const struct span start = span_split(&word, '*');
    return start.size > 0 && span_contains(text, start);
}

/* Returns the worth of a token. Each word of the name gives its worth to one token. */
static int32_t take_worth(struct token token, const struct words *words, int32_t *worths)
{
    for (size_t i = 0; i < words->count; i++) {
        const struct word word = words->list[i];
        const bool may_be_part = word.class == WORD_WEAK || word.class == WORD_LEVEL;
        if (worths[i] == 0 || word.text.size == 0 ||
            !(span_equal(token.last, word.text) || span_equal(token.text, word.text) ||
              (may_be_part && (word.text.size > 1 ? has_start_of(token.text, word.text)
                                                  : token.type != TOKEN_WORD &&
                                                        *token.text.data == *word.text.data))))
            continue;
        const int32_t worth = worths[i];
        worths[i] = 0;
        return worth;
    }
    return token.type == TOKEN_WORD || token.type == TOKEN_NAME ? WORTH_OTHER_WORD : WORTH_DATA;
}

/* A piece ends after a blank or a comma, or where it has grown long. */
static size_t cut_pieces(struct span text, const struct words *words, int32_t *worths,
                         struct piece *pieces)
{
    size_t count = 0;
    int32_t worth = 0;
    const uint8_t *start = text.data;
    struct span rest = text;
    for (struct token token = token_next(&rest), next; start < text.data + text.size;
         token = next) {
        next = token_next(&rest);
        worth += take_worth(token, words, worths);
        const uint8_t *end = next.text.data;
        const uint8_t *const token_end = token.text.data + token.text.size;
        while (next.type && end > token_end && !byte_is_among(end[-1], " ,"))
            end--;
        if (end == token_end && next.type &&
            (size_t)(next.text.data - start) + next.text.size <= PIECE_MAX)
            continue;
        end = end == token_end ? next.text.data : end;
        while (start < end) {
            /* The end of a long name or path says the most, so it is cut to leave a whole piece
             * there. */
            const size_t left = (size_t)(end - start);
            struct span piece = {
                start, left < PIECE_MAX + PIECE_MAX / 2 ? left : MIN(left - PIECE_MAX, PIECE_MAX)};
            while (piece.size < left && (start[piece.size] & 0xc0) == 0x80)
                piece.size++;
            const int32_t own = piece.size == left         ? worth
                                : token.type == TOKEN_WORD ? WORTH_PLAIN
                                                           : 0;
            /* Of two like stretches, the earlier is the better. */
            const int32_t decay = (int32_t)MIN((size_t)(start - text.data) / 8, 40);
            pieces[count++] = (struct piece){
                piece, clip_measure(piece), own * (100 - decay) / 100, false, {false}};
            start += piece.size;
        }
        worth = 0;
    }
    return count;
}

static bool fits(const struct piece *pieces, size_t count, struct extent limit)
{
    struct extent used = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const size_t dots = !pieces[i].is_kept && (i == 0 || pieces[i - 1].is_kept) ? ELLIPSIS : 0;
        used.bytes += pieces[i].is_kept ? pieces[i].extent.bytes : dots;
        used.columns += pieces[i].is_kept ? pieces[i].extent.columns : dots;
    }
    return used.bytes <= limit.bytes && used.columns <= limit.columns;
}

/* Keeps the pieces that give the most worth, less `price` tenths for each byte and the cost of each
 * gap. This is Viterbi's algorithm, in which a piece has two states: left out, and kept. */
static void choose_at_price(struct piece *pieces, size_t count, int64_t price)
{
    /* Starting a run of kept pieces costs a gap. Every choice but the empty one has one such cost
     * too many, so leaving out the text's start or its end is free. */
    int64_t best[2] = {0, -10 * GAP_COST};
    for (struct piece *piece = pieces; piece < pieces + count; piece++) {
        const int64_t after_gap = best[0] - 10 * GAP_COST;
        piece->follows_kept[0] = best[1] > best[0];
        piece->follows_kept[1] = best[1] >= after_gap;
        best[0] = MAX(best[0], best[1]);
        best[1] =
            MAX(best[1], after_gap) + 10 * piece->worth - price * (int64_t)piece->extent.bytes;
    }
    bool is_kept = best[1] > best[0];
    for (size_t i = count; i-- > 0; is_kept = pieces[i].follows_kept[is_kept])
        pieces[i].is_kept = is_kept;
}

static bool try_to_keep(struct piece *pieces, size_t count, size_t i, struct extent limit)
{
    pieces[i].is_kept = true;
    return pieces[i].is_kept = fits(pieces, count, limit);
}

static void choose_pieces(struct piece *pieces, size_t count, struct extent limit)
{
    int64_t low = 0;
    for (int64_t high = 1 << 14; low < high;) {
        const int64_t middle = (low + high) / 2;
        choose_at_price(pieces, count, middle);
        if (fits(pieces, count, limit))
            high = middle;
        else
            low = middle + 1;
    }
    choose_at_price(pieces, count, low);
    size_t best = 0;
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        any |= pieces[i].is_kept;
        best = pieces[i].worth > pieces[best].worth ? i : best;
    }
    if (!any && !try_to_keep(pieces, count, best, limit))
        return;
    /* The room that is left goes to the neighbours of the kept pieces: first to words, and then to
     * data. */
    for (int32_t least = WORTH_OTHER_WORD; least >= 0; least -= WORTH_OTHER_WORD) {
        for (size_t i = count - 1; i-- > 0;)
            if (!pieces[i].is_kept && pieces[i + 1].is_kept && pieces[i].worth >= least)
                try_to_keep(pieces, count, i, limit);
        for (size_t i = 1; i < count; i++)
            if (!pieces[i].is_kept && pieces[i - 1].is_kept && pieces[i].worth >= least)
                try_to_keep(pieces, count, i, limit);
    }
}

void clip(struct span text, const struct rows *rows, const struct digest_row *row,
          struct extent limit, struct buffer *into)
{
    if (text.size <= limit.bytes && clip_measure(text).columns <= limit.columns) {
        buffer_append(into, text);
        return;
    }
    struct words words;
    int32_t worths[WORDS_MAX];
    words_of_name(&words, row->name);
    weigh_words(rows, &words, worths);
    struct piece *const pieces = memory_resize(NULL, text.size, sizeof *pieces);
    const size_t count = cut_pieces(text, &words, worths, pieces);
    choose_pieces(pieces, count, limit);
    for (size_t i = 0; i < count && MIN(limit.bytes, limit.columns) >= ELLIPSIS; i++)
        if (pieces[i].is_kept || i == 0 || pieces[i - 1].is_kept)
            buffer_append(into, pieces[i].is_kept ? pieces[i].text : SPAN("..."));
    free(pieces);
}
