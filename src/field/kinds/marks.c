#include "field/kinds/marks.h"

#include "field/kinds/context.h"
#include "field/kinds/http_status.h"
#include "field/kinds/lexicon.h"

void marks_add(struct marks *marks, struct span label, struct span value)
{
    const size_t size = label.size + value.size + 1;
    if (size > MARKS_MAX - marks->size)
        return;
    uint8_t *const added = marks->text + marks->size;
    memcpy(added, label.data, label.size);
    memcpy(added + label.size, value.data, value.size);
    added[size - 1] = ' ';
    for (const uint8_t *at = marks->text; at + size <= added; at++)
        if (at[size - 1] == ' ' && (at == marks->text || at[-1] == ' ') &&
            memcmp(at, added, size) == 0)
            return;
    marks->size += size;
}

/* Levels and statuses */

void marks_begin_line(struct marks *marks, struct span line, bool only_trouble)
{
    marks->has_status = false;
    marks->only_trouble = only_trouble;
    /* A syslog message starts with <N>, where N is eight times the facility plus the level. */
    uint32_t priority;
    const size_t digits = span_starts(line, SPAN("<")) ? number_at(line, 1, &priority).size : 0;
    if (digits > 0 && priority < 192 && byte_at(line, 1 + digits) == '>')
        marks_add(marks, MARK_LEVEL,
                  (struct span){&(const uint8_t){(uint8_t)('0' + priority % 8)}, 1});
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
    return span_equal(name, SPAN("PRIORITY")) ||
           lexicon_lists("level lvl levelno loglevel log_level severity", name);
}

bool marks_is_status_name(struct span name)
{
    const bool is_code = take_suffix(&name, SPAN("code"));
    name.size -= name.size > 0 && byte_is_among(name.data[name.size - 1], " .-");
    return lexicon_lists("status sc-status http_status httpstatus http.status response_status",
                         name) ||
           (is_code &&
            lexicon_lists("response resp http result exit return error elb_status", name));
}

/* syslog counts to 7; pino, Bunyan and Python go in tens, and Monolog in fifties. */
static bool is_level_number(uint32_t value)
{
    return value <= 7 || (value <= 60 && value % 10 == 0) || (value <= 600 && value % 50 == 0);
}

static bool names_status(struct span line, struct span name, uint32_t value)
{
    if (take_suffix(&name, SPAN("status")))
        return value < 600;
    if (lexicon_lists("rc errno exit", name))
        return value < 256;
    if (!take_suffix(&name, SPAN("code")))
        return false;
    if (name.size == 0 && name.data > line.data && byte_is_among(name.data[-1], " .-"))
        name = run_before(line, (size_t)(name.data - line.data) - 1);
    return take_suffix(&name, SPAN("status")) ||
           lexicon_lists("exit error err return ret result response resp http", name) ||
           (http_status_is_known(value) && !lexicon_lists("area zip postal country dial", name));
}

void marks_read_name(struct marks *marks, struct span line, size_t end)
{
    size_t at = end;
    bool assigns = false;
    for (; at - end < 6 && at < line.size && byte_is_among(line.data[at], "\":= \\'(>"); at++)
        assigns |= line.data[at] == ':' || line.data[at] == '=';
    uint32_t value;
    struct span number = number_at(line, at + (byte_at(line, at) == '-'), &value);
    const bool is_letter =
        byte_is_among(byte_at(line, at), "VDIWEFvdiwef") && !goes_on(line, at + 1);
    if (at == end || (number.size == 0 && !is_letter))
        return;

    const struct span name = run_before(line, end);
    if (number.size > 0 && names_status(line, name, value)) {
        number = (struct span){line.data + at, number.size + (line.data[at] == '-')};
        marks_add(marks, MARK_STATUS, number);
        marks->has_status |= http_status_is_known(value);
    } else if (assigns && marks_is_level_name(name) && (is_letter || is_level_number(value))) {
        marks_add(marks, MARK_LEVEL, is_letter ? (struct span){line.data + at, 1} : number);
    }
}

