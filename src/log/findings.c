#include "log/findings.h"

#include "log/kinds/spelling.h"
#include "log/structure.h"

/* An object without a message is known by its keys too, unless it has more properties than this. */
enum { KEYED_PROPERTIES_MAX = 16 };

static bool is_hexadecimal(struct span word)
{
    size_t size = 0;
    while (size < word.size && (word.data[size] | 0x20) >= 'a' && (word.data[size] | 0x20) <= 'f')
        size++;
    return size == word.size;
}

/* Whether a token is a word that may be part of a kind, and not an ID or a date in letters. */
static bool is_constant_word(struct token token)
{
    const struct span word = token.text;
    if (token.type != TOKEN_WORD || *word.data == 0xe2) /* Symbols, as in a bar of progress. */
        return false;
    bool has_odd_case = false;
    for (size_t i = 0; i < word.size; i++) {
        const uint8_t *const at = word.data + i;
        has_odd_case |= i >= 2 && byte_is_upper(*at) && byte_is_letter(at[-1]) &&
                        byte_is_letter(at[-2]) && byte_is_upper(at[-1]) != byte_is_upper(at[-2]);
    }
    if (is_hexadecimal(word))
        return word.size >= 3 && (span_ends(word, SPAN("ed")) || span_alike(word, SPAN("add")));
    if (has_odd_case)
        return spelling_is_name(word);
    return word.size != 3 || !vocabulary_has_role(word, DATE);
}

/* Whether a token is capitals, a hyphen and a number, as the code of an error is. */
static bool is_code(struct token token)
{
    size_t capitals = 0;
    while (capitals < token.text.size && byte_is_upper(token.text.data[capitals]))
        capitals++;
    return token.type == TOKEN_DATA && capitals >= 2 &&
           token.last.data == token.text.data + capitals + 1 && token.last.data[-1] == '-';
}

static void add(struct findings *line, enum word_class class, struct span text)
{
    if (line->count == GATHERED_MAX)
        line->count = words_trim(line->words, line->count, GATHERED_MAX / 2);
    line->words[line->count++] = (struct word){class, text};
}

/* Returns true if the level is now the line's. */
static bool offer_level(struct findings *line, struct level level)
{
    if (level.sureness == BY_TRANSPORT)
        line->carried = level.sense;
    else if (level.sureness != OVERRIDING)
        level.sureness = MIN(level.sureness, line->most_sure);
    if (!level.sense || level.sureness <= line->level.sureness)
        return false;
    line->level = level;
    return true;
}

enum sense findings_sense_of_status(const struct findings *line, struct status status)
{
    /* A proxy logs 0 or -1 for a request that got no answer. */
    const bool is_answer =
        status.type == STATUS_OF_REQUEST || (status.type == STATUS_OTHER && line->is_request);
    if (is_answer && (status.value >= 500 || status.value <= 0 ||
                      vocabulary_is_proxy_status((uint32_t)status.value)))
        return SENSE_ERROR;
    if (status.type == STATUS_OF_REQUEST)
        return status.value >= 400 ? SENSE_SETBACK : SENSE_NONE;
    return status.value == 0               ? SENSE_NONE
           : status.type == STATUS_OF_EXIT ? SENSE_FAILURE
                                           : SENSE_SETBACK;
}

static void read_status(struct findings *line)
{
    const struct status status = trouble_status_after(&line->cursor);
    line->has_status_key |= status.type != STATUS_NONE;
    if (status.type <= STATUS_HIDDEN || status.text.data == line->status.text.data)
        return;
    add(line, WORD_STATUS, status.text);
    if (!line->status.type ||
        findings_sense_of_status(line, status) > findings_sense_of_status(line, line->status))
        line->status = status;
}

/* Follows the quotes and brackets that lie between the last token and this one. */
static void pass_punctuation(struct findings *line)
{
    const struct cursor *const cursor = &line->cursor;
    const uint8_t *at = cursor->previous.text.data + cursor->previous.text.size;
    for (; at < cursor->token.text.data; at++) {
        line->in_path &= !byte_is_among(*at, " \t\",|");
        if (*at == ' ' || *at == ':')
            continue;
        line->words_in_a_row = 0;
        line->brackets += byte_is_among(*at, "([");
        line->brackets -= line->brackets > 0 && byte_is_among(*at, ")]");
        if (*at != '"')
            continue;
        line->in_quotes ^= true;
        /* An access log ends in the referrer and the user agent, in quotes. */
        line->in_agent = line->in_quotes && line->is_request && line->has_status_key &&
                         at > cursor->text.data && byte_is_blank(at[-1]);
    }
}

static bool is_key_or_value(const struct cursor *cursor)
{
    return cursor_byte_after(cursor, cursor->token.text) == '=' ||
           cursor_byte_before(cursor, cursor->token.text) == '=';
}

