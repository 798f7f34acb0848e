#include "field/money.h"

#include "field/currency.h"

/* Each list has the UTF-8 forms first, and then the Windows-1252 forms. */
static const char *const blanks[] = {" ",    "\t", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89",
                                     "\xa0", NULL};
static const char *const apostrophes[] = {"'", "\xe2\x80\x99", "\x92", NULL};
static const char *const dashes[] = {
    "-", "\xe2\x88\x92", "\xe2\x80\x93", "\xe2\x80\x94", "\x96", "\x97", NULL};

/* The most bytes of figures in an amount. This is far beyond the precision of a double. */
enum { FIGURES_MAX = 100 };

static bool take_byte(struct span *text, uint8_t byte)
{
    const bool found = text->size > 0 && text->data[0] == byte;
    *text = span_from(*text, found);
    return found;
}

static bool starts_with_digit(struct span text)
{
    return text.size > 0 && byte_is_digit(text.data[0]);
}

static bool take_any(struct span *text, const char *const *list)
{
    if (text->size == 0 || starts_with_digit(*text))
        return false;
    for (; *list; list++) {
        if (text->data[0] == (uint8_t)(*list)[0] && span_starts(*text, span_of(*list))) {
            *text = span_from(*text, strlen(*list));
            return true;
        }
    }
    return false;
}

static size_t take_digits(struct span *text)
{
    size_t count = 0;
    for (; starts_with_digit(*text); count++)
        *text = span_from(*text, 1);
    return count;
}

/* Returns a byte that stands for the kind of separator taken, or 0. */
static uint8_t take_separator(struct span *text)
{
    if (take_byte(text, ','))
        return ',';
    if (take_byte(text, '.'))
        return '.';
    return take_any(text, blanks) ? ' ' : take_any(text, apostrophes) ? '\'' : 0;
}

/* How many of each kind of symbol were found before and after the figures. */
struct affixes {
    size_t dashes, pluses, opened, closed, currencies, codes;
};

static void take_affixes(struct span *text, bool before, struct affixes *seen, struct money *money)
{
    while (text->size > 0 && !starts_with_digit(*text)) {
        struct currency currency;
        if (take_any(text, blanks))
            continue;
        if (take_any(text, dashes)) {
            seen->dashes++;
        } else if (before && take_byte(text, '+')) {
            seen->pluses++;
        } else if (take_byte(text, before ? '(' : ')')) {
            ++*(before ? &seen->opened : &seen->closed);
        } else if (currency_take(text, before, &currency)) {
            ++*(currency.is_code ? &seen->codes : &seen->currencies);
            money->custom = money->has_currency ? money->custom : currency.mark;
            money->has_currency = true;
        } else {
            return;
        }
    }
}

/* Removes and returns the text up to its last digit. It also removes a mark and dashes that mean
 * "no cents", as in 12.- and 12,--, and keeps that mark in the result. */
static struct span take_figures(struct span *text)
{
    struct span figures = *text;
    while (figures.size > 0 && !byte_is_digit(figures.data[figures.size - 1]))
        figures.size--;
    *text = span_from(*text, figures.size);
    struct span rest = *text;
    if ((take_byte(&rest, '.') || take_byte(&rest, ',')) && take_any(&rest, dashes)) {
        take_any(&rest, dashes);
        figures.size++;
        *text = rest;
    }
    return figures;
}

bool money_parse(struct span text, struct money *money)
{
    *money = (struct money){0};
    struct affixes seen = {0};
    take_affixes(&text, true, &seen, money);
    const bool no_figures = text.size == 0;
    money->figures = take_figures(&text);
    take_affixes(&text, false, &seen, money);
    if (text.size > 0 || seen.opened != seen.closed || seen.currencies > 1 || seen.codes > 1 ||
        seen.dashes + seen.pluses + seen.opened > 1 || money->figures.size > FIGURES_MAX)
        return false;
    money->negative = seen.dashes + seen.opened > 0;
    /* Accountants write zero as "$ -". */
    if (no_figures && money->has_currency && seen.dashes == 1)
        money->figures = SPAN("0");
    return money->figures.size > 0;
}

/* Takes the digits before the decimal mark, and returns false if they are badly grouped. */
static bool take_whole(struct span *text, uint8_t mark, bool *grouped)
{
    const bool leading_zero = span_starts(*text, SPAN("0"));
    const size_t first = take_digits(text);
    size_t last = 0;
    size_t inner = 0; /* The size of the digit groups between the first and the last. */
    uint8_t separator = 0;
    for (struct span rest = *text;; *text = rest) {
        const uint8_t next = take_separator(&rest);
        if (next == 0 || next == mark)
            break;
        if ((separator && next != separator) || (inner && last != inner))
            return false;
        separator = next;
        inner = last;
        last = take_digits(&rest);
        if (last == 0)
            return false;
    }
    *grouped = separator != 0;
    const bool indian = inner == 2 && separator == ',' && first <= 2;
    return !*grouped || (first >= 1 && first <= 3 && !leading_zero && last == 3 &&
                         (inner == 0 || inner == 3 || indian));
}

bool money_number(const struct money *money, uint8_t mark, struct decimal *number)
{
    struct span rest = money->figures;
    bool grouped;
    if (!take_whole(&rest, mark, &grouped))
        return false;
    uint8_t plain[FIGURES_MAX];
    size_t size = 0;
    for (const uint8_t *at = money->figures.data; at < rest.data; at++)
        if (byte_is_digit(*at))
            plain[size++] = *at;
    if (take_byte(&rest, mark))
        plain[size++] = '.';
    for (size_t i = 0; i < rest.size; i++) {
        if (grouped && !byte_is_digit(rest.data[i]))
            return false;
        plain[size++] = rest.data[i];
    }
    const bool whole = size > 0 && decimal_scan((struct span){plain, size}, number) == size;
    number->negative = money->negative;
    return whole;
}

uint8_t money_customary_mark(const struct money *money)
{
    return memchr(money->figures.data, money->custom, money->figures.size) ? 0 : money->custom;
}

bool money_is_address(const struct money *money)
{
    if (money->has_currency)
        return false;
    size_t parts = 0;
    for (struct span rest = money->figures; rest.data; parts++) {
        const struct span part = span_split(&rest, '.');
        if (part.size > 3 ||
            (part.size == 3 && (part.data[0] == '0' || span_compare(part, SPAN("255")) > 0)))
            return false;
    }
    return parts == 4;
}
