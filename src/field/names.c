#include "field/names.h"

#include "base/decimal.h"
#include "input/detect/directive.h"
#include "os/fail.h"
#include "os/memory.h"

void field_list_add(struct field_list *fields, struct field field)
{
    fields->list = memory_fit(fields->list, &fields->capacity, fields->count, sizeof field);
    fields->list[fields->count++] = field;
}

bool names_number(struct span text, uint64_t *number)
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

size_t names_take_limit(struct span *text)
{
    size_t digits = text->size;
    while (digits > 0 && text->data[digits - 1] != ':')
        digits--;
    uint64_t limit;
    if (digits < 2 || !names_number(span_from(*text, digits), &limit) || limit == 0)
        return SIZE_MAX;
    text->size = digits - 1;
    return (size_t)MIN(limit, SIZE_MAX - 1);
}

/* How many of the header's names match, and the index of the last that does. */
static size_t count_matches(const struct names *names, struct span wanted, bool exactly,
                            uint64_t *index)
{
    struct buffer scratch = {0};
    size_t matches = 0;
    struct span rest = names->line;
    struct span cell;
    for (uint64_t i = 0; (cell = cells_next(names->splitter->cells, &rest)).data; i++) {
        const struct span name = csv_value(cell, &scratch);
        if (exactly ? span_equal(name, wanted) : span_alike(name, span_trim(wanted))) {
            matches++;
            *index = i;
        }
    }
    buffer_free(&scratch);
    return matches;
}

/* Returns how many columns have this name, and sets `*index` to the last. Exact matches are
 * preferred to loose ones. */
static size_t find_name(const struct names *names, struct span wanted, uint64_t *index)
{
    if (names->line.data == NULL)
        return 0;
    if (span_starts(wanted, names->prefix))
        wanted = span_from(wanted, names->prefix.size);
    const size_t matches = count_matches(names, wanted, true, index);
    return matches > 0 ? matches : count_matches(names, wanted, false, index);
}

static _Noreturn void fail_name(const struct names *names, struct span wanted, size_t matches)
{
    struct buffer list = {0};
    struct buffer scratch = {0};
    struct span rest = names->line;
    for (struct span cell;
         list.size <= 3 * KIB && (cell = cells_next(names->splitter->cells, &rest)).data;)
        buffer_format(&list, "%s'%s'", list.size > 0 ? ", " : "",
                      excerpt(csv_value(cell, &scratch)).text);
    buffer_format(&list, "%s", list.size > 3 * KIB && rest.data ? ", '...'" : "");
    const char *const hint =
        span_starts(names->line, SPAN("{\""))
            ? "; this looks like JSON Lines, whose keys need neither -H nor --csv"
        : directive_opens_log(names->line) ? "; " DIRECTIVE_ADVICE
                                           : splitter_hint(names->splitter, names->line);
    fail("%s: %s field is named '%s'; the header has %s%s", names->file,
         matches > 0 ? "more than one" : "no", excerpt(wanted).text, (const char *)list.data,
         matches > 0 ? "; give its number instead" : hint);
}

static struct field resolve(const struct names *names, struct span text)
{
    struct field field = {.source = FIELD_COLUMN, .text = text, .name = text, .limit = SIZE_MAX};
    if (find_name(names, text, &field.index) == 0)
        field.limit = names_take_limit(&field.name);

    uint64_t number;
    if (names_number(span_trim(field.name), &number)) {
        uint64_t named = 0;
        const bool is_name = count_matches(names, field.name, false, &named) == 1;
        /* A number past the header's last field may be a name, such as a year. */
        const bool by_name = is_name && number > cells_count(names->splitter->cells, names->line);
        field.source = number == 0 ? FIELD_RECORD : FIELD_COLUMN;
        field.index = by_name ? named : number - (number > 0);
        field.namesake = is_name && (number == 0 || named != field.index) ? named + 1 : 0;
    } else if (!names->line.data) {
        field.source = FIELD_PROPERTY;
        field.text = span_trim(text);
        field.name = span_trim(field.name);
    } else {
        size_t matches = find_name(names, field.name, &field.index);
        /* A number in double quotes is a column's name, and not a column number. */
        if (matches == 0)
            matches = find_name(names, csv_bare(field.name), &field.index);
        if (matches != 1)
            fail_name(names, matches > 0 ? field.name : text, matches);
    }
    return field;
}

/* Whether `text`, with or without a final ":N", is a column number or the name of some column. */
static bool is_known(const struct names *names, struct span text)
{
    uint64_t ignored;
    struct span name = text;
    names_take_limit(&name);
    return names_number(span_trim(name), &ignored) || find_name(names, text, &ignored) > 0 ||
           find_name(names, csv_bare(name), &ignored) > 0;
}

static bool all_are_known(const struct names *names, struct span list)
{
    while (list.data)
        if (!is_known(names, span_split(&list, ',')))
            return false;
    return true;
}

/* Removes the next field from a list with commas. A name may have commas of its own, so unless the
 * list makes sense item by item, the field is the longest run of items that names a column. */
static struct span take_field(const struct names *names, struct span *list)
{
    const struct span whole = *list;
    struct span field = span_split(list, ',');
    if (!names->line.data || all_are_known(names, whole))
        return field;
    for (struct span rest = *list; rest.data;) {
        const struct span item = span_split(&rest, ',');
        const struct span run = {whole.data, (size_t)(item.data - whole.data) + item.size};
        if (is_known(names, run)) {
            field = run;
            *list = rest;
        }
    }
    return field;
}

void names_resolve(const struct names *names, const char *text, bool several,
                   struct field_list *into)
{
    struct span rest = span_of(text);
    uint64_t index;
    if (!several || (strchr(text, ',') && count_matches(names, rest, true, &index) == 1))
        field_list_add(into, resolve(names, rest));
    else
        while (rest.data)
            field_list_add(into, resolve(names, take_field(names, &rest)));
}