/* Adds the token as a word of trouble, if it is one. */
static bool read_trouble(struct findings *line)
{
    const struct cursor *const cursor = &line->cursor;
    const struct token token = cursor->token;
    if (line->is_passed_test)
        return false;
    if (trouble_is_exception(token.last) && cursor_byte_after(cursor, token.text) != '=') {
        add(line, WORD_EXCEPTION, token.last);
        line->has_exception = true;
        return true;
    }
    const enum sense sense = trouble_at(cursor);
    if (!sense)
        return false;
    add(line, sense >= SENSE_FAILURE ? WORD_FAILURE : WORD_SETBACK, token.last);
    line->worst = MAX(line->worst, sense);
    /* In a frame, such a word may be the name of a function, as in "line 3, in fail". */
    line->has_remark |= sense >= SENSE_FAILURE && token.type == TOKEN_WORD && !line->brackets &&
                        !line->in_quotes && (cursor->term->in_text || cursor->term->first_phrase) &&
                        !span_equal(cursor->previous.text, SPAN("in"));
    return true;
}

/* Most words are in lower case and in no table, so they can be nothing but a plain word. */
static bool is_ordinary(const struct cursor *cursor)
{
    const struct span word = cursor->token.text;
    if (cursor->token.type != TOKEN_WORD || cursor->term->spelling.data || word.size < 2 ||
        span_ends(word, SPAN("code")))
        return false;
    bool is_lower = *word.data < 127;
    for (size_t i = 1; i < word.size; i++)
        is_lower &= word.data[i] >= 'a' && word.data[i] <= 'z';
    return is_lower;
}

static void count_word(struct findings *line, bool is_constant)
{
    struct cursor *const cursor = &line->cursor;
    cursor->prose += is_constant && !is_key_or_value(cursor);
    line->words_in_a_row = cursor->token.type == TOKEN_WORD && !line->brackets && !line->in_quotes
                               ? line->words_in_a_row + 1
                               : 0;
    line->most_in_a_row = MAX(line->most_in_a_row, line->words_in_a_row);
}

static void read_token(struct findings *line)
{
    struct cursor *const cursor = &line->cursor;
    const struct token token = cursor->token;
    const uint32_t roles_of_token = cursor->term->roles;
    if (line->level.sureness < STATED || (roles_of_token & LEVEL_KEY)) {
        const struct level level = level_at(cursor);
        /* "ERROR: 0" is a tally. */
        if (level.sense && !line->is_passed_test &&
            !(level.text.data == token.text.data && cursor->term->in_text && !trouble_at(cursor) &&
              cursor_follower(cursor, token.text).is_value) &&
            offer_level(line, level))
            return;
    }
    /* Neither the value of a level nor the key that a shape gave a status is a word of the kind. */
    if (token.text.data == line->level.text.data ||
        span_equal(token.text, span_trim((struct span){STATUS_KEY.data, STATUS_KEY.size - 1}))) {
        read_status(line);
        return;
    }
    const bool is_method = (roles_of_token & METHOD) && byte_is_upper(token.last.data[1]);
    line->is_request |= is_method || span_starts(token.text, SPAN("HTTP/"));
    const bool is_unit = (roles_of_token & UNIT) && cursor->previous.type >= TOKEN_NUMBER;
    const bool is_constant = !is_unit && is_constant_word(token);
    if (!read_trouble(line)) {
        if (is_constant)
            add(line, is_method ? WORD_WEAK : WORD_PLAIN, token.text);
        else if (token.type == TOKEN_NAME &&
                 (span_ends(token.text, SPAN("ed")) || cursor->term->in_text))
            add(line, WORD_PLAIN, token.text); /* An outcome, such as order.shipped. */
        else if (token.type == TOKEN_NAME || token.type == TOKEN_PATH || is_code(token))
            add(line, WORD_UNSETTLED, token.text);
    }
    read_status(line);
    count_word(line, is_constant);
    line->in_path = line->is_request && token.type == TOKEN_PATH;
}

/* Whether the token is data: a number, more of a request's path, or part of its user agent. */
static bool is_data(struct findings *line)
{
    const struct cursor *const cursor = &line->cursor;
    const struct token token = cursor->token;
    if (token.type == TOKEN_HIDDEN || token.type == TOKEN_NUMBER) {
        /* OkHttp writes an arrow before the status. */
        line->is_request |= span_ends(
            (struct span){cursor->text.data, (size_t)(token.text.data - cursor->text.data)},
            SPAN("<-- "));
        return true;
    }
    if (line->brackets == 0)
        line->after_product = line->is_request && line->has_status_key && token.type == TOKEN_PATH;
    return line->in_agent || line->in_path || (line->after_product && line->brackets > 0);
}

