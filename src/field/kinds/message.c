#include "field/kinds/message.h"

#include "field/json.h"
#include "field/kinds/lexicon.h"
#include "field/logfmt.h"
#include "field/unescape.h"

/* Only this much of any one text is read. */
#define TEXT_MAX (64 * KIB)

/* Beyond this size, a kind keeps only its fixed words. */
enum { PLAIN_WORDS_MAX = 320 };

/* The names that zap, logrus, slog, pino, Bunyan, Serilog, Logstash, Monolog, structlog, MongoDB,
 * journald, Docker and OpenTelemetry use. The earlier in a list, the surer a name is. */
#define NAME(text)                                                                                 \
    {                                                                                              \
        (const uint8_t *)(text), sizeof(text) - 1                                                  \
    }
static const struct span text_names[] = {NAME("msg"),
                                         NAME("message"),
                                         NAME("MESSAGE"),
                                         NAME("Message"),
                                         NAME("@mt"),
                                         NAME("@m"),
                                         NAME("MessageTemplate"),
                                         NAME("@message"),
                                         NAME("short_message"),
                                         NAME("textPayload"),
                                         NAME("event"),
                                         NAME("log"),
                                         NAME("Body"),
                                         NAME("body"),
                                         NAME("text")};
static const struct span level_names[] = {
    NAME("levelname"),    NAME("level_name"), NAME("level"),     NAME("Level"),
    NAME("severity"),     NAME("lvl"),        NAME("log.level"), NAME("LogLevel"),
    NAME("loglevel"),     NAME("log_level"),  NAME("@l"),        NAME("@level"),
    NAME("SeverityText"), NAME("PRIORITY"),   NAME("s")};

static struct message_part part_of(const uint8_t *start, struct span value)
{
    const bool quoted = value.size >= 2 && *value.data == '"';
    return (struct message_part){{start, (size_t)(value.data - start) + value.size},
                                 {value.data + quoted, value.size - 2 * (size_t)quoted}};
}

/* Returns the member with the surest of the names. Its value must be a string, or else a number if
 * that is allowed. */
static struct message_part choose(const struct json_member *members, size_t count,
                                  const struct span *names, size_t name_count, bool takes_number)
{
    for (size_t n = 0; n < name_count; n++) {
        for (const struct json_member *member = members; member < members + count; member++) {
            if (member->name.size == names[n].size && *member->name.data == *names[n].data &&
                span_equal(member->name, names[n]) &&
                (*member->value.data == '"' ||
                 (takes_number && byte_is_digit(*member->value.data))))
                return part_of(member->name.data - 1, member->value);
        }
    }
    return (struct message_part){SPAN_NONE, SPAN_NONE};
}

static struct message_part pair_named(struct span line, struct span name)
{
    const struct span value = logfmt_find(line, name);
    return value.data ? part_of(value.data - 1 - name.size, value)
                      : (struct message_part){SPAN_NONE, SPAN_NONE};
}

static struct message find_in_logfmt(struct span line)
{
    struct message message = {.level = pair_named(line, SPAN("level")),
                              .text = pair_named(line, SPAN("msg"))};
    message.level = message.level.pair.data ? message.level : pair_named(line, SPAN("lvl"));
    message.text = message.text.pair.data ? message.text : pair_named(line, SPAN("message"));
    /* Linux's audit log has a msg too, but it is a time. */
    if (!message.text.pair.data || !(message.level.pair.data || message.text.value.data[-1] == '"'))
        return (struct message){0};
    message.before = (struct span){line.data, 0};
    return message;
}

/* The members of a line's JSON object. */
struct object {
    size_t count;
    struct json_member members[JSON_MEMBERS_MAX];
};

static struct message find_parts(struct span line, struct object *object, struct buffer *scratch)
{
    object->count = 0;
    if (line.size > 0 && byte_is_letter(*line.data) && logfmt_starts_with_pair(line))
        return find_in_logfmt(line);
    const uint8_t *const brace =
        span_starts(line, SPAN("{")) ? line.data : memchr(line.data, '{', line.size);
    const size_t before = brace ? (size_t)(brace - line.data) : 0;
    struct json_member *const members = object->members;
    const size_t count = object->count =
        brace ? json_list(span_from(line, before), members, scratch) : 0;
    if (count == 0)
        return (struct message){0};
    return (struct message){{line.data, before},
                            choose(members, count, level_names, LENGTH(level_names), true),
                            choose(members, count, text_names, LENGTH(text_names), false)};
}

