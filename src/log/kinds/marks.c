#include "log/kinds/marks.h"

#include "log/kinds/context.h"
#include "log/kinds/http_status.h"
#include "log/kinds/spelling.h"

void marks_add(struct marks *marks, enum mark_type type, struct span text)
{
    static const char *const labels[] = {[MARK_WORD] = "",
                                         [MARK_JOINED_WORD] = "-",
                                         [MARK_LEVEL] = "level=",
                                         [MARK_STATUS] = "status=",
                                         [MARK_EXCEPTION] = "exception="};
    const struct span label = span_of(labels[type]);
    const size_t size = label.size + text.size + 1;
    if (size > MARKS_MAX - marks->size)
        return;
    uint8_t *const added = marks->text + marks->size;
    memcpy(added, label.data, label.size);
    memcpy(added + label.size, text.data, text.size);
    added[size - 1] = ' ';
    for (const uint8_t *at = marks->text; at + size <= added; at++)
        if (at[size - 1] == ' ' && (at == marks->text || at[-1] == ' ') &&
            memcmp(at, added, size) == 0)
            return;
    marks->size += size;
}

/* Levels and statuses */

static void add_syslog_level(struct marks *marks, uint32_t level)
{
    static const uint8_t digits[] = "01234567";
    marks_add(marks, MARK_LEVEL, (struct span){digits + level, 1});
}

static size_t past_digits(struct span line, size_t start)
{
    size_t end = start;
    while (end - start < 20 && byte_is_digit(byte_at(line, end)))
        end++;
    return end;
}

/* Whether a line starts as those of /dev/kmsg do, with three numbers and a flag: 6,1,2,-; */
static bool is_kmsg(struct span line, size_t end)
{
    for (uint32_t i = 0; i < 2; i++) {
        if (byte_at(line, end) != ',' || !byte_is_digit(byte_at(line, end + 1)))
            return false;
        end = past_digits(line, end + 1);
    }
    return byte_at(line, end) == ',' && byte_is_among(byte_at(line, end + 1), "-c+") &&
           (byte_at(line, end + 2) == ';' ||
            span_starts(span_from(line, end + 2), SPAN(",caller=")));
}

/* A syslog message starts with <N>, where N is eight times the facility plus the level. Over TCP,
 * its size comes before that. */
void marks_begin_line(struct marks *marks, struct span line, bool only_trouble)
{
    marks->line = line;
    marks->has_status = false;
    marks->only_trouble = only_trouble;
    const size_t end = past_digits(line, 0);
    const size_t open = end + (end > 0 && byte_at(line, end) == ' ');
    uint32_t priority;
    if (byte_at(line, open) == '<' && (end == 0 || open > end)) {
        const size_t digits = number_at(line, open + 1, &priority).size;
        if (digits > 0 && priority < 192 && byte_at(line, open + 1 + digits) == '>')
            add_syslog_level(marks, priority % 8);
    } else if (end > 0 && is_kmsg(line, end) && number_at(line, 0, &priority).size > 0) {
        add_syslog_level(marks, priority % 8);
    }
}

/* Redis writes its level after the time, as in "7:M 02 Jan 2026 10:00:00.123 # ...". */
static void read_month(struct marks *marks, struct span line, size_t start)
{
    if (!(byte_at(line, start - 6) == ':' && byte_is_among(byte_at(line, start - 5), "MSCX")) &&
        byte_at(line, start - 5) != ']')
        return;
    size_t at = start + 3;
    while (at - start < 22 && at < line.size &&
           (byte_is_digit(line.data[at]) || byte_is_among(line.data[at], " :")))
        at++;
    if (byte_at(line, at) == '.' && byte_at(line, at - 3) == ':' && byte_at(line, at + 4) == ' ' &&
        byte_is_among(byte_at(line, at + 5), ".-*#") && byte_at(line, at + 6) == ' ')
        marks_add(marks, MARK_LEVEL, (struct span){line.data + at + 5, 1});
}

/* Cisco's devices write %FACILITY-LEVEL-EVENT. `end` is where a part of that word ends. */
static void read_cisco_level(struct marks *marks, struct span line, size_t end)
{
    const uint8_t digit = byte_at(line, end + 1);
    if (byte_at(line, end) != '-' || digit < '0' || digit > '7' || byte_at(line, end + 2) != '-')
        return;
    size_t start = end;
    while (end - start < 40 &&
           (byte_is_upper(byte_at(line, start - 1)) || byte_is_digit(byte_at(line, start - 1)) ||
            byte_is_among(byte_at(line, start - 1), "_-")))
        start--;
    if (byte_at(line, start - 1) == '%')
        add_syslog_level(marks, (uint32_t)(digit - '0'));
}

