#include "input/detect/title.h"

#include "base/bits.h"
#include "scan/csv.h"

enum {
    /* A candidate for the header is judged by this many rows after it. */
    BELOW = 16,
    /* If those rows show nothing, it is judged by just this many. */
    NEAR = 4,
    /* The search for a better header goes this many rows past a candidate with three names or
     * more. */
    PAST_WIDE = 64,
    /* It goes this many rows past a narrower candidate, which may be a note made of a name and a
     * value. */
    PAST_NARROW = 4096,
    /* When the doubt in struct above reaches this, the rows above may be another table. */
    DOUBT_MAX = 48,
};

/* A summary of the rows before a candidate. */
struct above {
    uint64_t rows;
    uint64_t pairs;     /* The number of rows that have several values and are not comments. */
    uint64_t doubt;     /* Grows with each such row, faster the less it looks like a note. */
    size_t most_filled; /* The most values in any such row. */
    uint64_t word_bits; /* The columns in which any such row has a word. */
    struct row_shape first, last;
};

/* A summary of the rows after a candidate. */
struct below {
    /* `as_wide` counts the rows with as many fields as the candidate, `overflowing` those with
     * clearly more, and `undivided` those with only one. */
    size_t rows, as_wide, overflowing, undivided, most_fields, most_filled;
    uint64_t numeric_bits; /* The columns that have numbers and no words. */
    /* Like numeric_bits, but for the first NEAR rows, before any second table. */
    uint64_t near_bits;
    bool periods; /* Some row has years or dates in order. */
    bool repeats; /* Some value of the candidate comes again in its column. */
};

struct candidate {
    struct row_shape row;
    struct above above;
    struct below below;
    bool names;      /* The row could be a row of names. */
    bool contrast;   /* The row has a word above a column of numbers. */
    bool familiar;   /* At least a third of the row's names are ones that many tables have. */
    bool well_known; /* The row is familiar, and has several such names. */
};

static bool is_comment(struct span row)
{
    row = span_from(row, span_starts(row, SPAN("\"")));
    return span_starts(row, SPAN("#")) || span_starts(row, SPAN("//"));
}

static bool ends_in_colon(struct span field)
{
    field = csv_bare(field);
    return field.size > 0 && field.data[field.size - 1] == ':';
}

/* Returns true if the row is marked as a note, however many values it has: "# a,b" or
 * "Units:,m,kg". */
static bool is_marked(const struct row_shape *row, uint8_t delimiter)
{
    struct span rest = row->text;
    const struct span first = csv_split(&rest, delimiter);
    if (is_comment(first))
        return !span_equal(csv_bare(first), SPAN("#")); /* A lone # is the name of a column. */
    return ends_in_colon(first) && rest.data && !ends_in_colon(csv_split(&rest, delimiter));
}

/* Returns true if many tables have such a name. It goes by the last word, or by the word before
 * "of", so that it knows "Supplier name", "user_id" and "Date of birth". */
static bool is_familiar_name(struct span name)
{
    static const char *const words[] = {
        "address", "age",      "amount", "category",    "city",    "code",   "comment",
        "country", "date",     "datum",  "description", "email",   "fecha",  "id",
        "item",    "label",    "name",   "naam",        "nom",     "nombre", "nome",
        "notes",   "number",   "payee",  "price",       "purpose", "region", "role",
        "status",  "supplier", "title",  "type",        "url",     "value",  "year"};
    struct span rest = name;
    const struct span first_word = span_split(&rest, ' ');
    if (span_starts(rest, SPAN("of ")))
        name = first_word;
    size_t start = name.size;
    while (start > 0 && !strchr(" _.", name.data[start - 1]))
        start--;
    for (size_t i = 0; i < LENGTH(words); i++)
        if (span_alike(span_from(name, start), span_of(words[i])))
            return true;
    return false;
}

static size_t count_familiar_names(struct span row, uint8_t delimiter)
{
    size_t count = 0;
    while (row.data)
        count += is_familiar_name(csv_bare(csv_split(&row, delimiter)));
    return count;
}

