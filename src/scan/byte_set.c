#include "scan/byte_set.h"

/* Each pair of bytes in `ranges` is the first and the last of a range. */
static const struct {
    const char *name, *ranges;
} classes[] = {
    {"alnum", "09AZaz"},   {"alpha", "AZaz"},   {"blank", "\t\t  "}, {"cntrl", "\1\37\177\177"},
    {"digit", "09"},       {"graph", "!~"},     {"lower", "az"},     {"print", " ~"},
    {"punct", "!/:@[`{~"}, {"space", "\t\r  "}, {"upper", "AZ"},     {"xdigit", "09AFaf"},
};

static void add_range(bool has[256], uint8_t first, uint8_t last)
{
    for (size_t byte = first; byte <= last; byte++)
        has[byte] = true;
}

static bool add_class(bool has[256], struct span name)
{
    for (size_t i = 0; i < LENGTH(classes); i++) {
        if (!span_equal(name, span_of(classes[i].name)))
            continue;
        for (const char *range = classes[i].ranges; *range; range += 2)
            add_range(has, (uint8_t)range[0], (uint8_t)range[1]);
        return true;
    }
    return false;
}

/* One term within brackets: a byte, or else [.x.], [=x=] or [:name:]. */
struct term {
    uint8_t form;     /* The point, equals sign or colon of those three forms, or 0. */
    struct span text; /* SPAN_NONE if the term is not closed. */
};

static struct term take_term(struct span *rest)
{
    const struct span all = *rest;
    *rest = span_from(all, 1);
    if (all.size < 2 || all.data[0] != '[' || !byte_is_among(all.data[1], ".=:"))
        return (struct term){0, {all.data, 1}};
    for (size_t end = 2; end + 1 < all.size; end++) {
        if (all.data[end] == all.data[1] && all.data[end + 1] == ']') {
            *rest = span_from(all, end + 2);
            return (struct term){all.data[1], {all.data + 2, end - 2}};
        }
    }
    return (struct term){all.data[1], SPAN_NONE};
}

static bool can_bound_range(struct term term)
{
    return term.text.size == 1 && (term.form == 0 || term.form == '.');
}

/* Adds the terms of `rest`, which is all that follows the opening [ or [^. A ] that comes first,
 * and a hyphen that comes first or last, stand for themselves. */
static bool add_terms(bool has[256], struct span rest)
{
    for (bool is_first = true; rest.size > 1; is_first = false) {
        if (!is_first && rest.data[0] == '-' && rest.data[1] != ']')
            return false;
        const struct term first = take_term(&rest);
        struct term last = first;
        if (can_bound_range(first) && rest.size > 2 && rest.data[0] == '-') {
            rest = span_from(rest, 1);
            last = take_term(&rest);
            if (!can_bound_range(last) || *last.text.data < *first.text.data)
                return false;
        }
        if (first.form == ':' ? !add_class(has, first.text) : first.text.size != 1)
            return false;
        if (first.form != ':')
            add_range(has, *first.text.data, *last.text.data);
        if (span_equal(rest, SPAN("]")))
            return true;
    }
    return false;
}

bool byte_set_parse(struct span text, bool has[256])
{
    memset(has, false, 256 * sizeof *has);
    bool negated = true; /* A point is the negation of nothing. */
    bool valid = true;
    if (text.data[0] == '\\') {
        negated = byte_is_upper(text.data[1]);
        add_terms(has, (text.data[1] | 0x20) == 's' ? SPAN("[:space:]]") : SPAN("[:alnum:]_]"));
    } else if (text.data[0] == '[') {
        negated = span_starts(text, SPAN("[^"));
        valid = add_terms(has, span_from(text, negated ? 2 : 1));
    }
    for (size_t byte = 0; byte < 256; byte++)
        has[byte] = byte != 0 && has[byte] != negated;
    return valid;
}