struct message message_find(struct span line, struct buffer *scratch)
{
    struct object object;
    return find_parts(line, &object, scratch);
}

bool message_word_is_fixed(struct span word)
{
    if (word.size == 1)
        return byte_is_among(*word.data, "VDIWEF");
    return lexicon_sense_of_parts(word) >= SENSE_DEBUG || memchr(word.data, '=', word.size);
}

static struct span start_of(struct span text)
{
    return (struct span){text.data, MIN(text.size, TEXT_MAX)};
}

/* A message may have several lines of its own, as when it holds a stack trace. */
static void add_message(struct kinds *kinds, struct span text)
{
    text = start_of(text);
    kinds_add(kinds, ROLE_MESSAGE, span_split(&text, '\n'));
    if (text.data)
        kinds_add_later(kinds, text, '\n');
}

static struct span unescaped(struct span text, struct buffer *scratch)
{
    if (!memchr(text.data, '\\', text.size))
        return text;
    scratch->size = 0;
    unescape(text, scratch);
    return buffer_span(scratch);
}

/* Adds the members that may tell of trouble. A name such as "error" counts only if it has a value.
 * Long numbers, and strings such as times and hashes, are passed over unread. */
static void add_members(struct kinds *kinds, const struct object *object,
                        const struct message *message, struct buffer *scratch)
{
    kinds_add(kinds, ROLE_DETAIL, span_empty);
    for (const struct json_member *member = object->members;
         member < object->members + object->count; member++) {
        const struct span value = member->value;
        const struct span pair = part_of(member->name.data - 1, value).pair;
        if (pair.data == message->text.pair.data || pair.data == message->level.pair.data)
            continue;
        const bool is_string = *value.data == '"';
        const bool is_nested = *value.data == '{' || *value.data == '[';
        const bool is_empty =
            value.size <= 2 ? is_string || is_nested ||
                                  (*value.data == '0' && !lexicon_is_ordinary(member->name))
                            : *value.data == 'n' || (*value.data == 'f' &&
                                                     lexicon_sense(member->name) != SENSE_OUTCOME);
        const bool is_data = is_string ? value.size > 7 && byte_is_digit(value.data[1]) &&
                                             !memchr(value.data, ' ', MIN(value.size, 8))
                                       : !is_nested && value.size > 5;
        if (!is_empty && !is_data)
            kinds_extend(kinds, unescaped(start_of(pair), scratch));
    }
}

void message_add(struct kinds *kinds, struct span line, struct span field, struct buffer *scratch)
{
    /* Otherwise it would be of one kind with the lines that have only data. */
    static const char blank[2 * BUFFER_SLACK] = "blank_line";
    if (line.size == 0) {
        kinds_add(kinds, ROLE_MESSAGE, span_of(blank));
        return;
    }
    struct object object;
    const struct message message = find_parts(line, &object, scratch);
    if (!field.data && !message.text.pair.data && message.before.size == 0) {
        kinds_add_line(kinds, start_of(line));
        return;
    }

    const struct span level = message.level.value;
    if (level.size > 0 && level.size <= 16 && !memchr(level.data, ' ', level.size))
        kinds_add(kinds, ROLE_LEVEL, level);
    if (message.before.size > 0)
        kinds_add(kinds, field.data ? ROLE_DETAIL : ROLE_MESSAGE, start_of(message.before));
    if (field.data)
        add_message(kinds, field);
    else if (message.text.pair.data)
        add_message(kinds, unescaped(start_of(message.text.value), scratch));

    if (object.count > 0) {
        add_members(kinds, &object, &message, scratch);
    } else {
        /* Reading the message again adds only the words of trouble that it has already. */
        kinds_add(kinds, ROLE_DETAIL, start_of(line));
    }
}

struct span message_shorten(struct kinds *kinds, struct span name)
{
    if (name.size <= PLAIN_WORDS_MAX)
        return name;
    uint8_t *const start = kinds->names.data + (name.data - kinds->names.data);
    size_t size = 0;
    for (bool full = false; name.size > 0;) {
        /* In the buffer, even the last word has a space after it. */
        const struct span word = span_split(&name, ' ');
        const struct span spaced = {word.data, word.size + 1};
        full |= size + spaced.size > PLAIN_WORDS_MAX;
        if (full && (size + spaced.size > MESSAGE_KIND_MAX || !message_word_is_fixed(word) ||
                     span_contains((struct span){start, size}, spaced)))
            continue;
        memmove(start + size, spaced.data, spaced.size);
        size += spaced.size;
    }
    return (struct span){start, size - (size > 0)};
}
