#include "log/level.h"

#include "log/shape.h"

/* Beyond so many words of prose, a level in capitals is part of the message. In lower case it is so
 * sooner. */
enum { CAPITALS_WITHIN = 6, LOWER_CASE_WITHIN = 3 };

static const struct level no_level;

static struct level syslog_level(int32_t priority, enum sureness sureness)
{
    static const uint8_t digits[2 * BUFFER_SLACK] = "01234567";
    /* A priority is eight times the facility, plus the level. */
    const uint32_t level = (uint32_t)priority % 8;
    return (struct level){
        vocabulary_level_of_number(level, SCALE_SYSLOG), sureness, {digits + level, 1}};
}

/* Redis writes a sign after the time: "7:M 02 Jan 2026 10:00:00.123 # ...". */
static struct level redis_level(struct span rest)
{
    for (uint32_t field = 0; field < 6 && rest.data; field++) {
        const struct span sign = span_split(&rest, ' ');
        if (field >= 4 && sign.size == 1 && byte_is_among(*sign.data, ".-*#"))
            return (struct level){vocabulary_find(sign)->as_level, STATED, sign};
    }
    return no_level;
}

struct level level_at_start(const struct cursor *cursor)
{
    struct span rest = cursor->text;
    if (rest.size == 0 || byte_is_letter(*rest.data))
        return no_level;
    struct token first = token_next(&rest);
    if ((first.type != TOKEN_HIDDEN && first.type != TOKEN_NUMBER) ||
        first.text.data > cursor->text.data + 1)
        return no_level;
    if (rest.size > 3 && *rest.data == ':' && byte_is_among(rest.data[1], "MSCX"))
        return rest.data[2] == ' ' ? redis_level(rest) : no_level;
    /* Over TCP, the size of a syslog message comes before its priority. */
    if (span_starts(rest, SPAN(" <")))
        first = token_next(&rest);
    const bool is_syslog =
        cursor_byte_before(cursor, first.text) == '<' && span_starts(rest, SPAN(">"));
    const bool is_kmsg = span_starts(rest, SPAN(",\1,\1,-")) || span_starts(rest, SPAN(",\1,\1,c"));
    int32_t priority;
    return (is_syslog || is_kmsg) && cursor_number(cursor, first, &priority) && priority < 192
               ? syslog_level(priority, BY_TRANSPORT)
               : no_level;
}

/* Cisco's devices write %FACILITY-LEVEL-EVENT. */
static struct level cisco_level(const struct cursor *cursor)
{
    struct span rest = cursor->token.text;
    for (span_split(&rest, '-'); rest.size > 2; span_split(&rest, '-')) {
        int32_t level;
        if (rest.data[1] == '-' &&
            cursor_number(cursor, token_next(&(struct span){rest.data, 1}), &level) && level > -8)
            return syslog_level(-level, STATED); /* The hyphen was read as a minus sign. */
    }
    return no_level;
}

/* OpenTelemetry and PostgreSQL number their levels, as in ERROR2. */
static struct span without_digit(struct span word)
{
    word.size -= word.size > 4 && byte_is_digit(word.data[word.size - 1]);
    return word;
}

static struct level level_after_key(const struct cursor *cursor, const struct term *key)
{
    const struct follower value = cursor_follower(cursor, cursor->token.text);
    const struct span text = value.token.text;
    const bool is_short_key = key->spelling.size == 1;
    if (!value.is_value || value.token.type == TOKEN_NONE ||
        (byte_is_upper(*key->spelling.data) && !span_equal(cursor->token.text, key->spelling)))
        return no_level;
    const enum sense sense = vocabulary_find(without_digit(text))->as_level;
    if (sense && (!is_short_key || (text.size == 1 && byte_is_upper(*text.data))))
        return (struct level){sense, key->key == word_roles ? OVERRIDING : STATED, text};

    /* After prose, as in "zoom level=1", the key is part of the message. */
    const enum scale scale = key->key->scale;
    int32_t number;
    if (is_short_key || (scale == SCALE_GUESSED && cursor->prose > 0) ||
        !cursor_number(cursor, value.token, &number) || number < 0 ||
        (scale == SCALE_GUESSED && number > 7 && (number % 10 != 0 || number > 600)))
        return no_level;
    return (struct level){vocabulary_level_of_number((uint32_t)number, scale),
                          scale == SCALE_SYSLOG ? BY_TRANSPORT : BY_GUESS, text};
}

/* A level of one letter comes before any word, as in "E0102 10:00", "10:00 7 7 E Tag:", "E/Tag:",
 * "[E]" and "E: no". */
