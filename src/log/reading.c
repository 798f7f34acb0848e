#include "log/reading.h"

#include "log/kinds/spelling.h"
#include "log/level.h"
#include "log/properties.h"
#include "log/trouble.h"

/* So many words are gathered before they are trimmed to those of the name. */
enum { GATHERED_MAX = 256 };

/* So many plain words make a sentence. */
enum { SENTENCE_WORDS = 3 };

/* An object without a message is known by its keys too, unless it has more properties than this. */
enum { KEYED_PROPERTIES_MAX = 16 };

struct line {
    struct cursor cursor;
    struct wishes wishes;
    struct word *words; /* There is room for GATHERED_MAX. */
    size_t count;

    struct level level;
    enum sense carried;   /* The level that syslog or journald gave it. */
    enum sense worst;     /* Of its words of trouble. */
    struct status status; /* Its worst. */
    bool is_passed_test, is_request, has_status_key, has_exception, has_remark;

    /* Where the cursor stands. */
    enum sureness most_sure; /* No level in this part of the line is surer than this. */
    uint32_t brackets, words_in_a_row, most_in_a_row;
    bool in_quotes;
    bool in_agent; /* It is in a request's referrer or user agent. */
    bool in_path;  /* No blank has come since a request's path. */
};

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

static void add(struct line *line, enum word_class class, struct span text)
{
    if (line->count == GATHERED_MAX)
        line->count = words_trim(line->words, line->count, GATHERED_MAX / 2);
    line->words[line->count++] = (struct word){class, text};
}

/* Returns true if the level is now the line's. */
static bool offer_level(struct line *line, struct level level)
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

static enum sense sense_of_status(const struct line *line, struct status status)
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

static void read_status(struct line *line)
{
    const struct status status = trouble_status_after(&line->cursor);
    line->has_status_key |= status.type != STATUS_NONE;
    if (status.type <= STATUS_HIDDEN || status.text.data == line->status.text.data)
        return;
    add(line, WORD_STATUS, status.text);
    if (!line->status.type || sense_of_status(line, status) > sense_of_status(line, line->status))
        line->status = status;
}

/* Follows the quotes and brackets that lie between the last token and this one. */
static void pass_punctuation(struct line *line)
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
static bool read_trouble(struct line *line)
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

static void count_word(struct line *line, bool is_constant)
{
    struct cursor *const cursor = &line->cursor;
    cursor->prose += is_constant && !is_key_or_value(cursor);
    line->words_in_a_row = cursor->token.type == TOKEN_WORD && !line->brackets && !line->in_quotes
                               ? line->words_in_a_row + 1
                               : 0;
    line->most_in_a_row = MAX(line->most_in_a_row, line->words_in_a_row);
}

static void read_token(struct line *line)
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
    if (token.text.data == line->level.text.data || span_equal(token.text, SPAN("http_status"))) {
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
        else if (token.type == TOKEN_NAME || token.type == TOKEN_PATH)
            add(line, WORD_GAP, token.text); /* append_name() decides whether these count. */
    }
    read_status(line);
    count_word(line, is_constant);
    line->in_path = line->is_request && token.type == TOKEN_PATH;
}