/* Returns true if the rows have the same value in some column. Identical rows do not count: they
 * are a header that is repeated on each page. */
static bool share_a_value(struct span a, struct span b, uint8_t delimiter)
{
    if (span_equal(a, b))
        return false;
    while (a.data && b.data) {
        const struct span value = csv_bare(csv_split(&a, delimiter));
        if (span_equal(value, csv_bare(csv_split(&b, delimiter))) && value.size > 0)
            return true;
    }
    return false;
}

static struct below look_below(const struct row_shape *head, struct rows rows)
{
    struct below below = {0};
    uint64_t word_bits = 0;
    for (struct span text; below.rows < BELOW && (text = rows_next(&rows)).data; below.rows++) {
        const struct row_shape row = row_shape(text, rows.delimiter);
        below.as_wide += row.fields == head->fields;
        /* Allow one extra field, because R writes no name over its column of row names. */
        below.overflowing += row.fields > head->fields + 1 && row.filled > head->fields;
        below.undivided += row.fields < 2;
        below.most_fields = MAX(below.most_fields, row.fields);
        below.most_filled = MAX(below.most_filled, row.filled);
        below.numeric_bits |= row.number_bits;
        below.periods |= row.periods;
        /* Footnotes and the headings of sections say nothing about a column. */
        word_bits |= row.filled > 1 || head->fields == 1 ? row.word_bits : 0;
        if (below.rows + 1 == NEAR)
            below.near_bits = below.numeric_bits & ~word_bits;
        below.repeats = below.repeats || share_a_value(head->text, text, rows.delimiter);
    }
    below.numeric_bits &= ~word_bits;
    return below;
}

static struct candidate examine(const struct row_shape *row, const struct above *above,
                                struct rows rows)
{
    struct candidate it = {.row = *row, .above = *above, .below = look_below(row, rows)};
    const uint64_t over_numbers = row->word_bits & it.below.numeric_bits;
    const uint64_t among_numbers = row->number_bits & it.below.numeric_bits;
    /* Years are names of columns only if the first field is not one, and the rows below have no
     * such series. */
    it.row.periods &= !(row->number_bits & 1) && !it.below.periods;
    /* A row with other numbers can be names if they are at most a quarter of its values, and the
     * numeric columns are mostly headed by words. */
    it.names = row->numbers == 0 || it.row.periods ||
               (4 * row->numbers <= row->filled &&
                bits_count(over_numbers) > 2 * bits_count(among_numbers));
    it.contrast = it.names && over_numbers != 0;
    const size_t known =
        it.names && !it.below.repeats ? count_familiar_names(row->text, rows.delimiter) : 0;
    it.familiar = known > 0 && 3 * known >= row->filled;
    it.well_known = it.familiar && known > 1;
    return it;
}

static bool starts_table(const struct candidate *it)
{
    const struct below *const below = &it->below;
    return below->rows == 0 || (below->most_fields >= it->row.fields &&
                                2 * (below->overflowing + below->undivided) <= below->rows);
}

/* Returns true if every column in use has a name. The first column, which may name the rows, need
 * not have one. */
static bool covers_columns(const struct candidate *it)
{
    return it->row.filled + !(it->row.filled_bits & 1) >= it->below.most_filled;
}

/* Returns true if `first` is a title above the header `second`. Two full rows of words are usually
 * names and then their units. The exceptions are a first row that is a sentence with commas, and a
 * second row that alone has familiar names. */
static bool reads_as_title(const struct candidate *first, struct span second, uint8_t delimiter)
{
    const struct span text = first->row.text;
    const bool spaced = span_starts(csv_field(text, delimiter, 1), SPAN(" ")) &&
                        !span_starts(csv_field(second, delimiter, 1), SPAN(" "));
    return spaced || (!first->familiar && count_familiar_names(second, delimiter) >= 2);
}

/* Returns true if `it` is a better header than `earlier`, so that the rows from `earlier` on were
 * notes after all. */