static struct level letter_level(const struct cursor *cursor)
{
    const struct token token = cursor->token;
    const struct span letter = {token.text.data, 1};
    const uint8_t after = cursor_byte_after(cursor, token.text);
    const bool follows_data = cursor->previous.type >= TOKEN_NUMBER;
    const bool stands =
        token.text.size == 1 ? cursor->prose == 0 && byte_is_among(after, " \t]>|,:!") &&
                                   !byte_is_among(cursor_byte_before(cursor, letter), "-=:'") &&
                                   (follows_data || after != ' ' ||
                                    span_starts(cursor_rest(cursor, letter), SPAN(" \1")))
        : token.text.data[1] == '/'
            ? cursor->prose == 0 && token.text.size > 3 &&
                  (after == '(' || after == ':' || cursor_follower(cursor, token.text).is_value ||
                   span_starts(span_trim(cursor_rest(cursor, token.text)), SPAN("(")))
            : token.type == TOKEN_DATA && byte_is_digit(token.text.data[1]) &&
                  span_starts(cursor_rest(cursor, token.text), SPAN(" \1"));
    return stands && byte_is_upper(*letter.data)
               ? (struct level){vocabulary_find(letter)->as_level, STATED, letter}
               : no_level;
}

static bool is_in_capitals(struct span word)
{
    return word.size > 2 && byte_is_upper(word.data[1]) && byte_is_upper(word.data[word.size - 1]);
}

/* Whether a word in any case is set apart as a level is: "[warn]", "daemon.err", "error:",
 * "error TS2304:", or "info" as a column. */
static bool is_set_apart(const struct cursor *cursor, struct span word)
{
    const uint8_t before = cursor_byte_before(cursor, word);
    const uint8_t after = cursor_byte_after(cursor, word);
    const struct span rest = cursor_rest(cursor, word);
    if (cursor->token.type != TOKEN_WORD)
        return before == '.' && cursor->prose <= 1 && after == ' ' &&
               cursor->previous.type != TOKEN_NONE && cursor->token.text.size - word.size <= 9;
    if (byte_is_among(before, "[<|:") && byte_is_among(*span_trim(rest).data, "]>|"))
        return span_trim(rest).size > 0;
    if (after == ':' || after == '[' || span_starts(rest, SPAN(" \1:")))
        /* In "read error: x", the word is a noun. */
        return cursor->previous.type != TOKEN_WORD ||
               cursor->previous.text.data + cursor->previous.text.size + 1 < word.data ||
               cursor->term->as_level == SENSE_FATAL;
    /* "1 critical vulnerability" has no level. */
    const bool is_adjective = cursor->term->in_text == SENSE_SETBACK;
    return cursor->prose == 0 && cursor->previous.type != TOKEN_NONE &&
           (after == '\t' || span_starts(rest, SPAN("  ")) ||
            (after == ' ' && !byte_is_upper(*word.data) && word.size > 3 && !is_adjective));
}

static struct level word_level(const struct cursor *cursor)
{
    const struct token token = cursor->token;
    struct span word = without_digit(token.last);
    enum sense sense =
        (word.size == token.last.size ? cursor->term : vocabulary_find(word))->as_level;
    if (!sense && token.type != TOKEN_WORD) {
        /* The level may come first too, as in "ERROR/MainProcess". */
        for (word = (struct span){token.text.data, 0};
             word.size < token.text.size && byte_is_upper(word.data[word.size]);)
            word.size++;
        sense = byte_is_among(word.data[word.size], "/-") ? vocabulary_find(word)->as_level : 0;
    }
    if (!sense || word.size < 3 || cursor_byte_before(cursor, token.text) == '=' ||
        span_starts(span_trim(cursor_rest(cursor, token.text)), SPAN("=")))
        return no_level;
    const bool stands = is_in_capitals(word)
                            ? cursor->prose < CAPITALS_WITHIN
                            : cursor->prose < LOWER_CASE_WITHIN && is_set_apart(cursor, word);
    return stands ? (struct level){sense, STATED, word} : no_level;
}

struct level level_at(const struct cursor *cursor)
{
    const struct token token = cursor->token;
    if (token.type == TOKEN_HIDDEN || token.type == TOKEN_NUMBER)
        return no_level;
    if (token.type == TOKEN_DATA && cursor_byte_before(cursor, token.text) == '%')
        return cisco_level(cursor);
    if (cursor->term->roles & LEVEL_KEY)
        return level_after_key(cursor, cursor->term);
    const struct level level = letter_level(cursor);
    return level.sense ? level : word_level(cursor);
}
