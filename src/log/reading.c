#include "log/reading.h"

#include "log/findings.h"

static enum severity severity_of(const struct findings *line)
{
    const enum sense level =
        MAX(line->level.sense, line->carried >= SENSE_WARNING ? line->carried : 0);
    const enum sense status =
        line->status.type ? findings_sense_of_status(line, line->status) : SENSE_NONE;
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

/* Settles a path or a dotted name that counts, and returns false if it is an ID after all. `index`
 * has room for one byte. */
static bool settle(const struct cursor *cursor, struct word *word, uint8_t *index)
{
    struct wishes *const wishes = cursor->wishes;
    const uint8_t *const path = memchr(word->text.data, HIDDEN_PATH, word->text.size);
    if (path) {
        if (wishes->path_count == WISHED_PATHS_MAX)
            return false;
        *index = wishes->path_count;
        wishes->paths[wishes->path_count++] = cursor_slot(cursor, path);
        word->text = (struct span){index, 1};
        return true;
    }
    word->class = WORD_WEAK;
    const uint8_t *const data = memchr(word->text.data, HIDDEN_DATA, word->text.size);
    /* The number of a code such as ORA-00942 is wished for. */
    if (data && byte_is_upper(*word->text.data) && span_ends(word->text, SPAN("-\1")))
        cursor_wish(cursor, data);
    return !data;
}

/* Paths and dotted names are data, except in an error or a request that failed. */
static void append_name(struct findings *line, enum severity severity, struct buffer *name)
{
    const bool is_exact = severity >= SEVERITY_FAILURE || line->has_exception ||
                          (line->status.type == STATUS_OF_REQUEST && line->status.value >= 400);
    uint8_t indexes[WISHED_PATHS_MAX + BUFFER_SLACK];
    size_t kept = 0;
    for (size_t i = 0; i < line->count; i++) {
        struct word word = line->words[i];
        if (word.class != WORD_UNSETTLED ||
            (is_exact && settle(&line->cursor, &word, indexes + line->cursor.wishes->path_count)))
            line->words[kept++] = word;
    }
    buffer_push(name, (uint8_t)severity);
    if (line->level.sense)
        words_append(&(struct word){WORD_LEVEL, line->level.text}, 1, name);
    words_append(line->words, words_trim(line->words, kept, LINE_WORDS_MAX - 1), name);
}

static bool is_sentence(const struct findings *line, struct span message)
{
    /* Chinese and Japanese have no spaces, so one run of them may be a whole sentence. */
    for (size_t i = 0; i < line->count; i++)
        if (*line->words[i].text.data >= 0xe3)
            return true;
    /* Two words are enough, unless they may be a key and its value. */
    return line->cursor.prose >= SENTENCE_WORDS ||
           (line->cursor.prose == 2 && line->most_in_a_row >= 2 &&
            !memchr(message.data, ':', message.size) && !memchr(message.data, '=', message.size));
}

struct reading reading_of(struct span shape, struct wishes *wishes, struct buffer *name)
{
    struct parts parts;
    parts_of_line(&parts, shape);
    const struct span message = parts.message ? parts.message->value : shape;
    struct span rest = message;
    struct word words[GATHERED_MAX];
    *wishes = (struct wishes){0};
    struct findings line = {{shape, wishes, .text = span_split(&rest, '\n')}, .words = words};
    const struct structure structure = structure_of(&line.cursor, parts.message != NULL);
    findings_gather(&line, &parts);
    wishes->status = line.is_request && !line.has_status_key;

    /* The words of a frame or an excerpt are code, and report nothing. */
    if (!line.has_remark && (structure.part == PART_FRAME || structure.part == PART_PYTHON_FRAME ||
                             structure.part == PART_EXCERPT)) {
        line.worst = SENSE_NONE;
        line.has_exception = false;
    }
    const bool states_level = line.level.sureness > BY_TRANSPORT;
    const bool has_status = line.status.type == STATUS_OF_REQUEST;
    const struct reading reading = {
        structure,
        severity_of(&line),
        .states_level = states_level,
        .has_status = has_status,
        .is_sentence = is_sentence(&line, message),
        .has_remark = line.has_remark,
        .words_in_a_row = (uint8_t)MIN(MIN(line.most_in_a_row, line.cursor.prose), UINT8_MAX),
        .may_have_time =
            (structure.is_prefixed || line.level.sense || has_status || parts.count > 1) &&
            memchr(shape.data, HIDDEN_DATA, shape.size),
        .is_passed_test = line.is_passed_test,
        .ends_in_word = message.size > 0 && byte_is_letter(message.data[message.size - 1]),
        .ends_in_colon = span_ends(span_trim(message), SPAN(":")),
        .is_heading = states_level && line.cursor.prose == 0};
    append_name(&line, reading.severity, name);
    return reading;
}
