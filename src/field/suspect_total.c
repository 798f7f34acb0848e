#include "field/suspect.h"

#include "base/escape.h"
#include "scan/csv.h"

#include <stdio.h>

/* The size of the word for a total that starts `text`, or 0. */
static size_t total_label(struct span text)
{
    static const char *const labels[] = {
        "total",       "totals",         "grand total", "subtotal", "sum",      "overall", "all",
        "totale",      "totales",        "totaux",      "totaal",   "totalt",   "summe",   "gesamt",
        "gesamtsumme", "gesamtergebnis", "insgesamt",   "somme",    "ensemble", "suma",    "soma",
        "somma",       "summa",          "i alt",       "yhteensä", "razem",    "ogółem",  "celkem",
        "spolu",       "összesen",       "Összesen",    "toplam",   "jumlah",   "ukupno",  "итого",
        "Итого",       "ИТОГО",          "всего",       "Всего",    "ВСЕГО",    "Разом",   "Σύνολο",
        "ΣΥΝΟΛΟ",      "合计",           "总计",        "合計",     "總計",     "総計",    "합계",
        "총계",        "المجموع"};
    size_t longest = 0;
    for (size_t i = 0; i < LENGTH(labels); i++) {
        const struct span label = span_of(labels[i]);
        if (label.size <= text.size && span_alike((struct span){text.data, label.size}, label) &&
            (label.size == text.size || text.data[label.size] < 'A'))
            longest = MAX(longest, label.size);
    }
    return longest;
}

static bool mentions_total(struct span line)
{
    for (size_t at = 0; at < MIN(line.size, KIB); at++)
        if ((at == 0 || line.data[at - 1] < 'A' || line.data[at - 1] == '|') &&
            total_label(span_from(line, at)) > 0)
            return true;
    return false;
}

/* Whether its first value is such a word and no more, as the name "Total Wine" is not. */
static bool is_labelled_total(struct span line, uint8_t delimiter)
{
    struct span label = SPAN("");
    while (label.size == 0 && line.data)
        label = csv_bare(csv_split(&line, delimiter));
    label.size -= label.size > 0 && label.data[label.size - 1] == ':';
    return label.size > 0 && total_label(label) == label.size;
}

/* 1, 2, 3 and 1, 1, 2, 4 add up by chance. Several larger or uneven amounts do not. */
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
    /* Subtotals above it may have doubled the sum. */
    if (others == 0 || !(weight > 0 && weight >= 0.45 * sum_of_others))
        return advice;
    line = csv_chomp(line);
    const double error = (MAX(weight, sum_of_others) - MIN(weight, sum_of_others)) / weight;
    const bool unlabelled = delimiter != 0 && csv_bare(csv_field(line, delimiter, 0)).size == 0;
    if (is_labelled_total(line, delimiter != 0 ? delimiter : ' ') ||
        (error < 0.01 && mentions_total(line)) ||
        (error < 1e-9 && ((unlabelled && others >= 2) || is_unlikely_sum(weight, others))))
        snprintf(advice.text, sizeof advice.text,
                 "the last row, '%s', looks like a total, but is weighed with the rest; remove it "
                 "first, as with sed '$d'",
                 excerpt(line).text);
    return advice;
}