void marks_read_false(struct marks *marks, struct span line, size_t start)
{
    size_t end = start;
    while (start - end < 4 && end > 0 && byte_is_among(line.data[end - 1], "\":= \\"))
        end--;
    if (lexicon_lists("ok success successful succeeded passed healthy", run_before(line, end)))
        marks_add(marks, span_empty, SPAN("failed"));
}

void marks_read_number(struct marks *marks, struct span line, size_t end)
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

void marks_read_short_word(struct marks *marks, struct span line, size_t end)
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
        if (start < 80 &&
            (byte_is_among(*word.data, "DEF") ||
             (after == '/' && byte_is_among(*word.data, "VIW"))) &&
            !follows_word && byte_is_among(before, " \t[(<|\",;m") &&
            byte_is_among(after, " \t])>|\",;/:!\x1b") &&
            !(after == ':' && byte_is_among(byte_at(line, end + 1), "\\/")) &&
            !(after == '/' && !byte_is_letter(byte_at(line, end + 2))))
            marks_add(marks, MARK_LEVEL, word);
    } else if (word.size >= 3 && !(before == ':' && byte_at(line, start - 2) != '"') &&
               !(after == ':' && goes_on(line, end + 1)) &&
               lexicon_lists(marks->only_trouble ? "bad dead"
                                                 : "add added bad dead deaf feed fed face faced "
                                                   "fade faded decade deface defaced",
                             word)) {
        marks_add(marks, span_empty, word);
    }
}

/* Parts of words */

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
        lexicon_lists("log txt htm html php js py go rb c h cc", letters_at(line, end + 1)))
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
    if (word.size > 0 && lexicon_sense_of_parts(word) >= SENSE_DEBUG)
        marks_add(marks, span_empty, word);
    /* An acronym may end in a digit, as in StartEC2Instance. */
    const size_t start = (size_t)(part.data - line.data);
    const size_t end = start + part.size;
    if (marks->only_trouble || !byte_is_upper(*part.data) ||
        !byte_is_upper(byte_at(line, start - 2)) || goes_on(line, end))
        return;
    const size_t first = start - 1 - run_before(line, start - 1).size;
    const struct span name = {line.data + first, end - first};
    if ((first == 0 || !goes_on(line, first - 1)) && lexicon_is_name(name))
        marks_add(marks, span_empty, name);
}

void marks_read_part(struct marks *marks, struct span line, struct span part, enum part_place place)
{
    const size_t start = (size_t)(part.data - line.data);
    const size_t end = start + part.size;
    const uint8_t before = byte_at(line, start - 1);
    const bool joins_digit = byte_is_digit(before);
    if (part.size > REACH)
        return;
    if (joins_digit && *part.data != '_') {
        read_after_digit(marks, line, part);
        return;
    }
    /* Nearly all parts are ordinary words in lower case. */
    if (place != PART_AFTER_DATE && lexicon_is_ordinary(part) && !span_ends(part, SPAN("ed")))
        return;
    const bool is_alone = !joins_digit && !byte_is_among(before, "./@+%-") && !goes_on(line, end);
    if (is_alone && place == PART_FIRST)
        return;
    if (is_alone && !marks->only_trouble && (place == PART_AFTER_DATE || lexicon_is_name(part))) {
        marks_add(marks, span_empty, part);
        return;
    }

    part = span_from(part, *part.data == '_');
    part.size -= part.data[part.size - 1] == '_';
    /* In the dotted name of a class or a method, only the last part can tell of an outcome. */
    const enum sense sense = goes_on(line, end) && byte_at(line, end) == '.'
                                 ? lexicon_sense(part)
                                 : lexicon_sense_of_parts(part);
    const bool counts = marks->only_trouble ? sense > SENSE_OUTCOME
                                            : sense != SENSE_NONE || span_ends(part, SPAN("ed"));
    /* Such a name at the end of a word has kept the word constant, unless a path took it in. */
    const bool is_kept =
        byte_at(line, end) == '.' && !goes_on(line, end) && lexicon_is_exception(part);
    if (!counts || is_kept || !tells_outcome(line, part, sense) || is_in_label(line, start, end))
        return;
    /* A digest joins a mark to a word that is spelt alike, and half-installed is not installed. */
    marks_add(marks, sense == SENSE_NONE && before == '-' ? SPAN("-") : span_empty, part);
}