static bool supersedes(const struct candidate *it, const struct candidate *earlier)
{
    if (!it->names || it->below.rows == 0)
        return false;
    if (it->row.numbers > earlier->row.numbers && !it->row.periods &&
        it->row.filled < 2 * earlier->row.filled)
        return false;
    if (it->row.filled == it->above.most_filled)
        return (it->contrast && (it->above.word_bits & it->below.numeric_bits)) ||
               (it->well_known && !earlier->names);
    const bool sound = earlier->contrast || (earlier->names && covers_columns(earlier));
    return it->contrast || !sound || (it->familiar && !earlier->familiar);
}

/* A cheap test before supersedes(), which saves examining the rows below most rows. */
static bool may_supersede(const struct row_shape *row, const struct above *above,
                          const struct candidate *earlier, uint8_t delimiter)
{
    return row->filled > above->most_filled ||
           (row->filled == above->most_filled && row->numbers == 0 && above->pairs < BELOW &&
            (earlier->row.numbers > 0 || reads_as_title(earlier, row->text, delimiter)));
}

/* Returns how many rows past this candidate to search for a better one: 0 if it is convincing. */
static uint64_t rows_to_search_past(const struct candidate *it)
{
    const bool wide = it->row.filled > 2;
    if ((it->contrast || (it->familiar && wide)) && covers_columns(it) && it->below.rows == BELOW)
        return 0;
    return wide ? PAST_WIDE : PAST_NARROW;
}

static void pass_over(struct above *above, const struct row_shape *row, bool is_note)
{
    if (above->rows++ == 0)
        above->first = *row;
    above->last = *row;
    if (is_note)
        return;
    above->pairs++;
    /* Notes may be many rows of words, or a dozen rows of a name and a number, but only a few rows
     * of numbers. The divisor is how many rows of each kind it takes to reach DOUBT_MAX. */
    const bool is_named_number = row->numbers == 1 && !(row->number_bits & 1);
    above->doubt += DOUBT_MAX / (row->numbers == 0 ? 48U : is_named_number ? 12U : 3U);
    above->most_filled = MAX(above->most_filled, row->filled);
    above->word_bits |= row->word_bits;
}

/* Judges by layout alone, for a row of words above more words. Returns true if the rows above look
 * like a title: they are set off by a gap, are comments, or show two weaker signs. */
static bool layout_suggests_title(const struct candidate *it, uint8_t delimiter)
{
    const struct row_shape *const first = &it->above.first;
    if (it->above.rows == 0 || it->below.repeats || !covers_columns(it) ||
        2 * it->above.most_filled > it->row.filled)
        return false;
    const struct span last = it->above.last.text;
    const bool gap = it->row.text.data - (last.data + last.size) > 2; /* More than one CRLF. */
    const bool padded = first->fields > first->filled;
    if (it->below.rows == 0)
        return padded;
    const bool phrase = memchr(first->text.data, ' ', first->text.size);
    const bool regular = it->row.filled >= 3 && it->below.as_wide == it->below.rows;
    return gap || is_comment(first->text) || padded + phrase + (regular && delimiter != '|') >= 2;
}

static enum confidence confidence_in(const struct candidate *it, uint8_t delimiter)
{
    const struct above *const above = &it->above;
    const bool regular = it->below.as_wide == it->below.rows;
    if (!it->names)
        return HEADER_DATA;
    if (it->contrast && above->pairs == 0 && regular && it->below.rows >= 2 &&
        above->first.filled < MAX(it->row.filled, 2))
        return HEADER_CERTAIN;
    const bool near_contrast =
        (it->row.word_bits & it->below.near_bits) && 2 * above->most_filled <= it->row.filled;
    const bool hinted = it->familiar || it->row.periods || near_contrast;
    const bool as_full = it->row.filled >= above->most_filled;
    if ((it->contrast && (as_full || it->row.numbers == 0)) || (it->well_known && as_full) ||
        (hinted && it->row.filled > above->most_filled))
        return above->doubt < DOUBT_MAX ? HEADER_CLEAR : HEADER_LIKELY;
    if (above->doubt < DOUBT_MAX && layout_suggests_title(it, delimiter))
        return HEADER_PLAUSIBLE;
    /* Recognise two-field notes, such as "Account,77" and "Period,May", above wider rows that are
     * all alike. */
    const bool narrow_notes = above->pairs >= 2 && above->first.numbers > 0 && regular &&
                              above->most_filled == 2 && it->row.filled > 2 && !it->below.repeats;
    return narrow_notes && it->below.rows >= 2 ? HEADER_LIKELY : HEADER_POSSIBLE;
}