/* Removes `suffix` from the end of a name, in any case, along with an underscore before it. */
static bool take_suffix(struct span *name, struct span suffix)
{
    if (name->size < suffix.size || !span_alike(span_from(*name, name->size - suffix.size), suffix))
        return false;
    name->size -= suffix.size;
    name->size -= name->size > 0 && name->data[name->size - 1] == '_';
    return true;
}

bool marks_is_level_name(struct span name)
{
    const struct term *const term = vocabulary_find(name);
    return (term->roles_for_kinds & LEVEL_KEY) &&
           (!byte_is_upper(*term->spelling.data) || span_equal(name, term->spelling));
}

bool marks_is_status_name(struct span name)
{
    const bool is_code = take_suffix(&name, SPAN("code"));
    name.size -= name.size > 0 && byte_is_among(name.data[name.size - 1], " .-");
    return spelling_is_among("status sc-status http_status httpstatus http.status response_status",
                             name) ||
           (is_code &&
            spelling_is_among("response resp http result exit return error elb_status", name));
}

/* syslog counts to 7 and OpenTelemetry to 24. pino, Bunyan and Python go in tens, and Monolog in
 * fifties. */
static bool is_level_number(struct span name, uint32_t value)
{
    return value <= (vocabulary_find(name)->key->scale == SCALE_OTEL ? 24 : 7) ||
           (value <= 60 && value % 10 == 0) || (value <= 600 && value % 50 == 0);
}

bool marks_names_status(struct span line, struct span name, uint32_t value)
{
    if (take_suffix(&name, SPAN("status")))
        return value < 600;
    if (spelling_has_role(name, EXIT_KEY))
        return value < 256;
    if (!take_suffix(&name, SPAN("code")))
        return false;
    if (name.size == 0 && name.data > line.data && byte_is_among(name.data[-1], " .-"))
        name = run_before(line, (size_t)(name.data - line.data) - 1);
    if (span_equal(name, SPAN("with")) && name.data > line.data &&
        spelling_has_role(run_before(line, (size_t)(name.data - line.data) - 1), EXITS))
        return true;
    return take_suffix(&name, SPAN("status")) ||
           spelling_is_among("exit error err return ret result response resp http", name) ||
           (http_status_is_known(value) &&
            !spelling_is_among("area zip postal country dial", name));
}

/* Looks at a word that may be the key of a status or a level, with a value after it. */
static void read_key(struct marks *marks, struct span line, size_t end)
{
    size_t at = end;
    bool assigns = false;
    for (; at - end < 6 && at < line.size && byte_is_among(line.data[at], "\":= \\'(>"); at++)
        assigns |= line.data[at] == ':' || line.data[at] == '=';
    if (at == end)
        return;
    uint32_t value;
    struct span number = number_at(line, at + (byte_at(line, at) == '-'), &value);
    const bool is_letter =
        byte_is_among(byte_at(line, at), "VDIWEFvdiwef") && !goes_on(line, at + 1);
    if (number.size == 0 && !is_letter)
        return;

    const struct span name = run_before(line, end);
    if (number.size > 0 && marks_names_status(line, name, value)) {
        number = (struct span){line.data + at, number.size + (line.data[at] == '-')};
        marks_add(marks, MARK_STATUS, number);
        marks->has_status |= http_status_is_known(value);
    } else if (assigns && marks_is_level_name(name) &&
               (is_letter || is_level_number(name, value))) {
        const struct span text = is_letter ? (struct span){line.data + at, 1} : number;
        marks_add(marks, MARK_LEVEL, text);
    }
}

struct span marks_key_before(struct span line, size_t start)
{
    size_t end = start;
    while (start - end < 4 && end > 0 && byte_is_among(line.data[end - 1], "\":= \\"))
        end--;
    return run_before(line, end);
}

/* Looks at three digits, or at a capital and the four or eight digits of a date. */
static void read_number(struct marks *marks, struct span line, size_t end)
{
    uint32_t value;
    if (byte_is_digit(byte_at(line, end - 4))) {
        /* glog and klog write the level and the date as one word, and then the time. */
        const size_t letter = end - (byte_is_digit(byte_at(line, end - 5)) ? 9 : 5);
        if (byte_is_among(byte_at(line, letter), "DIWEF") && byte_at(line, end) == ' ' &&
            byte_at(line, end + 3) == ':')
            marks_add(marks, MARK_LEVEL, (struct span){line.data + letter, 1});
    } else if (!marks->has_status && number_at(line, end - 3, &value).size > 0 &&
               http_status_stands_at(line, end - 3, value)) {
        marks_add(marks, MARK_STATUS, (struct span){line.data + end - 3, 3});
        marks->has_status = true;
    }
}

/* Whether only numbers stand between a time with a fraction and an offset, as the process and the
 * thread do before logcat's level. */
