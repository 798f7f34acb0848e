#include "input/detect/directive.h"

#include "scan/csv.h"

/* Removes and returns the first line, with its line end. Every line of a header has one, so the
 * header's last byte is the terminator. */
static struct span take_line(struct span *header)
{
    const struct span whole = *header;
    const struct span line = span_split(header, whole.data[whole.size - 1]);
    return (struct span){whole.data, line.size + 1};
}

/* Returns the line up to its first blank. */
static struct span directive_of(struct span line)
{
    line = csv_chomp(line);
    size_t size = 0;
    while (size < line.size && !byte_is_blank(line.data[size]))
        size++;
    return (struct span){line.data, size};
}

static bool lists_fields(struct span line)
{
    return span_alike(directive_of(line), SPAN("#Fields:")) || span_starts(line, SPAN("#fields\t"));
}

struct span directive_fields(struct span header)
{
    struct span found = SPAN_NONE;
    while (header.size > 0) {
        const struct span line = take_line(&header);
        found = lists_fields(line) ? line : found;
    }
    return found;
}

/* Returns true if a copy of one of the header's lines is surely a repeat of the header. That is so
 * if it has only one line, or ends in a row of names as in VCF. Lines of prose may instead be part
 * of each entry, as "# Schema: shop" is in MySQL's log of slow queries. */
static bool copies_are_repeats(struct span header)
{
    const size_t size = header.size;
    struct span last = span_empty;
    while (header.size > 0)
        last = take_line(&header);
    return last.size == size || memchr(last.data, '\t', last.size) ||
           (memchr(last.data, ',', last.size) && !memchr(last.data, ' ', last.size));
}

bool directive_is_header_line(struct span header, struct span line)
{
    /* The directives of the W3C's draft WD-logfile-960323, and the line that ends a Zeek log. */
    static const char *const directives[] = {"#Version:",  "#Fields:", "#Software:", "#Start-Date:",
                                             "#End-Date:", "#Date:",   "#Remark:",   "#close"};
    const bool has_directives = directive_fields(header).data != NULL;
    for (size_t i = 0; has_directives && i < LENGTH(directives); i++)
        if (span_alike(directive_of(line), span_of(directives[i])))
            return true;

    if (!has_directives && !copies_are_repeats(header))
        return false;
    /* A directive may come again with another value, such as a new time, so only its name must
     * match. Any other line must match in full. */
    while (header.size > 0) {
        const struct span earlier = take_line(&header);
        const bool is_directive = has_directives && directive_of(earlier).size > 1;
        if (is_directive ? span_equal(directive_of(earlier), directive_of(line))
                         : span_equal(csv_chomp(earlier), csv_chomp(line)))
            return true;
    }
    return false;
}

bool directive_changes_fields(struct span header, struct span line)
{
    return lists_fields(line) &&
           !span_equal(span_trim(csv_chomp(line)), span_trim(csv_chomp(directive_fields(header))));
}

bool directive_same_fields(struct span a, struct span b)
{
    const struct span fields = directive_fields(a);
    return fields.data && directive_fields(b).data && !directive_changes_fields(b, fields);
}