/* Makes the last comment the header if it holds the names, as it does in VCF. */
static void consider_last_note(struct table_head *head, const struct candidate *it,
                               uint8_t delimiter)
{
    const struct row_shape *const note = &it->above.last;
    if (it->above.rows == 0 || !is_marked(note, delimiter) || note->fields != it->row.fields ||
        note->filled <= MAX(note->fields / 2, 1) || note->numbers > 0 || it->contrast ||
        it->familiar)
        return;
    if (it->names) {
        head->confidence = HEADER_POSSIBLE;
        return;
    }
    head->confidence = HEADER_CLEAR;
    head->titles--;
    head->row = note->text;
    head->last = false;
}

static struct table_head conclude(const struct candidate *it, uint8_t delimiter)
{
    struct table_head head = {.confidence = confidence_in(it, delimiter),
                              .titles = it->above.rows,
                              .row = it->row.text,
                              .delimiter = delimiter,
                              .names = it->row.filled,
                              .misfits = it->below.rows - it->below.as_wide,
                              .last = it->below.rows == 0};
    consider_last_note(&head, it, delimiter);
    return head;
}

struct table_head title_search_one_column(struct rows rows)
{
    struct above above = {0};
    for (struct span text; (text = rows_next(&rows)).data;) {
        const struct row_shape row = row_shape(text, rows.delimiter);
        if (!is_comment(text)) {
            const struct candidate it = examine(&row, &above, rows);
            if (above.rows == 0)
                break;
            return conclude(&it, rows.delimiter);
        }
        pass_over(&above, &row, true);
    }
    return (struct table_head){.last = true};
}

struct table_head title_search(struct rows rows)
{
    struct above above = {0};
    struct candidate best = {0};
    /* If the delimiter occurs nowhere, there is no table to search for. */
    uint64_t limit = memchr(rows.rest.data, rows.delimiter, rows.rest.size) ? UINT64_MAX : 0;
    for (struct span text; above.rows < limit && (text = rows_next(&rows)).data;) {
        const struct row_shape row = row_shape(text, rows.delimiter);
        const bool is_note = row.filled < 2 || is_marked(&row, rows.delimiter);
        if (!is_note &&
            (!best.row.text.data || may_supersede(&row, &above, &best, rows.delimiter))) {
            const struct candidate it = examine(&row, &above, rows);
            if (starts_table(&it) && (!best.row.text.data || supersedes(&it, &best))) {
                best = it;
                limit = above.rows + rows_to_search_past(&it);
            }
        }
        pass_over(&above, &row, is_note);
    }
    return best.row.text.data ? conclude(&best, rows.delimiter) : (struct table_head){.last = true};
}

bool title_has_familiar_names(struct rows rows)
{
    const struct row_shape row = row_shape(rows_next(&rows), rows.delimiter);
    return examine(&row, &(struct above){0}, rows).familiar;
}

bool title_ruled_out(struct rows rows)
{
    const struct span text = rows_next(&rows);
    if (!text.data)
        return true;
    const struct row_shape row = row_shape(text, rows.delimiter);
    const struct candidate it = examine(&row, &(struct above){0}, rows);
    return it.names && row.filled >= 2 && it.below.as_wide == it.below.rows &&
           covers_columns(&it) && !is_marked(&row, rows.delimiter) &&
           (it.contrast ||
            (row.filled >= 3 && row.filled == row.fields &&
             (it.below.rows == 0 || !reads_as_title(&it, rows_next(&rows), rows.delimiter))));
}
