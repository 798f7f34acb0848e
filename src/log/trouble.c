#include "log/trouble.h"

#include "log/kinds/http_status.h"
#include "log/kinds/marks.h"
#include "log/kinds/spelling.h"
#include "scan/kernel.h"

bool trouble_is_exception(struct span word)
{
    return word.size > strlen("Error") && byte_is_upper(*word.data) &&
           spelling_is_exception(word) && !span_equal(word, SPAN("Exception"));
}

/* Returns the last part of a word such as rx_errors or LoginFailed. */
static struct span last_part(struct span word)
{
    size_t start = word.size - (word.size > 0);
    while (start > 0 && word.data[start - 1] != '_' &&
           !(byte_is_upper(word.data[start]) && !byte_is_upper(word.data[start - 1])))
        start--;
    return span_from(word, start);
}

/* Whether a count, or a key's value, shows that the word's trouble happened. If there is neither,
 * the result is `otherwise`. */
static bool did_happen(const struct cursor *cursor, bool otherwise)
{
    const struct follower value = cursor_follower(cursor, cursor->token.text);
    const struct token before = cursor->previous;
    int32_t number;
    if (value.is_value && (value.is_empty || vocabulary_has_role(value.token.text, NOTHING)))
        return false;
    if (value.is_value && value.token.type >= TOKEN_NUMBER && value.token.type <= TOKEN_HIDDEN)
        return !cursor_number(cursor, value.token, &number) || number != 0;
    if (before.type == TOKEN_NONE ||
        before.text.data + before.text.size + 1 != cursor->token.text.data ||
        before.text.data[before.text.size] != ' ')
        return otherwise;
    if (before.type == TOKEN_WORD)
        return otherwise && !vocabulary_has_role(before.text, DENIES);
    /* A number before the word may also be the end of the time, or an ID: "disk 0 failed". A tally
     * has a comma, a bracket or the like beside it. */
    const bool is_tally =
        before.text.data == cursor->text.data ||
        (before.text.data > cursor->text.data + 1 && !byte_is_letter(before.text.data[-2])) ||
        (cursor->term->roles & TALLIES);
    if (is_tally && before.type >= TOKEN_NUMBER && before.type <= TOKEN_HIDDEN)
        return cursor_number(cursor, before, &number) ? number != 0 : otherwise;
    return otherwise;
}

/* Within a name, a word of trouble is mostly a noun, as in onError and error.log. It reports
 * something only as the last part: in the past tense, in capitals, or as a key. The name of a test
 * never does. */
static enum sense sense_of_name(const struct cursor *cursor, const struct term **term)
{
    const struct span part = last_part(cursor->token.last);
    if (part.size == cursor->token.text.size || part.size < 4 ||
        span_alike((struct span){cursor->token.last.data, MIN(cursor->token.last.size, 4)},
                   SPAN("test")) ||
        (cursor->token.type == TOKEN_PATH && !byte_is_upper(part.data[part.size - 1])))
        return SENSE_NONE;
    *term = vocabulary_find(part);
    const bool is_sure = span_ends(part, SPAN("ed")) || byte_is_upper(part.data[part.size - 1]) ||
                         cursor_follower(cursor, cursor->token.text).is_value;
    return is_sure ? MIN((*term)->in_text, SENSE_FAILURE) : SENSE_NONE;
}

enum sense trouble_at(const struct cursor *cursor)
{
    const struct token token = cursor->token;
    const struct term *term = cursor->term;
    if (token.type == TOKEN_HIDDEN || token.type == TOKEN_NUMBER)
        return SENSE_NONE;
    if (*token.text.data > 127 && vocabulary_has_foreign_failure(token.text))
        return SENSE_FAILURE;
    const struct span so_far = {cursor->text.data,
                                (size_t)(token.text.data - cursor->text.data) + token.text.size};
    if (term->first_phrase && vocabulary_phrase(so_far, term).data)
        return SENSE_FAILURE;
    if (term->roles & SUCCESS_KEY) {
        const struct follower value = cursor_follower(cursor, token.text);
        return value.is_value && vocabulary_has_role(value.token.text, IS_FALSE) ? SENSE_FAILURE
                                                                                 : SENSE_NONE;
    }
    const enum sense sense =
        token.type == TOKEN_WORD && term->in_text ? term->in_text : sense_of_name(cursor, &term);
    /* After a hyphen it is an option, such as --fail. */
    if (!sense || (cursor_byte_before(cursor, token.text) == '-' &&
                   !byte_is_upper(token.text.data[token.text.size - 1])))
        return SENSE_NONE;
    const struct follower next = cursor_follower(cursor, token.text);
    if (cursor->prose > 0 && !span_ends(token.text, SPAN("ed")) &&
        next.token.text.data == token.text.data + token.text.size + 1 &&
        vocabulary_has_role(next.token.text, TOPIC))
        return SENSE_SETBACK;
    if (term->roles & TALLIES)
        return did_happen(cursor, false)  ? SENSE_FAILURE
               : did_happen(cursor, true) ? SENSE_SETBACK
                                          : SENSE_NONE;
    if (sense == SENSE_SETBACK) {
        /* As a key, a word such as "timeout" names a setting. */
        const struct span rest = cursor_rest(cursor, token.text);
        if (span_starts(rest, SPAN("=")) || span_starts(rest, SPAN("\":")) ||
            ((term->roles & NEEDS_NOUN) && (next.token.type != TOKEN_WORD || *rest.data != ' ')))
            return SENSE_NONE;
    }
    return did_happen(cursor, true) ? sense : SENSE_NONE;
}

