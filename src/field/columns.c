#include "field/columns.h"

#include "base/decimal.h"
#include "os/fail.h"
#include "os/memory.h"

bool column_number(struct span text, uint64_t *number)
{
    for (size_t i = 0; i < text.size; i++)
        if (!byte_is_digit(text.data[i]))
            return false;
    struct decimal decimal;
    if (decimal_scan(text, &decimal) == 0)
        return false;
    if (decimal_whole(decimal, number) != WHOLE_OK)
        *number = UINT64_MAX;
    return true;
}

const char *columns_hint(const struct splitter *splitter, struct span line)
{
    static const struct {
        uint8_t delimiter;
        const char *advice;
    } hints[] = {
        {'\t', "; the line has tabs, so try -d tab"},
        {';', "; the line has semicolons, so try --csv or -d ';'"},
        {',', "; the line has commas, so try --csv or -d ,"},
        {'|', "; the line has bars, so try --csv or -d '|'"},
    };
    /* A line that is already split is not the separator's fault. */
    const bool split =
        splitter->splitting != SPLIT_AT_BLANKS && memchr(line.data, splitter->delimiter, line.size);
    for (size_t i = 0; i < LENGTH(hints) && !split; i++)
        if (memchr(line.data, hints[i].delimiter, line.size))
            return hints[i].advice;
    return "";
}

/* How many of the header's names match, and the index of the last that does. */
static size_t find_name(const struct names *names, struct span wanted, bool exactly,
                        uint64_t *index)
{
    size_t matches = 0;
    struct span name;
    for (uint64_t i = 0; (name = splitter_field(names->splitter, names->line, i)).data; i++) {
        if (exactly ? span_equal(name, wanted) : span_alike(name, span_trim(wanted))) {
            matches++;
            *index = i;
        }
    }
    return matches;
}

static _Noreturn void fail_name(const struct names *names, struct span wanted, size_t matches)
{
    struct buffer list = {0};
    struct span name;
    for (uint64_t i = 0; (name = splitter_field(names->splitter, names->line, i)).data; i++) {
        buffer_append(&list, i > 0 ? SPAN(", '") : SPAN("'"));
        if (list.size > 3 * KIB) {
            buffer_append(&list, SPAN("...'"));
            break;
        }
        buffer_append(&list, span_of(excerpt(name).text));
        buffer_push(&list, '\'');
    }
    buffer_push(&list, '\0');
    fail("%s: %s field is named '%s'; the header has %s%s", names->file,
         matches > 0 ? "more than one" : "no", excerpt(wanted).text, (const char *)list.data,
         matches > 0 ? "; give its number instead" : columns_hint(names->splitter, names->line));
}

static struct column resolve(struct span text, const struct names *names)
{
    struct column column = {.name = text};
    uint64_t number;
    if (column_number(span_trim(text), &number)) {
        /* A number past the header's last field may be a name, such as a year. */
        const bool named = names->line.size > 0 &&
                           !splitter_field(names->splitter, names->line, number - 1).data &&
                           find_name(names, text, false, &column.index) == 1;
        if (!named)
            column.index = number - 1;
        return column;
    }
    size_t matches = find_name(names, text, true, &column.index);
    if (matches == 0)
        matches = find_name(names, text, false, &column.index);
    if (matches != 1)
        fail_name(names, text, matches);
    return column;
}

struct columns columns_resolve(const char *text, bool several, const struct names *names)
{
    struct columns columns = {memory_new(strlen(text) + 1, sizeof *columns.list), 0};
    struct span rest = span_of(text);
    uint64_t index;
    /* A name may have a comma in it. */
    if (!several || (strchr(text, ',') && find_name(names, rest, true, &index) == 1))
        columns.list[columns.count++] = resolve(rest, names);
    else
        while (rest.data)
            columns.list[columns.count++] = resolve(span_split(&rest, ','), names);
    return columns;
}