static void read_text(struct line *line, struct span text)
{
    struct cursor *const cursor = &line->cursor;
    cursor->text = text;
    cursor->previous = (struct token){TOKEN_NONE, {text.data, 0}, {text.data, 0}};
    line->brackets = line->words_in_a_row = 0;
    line->in_quotes = line->in_agent = line->in_path = false;
    for (bool after_mozilla = false; token_take(&text, &cursor->token);
         cursor->previous = cursor->token) {
        pass_punctuation(line);
        if (cursor->token.type == TOKEN_HIDDEN || cursor->token.type == TOKEN_NUMBER ||
            line->in_agent ||
            (line->in_path && !span_equal(cursor->token.text, SPAN("http_status")))) {
            line->words_in_a_row = 0;
            /* OkHttp writes an arrow before the status. */
            line->is_request |=
                span_ends((struct span){cursor->text.data,
                                        (size_t)(cursor->token.text.data - cursor->text.data)},
                          SPAN("<-- "));
            continue;
        }
        /* In a request, brackets after a product such as Mozilla/5.0 hold more of the agent. */
        after_mozilla = line->brackets > 0 ? after_mozilla
                                           : line->is_request && cursor->token.type == TOKEN_PATH;
        if (after_mozilla && line->brackets > 0 && line->has_status_key)
            continue;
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
static void read_lines(struct line *line, struct span text)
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
static void read_property(struct line *line, const struct part *part, bool is_all_message,
                          bool is_keyed)
{
    if (line->count > GATHERED_MAX / 2)
        line->count = words_trim(line->words, line->count, LINE_WORDS_MAX);
    const size_t first = line->count;
    const uint32_t roles_of_key = vocabulary_find(part->key)->roles;
    if (roles_of_key & AGENT_KEY)
        return;
    line->cursor.prose = 0;
    line->most_sure = part->depth == 1 && (roles_of_key & LEVEL_KEY) ? STATED : BY_GUESS;
    /* A level is all of its value, so no other property can start with one by chance. */
    if (!(roles_of_key & LEVEL_KEY) && (part->value.size > 8 || part->value.size < 4))
        line->most_sure = UNSTATED;
    read_lines(line, part->text);

    bool tells =
        (roles_of_key & CAUSE_KEY) || vocabulary_find(part->parent)->in_text >= SENSE_FAILURE;
    line->worst = MAX(line->worst, tells && !(roles_of_key & CAUSE_KEY) && line->cursor.prose > 1 &&
                                           !vocabulary_has_role(part->value, NOTHING)
                                       ? SENSE_FAILURE
                                       : SENSE_NONE);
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

static void read_parts(struct line *line, const struct parts *parts)
{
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
}

static enum severity severity_of(const struct line *line)
{
    const enum sense level =
        MAX(line->level.sense, line->carried >= SENSE_WARNING ? line->carried : 0);
    const enum sense status = line->status.type ? sense_of_status(line, line->status) : SENSE_NONE;
    const enum sense worst = MAX(line->worst, line->has_exception ? SENSE_FAILURE : SENSE_NONE);
    if (level >= SENSE_WARNING)
        return level == SENSE_FATAL   ? SEVERITY_FATAL
               : level == SENSE_ERROR ? SEVERITY_ERROR
                                      : SEVERITY_WARNING;
    if (status == SENSE_ERROR)
        return SEVERITY_FAILURE;
    if (level == SENSE_DEBUG)
        return SEVERITY_DEBUG;
    if (level && line->level.sureness > BY_TRANSPORT)
        return worst >= SENSE_FAILURE || status ? SEVERITY_TROUBLE : SEVERITY_INFO;
    const enum sense sense = MAX(worst, status);
    return sense >= SENSE_FAILURE   ? SEVERITY_FAILURE
           : sense == SENSE_WARNING ? SEVERITY_WARNING
           : sense                  ? SEVERITY_TROUBLE
                                    : SEVERITY_INFO;
}

/* Paths and dotted names are data, except in an error or a request that failed. */
static void append_name(struct line *line, enum severity severity, struct buffer *name)
{
    const bool is_exact = severity >= SEVERITY_FAILURE || line->has_exception ||
                          (line->status.type == STATUS_OF_REQUEST && line->status.value >= 400);
    uint8_t hidden[WISHED_PATHS_MAX + BUFFER_SLACK] = {0};
    size_t kept = 0;
    for (size_t i = 0; i < line->count; i++) {
        struct word word = line->words[i];
        const uint8_t *const path = word.class == WORD_GAP && is_exact
                                        ? memchr(word.text.data, HIDDEN_PATH, word.text.size)
                                        : NULL;
        struct wishes *const wishes = &line->wishes;
        if (path && wishes->path_count < WISHED_PATHS_MAX) {
            hidden[wishes->path_count] = wishes->path_count;
            word.text = (struct span){hidden + wishes->path_count, 1};
            wishes->paths[wishes->path_count++] = cursor_slot(&line->cursor, path);
        } else if (word.class == WORD_GAP) {
            if (!is_exact || path || memchr(word.text.data, HIDDEN_DATA, word.text.size))
                continue;
            word.class = WORD_WEAK;
        }
        line->words[kept++] = word;
    }
    buffer_push(name, (uint8_t)severity);
    if (line->level.sense)
        words_append(&(struct word){WORD_LEVEL, line->level.text}, 1, name);
    words_append(line->words, words_trim(line->words, kept, LINE_WORDS_MAX - 1), name);
}

struct reading reading_of(struct span shape, struct wishes *wishes, struct buffer *name)
{
    struct parts parts;
    struct word words[GATHERED_MAX];
    struct line line = {.words = words, .most_sure = STATED};
    parts_of_line(&parts, shape);
    const struct span message = parts.message ? parts.message->value : shape;
    struct span rest = message;
    line.cursor = (struct cursor){shape, &line.wishes, .text = span_split(&rest, '\n')};
    struct reading reading = {.structure = structure_of(&line.cursor, parts.message != NULL)};
    line.is_passed_test = parts.count == 1 && trouble_is_passed_test(shape);
    line.cursor.text = shape;
    offer_level(&line, level_at_start(&line.cursor));
    read_parts(&line, &parts);

    line.has_remark &= line.cursor.prose >= SENTENCE_WORDS;
    const enum trace_part part = reading.structure.part;
    const bool is_code = part == PART_FRAME || part == PART_PYTHON_FRAME || part == PART_EXCERPT;
    if (is_code && !line.has_remark) {
        line.worst = SENSE_NONE;
        line.has_exception = false;
    }
    line.wishes.status = line.is_request && !line.has_status_key;
    reading.severity = severity_of(&line);
    reading.states_level = line.level.sureness > BY_TRANSPORT;
    reading.has_status = line.status.type == STATUS_OF_REQUEST;
    /* Two words are enough, unless they may be a key and its value. */
    reading.is_sentence =
        line.cursor.prose >= SENTENCE_WORDS ||
        (line.cursor.prose == 2 && line.most_in_a_row >= 2 &&
         !memchr(message.data, ':', message.size) && !memchr(message.data, '=', message.size));
    for (size_t i = 0; i < line.count; i++)
        reading.is_sentence |= *line.words[i].text.data >= 0xe3;
    reading.may_have_time = (reading.structure.is_prefixed || line.level.sense ||
                             reading.has_status || parts.count > 1) &&
                            memchr(shape.data, HIDDEN_DATA, shape.size);
    reading.is_passed_test = line.is_passed_test;
    reading.has_remark = line.has_remark;
    reading.words_in_a_row = (uint8_t)MIN(MIN(line.most_in_a_row, line.cursor.prose), UINT8_MAX);
    reading.ends_in_word = message.size > 0 && byte_is_letter(message.data[message.size - 1]);
    reading.ends_in_colon = span_ends(span_trim(message), SPAN(":"));
    reading.is_heading = reading.states_level && line.cursor.prose == 0;
    if (span_trim(shape).size == 0)
        add(&line, WORD_BLANK, span_empty);
    append_name(&line, reading.severity, name);
    *wishes = line.wishes;
    return reading;
}