static bool follows_time(struct span line, size_t start)
{
    size_t at = start;
    while (start - at < 24 && at > 0 &&
           (byte_is_digit(line.data[at - 1]) || line.data[at - 1] == ' '))
        at--;
    return at < start && byte_at(line, at - 1) == '.' && byte_at(line, at - 4) == ':';
}

/* Looks at a word of the letters a to f, or at one capital before a slash. */
static void read_short_word(struct marks *marks, struct span line, size_t end)
{
    while (line.data[end - 1] == '.' && end > 1)
        end--;
    const struct span word = run_before(line, end);
    const size_t start = end - word.size;
    const uint8_t before = byte_at(line, start - 1);
    const uint8_t after = byte_at(line, end);
    if (word.size == 1) {
        /* A level stands near the start, and not after a word as in "drive D". */
        const bool follows_word = before == ' ' && byte_is_letter(byte_at(line, start - 2)) &&
                                  !byte_is_digit(byte_at(line, start - 3));
        if ((start < 80 || follows_time(line, start)) &&
            (byte_is_among(*word.data, "DEF") ||
             (after == '/' && byte_is_among(*word.data, "VIW"))) &&
            !follows_word && byte_is_among(before, " \t[(<|\",;m") &&
            byte_is_among(after, " \t])>|\",;/:!\x1b") &&
            !(after == ':' && byte_is_among(byte_at(line, end + 1), "\\/")) &&
            !(after == '/' && !byte_is_letter(byte_at(line, end + 2))))
            marks_add(marks, MARK_LEVEL, word);
    } else if (word.size >= 3 && !(before == ':' && byte_at(line, start - 2) != '"') &&
               !(after == ':' && goes_on(line, end + 1)) &&
               spelling_is_among(marks->only_trouble
                                     ? "bad dead"
                                     : "add added bad dead deaf feed fed face faced "
                                       "fade faded decade deface defaced",
                                 word)) {
        marks_add(marks, MARK_WORD, word);
    }
}

/* Parts of words */

enum part_place {
    PART_FIRST,      /* Nothing so far shows that its word is data, so it may be a constant word. */
    PART_IN_DATA,    /* Its word is not constant. */
    PART_AFTER_DATE, /* It would be a word by itself, but the slash of a date took it in. */
};

/* Whether a part belongs to an address or to the name of a package, as in libgpg-error-dev:amd64
 * or "node-abort (1.2)". Those are data, whatever they spell. */
static bool is_in_label(struct span line, size_t start, size_t end)
{
    while (end - start < REACH && goes_on(line, end) && line.data[end] != '@')
        end++;
    for (size_t at = start; at > 0 && start - at < REACH && goes_on(line, at - 1); at--)
        if (line.data[at - 1] == '@')
            return true;
    const struct span rest = span_from(line, end);
    return span_starts(rest, SPAN("@")) || span_starts(rest, SPAN(":all ")) ||
           span_starts(rest, SPAN(":amd64")) || span_starts(rest, SPAN(":arm64")) ||
           span_starts(rest, SPAN(":i386"));
}

static bool tells_outcome(struct span line, struct span part, enum sense sense)
{
    const size_t start = (size_t)(part.data - line.data);
    const size_t end = start + part.size;
    const bool is_last = !goes_on(line, end);
    const bool is_lower = !byte_is_upper(*part.data);
    /* error.log is a file, and shared-mime-info a name, but daemon.info is a level. */
    if (is_lower && byte_at(line, end) == '.' && !is_last &&
        spelling_is_among("log txt htm html php js py go rb c h cc", letters_at(line, end + 1)))
        return false;
    if (sense == SENSE_DEBUG || sense == SENSE_INFO)
        return !is_lower || (is_last && byte_at(line, start - 1) == '.');
    if (sense == SENSE_OUTCOME)
        return is_last;
    /* Any verb in the past tense may be an outcome, as in order.shipped. */
    return sense != SENSE_NONE ||
           (is_last && part.size >= 6 && byte_is_among(byte_at(line, start - 1), ".-"));
}

/* Returns the word in a part that is stuck to the text of an escape, or nothing. A colour code may
 * have lost its ESC, as in [31mERROR, and rsyslog writes a line break as #012. */
static struct span after_escape(struct span line, struct span part)
{
    const size_t start = (size_t)(part.data - line.data);
    const size_t code = code_before(line, start);
    if (byte_at(line, code - 1) == '[' && *part.data == 'm')
        return span_from(part, 1);
    return byte_at(line, code - 1) == '#' && start - code == 3 && line.data[code] == '0'
               ? part
               : span_empty;
}

