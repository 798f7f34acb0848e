/* Recognises rows of totals, which would count the other rows' amounts a second time. */
#include "hint/recognisers.h"

#include "scan/cells.h"

/* These words hardly mean anything else. */
static const char *const sure_words[] = {
    "total",     "totals",   "grand total",   "subtotal", "sub-total",   "sub total",
    "subtotals", "totale",   "totales",       "totaux",   "sous-total",  "totaal",
    "totalt",    "summe",    "zwischensumme", "gesamt",   "gesamtsumme", "gesamtergebnis",
    "insgesamt", "i alt",    "yhteensä",      "razem",    "ogółem",      "celkem",
    "összesen",  "Összesen", "toplam",        "ukupno",   "итого",       "Итого",
    "ИТОГО",     "всего",    "Всего",         "ВСЕГО",    "Разом",       "Σύνολο",
    "ΣΥΝΟΛΟ",    "合计",     "总计",          "小计",     "合計",        "總計",
    "総計",      "小計",     "합계",          "총계",     "소계",        "المجموع"};

/* These are also names or categories, so they count only where the amount fits. */
static const char *const doubtful_words[] = {"sum",      "overall", "all",   "somme",
                                             "ensemble", "suma",    "soma",  "somma",
                                             "summa",    "spolu",   "jumlah"};

/* Returns the size of the longest of the words that starts `text`, or 0. */
static size_t word_size(struct span text, const char *const *words, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; i < count && text.size > 0; i++) {
        if ((*text.data | 0x20) != ((uint8_t)*words[i] | 0x20))
            continue;
        const struct span word = span_of(words[i]);
        if (word.size <= text.size && span_alike((struct span){text.data, word.size}, word) &&
            (word.size == text.size || text.data[word.size] < 'A'))
            longest = MAX(longest, word.size);
    }
    return longest;
}

static size_t total_word(struct span text)
{
    return MAX(word_size(text, sure_words, LENGTH(sure_words)),
               word_size(text, doubtful_words, LENGTH(doubtful_words)));
}

static bool has_total_word(struct span line)
{
    for (size_t at = 0; at < MIN(line.size, KIB); at++)
        if ((at == 0 || line.data[at - 1] < 'A' || line.data[at - 1] == '|') &&
            total_word(span_from(line, at)) > 0)
            return true;
    return false;
}

/* Returns the line's first value that is not empty, without any colon at its end. */
static struct span caption_of(struct span line, uint8_t delimiter)
{
    struct span caption = SPAN("");
    while (caption.size == 0 && line.data)
        caption = csv_bare(csv_split(&line, delimiter != 0 ? delimiter : ' '));
    caption.size -= span_ends(caption, SPAN(":"));
    return caption;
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

bool is_last_total(struct evidence *evidence)
{
    const double weight = evidence->weight;
    const double sum = evidence->sum_of_others;
    /* A total may be only about half of the sum above it, if that sum includes subtotals. */
    if (evidence->others == 0 || !(weight > 0 && weight >= 0.45 * sum))
        return false;
    const struct span line = csv_chomp(evidence->text);
    const uint8_t delimiter = evidence->delimiter;
    const struct span caption = caption_of(line, delimiter);
    const double error = (MAX(weight, sum) - MIN(weight, sum)) / weight;
    const bool unnamed = delimiter != 0 && csv_bare(csv_field(line, delimiter, 0)).size == 0;
    /* The word must be the whole caption, since "Total Wine" is a name. */
    return (caption.size > 0 && total_word(caption) == caption.size) ||
           (error < 0.01 && has_total_word(line)) ||
           (error < 1e-9 &&
            ((unnamed && evidence->others >= 2) || is_unlikely_sum(weight, evidence->others)));
}

static bool is_subtotal(struct span cell)
{
    const size_t size = word_size(cell, sure_words, LENGTH(sure_words));
    return size >= strlen("subtotal") && (*cell.data | 0x20) == 's';
}

/* Returns true if a row says whose total it is. That is so of "North,Subtotal,30", and of "North
 * Total,,30" as spreadsheets write it. The empty cell tells the latter from a name such as "Total
 * Wine". */
static bool is_total_of_group(struct span line, uint8_t delimiter)
{
    if (delimiter == 0 || !(span_contains(line, SPAN("otal")) || span_contains(line, SPAN("OTAL"))))
        return false;
    const struct span caption = caption_of(line, delimiter);
    const size_t size = strlen(" total");
    const bool named = caption.size > size &&
                       (span_alike((struct span){caption.data, size}, SPAN("total ")) ||
                        span_alike(span_from(caption, caption.size - size), SPAN(" total")));
    for (struct span rest = line; rest.data;) {
        const struct span cell = csv_bare(csv_split(&rest, delimiter));
        if ((named && cell.size == 0 && rest.data) ||
            (cell.size <= strlen("sub-total:") && is_subtotal(cell)))
            return true;
    }
    return false;
}

bool is_named_total(struct evidence *evidence)
{
    const struct span line = without_ending(evidence->text);
    const bool guessed = evidence->delimiter == 0 && (evidence->circumstances & IS_TABLE);
    const uint8_t delimiter = guessed ? evidence->table_delimiter : evidence->delimiter;
    if (is_total_of_group(line, delimiter))
        return true;
    const struct span caption = caption_of(line, delimiter);
    const size_t size = word_size(caption, sure_words, LENGTH(sure_words));
    if (size == 0)
        return false;
    if (is_subtotal(caption))
        return true;
    /* In prose and in logs, a line may simply begin with the word. */
    const struct outline row = outline_as_read(evidence, line);
    if (size < caption.size ||
        (evidence->delimiter == 0 && !guessed && row.numbers + 1 != row.fields))
        return false;
    /* A list of words has "total" among them, so in lower case it must be the last row. */
    return byte_is_upper(*caption.data) || !byte_is_letter(*caption.data) ||
           span_equal(line, without_ending(buffer_span(&evidence->latest)));
}