static void read_text(struct findings *line, struct span text)
{
    struct cursor *const cursor = &line->cursor;
    cursor->text = text;
    cursor->previous = (struct token){TOKEN_NONE, {text.data, 0}, {text.data, 0}};
    line->brackets = line->words_in_a_row = 0;
    line->in_quotes = line->in_agent = line->in_path = line->after_product = false;
    for (; token_take(&text, &cursor->token); cursor->previous = cursor->token) {
        pass_punctuation(line);
        if (is_data(line)) {
            line->words_in_a_row = 0;
            continue;
        }
        cursor->term = vocabulary_find(cursor->token.last);
        if (!is_ordinary(cursor)) {
            read_token(line);
            continue;
        }
        const bool is_constant =
            !is_hexadecimal(cursor->token.text) || is_constant_word(cursor->token);
        if (is_constant)
            add(line, WORD_PLAIN, cursor->token.text);
        count_word(line, is_constant);
    }
}

/* A value may have line breaks, as when it is a stack trace. Its frames are passed over. */
static void read_lines(struct findings *line, struct span text)
{
    read_text(line, span_split(&text, '\n'));
    for (bool in_python = false; text.data;) {
        const struct span later = span_split(&text, '\n');
        if (!structure_is_code(later, &in_python))
            read_text(line, later);
    }
}

/* Of a property other than the message, only a status counts, unless it tells of trouble. If its
 * value is a sentence then its key counts too, so that a rare remark makes a kind of its own. */
static void read_property(struct findings *line, const struct part *part, bool is_all_message,
                          bool is_keyed)
{
    if (line->count > GATHERED_MAX / 2)
        line->count = words_trim(line->words, line->count, GATHERED_MAX / 4);
    const size_t first = line->count;
    const uint32_t roles_of_key = vocabulary_find(part->key)->roles;
    if (roles_of_key & AGENT_KEY)
        return;
    line->cursor.prose = 0;
    line->most_sure = part->depth == 1 && (roles_of_key & LEVEL_KEY) ? STATED : BY_GUESS;
    /* Under any other key, a level must be all of the value, as in {"name":"ERROR"}. */
    if (!(roles_of_key & LEVEL_KEY) && (part->value.size > 8 || part->value.size < 4))
        line->most_sure = UNSTATED;
    read_lines(line, part->text);

    /* Any value in an object such as "error" shows that there was one, unless it is nothing or 0.
     */
    const bool is_in_error = vocabulary_find(part->parent)->in_text >= SENSE_FAILURE;
    int32_t number = 1;
    if (is_in_error)
        cursor_number(&line->cursor, token_next(&(struct span){part->value.data, part->value.size}),
                      &number);
    if (is_in_error && number != 0 && part->value.size > 0 &&
        !vocabulary_has_role(part->value, NOTHING))
        line->worst = MAX(line->worst, SENSE_FAILURE);
    bool tells = is_in_error || (roles_of_key & CAUSE_KEY);
    for (size_t i = first; i < line->count; i++)
        tells |= line->words[i].class >= WORD_SETBACK;
    const bool keeps_key = is_keyed || line->cursor.prose > SENTENCE_WORDS;
    size_t kept = MIN(first, line->count);
    for (size_t i = first; i < line->count; i++) {
        const struct word word = line->words[i];
        const bool is_key = word.text.data < part->value.data;
        if (word_is_fixed(word) || tells ||
            (is_key ? keeps_key : is_all_message || (roles_of_key & PATH_KEY)))
            line->words[kept++] = word;
    }
    line->count = kept;
}

void findings_gather(struct findings *line, const struct parts *parts)
{
    const struct span shape = line->cursor.text = line->cursor.shape;
    line->is_passed_test = parts->count == 1 && trouble_is_passed_test(shape);
    line->most_sure = STATED;
    offer_level(line, level_at_start(&line->cursor));
    if (span_trim(shape).size == 0)
        add(line, WORD_BLANK, span_empty);
    uint32_t prose = 0;
    bool has_message = parts->message != NULL;
    for (const struct part *part = parts->list; part < parts->list + parts->count; part++) {
        if (part->key.data && part != parts->message) {
            read_property(line, part, !has_message,
                          !has_message && parts->count <= KEYED_PROPERTIES_MAX);
            continue;
        }
        line->cursor.prose = part->key.data ? 0 : prose;
        line->most_sure = part->key.data ? BY_GUESS : STATED;
        read_lines(line, part->value);
        prose = line->cursor.prose;
        has_message |= prose > 0;
    }
    line->cursor.prose = prose;
    line->has_remark &= prose >= SENTENCE_WORDS;
}