/* Looks at a part that comes straight after a digit. Most are the ends of random IDs. */
static void read_after_digit(struct marks *marks, struct span line, struct span part)
{
    const struct span word = after_escape(line, part);
    if (word.size > 0 && spelling_sense_of_parts(word) >= SENSE_DEBUG)
        marks_add(marks, MARK_WORD, word);
    /* An acronym may end in a digit, as in StartEC2Instance. */
    const size_t start = (size_t)(part.data - line.data);
    const size_t end = start + part.size;
    if (marks->only_trouble || !byte_is_upper(*part.data) ||
        !byte_is_upper(byte_at(line, start - 2)) || goes_on(line, end))
        return;
    const size_t first = start - 1 - run_before(line, start - 1).size;
    const struct span name = {line.data + first, end - first};
    if ((first == 0 || !goes_on(line, first - 1)) && spelling_is_name(name))
        marks_add(marks, MARK_WORD, name);
}

/* Looks at a run of letters in a longer word, as in payment.failed, or at one in mixed case. */
static void read_part(struct marks *marks, struct span line, struct span part,
                      enum part_place place)
{
    const size_t start = (size_t)(part.data - line.data);
    const size_t end = start + part.size;
    const uint8_t before = byte_at(line, start - 1);
    const bool joins_digit = byte_is_digit(before);
    if (part.size > REACH)
        return;
    read_cisco_level(marks, line, end);
    if (joins_digit && *part.data != '_') {
        read_after_digit(marks, line, part);
        return;
    }
    /* Nearly all parts are ordinary words in lower case. */
    if (place != PART_AFTER_DATE && spelling_is_ordinary(part) && !span_ends(part, SPAN("ed")))
        return;
    const bool is_alone = !joins_digit && !byte_is_among(before, "./@+%-") && !goes_on(line, end);
    if (is_alone && place == PART_FIRST)
        return;
    if (is_alone && !marks->only_trouble && (place == PART_AFTER_DATE || spelling_is_name(part))) {
        marks_add(marks, MARK_WORD, part);
        return;
    }

    part = span_from(part, *part.data == '_');
    part.size -= part.data[part.size - 1] == '_';
    /* In the dotted name of a class or a method, only the last part can tell of an outcome. */
    const enum sense sense = goes_on(line, end) && byte_at(line, end) == '.'
                                 ? spelling_sense(part)
                                 : spelling_sense_of_parts(part);
    const bool counts = marks->only_trouble ? sense > SENSE_OUTCOME
                                            : sense != SENSE_NONE || span_ends(part, SPAN("ed"));
    /* Such a name at the end of a word has kept the word constant, unless a path took it in. */
    const bool is_kept =
        byte_at(line, end) == '.' && !goes_on(line, end) && spelling_is_exception(part);
    if (!counts || is_kept || !tells_outcome(line, part, sense) || is_in_label(line, start, end))
        return;
    marks_add(marks, sense == SENSE_NONE && before == '-' ? MARK_JOINED_WORD : MARK_WORD, part);
}

/* Places */

static ALWAYS_INLINE struct span text_before(const struct lexer *lexer,
                                             const struct lexer_starts *starts, size_t place)
{
    const size_t start = lexer_start_before(lexer, starts, place);
    return (struct span){lexer->text.data + start, lexer->start + place - start};
}

struct span marks_read_place(struct marks *marks, const struct lexer *lexer, size_t place)
{
    const struct span line = marks->line;
    struct span word = text_before(lexer, &lexer->words, place);
    const size_t end = (size_t)(word.data - line.data) + word.size;
    /* The name of an exception is kept whole, so its last part needs no mark. */
    if (lexer_has(lexer->doubtful, place) && spelling_is_exception(word))
        return word;
    if (lexer_has(lexer->parts, place)) {
        read_part(marks, line, text_before(lexer, &lexer->runs, place),
                  lexer_has(lexer->after_date, place) ? PART_AFTER_DATE
                  : lexer_has(lexer->in_data, place)  ? PART_IN_DATA
                                                      : PART_FIRST);
    } else if (lexer_has(lexer->numbers, place)) {
        read_number(marks, line, end);
    } else if (word.size == 3 && spelling_has_role(word, DATE)) {
        read_month(marks, line, end - 3);
        return span_empty;
    } else if (lexer_has(lexer->short_words, place)) {
        read_short_word(marks, line, end);
    }

    if (lexer_may_be_name(word.data + word.size))
        read_key(marks, line, end);

    const bool is_constant = lexer_has(lexer->constant, place);
    if (!is_constant && !lexer_has(lexer->doubtful, place))
        return span_empty;
    while (word.data[word.size - 1] == '.')
        word.size--;
    if (is_constant)
        return word.size == 3 && spelling_has_role(word, DATE) ? span_empty : word;
    return spelling_is_exception(word) ? word : span_empty;
}