bool trouble_is_passed_test(struct span text)
{
    if (span_contains(text, SPAN(" FAIL")))
        return false;
    struct span rest = text;
    struct token first = token_next(&rest);
    for (uint32_t i = 0; i < 2 && first.type >= TOKEN_NUMBER; i++)
        first = token_next(&rest);
    if (vocabulary_has_role(first.text, PASSES))
        return !span_starts(rest, SPAN("=")) && !span_starts(rest, SPAN("\"")) &&
               !(span_starts(rest, SPAN(": ")) && !byte_is_upper(first.text.data[1]));
    /* At the end it is "... ok" or "PASSED [ 50%]". "3 failed, 7 passed" is a tally. */
    while (text.size > 0 && !byte_is_letter(text.data[text.size - 1]))
        text.size--;
    size_t start = text.size;
    while (start > 0 && byte_is_letter(text.data[start - 1]))
        start--;
    return start > 1 && start < text.size && vocabulary_has_role(span_from(text, start), PASSES) &&
           (span_ends((struct span){text.data, start}, SPAN(".. ")) ||
            span_ends((struct span){text.data, start}, SPAN("  ")) ||
            (text.size - start > 2 && byte_is_upper(text.data[start + 1]) &&
             text.data[start - 2] > ' ' && !byte_is_digit(text.data[start - 2])));
}

/* Statuses */

static bool is_status_key(const struct cursor *cursor)
{
    const struct span key = cursor->token.last;
    return (cursor->term->roles & (STATUS_END | EXIT_KEY)) ||
           (key.size > 5 &&
            (vocabulary_has_role(last_part(key), STATUS_END) || span_ends(key, SPAN("code"))));
}

/* Returns the token where a status may be. `*is_named` is set if words lead up to it, as they do in
 * "exited with code 1" and "responded with 503". */
static struct token status_token(const struct cursor *cursor, bool *is_named)
{
    const uint32_t own = cursor->term->roles;
    struct token token = cursor_follower(cursor, cursor->token.text).token;
    for (uint32_t i = 0; i < 3 && (own & (EXITS | ANNOUNCES_STATUS)) &&
                         (span_equal(token.text, SPAN("with")) ||
                          ((own & EXITS) && vocabulary_has_role(token.text, STATUS_END)));
         i++) {
        token = cursor_follower(cursor, token.text).token;
        *is_named = true;
    }
    return token;
}

struct status trouble_status_after(const struct cursor *cursor)
{
    const struct span key = cursor->token.last;
    const uint32_t own = cursor->term->roles;
    const bool is_key = is_status_key(cursor);
    struct status status = {STATUS_NONE, 0, span_empty};
    if (!is_key && !(own & (EXITS | ANNOUNCES_STATUS)))
        return status;

    bool is_named =
        is_key && key.size > 4 && vocabulary_has_role((struct span){key.data, 4}, EXITS);
    bool is_exit = is_named || (own & (EXITS | EXIT_KEY));
    struct token number = status_token(cursor, &is_named);
    /* systemd writes the name of an exit status after it, as in 203/EXEC. */
    if (is_key && number.type == TOKEN_PATH && number.last.size > 1 &&
        number.last.size < number.text.size && byte_is_upper(number.last.data[1])) {
        number =
            token_next(&(struct span){number.text.data, number.text.size - number.last.size - 1});
        is_exit = true;
    }
    if (!cursor_number(cursor, number, &status.value)) {
        /* A number that stays hidden is too long to be 0, as the statuses of Windows are. */
        if (number.type == TOKEN_HIDDEN && is_exit && is_named)
            return (struct status){STATUS_OF_EXIT, 1, {number.text.data, 0}};
        status.type = is_key && number.type == TOKEN_HIDDEN ? STATUS_HIDDEN : STATUS_NONE;
        return status;
    }
    const size_t sign = status.value < 0;
    const uint32_t size = (uint32_t)(sign ? -status.value : status.value);
    status.text = (struct span){number.text.data - sign, number.text.size + sign};
    if (is_exit)
        status.type = size < 256 || is_named ? STATUS_OF_EXIT : STATUS_NONE;
    else if (is_key && marks_names_status(cursor->text, key, size))
        status.type =
            size >= 100 || span_starts(key, SPAN("http")) ? STATUS_OF_REQUEST : STATUS_OTHER;
    else if (!is_key && http_status_is_known(size) &&
             !vocabulary_has_role(cursor_follower(cursor, number.text).token.text, UNIT))
        status.type = STATUS_OF_REQUEST;
    return status;
}

struct slot *trouble_find_status(struct shape *shape)
{
    for (struct slot *slot = shape->slots; slot < shape->slots + shape->count; slot++) {
        const struct span text = shape_slot_text(shape, slot);
        if (text.size != 1 && text.size != 3)
            continue;
        uint32_t value = 0;
        for (size_t i = 0; i < text.size; i++)
            value = byte_is_digit(text.data[i]) ? value * 10 + (text.data[i] - '0') : 1000;
        const bool is_minus_one = value == 1 && slot->start > 0 && text.data[-1] == '-';
        if (value >= 600 || (value > 0 && value < 100 && !is_minus_one))
            continue;
        /* HAProxy writes the status after its five timers. */
        const bool follows_timers = slot > shape->slots && slot[-1].end + 2 >= slot->start &&
                                    slot[-1].form == HIDDEN_DATA &&
                                    kernel_count(shape_slot_text(shape, slot - 1), '/') == 4;
        const size_t start = slot->start - (size_t)is_minus_one;
        if (follows_timers ||
            http_status_stands_at(shape->line, start,
                                  vocabulary_is_proxy_status(value) ? 500 : value)) {
            slot->start = (uint16_t)start;
            return slot;
        }
    }
    return NULL;
}
