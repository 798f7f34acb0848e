#include "log/kinds/http_status.h"

#include "log/kinds/context.h"
#include "log/kinds/spelling.h"

bool http_status_is_known(uint32_t code)
{
    static const uint8_t highest[] = {0, 3, 8, 8, 31, 11};
    return (code >= 100 && code < 600 && code % 100 <= highest[code / 100]) || code == 444 ||
           code == 451 || code == 499 || (code >= 520 && code <= 526);
}

static bool is_method(struct span word)
{
    return word.size >= 3 && byte_is_upper(word.data[0]) && spelling_has_role(word, METHOD);
}

/* Whether the name of an HTTP method ends between two offsets. */
static bool has_method(struct span line, size_t from, size_t to)
{
    for (size_t at = from; at < MIN(line.size, to); at++) {
        if (!byte_is_among(line.data[at], "TEHDS"))
            continue;
        const struct span word = byte_is_among(byte_at(line, at + 1), " \t\",|;\x1b")
                                     ? run_before(line, at + 1)
                                     : span_empty;
        if (is_method(word))
            return true;
    }
    return false;
}

/* Whether a request is named near the three digits at `start`. Most servers write the status after
 * the method. Tornado writes it just before, and Gin, HAProxy and load balancers in a row of
 * figures. */
static bool is_in_request(struct span line, size_t start)
{
    if (has_method(line, start - MIN(start, 8 * REACH), start))
        return true;
    const bool in_figures = byte_is_among(byte_at(line, start + 3), "]|") ||
                            byte_is_among(byte_at(line, start + 4), "0123456789+-|[");
    return start > 0 &&
           has_method(line, start, start + (in_figures ? REACH : strlen("200 OPTIONS")));
}

/* Whether what follows a number shows that it is a status: a request, as Tornado and Scrapy write
 * it, or the type of a response. */
static bool precedes_request(struct span line, size_t end)
{
    end += byte_at(line, end) == ')';
    if (byte_at(line, end++) != ' ')
        return false;
    const struct span word = letters_at(line, end + (byte_at(line, end) == '<'));
    const struct span rest = span_from(line, (size_t)(word.data - line.data) + word.size);
    if (span_starts(rest, SPAN("/")))
        return spelling_is_among("text application image", word);
    return (span_starts(rest, SPAN(" /")) || span_starts(rest, SPAN(" http"))) && is_method(word);
}

/* Whether a status and its reason follow a number, as in "\t200\tOK". Zeek writes the sizes of the
 * request and of the response just before those. */
static bool precedes_status_and_reason(struct span line, size_t end)
{
    for (uint32_t fields = 0, value; fields < 2 && byte_at(line, end) == '\t'; fields++) {
        const size_t start = ++end;
        while (end - start < REACH && byte_is_digit(byte_at(line, end)))
            end++;
        if (number_at(line, start, &value).size == 3 && http_status_is_known(value) &&
            byte_at(line, end) == '\t' &&
            spelling_is_among(
                "ok created accepted no partial moved found see not temporary permanent "
                "bad unauthorized forbidden method too internal service gateway",
                letters_at(line, end + 1)))
            return true;
    }
    return false;
}

bool http_status_stands_at(struct span line, size_t start, uint32_t value)
{
    size_t before = start;
    while (start - before < 4 && before > 0 && byte_is_among(line.data[before - 1], " \t\"\\:[("))
        before--;
    const struct span text = {line.data, before};
    if (before < start && byte_is_digit(byte_at(line, before - 1)) &&
        (span_ends(text, SPAN("HTTP/1.1")) || span_ends(text, SPAN("HTTP/1.0")) ||
         span_ends(text, SPAN("HTTP/2.0")) || span_ends(text, SPAN("HTTP/2")) ||
         span_ends(text, SPAN("HTTP/3"))))
        return true;
    if (!http_status_is_known(value) || precedes_status_and_reason(line, start + 3))
        return false;
    /* OkHttp writes an arrow before the status of a response. */
    if (span_ends((struct span){line.data, start}, SPAN("<-- ")))
        return true;

    if (spelling_is_among(
            "ms s us ns sec seconds milliseconds b kb mb bytes rows items records results",
            letters_at(line, start + 4)) &&
        byte_at(line, start + 3) == ' ')
        return false;

    /* Squid joins the status to the result, as in TCP_MISS/200. */
    if (byte_at(line, start - 1) == '/')
        return is_in_request(line, start) &&
               (span_starts(run_before(line, start - 1), SPAN("TCP_")) ||
                span_starts(run_before(line, start - 1), SPAN("NONE")));
    if (start > 0 && byte_is_among(line.data[start - 1], " (") && precedes_request(line, start + 3))
        return true;

    /* After a plain word, a number is data unless the word announces a status. */
    const struct span word = run_before(line, before);
    const uint8_t joint = byte_at(line, (size_t)(word.data - line.data) - 1);
    if (word.size > 0 && !byte_is_digit(joint) && !byte_is_among(joint, "/.-=?&+")) {
        const bool with = span_equal(word, SPAN("with")) && word.data > line.data;
        return spelling_is_among("http responded returned response completed error",
                                 with ? run_before(line, (size_t)(word.data - line.data) - 1)
                                      : word) &&
               (!span_equal(word, SPAN("returned")) || value >= 400 || is_in_request(line, start));
    }
    /* Otherwise it is the first status-like number of a request, unless it is a time's fraction, a
     * port, a process in brackets, or the value of some other name. */
    const uint8_t last = byte_at(line, start - 1);
    const bool is_fraction = last == ',' && byte_at(line, start - 4) == ':';
    const bool stands_apart =
        byte_is_among(last, " \t,|;m") ||
        (byte_is_among(last, "[(\"") && byte_is_among(byte_at(line, start - 2), " ,"));
    return stands_apart && !is_fraction && is_in_request(line, start);
}
