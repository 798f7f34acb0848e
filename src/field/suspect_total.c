#include "field/suspect.h"

#include "base/escape.h"
#include "scan/csv.h"

#include <stdio.h>

/* The size of the word for a total that starts `text`, or 0. */
static size_t total_word(struct span text)
{
    static const char *const words[] = {
        "total",       "totals",         "grand total", "subtotal", "sum",      "overall", "all",
        "totale",      "totales",        "totaux",      "totaal",   "totalt",   "summe",   "gesamt",
        "gesamtsumme", "gesamtergebnis", "insgesamt",   "somme",    "ensemble", "suma",    "soma",
        "somma",       "summa",          "i alt",       "yhteensä", "razem",    "ogółem",  "celkem",
        "spolu",       "összesen",       "Összesen",    "toplam",   "jumlah",   "ukupno",  "итого",
        "Итого",       "ИТОГО",          "всего",       "Всего",    "ВСЕГО",    "Разом",   "Σύνολο",
        "ΣΥΝΟΛΟ",      "合计",           "总计",        "合計",     "總計",     "総計",    "합계",
        "총계",        "المجموع"};
    size_t longest = 0;
    for (size_t i = 0; i < LENGTH(words); i++) {
        const struct span word = span_of(words[i]);
        if (word.size <= text.size && span_alike((struct span){text.data, word.size}, word) &&
            (word.size == text.size || text.data[word.size] < 'A'))
            longest = MAX(longest, word.size);
    }
    return longest;
}

static bool has_total_word(struct span line)
{
    for (size_t at = 0; at < MIN(line.size, KIB); at++)
        if ((at == 0 || line.data[at - 1] < 'A' || line.data[at - 1] == '|') &&
            total_word(span_from(line, at)) > 0)
            return true;
    return false;
}

/* Whether the line's first non-empty value is a word for a total and nothing more. A name such as
 * "Total Wine" does not count. */
static bool is_called_total(struct span line, uint8_t delimiter)
{
    struct span word = SPAN("");
    while (word.size == 0 && line.data)
        word = csv_bare(csv_split(&line, delimiter));
    word.size -= word.size > 0 && word.data[word.size - 1] == ':';
    return word.size > 0 && total_word(word) == word.size;
}

/* Whether a match with the sum is unlikely to be chance. Weights such as 1, 2, 3 or 1, 1, 2, 4 add
 * up by chance, but several large or fractional amounts do not. */
static bool is_unlikely_sum(double sum, uint64_t terms)
{
    if (terms < 3 || sum < 10 || sum > 1e15)
        return false;
    const uint64_t whole = (uint64_t)sum;
    return sum > (double)whole || (whole >= 1000 && (whole & (whole - 1)) != 0);
}

struct advice suspect_total(struct span line, uint8_t delimiter, double weight,
                            double sum_of_others, uint64_t others)
{
    struct advice advice = {""};
    /* A total may be only about half of the sum above it, if that sum includes subtotals. */
    if (others == 0 || !(weight > 0 && weight >= 0.45 * sum_of_others))
        return advice;
    line = csv_chomp(line);
    const double error = (MAX(weight, sum_of_others) - MIN(weight, sum_of_others)) / weight;
    const bool unnamed = delimiter != 0 && csv_bare(csv_field(line, delimiter, 0)).size == 0;
    if (is_called_total(line, delimiter != 0 ? delimiter : ' ') ||
        (error < 0.01 && has_total_word(line)) ||
        (error < 1e-9 && ((unnamed && others >= 2) || is_unlikely_sum(weight, others))))
        snprintf(advice.text, sizeof advice.text,
                 "the last row, '%s', looks like a total, but is weighed with the rest; remove it "
                 "first, as with sed '$d'",
                 excerpt(line).text);
    return advice;
}
